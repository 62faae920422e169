package splm_test

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

var gentle = splm.Algorithm1{P: 1, C: 0.1, Alpha: 0.1, Beta: 0.2, B: 100}

// distanceTo is ½‖x − target‖².
func distanceTo(target ...float64) splm.Function {
	return splm.Function{
		Func: func(x []float64) float64 { return math.Pow(floats.Distance(x, target, 2), 2) / 2 },
		Grad: func(g, x []float64) { floats.SubTo(g, x, target) },
	}
}

// linear is c + ⟨a, x⟩.
func linear(c float64, a ...float64) splm.Function {
	return splm.Function{
		Func: func(x []float64) float64 { return c + floats.Dot(a, x) },
		Grad: func(g, _ []float64) { copy(g, a) },
	}
}

type methodFunc func(*splm.Problem, splm.Oracle, *splm.State, func() bool) error

func (m methodFunc) Iterate(p *splm.Problem, o splm.Oracle, s *splm.State, yield func() bool) error {
	return m(p, o, s, yield)
}

// jumpTo is a method that reports one point and ends.
func jumpTo(x, y []float64) methodFunc {
	return func(_ *splm.Problem, o splm.Oracle, s *splm.State, yield func() bool) error {
		copy(s.X, x)
		copy(s.Y, y)
		o.Move(x)
		yield()
		return nil
	}
}

func TestCancellingKeepsThePointAndWarmGoesOn(t *testing.T) {
	c := teaching.Cycle()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	part := testkit.Must(splm.Solve(ctx, c.Problem, c.Method, splm.Settings{Observe: func(r *splm.Result) {
		if len(r.History) == 41 {
			cancel()
		}
	}}))
	if part.Status != splm.Cancelled || part.Iter != 40 {
		t.Fatalf("%s at iteration %d, want cancelled at 40", part.Status, part.Iter)
	}
	rest, whole := solve(t, c, splm.Settings{Warm: part.Point}), solve(t, c, splm.Settings{})
	if part.Iter+rest.Iter != whole.Iter || !reflect.DeepEqual(rest.Point, whole.Point) {
		t.Errorf("resumed run ends at %+v, the whole one at %+v", rest.State, whole.State)
	}
	if !reflect.DeepEqual(c.Problem, teaching.Cycle().Problem) {
		t.Error("solving changed the problem")
	}
}

func TestTimeLimit(t *testing.T) {
	res := solve(t, teaching.Cycle(), splm.Settings{TimeLimit: time.Nanosecond})
	if res.Status != splm.TimeLimit {
		t.Errorf("status is %s", res.Status)
	}
	testkit.Contains(t, res.Advice, "raise the time limit")
}

func TestStepsEndsWithItsReason(t *testing.T) {
	lastError := func(ctx context.Context, p *splm.Problem, m splm.Method) (last error) {
		for _, err := range splm.Steps(ctx, p, m) {
			last = err
		}
		return last
	}
	c := teaching.Cycle()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := lastError(cancelled, c.Problem, c.Method); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
	testkit.ErrorSays(t, lastError(t.Context(), c.Problem, splm.Algorithm1{}), "Algorithm1.C")
	testkit.ErrorSays(t, lastError(t.Context(), nil, c.Method), "Problem is nil")
	c.X, c.Method.C = nil, 5
	testkit.ErrorSays(t, lastError(t.Context(), c.Problem, c.Method), "diverged at iteration")
}

func TestStepsLetsTheLoopsOwnPanicThrough(t *testing.T) {
	defer func() {
		if got := recover(); got != "mine" {
			t.Errorf("recovered %v", got)
		}
	}()
	c := teaching.Cycle()
	for range splm.Steps(t.Context(), c.Problem, c.Method) {
		panic("mine")
	}
}

func TestConvergedNeedsTheReturnedPointToPass(t *testing.T) {
	p := &splm.Problem{Model: splm.Funcs{N: 1, F: distanceTo(2)}}
	oracleElsewhere := methodFunc(func(_ *splm.Problem, o splm.Oracle, _ *splm.State, yield func() bool) error {
		o.Move([]float64{2})
		yield()
		return nil
	})
	res := testkit.Must(splm.Solve(t.Context(), p, oracleElsewhere, splm.Settings{}))
	if res.Status != splm.Stalled || res.Stationarity != 2 {
		t.Errorf("a misplaced oracle gives %s with stationarity %v", res.Status, res.Stationarity)
	}
	p.X = splm.Cube(1, 0, 1)
	res = testkit.Must(splm.Solve(t.Context(), p, jumpTo([]float64{2}, nil), splm.Settings{}))
	if res.Status != splm.Stalled {
		t.Errorf("a point outside X gives %s", res.Status)
	}
	testkit.Contains(t, res.Advice, "1 outside X")
}

func TestResidualsWithTwoSidedLimits(t *testing.T) {
	p := &splm.Problem{
		Model: splm.Funcs{N: 2, F: distanceTo(0, 5), H: []splm.Function{linear(0, 1, 0), linear(0, 0, 1)}},
		Lower: []float64{1, 2}, Upper: []float64{3, 2},
	}
	res := testkit.Must(splm.Solve(t.Context(), p, jumpTo([]float64{1, 2}, []float64{-1, 3}), splm.Settings{}))
	if res.Status != splm.Converged || res.Gap() != 0 {
		t.Errorf("the solution gives %s, %+v", res.Status, res.Residuals)
	}
	res = testkit.Must(splm.Solve(t.Context(), p, jumpTo([]float64{-2, 6}, []float64{-1, 3}), splm.Settings{}))
	if want := (splm.Residuals{Stationarity: 5, Feasibility: 5, Complementarity: 15}); res.Residuals != want {
		t.Errorf("residuals are %+v, want %+v", res.Residuals, want)
	}
}

func TestHistoryIsBoundedAndKeepsExtremes(t *testing.T) {
	const iters = 300_000
	spikes := map[int]float64{1: 70, 4095: 1e-3, 4096: 50, 123_457: 1e-4, 250_001: 90, iters - 1: 60}
	spiky := methodFunc(func(_ *splm.Problem, o splm.Oracle, s *splm.State, yield func() bool) error {
		for i := 0; ; i++ {
			if s.X[0] = spikes[i]; s.X[0] == 0 {
				s.X[0] = 2 + math.Sin(float64(i))
			}
			if o.Move(s.X); !yield() {
				return nil
			}
		}
	})
	p := &splm.Problem{Model: splm.Funcs{N: 1, F: distanceTo(0)}}
	h := testkit.Must(splm.Solve(t.Context(), p, spiky, splm.Settings{MaxIter: iters})).History
	ordered := slices.IsSortedFunc(h, func(a, b splm.Record) int { return a.Iter - b.Iter })
	if len(h) > 4096 || !ordered || h[0].Iter != 0 || h[len(h)-1].Iter != iters {
		t.Fatalf("%d records from %d to %d, ordered: %v", len(h), h[0].Iter, h[len(h)-1].Iter, ordered)
	}
	for iter, want := range spikes {
		if !slices.ContainsFunc(h, func(r splm.Record) bool { return r.Iter == iter && r.Stationarity == want }) {
			t.Errorf("the spike at iteration %d is lost", iter)
		}
	}
}

func TestResultIsPlainData(t *testing.T) {
	want := solve(t, teaching.Cycle(), splm.Settings{MaxIter: 30, Path: true})
	var saved bytes.Buffer
	got := new(splm.Result)
	if err := errors.Join(gob.NewEncoder(&saved).Encode(want), gob.NewDecoder(&saved).Decode(got)); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("saved %+v, loaded %+v", want, got)
	}
}
