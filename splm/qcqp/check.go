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
	return fmt.Errorf("%s is %v, but must be finite", field, v)
}

// inFunction places an error in function k of a model; the objective comes first.
func inFunction(k int, err error) error {
	if k == 0 {
		return fmt.Errorf("qcqp: f.%w", err)
	}
	return fmt.Errorf("qcqp: h[%d].%w", k-1, err)
}
