package theory_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
	"github.com/splm/splm/splm/theory"
)

func pathOf(t testing.TB, c teaching.Case, steps int) []splm.Point {
	return testkit.Must(splm.Solve(t.Context(), c.Problem, c.Method, splm.Settings{MaxIter: steps, Path: true})).Path
}

func analyse(c teaching.Case) *theory.Analysis {
	k := testkit.Must(theory.Derive(c.Problem))
	k.Sigma = 1
	return testkit.Must(theory.NewAnalysis(c.Problem, k, c.Method))
}

func TestConstantsAndRangesMatchGolden(t *testing.T) {
	for name, g := range golden {
		c := g.make()
		k := testkit.Must(theory.Derive(c.Problem))
		k.Sigma = testkit.Must(theory.SigmaAt(c.Problem, g.solution, 1e-6))
		r := testkit.Must(k.Ranges(c.Method))
		got := map[string]float64{
			"Lf": k.Lf, "GradF": k.GradF, "DX": k.DX, "Kh": k.Kh, "Lh": k.Lh, "Mh": k.Mh, "FLow": k.FLow, "Delta0": k.Delta0, "Sigma": k.Sigma,
			"Mu": r.Mu, "Kappa1": r.Kappa1, "Kappa2": r.Kappa2, "Kappa3": r.Kappa3, "B1": r.B1, "B2": r.B2, "B3": r.B3, "C": r.C, "Alpha": r.Alpha, "Beta": r.Beta,
		}
		for field, want := range g.values {
			if !scalar.EqualWithinRel(got[field], want, 1e-12) {
				t.Errorf("%s: %s = %v, want %v", name, field, got[field], want)
			}
		}
		if r.InLemma2 != g.inLemma2 || len(r.Outside) == 0 || k.Basis != theory.Derived {
			t.Errorf("%s: %v constants, InLemma2 = %v, Outside = %q", name, k.Basis, r.InLemma2, r.Outside)
		}
	}
}

func TestPotentialMatchesGoldenWithinItsStatedError(t *testing.T) {
	for name, g := range golden {
		path, an := pathOf(t, g.make(), 100), analyse(g.make())
		for _, want := range g.potentials {
			got := testkit.Must(an.At(path[want.iter]))
			for _, q := range []struct {
				name                string
				miss, stated, limit float64
			}{
				{"K", got.K - want.k, got.Error, 1e-12},
				{"d", got.D.Value - want.d, got.D.ValueError, 1e-12},
				{"P", got.P.Value - want.p, got.P.ValueError, 1e-12},
				{"Phi", got.Phi - want.phi, got.Error, 1e-12},
				{"x(y, z)", floats.Distance(got.D.X, want.xYZ, 2), got.D.XError, 1e-9},
				{"x(z)", floats.Distance(got.P.X, want.xZ, 2), got.P.XError, 1e-9},
			} {
				// The golden values belong to exact iterates, from which these are 2e-15 away.
				if math.Abs(q.miss) > min(q.limit, q.stated+1e-14) || q.stated > 1e3*q.limit {
					t.Errorf("%s at %d: %s misses by %.2g, with a stated error of %.2g", name, want.iter, q.name, q.miss, q.stated)
				}
			}
		}
	}
}

func TestDescentAlongWholeRuns(t *testing.T) {
	with := func(a splm.Algorithm1) teaching.Case {
		return teaching.Case{Problem: teaching.Potential().Problem, Method: a}
	}
	for _, want := range []struct {
		name                    string
		c                       teaching.Case
		steps, kRises, phiRises int
		leastRatio              float64
		inLemma2                bool
	}{
		{"Cycle", teaching.Cycle(), 621, 279, 0, 1.94, false},
		{"Potential", teaching.Potential(), 4186, 133, 0, 1.78, true},
		{"SmallB", teaching.SmallB(), 1000, 9, 2, -12.27, false},
		// Lemma 2's ranges alone do not make the potential fall.
		{"a larger β", with(splm.Algorithm1{P: 4, C: 0.15, Alpha: 0.075, Beta: 0.036, B: 4}), 1000, 497, 336, -5.78, true},
		{"a smaller p", with(splm.Algorithm1{P: 2, C: 0.07, Alpha: 0.006, Beta: 0.03, B: 4}), 1000, 724, 232, -34.72, true},
	} {
		kRises, phiRises, least := 0, 0, math.Inf(1)
		steps := testkit.Must(analyse(want.c).Trace(t.Context(), pathOf(t, want.c, want.steps)))
		for i, s := range steps {
			if s.After.K > s.Before.K+1e-13 {
				kRises++
			}
			if s.Descent.Measured < -s.Descent.Error {
				phiRises++
			}
			if s.Descent.Bound > 100*s.Descent.Error {
				least = min(least, s.Descent.Measured/s.Descent.Bound)
			}
			if want.inLemma2 && !s.BasicDescent.Holds() {
				t.Errorf("%s: Lemma 2 fails at step %d: %+v", want.name, i, s.BasicDescent)
			}
		}
		r := testkit.Must(testkit.Must(theory.Derive(want.c.Problem)).Ranges(want.c.Method))
		if kRises != want.kRises || phiRises != want.phiRises || math.Abs(least-want.leastRatio) > 0.01 || r.InLemma2 != want.inLemma2 {
			t.Errorf("%s: in %d steps K rises %d times and Φ %d; the least ratio is %.3f; InLemma2 = %v", want.name, len(steps), kRises, phiRises, least, r.InLemma2)
		}
	}
}

func TestTheoremsParametersAndBound(t *testing.T) {
	c := teaching.Potential()
	k := testkit.Must(theory.Derive(c.Problem))
	k.Sigma = 1
	c.Method = testkit.Must(k.Parameters(4))
	a, r := c.Method, testkit.Must(k.Ranges(c.Method))
	// By hand, from the paper's formulas and the golden constants.
	if got := []float64{a.B, a.C, a.Alpha, a.Beta, r.Kappa4, r.Kappa5}; len(r.Outside) > 0 || !floats.EqualFunc(got, handValues, func(a, b float64) bool { return scalar.EqualWithinRel(a, b, 1e-5) }) {
		t.Errorf("B, c, α, β, κ₄, κ₅ = %v; outside: %q", got, r.Outside)
	}
	phi := testkit.Must(analyse(c).At(pathOf(t, c, 1)[0])).Phi
	for eps, want := range handBounds {
		if got := testkit.Must(k.IterationBound(a, phi, eps)); !scalar.EqualWithinRel(got, want, 1e-5) {
			t.Errorf("the bound for %v is %g, want %g", eps, got, want)
		}
	}
	_, err := k.IterationBound(teaching.Potential().Method, phi, 1e-6)
	testkit.ErrorSays(t, err, "no bound", "B = 4 is not above B3 = 95.5", "β = 0.016 is above")
}

// The paper's own p is below Lf, yet makes K convex.
func TestThePapersExperimentHasAPotential(t *testing.T) {
	c := teaching.Case{
		Problem: testkit.Must(qcqp.Random(qcqp.Spec{N: 50, M: 20, Rho: 1, Seed: 1})),
		Method:  splm.Algorithm1{P: 3, C: 0.01, Alpha: 0.01, Beta: 0.05, B: 1e4},
	}
	r := testkit.Must(testkit.Must(theory.Derive(c.Problem)).Ranges(c.Method))
	if testkit.Contains(t, r.Outside[0], "p = 3 is not above Lf"); r.InLemma2 || r.C != 0 {
		t.Errorf("%+v", r)
	}
	for i, s := range testkit.Must(analyse(c).Trace(t.Context(), pathOf(t, c, 10))) {
		if s.After.Error > 1e-6 || s.After.P.Value < s.After.D.Value || s.After.K < s.After.D.Value {
			t.Errorf("step %d: K, d, P = %v, %v, %v, ± %v", i, s.After.K, s.After.D.Value, s.After.P.Value, s.After.Error)
		}
	}
}

func BenchmarkTrace(b *testing.B) {
	paper := teaching.Case{
		Problem: testkit.Must(qcqp.Random(qcqp.Spec{N: 50, M: 20, Rho: 1, Seed: 1})),
		Method:  splm.Algorithm1{P: 3, C: 0.01, Alpha: 0.01, Beta: 0.05, B: 1e4},
	}
	for name, c := range map[string]teaching.Case{"n=2": teaching.Potential(), "n=50": paper} {
		path, an := pathOf(b, c, 100), analyse(c)
		b.Run(name+",100steps", func(b *testing.B) {
			for b.Loop() {
				testkit.Must(an.Trace(b.Context(), path))
			}
		})
	}
}

var handValues = []float64{95.63319, 0.01911439, 0.002634332, 1.732596e-08, 10381.94, 3776.769}

// For a huge eps, the count that Lemma 5 needs takes over.
var handBounds = map[float64]float64{1e-6: 1.111137e+37, 1e9: 1.947773e+22}
