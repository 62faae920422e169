package chart

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

const padding vg.Length = 8

func inset(c draw.Canvas) draw.Canvas { return draw.Crop(c, padding, -padding, padding, -padding) }

// paint reports gonum's panics, which a caller's changes to p can cause.
func paint(p *plot.Plot, c vg.CanvasSizer) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("gonum/plot cannot draw it: %v", cause)
		}
	}()
	card := draw.New(c)
	card.SetColor(color.White)
	card.Fill(card.Path())
	area := inset(card)
	if _, isLog := p.Y.Scale.(flooredLog); isLog && p.Y.Label.Text != "" {
		p, area = drawYLabel(*p, area)
	}
	p.Draw(area)
	return nil
}

// drawYLabel returns the rest of the plot and of the canvas. gonum would keep
// room for the label at the mean of the axis, which on a log scale is the top.
func drawYLabel(p plot.Plot, c draw.Canvas) (*plot.Plot, draw.Canvas) {
	label := p.Y.Label
	p.Y.Label.Text = ""
	rest := draw.Crop(c, label.TextStyle.Height(label.Text)+2*label.Padding, 0, 0, 0)
	data := p.DataCanvas(rest)
	label.TextStyle.Rotation, label.TextStyle.YAlign = math.Pi/2, text.YTop
	c.FillText(label.TextStyle, vg.Point{X: c.Min.X, Y: data.Center().Y}, label.Text)
	return &p, rest
}

// SVG draws p. It names fonts of equal widths instead of embedding one, which
// would add half a megabyte.
func SVG(p *plot.Plot, width, height vg.Length) ([]byte, error) {
	c := vgsvg.New(width, height)
	if err := paint(p, c); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	_, err := c.WriteTo(&out)
	return []byte(svgRepairs.Replace(out.String())), err
}

var svgRepairs = strings.NewReplacer(
	`<svg `, `<svg stroke-linejoin="round" `,
	`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
	`"data:image/jpg;`, `"data:image/png;`, // gonum mislabels the images that it embeds.
)

// PNG draws p with the given dots per inch.
func PNG(p *plot.Plot, width, height vg.Length, dpi int) ([]byte, error) {
	c := vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))
	if err := paint(p, outlined{c}); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err := png.Encode(&out, c.Image())
	return out.Bytes(), err
}

// PDF draws p.
func PDF(p *plot.Plot, width, height vg.Length) ([]byte, error) {
	c := vgpdf.New(width, height)
	if err := paint(p, outlined{pdfCanvas{c}}); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	_, err := c.WriteTo(&out)
	return out.Bytes(), err
}

// Square puts p's legend to the right of the data, and returns the size at
// which the data area is a square with the given side. labels are the legend's.
func Square(p *plot.Plot, side vg.Length, labels []string) (width, height vg.Length) {
	const spacing = 14
	var textWidth vg.Length
	for _, label := range labels {
		textWidth = max(textWidth, p.Legend.TextStyle.Width(label))
	}
	p.Add(rightMargin(spacing + p.Legend.ThumbnailWidth + textWidth + 6))
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.Padding = true, true, side+spacing, 4
	width, height = 2*side, 2*side
	for range 3 { // The room that tick labels need depends a little on the size.
		data := p.DataCanvas(inset(draw.New(vgsvg.New(width, height)))).Size()
		width, height = width+side-data.X, height+side-data.Y
	}
	return width, height
}
