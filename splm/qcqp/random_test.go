package qcqp_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

func functions(spec qcqp.Spec) (qcqp.Quadratic, []qcqp.Quadratic) {
	return testkit.Must(qcqp.Random(spec)).Model.(*qcqp.Dense).Functions()
}

func paper(rho float64) splm.Algorithm1 {
	return splm.Algorithm1{P: 3 * rho, C: 0.01, Alpha: 0.01, Beta: 0.05, B: 1e4}
}

// Published results name a Spec, so these draws must never change.
func TestRandomIsPinned(t *testing.T) {
	f, h := functions(qcqp.Spec{N: 50, M: 20, Rho: 1, Seed: 1})
	got := []float64{f.A.At(0, 0), f.A.At(0, 1), f.B[0], h[0].A.At(3, 7), h[19].A.At(49, 49), h[19].B[49]}
	want := []float64{11.008821509731302, 0.424707052949676, 0.029079608925137446, 0.6838058807033087, 14.97028726954285, 1.7104226924661015}
	if !floats.EqualApprox(got, want, 1e-12) {
		t.Errorf("drew %#v", got)
	}
	if other, _ := functions(qcqp.Spec{N: 50, Rho: 1, Seed: 2}); other.B[0] == f.B[0] {
		t.Error("the seed has no effect")
	}
}

func TestRandomHasTheStatedSpectra(t *testing.T) {
	least := func(q qcqp.Quadratic) float64 {
		var eigen mat.EigenSym
		eigen.Factorize(q.A.(mat.Symmetric), false)
		return eigen.Values(nil)[0]
	}
	f, h := functions(qcqp.Spec{N: 30, M: 5, Rho: 10, Seed: 7})
	if math.Abs(least(f)+10) > 1e-10 || len(h) != 5 {
		t.Errorf("the objective's least eigenvalue is %v, with %d constraints", least(f), len(h))
	}
	for i, q := range h {
		if math.Abs(least(q)) > 1e-10 || q.C != -0.1 {
			t.Errorf("h[%d] has least eigenvalue %v and constant %v", i, least(q), q.C)
		}
	}
}

func TestPaperParametersSolveRandomProblems(t *testing.T) {
	for seed, rho := range []float64{0.1, 1, 10} {
		spec := qcqp.Spec{N: 50, M: 20, Rho: rho, Seed: uint64(seed)}
		res := testkit.Must(splm.Solve(t.Context(), testkit.Must(qcqp.Random(spec)), paper(rho), splm.Settings{Tol: 1e-5, MaxIter: 6000}))

		// No bound is active, so the residuals follow from the definitions alone.
		f, h := functions(spec)
		grad, part, values := make([]float64, spec.N), make([]float64, spec.N), make([]float64, spec.M)
		byDefinition(f).Grad(grad, res.X)
		for i, q := range h {
			byDefinition(q).Grad(part, res.X)
			floats.AddScaled(grad, res.Y[i], part)
			values[i] = byDefinition(q).Func(res.X)
		}
		if gap := max(floats.Norm(grad, 2), floats.Max(values), math.Abs(floats.Dot(res.Y, values))); res.Status != splm.Converged || gap > 1e-5 {
			t.Errorf("%+v: %s with an independent gap of %v", spec, res.Status, gap)
		}
	}
}

func TestBadSpec(t *testing.T) {
	for want, spec := range map[string]qcqp.Spec{
		"Spec.N is 0":     {},
		"Spec.M is -1":    {N: 2, M: -1},
		"Spec.Rho is -1":  {N: 2, Rho: -1},
		"Spec.Rho is NaN": {N: 2, Rho: math.NaN()},
		"above the limit": {N: math.MaxInt, M: math.MaxInt},
	} {
		_, err := qcqp.Random(spec)
		testkit.ErrorSays(t, err, want)
	}
}
