package nbhelpers

import (
	"fmt"

	"github.com/splm/splm/nbhelpers/internal/chart"
)

// Mark adds a labelled dot at (x, y), in the units of the axes, and returns f.
// One beyond the axes is not drawn. A label x, y or z takes that variable's usual colour.
func (f *Figure) Mark(label string, x, y float64) *Figure {
	if f.annotatable() {
		note := chart.Note{Label: label, X: x, Y: y, Color: chart.Ink}
		if style, ok := usualStyle(label); ok {
			note.Color = chart.Line(style).Color
		}
		f.addNote(note, fmt.Sprintf(" %s is at %s.", label, Vector([]float64{x, y})))
	}
	return f
}

// Arrow adds a labelled arrow from (x, y) to (x + dx, y + dy), and returns f.
// Each arrow of a figure takes the next colour.
func (f *Figure) Arrow(label string, x, y, dx, dy float64) *Figure {
	if f.annotatable() {
		note := chart.Note{Label: label, X: x, Y: y, Tip: &[2]float64{x + dx, y + dy}, Color: chart.Line(f.notes.Arrows()).Color}
		f.addNote(note, fmt.Sprintf(" The arrow %s is %s.", label, Vector([]float64{dx, dy})))
	}
	return f
}

// Outline draws a labelled line round the region where inside is true, within
// the present range of the axes, and returns f.
func (f *Figure) Outline(label string, inside func(x, y float64) bool) *Figure {
	if f.annotatable() && inside != nil {
		border, share := chart.Border(f.Plot, inside)
		border.Label = label
		f.addNote(border, fmt.Sprintf(" %s covers %.1f%% of the picture.", label, 100*share))
	}
	return f
}

// annotatable is false for a figure that is a sentence, and has its notes ready otherwise.
func (f *Figure) annotatable() bool {
	if f == nil || f.Plot == nil || f.excuse {
		return false
	}
	if f.notes == nil {
		f.notes = &chart.Notes{}
		f.Plot.Add(f.notes)
	}
	return true
}

func (f *Figure) addNote(note chart.Note, description string) {
	*f.notes = append(*f.notes, note)
	f.Alt += description
}
