package theory

import (
	"errors"
	"fmt"
	"math"
	"math/bits"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

// Derive returns valid bounds on the constants of a problem whose Model comes
// from the qcqp package and whose X is a bounded Box, a Ball, a Simplex or a
// Product of them. It seeks the Slater point with the widest margin, and leaves
// Sigma at 0.
//
// On a box in up to 12 variables, GradF and Kh are exact. The work is one
// eigendecomposition of a dense matrix for each function.
func Derive(p *splm.Problem) (k Constants, err error) {
	defer catch(&err)
	if err := checkProblem(p); err != nil {
		return k, err
	}
	model, err := denseModel(p.Model)
	if err != nil {
		return k, err
	}
	n, m := model.Dims()
	e, err := enclose(p.X, n)
	if err != nil {
		return k, err
	}
	if e.probed {
		return k, errors.New("theory: Derive cannot bound a set of your own; use Estimate, or give the Constants")
	}
	objective, constraints := model.Functions()
	f, err := bound("f", objective, e)
	if err != nil {
		return k, err
	}
	k = Constants{Basis: Derived, M: m, Lf: f.lipschitz, GradF: f.steepest, FLow: f.low, Curvature: f.curvature}
	for i, q := range constraints {
		h, err := bound(fmt.Sprintf("h[%d]", i), q, e)
		if err != nil {
			return Constants{}, err
		}
		if h.curvature < -1e-10*h.lipschitz {
			return Constants{}, fmt.Errorf("theory: h[%d] is not convex, as the paper needs: its matrix has the eigenvalue %.3g", i, h.curvature)
		}
		k.addConstraint(h)
	}
	return k.complete(p, e)
}

func denseModel(model splm.Model) (*qcqp.Dense, error) {
	const mostVariables = 3000 // beyond which the eigenvalues take minutes each
	switch model := model.(type) {
	case *qcqp.Dense:
		return model, nil
	case *qcqp.Sparse:
		if n, _ := model.Dims(); n > mostVariables {
			return nil, fmt.Errorf("theory: Derive takes a sparse model in up to %d variables, and this one has %d; use Estimate, or give the Constants", mostVariables, n)
		}
		return model.Dense()
	}
	return nil, fmt.Errorf("theory: Derive needs a Model from the qcqp package, not a %T; use Estimate, or give the Constants", model)
}

// extremes describe one function over X.
type extremes struct {
	low, high float64 // of its value
	steepest  float64 // the greatest length of its gradient
	lipschitz float64 // the greatest size of its curvature
	curvature float64 // the least curvature
}

func (k *Constants) addConstraint(h extremes) {
	k.Lh, k.Kh, k.Mh = math.Hypot(k.Lh, h.lipschitz), math.Hypot(k.Kh, h.steepest), math.Hypot(k.Mh, max(h.high, -h.low))
}

// complete adds what depends on X, and checks the whole.
func (k Constants) complete(p *splm.Problem, e enclosure) (Constants, error) {
	k.DX, k.Lg = 2*e.radius, math.Sqrt(float64(e.balls))
	if k.Kh == 0 {
		return Constants{}, errors.New("theory: no constraint depends on x, and the paper's analysis needs one that does")
	}
	if err := k.check(); err != nil {
		return Constants{}, err
	}
	k.Slater, k.Delta0 = findSlater(p, e.center, k)
	return k, nil
}

// bound expands q about the centre of e. The result's high is valid for a convex q only.
func bound(name string, q qcqp.Quadratic, e enclosure) (extremes, error) {
	const mostCorners = 12 // variables, with 4,096 corners
	n, a := len(e.center), q.A.(*mat.SymDense)
	var eigen mat.EigenSym
	if !eigen.Factorize(a, false) {
		return extremes{}, fmt.Errorf("theory: the eigenvalues of %s did not converge; scale the problem", name)
	}
	values := eigen.Values(nil)
	least, norm := values[0], max(-values[0], values[n-1])
	value, gradient := evaluate(q, e.center)
	entries := make([]float64, n) // the largest size of each entry of the gradient
	for j := range entries {
		entries[j] = math.Abs(gradient[j]) + e.drop(mat.Row(nil, j, a))
	}
	b := extremes{
		low:       value - e.drop(gradient) + min(least, 0)*e.radius*e.radius/2,
		high:      value + e.drop(gradient) + max(values[n-1], 0)*e.radius*e.radius/2,
		steepest:  min(floats.Norm(gradient, 2)+norm*e.radius, floats.Norm(entries, 2)),
		lipschitz: norm,
		curvature: max(least-epsilon*norm, -norm), // A convex f must not read as 0, "unknown".
	}
	if n <= mostCorners {
		high, steepest := atCorners(q, e)
		b.high, b.steepest = min(b.high, high), min(b.steepest, steepest)
	}
	return b, nil
}

// atCorners returns the largest q and ‖∇q‖ at the corners of the box, which is
// where a convex function peaks.
func atCorners(q qcqp.Quadratic, e enclosure) (high, steepest float64) {
	high = math.Inf(-1)
	corner := floats.SubTo(make([]float64, len(e.center)), e.center, e.half)
	for visited := uint(1); ; visited++ {
		value, gradient := evaluate(q, corner)
		high, steepest = max(high, value), max(steepest, floats.Norm(gradient, 2))
		j := bits.TrailingZeros(visited) // A Gray code reaches every corner by single flips.
		if j == len(corner) {
			return high, steepest
		}
		corner[j] = e.center[j] + math.Copysign(e.half[j], e.center[j]-corner[j])
	}
}

func evaluate(q qcqp.Quadratic, x []float64) (value float64, gradient []float64) {
	gradient = make([]float64, len(x))
	mat.NewVecDense(len(x), gradient).MulVec(q.A, mat.NewVecDense(len(x), x))
	value = floats.Dot(x, gradient)/2 + floats.Dot(x, q.B) + q.C
	floats.Add(gradient, q.B)
	return value, gradient
}
