package theory

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Inequality is one claim of the paper at one step.
type Inequality struct {
	Measured float64 // what happened
	Bound    float64 // what the paper guarantees
	Slack    float64 // by how much Measured is on the promised side of Bound
	Error    float64 // bounds the error of Slack
}

// Holds reports whether the claim is true, as far as the accuracy can tell.
func (q Inequality) Holds() bool { return q.Slack >= -q.Error }

// inexact is a number with a bound on its error.
type inexact struct{ value, err float64 }

func atLeast(measured, bound inexact) Inequality {
	return Inequality{measured.value, bound.value, measured.value - bound.value, measured.err + bound.err}
}

func atMost(measured, bound inexact) Inequality {
	q := atLeast(measured, bound)
	q.Slack = -q.Slack
	return q
}

func sum(terms ...inexact) (total inexact) {
	for _, t := range terms {
		total = inexact{total.value + t.value, total.err + t.err}
	}
	return total
}

// times takes an infinite factor to mean that there is no bound, even on a zero.
func (v inexact) times(factor float64) inexact {
	if !finite(factor) {
		return inexact{factor, 0}
	}
	return inexact{factor * v.value, math.Abs(factor) * v.err}
}

func (v inexact) squared() inexact {
	return inexact{v.value * v.value, v.err * (2*math.Abs(v.value) + v.err)}
}

// distance is ‖a − b‖, where a and b together err by err, beyond their rounding.
func distance(a, b []float64, err float64) inexact {
	return inexact{floats.Distance(a, b, 2), err + epsilon*(floats.Norm(a, 2)+floats.Norm(b, 2))}
}

// along is ⟨v, to − from⟩, where v errs by err.
func along(v, from, to []float64, err float64) (product inexact) {
	for j := range v {
		product.value += v[j] * (to[j] - from[j])
	}
	way := distance(to, from, 0)
	product.err = err*way.value + floats.Norm(v, 2)*way.err
	return product
}
