package qcqp

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/splm"
)

// Quadratic is the function ½ xᵀAx + Bᵀx + C. A must be symmetric. A nil A or
// B is zero.
type Quadratic struct {
	A mat.Matrix
	B []float64
	C float64
}

// Dense is a quadratic [splm.Model] that stores every entry of its matrices.
type Dense struct {
	n int
	// The functions' coefficients are stacked, the objective's first: a is one
	// tall row-major matrix, so a single product serves all of them.
	a, b, c []float64
}

// NewDense returns the model in n variables with objective f and constraints h.
// It copies their coefficients.
func NewDense(n int, f Quadratic, h ...Quadratic) (*Dense, error) {
	if err := checkVariables(n); err != nil {
		return nil, err
	}
	if err := checkDenseSize(n, len(h)); err != nil {
		return nil, err
	}
	d := newDense(n, len(h))
	for k, q := range append([]Quadratic{f}, h...) {
		if err := d.set(k, q); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func newDense(n, m int) *Dense {
	return &Dense{n, make([]float64, (m+1)*n*n), make([]float64, (m+1)*n), make([]float64, m+1)}
}

func (d *Dense) matrix(k int) []float64 { return d.a[k*d.n*d.n : (k+1)*d.n*d.n] }

// row returns function k's part of a stack of vectors.
func (d *Dense) row(stack []float64, k int) []float64 { return stack[k*d.n : (k+1)*d.n] }

func (d *Dense) set(k int, q Quadratic) error {
	name := nameOf(k)
	if q.B != nil && len(q.B) != d.n {
		return fmt.Errorf("qcqp: %s.B has %d entries, but there are %d variables", name, len(q.B), d.n)
	}
	for j, v := range q.B {
		if !finite(v) {
			return notFinite(fmt.Sprintf("%s.B[%d]", name, j), v)
		}
	}
	if !finite(q.C) {
		return notFinite(name+".C", q.C)
	}
	copy(d.row(d.b, k), q.B)
	d.c[k] = q.C
	if q.A == nil {
		return nil
	}
	return copySymmetric(d.matrix(k), name, q.A, d.n)
}

// copySymmetric evens out the asymmetry that round-off leaves in a computed
// matrix, and refuses any more than that.
func copySymmetric(dst []float64, name string, a mat.Matrix, n int) error {
	if v := reflect.ValueOf(a); v.Kind() == reflect.Pointer && v.IsNil() {
		return fmt.Errorf("qcqp: %s.A is a nil pointer; leave A out for a linear function", name)
	}
	if rows, cols := a.Dims(); rows != n || cols != n {
		return fmt.Errorf("qcqp: %s.A is %d by %d, but there are %d variables", name, rows, cols, n)
	}
	mat.NewDense(n, n, dst).Copy(a)
	if at := slices.IndexFunc(dst, func(v float64) bool { return !finite(v) }); at >= 0 {
		return notFinite(fmt.Sprintf("%s.A[%d,%d]", name, at/n, at%n), dst[at])
	}
	noise := 1e-12 * floats.Norm(dst, math.Inf(1))
	for i := range n {
		for j := range i {
			lower, upper := dst[i*n+j], dst[j*n+i]
			if math.Abs(lower-upper) > noise {
				return fmt.Errorf("qcqp: %s.A is not symmetric: A[%d,%d] = %v but A[%d,%d] = %v", name, i, j, lower, j, i, upper)
			}
			mean := lower + (upper-lower)/2
			dst[i*n+j], dst[j*n+i] = mean, mean
		}
	}
	return nil
}

// Dims implements [splm.Model].
func (d *Dense) Dims() (n, m int) { return d.n, len(d.c) - 1 }

// Functions returns copies of the objective and the constraints.
func (d *Dense) Functions() (f Quadratic, h []Quadratic) {
	for k, c := range d.c {
		q := Quadratic{mat.NewSymDense(d.n, slices.Clone(d.matrix(k))), slices.Clone(d.row(d.b, k)), c}
		if k == 0 {
			f = q
		} else {
			h = append(h, q)
		}
	}
	return f, h
}

// NewOracle implements [splm.Model].
func (d *Dense) NewOracle() splm.Oracle {
	return &denseOracle{d, make([]float64, len(d.b)), make([]float64, len(d.c))}
}

type denseOracle struct {
	model         *Dense
	grads, values []float64
}

func (o *denseOracle) Move(x []float64) {
	d := o.model
	copy(o.grads, d.b)
	blas64.Implementation().Dgemv(blas.NoTrans, len(d.b), d.n, 1, d.a, d.n, x, 1, 1, o.grads, 1)
	for k, c := range d.c {
		// ½ xᵀAx + bᵀx = ½ xᵀ((Ax + b) + b)
		o.values[k] = (floats.Dot(x, d.row(o.grads, k))+floats.Dot(x, d.row(d.b, k)))/2 + c
	}
}

func (o *denseOracle) F() float64   { return o.values[0] }
func (o *denseOracle) H() []float64 { return o.values[1:] }

func (o *denseOracle) Grad(dst []float64, w float64, y []float64) {
	floats.ScaleTo(dst, w, o.model.row(o.grads, 0))
	for i, weight := range y {
		if weight != 0 {
			floats.AddScaled(dst, weight, o.model.row(o.grads, i+1))
		}
	}
}
