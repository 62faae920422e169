package splm_test

import (
	"context"
	"fmt"
	"log"

	"github.com/splm/splm/splm"
)

// saddle minimises x₂² − x₁² − x₁ on the unit disc, starting inside it.
var saddle = &splm.Problem{
	Model: splm.Funcs{
		N: 2,
		F: splm.Function{
			Func: func(x []float64) float64 { return x[1]*x[1] - x[0]*x[0] - x[0] },
			Grad: func(g, x []float64) { g[0], g[1] = -2*x[0]-1, 2*x[1] },
		},
		H: []splm.Function{{
			Func: func(x []float64) float64 { return x[0]*x[0] + x[1]*x[1] - 1 },
			Grad: func(g, x []float64) { g[0], g[1] = 2*x[0], 2*x[1] },
		}},
	},
	X:     splm.Cube(2, -2, 2),
	Start: []float64{0, 0.5},
}

func ExampleSolve() {
	method := splm.Algorithm1{P: 6, C: 0.05, Alpha: 0.1, Beta: 0.05, B: 100}
	res, err := splm.Solve(context.Background(), saddle, method, splm.Settings{Tol: 1e-8})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: x = %.3f, y = %.3f\n", res.Status, res.X, res.Y)
	// Output: converged: x = [1.000 0.000], y = [1.500]
}

func ExampleSteps() {
	method := splm.Algorithm1{P: 6, C: 0.05, Alpha: 0.1, Beta: 0.05, B: 100}
	for s, err := range splm.Steps(context.Background(), saddle, method) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d: x = %.4f, z = %.4f\n", s.Iter, s.X, s.Z)
		if s.Iter == 1 {
			break
		}
	}
	// Output:
	// 0: x = [0.0000 0.5000], z = [0.0000 0.5000]
	// 1: x = [0.0500 0.4500], z = [0.0025 0.4975]
}
