package splm

import (
	"fmt"
	"math"
)

// Algorithm1 is the paper's Algorithm 1. With the proximal Lagrangian
//
//	K(x, z, y) = f(x) + ⟨y, h(x)⟩ + p/2 ‖x − z‖²
//
// and Y = [0, B]ᵐ, each iteration is
//
//	x ← Π_X(x − c ∇ₓK(x, z, y))
//	y ← Π_Y(y + α h(x))
//	z ← z + β (x − z)
//
// No field has a default. P = 0 and an infinite B lie outside the paper's
// theorem; they are allowed so that one ingredient can be taken away.
type Algorithm1 struct {
	P     float64 // the pull of x towards z
	C     float64 // the step of x
	Alpha float64 // the step of y
	Beta  float64 // the share of the way to x that z moves, in (0, 1]
	B     float64 // the cap on each multiplier
}

// Iterate implements [Method].
func (a Algorithm1) Iterate(p *Problem, o Oracle, s *State, yield func() bool) error {
	if err := a.check(p, s.Y); err != nil {
		return err
	}
	x, y, z, g := s.X, s.Y, s.Z, make([]float64, len(s.X))
	for o.Move(x); yield(); {
		o.Grad(g, 1, y)
		for j := range x {
			x[j] -= a.C * (g[j] + a.P*(x[j]-z[j]))
		}
		p.X.Project(x)
		o.Move(x)
		for i, h := range o.H() {
			y[i] = min(max(y[i]+a.Alpha*h, 0), a.B)
		}
		for j := range z {
			z[j] += a.Beta * (x[j] - z[j])
		}
	}
	return nil
}

// Name returns the label of this method's results.
func (Algorithm1) Name() string { return "Algorithm 1" }

func (a Algorithm1) check(p *Problem, y []float64) error {
	err := firstError(
		require(a.P >= 0 && finite(a.P), "Algorithm1.P", a.P, "finite and not negative"),
		checkPositive("Algorithm1.C", a.C),
		checkPositive("Algorithm1.Alpha", a.Alpha),
		require(a.Beta > 0 && a.Beta <= 1, "Algorithm1.Beta", a.Beta, "above 0 and at most 1"),
		require(a.B > 0, "Algorithm1.B", a.B, "positive"),
	)
	for i := 0; err == nil && i < len(y); i++ {
		if lower, upper := p.Limits(i); !math.IsInf(lower, -1) || upper != 0 {
			err = fmt.Errorf("splm: Lower and Upper ask for %v <= h[%d] <= %v, but Algorithm 1 takes only h(x) <= 0; move a one-sided limit into h", lower, i, upper)
		} else if y[i] < 0 || y[i] > a.B {
			err = fmt.Errorf("splm: Settings.Warm.Y[%d] is %v, but must be from 0 to B = %v", i, y[i], a.B)
		}
	}
	return err
}
