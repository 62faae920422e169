package splm_test

import (
	"math"
	"testing"

	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

func TestBadInputNamesTheField(t *testing.T) {
	type input struct {
		splm.Problem
		splm.Algorithm1
		splm.Settings
	}
	nan, inf := math.NaN(), math.Inf(1)
	model := func(n int, f splm.Function, h ...splm.Function) func(*input) {
		return func(in *input) { in.Model = splm.Funcs{N: n, F: f, H: h} }
	}
	set := func(s splm.Set) func(*input) { return func(in *input) { in.X = s } }
	tooFar := splm.Function{Func: func(x []float64) float64 { return x[2] }, Grad: func(_, _ []float64) {}}
	for want, spoil := range map[string]func(*input){
		"Model is nil":                    func(in *input) { in.Model = nil },
		"Funcs.N is 0":                    model(0, distanceTo(0, 0)),
		"Model has 2000000000 variables":  model(2e9, distanceTo(0, 0)),
		"Funcs.F.Func is nil":             model(2, splm.Function{}),
		"Funcs.H[1].Grad is nil":          model(2, distanceTo(0, 0), linear(0, 1, 1), splm.Function{Func: tooFar.Func}),
		"h[0] is NaN at the start":        model(2, distanceTo(0, 0), linear(nan, 1, 1)),
		"gradient[1] is NaN at the start": model(2, distanceTo(0, nan)),
		"check_test.go:":                  model(2, distanceTo(0, 0), tooFar),

		"Start has 3 entries, but needs one for each of the 2 variables": func(in *input) { in.Start = make([]float64, 3) },
		"Start[1] is NaN":            func(in *input) { in.Start = []float64{0, nan} },
		"Upper has 2 entries":        func(in *input) { in.Upper = []float64{0, 0} },
		"Lower[0] = 1 and Upper[0]":  func(in *input) { in.Lower = []float64{1} },
		"takes only h(x) <= 0":       func(in *input) { in.Lower = []float64{0} },
		"ask for -Inf <= h[0] <= 2":  func(in *input) { in.Upper = []float64{2} },
		"X.Lower[0] = 1 and X.Upper": set(splm.Cube(2, 1, 0)),
		"X.Lower[0] = NaN":           set(splm.Cube(2, nan, 0)),
		"X.Lower[0] = +Inf":          set(splm.Cube(2, inf, inf)),
		"X.Lower has 3 entries":      set(&splm.Box{Lower: make([]float64, 3)}),
		"X.Lower has 0 entries":      set(splm.Cube(-1, 0, 1)),
		"X.Radius is -1":             set(splm.Ball{Radius: -1}),
		"X.Center has 1":             set(splm.Ball{Center: []float64{0}, Radius: 1}),
		"X.Sum is 0":                 set(splm.Simplex{}),
		"length of X.Normal is 0":    set(splm.HalfSpace{}),
		"X.Offset is NaN":            set(splm.HalfSpace{Normal: []float64{1, 1}, Offset: nan}),
		"hold 1 variables":           set(splm.Product{{N: 1}}),
		"X[0].N is -1":               set(splm.Product{{N: -1}, {N: 3}}),
		"X[1].Set.Radius is 0":       set(splm.Product{{N: 1}, {N: 1, Set: splm.Ball{}}}),
		"X is a nil SetFunc":         set(splm.SetFunc(nil)),
		"x[0] is NaN at the start":   set(splm.SetFunc(func(x []float64) { x[0] = nan })),

		"Algorithm1.P is -1":          func(in *input) { in.P = -1 },
		"Algorithm1.C is +Inf":        func(in *input) { in.C = inf },
		"Algorithm1.Alpha is 0":       func(in *input) { in.Alpha = 0 },
		"Algorithm1.Beta is 1.5":      func(in *input) { in.Beta = 1.5 },
		"Algorithm1.B is NaN":         func(in *input) { in.B = nan },
		"Settings.Tol is NaN":         func(in *input) { in.Tol = nan },
		"Settings.MaxIter is -1":      func(in *input) { in.MaxIter = -1 },
		"Settings.TimeLimit is -":     func(in *input) { in.TimeLimit = -1 },
		"Settings.Warm.Z has 1":       func(in *input) { in.Warm.Z = []float64{0} },
		"Settings.Warm.Y[0] is 101":   func(in *input) { in.Warm.Y = []float64{101} },
		"y[0] = -1 has the wrong sig": func(in *input) { in.Warm.Y = []float64{-1} },
	} {
		in := input{Algorithm1: gentle}
		model(2, distanceTo(1, 1), linear(-1, 1, 1))(&in)
		spoil(&in)
		var method splm.Method = in.Algorithm1
		if len(in.Warm.Y) > 0 && in.Warm.Y[0] < 0 {
			method = jumpTo(make([]float64, 2), in.Warm.Y) // Algorithm 1 would refuse it first.
		}
		res, err := splm.Solve(t.Context(), &in.Problem, method, in.Settings)
		testkit.ErrorSays(t, err, want)
		if res != nil {
			t.Errorf("%s: a result came with the error", want)
		}
	}
}

func TestNilMethod(t *testing.T) {
	_, err := splm.Solve(t.Context(), &splm.Problem{Model: splm.Funcs{N: 1, F: distanceTo(0)}}, nil, splm.Settings{})
	testkit.ErrorSays(t, err, "Method is nil")
	_, err = splm.Solve(t.Context(), &splm.Problem{Model: splm.Funcs{N: 1, F: distanceTo(0)}}, (*splm.Algorithm1)(nil), splm.Settings{})
	testkit.ErrorSays(t, err, "nil *Algorithm1")
}

func TestPanicInMidRunKeepsTheResultSoFar(t *testing.T) {
	wall := splm.SetFunc(func(x []float64) {
		if x[0] > 5 {
			panic("too far")
		}
	})
	res, err := splm.Solve(t.Context(), &splm.Problem{Model: splm.Funcs{N: 1, F: distanceTo(9)}, X: wall}, gentle, splm.Settings{})
	testkit.ErrorSays(t, err, "check_test.go:", "too far")
	if res == nil || res.Iter == 0 || res.X[0] > 5 || res.Status != splm.Stalled {
		t.Errorf("the result is %+v", res)
	}
}
