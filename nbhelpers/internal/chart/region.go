package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Window is a square of the plane, sampled on a grid.
type Window struct{ X, Y, Side float64 } // the lower left corner and the width

// Cells is the number of grid cells along a side of a Window.
const Cells = 72

// At returns the coordinates of a node, each index from 0 to Cells.
func (w Window) At(i, j int) (x, y float64) {
	return w.X + w.Side*float64(i)/Cells, w.Y + w.Side*float64(j)/Cells
}

// Sample returns f at every node, row by row.
func (w Window) Sample(f func(x, y float64) float64) []float64 {
	values := make([]float64, 0, (Cells+1)*(Cells+1))
	for j := range Cells + 1 {
		for i := range Cells + 1 {
			values = append(values, f(w.At(i, j)))
		}
	}
	return values
}

type node struct{ i, j int }

// edge joins a node inside a region to a neighbour outside it.
type edge struct{ in, out node }

// Outline returns closed loops round the region where f ≤ level, given the
// samples of f. The loops close just outside the window. It uses marching
// squares, and finds each crossing by bisection, so f may jump or be NaN;
// gonum's contour plotter can do neither, nor fill a region.
func (w Window) Outline(f func(x, y float64) float64, samples []float64, level float64) (loops []plotter.XYs) {
	inside := func(n node) bool { return onGrid(n) && samples[n.j*(Cells+1)+n.i] <= level }
	var starts []edge
	next := map[edge]edge{}
	for j := -1; j <= Cells; j++ {
		for i := -1; i <= Cells; i++ {
			corners := [4]node{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}}
			for k := range corners {
				// Going round the cell, link each way out to the next way in.
				from := edge{corners[k], corners[(k+1)%4]}
				if !inside(from.in) || inside(from.out) {
					continue
				}
				back := k + 2
				for !inside(corners[back%4]) {
					back++
				}
				next[from], starts = edge{corners[back%4], corners[(back-1)%4]}, append(starts, from)
			}
		}
	}
	for _, e := range starts {
		var loop plotter.XYs
		for to, ok := next[e]; ok; to, ok = next[e] {
			loop = append(loop, w.crossing(f, level, e))
			delete(next, e)
			e = to
		}
		if len(loop) > 0 {
			loops = append(loops, append(loop, loop[0]))
		}
	}
	return loops
}

func onGrid(n node) bool { return min(n.i, n.j) >= 0 && max(n.i, n.j) <= Cells }

func (w Window) crossing(f func(x, y float64) float64, level float64, e edge) plotter.XY {
	inX, inY := w.At(e.in.i, e.in.j)
	outX, outY := w.At(e.out.i, e.out.j)
	for step := 0; step < 7 && onGrid(e.out); step++ {
		if x, y := (inX+outX)/2, (inY+outY)/2; f(x, y) <= level {
			inX, inY = x, y
		} else {
			outX, outY = x, y
		}
	}
	return plotter.XY{X: outX, Y: outY}
}

// Region is a plot.Plotter that fills and strokes closed loops.
type Region struct {
	Loops  []plotter.XYs
	Fill   color.Color // may be nil
	Border draw.LineStyle
}

// Plot implements plot.Plotter.
func (r Region) Plot(c draw.Canvas, p *plot.Plot) {
	var borders, areas [][]vg.Point
	for _, loop := range r.Loops {
		points := make([]vg.Point, len(loop))
		for i, xy := range loop {
			points[i] = vg.Point{X: c.X(p.X.Norm(xy.X)), Y: c.Y(p.Y.Norm(xy.Y))}
		}
		points = straighten(points)
		borders, areas = append(borders, c.ClipLinesXY(points)...), append(areas, c.ClipPolygonXY(points))
	}
	if path := pathOf(areas); r.Fill != nil && len(path) > 0 {
		c.SetColor(r.Fill)
		c.Fill(path)
	}
	strokeAll(c, r.Border, borders)
}

// straighten drops each point that lies in line with its neighbours.
func straighten(points []vg.Point) []vg.Point {
	const tolerance = 0.04
	kept := points[:1]
	for i := 1; i < len(points)-1; i++ {
		from, to := kept[len(kept)-1], points[i+1]
		a, b := points[i].Sub(from), to.Sub(from)
		if area := a.X*b.Y - a.Y*b.X; max(area, -area) >= tolerance*distance(from, to) {
			kept = append(kept, points[i])
		}
	}
	return append(kept, points[len(points)-1])
}

// Thumbnail implements plot.Thumbnailer.
func (r Region) Thumbnail(c *draw.Canvas) {
	box := draw.Crop(*c, 0, 0, 1, -1).Path()
	if r.Fill != nil {
		c.SetColor(r.Fill)
		c.Fill(box)
	}
	c.SetLineStyle(r.Border)
	c.Stroke(box)
}
