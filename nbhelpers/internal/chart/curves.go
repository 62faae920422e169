package chart

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Curve is a line through the points (X[i], Y[i]).
type Curve struct {
	Label      string // written at the end of the line
	Style      draw.LineStyle
	X, Y       []float64
	Start, End draw.GlyphDrawer // marks on the first and last visible point; may be nil
	Dots       bool             // a dot at each point, in place of the line
}

// Curves is a plot.Plotter. It thins its lines as it draws, so a change of the
// axes shows the detail again.
type Curves []Curve

// pointBudget bounds the points of one figure, and with them its size.
const pointBudget = 2400

// Plot implements plot.Plotter.
func (curves Curves) Plot(c draw.Canvas, p *plot.Plot) {
	long := 0
	for _, curve := range curves {
		if len(curve.X) > 2 {
			long++
		}
	}
	labels := labeller{canvas: c}
	var marks []func()
	for _, curve := range curves {
		points := curve.onCanvas(c, p)
		if curve.Dots {
			drawDots(c, curve.Style.Color, points)
			labels.marginOnly = true
			points = slices.DeleteFunc(points, func(p vg.Point) bool { return !drawable(p) })
			slices.SortFunc(points, func(a, b vg.Point) int { return cmp.Compare(a.X, b.X) }) // The label goes to the right.
		} else {
			stroke(c, curve.Style, points, max(pointBudget/max(long, 1), 16), &labels)
		}
		if first, last, ok := visibleEnds(c, points); ok {
			marks = append(marks, func() {
				drawMark(c, Mark(curve.Start, curve.Style), first)
				drawMark(c, Mark(curve.End, curve.Style), last)
				labels.write(curve.Label, darker(curve.Style.Color), last)
			})
		}
	}
	for _, mark := range marks {
		mark()
	}
}

func (curve Curve) onCanvas(c draw.Canvas, p *plot.Plot) []vg.Point {
	// Clipping loses its precision on points that are very far outside.
	within := func(v float64) float64 { return min(max(v, -1e4), 1e4) }
	points := make([]vg.Point, len(curve.X))
	for i, x := range curve.X {
		points[i] = gap
		if y := curve.Y[i]; Finite(x) && Finite(y) {
			points[i] = vg.Point{X: c.X(within(p.X.Norm(x))), Y: c.Y(within(p.Y.Norm(y)))}
		}
	}
	return points
}

// withEdge widens c, so that what lies along its edge is inside.
func withEdge(c draw.Canvas) draw.Canvas { return draw.Crop(c, -0.5, 0.5, -0.5, 0.5) }

// visibleEnds returns the first point on the canvas, and where the line last is on it.
func visibleEnds(c draw.Canvas, points []vg.Point) (first, last vg.Point, ok bool) {
	visible := func(p vg.Point) bool { return drawable(p) && c.Contains(p) }
	from, to := slices.IndexFunc(points, visible), len(points)-1
	if from < 0 {
		return first, last, false
	}
	for !visible(points[to]) {
		to--
	}
	last = points[to]
	if to+1 < len(points) && drawable(points[to+1]) {
		for _, exit := range c.ClipLinesXY(points[to : to+2]) {
			last = exit[len(exit)-1]
		}
	}
	return points[from], last, true
}

func (curves Curves) margin() (width vg.Length) {
	for _, curve := range curves {
		if curve.Label != "" {
			width = max(width, labelOffset+labelStyle(Ink).Width(Shorten(curve.Label)))
		}
	}
	return width
}

// GlyphBoxes implements plot.GlyphBoxer: it keeps room for the labels.
func (curves Curves) GlyphBoxes(p *plot.Plot) []plot.GlyphBox {
	return rightMargin(curves.margin()).GlyphBoxes(p)
}

// rightMargin is a plotter that only keeps room beside the data.
type rightMargin vg.Length

func (rightMargin) Plot(draw.Canvas, *plot.Plot) {}

func (m rightMargin) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{X: 1, Y: 0.5, Rectangle: vg.Rectangle{Max: vg.Point{X: vg.Length(m), Y: 1}}}}
}
