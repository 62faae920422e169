package chart

import (
	"cmp"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// outlined draws text as shapes. gonum's PDF text would garble α, β and the
// minus sign, and its PNG text would drop what the font lacks without a trace.
type outlined struct{ vg.CanvasSizer }

// standIns replace symbols that the font lacks. Δ is drawn upside down.
var standIns = map[rune]rune{'∇': 'Δ', '⟨': '‹', '⟩': '›'}

func (c outlined) FillString(face font.Face, at vg.Point, s string) {
	for _, r := range s {
		if path := glyphPath(face, r, at); len(path) > 0 {
			c.Fill(path)
		}
		at.X += face.Width(string(r))
	}
}

func glyphPath(face font.Face, r rune, at vg.Point) (path vg.Path) {
	const unitsPerEm, capHeight = 1024, 0.69
	// A lookup that fails gives glyph 0, as a missing letter does.
	glyph, _ := face.Face.GlyphIndex(nil, r)
	if glyph == 0 {
		glyph, _ = face.Face.GlyphIndex(nil, cmp.Or(standIns[r], '□'))
	}
	scale := face.Font.Size / unitsPerEm / 64
	point := func(p fixed.Point26_6) vg.Point {
		height := -vg.Length(p.Y) * scale
		if r == '∇' {
			height = capHeight*face.Font.Size - height
		}
		return at.Add(vg.Point{X: vg.Length(p.X) * scale, Y: height})
	}
	segments, _ := face.Face.LoadGlyph(nil, glyph, fixed.I(unitsPerEm), nil)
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
	return path
}
