package theory_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
	"github.com/splm/splm/splm/theory"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func Example() {
	f := qcqp.Quadratic{A: mat.NewDiagDense(2, []float64{-0.5, 0.5}), B: []float64{-1, 0}}
	h := qcqp.Quadratic{A: mat.NewDiagDense(2, []float64{0, 0.5}), B: []float64{1, 0}}
	prob := &splm.Problem{Model: must(qcqp.NewDense(2, f, h)), X: splm.Cube(2, -1, 1), Start: []float64{1, 1}}
	method := splm.Algorithm1{P: 4, C: 0.15, Alpha: 0.075, Beta: 0.016, B: 4}
	res := must(splm.Solve(context.Background(), prob, method, splm.Settings{Path: true}))

	k := must(theory.Derive(prob))
	k.Sigma = must(theory.SigmaAt(prob, res.X, 1e-5)) // This problem has one stationary point.
	fmt.Printf("Outside Theorem 1: %q\n", must(k.Ranges(method)).Outside)

	analysis := must(theory.NewAnalysis(prob, k, method))
	for _, step := range must(analysis.Trace(context.Background(), res.Path[:3])) {
		fmt.Printf("Φ falls by %.3f, and Lemma 4 asks for %.3f\n", step.Descent.Measured, step.Descent.Bound)
	}
	// Output:
	// Outside Theorem 1: ["B = 4 is not above B3 = 95.5" "β = 0.016 is above 4.69e-07"]
	// Φ falls by 0.135, and Lemma 4 asks for 0.009
	// Φ falls by 0.115, and Lemma 4 asks for 0.007
}
