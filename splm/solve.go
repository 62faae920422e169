package splm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
)

// The values that a zero in [Settings] stands for.
const (
	DefaultTol     = 1e-6
	DefaultMaxIter = 100_000
)

// Settings control [Solve]. The zero value works.
type Settings struct {
	// Tol ends the run when max(stationarity, feasibility, complementarity) ≤ Tol.
	Tol float64
	// MaxIter limits the number of iterations.
	MaxIter int
	// TimeLimit limits the wall time. Zero is no limit.
	TimeLimit time.Duration
	// Warm replaces the start, for instance with an earlier Result's Point.
	// A nil X is Problem.Start, a nil Y is zero, and a nil Z is X.
	Warm Point
	// Path keeps x, y and z of every iteration in Result.Path. It is the one
	// setting that allocates as the run goes.
	Path bool
	// Name labels the result, in place of the method's name.
	Name string
	// Observe sees the result so far, at the start and after each iteration,
	// with no Status or Objective yet. It must neither change nor keep it.
	Observe func(*Result)
}

var errNilContext = errors.New("splm: the context is nil; pass context.Background()")

// Solve runs method on p until it converges, diverges, reaches a limit or ctx
// ends. Each of these gives a Result; an error means bad input. If the caller's
// own model or method fails in mid-run, the result so far comes with the error.
func Solve(ctx context.Context, p *Problem, method Method, set Settings) (*Result, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	if err := set.check(); err != nil {
		return nil, err
	}
	began := time.Now()
	r, err := newRun(p, method, set.Warm)
	if err != nil {
		return nil, err
	}
	if set.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, set.TimeLimit)
		defer cancel()
	}
	maxIter := cmp.Or(set.MaxIter, DefaultMaxIter)
	res := &Result{
		Objective: math.NaN(),
		Name:      cmp.Or(set.Name, r.name),
		Tol:       cmp.Or(set.Tol, DefaultTol),
		History:   make(History, 0, min(maxIter, maxRecords-1)+1),
	}
	err = r.iterate(func() bool {
		res.State = r.last
		res.History = res.History.add(Record{res.Iter, res.Gradients, res.Residuals})
		if set.Path {
			res.Path = append(res.Path, res.clone())
		}
		if set.Observe != nil {
			res.Elapsed = time.Since(began)
			set.Observe(res)
		}
		res.Status = stopReason(ctx, res, maxIter)
		return res.Status == ""
	})
	if len(res.History) == 0 {
		return nil, err
	}
	if err == nil {
		err = r.conclude(res)
	}
	if err != nil {
		res.Status, res.Advice = Stalled, err.Error()
	}
	res.History, res.Elapsed = slices.Clone(res.History), time.Since(began)
	return res, err
}

func (s Settings) check() error {
	return firstError(
		require(s.Tol >= 0 && finite(s.Tol), "Settings.Tol", s.Tol, "positive and finite, or 0 for the default"),
		require(s.MaxIter >= 0, "Settings.MaxIter", float64(s.MaxIter), "positive, or 0 for the default"),
		require(s.TimeLimit >= 0, "Settings.TimeLimit", s.TimeLimit.Seconds(), "positive, or 0 for no limit"),
	)
}

// stopReason is empty while the run should go on.
func stopReason(ctx context.Context, res *Result, maxIter int) Status {
	switch err := ctx.Err(); {
	case res.Gap() <= res.Tol:
		return Converged
	case res.Iter >= maxIter:
		return IterationLimit
	case err == nil:
		return ""
	case errors.Is(err, context.DeadlineExceeded):
		return TimeLimit
	}
	return Cancelled
}

// conclude measures the returned point afresh, with an oracle that the method
// never touched, and settles the status.
func (r *run) conclude(res *Result) (err error) {
	defer catch(&err)
	o := r.problem.Model.NewOracle()
	o.Move(res.X)
	o.Grad(r.grad, 1, res.Y)
	res.Checks++
	res.Objective, res.Residuals = o.F(), r.problem.residuals(res.X, res.Y, o.H(), r.grad)
	nearest := slices.Clone(res.X)
	r.problem.X.Project(nearest)
	outside := floats.Distance(nearest, res.X, 2)

	switch {
	case r.fault != "":
		res.Status, res.Advice = Diverged, r.explainFault()
	case !finite(res.Objective):
		res.Status, res.Advice = Diverged, fmt.Sprintf("f is %v at iteration %d: choose an X on which f is defined", res.Objective, res.Iter)
	case outside > res.Tol+roundOff*floats.Norm(res.X, 2):
		res.Status, res.Advice = Stalled, fmt.Sprintf("x lies %.2g outside X: the method must project, and projecting twice must change nothing", outside)
	case res.Gap() <= res.Tol:
		res.Status = Converged
	case res.Status == Converged:
		res.Status, res.Advice = Stalled, fmt.Sprintf("the gap recomputed at the returned point is %.2g: the Model must depend on x alone, and the method must yield with the oracle at x", res.Gap())
	case res.Status == "":
		res.Status, res.Advice = Stalled, fmt.Sprintf("the method ended by itself at iteration %d with a gap of %.2g", res.Iter, res.Gap())
	default:
		res.Status, res.Advice = r.diagnose(res, o.H())
	}
	return nil
}

// Steps yields the state at the start and after each iteration, for as long as
// the caller's loop goes on: it has no tolerance and no limit. The state is
// reused and read-only; [State.Clone] keeps one. Bad input, divergence and the
// end of ctx each yield one last pair with an error.
func Steps(ctx context.Context, p *Problem, method Method) iter.Seq2[*State, error] {
	return func(yield func(*State, error) bool) {
		r, err := newRun(p, method, Point{})
		if ctx == nil {
			err = errNilContext
		}
		if err != nil {
			yield(&State{}, err)
			return
		}
		wanted := true
		err = r.iterate(func() bool {
			wanted = yield(&r.last, nil)
			return wanted && ctx.Err() == nil
		})
		if err == nil && r.fault != "" {
			err = errors.New("splm: " + r.explainFault())
		}
		if err = firstError(err, ctx.Err()); wanted && err != nil {
			yield(&r.last, err)
		}
	}
}
