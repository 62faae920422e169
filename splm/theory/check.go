package theory

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/splm/splm/splm"
)

// epsilon is the relative spacing of float64 numbers.
const epsilon = 0x1p-52

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// require returns an error that states the field's value and need, unless ok.
func require(ok bool, field string, value float64, need string) error {
	if ok {
		return nil
	}
	return fmt.Errorf("theory: %s is %v, but must be %s", field, value, need)
}

func checkPositive(field string, v float64) error {
	return require(v > 0 && finite(v), field, v, "positive and finite")
}

func checkVector(field string, v []float64, n int) error {
	if len(v) != n {
		return fmt.Errorf("theory: %s has %d entries, but needs %d", field, len(v), n)
	}
	for j, e := range v {
		if !finite(e) {
			return require(false, fmt.Sprintf("%s[%d]", field, j), e, "finite")
		}
	}
	return nil
}

// checkProblem accepts the paper's form: at least one constraint, and all h ≤ 0.
func checkProblem(p *splm.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	_, m := p.Model.Dims()
	if m == 0 {
		return errors.New("theory: the problem has no constraint h, and the paper's analysis needs one")
	}
	for i := range m {
		if lower, upper := p.Limits(i); !math.IsInf(lower, -1) || upper != 0 {
			return fmt.Errorf("theory: Lower and Upper ask for %v <= h[%d] <= %v, but the paper covers only h(x) <= 0", lower, i, upper)
		}
	}
	return nil
}

// checkParameters accepts what Algorithm 1 accepts.
func checkParameters(a splm.Algorithm1) error {
	return cmp.Or(
		checkP(a.P), checkPositive("C", a.C), checkPositive("Alpha", a.Alpha),
		require(a.Beta > 0 && a.Beta <= 1, "Beta", a.Beta, "above 0 and at most 1"),
		require(a.B > 0, "B", a.B, "positive"),
	)
}

func checkP(p float64) error { return require(p >= 0 && finite(p), "P", p, "finite and not negative") }

// catch, when deferred, turns a panic in the caller's model or set into an error.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("theory: the problem's Model or X panicked: %v", cause)
	}
}
