package theory

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/splm/splm/splm"
)

// Step is one iteration, from (x, y, z) to (x′, y′, z′), as the proof sees it.
// y₊ = Π_Y(y + α·h(x(y, z))) is the step that y would take if x were exact.
//
// Every inequality is evaluated, whether or not the parameters meet its
// conditions. A bound that needs an infinite κ is infinite.
type Step struct {
	Before, After Potential

	// The four terms of Lemma 2.
	XTerm     float64 // ‖x − x′‖²/(8c)
	YTerm     float64 // ‖y − y₊‖²/(8α)
	ZTerm     float64 // p‖z − z′‖²/(8β)
	ErrorTerm float64 // 24pβ‖x(z) − x(y₊, z)‖²

	// BasicDescent is Lemma 2: Φ − Φ′ ≥ XTerm + YTerm + ZTerm − ErrorTerm.
	BasicDescent Inequality
	// Descent is Lemma 4: Φ − Φ′ ≥ (XTerm + YTerm + ZTerm)/2.
	Descent Inequality

	// PrimalDescent is Lemma 9: K − K′ ≥ 4·XTerm − ⟨h(x′), y′ − y⟩ + 4·ZTerm.
	PrimalDescent Inequality
	// DualAscent is Lemma 10: d′ − d ≥ ⟨h(x(y, z)), y′ − y⟩ − Kh·κ₂‖y′ − y‖²/2
	// + p/2 ⟨z′ − z, z′ + z − 2x(y′, z′)⟩.
	DualAscent Inequality
	// ProximalDescent is Lemma 11: P − P′ ≥ p/2 ⟨z − z′, z + z′ − 2x(y(z′), z)⟩.
	ProximalDescent Inequality

	// PrimalError is from Lemma 7: ‖x′ − x(y, z)‖ ≤ κ₃‖x − x′‖.
	PrimalError Inequality
	// WeakDualError is Lemma 3: ‖x(z) − x(y₊, z)‖² ≤ κ₄‖y − y₊‖.
	WeakDualError Inequality
	// StrongDualError is Proposition 1: ‖x(z) − x(y₊, z)‖ ≤ κ₅‖y − y₊‖. It is
	// claimed only within δ of a stationary point. The paper prints x(y′, z),
	// but proves and uses it for x(y₊, z).
	StrongDualError Inequality
}

// Trace returns a Step for each iteration of path, which is a Result's Path or
// a part of it, from a run with this analysis's problem and parameters. If ctx
// ends first, the steps so far come with its error.
func (an *Analysis) Trace(ctx context.Context, path []splm.Point) (steps []Step, err error) {
	defer catch(&err)
	if ctx == nil {
		return nil, errors.New("theory: the context is nil; pass context.Background()")
	}
	if len(path) == 0 {
		return nil, errors.New("theory: the path is empty; solve with splm.Settings{Path: true}")
	}
	var before Potential
	for t, point := range path {
		if err := an.checkPoint(fmt.Sprintf("path[%d].", t), point); err != nil {
			return steps, err
		}
		if t > 0 && !an.follows(path[t-1], point) {
			return steps, fmt.Errorf("theory: path[%d] is not Algorithm 1's step from path[%d]; give NewAnalysis the problem and parameters of the run", t, t-1)
		}
		after, err := an.potential(point)
		if err != nil {
			return steps, err
		}
		if t > 0 {
			steps = append(steps, an.step(path[t-1], point, before, after))
		}
		if before = after; ctx.Err() != nil {
			return steps, ctx.Err()
		}
	}
	return steps, nil
}

// follows reports whether Algorithm 1 goes from one point to the other.
func (an *Analysis) follows(from, to splm.Point) bool {
	s, started := splm.State{Point: splm.Point{X: slices.Clone(from.X), Y: slices.Clone(from.Y), Z: slices.Clone(from.Z)}}, false
	err := an.a.Iterate(&splm.Problem{X: an.inner.set}, an.inner.oracle, &s, func() bool {
		started = !started
		return started
	})
	return err == nil && floats.EqualApprox(slices.Concat(s.X, s.Y, s.Z), slices.Concat(to.X, to.Y, to.Z), 1e-10)
}

func (an *Analysis) step(from, to splm.Point, before, after Potential) Step {
	a, r, kh := an.a, an.ranges, an.k.Kh
	hExact, hErr := an.constraints(before.D.X), kh*before.D.XError
	yPlus := floats.AddScaledTo(make([]float64, len(from.Y)), from.Y, a.Alpha, hExact)
	an.inner.prices.Project(yPlus)
	xPlus := an.dual(yPlus, from.Z, before.D.X)
	xPlus.XError += kh / an.k.convexity(a.P) * a.Alpha * hErr

	dx, dy, dz := distance(from.X, to.X, 0), distance(from.Y, yPlus, a.Alpha*hErr), distance(from.Z, to.Z, 0)
	dualError := distance(before.P.X, xPlus.X, before.P.XError+xPlus.XError)
	xTerm, yTerm, zTerm := dx.squared().times(1/(8*a.C)), dy.squared().times(1/(8*a.Alpha)), dz.squared().times(a.P/(8*a.Beta))
	errorTerm := dualError.squared().times(24 * a.P * a.Beta)
	fall := inexact{before.Phi - after.Phi, before.Error + after.Error}

	return Step{
		Before: before, After: after,
		XTerm: xTerm.value, YTerm: yTerm.value, ZTerm: zTerm.value, ErrorTerm: errorTerm.value,
		BasicDescent: atLeast(fall, sum(xTerm, yTerm, zTerm, errorTerm.times(-1))),
		Descent:      atLeast(fall, sum(xTerm, yTerm, zTerm).times(0.5)),
		PrimalDescent: atLeast(
			sum(an.lagrangian(from.X, from.Y, from.Z), an.lagrangian(to.X, to.Y, to.Z).times(-1)),
			sum(xTerm.times(4), along(an.constraints(to.X), to.Y, from.Y, 0), zTerm.times(4))),
		DualAscent: atLeast(
			difference(after.D, before.D),
			sum(along(hExact, from.Y, to.Y, hErr), distance(from.Y, to.Y, 0).squared().times(-kh*r.Kappa2/2), an.pullChange(from.Z, to.Z, after.D))),
		ProximalDescent: atLeast(difference(before.P, after.P), an.pullChange(to.Z, from.Z, an.dual(after.P.Y, from.Z, after.P.X))),
		PrimalError:     atMost(distance(to.X, before.D.X, before.D.XError), dx.times(r.Kappa3)),
		WeakDualError:   atMost(dualError.squared(), dy.times(r.Kappa4)),
		StrongDualError: atMost(dualError, dy.times(r.Kappa5)),
	}
}

func (an *Analysis) constraints(x []float64) []float64 {
	an.inner.oracle.Move(x)
	return slices.Clone(an.inner.oracle.H())
}

func difference(a, b Minimum) inexact { return inexact{a.Value - b.Value, a.ValueError + b.ValueError} }

// pullChange is the change of p/2 ‖x − z‖² at a fixed x when z moves.
func (an *Analysis) pullChange(from, to []float64, x Minimum) inexact {
	lever := make([]float64, len(from))
	for j := range lever {
		lever[j] = (from[j]+to[j])/2 - x.X[j]
	}
	return along(lever, from, to, x.XError).times(an.a.P)
}
