package nbhelpers

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
)

// Row sets figures side by side, shrinking them if the page is narrow.
func Row(figures ...*Figure) Item {
	if len(figures) == 0 || slices.Contains(figures, nil) {
		return explanation("No row to draw: it needs figures, and none may be nil.")
	}
	return row(slices.Clone(figures))
}

type row []*Figure

func (r row) frame() string { return r.join((*Figure).frame) }

func (r row) join(html func(*Figure) string) string {
	var total vg.Length
	for _, f := range r {
		total += cmp.Or(f.Width, defaultWidth)
	}
	var out strings.Builder
	for _, f := range r {
		width := cmp.Or(f.Width, defaultWidth)
		fmt.Fprintf(&out, `<div style="display:inline-block;vertical-align:top;width:%.1f%%;max-width:%.0fpx;margin-right:1%%">%s</div>`,
			100*width/total-1.1, width.Dots(screenDPI), html(f))
	}
	return "<div>" + out.String() + "</div>"
}

func (r row) output() output {
	var texts []string
	var pictures [][]byte
	html := r.join(func(f *Figure) string {
		out := f.output()
		texts, pictures = append(texts, out.text), append(pictures, out.png)
		return out.html
	})
	return output{html, strings.Join(texts, "\n"), sideBySide(pictures)}
}

// sideBySide joins PNG pictures. It returns nil if it cannot, which leaves the SVG.
func sideBySide(pictures [][]byte) []byte {
	joined := image.NewNRGBA(image.Rectangle{})
	for _, data := range pictures {
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			return nil
		}
		place := picture.Bounds().Add(image.Pt(joined.Rect.Dx(), 0))
		wider := image.NewNRGBA(joined.Rect.Union(place))
		draw.Draw(wider, joined.Rect, joined, image.Point{}, draw.Src)
		draw.Draw(wider, place, picture, image.Point{}, draw.Src)
		joined = wider
	}
	var out bytes.Buffer
	if png.Encode(&out, joined) != nil {
		return nil
	}
	return out.Bytes()
}
