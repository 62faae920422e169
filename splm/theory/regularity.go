package theory

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/splm"
)

// findSlater minimises max hᵢ, which is the largest ⟨y, h⟩ over the simplex.
// Whatever point it reaches, the margin is the true one there.
func findSlater(p *splm.Problem, start []float64, k Constants) (point []float64, margin float64) {
	point, y := slices.Clone(start), slices.Repeat([]float64{1 / float64(k.M)}, k.M)
	p.X.Project(point)
	s := newSaddle(p, k.DX)
	s.z, s.prices = start, splm.Simplex{Sum: 1}
	s.solve(point, y, 1/max(k.Mh, k.Kh*k.DX))
	s.oracle.Move(point)
	if margin = -floats.Max(s.oracle.H()); margin > 0 {
		return point, margin
	}
	return nil, 0
}

// SigmaAt returns the least singular value of the gradients of the constraints
// that are active at x, to within tol. The walls of X count among them, a
// Simplex's sum as one, so X must be one of splm's sets. It is 0 where LICQ
// fails, to within tol, and +Inf where nothing is active.
//
// The paper's σ is the least such value over all stationary points. So SigmaAt
// gives σ if x is the only one, and may overestimate it otherwise.
func SigmaAt(p *splm.Problem, x []float64, tol float64) (sigma float64, err error) {
	defer catch(&err)
	if err := checkProblem(p); err != nil {
		return 0, err
	}
	n, m := p.Model.Dims()
	if err := cmp.Or(checkVector("x", x, n), checkPositive("tol", tol)); err != nil {
		return 0, err
	}
	rows, known := walls(p.X, x, tol)
	if !known {
		return 0, errors.New("theory: SigmaAt cannot see the walls of a set of your own; give Constants.Sigma yourself")
	}
	oracle := p.Model.NewOracle()
	oracle.Move(x)
	for i, h := range oracle.H() {
		if h >= -tol {
			row := make([]float64, n)
			oracle.Grad(row, 0, unit(m, i))
			rows = append(rows, row)
		}
	}
	switch {
	case len(rows) == 0:
		return math.Inf(1), nil
	case len(rows) > n:
		return 0, nil
	}
	var svd mat.SVD
	if entries := slices.Concat(rows...); !finite(floats.Norm(entries, 2)) || !svd.Factorize(mat.NewDense(len(rows), n, entries), mat.SVDNone) {
		return 0, errors.New("theory: the gradients of the active constraints are not finite at x")
	}
	if sigma = floats.Min(svd.Values(nil)); sigma <= tol {
		return 0, nil
	}
	return sigma, nil
}

// walls returns the gradients of the constraints of X that are active at x.
func walls(set splm.Set, x []float64, tol float64) (rows [][]float64, known bool) {
	switch set := byValue(set).(type) {
	case nil:
	case splm.Simplex:
		rows, _ = walls(splm.Box{Lower: make([]float64, len(x))}, x, tol)
		rows = append(rows, slices.Repeat([]float64{1}, len(x)))
	case splm.HalfSpace:
		if floats.Dot(set.Normal, x) >= set.Offset-tol {
			rows = append(rows, set.Normal)
		}
	case splm.Box:
		for _, side := range [][]float64{set.Lower, set.Upper} {
			for j, limit := range side {
				if math.Abs(x[j]-limit) <= tol {
					rows = append(rows, unit(len(x), j))
				}
			}
		}
	case splm.Ball:
		if row := floats.SubTo(make([]float64, len(x)), x, encloseSet(set, len(x)).center); floats.Norm(row, 2) >= set.Radius-tol {
			rows = append(rows, row)
		}
	case splm.Product:
		from := 0
		for _, block := range set {
			parts, known := walls(block.Set, x[from:from+block.N], tol)
			if !known {
				return nil, false
			}
			for _, part := range parts {
				rows = append(rows, slices.Concat(make([]float64, from), part, make([]float64, len(x)-from-block.N)))
			}
			from += block.N
		}
	default:
		return nil, false
	}
	return rows, true
}

func unit(n, j int) []float64 {
	v := make([]float64, n)
	v[j] = 1
	return v
}
