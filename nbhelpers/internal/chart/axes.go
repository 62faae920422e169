package chart

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"
)

// huge keeps the width of an axis finite.
const huge = 1e300

// Finite reports whether v can be drawn.
func Finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// Span is the range of the finite values that it was given.
type Span struct {
	Min, Max float64
	Filled   bool
}

// Add widens the span to hold the finite ones among values.
func (s *Span) Add(values ...float64) {
	for _, v := range values {
		switch {
		case !Finite(v):
		case s.Filled:
			s.Min, s.Max = min(s.Min, v), max(s.Max, v)
		default:
			*s = Span{v, v, true}
		}
	}
}

// Linear sets an axis to run from low to high, widened if they are too close.
func Linear(axis *plot.Axis, low, high float64) {
	low, high = min(max(low, -huge), huge), min(max(high, -huge), huge)
	if high-low <= max(1e-12*math.Abs(high), 1/huge) {
		half := math.Abs(high) / 10
		if half < 1/huge {
			half = 1
		}
		low, high = low-half, high+half
	}
	axis.Min, axis.Max, axis.Tick.Marker = low, high, roundTicks{1 / huge}
}

// Counting sets an axis to run from 0 to high, with whole numbers as ticks.
func Counting(axis *plot.Axis, high float64) {
	axis.Min, axis.Max, axis.Tick.Marker = 0, max(high, 1), roundTicks{1}
}

// RoundStep returns the least of 1, 2 or 5 times a power of ten that cuts width
// into no more than the given number of parts.
func RoundStep(width, parts float64) float64 {
	step := math.Pow(10, math.Floor(math.Log10(max(width, 1/huge)/parts)))
	for _, factor := range []float64{2, 2.5, 2} {
		if width/step > parts {
			step *= factor
		}
	}
	return step
}

// Rounded returns v to a number of significant digits.
func Rounded(v float64, digits int) float64 {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return v
}

type roundTicks struct{ leastStep float64 }

func (t roundTicks) Ticks(low, high float64) []plot.Tick {
	step := max(RoundStep(high-low, 7), t.leastStep)
	var ticks []plot.Tick
	for k := range 9 {
		// Keeping 14 digits removes the round-off of the multiplication.
		v := Rounded((math.Ceil(low/step)+float64(k))*step, 14)
		if v <= high {
			ticks = append(ticks, plot.Tick{Value: v, Label: tickLabel(v, step)})
		}
	}
	return ticks
}

func tickLabel(v, step float64) string {
	switch {
	case v == 0:
		return "0"
	case step < 1e-4 || math.Abs(v) >= 1e8:
		return minus(strconv.FormatFloat(v, 'g', -1, 64))
	case step >= 1:
		return Count(int(v))
	}
	return minus(strconv.FormatFloat(v, 'f', -1, 64))
}

// Log makes the y axis logarithmic, in whole powers of ten that hold keep and
// the values of curves. Zeros, and values far below keep, are drawn on a floor,
// whose tick says so. A curve that ends in a cross may leave by the top.
func Log(p *plot.Plot, curves []Curve, keep float64) {
	const decadesBelowKeep, decadesAboveStart = 3, 9
	keep = min(max(keep, 1e-290), huge)
	cut := keep / math.Pow10(decadesBelowKeep)
	span, floorLabel := Span{keep, keep, true}, ""
	starts := span
	for _, c := range curves {
		starts.Add(c.Y[:min(1, len(c.Y))]...)
	}
	for _, c := range curves {
		ceiling := huge
		if c.End == (Cross{}) {
			ceiling = min(huge, starts.Max*math.Pow10(decadesAboveStart))
		}
		for _, v := range c.Y {
			switch {
			case v >= cut:
				span.Add(min(v, ceiling))
			case v > 0:
				span.Add(cut * 10)
				floorLabel = "≤ "
			case v == 0 && floorLabel == "":
				floorLabel = "0"
			case v < 0 && floorLabel != "≤ ":
				floorLabel = "≤ 0"
			}
		}
	}
	// The nudges keep a line off the frame, and round-off from adding a decade.
	low, high := int(math.Floor(math.Log10(span.Min)-0.01)), int(math.Ceil(math.Log10(span.Max)+0.01))
	switch floorLabel {
	case "0", "≤ 0":
		low--
	case "≤ ":
		floorLabel += power(low)
	}
	p.Y.Min, p.Y.Max = math.Pow10(low), math.Pow10(high)
	p.Y.Scale, p.Y.Tick.Marker = flooredLog{}, decadeTicks{p.Y.Min, floorLabel}
}

// LogRange makes an axis logarithmic from low to high, both positive.
func LogRange(axis *plot.Axis, low, high float64) {
	axis.Min, axis.Max = max(low, 1/huge), min(high, huge)
	axis.Scale, axis.Tick.Marker = flooredLog{}, decadeTicks{}
	if axis.Tick.Label.YAlign == draw.YTop {
		axis.Tick.Label.YAlign -= 0.25 // The exponents would touch the ticks.
	}
	switch {
	case high < 6*low:
		axis.Tick.Marker = roundTicks{1 / huge}
	case high < 100*low:
		axis.Tick.Marker = plot.TickerFunc(oneTwoFive)
	}
}

func oneTwoFive(low, high float64) (ticks []plot.Tick) {
	first := int(math.Floor(math.Log10(max(low, 1/huge))))
	for k := range 9 {
		v, _ := strconv.ParseFloat("125"[k%3:k%3+1]+"e"+strconv.Itoa(first+k/3), 64)
		if low <= v && v <= high {
			ticks = append(ticks, plot.Tick{Value: v, Label: tickLabel(v, v)})
		}
	}
	return ticks
}

// flooredLog is a log scale that puts whatever is too small at the bottom.
type flooredLog struct{}

func (flooredLog) Normalize(low, high, v float64) float64 {
	low = max(low, 1/huge)
	return (math.Log(max(v, low)) - math.Log(low)) / (math.Log(high) - math.Log(low))
}

type decadeTicks struct {
	floor      float64
	floorLabel string // empty when nothing lies on the floor
}

func (t decadeTicks) Ticks(low, high float64) []plot.Tick {
	first := int(math.Ceil(math.Log10(max(low, 1/huge)) - 1e-9))
	last := int(math.Floor(math.Log10(min(max(high, 1/huge), 10*huge)) + 1e-9))
	every := int(max(RoundStep(float64(last-first), 9), 1))
	var ticks []plot.Tick
	if t.floorLabel != "" && low == t.floor {
		ticks = append(ticks, plot.Tick{Value: low, Label: t.floorLabel})
		first += every
	}
	for e := first; e <= last; e++ {
		if e%every == 0 {
			ticks = append(ticks, plot.Tick{Value: math.Pow10(e), Label: power(e)})
		}
	}
	return ticks
}

// Grid draws a faint horizontal line at each tick of the y axis.
type Grid struct{}

// Plot implements plot.Plotter.
func (Grid) Plot(c draw.Canvas, p *plot.Plot) {
	for _, tick := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		if y := c.Y(p.Y.Norm(tick.Value)); c.ContainsY(y) {
			c.StrokeLine2(draw.LineStyle{Color: Faint, Width: 0.5}, c.Min.X, y, c.Max.X, y)
		}
	}
}
