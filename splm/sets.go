package splm

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Set is a closed convex set, known by its Euclidean projection.
type Set interface {
	// Project overwrites x with the nearest point of the set. It may assume
	// what [Problem.Validate] checks, such as the length of x.
	Project(x []float64)
}

// knownSet is a set of this package.
type knownSet interface {
	check(field string, n int) error
	// tangent projects d on the tangent cone at x, a point of the set.
	tangent(d, x []float64)
}

// asKnown goes by the exact type: a user's set that embeds one of ours has its
// methods too, but is another set.
func asKnown(s Set) (knownSet, bool) {
	switch s.(type) {
	case Box, *Box, Ball, *Ball, HalfSpace, *HalfSpace, Simplex, *Simplex, Product, *Product:
		return s.(knownSet), true
	}
	return nil, false
}

func checkSet(field string, s Set, n int) error {
	if f, ok := s.(SetFunc); ok && f == nil {
		return fmt.Errorf("splm: %s is a nil SetFunc", field)
	}
	if known, ok := asKnown(s); ok {
		return known.check(field, n)
	}
	return nil
}

// roundOff is the relative distance within which a point counts as lying on a
// curved or slanted boundary, which a projection cannot hit exactly.
const roundOff = 1e-14

// epsilon is the relative spacing of float64 numbers.
const epsilon = 0x1p-52

// SetFunc makes a [Set] of a function that projects x in place.
type SetFunc func(x []float64)

// Project implements [Set].
func (f SetFunc) Project(x []float64) { f(x) }

// Box is the set Lower ≤ x ≤ Upper. Entries may be infinite, and a nil side
// is unbounded.
type Box struct{ Lower, Upper []float64 }

// Cube returns the box in which each of n variables lies in [lower, upper].
func Cube(n int, lower, upper float64) Box {
	n = max(n, 0) // Validate reports the wrong size.
	return Box{slices.Repeat([]float64{lower}, n), slices.Repeat([]float64{upper}, n)}
}

// Project implements [Set].
func (b Box) Project(x []float64) {
	for j, lower := range b.Lower {
		x[j] = max(x[j], lower)
	}
	for j, upper := range b.Upper {
		x[j] = min(x[j], upper)
	}
}

func (b Box) tangent(d, x []float64) {
	for j := range d {
		if d[j] < 0 && x[j] <= at(b.Lower, j, math.Inf(-1)) || d[j] > 0 && x[j] >= at(b.Upper, j, math.Inf(1)) {
			d[j] = 0
		}
	}
}

func (b Box) check(field string, n int) error {
	return checkLimits(field+".", b.Lower, b.Upper, math.Inf(1), n, "variables")
}

// Ball is the set ‖x − Center‖ ≤ Radius. A nil Center is the origin.
type Ball struct {
	Center []float64
	Radius float64
}

func (b Ball) distance(x []float64) float64 {
	if b.Center == nil {
		return floats.Norm(x, 2)
	}
	return floats.Distance(x, b.Center, 2)
}

// Project implements [Set].
func (b Ball) Project(x []float64) {
	if r := b.distance(x); r > b.Radius {
		for j := range x {
			center := at(b.Center, j, 0)
			x[j] = center + (x[j]-center)/r*b.Radius
		}
	}
}

func (b Ball) tangent(d, x []float64) {
	r := b.distance(x)
	if r == 0 || r < b.Radius*(1-roundOff)-epsilon*floats.Norm(x, 2) {
		return
	}
	var outward float64
	for j := range x {
		outward += d[j] * (x[j] - at(b.Center, j, 0)) / r
	}
	for j := range x {
		d[j] -= max(outward, 0) * (x[j] - at(b.Center, j, 0)) / r
	}
}

func (b Ball) check(field string, n int) error {
	return firstError(checkVector(field+".Center", b.Center, n, "variables"), checkPositive(field+".Radius", b.Radius))
}

// HalfSpace is the set ⟨Normal, x⟩ ≤ Offset.
type HalfSpace struct {
	Normal []float64
	Offset float64
}

// excess returns ⟨Normal, x⟩ − Offset and the round-off that it may carry.
func (h HalfSpace) excess(x []float64) (excess, noise float64) {
	for j, a := range h.Normal {
		excess += a * x[j]
		noise += roundOff * math.Abs(a*x[j])
	}
	return excess - h.Offset, noise + 1e-300
}

// retreat lowers ⟨Normal, x⟩ by amount along the shortest way.
func (h HalfSpace) retreat(x []float64, amount float64) {
	floats.AddScaled(x, -amount/floats.Dot(h.Normal, h.Normal), h.Normal)
}

// Project implements [Set].
func (h HalfSpace) Project(x []float64) {
	excess, _ := h.excess(x)
	if excess <= 0 {
		return
	}
	// Each pass leaves the round-off of the point before it, which is large
	// beside a result near zero. Forty passes span all of float64.
	for range 40 {
		h.retreat(x, excess)
		var noise float64
		if excess, noise = h.excess(x); math.Abs(excess) <= noise {
			return
		}
	}
}

func (h HalfSpace) tangent(d, x []float64) {
	if excess, noise := h.excess(x); excess >= -noise {
		h.retreat(d, max(floats.Dot(h.Normal, d), 0))
	}
}

func (h HalfSpace) check(field string, n int) error {
	return firstError(
		checkVector(field+".Normal", h.Normal, n, "variables"),
		checkPositive("the squared length of "+field+".Normal", floats.Dot(h.Normal, h.Normal)),
		require(finite(h.Offset), field+".Offset", h.Offset, "finite"),
	)
}

// Simplex is the set x ≥ 0, Σ xⱼ = Sum. Simplex{Sum: 1} holds probabilities.
type Simplex struct{ Sum float64 }

// Project implements [Set].
func (s Simplex) Project(x []float64) {
	// A shift changes nothing, and keeps large entries from swallowing Sum.
	floats.AddConst(-floats.Max(x), x)
	shiftAndClip(x, s.Sum, nil)
}

func (s Simplex) tangent(d, x []float64) { shiftAndClip(d, 0, x) }

// shiftAndClip lowers all of v by one amount and clips it at zero, so that it
// adds up to sum. Entries where free is positive are not clipped. This is
// Michelot's method: it is exact, and needs neither sorting nor storage.
func shiftAndClip(v []float64, sum float64, free []float64) {
	shift := math.Inf(-1)
	for previous := len(v) + 1; ; {
		total, count := 0.0, 0
		for j, e := range v {
			if e > shift || at(free, j, 0) > 0 {
				total += e
				count++
			}
		}
		if count == 0 || count >= previous {
			break
		}
		shift, previous = (total-sum)/float64(count), count
	}
	for j := range v {
		if v[j] -= shift; at(free, j, 0) <= 0 {
			v[j] = max(v[j], 0)
		}
	}
}

func (s Simplex) check(field string, _ int) error { return checkPositive(field+".Sum", s.Sum) }
