package nbhelpers

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	"github.com/splm/splm/nbhelpers/internal/chart"
	"github.com/splm/splm/splm"
)

// Axis is a range of positive values, cut into tiles of equal ratio.
type Axis struct {
	Name      string
	Low, High float64
	Tiles     int // zero is 24
}

func (a Axis) tiles() int { return cmp.Or(a.Tiles, 24) }

func (a Axis) middle(i int) float64 {
	return a.Low * math.Pow(a.High/a.Low, (float64(i)+0.5)/float64(a.tiles()))
}

// Map shows how a run ends for each pair of values on two log axes. It calls
// solve at the middle of every tile, in turn. Runs that converged are blue, the
// darker the sooner. Add to it with [Figure.Mark] and [Figure.Outline].
func Map(x, y Axis, solve func(x, y float64) *splm.Result) *Figure {
	for _, a := range []Axis{x, y} {
		if ok := 1e-100 <= a.Low && a.Low < a.High && a.High <= 1e100 && 0 <= a.Tiles && a.Tiles <= 200; !ok {
			return explanation(fmt.Sprintf("No map: the axis %q has Low = %v, High = %v and Tiles = %d, but needs 1e-100 ≤ Low < High ≤ 1e100 and at most 200 tiles.", a.Name, a.Low, a.High, a.Tiles))
		}
	}
	if solve == nil {
		return explanation("No map: the function that solves is nil.")
	}
	tiles, counts := make(chart.Tiles, y.tiles()), make([]int, len(endings))
	for j := range tiles {
		for i := range x.tiles() {
			res := solve(x.middle(i), y.middle(j))
			if res == nil {
				return explanation(fmt.Sprintf("No map: the result at %s = %.3g, %s = %.3g is nil; look at the error that Solve returned.", x.Name, x.middle(i), y.Name, y.middle(j)))
			}
			kind := slices.IndexFunc(endings, func(e ending) bool { return e.covers(res) })
			tiles[j], counts[kind] = append(tiles[j], endings[kind].colour), counts[kind]+1
		}
	}

	p := chart.New(x.Name, y.Name)
	chart.LogRange(&p.X, x.Low, x.High)
	chart.LogRange(&p.Y, y.Low, y.High)
	p.Add(tiles)
	var labels, shares []string
	for kind, e := range endings {
		if counts[kind] > 0 {
			labels = append(labels, e.label)
			shares = append(shares, fmt.Sprintf("%s: %.0f%%", e.label, 100*float64(counts[kind])/float64(x.tiles()*y.tiles())))
			p.Legend.Add(e.label, chart.Region{Fill: e.colour, Border: draw.LineStyle{Color: chart.Muted, Width: 0.5}})
		}
	}
	fig := newFigure(p, "", fmt.Sprintf("Map of how runs end, over %s and %s. %s.", x.Name, y.Name, strings.Join(shares, "; ")))
	fig.Width, fig.Height = chart.Square(p, 270, labels)
	return fig
}

// ending is one colour of a map.
type ending struct {
	label  string
	colour color.Color
	status splm.Status // empty for any
	within int         // iterations; zero for any
}

func (e ending) covers(res *splm.Result) bool {
	return (e.status == "" || e.status == res.Status) && (e.within == 0 || res.Iter <= e.within)
}

var endings = []ending{
	{"converged within 300", color.NRGBA{0x08, 0x45, 0x80, 0xff}, splm.Converged, 300},
	{"converged within 1,000", color.NRGBA{0x1f, 0x72, 0xb4, 0xff}, splm.Converged, 1000},
	{"converged within 3,000", color.NRGBA{0x5a, 0xa2, 0xd2, 0xff}, splm.Converged, 3000},
	{"converged within 10,000", color.NRGBA{0x98, 0xc6, 0xe4, 0xff}, splm.Converged, 10_000},
	{"converged later", color.NRGBA{0xc8, 0xe0, 0xf2, 0xff}, splm.Converged, 0},
	{"cycling", color.NRGBA{0xf2, 0xb1, 0x4c, 0xff}, splm.Cycling, 0},
	{"stuck at B", color.NRGBA{0xcc, 0x79, 0xa7, 0xff}, splm.Stuck, 0},
	{"diverged", color.NRGBA{0xb0, 0x42, 0x00, 0xff}, splm.Diverged, 0},
	{"stalled", color.NRGBA{0x88, 0x88, 0x88, 0xff}, splm.Stalled, 0},
	{"interrupted", color.White, splm.Cancelled, 0},
	{"not there yet at the limit", color.NRGBA{0xe4, 0xe4, 0xe4, 0xff}, "", 0},
}
