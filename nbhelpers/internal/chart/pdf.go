package chart

import (
	"image"

	"gonum.org/v1/plot/vg"
)

// pdfCanvas works round a fault of gonum's PDF canvas.
type pdfCanvas struct{ vg.CanvasSizer }

// DrawImage flips the image, which gonum would draw upside down.
func (c pdfCanvas) DrawImage(area vg.Rectangle, img image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: area.Min.Y + area.Max.Y})
	c.Scale(1, -1)
	c.CanvasSizer.DrawImage(area, img)
}
