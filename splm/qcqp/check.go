package qcqp

import (
	"fmt"
	"math"
)

// maxEntries bounds the storage of a model, at 8 GiB, so that an absurd size
// is an error and not the end of the program.
const maxEntries = 1 << 30

func checkDenseSize(n, m int) error {
	if entries := float64(n) * float64(n) * (float64(m) + 1); entries > maxEntries {
		return fmt.Errorf("qcqp: N = %d variables and M = %d constraints need %.3g dense entries, above the limit of %d; use NewSparse", n, m, entries, maxEntries)
	}
	return nil
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func notFinite(field string, v float64) error {
	return fmt.Errorf("qcqp: %s is %v, but must be finite", field, v)
}

// nameOf names function k of a model in errors; the objective comes first.
func nameOf(k int) string {
	if k == 0 {
		return "f"
	}
	return fmt.Sprintf("h[%d]", k-1)
}

func checkVariables(n int) error {
	if n < 1 {
		return fmt.Errorf("qcqp: n is %d, but must be the number of variables", n)
	}
	return nil
}
