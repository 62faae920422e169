package splm

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
)

func firstError(errs ...error) error { return cmp.Or(errs...) }

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// nonFinite returns the index of the first NaN or infinity in v, or -1.
func nonFinite(v []float64) int {
	return slices.IndexFunc(v, func(e float64) bool { return !finite(e) })
}

// require returns an error that states the field's value and need, unless ok.
func require(ok bool, field string, value float64, need string) error {
	if ok {
		return nil
	}
	return fmt.Errorf("splm: %s is %v, but must be %s", field, value, need)
}

func checkPositive(field string, v float64) error {
	return require(v > 0 && finite(v), field, v, "positive and finite")
}

// checkLength accepts nil, which stands for a default, or n entries.
func checkLength(field string, v []float64, n int, unit string) error {
	if v != nil && len(v) != n {
		return fmt.Errorf("splm: %s has %d entries, but needs one for each of the %d %s", field, len(v), n, unit)
	}
	return nil
}

// checkVector accepts nil, or n finite entries.
func checkVector(field string, v []float64, n int, unit string) error {
	if j := nonFinite(v); j >= 0 {
		return require(false, fmt.Sprintf("%s[%d]", field, j), v[j], "finite")
	}
	return checkLength(field, v, n, unit)
}

// checkLimits accepts n intervals that each hold a number.
func checkLimits(prefix string, lower, upper []float64, nilUpper float64, n int, unit string) error {
	if err := firstError(checkLength(prefix+"Lower", lower, n, unit), checkLength(prefix+"Upper", upper, n, unit)); err != nil {
		return err
	}
	for j := range n {
		lo, hi := at(lower, j, math.Inf(-1)), at(upper, j, nilUpper)
		if holdsNumber := lo <= hi && !math.IsInf(lo, 1) && !math.IsInf(hi, -1); !holdsNumber {
			return fmt.Errorf("splm: no number lies between %[1]sLower[%[2]d] = %[3]v and %[1]sUpper[%[2]d] = %[4]v", prefix, j, lo, hi)
		}
	}
	return nil
}

// catch, when deferred, turns a panic in the caller's model, set or method
// into an error that names the line where it happened.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = panicError(fmt.Sprint(cause))
	}
}

// panicError must be called by the deferred function that recovered.
func panicError(cause string) error {
	var pcs [16]uintptr
	frames := runtime.CallersFrames(pcs[:runtime.Callers(3, pcs[:])])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") && !strings.HasPrefix(frame.Function, "gonum.org/") {
			return fmt.Errorf("splm: the code at %s:%d panicked: %s", frame.File, frame.Line, cause)
		}
	}
}
