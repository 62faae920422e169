package splm

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Residuals are the three measures of the paper's Definition 1, in the
// problem's own units. A point is ε-stationary when none exceeds ε. With other
// limits than h ≤ 0, each hᵢ is measured from its limit.
type Residuals struct {
	// Stationarity is the distance from −(∇f + Σ yᵢ∇hᵢ) to the normal cone of
	// X at x. It is exact for the sets of this package. For any other set it
	// is an upper bound, made from the normal that the last projection showed.
	Stationarity float64
	// Feasibility is ‖max(h, 0)‖₂.
	Feasibility float64
	// Complementarity is |⟨y, h⟩|.
	Complementarity float64
}

// Gap returns the largest of the three residuals.
func (r Residuals) Gap() float64 { return max(r.Stationarity, r.Feasibility, r.Complementarity) }

// residuals measures (x, y), given h(x) and ∇f + Σ yᵢ∇hᵢ, which it overwrites.
// X must come from withTangent.
func (p *Problem) residuals(x, y, h, grad []float64) Residuals {
	floats.Scale(-1, grad)
	p.X.(knownSet).tangent(grad, x)
	var violation, slack float64
	for i, hi := range h {
		lower, upper := p.Limits(i)
		excess := max(hi-upper, lower-hi, 0)
		violation += excess * excess
		if y[i] > 0 {
			slack += y[i] * (hi - upper)
		} else if y[i] != 0 {
			slack += y[i] * (hi - lower)
		}
	}
	return Residuals{math.Sqrt(floats.Dot(grad, grad)), math.Sqrt(violation), math.Abs(slack)}
}

// withTangent returns the same set as a knownSet, for the use of one run.
func withTangent(s Set, n int) Set {
	switch s := s.(type) {
	case nil:
		return Box{}
	case *Product:
		return withTangent(*s, n)
	case Product:
		blocks := slices.Clone(s)
		for i, b := range blocks {
			blocks[i].Set = withTangent(b.Set, b.N)
		}
		return blocks
	}
	if _, ok := asKnown(s); ok {
		return s
	}
	return &userSet{s, make([]float64, n), make([]float64, n)}
}

// userSet learns one normal of a set from each projection: u − Π(u) is normal
// at Π(u). Removing that direction alone can only overstate the residual. The
// usual ‖x − Π(x − g)‖ understates it, so it could not certify convergence.
type userSet struct {
	Set
	point, normal []float64
}

func (u *userSet) Project(x []float64) {
	copy(u.normal, x)
	u.Set.Project(x)
	copy(u.point, x)
	floats.Sub(u.normal, x)
}

func (u *userSet) tangent(d, x []float64) {
	// A very short normal is mostly round-off, and its direction means nothing.
	squared := floats.Dot(u.normal, u.normal)
	if squared > 1e-24*floats.Dot(x, x) && slices.Equal(x, u.point) {
		floats.AddScaled(d, -max(floats.Dot(u.normal, d), 0)/squared, u.normal)
	}
}

func (*userSet) check(string, int) error { return nil }
