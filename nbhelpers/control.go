package nbhelpers

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/splm/splm/nbhelpers/internal/chart"
)

// Control ties a variable to a slider of [Play]. It starts at the variable's value.
type Control struct {
	name   string
	values []float64 // at each position; nil if that is the position itself
	last   int
	start  int
	set    func(position int)
	fault  string
}

// Slider moves *v from low to high, in at most a hundred round steps.
func Slider(name string, v *float64, low, high float64) Control {
	if ok := low < high && high-low > 1e-9*math.Abs(high) && high-low < 1e300 && high-low > 1e-300; !ok {
		return Control{name: name, fault: fmt.Sprintf("it runs from %v to %v, but needs two finite, distinct numbers, the lower first", low, high)}
	}
	step := chart.RoundStep(high-low, 100)
	values := []float64{low, high}
	for k := math.Ceil(low / step); k*step < high; k++ {
		values = append(values, max(chart.Rounded(k*step, 14), low))
	}
	return valueControl(name, v, values)
}

// LogSlider moves *v from low to high, both positive, in steps of about equal ratio.
func LogSlider(name string, v *float64, low, high float64) Control {
	if ok := 1e-150 < low && low < high && high < 1e150; !ok {
		return Control{name: name, fault: fmt.Sprintf("it runs from %v to %v, but needs two finite, positive numbers, the lower first", low, high)}
	}
	values := []float64{low, high}
	for k := range 100 {
		values = append(values, min(max(chart.Rounded(low*math.Pow(high/low, float64(k)/100), 2), low), high))
	}
	return valueControl(name, v, values)
}

// Scrubber moves *t through the whole numbers from 0 to last.
func Scrubber(name string, t *int, last int) Control {
	switch {
	case t == nil:
		return Control{name: name, fault: "its variable is nil"}
	case *t < 0 || *t > last:
		return Control{name: name, fault: fmt.Sprintf("its variable is %d, but must be from 0 to %d", *t, last)}
	}
	return Control{name: name, last: last, start: *t, set: func(position int) { *t = position }}
}

// valueControl adds the variable's own value to the stops, even one beyond their ends.
func valueControl(name string, v *float64, values []float64) Control {
	if v == nil || math.IsNaN(*v) {
		return Control{name: name, fault: "its variable is nil or NaN"}
	}
	values = slices.Compact(slices.Sorted(slices.Values(append(values, *v))))
	return Control{name: name, values: values, last: len(values) - 1, start: slices.Index(values, *v), set: func(position int) { *v = values[position] }}
}

func (c Control) label(position int) string {
	if c.values == nil {
		return strconv.Itoa(position)
	}
	return formatNumber(c.values[position], 0)
}
