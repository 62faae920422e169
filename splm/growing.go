package splm

import (
	"cmp"
	"math"
	"slices"
)

// GrowingB is [Algorithm1] with a cap B that doubles whenever it is in the way,
// so that it need not be guessed. It goes beyond the paper: the theorem holds B
// fixed, and shortens C as B rises, whereas C stays as it is here.
type GrowingB struct {
	// From holds the parameters; its B is the first cap.
	From Algorithm1
	// Patience is the number of iterations that end with a multiplier at the cap
	// and its constraint violated, after which the cap doubles. Zero is 5/Beta,
	// which gives z the time to follow x.
	Patience int
	// Max limits the cap. Zero is no limit: if the constraints cannot be met, y
	// then rises for as long as the run lasts.
	Max float64
	// OnGrow, if not nil, is told each new cap and the iteration after which it applies.
	OnGrow func(iter int, B float64)
}

// Iterate implements [Method].
func (g GrowingB) Iterate(p *Problem, o Oracle, s *State, yield func() bool) error {
	if err := firstError(
		require(g.Patience >= 0, "GrowingB.Patience", float64(g.Patience), "positive, or 0 for the default"),
		require(g.Max == 0 || g.Max >= g.From.B, "GrowingB.Max", g.Max, "at least From.B, or 0 for no limit"),
	); err != nil {
		return err
	}
	a, limit := g.From, g.multiplierCap()
	for len(s.Y) > 0 && a.B > 0 && a.B < min(slices.Max(s.Y), limit) { // A warm start may have outgrown it.
		a.B = min(2*a.B, limit)
	}
	patience := cmp.Or(float64(g.Patience), 5/a.Beta)
	for seen := false; ; seen = true {
		pressed := 0.0
		err := a.Iterate(p, o, s, func() bool {
			if seen { // A new cap resumes at a state that has been yielded.
				seen = false
				return true
			}
			if !yield() {
				pressed = 0
				return false
			}
			if a.B < limit && pressing(s.Y, o.H(), a.B) {
				pressed++
			}
			return pressed < patience
		})
		if err != nil || pressed == 0 {
			return err
		}
		if a.B = min(2*a.B, limit); g.OnGrow != nil {
			g.OnGrow(s.Iter, a.B)
		}
	}
}

// pressing reports whether a violated constraint has its multiplier at the cap.
func pressing(y, h []float64, ceiling float64) bool {
	for i := range y {
		if y[i] == ceiling && h[i] > 0 {
			return true
		}
	}
	return false
}

// Name returns the label of this method's results.
func (GrowingB) Name() string { return "growing B" }

func (g GrowingB) multiplierCap() float64 { return cmp.Or(g.Max, math.Inf(1)) }

func (g GrowingB) remedy(s symptom) string {
	if s == crawling {
		return "the cap may grow too slowly: raise From.B or lower Patience; or " + g.From.remedy(s)
	}
	return g.From.remedy(s)
}
