package qcqp_test

import (
	"fmt"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

// BenchmarkEvaluate times all values and the Lagrangian's gradient at one
// point. The peer is what a gonum user would write: mat.Inner for each value
// and MulVec for each gradient, on the full matrices.
func BenchmarkEvaluate(b *testing.B) {
	for _, n := range []int{50, 100, 200} {
		f, h := functions(qcqp.Spec{N: n, M: 20, Rho: 1, Seed: 1})
		f.A = mat.DenseCopyOf(f.A)
		for i := range h {
			h[i].A = mat.DenseCopyOf(h[i].A)
		}
		x, y, grad := slices.Repeat([]float64{0.1}, n), slices.Repeat([]float64{0.1}, len(h)), make([]float64, n)
		run := func(name string, model splm.Model) {
			b.Run(fmt.Sprintf("n=%d/%s", n, name), func(b *testing.B) {
				b.ReportAllocs()
				for o := model.NewOracle(); b.Loop(); {
					o.Move(x)
					o.F()
					o.Grad(grad, 1, y)
				}
			})
		}
		run("qcqp", testkit.Must(qcqp.NewDense(n, f, h...)))
		run("gonum-mat", closures(f, h))
	}
}

// BenchmarkIteration times one iteration of Algorithm 1 with its residuals.
func BenchmarkIteration(b *testing.B) {
	for _, n := range []int{50, 100, 200} {
		p := testkit.Must(qcqp.Random(qcqp.Spec{N: n, M: 20, Rho: 1, Seed: 1}))
		b.Run(fmt.Sprintf("n=%d", n), func(b *testing.B) {
			b.ReportAllocs()
			for s, err := range splm.Steps(b.Context(), p, paper(1)) {
				if err != nil {
					b.Fatal(err)
				}
				if s.Iter == b.N {
					break
				}
			}
		})
	}
}
