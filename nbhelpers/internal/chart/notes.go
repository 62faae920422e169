package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Note is a labelled dot at (X, Y), an arrow from there, or a region about there.
type Note struct {
	Label  string
	X, Y   float64
	Color  color.Color
	Tip    *[2]float64 // makes it an arrow
	Region *Region     // makes it a region
}

// Notes is a plot.Plotter that keeps its labels off each other.
type Notes []Note

// Arrows counts the arrows.
func (notes *Notes) Arrows() (n int) {
	for _, note := range *notes {
		if note.Tip != nil {
			n++
		}
	}
	return n
}

// Plot implements plot.Plotter.
func (notes *Notes) Plot(c draw.Canvas, p *plot.Plot) {
	var taken []vg.Rectangle
	var labels []func()
	for _, note := range *notes {
		tip := [2]float64{note.X, note.Y}
		if note.Tip != nil {
			tip = *note.Tip
		}
		ends := Curve{X: []float64{note.X, tip[0]}, Y: []float64{note.Y, tip[1]}}.onCanvas(c, p)
		from, to, visible := visibleEnds(withEdge(c), ends)
		if onFloor := note.X < p.X.Min || note.Y < p.Y.Min; !visible || onFloor && note.Tip == nil { // A log axis would draw it at its edge.
			continue
		}
		away := vg.Point{X: 1, Y: 1}
		switch {
		case note.Region != nil:
			note.Region.Plot(c, p)
			away = vg.Point{}
		case note.Tip == nil:
			drawMark(c, Mark(draw.CircleGlyph{}, draw.LineStyle{Color: note.Color}), to)
		case distance(from, to) < 1:
			continue // An arrow of no length has no direction either.
		default:
			away = to.Sub(from)
			drawArrow(c, note.Color, from, to)
		}
		if note.Region == nil {
			taken = append(taken, vg.Rectangle{Min: to.Sub(vg.Point{X: 3, Y: 3}), Max: to.Add(vg.Point{X: 3, Y: 3})})
		}
		if note.Label != "" {
			labels = append(labels, func() { taken = append(taken, writeNear(c, note, to, away, taken)) })
		}
	}
	for _, write := range labels {
		write()
	}
}

func drawArrow(c draw.Canvas, ink color.Color, from, to vg.Point) {
	length := distance(from, to)
	along := to.Sub(from).Scale(min(8, 0.7*length) / length)
	neck, across := to.Sub(along), vg.Point{X: -0.42 * along.Y, Y: 0.42 * along.X}
	c.StrokeLine2(draw.LineStyle{Color: ink, Width: 1.8}, from.X, from.Y, neck.X, neck.Y)
	c.FillPolygon(ink, []vg.Point{to, neck.Add(across), neck.Sub(across)})
}

// writeNear puts the label on a white patch beside at, as near to the direction
// away as the frame and the other labels allow. With no direction it is centred.
func writeNear(c draw.Canvas, note Note, at, away vg.Point, taken []vg.Rectangle) (best vg.Rectangle) {
	label, style := Shorten(note.Label), labelStyle(darker(note.Color))
	half := vg.Point{X: style.Width(label)/2 + 2, Y: labelHeight/2 + 1}
	least := vg.Length(math.Inf(1))
	for try := range 17 {
		centre := at
		if try > 0 || away != (vg.Point{}) {
			sin, cos := math.Sincos(math.Atan2(float64(away.Y), float64(away.X)) + float64(outward(try))*math.Pi/8)
			reach := min((half.X+5)/vg.Length(math.Abs(cos)), (half.Y+5)/vg.Length(math.Abs(sin)))
			centre = at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(reach))
		}
		centre.X, centre.Y = min(max(centre.X, c.Min.X+half.X), c.Max.X-half.X), min(max(centre.Y, c.Min.Y+half.Y), c.Max.Y-half.Y)
		box := vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
		var covered vg.Length
		for _, other := range taken {
			covered += max(min(box.Max.X, other.Max.X)-max(box.Min.X, other.Min.X), 0) * max(min(box.Max.Y, other.Max.Y)-max(box.Min.Y, other.Min.Y), 0)
		}
		if covered < least {
			best, least = box, covered
		}
	}
	c.SetColor(translucent(color.White, 0xd8))
	c.Fill(best.Path())
	c.FillText(style, best.Min.Add(vg.Point{X: 2, Y: half.Y + 1}), label)
	return best
}

// Border returns the note that outlines where inside holds on p's axes, and the
// share of the picture that this covers.
func Border(p *plot.Plot, inside func(x, y float64) bool) (note Note, share float64) {
	outside := func(u, v float64) float64 {
		if inside(valueAt(p.X, u), valueAt(p.Y, v)) {
			return 0
		}
		return 1
	}
	unit := Window{Side: 1}
	samples := unit.Sample(outside)
	var count, sumU, sumV float64
	for k, sample := range samples {
		if u, v := unit.At(k%(Cells+1), k/(Cells+1)); sample == 0 {
			count, sumU, sumV = count+1, sumU+u, sumV+v
		}
	}
	loops := unit.Outline(outside, samples, 0)
	for _, loop := range loops {
		for i, at := range loop {
			loop[i] = plotter.XY{X: valueAt(p.X, min(max(at.X, 1e-9), 1-1e-9)), Y: valueAt(p.Y, min(max(at.Y, 1e-9), 1-1e-9))}
		}
	}
	region := &Region{Loops: loops, Border: draw.LineStyle{Color: color.Black, Width: 1.6}}
	return Note{X: valueAt(p.X, sumU/count), Y: valueAt(p.Y, sumV/count), Color: Ink, Region: region}, count / float64(len(samples))
}

// valueAt returns the value that lies a share of the way along an axis.
func valueAt(axis plot.Axis, share float64) float64 {
	switch axis.Scale.(type) {
	case flooredLog, plot.LogScale:
		return axis.Min * math.Pow(axis.Max/axis.Min, share)
	}
	return axis.Min + share*(axis.Max-axis.Min)
}
