package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Mark returns the style of a mark on a line.
func Mark(shape draw.GlyphDrawer, line draw.LineStyle) draw.GlyphStyle {
	return draw.GlyphStyle{Color: line.Color, Radius: 3.5, Shape: shape}
}

// drawMark sets a mark on a white disc, so that it shows on its own line.
func drawMark(c draw.Canvas, mark draw.GlyphStyle, at vg.Point) {
	if mark.Shape != nil {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: mark.Radius + 1, Shape: draw.CircleGlyph{}}, at)
		c.DrawGlyphNoClip(mark, at)
	}
}

// drawDots draws one dot for all the points that would cover each other.
func drawDots(c draw.Canvas, ink color.Color, points []vg.Point) {
	radius := vg.Length(2.6)
	if len(points) > 60 {
		radius = 1.3
	}
	seen, frame := map[[2]int]bool{}, withEdge(c)
	for _, p := range points {
		if cell := [2]int{int(p.X / radius), int(p.Y / radius)}; drawable(p) && frame.Contains(p) && !seen[cell] {
			seen[cell] = true
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: ink, Radius: radius, Shape: draw.CircleGlyph{}}, p)
		}
	}
}

// Cross is the mark at the end of a run that diverged.
type Cross struct{}

// DrawGlyph implements draw.GlyphDrawer.
func (Cross) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	line, r := draw.LineStyle{Color: style.Color, Width: 2}, style.Radius
	c.StrokeLine2(line, at.X-r, at.Y-r, at.X+r, at.Y+r)
	c.StrokeLine2(line, at.X-r, at.Y+r, at.X+r, at.Y-r)
}

// Ring is the mark at the start of a path.
type Ring struct{}

// DrawGlyph implements draw.GlyphDrawer.
func (Ring) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: style.Color, Radius: style.Radius, Shape: draw.CircleGlyph{}}, at)
	c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: style.Radius - 1.2, Shape: draw.CircleGlyph{}}, at)
}
