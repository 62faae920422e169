package splm

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Method is an iterative method that [Solve] and [Steps] can drive. If it also
// has a method Name() string, that labels its results.
type Method interface {
	// Iterate updates s.X, s.Y and s.Z in place, and leaves the rest of s
	// alone. It calls yield at the start and after each iteration, with o at
	// s.X, and returns once yield is false. p is valid and p.X is not nil.
	// An error means that the method refuses its parameters or the problem.
	Iterate(p *Problem, o Oracle, s *State, yield func() bool) error
}

// run is what Solve and Steps share: it counts, measures and guards a method.
type run struct {
	problem Problem
	method  Method
	name    string
	oracle  *meter
	now     State  // the method's working state
	last    State  // a copy of the last sound state; Iter is -1 before the first
	fault   string // what was unsound about the state after it
	motion  motion
	grad    []float64
}

func newRun(p *Problem, method Method, warm Point) (r *run, err error) {
	defer catch(&err)
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if method == nil {
		return nil, errors.New("splm: the Method is nil; pass one, such as splm.Algorithm1")
	}
	n, m := p.Model.Dims()
	if err := firstError(
		checkVector("Settings.Warm.X", warm.X, n, "variables"),
		checkVector("Settings.Warm.Y", warm.Y, m, "constraints"),
		checkVector("Settings.Warm.Z", warm.Z, n, "variables"),
	); err != nil {
		return nil, err
	}
	r = &run{problem: *p, method: method, name: nameOf(method), motion: newMotion(n, m), grad: make([]float64, n)}
	r.problem.X = withTangent(p.X, n)
	x := firstOf(n, warm.X, p.Start)
	r.now.Point = Point{x, firstOf(m, warm.Y), firstOf(n, warm.Z, x)}
	r.problem.X.Project(r.now.Z)
	r.problem.X.Project(r.now.X)
	r.last = State{Iter: -1, Point: r.now.clone()}
	r.oracle = &meter{Oracle: p.Model.NewOracle(), counts: &r.now.Counts, grad: make([]float64, n), y: make([]float64, m)}
	return r, nil
}

func nameOf(method Method) string {
	if named, ok := method.(interface{ Name() string }); ok {
		return named.Name()
	}
	return fmt.Sprintf("%T", method)
}

// firstOf returns a copy of the first choice that is not nil, or n zeros.
func firstOf(n int, choices ...[]float64) []float64 {
	for _, v := range choices {
		if v != nil {
			return slices.Clone(v)
		}
	}
	return make([]float64, n)
}

// iterate calls visit at each sound state until it returns false, the method
// ends, or a state is unsound.
func (r *run) iterate(visit func() bool) (err error) {
	going, visiting := true, false
	defer func() {
		// A panic in visit comes from the body of the caller's own loop.
		if !visiting {
			if cause := recover(); cause != nil {
				err = panicError(fmt.Sprint(cause))
			}
		}
	}()
	err = r.method.Iterate(&r.problem, r.oracle, &r.now, func() bool {
		if going = going && r.accept(); going {
			visiting = true
			going = visit()
			visiting = false
		}
		return going
	})
	switch {
	case err != nil || r.last.Iter >= 0:
		return err
	case r.fault != "":
		return fmt.Errorf("splm: %s at the start; check the Model, or choose a Start where it is defined", r.fault)
	}
	return errors.New("splm: the Method returned without calling yield")
}

// accept measures the method's state and, if it is sound, makes it the last.
func (r *run) accept() bool {
	now, last := &r.now, &r.last
	now.Iter = last.Iter + 1
	now.Checks++
	r.oracle.cachedGrad(r.grad, 1, now.Y)
	now.Residuals = r.problem.residuals(now.X, now.Y, r.oracle.H(), r.grad)
	if r.fault = r.findFault(); r.fault != "" {
		return false
	}
	r.motion.follow(last, now)
	last.Iter, last.Residuals, last.Counts = now.Iter, now.Residuals, now.Counts
	copy(last.X, now.X)
	copy(last.Y, now.Y)
	copy(last.Z, now.Z)
	return true
}

func (r *run) findFault() string {
	s := &r.now
	if h := r.oracle.H(); len(h) != len(s.Y) {
		return fmt.Sprintf("Oracle.H has %d entries for %d constraints", len(h), len(s.Y))
	}
	names := [...]string{"x", "h", "y", "z", "the Lagrangian's gradient"}
	for k, v := range [...][]float64{s.X, r.oracle.H(), s.Y, s.Z, r.oracle.grad} {
		if j := nonFinite(v); j >= 0 {
			return fmt.Sprintf("%s[%d] is %v", names[k], j, v[j])
		}
	}
	if finite(s.Gap()) {
		return ""
	}
	for i, y := range s.Y {
		if lower, upper := r.problem.Limits(i); y < 0 && math.IsInf(lower, -1) || y > 0 && math.IsInf(upper, 1) {
			return fmt.Sprintf("y[%d] = %.3g has the wrong sign", i, y)
		}
	}
	return "the residuals overflow"
}

// meter counts a method's evaluations. It remembers the last gradient, because
// the residuals and the next step usually need the same one.
type meter struct {
	Oracle
	counts  *Counts
	grad, y []float64
	w       float64
	cached  bool
}

func (m *meter) Move(x []float64) {
	m.counts.Passes++
	m.cached = false
	m.Oracle.Move(x)
}

func (m *meter) F() float64 {
	m.counts.Objectives++
	return m.Oracle.F()
}

func (m *meter) Grad(dst []float64, w float64, y []float64) {
	m.counts.Gradients++
	m.cachedGrad(dst, w, y)
}

func (m *meter) cachedGrad(dst []float64, w float64, y []float64) {
	if !m.cached || w != m.w || !slices.Equal(y, m.y) {
		m.Oracle.Grad(m.grad, w, y)
		m.cached, m.w = true, w
		copy(m.y, y)
	}
	copy(dst, m.grad)
}
