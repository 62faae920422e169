// Package teaching holds four problems in two variables, for tests.
package teaching

import (
	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

// Case is a problem with the parameters that go with it.
type Case struct {
	*splm.Problem
	Method splm.Algorithm1
}

// Cycle has an objective that is concave across the constraint, so that its
// only stationary point, the origin with multiplier 3, repels descent-ascent.
func Cycle() Case {
	return Case{
		problem(1, []float64{-0.75, -0.75},
			quadratic(-1, 1, 1, []float64{-3, 0}, 0),
			quadratic(0, 0, 1, []float64{1, 0}, 0)),
		splm.Algorithm1{P: 3, C: 0.1, Alpha: 0.2, Beta: 0.05, B: 10},
	}
}

// Potential has parameters inside the ranges of the paper's Lemma 2. Its solution
// is the origin, with multiplier 1.
func Potential() Case {
	return Case{
		problem(1, []float64{1, 1},
			quadratic(-0.5, 0, 0.5, []float64{-1, 0}, 0),
			quadratic(0, 0, 0.5, []float64{1, 0}, 0)),
		splm.Algorithm1{P: 4, C: 0.15, Alpha: 0.075, Beta: 0.016, B: 4},
	}
}

// SmallB has the solution (1, 0) on the unit circle. Its multiplier, 3, is
// above the B of its method.
func SmallB() Case {
	return Case{
		problem(2, []float64{-1, 1.5},
			quadratic(-1, 0, 1, []float64{-2, 0}, 0),
			quadratic(1, 0, 1, []float64{0, 0}, -0.5)),
		splm.Algorithm1{P: 3, C: 0.05, Alpha: 0.5, Beta: 0.1, B: 2.5},
	}
}

// NoLICQ adds to SmallB a line that touches the circle at the solution, so
// that any y ≥ 0 that adds up to 3 is a multiplier.
func NoLICQ() Case {
	return Case{
		problem(2, []float64{1.25, 1},
			quadratic(-1, 0, 1, []float64{-2, 0}, 0),
			quadratic(1, 0, 1, []float64{0, 0}, -0.5),
			quadratic(0, 0, 0, []float64{1, 0}, -1)),
		splm.Algorithm1{P: 3, C: 0.05, Alpha: 0.5, Beta: 0.1, B: 10},
	}
}

// quadratic is ½ xᵀAx + bᵀx + c.
func quadratic(a11, a12, a22 float64, b []float64, c float64) qcqp.Quadratic {
	return qcqp.Quadratic{A: mat.NewSymDense(2, []float64{a11, a12, a12, a22}), B: b, C: c}
}

// problem lives on the square [-half, half]².
func problem(half float64, start []float64, f qcqp.Quadratic, h ...qcqp.Quadratic) *splm.Problem {
	model, err := qcqp.NewDense(2, f, h...)
	if err != nil {
		panic(err) // The coefficients above are constants.
	}
	return &splm.Problem{Model: model, X: splm.Cube(2, -half, half), Start: start}
}
