package nbhelpers

import (
	"fmt"

	"github.com/janpfeifer/gonb/gonbui"
	"github.com/janpfeifer/gonb/gonbui/protocol"

	"github.com/splm/splm/nbhelpers/internal/replay"
)

// Item is what [Show] displays: a [*Figure], a [*Table] or a [Row].
type Item interface {
	output() output
	frame() string // the HTML of a slider's redraw
}

// output is one display in every form that a viewer may choose from.
type output struct {
	html, text string
	png        []byte // for viewers that strip HTML; may be nil
}

// Show displays items below the cell, in order. Outside a notebook it prints
// them as text.
func Show(items ...Item) {
	if _, _, replaying := replay.Asked(); replaying {
		return
	}
	for _, item := range items {
		if item != nil {
			item.output().display("")
		}
	}
}

// display replaces the earlier output with the same id, if id is not empty.
func (o output) display(id string) {
	if !gonbui.IsNotebook {
		fmt.Println(o.text)
		return
	}
	data := map[protocol.MIMEType]any{protocol.MIMETextHTML: o.html, protocol.MIMETextPlain: o.text}
	if o.png != nil {
		data[protocol.MIMEImagePNG] = o.png
	}
	gonbui.SendData(&protocol.DisplayData{Data: data, DisplayID: id})
	gonbui.Sync() // Without it, a cell that ends now may lose the output.
}
