package splm

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
)

// Function is a smooth function with its gradient, in the form that gonum's
// optimize package uses. Neither closure may keep or change x.
type Function struct {
	// Func returns the value at x.
	Func func(x []float64) float64
	// Grad stores the gradient at x in grad, which arrives zeroed.
	Grad func(grad, x []float64)
}

// Funcs is a [Model] made of plain Go closures.
type Funcs struct {
	N int        // the number of variables
	F Function   // the objective
	H []Function // the constraints
}

// Dims implements [Model].
func (f Funcs) Dims() (n, m int) { return f.N, len(f.H) }

// NewOracle implements [Model].
func (f Funcs) NewOracle() Oracle {
	return &funcsOracle{f, make([]float64, f.N), make([]float64, f.N), make([]float64, len(f.H))}
}

func (f Funcs) validate() error {
	err := firstError(require(f.N > 0, "Funcs.N", float64(f.N), "the number of variables"), f.F.check("Funcs.F"))
	for i, h := range f.H {
		err = firstError(err, h.check(fmt.Sprintf("Funcs.H[%d]", i)))
	}
	return err
}

func (f Function) check(field string) error {
	switch {
	case f.Func == nil:
		return fmt.Errorf("splm: %s.Func is nil; it must return the function's value", field)
	case f.Grad == nil:
		return fmt.Errorf("splm: %s.Grad is nil; it must store the function's gradient", field)
	}
	return nil
}

type funcsOracle struct {
	funcs      Funcs
	x, grad, h []float64
}

func (o *funcsOracle) Move(x []float64) {
	copy(o.x, x)
	for i, h := range o.funcs.H {
		o.h[i] = h.Func(o.x)
	}
}

func (o *funcsOracle) F() float64   { return o.funcs.F.Func(o.x) }
func (o *funcsOracle) H() []float64 { return o.h }

func (o *funcsOracle) Grad(dst []float64, w float64, y []float64) {
	clear(dst)
	o.addGrad(dst, w, o.funcs.F)
	for i, h := range o.funcs.H {
		o.addGrad(dst, y[i], h)
	}
}

func (o *funcsOracle) addGrad(dst []float64, weight float64, f Function) {
	if weight != 0 {
		clear(o.grad)
		f.Grad(o.grad, o.x)
		floats.AddScaled(dst, weight, o.grad)
	}
}
