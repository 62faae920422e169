package nbhelpers

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/splm/splm/nbhelpers/internal/chart"
	"github.com/splm/splm/splm"
)

// nearestInX returns the projection of (x, y) on the problem's set.
func nearestInX(prob *splm.Problem, x, y float64) []float64 {
	point := []float64{x, y}
	if prob.X != nil {
		prob.X.Project(point)
	}
	return point
}

// nearby is how far from a start a run may go before it counts as gone.
func nearby(start []float64) float64 { return 10 * max(1, floats.Norm(start, 2)) }

// beforeEscape returns how much of its path a run made before it diverged out
// of sight.
func beforeEscape(res *splm.Result) int {
	if res.Status == splm.Diverged {
		for t, p := range res.Path {
			if start := res.Path[0].X; floats.Distance(p.X, start, 2) > nearby(start) {
				return t
			}
		}
	}
	return len(res.Path)
}

// frame chooses the square to draw: all of X when that leaves the runs large
// enough to see, and otherwise the neighbourhood of the runs.
func frame(prob *splm.Problem, results []*splm.Result) chart.Window {
	const far, zoomOut = 1e9, 8
	var xs, ys chart.Span
	add := func(point []float64) {
		xs.Add(point[0])
		ys.Add(point[1])
	}
	side := func() float64 { return max(xs.Max-xs.Min, ys.Max-ys.Min) }

	start := append(slices.Clone(prob.Start), 0, 0)
	start = nearestInX(prob, start[0], start[1])
	add(start)
	reach := nearby(start)
	for _, res := range results {
		for _, point := range res.Path[:beforeEscape(res)] {
			add(point.X)
		}
		if res.Status != splm.Diverged {
			add(res.X)
		}
	}
	runXs, runYs, runs := xs, ys, side()
	if runs <= 1e-9*reach {
		runs = 0
	}
	for _, d := range [][2]float64{{far, 0}, {-far, 0}, {0, far}, {0, -far}} {
		add(nearestInX(prob, start[0]+d[0], start[1]+d[1]))
	}
	width := 1.12 * side()
	if side() >= far/10 || side() <= 1e-9*reach || runs > 0 && side() > zoomOut*runs {
		xs, ys, width = runXs, runYs, 1.6*runs
		if runs == 0 {
			width = 0.4 * reach
		}
	}
	return chart.Window{X: xs.Min/2 + xs.Max/2 - width/2, Y: ys.Min/2 + ys.Max/2 - width/2, Side: width}
}

// drawLandscape adds the problem itself to p, and enters its parts in the key.
func drawLandscape(p *plot.Plot, prob *splm.Problem, w chart.Window, key func(string, plot.Thumbnailer)) {
	oracle := prob.Model.NewOracle()
	// inside is zero in X, and minus the distance to it elsewhere.
	inside := func(x, y float64) float64 { return -floats.Distance(nearestInX(prob, x, y), []float64{x, y}, 2) }
	depths, cell := w.Sample(inside), w.Side/chart.Cells
	margin := 1e-6 * cell
	if floats.Count(func(d float64) bool { return d >= -margin }, depths) < 2*chart.Cells {
		margin = 0.75 * cell // X is too thin to see, as a simplex is: widen it.
	}
	// f and h need not be defined outside X, so they are read at the nearest
	// point inside it, and what is drawn from there is covered up below.
	objective := func(x, y float64) float64 {
		oracle.Move(nearestInX(prob, x, y))
		return oracle.F()
	}
	violation := func(x, y float64) float64 {
		oracle.Move(nearestInX(prob, x, y))
		worst := math.Inf(-1)
		for i, h := range oracle.H() {
			lower, upper := prob.Limits(i)
			worst = max(worst, h-upper, lower-h)
		}
		return worst
	}

	feasible := chart.Region{
		Loops: w.Outline(violation, w.Sample(violation), 0),
		Fill:  color.NRGBA{0xdc, 0xee, 0xe4, 0xff}, Border: draw.LineStyle{Color: color.NRGBA{0x4d, 0x8a, 0x70, 0xff}, Width: 1},
	}
	contours := chart.Region{Border: draw.LineStyle{Color: color.NRGBA{0xa8, 0xa8, 0xa8, 0xff}, Width: 0.5}}
	contours.Loops = contourLoops(w, objective)
	outside := chart.Region{Loops: w.Outline(inside, depths, -margin), Fill: chart.Faint, Border: draw.LineStyle{Color: chart.Muted, Width: 0.8}}
	p.Add(feasible, contours, outside)

	if len(feasible.Loops) > 0 {
		key("feasible", feasible)
	}
	if len(outside.Loops) > 0 {
		key("outside X", outside)
	}
	key("contours of f", &plotter.Line{LineStyle: contours.Border})
}

// contourLoops cuts the picture into bands of equal area, so that a steep corner
// does not take all the lines. A rugged f gets fewer bands.
func contourLoops(w chart.Window, f func(x, y float64) float64) (loops []plotter.XYs) {
	const mostPoints = 3500
	heights := w.Sample(f)
	sorted := slices.DeleteFunc(slices.Clone(heights), func(v float64) bool { return !chart.Finite(v) })
	slices.Sort(sorted)
	for bands := 14; bands > 0 && len(sorted) > 0; bands /= 2 {
		levels := make([]float64, bands)
		for k := range levels {
			levels[k] = sorted[len(sorted)*(2*k+1)/(2*bands)]
		}
		loops = nil
		for _, level := range slices.Compact(levels) {
			loops = append(loops, w.Outline(f, heights, level)...)
		}
		visible := slices.DeleteFunc(slices.Concat(loops...), func(p plotter.XY) bool {
			return min(p.X-w.X, p.Y-w.Y) < 0 || max(p.X-w.X, p.Y-w.Y) > w.Side
		})
		if len(visible) <= mostPoints {
			break
		}
	}
	return loops
}
