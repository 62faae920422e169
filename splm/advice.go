package splm

import (
	"fmt"
	"slices"
)

// adviser is a method that knows which of its parameters to change.
type adviser interface {
	remedy(symptom) string
	multiplierCap() float64
}

type symptom int

const (
	overshooting symptom = iota // x blows up or jumps back and forth
	circling                    // x goes round in wide loops
	crawling                    // x moves on, to little effect
)

func (a Algorithm1) multiplierCap() float64 { return a.B }

func (a Algorithm1) remedy(s symptom) string {
	switch {
	case s == overshooting:
		return fmt.Sprintf("the step C = %g is probably too long; try %.3g, and then a smaller Alpha", a.C, a.C/10)
	case s == crawling:
		return "raise MaxIter, or try a larger C, Alpha or Beta"
	case a.P == 0:
		return "P = 0 is plain gradient descent-ascent; try a P above the negative curvature of f"
	}
	return fmt.Sprintf("z probably follows x too closely; try Beta = %.3g, a P above %g or an Alpha above %g", min(a.Beta/4, 0.05), a.P, a.Alpha)
}

func (r *run) remedy(s symptom) string {
	if a, ok := r.method.(adviser); ok {
		return a.remedy(s)
	}
	return [...]string{overshooting: "try shorter steps", circling: "try other parameters", crawling: "raise MaxIter"}[s]
}

func (r *run) explainFault() string {
	remedy := r.remedy(overshooting)
	if !r.motion.zigzags() {
		remedy = "check that f and h are defined, and f bounded below, on all of X; if so, " + remedy
	}
	return fmt.Sprintf("diverged at iteration %d, where %s: %s", r.now.Iter, r.fault, remedy)
}

// diagnose explains a run that a limit or the context ended; h is h(res.X).
// It compares peaks, not single values, because healthy runs oscillate too.
func (r *run) diagnose(res *Result, h []float64) (Status, string) {
	const (
		tooShort  = 20    // iterations that show no trend
		progress  = 0.95  // a peak must fall below this share of the earlier one
		blowUp    = 100   // times the gap at the start
		precision = 1e-13 // times the scale of the problem
	)
	t, gap := res.Iter, res.Gap()
	early, late := res.History.peak(t/4, t/2), res.History.peak(t-t/4, t)
	capped, cappedAt := r.cappedMultiplier(res, h)
	scale := 1.0
	if r.motion.rests() { // Otherwise a steep start would pass any gap off as round-off.
		scale = max(scale, res.History[0].Gap())
	}
	summary := fmt.Sprintf("the gap is %.2g after %d iterations", gap, t)

	switch {
	case res.Status == Cancelled:
		return Cancelled, summary + ": pass this result's Point as Settings.Warm to go on"
	case t >= tooShort && late.Gap() > early.Gap()/2 && late.Gap() <= precision*scale:
		return Stalled, summary + ", which is round-off: raise Tol"
	case t < tooShort || late.Gap() < progress*early.Gap():
		limit := map[Status]string{IterationLimit: "MaxIter", TimeLimit: "the time limit"}[res.Status]
		if capped >= 0 {
			return res.Status, fmt.Sprintf("%s: raise %s; y[%d] is at B = %g, so B may be too small", summary, limit, capped, res.Y[capped])
		}
		return res.Status, fmt.Sprintf("%s: raise %s", summary, limit)
	case r.motion.zigzags() && late.Stationarity > max(res.Tol, early.Stationarity/2):
		remedy := r.zigzagRemedy(res, capped)
		if late.Gap() > blowUp*res.History[0].Gap() {
			return Diverged, fmt.Sprintf("the gap has grown to %.2g at iteration %d: %s", gap, t, remedy)
		}
		return Cycling, fmt.Sprintf("x jumps back and forth, and %s: %s", summary, remedy)
	case capped >= 0 && cappedAt <= t-t/4:
		return Stuck, fmt.Sprintf("y[%[1]d] is stuck at B = %[2]g while h[%[1]d] = %.2[3]g: raise B, or check that the constraints can be met", capped, res.Y[capped], h[capped])
	case r.motion.loops():
		return Cycling, fmt.Sprintf("x goes round in a cycle, and %s: %s", summary, r.remedy(circling))
	case late.Gap() > blowUp*max(early.Gap(), res.History[0].Gap()):
		return Diverged, fmt.Sprintf("x runs away, and %s: f may have no minimum; bound X", summary)
	}
	return res.Status, fmt.Sprintf("%s and is not falling: check the gradients, and that the constraints can be met and f has a minimum; if so, %s", summary, r.remedy(crawling))
}

// zigzagRemedy advises a run that jumps back and forth; capped is from cappedMultiplier.
func (r *run) zigzagRemedy(res *Result, capped int) string {
	remedy := r.remedy(overshooting)
	// Impossible constraints drive y up, until the step is too long for ⟨y, h⟩.
	if !slices.ContainsFunc(res.History, func(r Record) bool { return r.Feasibility <= res.Tol }) {
		remedy = "no iterate was feasible, so check that the constraints can be met; if they can, " + remedy
	}
	if capped >= 0 {
		remedy += fmt.Sprintf("; y[%d] is at B = %g", capped, res.Y[capped])
	}
	return remedy
}

// cappedMultiplier returns the violated constraint whose multiplier has been at
// the method's cap the longest, and since when. It returns -1 if there is none.
func (r *run) cappedMultiplier(res *Result, h []float64) (index, since int) {
	index = -1
	if a, ok := r.method.(adviser); ok {
		for i, y := range res.Y {
			if y == a.multiplierCap() && h[i] > 0 && (index < 0 || r.motion.changed[i] < since) {
				index, since = i, r.motion.changed[i]
			}
		}
	}
	return index, since
}
