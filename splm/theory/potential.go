package theory

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/splm/splm/splm"
)

// Minimum is the solution of an inner problem, with its accuracy. The errors are
// upper bounds if the Constants are valid and h is convex.
type Minimum struct {
	Value      float64
	X, Y       []float64 // X minimises K(·, z, Y) over the set X
	ValueError float64
	XError     float64 // in the Euclidean norm
}

// Potential is Φ = K − 2d + 2P at one (x, y, z), with its parts.
type Potential struct {
	Phi   float64
	Error float64 // bounds the error of Phi; a smaller change means nothing
	K     float64 // f(x) + ⟨y, h(x)⟩ + p/2 ‖x − z‖²
	// D is d(y, z), the least K over x. D.X is x(y, z).
	D Minimum
	// P is P(z), the greatest d over y in [0, B]ᵐ. P.X is x(z), and P.Y is y(z).
	// Its errors come from the duality gap, which multiplies round-off by B.
	P Minimum
}

// Analysis evaluates the proof for one problem and one choice of parameters.
// It starts each inner solve from the last, so it serves one goroutine.
type Analysis struct {
	k      Constants
	a      splm.Algorithm1
	ranges Ranges
	inner  *saddle
	x, y   []float64 // x(z) and y(z) at the last z
}

// NewAnalysis returns the analysis of a on p, whose constants are k. The
// parameters need not lie in their ranges, but B must be finite, and P large
// enough to make K convex in x.
func NewAnalysis(p *splm.Problem, k Constants, a splm.Algorithm1) (an *Analysis, err error) {
	defer catch(&err)
	ranges, err := k.Ranges(a)
	if err := cmp.Or(checkProblem(p), err); err != nil {
		return nil, err
	}
	n, m := p.Model.Dims()
	_, unbounded := enclose(p.X, n)
	why := "the negative curvature of f"
	if k.Curvature == 0 {
		why = "which is Lf, unless Constants.Curvature says that f curves down less"
	}
	if err := cmp.Or(
		unbounded,
		require(k.M == m, "Constants.M", float64(k.M), fmt.Sprintf("%d, the problem's number of constraints", m)),
		require(finite(a.B), "B", a.B, "finite, for P(z) to be defined"),
		require(k.convexity(a.P) > 0, "P", a.P, fmt.Sprintf("above %.3g, %s; otherwise x(y, z) is not defined", max(-k.convexity(0), 0), why)),
	); err != nil {
		return nil, err
	}
	inner := newSaddle(p, k.DX)
	inner.w, inner.p, inner.prices = 1, a.P, splm.Cube(m, 0, a.B)
	return &Analysis{k, a, ranges, inner, make([]float64, n), make([]float64, m)}, nil
}

// At returns the potential at a point with x and z in X and y in [0, B]ᵐ.
func (an *Analysis) At(point splm.Point) (pot Potential, err error) {
	defer catch(&err)
	if err := an.checkPoint("the point's ", point); err != nil {
		return pot, err
	}
	return an.potential(point)
}

func (an *Analysis) checkPoint(place string, point splm.Point) error {
	if an == nil || an.inner == nil {
		return errors.New("theory: the Analysis is empty; make it with NewAnalysis")
	}
	n := len(an.x)
	if err := cmp.Or(checkVector(place+"X", point.X, n), checkVector(place+"Y", point.Y, an.k.M), checkVector(place+"Z", point.Z, n)); err != nil {
		return err
	}
	if i := slices.IndexFunc(point.Y, func(y float64) bool { return y < 0 || y > an.a.B }); i >= 0 {
		return require(false, fmt.Sprintf("%sY[%d]", place, i), point.Y[i], fmt.Sprintf("from 0 to B = %v", an.a.B))
	}
	for i, v := range [][]float64{point.X, point.Z} {
		nearest := slices.Clone(v)
		an.inner.set.Project(nearest)
		if outside := floats.Distance(nearest, v, 2); outside > 1e-9*(an.k.DX+floats.Norm(v, 2)) {
			return fmt.Errorf("theory: %s%c lies %.3g outside the problem's set X", place, "XZ"[i], outside)
		}
	}
	return nil
}

func (an *Analysis) potential(point splm.Point) (Potential, error) {
	k := an.lagrangian(point.X, point.Y, point.Z)
	d, p := an.dual(point.Y, point.Z, point.X), an.proximal(point.Z)
	pot := Potential{k.value - 2*d.Value + 2*p.Value, k.err + 2*d.ValueError + 2*p.ValueError, k.value, d, p}
	if !finite(pot.Phi + pot.Error) {
		clear(an.x)
		clear(an.y)
		return Potential{}, errors.New("theory: f, h or a gradient is not finite somewhere in X, but must be smooth on all of it")
	}
	return pot, nil
}

// lagrangian returns K, and leaves the oracle at x.
func (an *Analysis) lagrangian(x, y, z []float64) inexact {
	o := an.inner.oracle
	o.Move(x)
	f, pull := o.F(), an.a.P/2*square(floats.Distance(x, z, 2))
	// f and h may be small sums of large terms, whose size their slopes and curvatures betray.
	slope, curvature, far := an.inner.steepness(1, make([]float64, len(y)))+an.inner.steepness(0, y), an.k.Lf+an.k.Lh*floats.Norm(y, 2), floats.Norm(x, 2)
	size := math.Abs(f) + pull + slope*far + curvature*far*far
	for i, h := range o.H() {
		size += y[i] * math.Abs(h)
	}
	return inexact{f + floats.Dot(y, o.H()) + pull, 16 * epsilon * size}
}

// dual returns d(y, z) and x(y, z), searching from start.
func (an *Analysis) dual(y, z, start []float64) Minimum {
	x := slices.Clone(start)
	an.inner.z = z
	return an.minimum(x, y, z, an.inner.minimise(x, y, 0))
}

// minimum turns the length of a subgradient at x into errors, by strong convexity.
func (an *Analysis) minimum(x, y, z []float64, residual float64) Minimum {
	mu, k := an.k.convexity(an.a.P), an.lagrangian(x, y, z)
	return Minimum{k.value, x, slices.Clone(y), k.err + residual*residual/(2*mu), residual / mu}
}

// proximal returns P(z), x(z) and y(z).
func (an *Analysis) proximal(z []float64) Minimum {
	an.inner.z = z
	an.inner.set.Project(an.x)
	// This dual step makes the constraints about as stiff as the rest, at worst.
	rho := 30 * (an.a.P + an.k.Lf + an.k.Lh*floats.Norm(an.y, 2)) / square(an.k.Kh)
	residual := an.inner.solve(an.x, an.y, max(rho, an.k.convexity(an.a.P)/square(an.k.Kh)))
	p := an.minimum(slices.Clone(an.x), an.y, z, residual)
	for i, h := range an.inner.oracle.H() {
		p.ValueError += an.a.B*max(h, 0) - an.y[i]*h
	}
	p.XError = math.Sqrt(2 * p.ValueError / an.k.convexity(an.a.P))
	return p
}

func square(v float64) float64 { return v * v }
