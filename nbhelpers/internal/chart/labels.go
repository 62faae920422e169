package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	labelOffset vg.Length = 7
	labelHeight vg.Length = 11.5
)

func labelStyle(ink color.Color) text.Style {
	style := TextStyle(10, ink)
	style.YAlign = text.YCenter
	return style
}

// Shorten cuts the middle out of a label that would leave no room for the data.
func Shorten(label string) string {
	const half = 14
	if runes := []rune(label); len(runes) > 2*half+1 {
		return string(runes[:half]) + "…" + string(runes[len(runes)-half:])
	}
	return label
}

// labeller writes each label as near to the end of its line as it can without
// covering another label or a line.
type labeller struct {
	canvas     draw.Canvas
	lines      [][]vg.Point
	marginOnly bool // the data area is too crowded for a label
	taken      []vg.Rectangle
}

func (l *labeller) write(label string, ink color.Color, end vg.Point) {
	if label == "" {
		return
	}
	label, style := Shorten(label), labelStyle(ink)
	box, ok := l.place(end, style.Width(label))
	if !ok {
		return // Dozens of labels fill the figure.
	}
	l.taken = append(l.taken, box)
	at := vg.Point{X: box.Min.X, Y: box.Min.Y + labelHeight/2}
	if distance(at, end) > 1.5*labelOffset {
		l.canvas.StrokeLine2(draw.LineStyle{Color: translucent(ink, 0x80), Width: 0.5}, end.X, end.Y, at.X-1.5, at.Y)
	}
	l.canvas.FillText(style, at.Add(vg.Point{Y: 1}), label)
}

// outward returns the k-th of 0, -1, 1, -2, 2, …
func outward(k int) int { return (k + 1) / 2 * (1 - k%2*2) }

// place tries the column beside end, and the margin, where no line goes.
func (l *labeller) place(end vg.Point, width vg.Length) (best vg.Rectangle, ok bool) {
	c, nearest := l.canvas, vg.Length(math.Inf(1))
	for _, x := range []vg.Length{end.X + labelOffset, c.Max.X + labelOffset} {
		for step := range 200 {
			y := end.Y + vg.Length(outward(step))*labelHeight/4
			box := vg.Rectangle{Min: vg.Point{X: x, Y: y - labelHeight/2}, Max: vg.Point{X: x + width, Y: y + labelHeight/2}}
			d := distance(end, vg.Point{X: x, Y: y})
			if d < nearest && c.ContainsY(y) && l.free(box) {
				best, nearest, ok = box, d, true
			}
		}
	}
	return best, ok
}

func (l *labeller) free(box vg.Rectangle) bool {
	const slack = 0.01
	for _, other := range l.taken {
		if box.Min.X < other.Max.X+labelOffset && other.Min.X < box.Max.X+labelOffset && box.Min.Y+slack < other.Max.Y && other.Min.Y+slack < box.Max.Y {
			return false
		}
	}
	window := draw.Canvas{Rectangle: box}
	return box.Min.X > l.canvas.Max.X || !l.marginOnly && len(window.ClipLinesXY(l.lines...)) == 0
}
