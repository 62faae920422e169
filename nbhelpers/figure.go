package nbhelpers

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/escape"
	"github.com/splm/splm/nbhelpers/internal/chart"
)

// Figure is a plot with its words. Change any field before showing or saving.
type Figure struct {
	Plot          *plot.Plot
	Caption       string // shown below the picture
	Alt           string // describes the picture to those who cannot see it
	Width, Height vg.Length

	notes  *chart.Notes // what Mark, Arrow and Outline add
	excuse bool         // the figure is a sentence that says why there is none
}

const (
	defaultWidth, defaultHeight vg.Length = 510, 250
	screenDPI, printDPI                   = 96, 200
)

func newFigure(p *plot.Plot, caption, alt string) *Figure {
	return &Figure{Plot: p, Caption: caption, Alt: alt, Width: defaultWidth, Height: defaultHeight}
}

// explanation is the figure that stands in when there is nothing to draw.
func explanation(message string) *Figure {
	p := chart.New("", "")
	p.HideAxes()
	lines := wrap(message, 85)
	p.Title.Text = strings.Join(lines, "\n")
	return &Figure{Plot: p, Alt: message, Width: defaultWidth, Height: vg.Length(36 + 15*len(lines)), excuse: true}
}

func wrap(text string, width int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// WithCaption sets the caption and returns f.
func (f *Figure) WithCaption(caption string) *Figure {
	f.Caption = caption
	return f
}

// Save writes the picture, without its caption, as the SVG, PNG or PDF file
// that the extension of path asks for.
func (f *Figure) Save(path string) error {
	data, err := f.encode(strings.ToLower(filepath.Ext(path)), printDPI)
	return save(path, data, err)
}

// save writes data to path, unless making the data failed.
func save(path string, data []byte, err error) error {
	if err == nil {
		err = atomicfile.Write(path, data)
	}
	if err != nil {
		return fmt.Errorf("nbhelpers: cannot save %s: %w", path, err)
	}
	return nil
}

func (f *Figure) encode(extension string, dpi int) ([]byte, error) {
	if f == nil || f.Plot == nil {
		return nil, errors.New("the Figure has no Plot")
	}
	width, height := cmp.Or(f.Width, defaultWidth), cmp.Or(f.Height, defaultHeight)
	if fits := min(width, height) >= 30 && max(width, height) <= 3000; !fits {
		return nil, fmt.Errorf("the Figure's Width and Height are %v and %v, but must be from 30 to 3000 points", width, height)
	}
	switch extension {
	case ".svg":
		return chart.SVG(f.Plot, width, height)
	case ".png":
		return chart.PNG(f.Plot, width, height, dpi)
	case ".pdf":
		return chart.PDF(f.Plot, width, height)
	}
	return nil, errors.New("the name of a figure's file must end in .svg, .png or .pdf")
}

func (f *Figure) output() output {
	out, err := f.outputWithoutPNG()
	if err == nil {
		out.png, err = f.encode(".png", screenDPI)
	}
	if err != nil {
		return explanation("This figure cannot be shown: " + err.Error()).output()
	}
	return out
}

// frame holds the SVG itself, which a browser draws sooner than one in an img element.
func (f *Figure) frame() string {
	svg, err := f.encode(".svg", 0)
	if err != nil {
		return f.output().html
	}
	_, rest, _ := strings.Cut(string(svg), "<svg ")
	return fmt.Sprintf(`<div><svg role="img" aria-label="%s" style="max-width:100%%;height:auto" %s%s</div>`, f.altText(), rest, paragraph(f.Caption))
}

func (f *Figure) altText() string { return escape.Attribute(cmp.Or(f.Alt, f.Caption, "A figure")) }

// outputWithoutPNG holds the SVG in an img element. That is the only form of
// SVG that an untrusted notebook shows, and the only one that has alt text.
func (f *Figure) outputWithoutPNG() (output, error) {
	svg, err := f.encode(".svg", 0)
	if err != nil {
		return output{}, err
	}
	html := fmt.Sprintf(`<img src="data:image/svg+xml;base64,%s" alt="%s" style="max-width:100%%">`,
		base64.StdEncoding.EncodeToString(svg), f.altText())
	return output{html: "<div>" + html + paragraph(f.Caption) + "</div>", text: strings.TrimSpace(f.Alt + "\n" + f.Caption)}, nil
}

// paragraph sets no colour, so that it follows JupyterLab's theme.
func paragraph(text string) string {
	if text == "" {
		return ""
	}
	return `<p style="max-width:680px;margin:4px 0 10px 0">` + escape.HTML(text) + "</p>"
}
