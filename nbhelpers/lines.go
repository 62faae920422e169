package nbhelpers

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/splm/splm/nbhelpers/internal/chart"
)

// Series is a named line through the points (X[i], Y[i]). A nil X counts
// 0, 1, 2, …, and a value that is not finite leaves a gap.
type Series struct {
	Name string
	X, Y []float64
	Dots bool // marks each point, and leaves out the line
}

// Lines plots series on linear axes, each labelled at its end. A series named
// x, y or z, with or without an index, takes that variable's usual style.
func Lines(xLabel, yLabel string, series ...Series) *Figure {
	return lines(xLabel, yLabel, series, false, false)
}

// LogLines is [Lines] with a logarithmic y axis. Values that are not positive
// lie on a marked floor.
func LogLines(xLabel, yLabel string, series ...Series) *Figure {
	return lines(xLabel, yLabel, series, false, true)
}

// LogLog is [LogLines] with a logarithmic x axis too. It leaves out the points
// whose X is not positive.
func LogLog(xLabel, yLabel string, series ...Series) *Figure {
	return lines(xLabel, yLabel, series, true, true)
}

func lines(xLabel, yLabel string, series []Series, logX, logY bool) *Figure {
	curves, styles := make(chart.Curves, len(series)), seriesStyles(series)
	for i, s := range series {
		if s.X == nil {
			s.X = make([]float64, len(s.Y))
			for t := range s.X {
				s.X[t] = float64(t)
			}
		}
		if len(s.X) != len(s.Y) {
			return explanation(fmt.Sprintf("No lines to draw: series %d (%s) has %d X values but %d Y values.", i+1, s.Name, len(s.X), len(s.Y)))
		}
		curves[i] = chart.Curve{Label: s.Name, Style: chart.Line(styles[i]), X: slices.Clone(s.X), Y: slices.Clone(s.Y), Dots: s.Dots}
		for t, x := range s.X {
			if logX && x <= 0 {
				curves[i].X[t] = math.NaN()
			}
		}
	}
	xs, ys := extents(curves)
	if !ys.Filled {
		return explanation("No lines to draw: the series hold no finite point" + map[bool]string{true: " whose X is positive"}[logX] + ".")
	}
	p := chart.New(xLabel, yLabel)
	kind, pad := "Plot", ys.Max/25-ys.Min/25
	chart.Linear(&p.X, xs.Min, xs.Max)
	chart.Linear(&p.Y, ys.Min-pad, ys.Max+pad)
	if logX {
		chart.LogRange(&p.X, xs.Min/1.1, xs.Max*1.1)
	}
	if logY {
		kind = "Log plot"
		chart.Log(p, curves, leastPositive(curves))
	}
	p.Add(chart.Grid{}, curves)
	return newFigure(p, "", fmt.Sprintf("%s of %s against %s. %s", kind, yLabel, xLabel, describe(curves)))
}

// leastPositive returns 1 if there is no such value.
func leastPositive(curves []chart.Curve) float64 {
	var positive chart.Span
	for _, c := range curves {
		positive.Add(slices.DeleteFunc(slices.Clone(c.Y), func(v float64) bool { return v <= 0 })...)
	}
	return cmp.Or(positive.Min, 1)
}

// usualStyle returns the style of x, y or z, with or without an index.
func usualStyle(name string) (style int, ok bool) {
	style, ok = map[string]int{"x": chart.StyleX, "y": chart.StyleY, "z": chart.StyleZ}[strings.TrimRight(name, "[]0123456789₀₁₂₃₄₅₆₇₈₉")]
	return style, ok
}

// seriesStyles gives each series a style of its own.
func seriesStyles(series []Series) []int {
	styles := slices.Repeat([]int{-1}, len(series))
	for i, s := range series {
		if style, ok := usualStyle(s.Name); ok && !slices.Contains(styles, style) {
			styles[i] = style
		}
	}
	next := 0
	for i := range styles {
		for ; styles[i] < 0; next++ {
			if !slices.Contains(styles, next) {
				styles[i] = next
			}
		}
	}
	return styles
}

// extents returns the ranges of the points that can be drawn.
func extents(curves []chart.Curve) (xs, ys chart.Span) {
	for _, c := range curves {
		for i, x := range c.X {
			if chart.Finite(x) && chart.Finite(c.Y[i]) {
				xs.Add(x)
				ys.Add(c.Y[i])
			}
		}
	}
	return xs, ys
}

// describe says where each curve begins and ends, for alt text.
func describe(curves []chart.Curve) string {
	var parts []string
	for _, c := range curves {
		if len(c.Y) > 0 {
			parts = append(parts, strings.TrimSpace(fmt.Sprintf("%s goes from %s to %s", c.Label, formatNumber(c.Y[0], 3), formatNumber(c.Y[len(c.Y)-1], 3))))
		}
	}
	return strings.Join(parts, "; ") + "."
}
