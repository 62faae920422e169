package splm_test

import (
	"math"
	"testing"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

func TestFailuresAreNamed(t *testing.T) {
	closures := func(set splm.Set, start float64, f splm.Function, h ...splm.Function) teaching.Case {
		return teaching.Case{Problem: &splm.Problem{Model: splm.Funcs{N: 1, F: f, H: h}, X: set, Start: []float64{start}}, Method: gentle}
	}
	root := splm.Function{
		Func: func(x []float64) float64 { return math.Sqrt(x[0]) },
		Grad: func(g, x []float64) { g[0] = 0.5 / math.Sqrt(x[0]) },
	}
	steep := splm.Function{
		Func: func(x []float64) float64 { return math.Exp(x[0]) + x[0]*x[0] },
		Grad: func(g, x []float64) { g[0] = math.Exp(x[0]) + 2*x[0] },
	}
	hill := splm.Function{
		Func: func(x []float64) float64 { return -x[0] * x[0] },
		Grad: func(g, x []float64) { g[0] = -2 * x[0] },
	}
	above := splm.Function{ // x² + 1 ≤ 0
		Func: func(x []float64) float64 { return x[0]*x[0] + 1 },
		Grad: func(g, x []float64) { g[0] = 2 * x[0] },
	}
	for name, tc := range map[string]struct {
		teaching.Case
		status splm.Status
		advice string
	}{
		"no proximal term":    {with(teaching.Cycle(), func(a *splm.Algorithm1) { a.P = 0 }), splm.Cycling, "P = 0"},
		"z is x":              {with(teaching.Cycle(), func(a *splm.Algorithm1) { a.Beta = 1 }), splm.Cycling, "try Beta = 0.05"},
		"z too quick":         {with(teaching.Cycle(), func(a *splm.Algorithm1) { a.Beta = 0.2 }), splm.Cycling, "try Beta"},
		"B below multiplier":  {teaching.SmallB(), splm.Stuck, "y[0] is stuck at B = 2.5 while h[0] = 0.39"},
		"B barely above":      {with(teaching.Cycle(), func(a *splm.Algorithm1) { a.B = 3.1 }), splm.Stuck, "raise B"},
		"two stuck":           {with(teaching.NoLICQ(), func(a *splm.Algorithm1) { a.B = 1.4 }), splm.Stuck, "B = 1.4"},
		"infeasible":          {closures(splm.Cube(1, 0, 1), 0, distanceTo(0), linear(3, 1)), splm.Stuck, "constraints can be met"},
		"infeasible, curved":  {closures(splm.Cube(1, -3, 3), 1, linear(0, 1), above), splm.Diverged, "constraints can be met"},
		"long step in a box":  {with(paperCase(20, 1), func(a *splm.Algorithm1) { a.C = 0.5 }), splm.Diverged, "C = 0.5 is probably too long; try 0.05"},
		"long step, no box":   {with(closures(nil, 1, distanceTo(0)), func(a *splm.Algorithm1) { a.C = 5 }), splm.Diverged, "try 0.5"},
		"long step, tiny box": {with(closures(splm.Cube(1, -1, 1), 1, distanceTo(0)), func(a *splm.Algorithm1) { a.C = 5 }), splm.Cycling, "back and forth"},
		"leaves the domain":   {closures(nil, 1, root), splm.Diverged, "gradient[0] is NaN"},
		"steep start":         {with(closures(splm.Cube(1, -5, 40), 40, steep), func(a *splm.Algorithm1) { a.P, a.C = 0, 1.5 }), splm.Cycling, "too long"},
		"falls for ever":      {with(closures(nil, 1, hill), func(a *splm.Algorithm1) { a.P, a.C = 0, 0.5 }), splm.Diverged, "overflow: check that f and h are defined, and f bounded below"},
		"no minimum":          {closures(nil, 0, linear(0, 1)), splm.IterationLimit, "f has a minimum"},
	} {
		for _, iters := range []int{2000, 4096, 7001} {
			res := solve(t, tc.Case, splm.Settings{MaxIter: iters})
			if res.Status != tc.status {
				t.Errorf("%s, %d iterations: %s (%s), want %s", name, iters, res.Status, res.Advice, tc.status)
			}
			testkit.Contains(t, res.Advice, tc.advice)
			if !near(res.X, res.X, 0) || math.IsNaN(res.Gap()) {
				t.Errorf("%s: the returned state is not finite: %+v", name, res.State)
			}
		}
	}
}

func TestHealthyRunsCutShortAreNotAccused(t *testing.T) {
	for name, c := range map[string]teaching.Case{
		"spiral":      teaching.Cycle(),
		"slow spiral": with(teaching.Cycle(), func(a *splm.Algorithm1) { a.Beta = 0.1 }),
		"potential":   teaching.Potential(),
		"no LICQ":     teaching.NoLICQ(),
		"paper":       paperCase(20, 1),
	} {
		for iters := 1; iters < 3000; iters += 1 + iters/8 {
			if res := solve(t, c, splm.Settings{MaxIter: iters}); res.Status != splm.IterationLimit && res.Status != splm.Converged {
				t.Errorf("%s, cut at %d: %s: %s", name, iters, res.Status, res.Advice)
			}
		}
	}
}

func TestUnreachableToleranceIsRoundOff(t *testing.T) {
	res := solve(t, paperCase(20, 1), splm.Settings{Tol: 1e-30})
	if res.Status != splm.Stalled {
		t.Errorf("status is %s", res.Status)
	}
	testkit.Contains(t, res.Advice, "round-off: raise Tol")
}

func TestEachRemedyForASlowLoopWorks(t *testing.T) {
	c := teaching.Cycle()
	c.Method.Beta = 0.12
	testkit.Contains(t, testkit.Must(splm.Solve(t.Context(), c.Problem, c.Method, splm.Settings{MaxIter: 5000})).Advice, "Beta = 0.03, a P above 3 or an Alpha above 0.2")
	slower, stiffer, quicker := c.Method, c.Method, c.Method
	slower.Beta, stiffer.P, quicker.Alpha = 0.03, 8, 1
	for _, method := range []splm.Algorithm1{slower, stiffer, quicker} {
		if res := testkit.Must(splm.Solve(t.Context(), c.Problem, method, splm.Settings{})); res.Status != splm.Converged {
			t.Errorf("%+v ends %s", method, res.Status)
		}
	}
}
