package chart

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

var raised, level = []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹"), []rune("−0123456789")

func translate(s string, from, to []rune) string {
	return strings.Map(func(r rune) rune {
		if i := slices.Index(from, r); i >= 0 {
			return to[i]
		}
		return r
	}, s)
}

// power writes 10 to the given exponent.
func power(exponent int) string {
	if exponent == 0 || exponent == 1 {
		return "10"[:exponent+1]
	}
	return "10" + translate(minus(strconv.Itoa(exponent)), level, raised)
}

// Count writes n with commas between its thousands.
func Count(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return minus(s)
}

func minus(s string) string { return strings.ReplaceAll(s, "-", "−") }

// superscripts draws the exponent that ends a text, as in 10⁻⁹, from ordinary
// digits: the font lacks some of the raised ones. It also drops characters
// that an SVG file may not hold.
type superscripts struct{ text.Plain }

const exponentScale = 0.75

func splitExponent(s string) (base, exponent string) {
	s = strings.Map(func(r rune) rune {
		if r != '\n' && !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, s)
	base = strings.TrimRight(s, string(raised))
	return base, translate(s[len(base):], raised, level)
}

func (h superscripts) Box(s string, f font.Font) (width, height, depth vg.Length) {
	base, exponent := splitExponent(s)
	width, height, depth = h.Plain.Box(base, f)
	extra, _, _ := h.Plain.Box(exponent, f)
	return width + exponentScale*extra, height, depth
}

func (h superscripts) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	base, exponent := splitExponent(s)
	if exponent == "" || strings.Contains(base, "\n") {
		h.Plain.Draw(c, base+translate(exponent, level, raised), style, at)
		return
	}
	c.Push()
	defer c.Pop()
	c.Translate(at)
	c.Rotate(style.Rotation)
	size := style.Font.Size
	face := h.Fonts.Lookup(style.Font, size)
	start := vg.Point{X: vg.Length(style.XAlign) * style.Width(s), Y: vg.Length(style.YAlign)*style.Height(s) - face.Extents().Ascent + size}
	c.SetColor(style.Color)
	c.FillString(face, start, base)
	c.FillString(h.Fonts.Lookup(style.Font, exponentScale*size), start.Add(vg.Point{X: face.Width(base), Y: 0.4 * size}), exponent)
}
