package theory

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/splm/splm/splm"
)

// Estimate returns estimates of the constants of any problem with a bounded X.
// They are the extremes that it meets on climbs from a fixed sample of points in
// X, so they err on the unsafe side, and prove nothing. Only Delta0 is exact, at
// the Slater point that it returns. Convexity of h is assumed, and Sigma is left at 0.
func Estimate(p *splm.Problem) (k Constants, err error) {
	defer catch(&err)
	if err := checkProblem(p); err != nil {
		return k, err
	}
	n, m := p.Model.Dims()
	e, err := enclose(p.X, n)
	if err != nil {
		return k, err
	}
	s := sampler{set: p.X, oracle: p.Model.NewOracle(), enclosure: e, rng: rand.New(rand.NewPCG(1, 0)), y: make([]float64, m)}
	for s.index = -1; s.index < m; s.index++ {
		found := s.survey()
		switch {
		case s.fault != nil:
			return Constants{}, s.fault
		case s.index < 0:
			k = Constants{Basis: Estimated, M: m, Lf: found.lipschitz, GradF: found.steepest, FLow: found.low}
		default:
			k.addConstraint(found)
		}
	}
	return k.complete(p, e)
}

// sampler explores one function: h[index], or f when index is −1.
type sampler struct {
	set    splm.Set
	oracle splm.Oracle
	enclosure
	rng   *rand.Rand
	index int
	y     []float64
	found extremes
	fault error
}

func (s *sampler) survey() extremes {
	const starts, steps = 64, 12
	s.found = extremes{low: math.Inf(1), high: math.Inf(-1)}
	for start := range starts {
		x := s.draw(start%2 == 0)
		gradient := s.visit(x)
		// The power method turns a direction towards that of the greatest curvature.
		direction := floats.SubTo(make([]float64, len(x)), s.draw(false), x)
		for range steps {
			near := s.stepFrom(x, 1e-4*s.radius, direction)
			if apart := floats.Distance(near, x, 2); apart > 1e-6*s.radius {
				floats.SubTo(direction, s.visit(near), gradient)
				s.found.lipschitz = max(s.found.lipschitz, floats.Norm(direction, 2)/apart)
			} else {
				floats.Scale(-1, direction) // A wall of X is in the way.
			}
		}
		// Steps that halve find the hollows, and long ones the corners.
		length := float64(start/2%2*4-2) * s.radius
		for range steps {
			x = s.stepFrom(x, length, gradient)
			gradient, length = s.visit(x), length/1.5
		}
	}
	return s.found
}

// draw returns a random point of X; far asks for one on its edge.
func (s *sampler) draw(far bool) []float64 {
	x := slices.Clone(s.center)
	for j := range x {
		u := 2*s.rng.Float64() - 1
		if far {
			u *= 100
		}
		x[j] += u * s.half[j]
	}
	s.set.Project(x)
	return x
}

func (s *sampler) stepFrom(x []float64, length float64, direction []float64) []float64 {
	next := slices.Clone(x)
	if scale := length / floats.Norm(direction, 2); finite(scale) {
		floats.AddScaled(next, scale, direction)
		s.set.Project(next)
	}
	return next
}

// visit records the function at x, and returns its gradient.
func (s *sampler) visit(x []float64) []float64 {
	gradient := make([]float64, len(x))
	clear(s.y)
	s.oracle.Move(x)
	name, value, weight := "f", 0.0, 0.0
	if s.index < 0 {
		value, weight = s.oracle.F(), 1
	} else {
		name, value, s.y[s.index] = fmt.Sprintf("h[%d]", s.index), s.oracle.H()[s.index], 1
	}
	s.oracle.Grad(gradient, weight, s.y)
	steepness := floats.Norm(gradient, 2)
	if !finite(value+steepness) && s.fault == nil {
		s.fault = fmt.Errorf("theory: %s or its gradient is not finite at x = %.4g, but must be smooth on all of X", name, x[:min(len(x), 6)])
	}
	s.found.low, s.found.high, s.found.steepest = min(s.found.low, value), max(s.found.high, value), max(s.found.steepest, steepness)
	return gradient
}
