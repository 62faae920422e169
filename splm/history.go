package splm

// Record holds the residuals of one iteration.
type Record struct {
	Iter      int
	Gradients int // as in [Counts]
	Residuals
}

// History holds records in order of iteration, at most 4096 of them. A longer
// run is cut into equal stretches, and each keeps the lowest and the highest
// value of every residual, so that no spike is lost. The first and the last
// iteration are always there.
type History []Record

const (
	maxRecords = 4096
	stretches  = 512 // of up to six records each, which leaves room to go on
)

func (h History) add(r Record) History {
	if len(h) == maxRecords {
		h = h.thin()
	}
	return append(h, r)
}

// thin works in place. Stretches double in width, so that they always merge whole.
func (h History) thin() History {
	width := 1
	for width*stretches <= h[len(h)-1].Iter {
		width *= 2
	}
	kept, rest := h[:1], h[1:]
	for len(rest) > 0 {
		n := 1
		for n < len(rest) && rest[n].Iter/width == rest[0].Iter/width {
			n++
		}
		low, high := rest[:n].extremes()
		for i, r := range rest[:n] {
			if i == low[0] || i == low[1] || i == low[2] || i == high[0] || i == high[1] || i == high[2] {
				kept = append(kept, r)
			}
		}
		rest = rest[n:]
	}
	return kept
}

// extremes returns the indices where each residual is lowest and highest.
func (h History) extremes() (low, high [3]int) {
	least, most := h[0].all(), h[0].all()
	for i, r := range h {
		for k, v := range r.all() {
			if v < least[k] {
				least[k], low[k] = v, i
			} else if v > most[k] {
				most[k], high[k] = v, i
			}
		}
	}
	return low, high
}

func (r Residuals) all() [3]float64 {
	return [3]float64{r.Stationarity, r.Feasibility, r.Complementarity}
}

// peak returns the largest of each residual from one iteration to another.
func (h History) peak(from, to int) (p Residuals) {
	for _, r := range h {
		if from <= r.Iter && r.Iter <= to {
			p = Residuals{max(p.Stationarity, r.Stationarity), max(p.Feasibility, r.Feasibility), max(p.Complementarity, r.Complementarity)}
		}
	}
	return p
}
