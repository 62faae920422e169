package theory

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/splm/splm/splm"
)

// saddle solves the convex problem
//
//	min over x in X, max over y in prices, of  w·f(x) + ⟨y, h(x)⟩ + p/2 ‖x − z‖²
//
// from gradients and projections alone. It never compares values of f, which
// would cost half the digits, and never evaluates outside X.
type saddle struct {
	set      splm.Set
	oracle   splm.Oracle
	diameter float64
	w, p     float64
	z        []float64
	prices   splm.Set

	resolution                        float64 // the least move of x that the last minimise could see
	pushed                            []float64
	from, previous, next, g, gNext, u []float64
}

func newSaddle(p *splm.Problem, diameter float64) *saddle {
	n, m := p.Model.Dims()
	s := &saddle{set: p.X, oracle: p.Model.NewOracle(), diameter: diameter, pushed: make([]float64, m)}
	for _, v := range []*[]float64{&s.from, &s.previous, &s.next, &s.g, &s.gNext, &s.u} {
		*v = make([]float64, n)
	}
	return s
}

// gradient stores the gradient in x at the prices Π(y + ρ·h(x)), which it leaves
// in s.pushed. With ρ = 0 they are y itself.
func (s *saddle) gradient(dst, x, y []float64, rho float64) {
	s.oracle.Move(x)
	s.prices.Project(floats.AddScaledTo(s.pushed, y, rho, s.oracle.H()))
	s.oracle.Grad(dst, s.w, s.pushed)
	for j := range dst {
		dst[j] += s.p * (x[j] - s.z[j])
	}
}

// steepness returns the length of w∇f + Σ yᵢ∇hᵢ at the oracle's point.
func (s *saddle) steepness(w float64, y []float64) float64 {
	s.oracle.Grad(s.u, w, y)
	return floats.Norm(s.u, 2)
}

// minimise moves x to the minimum at the prices of gradient, by accelerated
// projected gradient steps with restarts (O'Donoghue and Candès). It returns the
// length of a subgradient at x, round-off included, with the oracle at x.
func (s *saddle) minimise(x, y []float64, rho float64) (residual float64) {
	const mostSteps = 200_000
	copy(s.from, x)
	copy(s.previous, x)
	s.gradient(s.g, x, y, rho)
	forces := s.steepness(0, s.pushed) + floats.Norm(s.g, 2) // They cancel in the gradient.
	curvature := max(s.p, forces/s.diameter, 1e-300)
	residual = math.Inf(1)
	var noise float64
	for step, best, momentum := 0, 0, 0.0; step < mostSteps; step++ {
		noise = 4 * epsilon * (forces + curvature*(floats.Norm(s.from, 2)+floats.Norm(s.z, 2)))
		s.set.Project(floats.AddScaledTo(s.next, s.from, -1/curvature, s.g))
		s.gradient(s.gNext, s.next, y, rho)
		change := floats.Distance(s.gNext, s.g, 2)
		if !finite(change) {
			return math.NaN()
		}
		if change > curvature*floats.Distance(s.next, s.from, 2)+noise {
			curvature *= 2
			continue
		}
		var uphill float64
		for j, next := range s.next {
			// What the projection took away is normal to X.
			s.u[j] = s.gNext[j] - s.g[j] + curvature*(s.from[j]-next)
			uphill += (s.from[j] - next) * (next - s.previous[j])
		}
		if length := floats.Norm(s.u, 2); length < residual {
			residual, best = length, step
			copy(x, s.next)
		}
		if stalled := residual < 1e6*noise && step > 2*best+50; residual <= noise || stalled {
			break
		}
		if momentum++; uphill > 0 {
			momentum = 0
		}
		for j, next := range s.next {
			s.from[j], s.previous[j] = next+momentum/(momentum+3)*(next-s.previous[j]), next
		}
		s.set.Project(s.from)
		s.gradient(s.g, s.from, y, rho)
		curvature *= 0.97
	}
	s.resolution = (residual + noise) / curvature
	s.gradient(s.g, x, y, rho)
	return residual + noise
}

// solve moves x and y to a saddle point by the method of multipliers, starting
// with the dual step rho. It returns minimise's residual at the final y.
func (s *saddle) solve(x, y []float64, rho float64) (residual float64) {
	const mostRounds = 100
	before := math.Inf(1)
	for range mostRounds {
		residual = s.minimise(x, y, rho)
		violation := floats.Distance(s.pushed, y, 2) / rho
		noise := epsilon * floats.Norm(s.pushed, 2) / rho // of y, and then of each h that moved it
		for i := range y {
			if y[i] != s.pushed[i] {
				noise += s.resolution * s.steepness(0, unit(len(y), i))
			}
		}
		copy(y, s.pushed)
		slow := violation > before/10
		if !finite(residual) || violation <= noise || slow && violation <= 100*noise {
			break
		}
		if before = violation; slow {
			rho *= 5
		}
	}
	return residual
}
