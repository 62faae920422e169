package qcqp_test

import (
	"context"
	"fmt"
	"log"

	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

func ExampleRandom() {
	prob, err := qcqp.Random(qcqp.Spec{N: 50, M: 20, Rho: 1, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	method := splm.Algorithm1{P: 3, C: 0.01, Alpha: 0.01, Beta: 0.05, B: 1e4}
	res, err := splm.Solve(context.Background(), prob, method, splm.Settings{Tol: 1e-5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: f = %.3f\n", res.Status, res.Objective)
	// Output: converged: f = -0.826
}
