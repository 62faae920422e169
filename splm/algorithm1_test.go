package splm_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

func near(got, want []float64, tol float64) bool {
	return len(got) == len(want) && floats.Distance(got, want, math.Inf(1)) <= tol && !floats.HasNaN(got)
}

func solve(t *testing.T, c teaching.Case, set splm.Settings) *splm.Result {
	t.Helper()
	res, err := splm.Solve(t.Context(), c.Problem, c.Method, set)
	if err != nil {
		t.Fatal(err)
	}
	return res
}

func with(c teaching.Case, change func(*splm.Algorithm1)) teaching.Case {
	change(&c.Method)
	return c
}

func paperCase(n int, rho float64) teaching.Case {
	return teaching.Case{
		Problem: testkit.Must(qcqp.Random(qcqp.Spec{N: n, M: 20, Rho: rho, Seed: 1})),
		Method:  splm.Algorithm1{P: 3 * rho, C: 0.01, Alpha: 0.01, Beta: 0.05, B: 1e4},
	}
}

func TestIteratesMatchIndependentValues(t *testing.T) {
	for name, g := range golden {
		t.Run(name, func(t *testing.T) {
			c := g.make()
			var states []*splm.State
			for s, err := range splm.Steps(t.Context(), c.Problem, c.Method) {
				if err != nil {
					t.Fatal(err)
				}
				if states = append(states, s.Clone()); s.Iter == 100 {
					break
				}
			}
			res := solve(t, c, splm.Settings{MaxIter: 100, Path: true})
			for _, want := range g.iterates {
				s, p := states[want.iter], res.Path[want.iter]
				got := slices.Concat(s.X, s.Y, s.Z, p.X, p.Y, p.Z, []float64{s.Stationarity, s.Feasibility, s.Complementarity})
				if !near(got, slices.Concat(want.x, want.y, want.z, want.x, want.y, want.z, want.residuals[:]), 1e-12) {
					t.Errorf("Steps gives %+v and Solve %+v, want %+v", s, p, want)
				}
			}
			if !slices.Equal(res.X, states[100].X) || res.Residuals != states[100].Residuals {
				t.Errorf("at MaxIter the result is %+v, not the last iterate %+v", res.State, states[100])
			}
		})
	}
}

// The counts and limits come from an independent implementation.
func TestRunsEndWhereIndependentRunsDo(t *testing.T) {
	beta := func(v float64) func(*splm.Algorithm1) { return func(a *splm.Algorithm1) { a.Beta = v } }
	b := func(v float64) func(*splm.Algorithm1) { return func(a *splm.Algorithm1) { a.B = v } }
	for name, tc := range map[string]struct {
		teaching.Case
		y0    []float64
		iters int
		xy    []float64
	}{
		"spiral":       {teaching.Cycle(), nil, 621, []float64{0, 0, 3}},
		"slow spiral":  {with(teaching.Cycle(), beta(0.1)), nil, 17746, []float64{0, 0, 3}},
		"infinite B":   {with(teaching.Cycle(), b(math.Inf(1))), nil, 621, []float64{0, 0, 3}},
		"potential":    {teaching.Potential(), nil, 4186, []float64{0, 0, 1}},
		"B just large": {with(teaching.SmallB(), b(3.1)), nil, 306, []float64{1, 0, 3}},
		"no LICQ":      {teaching.NoLICQ(), nil, 296, []float64{1, 0, 2.47361, 0.52639}},
		"warm y":       {teaching.NoLICQ(), []float64{0, 4}, 412, []float64{1, 0, 1.127499, 1.872501}},
	} {
		res := solve(t, tc.Case, splm.Settings{Warm: splm.Point{Y: tc.y0}})
		if res.Status != splm.Converged || res.Advice != "" || max(res.Iter-tc.iters, tc.iters-res.Iter) > 3 || !near(slices.Concat(res.X, res.Y), tc.xy, 3e-6) {
			t.Errorf("%s: %s after %d iterations at %v; want %d at %v", name, res.Status, res.Iter, res.Point, tc.iters, tc.xy)
		}
	}
}

func TestOnePassAndOneGradientPerIteration(t *testing.T) {
	res := solve(t, teaching.Cycle(), splm.Settings{MaxIter: 50})
	if want := (splm.Counts{Passes: 51, Gradients: 50, Checks: 52}); res.Counts != want {
		t.Errorf("counts are %+v, want %+v", res.Counts, want)
	}
}

func TestNothingIsAllocatedPerIteration(t *testing.T) {
	sparse := testkit.Must(qcqp.NewSparse(3, qcqp.SparseQuadratic{A: []qcqp.Entry{{I: 0, J: 1, Value: 1}}}, qcqp.SparseQuadratic{C: 1}))
	impossible := splm.Funcs{N: 3, F: distanceTo(1, 2, 3), H: []splm.Function{linear(1, 0, 0, 0)}}
	cases := map[string]teaching.Case{
		"dense":  with(teaching.Cycle(), func(a *splm.Algorithm1) { a.P = 0 }),
		"sparse": {Problem: &splm.Problem{Model: sparse}, Method: gentle},
	}
	for name, set := range map[string]splm.Set{
		"ball": splm.Ball{Radius: 1}, "simplex": splm.Simplex{Sum: 1}, "half-space": splm.HalfSpace{Normal: []float64{1, 1, 1}},
		"product": splm.Product{{N: 1}, {N: 2, Set: splm.SetFunc(splm.Ball{Radius: 1}.Project)}},
	} {
		cases[name] = teaching.Case{Problem: &splm.Problem{Model: impossible, X: set}, Method: gentle}
	}
	for name, c := range cases {
		allocations := func(iters int) float64 {
			return testing.AllocsPerRun(3, func() {
				if res := solve(t, c, splm.Settings{MaxIter: iters}); res.Iter != iters {
					t.Fatalf("%s: ended early: %s", name, res.Advice)
				}
				for s := range splm.Steps(t.Context(), c.Problem, c.Method) {
					if s.Iter == iters {
						break
					}
				}
			})
		}
		// The slack covers formatting the advice, which draws on a sync.Pool.
		if short, long := allocations(1000), allocations(21_000); long > short+5 {
			t.Errorf("%s: %v allocations for a short run, %v for a long one", name, short, long)
		}
	}
}
