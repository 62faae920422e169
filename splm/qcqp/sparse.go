package qcqp

import (
	"fmt"

	"github.com/splm/splm/splm"
)

// SparseQuadratic is the function ½ xᵀAx + Bᵀx + C, given by its nonzeros.
// A lists the upper triangle only. Repeated positions add up.
type SparseQuadratic struct {
	A []Entry
	B []Term
	C float64
}

// Entry says that A[I,J] and A[J,I] are Value, with I ≤ J, counting from 0.
type Entry struct {
	I, J  int
	Value float64
}

// Term says that B[J] is Value, counting from 0.
type Term struct {
	J     int
	Value float64
}

// Sparse is a quadratic [splm.Model] whose storage and work grow with the
// number of its nonzeros.
type Sparse struct {
	n         int
	functions []sparseFunction // the objective first
}

// sparseFunction is a quadratic in just the variables that it mentions.
type sparseFunction struct {
	variables []int
	a         []Entry   // I and J index variables
	b         []float64 // one per entry of variables
	c         float64
}

// NewSparse returns the model in n variables with objective f and constraints h.
// It copies their coefficients.
func NewSparse(n int, f SparseQuadratic, h ...SparseQuadratic) (*Sparse, error) {
	if err := checkVariables(n); err != nil {
		return nil, err
	}
	s := &Sparse{n: n}
	for k, q := range append([]SparseQuadratic{f}, h...) {
		if err := q.check(nameOf(k), n); err != nil {
			return nil, err
		}
		s.functions = append(s.functions, q.compress())
	}
	return s, nil
}

func (q SparseQuadratic) check(name string, n int) error {
	for k, e := range q.A {
		switch {
		case min(e.I, e.J) < 0 || max(e.I, e.J) >= n:
			return fmt.Errorf("qcqp: %s.A[%d] is at (%d, %d), but the variables are 0 to %d", name, k, e.I, e.J, n-1)
		case e.I > e.J:
			return fmt.Errorf("qcqp: %s.A[%d] is at (%d, %d), below the diagonal; list the upper triangle only", name, k, e.I, e.J)
		case !finite(e.Value):
			return notFinite(fmt.Sprintf("%s.A[%d].Value", name, k), e.Value)
		}
	}
	for k, t := range q.B {
		switch {
		case t.J < 0 || t.J >= n:
			return fmt.Errorf("qcqp: %s.B[%d].J is %d, but the variables are 0 to %d", name, k, t.J, n-1)
		case !finite(t.Value):
			return notFinite(fmt.Sprintf("%s.B[%d].Value", name, k), t.Value)
		}
	}
	if !finite(q.C) {
		return notFinite(name+".C", q.C)
	}
	return nil
}

func (q SparseQuadratic) compress() sparseFunction {
	f := sparseFunction{a: make([]Entry, len(q.A)), c: q.C}
	slots := map[int]int{}
	slot := func(variable int) int {
		if _, ok := slots[variable]; !ok {
			slots[variable] = len(f.variables)
			f.variables, f.b = append(f.variables, variable), append(f.b, 0)
		}
		return slots[variable]
	}
	for k, e := range q.A {
		f.a[k] = Entry{slot(e.I), slot(e.J), e.Value}
	}
	for _, t := range q.B {
		j := slot(t.J)
		f.b[j] += t.Value
	}
	return f
}

// Dims implements [splm.Model].
func (s *Sparse) Dims() (n, m int) { return s.n, len(s.functions) - 1 }

// Dense returns the same model with every entry stored, if it fits.
func (s *Sparse) Dense() (*Dense, error) {
	n, m := s.Dims()
	if err := checkDenseSize(n, m); err != nil {
		return nil, err
	}
	d := newDense(n, m)
	for k, f := range s.functions {
		for _, e := range f.a {
			i, j := f.variables[e.I], f.variables[e.J]
			d.matrix(k)[i*n+j] += e.Value
			d.matrix(k)[j*n+i] = d.matrix(k)[i*n+j]
		}
		for j, variable := range f.variables {
			d.row(d.b, k)[variable] = f.b[j]
		}
		d.c[k] = f.c
	}
	return d, nil
}

// NewOracle implements [splm.Model].
func (s *Sparse) NewOracle() splm.Oracle {
	o := &sparseOracle{functions: s.functions, values: make([]float64, len(s.functions))}
	for _, f := range s.functions {
		o.grads = append(o.grads, make([]float64, len(f.variables)))
	}
	return o
}

type sparseOracle struct {
	functions []sparseFunction
	grads     [][]float64
	values    []float64
}

func (o *sparseOracle) Move(x []float64) {
	for k, f := range o.functions {
		grad := o.grads[k]
		copy(grad, f.b)
		for _, e := range f.a {
			grad[e.I] += e.Value * x[f.variables[e.J]]
			if e.I != e.J {
				grad[e.J] += e.Value * x[f.variables[e.I]]
			}
		}
		var twice float64
		for j, variable := range f.variables {
			twice += x[variable] * (grad[j] + f.b[j])
		}
		o.values[k] = twice/2 + f.c
	}
}

func (o *sparseOracle) F() float64   { return o.values[0] }
func (o *sparseOracle) H() []float64 { return o.values[1:] }

func (o *sparseOracle) Grad(dst []float64, w float64, y []float64) {
	clear(dst)
	o.addGrad(dst, w, 0)
	for i, weight := range y {
		o.addGrad(dst, weight, i+1)
	}
}

func (o *sparseOracle) addGrad(dst []float64, weight float64, k int) {
	if weight != 0 {
		for j, variable := range o.functions[k].variables {
			dst[variable] += weight * o.grads[k][j]
		}
	}
}
