package qcqp

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/splm"
)

// Spec picks one random problem.
type Spec struct {
	N    int     // variables; the paper has 50, 100 and 200
	M    int     // constraints; the paper has 20
	Rho  float64 // minus the least eigenvalue of the objective's matrix; the paper has 0.1, 1 and 10
	Seed uint64
}

// Random returns a problem of the family in the paper's experiments. Its Model
// is a [*Dense], X is the box [−10, 10]ⁿ, and the start is the origin.
//
// Each function draws a symmetric matrix, its upper triangle standard normal
// row by row, and then a standard normal vector. A multiple of the identity
// shifts the least eigenvalue to −Rho for the objective and to 0 for each
// constraint. Each constraint's constant is −0.1, so the origin is strictly
// feasible.
//
// The paper does not give the constants or the start, nor say how the
// constraints' matrices become semidefinite. These choices are ours, so the
// problems resemble the authors' and are not the same ones.
//
// A Spec always gives the same draws. The shifts may differ in their last
// digits between processors.
func Random(spec Spec) (*splm.Problem, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	n, d := spec.N, newDense(spec.N, spec.M)
	rng := rand.New(rand.NewPCG(spec.Seed, 0))
	for k := range d.c {
		least := -spec.Rho
		if k > 0 {
			least, d.c[k] = 0, -0.1
		}
		if err := drawSymmetric(d.matrix(k), n, least, rng); err != nil {
			return nil, err
		}
		for j := range n {
			d.row(d.b, k)[j] = rng.NormFloat64()
		}
	}
	return &splm.Problem{Model: d, X: splm.Cube(n, -10, 10)}, nil
}

func (s Spec) check() error {
	switch {
	case s.N < 1:
		return fmt.Errorf("qcqp: Spec.N is %d, but must be at least 1", s.N)
	case s.M < 0:
		return fmt.Errorf("qcqp: Spec.M is %d, but must not be negative", s.M)
	case s.Rho < 0 || !finite(s.Rho):
		return fmt.Errorf("qcqp: Spec.Rho is %v, but must be finite and not negative", s.Rho)
	}
	return checkDenseSize(s.N, s.M)
}

// drawSymmetric fills a with a Gaussian matrix shifted to a least eigenvalue.
func drawSymmetric(a []float64, n int, least float64, rng *rand.Rand) error {
	for i := range n {
		for j := i; j < n; j++ {
			a[i*n+j] = rng.NormFloat64()
			a[j*n+i] = a[i*n+j]
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(n, a), false) {
		return errors.New("qcqp: the eigenvalues of a random matrix did not converge; try another Spec.Seed")
	}
	shift := least - eigen.Values(nil)[0]
	for i := range n {
		a[i*n+i] += shift
	}
	return nil
}
