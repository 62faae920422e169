package splm

import "math"

// motion sums up how the iterates have moved, in constant memory, so that a
// failed run can be explained.
type motion struct {
	step    []float64 // the last change of x
	changed []int     // the iteration at which each multiplier last changed
	total   odometer
	// Marks are set at powers of two, so the older one always lies a quarter
	// to a half of the way into the run, whenever the run ends.
	older, newer mark
}

type odometer struct {
	steps, reversals int
	travel           float64
}

type mark struct {
	odometer
	x     []float64
	reach float64 // the square of the farthest that x has been from here
}

func newMotion(n, m int) motion {
	return motion{step: make([]float64, n), changed: make([]int, m), older: mark{x: make([]float64, n)}, newer: mark{x: make([]float64, n)}}
}

func (m *motion) follow(from, to *State) {
	var turn, length, size, fromOlder, fromNewer float64
	for j, x := range to.X {
		d := x - from.X[j]
		turn, length, size = turn+d*m.step[j], length+d*d, size+x*x
		a, b := x-m.older.x[j], x-m.newer.x[j]
		fromOlder, fromNewer = fromOlder+a*a, fromNewer+b*b
		m.step[j] = d
	}
	m.older.reach, m.newer.reach = max(m.older.reach, fromOlder), max(m.newer.reach, fromNewer)
	m.total.steps++
	if length > roundOff*roundOff*size {
		m.total.travel += math.Sqrt(length)
		if turn < 0 {
			m.total.reversals++
		}
	}
	for i, y := range to.Y {
		if y != from.Y[i] {
			m.changed[i] = to.Iter
		}
	}
	if to.Iter&(to.Iter-1) == 0 {
		m.older, m.newer = m.newer, m.older
		m.newer.odometer, m.newer.reach = m.total, 0
		copy(m.newer.x, to.X)
	}
}

// zigzags reports whether many recent steps turned back on the one before.
func (m *motion) zigzags() bool {
	return 3*(m.total.reversals-m.older.reversals) > m.total.steps-m.older.steps
}

// rests reports whether x has lately moved by round-off alone.
func (m *motion) rests() bool { return m.total.travel == m.older.travel }

// loops reports whether x has lately covered the same ground several times.
func (m *motion) loops() bool {
	return m.total.travel-m.older.travel > 6*math.Sqrt(m.older.reach)
}
