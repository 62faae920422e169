package chart

import (
	"image"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfCanvas works round two faults of gonum's PDF canvas.
type pdfCanvas struct{ vg.CanvasSizer }

// DrawImage flips the image, which gonum would draw upside down.
func (c pdfCanvas) DrawImage(area vg.Rectangle, img image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: area.Min.Y + area.Max.Y})
	c.Scale(1, -1)
	c.CanvasSizer.DrawImage(area, img)
}

// FillString draws text as shapes. gonum's text knows Western European letters
// only, and would garble α, β and the minus sign.
func (c pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	const unitsPerEm = 1024
	scale := face.Font.Size / unitsPerEm / 64
	point := func(p fixed.Point26_6) vg.Point {
		return at.Add(vg.Point{X: vg.Length(p.X) * scale, Y: -vg.Length(p.Y) * scale})
	}
	var buf sfnt.Buffer
	for _, r := range s {
		// Either failure leaves no segments, and so a blank of the right width.
		glyph, _ := face.Face.GlyphIndex(&buf, r)
		segments, _ := face.Face.LoadGlyph(&buf, glyph, fixed.I(unitsPerEm), nil)
		var path vg.Path
		for _, seg := range segments {
			a, b := point(seg.Args[0]), point(seg.Args[1])
			switch seg.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(a)
			case sfnt.SegmentOpLineTo:
				path.Line(a)
			case sfnt.SegmentOpQuadTo:
				// PDF has cubic curves only, so raise the degree.
				from := path[len(path)-1].Pos
				path.CubeTo(from.Add(a.Scale(2)).Scale(1.0/3), b.Add(a.Scale(2)).Scale(1.0/3), b)
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(a, b, point(seg.Args[2]))
			}
		}
		if len(path) > 0 {
			c.Fill(path)
		}
		at.X += face.Width(string(r))
	}
}
