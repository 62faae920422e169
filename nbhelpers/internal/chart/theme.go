// Package chart is the drawing layer under nbhelpers: one theme, axes that
// accept any data, and lines that stay light however many points they have.
package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Figures are drawn on their own white card. An image cannot see the page
// around it, and this keeps one picture legible on a light page, on a dark one
// and in print.
var (
	Ink   = color.NRGBA{0x22, 0x22, 0x22, 0xff}
	Muted = color.NRGBA{0x66, 0x66, 0x66, 0xff}
	Faint = color.NRGBA{0xe8, 0xe8, 0xe8, 0xff}
)

// palette is from Okabe and Ito's colours for colour-blind readers, without the
// yellow, which is too pale on white.
var palette = []color.NRGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff},
	{0x00, 0x00, 0x00, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff},
}

var dashes = [][]vg.Length{nil, {5, 2.5}, {1.5, 1.8}, {7, 2, 1.5, 2}, {3, 3}, {10, 3}}

// The styles that x, z and y keep in every figure.
const (
	StyleX = iota
	StyleZ
	StyleY
)

// Line returns the i-th line style. Styles differ by colour and by dash.
func Line(i int) draw.LineStyle {
	return draw.LineStyle{Color: palette[i%len(palette)], Width: 1.4, Dashes: dashes[i%len(dashes)]}
}

// TextStyle returns the theme's text in a size and colour.
func TextStyle(size vg.Length, ink color.Color) text.Style {
	return text.Style{
		Color:   ink,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Handler: superscripts{text.Plain{Fonts: font.DefaultCache}},
	}
}

// New returns an empty plot in the theme.
func New(xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	restyle := func(s *text.Style, size vg.Length, ink color.Color) {
		themed := TextStyle(size, ink)
		s.Color, s.Font, s.Handler = themed.Color, themed.Font, themed.Handler
	}
	restyle(&p.Title.TextStyle, 12, Ink)
	restyle(&p.Legend.TextStyle, 10, Ink)
	p.Title.Padding = 6
	p.X.Label.Text, p.Y.Label.Text = xLabel, yLabel
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		restyle(&axis.Label.TextStyle, 11, Ink)
		restyle(&axis.Tick.Label, 10, Ink)
		axis.Color, axis.Tick.Color = Muted, Muted
		axis.Padding, axis.Label.Padding, axis.Tick.Length = 3, 4, 4
		Linear(axis, 0, 1)
	}
	return p
}

func translucent(c color.Color, alpha uint8) color.NRGBA {
	n := color.NRGBAModel.Convert(c).(color.NRGBA)
	n.A = alpha
	return n
}

// darker makes a line's colour dark enough for text.
func darker(c color.Color) color.NRGBA {
	n := translucent(c, 0xff)
	return color.NRGBA{n.R / 3 * 2, n.G / 3 * 2, n.B / 3 * 2, 0xff}
}
