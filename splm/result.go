package splm

import (
	"slices"
	"time"
)

// Point holds the three variables of the method.
type Point struct {
	X []float64 // the primal point
	Y []float64 // the multipliers, one per constraint
	Z []float64 // the proximal centre, a running average of X
}

func (p Point) clone() Point { return Point{slices.Clone(p.X), slices.Clone(p.Y), slices.Clone(p.Z)} }

// Counts tell how much work a run has asked of its [Oracle].
type Counts struct {
	Passes     int // the method's calls of Move: passes over the problem's data
	Objectives int // the method's calls of F
	Gradients  int // the method's calls of Grad
	Checks     int // gradients used to measure the residuals, apart from the method's
}

// State is a run after Iter iterations. Iteration 0 is the start.
type State struct {
	Iter int
	Point
	Residuals
	Counts
}

// Clone returns a copy that later iterations leave alone.
func (s *State) Clone() *State {
	kept := *s
	kept.Point = s.clone()
	return &kept
}

// Status says why a run ended.
type Status string

// Only Converged claims a solution. Algorithm 1 can look lost for thousands of
// iterations and still converge, so Cycling and Stuck never cut a run short:
// they are findings about a run that reached its limit.
const (
	Converged      Status = "converged"       // residuals recomputed at the returned point are within Tol
	Diverged       Status = "diverged"        // the residuals blew up, or a number stopped being finite
	Cycling        Status = "cycling"         // x keeps coming back, and the residuals do not fall
	Stuck          Status = "stuck"           // a multiplier stays at its cap while its constraint is violated
	Stalled        Status = "stalled"         // more iterations would not reach Tol
	IterationLimit Status = "iteration-limit" // Settings.MaxIter was reached
	TimeLimit      Status = "time-limit"      // Settings.TimeLimit or the context's deadline passed
	Cancelled      Status = "cancelled"       // the context was cancelled
)

// Result is the outcome of [Solve]. It is plain data.
type Result struct {
	// State is the last finite iterate, with its residuals recomputed.
	State
	Objective float64       // f at X
	Status    Status        // why the run ended
	Advice    string        // what happened and what to change; empty when converged
	Name      string        // the label in figures and tables
	Tol       float64       // the tolerance that was asked for
	Elapsed   time.Duration // wall time, with that of Settings.Observe
	History   History       // the residuals along the way
	Path      []Point       // Path[t] is iteration t; nil without Settings.Path
}
