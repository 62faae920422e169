package theory

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/splm/splm/splm"
)

// enclosure is a box and a ball about one centre, each of which holds X.
type enclosure struct {
	center, half []float64
	radius       float64
	balls        int  // the factors of X that are balls, each ½‖x − o‖² ≤ ½R² with Lg = 1
	probed       bool // X is the user's own set, so the enclosure is an estimate
}

func enclose(x splm.Set, n int) (enclosure, error) {
	e := encloseSet(x, n)
	if j := slices.IndexFunc(e.half, func(w float64) bool { return !finite(w) }); j >= 0 {
		return e, fmt.Errorf("theory: X does not bound x[%d], but the paper's analysis needs a bounded X, such as a splm.Cube", j)
	}
	return e, checkPositive("the diameter of X", 2*e.radius)
}

func encloseSet(x splm.Set, n int) enclosure {
	switch x := byValue(x).(type) {
	case nil, splm.HalfSpace:
		return encloseBox(splm.Box{}, n)
	case splm.Box:
		return encloseBox(x, n)
	case splm.Simplex:
		return encloseBox(splm.Cube(n, 0, x.Sum), n)
	case splm.Ball:
		e := enclosure{center: make([]float64, n), half: slices.Repeat([]float64{x.Radius}, n), radius: x.Radius, balls: 1}
		copy(e.center, x.Center)
		return e
	case splm.Product:
		var e enclosure
		for _, block := range x {
			part := encloseSet(block.Set, block.N)
			e = enclosure{
				append(e.center, part.center...), append(e.half, part.half...),
				math.Hypot(e.radius, part.radius), e.balls + part.balls, e.probed || part.probed,
			}
		}
		return e
	}
	return probe(x, n)
}

// byValue returns the set that a pointer to one of splm's sets stands for.
func byValue(x splm.Set) splm.Set {
	switch x := x.(type) {
	case *splm.Box:
		return *x
	case *splm.Ball:
		return *x
	case *splm.HalfSpace:
		return *x
	case *splm.Simplex:
		return *x
	case *splm.Product:
		return *x
	}
	return x
}

func encloseBox(b splm.Box, n int) enclosure {
	e := enclosure{center: make([]float64, n), half: slices.Repeat([]float64{math.Inf(1)}, n)}
	for j := range min(len(b.Lower), len(b.Upper)) {
		e.center[j], e.half[j] = b.Lower[j]/2+b.Upper[j]/2, b.Upper[j]/2-b.Lower[j]/2
	}
	e.radius = floats.Norm(e.half, 2)
	return e
}

// probe finds the extent of a set by projecting far points on it.
func probe(x splm.Set, n int) enclosure {
	const far = 1e12
	point := make([]float64, n)
	reach := func(j int, side float64) float64 {
		clear(point)
		point[j] = side * far
		if x.Project(point); math.Abs(point[j]) > far/1e3 {
			return side * math.Inf(1)
		}
		return point[j]
	}
	box := splm.Cube(n, 0, 0)
	for j := range n {
		box.Lower[j], box.Upper[j] = reach(j, -1), reach(j, 1)
	}
	e := encloseBox(box, n)
	e.probed = true
	return e
}

// drop returns the most by which the linear function with this gradient can
// fall, or rise, from the centre.
func (e enclosure) drop(gradient []float64) float64 {
	var inBox float64
	for j, g := range gradient {
		inBox += math.Abs(g) * e.half[j]
	}
	return min(inBox, floats.Norm(gradient, 2)*e.radius)
}
