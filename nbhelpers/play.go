package nbhelpers

import (
	"cmp"
	_ "embed"
	"fmt"
	"strings"

	"github.com/janpfeifer/gonb/gonbui"

	"github.com/splm/splm/internal/escape"
	"github.com/splm/splm/nbhelpers/internal/replay"
)

//go:embed play.js
var playScript string

// plays counts this program's calls of Play, to tell which one a frame is for.
var plays int

// Play shows what draw returns, under sliders that change its variables and draw
// it again. It does not wait: the cell ends, and the sliders go on working. In a
// report, or anywhere else without JupyterLab, the first picture stays.
//
// Each redraw runs a copy of the cell's program up to this call, with its output
// dropped. So whatever comes before Play should be quick, and the same every time.
func Play(draw func() Item, controls ...Control) {
	plays++
	if fault := checkPlay(draw, controls); fault != "" {
		Show(explanation("No sliders: " + fault + "."))
		return
	}
	if call, positions, replaying := replay.Asked(); replaying {
		if call == plays {
			Check(setControls(controls, positions))
			replay.Answer(drawn(draw).frame())
		}
		return
	}
	out := drawn(draw).output()
	note, script := "Run this cell in JupyterLab to move the sliders.", ""
	if kernel := replay.Kernel(); gonbui.IsNotebook && kernel != "" {
		if command, err := replay.Keep(plays); err != nil {
			note = "The sliders cannot move: " + err.Error()
		} else {
			script = fmt.Sprintf(`<script data-kernel="%s" data-command="%s">%s</script>`, escape.Attribute(kernel), escape.Attribute(command), playScript)
		}
	}
	out.html = fmt.Sprintf(`<div class="splm-play">%s<p class="splm-note" style="margin:2px 0;min-height:20px;font-size:12px">%s</p><div class="splm-frame">%s</div>%s</div>`,
		controlsHTML(controls), escape.HTML(note), out.html, script)
	for i := len(controls) - 1; i >= 0; i-- {
		out.text = fmt.Sprintf("%s = %s\n%s", controls[i].name, controls[i].label(controls[i].start), out.text)
	}
	out.display("")
}

func checkPlay(draw func() Item, controls []Control) string {
	if draw == nil {
		return "the function that draws is nil"
	}
	for i, c := range controls {
		if c.set == nil {
			return fmt.Sprintf("control %d (%s) cannot work, because %s", i+1, c.name, cmp.Or(c.fault, "Slider, LogSlider or Scrubber did not make it"))
		}
	}
	return ""
}

func drawn(draw func() Item) Item {
	if item := draw(); item != nil {
		return item
	}
	return explanation("No picture: the function that draws returned nil.")
}

func setControls(controls []Control, positions []int) error {
	for i, c := range controls {
		if len(positions) != len(controls) || positions[i] < 0 || positions[i] > c.last {
			return fmt.Errorf("nbhelpers: the slider %s has changed since the cell ran; the code before Play must do the same every time", c.name)
		}
		c.set(positions[i])
	}
	return nil
}

// controlsHTML leaves the sliders disabled, for play.js to enable.
func controlsHTML(controls []Control) string {
	var out strings.Builder
	for _, c := range controls {
		labels := make([]string, len(c.values))
		for position := range labels {
			labels[position] = c.label(position)
		}
		fmt.Fprintf(&out, `<label style="display:inline-block;margin:2px 8px 2px 0;white-space:nowrap">%s `+
			`<input type="range" disabled min="0" max="%d" value="%d" data-labels="%s" style="width:%dpx;vertical-align:middle"> `+
			`<span class="splm-value" style="display:inline-block;min-width:52px">%s</span></label>`,
			escape.HTML(c.name), c.last, c.start, strings.Join(labels, " "), max(150, 450/len(controls)), c.label(c.start))
	}
	return out.String()
}
