package splm_test

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

func TestGrowingBConvergesFromCapsThatAreTooLow(t *testing.T) {
	for name, c := range map[string]teaching.Case{"SmallB": teaching.SmallB(), "Cycle": teaching.Cycle(), "NoLICQ": teaching.NoLICQ()} {
		for _, first := range []float64{1e-3, 0.1, 1.4} {
			c.Method.B = first
			if fixed := testkit.Must(splm.Solve(t.Context(), c.Problem, c.Method, splm.Settings{MaxIter: 5000})); fixed.Status != splm.Stuck {
				t.Errorf("%s with a fixed B = %v is %s", name, first, fixed.Status)
			}
			caps := []float64{first}
			method := splm.GrowingB{From: c.Method, OnGrow: func(_ int, B float64) { caps = append(caps, B) }}
			res := testkit.Must(splm.Solve(t.Context(), c.Problem, method, splm.Settings{MaxIter: 5000}))
			if last := caps[len(caps)-1]; res.Status != splm.Converged || last > 4*slices.Max(res.Y) || res.Gradients != res.Iter {
				t.Errorf("%s: %s after %d iterations and %d gradients, with y = %v and caps %v", name, res.Status, res.Iter, res.Gradients, res.Y, caps)
			}
			if again := testkit.Must(splm.Solve(t.Context(), c.Problem, method, splm.Settings{Warm: res.Point})); again.Iter != 0 {
				t.Errorf("%s: a warm start at the solution took %d iterations", name, again.Iter)
			}
		}
	}
}

func TestGrowingBIsAlgorithm1BetweenDoublings(t *testing.T) {
	c, grewAt := teaching.SmallB(), []int{}
	method := splm.GrowingB{From: c.Method, Patience: 7, OnGrow: func(iter int, _ float64) { grewAt = append(grewAt, iter) }}
	path := testkit.Must(splm.Solve(t.Context(), c.Problem, method, splm.Settings{Path: true})).Path
	if len(grewAt) != 1 {
		t.Fatalf("B grew at %v; once is enough", grewAt)
	}
	before := testkit.Must(splm.Solve(t.Context(), c.Problem, c.Method, splm.Settings{Path: true, MaxIter: grewAt[0]}))
	c.Method.B *= 2
	after := testkit.Must(splm.Solve(t.Context(), c.Problem, c.Method, splm.Settings{Path: true, Warm: before.Point}))
	if !reflect.DeepEqual(path, append(before.Path, after.Path[1:]...)) {
		t.Error("the path is not those of the two caps, joined")
	}
	if atCap := len(slices.DeleteFunc(before.Path, func(p splm.Point) bool { return p.Y[0] < method.From.B })); atCap != 7 {
		t.Errorf("B grew after %d iterations at the cap", atCap)
	}
}

func TestGrowingBStopsAtMax(t *testing.T) {
	c := teaching.SmallB()
	res := testkit.Must(splm.Solve(t.Context(), c.Problem, splm.GrowingB{From: c.Method, Max: 2.75}, splm.Settings{MaxIter: 3000}))
	testkit.Contains(t, string(res.Status)+": "+res.Advice, "stuck: y[0] is stuck at B = 2.75")
}

func TestGrowingBRefusesBadParameters(t *testing.T) {
	c := teaching.SmallB()
	for want, method := range map[string]splm.GrowingB{
		"Algorithm1.C is 0":       {},
		"GrowingB.Patience is -1": {From: c.Method, Patience: -1},
		"GrowingB.Max is 1,":      {From: c.Method, Max: 1},
		"GrowingB.Max is NaN":     {From: c.Method, Max: math.NaN()},
	} {
		_, err := splm.Solve(t.Context(), c.Problem, method, splm.Settings{})
		testkit.ErrorSays(t, err, want)
	}
}
