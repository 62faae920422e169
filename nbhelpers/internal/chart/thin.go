package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

func drawable(p vg.Point) bool { return Finite(float64(p.X)) && Finite(float64(p.Y)) }

func distance(a, b vg.Point) vg.Length {
	d := a.Sub(b)
	return vg.Length(math.Sqrt(float64(d.Dot(d))))
}

// thin turns points into lines that look the same but have about budget points
// at most, on a canvas of the given width. A point that is not finite leaves a
// gap. A graph always fits; a path that doubles back may not.
func thin(points []vg.Point, width vg.Length, budget int) (lines [][]vg.Point, fits bool) {
	switch {
	case len(points) <= budget:
		return split(points), true
	case isGraph(points):
		return split(envelope(points, max(0.5, 2*width/vg.Length(budget)))), true
	}
	kept, fits := trail(points, budget)
	return split(kept), fits
}

// isGraph reports whether the points never step to the left.
func isGraph(points []vg.Point) bool {
	x := vg.Length(math.Inf(-1))
	for _, p := range points {
		if p.X < x {
			return false
		}
		if drawable(p) {
			x = p.X
		}
	}
	return true
}

var gap = vg.Point{X: vg.Length(math.NaN())}

func split(points []vg.Point) (lines [][]vg.Point) {
	start := 0
	for i := 0; i <= len(points); i++ {
		if i == len(points) || !drawable(points[i]) {
			if i > start {
				lines = append(lines, points[start:i])
			}
			start = i + 1
		}
	}
	return lines
}

// envelope keeps the ends of a graph, and the lowest and highest point of each
// column, so that every spike survives.
func envelope(points []vg.Point, column vg.Length) []vg.Point {
	kept := []vg.Point{points[0]}
	for rest := points; ; {
		first := slices.IndexFunc(rest, drawable)
		if first < 0 {
			return kept
		}
		rest = rest[first:]
		low, high, last := 0, 0, 0
		for i, p := range rest {
			if !drawable(p) {
				continue
			}
			if p.X >= rest[0].X+column {
				break
			}
			if last = i; p.Y < rest[low].Y {
				low = i
			} else if p.Y > rest[high].Y {
				high = i
			}
		}
		kept = append(kept, rest[min(low, high)], rest[max(low, high)])
		if last+1 == len(rest) {
			return append(kept, rest[last])
		}
		if rest = rest[last+1:]; !drawable(rest[0]) {
			kept = append(kept, gap)
		}
	}
}

// trail drops the steps of a path that are shorter than a cell, and those that
// join two cells already joined, as the later laps of a cycle do. It gives up
// when more than budget points remain.
func trail(points []vg.Point, budget int) (kept []vg.Point, ok bool) {
	const cell = 1
	joined := map[[4]int32]bool{}
	from, drawing := gap, false
	for i, to := range points {
		switch {
		case !drawable(to) || !drawable(from):
			drawing = false
		case distance(from, to) < 1.5*cell && i < len(points)-1:
			continue
		default:
			key := [4]int32{int32(from.X / cell), int32(from.Y / cell), int32(to.X / cell), int32(to.Y / cell)}
			if joined[key] {
				drawing = false
				break
			}
			if !drawing {
				kept = append(kept, gap, from)
			}
			if kept, joined[key], drawing = append(kept, to), true, true; len(kept) > budget {
				return nil, false
			}
		}
		from = to
	}
	return kept, true
}
