package chart

import (
	"image"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// stroke draws the visible parts of a curve with about budget points at most,
// and tells labels what to keep clear of.
func stroke(c draw.Canvas, style draw.LineStyle, points []vg.Point, budget int, labels *labeller) {
	lines, fits := thin(points, c.Size().X, budget)
	for _, line := range lines {
		if len(line) == 1 && len(lines) < 100 {
			c.DrawGlyph(draw.GlyphStyle{Color: style.Color, Radius: 1.5, Shape: draw.CircleGlyph{}}, line[0])
		}
	}
	frame := withEdge(c)
	lines = frame.ClipLinesXY(lines...)
	var length vg.Length
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			length += distance(line[i-1], line[i])
		}
	}
	// Beyond this much line the eye sees an area, and the time that one path
	// takes to rasterise, which grows with its square, reaches seconds.
	switch crowded := length > 20*c.Size().X; {
	case fits && !crowded:
		strokeAll(c, style, lines)
	case isGraph(points):
		fillBand(c, style, lines)
	default:
		drawBitmap(c, style.Color, points)
		labels.marginOnly = true
	}
	labels.lines = append(labels.lines, lines...)
}

// fillBand shades between the highest and lowest values of an oscillating graph.
func fillBand(c draw.Canvas, style draw.LineStyle, lines [][]vg.Point) {
	const column = 2.5
	var tops, bottoms, areas [][]vg.Point
	for _, line := range lines {
		top, bottom := []vg.Point{line[0]}, []vg.Point{line[0]}
		left := line[0].X - column
		for _, p := range line {
			if p.X >= left+column {
				top, bottom, left = append(top, p), append(bottom, p), p.X
			} else if last := len(top) - 1; p.Y > top[last].Y {
				top[last] = p
			} else if p.Y < bottom[last].Y {
				bottom[last] = p
			}
		}
		end := line[len(line)-1]
		slices.Reverse(bottom)
		tops, bottoms = append(tops, top), append(bottoms, bottom)
		areas = append(areas, slices.Concat(top, []vg.Point{end}, bottom))
	}
	c.SetColor(translucent(style.Color, 0x28))
	c.Fill(pathOf(areas))
	strokeAll(c, draw.LineStyle{Color: style.Color, Width: 0.5}, bottoms)
	strokeAll(c, draw.LineStyle{Color: style.Color, Width: 1.1}, tops)
}

// drawBitmap draws a tangled path as an image, whose size does not depend on
// the number of its turns.
func drawBitmap(c draw.Canvas, ink color.Color, points []vg.Point) {
	const pixelsPerPoint = 2
	size := c.Size().Scale(pixelsPerPoint)
	width, height := max(int(size.X), 2), max(int(size.Y), 2)
	img := image.NewPaletted(image.Rect(0, 0, width, height), color.Palette{color.Transparent, ink})
	dot := func(p vg.Point) {
		x, y := int((p.X-c.Min.X)*pixelsPerPoint-0.5), int((c.Max.Y-p.Y)*pixelsPerPoint-0.5)
		at := img.PixOffset(min(max(x, 0), width-2), min(max(y, 0), height-2))
		img.Pix[at], img.Pix[at+1], img.Pix[at+width], img.Pix[at+width+1] = 1, 1, 1, 1
	}
	// After this many pixels the area is covered, and the points alone will do.
	effort := 10 * len(img.Pix)
	lines := split(points)
	if slices.ContainsFunc(points, func(p vg.Point) bool { return !c.Contains(p) }) {
		lines = c.ClipLinesXY(lines...) // It copies every point several times.
	}
	for _, line := range lines {
		for i, to := range line {
			dot(to)
			if i == 0 || effort <= 0 {
				continue
			}
			steps := int(distance(line[i-1], to) * pixelsPerPoint)
			for k := range steps {
				dot(to.Add(line[i-1].Sub(to).Scale(vg.Length(k+1) / vg.Length(steps))))
			}
			effort -= steps
		}
	}
	c.DrawImage(c.Rectangle, img)
}

// strokeAll draws lines as one path, which SVG stores with one style.
func strokeAll(c draw.Canvas, style draw.LineStyle, lines [][]vg.Point) {
	if path := pathOf(lines); len(path) > 0 {
		c.SetLineStyle(style)
		c.Stroke(path)
	}
}

func pathOf(lines [][]vg.Point) (path vg.Path) {
	for _, line := range lines {
		if len(line) < 2 {
			continue
		}
		path.Move(line[0])
		for _, p := range line[1:] {
			path.Line(p)
		}
	}
	return path
}
