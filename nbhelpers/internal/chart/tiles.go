package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Tiles is a plot.Plotter that covers the data area with equal rectangles, row
// by row from the bottom. A nil colour leaves its tile empty.
type Tiles [][]color.Color

// Plot implements plot.Plotter.
func (tiles Tiles) Plot(c draw.Canvas, _ *plot.Plot) {
	// Each tile reaches under the next, so that no seam shows between them.
	const overlap = 0.6
	for j, row := range tiles {
		for from, to := 0, 1; from < len(row); from, to = to, to+1 {
			for to < len(row) && row[to] == row[from] {
				to++
			}
			if row[from] == nil {
				continue
			}
			corner := func(i, j int) vg.Point {
				return vg.Point{X: c.X(float64(i) / float64(len(row))), Y: c.Y(float64(j) / float64(len(tiles)))}
			}
			far := corner(to, j+1)
			c.SetColor(row[from])
			c.Fill(vg.Rectangle{Min: corner(from, j), Max: vg.Point{X: min(far.X+overlap, c.Max.X), Y: min(far.Y+overlap, c.Max.Y)}}.Path())
		}
	}
}
