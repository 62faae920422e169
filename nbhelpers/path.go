package nbhelpers

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/splm/splm/nbhelpers/internal/chart"
	"github.com/splm/splm/splm"
)

// Path draws a problem in two variables on equal scales: contours of f, the
// edge of X, the feasible region, and the way that each run took. One run shows
// x and z; several show x alone. Solve with splm.Settings{Path: true} to keep
// the way. With no results it draws just the problem.
func Path(prob *splm.Problem, results ...*splm.Result) (fig *Figure) {
	if problem := checkPath(prob, results); problem != "" {
		return explanation("No picture: " + problem)
	}
	defer func() {
		if cause := recover(); cause != nil {
			fig = explanation(fmt.Sprintf("No picture: the problem's functions panicked in the area to be drawn: %v", cause))
		}
	}()
	p := chart.New("x₁", "x₂")
	var labels []string
	key := func(label string, icon plot.Thumbnailer) {
		labels = append(labels, chart.Shorten(label))
		p.Legend.Add(chart.Shorten(label), icon)
	}

	curves := pathCurves(results, key)
	window := frame(prob, results)
	chart.Linear(&p.X, window.X, window.X+window.Side)
	chart.Linear(&p.Y, window.Y, window.Y+window.Side)
	drawLandscape(p, prob, window, key)
	p.Add(curves)

	fig = newFigure(p, pathCaption(results), "Contours of f and the feasible region in the plane of x₁ and x₂."+describePaths(results))
	fig.Width, fig.Height = chart.Square(p, 250, labels)
	return fig
}

func checkPath(prob *splm.Problem, results []*splm.Result) string {
	if err := prob.Validate(); err != nil {
		return err.Error()
	}
	if n, _ := prob.Model.Dims(); n != 2 {
		return fmt.Sprintf("Path draws problems in 2 variables, and this one has %d. Residuals works for any size.", n)
	}
	if len(results) == 0 {
		return ""
	}
	if problem := checkResults(results); problem != "" {
		return problem
	}
	for i, res := range results {
		if len(res.X) != 2 || slices.ContainsFunc(res.Path, func(p splm.Point) bool { return len(p.X) != 2 || len(p.Z) != 2 }) {
			return fmt.Sprintf("result %d is not from a problem in 2 variables.", i+1)
		}
	}
	return ""
}

// pathCurves returns the lines of the runs, and enters them in the key.
func pathCurves(results []*splm.Result, key func(string, plot.Thumbnailer)) (curves chart.Curves) {
	type mark struct {
		label string
		shape draw.GlyphDrawer
	}
	var marks []mark
	for i, name := range names(results) {
		res := results[i]
		start, end := mark{"start", chart.Ring{}}, mark{"last point", draw.BoxGlyph{}}
		switch res.Status {
		case splm.Converged:
			end = mark{"solution", draw.CircleGlyph{}}
		case splm.Diverged:
			end = mark{"diverged", chart.Cross{}}
		}
		way := res.Path[:min(beforeEscape(res)+1, len(res.Path))]
		x := trace(way, i, func(p splm.Point) []float64 { return p.X })
		x.Start, x.End = start.shape, end.shape
		if res.Path == nil {
			x.X, x.Y, x.Start = res.X[:1], res.X[1:], nil
			key(name, &plotter.Scatter{GlyphStyle: chart.Mark(x.End, x.Style)})
			curves = append(curves, x)
			continue
		}
		curves, marks = append(curves, x), append(marks, start, end)
		if len(results) > 1 {
			key(name, &plotter.Line{LineStyle: x.Style})
			continue
		}
		z := trace(way, chart.StyleZ, func(p splm.Point) []float64 { return p.Z })
		key("x", &plotter.Line{LineStyle: x.Style})
		key("z", &plotter.Line{LineStyle: z.Style})
		curves = append(curves, z)
	}
	for i, m := range marks {
		if slices.Index(marks, m) == i {
			key(m.label, &plotter.Scatter{GlyphStyle: chart.Mark(m.shape, draw.LineStyle{Color: chart.Ink})})
		}
	}
	return curves
}

func trace(path []splm.Point, style int, pick func(splm.Point) []float64) chart.Curve {
	c := chart.Curve{Style: chart.Line(style), X: make([]float64, len(path)), Y: make([]float64, len(path))}
	for t, p := range path {
		c.X[t], c.Y[t] = pick(p)[0], pick(p)[1]
	}
	return c
}

func pathCaption(results []*splm.Result) string {
	caption := outcomes(results)
	if slices.ContainsFunc(results, func(res *splm.Result) bool { return res.Path == nil }) {
		caption += " To see the way there, solve with splm.Settings{Path: true}."
	}
	return caption
}

func describePaths(results []*splm.Result) string {
	var text strings.Builder
	for i, name := range names(results) {
		fmt.Fprintf(&text, " %s ends at x = %s.", name, Vector(results[i].X).String())
	}
	return text.String()
}
