package theory

import (
	"cmp"
	"fmt"
	"math"
)

// Basis says how far a set of [Constants] can be trusted.
type Basis int

// The zero Basis is Given, so a literal needs none.
const (
	Given     Basis = iota // written down by the user, and not checked
	Derived                // valid bounds, up to round-off
	Estimated              // the extremes of a sample, which bound nothing
)

// String returns "given", "derived" or "estimated".
func (b Basis) String() string {
	return cmp.Or(map[Basis]string{Derived: "derived", Estimated: "estimated"}[b], "given")
}

// Constants are what the proof needs to know about a problem. Any valid bound
// may stand in for the exact value; a loose one narrows the proven ranges.
type Constants struct {
	Basis Basis
	M     int // the number of constraints

	// Upper bounds, over X.
	Lf    float64 // the Lipschitz constant of ∇f
	Lh    float64 // √Σ Lᵢ², where Lᵢ is the Lipschitz constant of ∇hᵢ
	Lg    float64 // the same for the constraints that describe X; 0 for a box
	GradF float64 // max ‖∇f‖
	Kh    float64 // √Σ Kᵢ², where Kᵢ is max ‖∇hᵢ‖
	Mh    float64 // max ‖h‖
	DX    float64 // the diameter of X

	// Lower bounds.
	FLow   float64 // min f over X
	Delta0 float64 // Slater's margin, −max hᵢ(Slater); 0 if no such point is known
	Sigma  float64 // σ, which measures LICQ at all stationary points; 0 if unknown. See [SigmaAt].
	// Curvature is the least curvature of f; 0 stands for −Lf. The paper does not
	// use it. It lets an [Analysis] work with a p that is below Lf.
	Curvature float64

	Slater []float64 // a point of X where every hᵢ ≤ −Delta0; may be nil
}

// Caveats returns a sentence for each thing that is assumed, estimated or cannot
// be computed in what follows from k.
func (k Constants) Caveats() []string {
	var caveats []string
	switch k.Basis {
	case Derived:
	case Estimated:
		caveats = append(caveats, "The constants are estimates from a sample of X, not bounds, so nothing that follows from them is proven.")
	default:
		caveats = append(caveats, "The constants are as you gave them; nothing has checked them against the problem.")
	}
	if k.Delta0 == 0 {
		caveats = append(caveats, "No Slater point is known, so all three rules for B are infinite.")
	}
	if k.Sigma == 0 {
		caveats = append(caveats, "σ cannot be computed, because it needs every stationary point. While Sigma is 0, B2, B3 and κ₅ are infinite, and Lemma 4 allows no β.")
	} else {
		caveats = append(caveats, "σ is as you gave it. Its value at one stationary point may be too high, if there are others.")
	}
	return append(caveats, "δ cannot be computed, because the paper only shows that it exists. Lemma 4's limit on β leaves out the four terms with δ, so the true limit may be lower, and the iteration bound higher.")
}

func (k Constants) check() error {
	size := func(field string, v float64) error {
		return require(v >= 0 && finite(v), "Constants."+field, v, "finite and not negative")
	}
	return cmp.Or(
		require(k.M > 0, "Constants.M", float64(k.M), "the number of constraints, at least 1"),
		size("Lf", k.Lf), size("Lh", k.Lh), size("Lg", k.Lg), size("GradF", k.GradF), size("Mh", k.Mh), size("Delta0", k.Delta0),
		checkPositive("Constants.Kh", k.Kh), checkPositive("Constants.DX", k.DX),
		require(finite(k.FLow), "Constants.FLow", k.FLow, "finite"),
		require(k.Sigma >= 0, "Constants.Sigma", k.Sigma, "positive, or 0 if it is unknown"),
		require(math.Abs(k.Curvature) <= k.Lf, "Constants.Curvature", k.Curvature, fmt.Sprintf("between −Lf and Lf = %v", k.Lf)),
	)
}

// convexity returns the modulus of strong convexity of K in x.
func (k Constants) convexity(p float64) float64 { return p + cmp.Or(k.Curvature, -k.Lf) }
