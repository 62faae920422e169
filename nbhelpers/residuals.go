package nbhelpers

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot/vg/draw"

	"github.com/splm/splm/nbhelpers/internal/chart"
	"github.com/splm/splm/splm"
)

// Residuals plots convergence on a log axis, with the tolerance as a rule. For
// one run it draws the three residuals against iterations. For several it draws
// the gap of each, the largest of the three, against gradient evaluations.
// Zeros lie on a marked floor, and a run that diverged ends in a cross.
func Residuals(results ...*splm.Result) *Figure {
	if problem := checkResults(results); problem != "" {
		return explanation("No residuals to draw: " + problem)
	}
	var curves []chart.Curve
	xLabel, yLabel := "gradient evaluations", "gap (largest residual)"
	if len(results) == 1 {
		xLabel, yLabel, curves = "iteration", "residual", residualCurves(results[0])
	} else {
		for i, name := range names(results) {
			curves = append(curves, historyCurve(results[i], name, i, func(r splm.Record) (int, float64) { return r.Gradients, r.Gap() }))
		}
	}
	extent, values := extents(curves)
	if !values.Filled {
		return explanation("No residuals to draw: the history is empty, or holds no finite number.")
	}

	p := chart.New(xLabel, yLabel)
	chart.Counting(&p.X, extent.Max)
	tols := tolerances(results)
	rules := make(chart.Curves, len(tols))
	for i, tol := range tols {
		rules[i] = chart.Curve{
			Label: "tolerance " + formatNumber(tol, 0), Style: draw.LineStyle{Color: chart.Muted, Width: 0.7},
			X: []float64{0, p.X.Max}, Y: []float64{tol, tol},
		}
	}
	curves = append(rules, curves...)
	chart.Log(p, curves, append(tols, splm.DefaultTol)[0])
	p.Add(chart.Grid{}, chart.Curves(curves))
	return newFigure(p, outcomes(results), fmt.Sprintf("Log plot of %s against %s. %s", yLabel, xLabel, describe(curves[len(rules):])))
}

func residualCurves(res *splm.Result) []chart.Curve {
	return []chart.Curve{
		historyCurve(res, "stationarity", 0, func(r splm.Record) (int, float64) { return r.Iter, r.Stationarity }),
		historyCurve(res, "feasibility", 1, func(r splm.Record) (int, float64) { return r.Iter, r.Feasibility }),
		historyCurve(res, "complementarity", 2, func(r splm.Record) (int, float64) { return r.Iter, r.Complementarity }),
	}
}

func historyCurve(res *splm.Result, label string, style int, pick func(splm.Record) (int, float64)) chart.Curve {
	c := chart.Curve{Label: label, Style: chart.Line(style), X: make([]float64, len(res.History)), Y: make([]float64, len(res.History))}
	for i, r := range res.History {
		x, y := pick(r)
		c.X[i], c.Y[i] = float64(x), y
	}
	if res.Status == splm.Diverged {
		c.End = chart.Cross{}
	}
	return c
}

// tolerances returns the distinct tolerances, the tightest first.
func tolerances(results []*splm.Result) (tols []float64) {
	for _, res := range results {
		if res.Tol > 0 && chart.Finite(res.Tol) {
			tols = append(tols, res.Tol)
		}
	}
	slices.Sort(tols)
	return slices.Compact(tols)
}
