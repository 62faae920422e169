package chart

import (
	"image/color"
	"math"
	"testing"
)

func TestOutlineFollowsARingAndItsHole(t *testing.T) {
	w := Window{X: -2, Y: -2, Side: 4}
	ring := func(x, y float64) float64 { return math.Abs(math.Hypot(x, y) - 1) }
	loops := w.Outline(ring, w.Sample(ring), 0.5)
	var area float64
	for _, loop := range loops {
		for i, p := range loop[1:] {
			area += (loop[i].X*p.Y - loop[i].Y*p.X) / 2
			if math.Abs(ring(p.X, p.Y)-0.5) > 1e-3 {
				t.Fatalf("%v is off the boundary", p)
			}
		}
	}
	// The hole must wind the other way, or it would be filled.
	if len(loops) != 2 || math.Abs(math.Abs(area)-2*math.Pi) > 0.01 {
		t.Errorf("%d loops enclose %v, want 2 and 2π", len(loops), area)
	}
}

// WCAG asks for a contrast of 4.5 to 1 for text.
func TestLabelsAreLegibleOnTheCard(t *testing.T) {
	linear := func(c uint8) float64 { return math.Pow((float64(c)/255+0.055)/1.055, 2.4) }
	inks := []color.NRGBA{Ink, Muted}
	for _, c := range palette {
		inks = append(inks, darker(c))
	}
	for _, c := range inks {
		if contrast := 1.05 / (0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05); contrast < 4.5 {
			t.Errorf("%v has a contrast of %.1f", c, contrast)
		}
	}
}
