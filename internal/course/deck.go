package course

import (
	"encoding/json"
	"maps"
	"regexp"
	"strings"

	"github.com/splm/splm/internal/ipynb"
)

// deck lays a notebook out as slides. A slide shows a heading, and then either one
// output, or maths, tables, lists, questions and sentences in bold. The rest of the
// prose goes to the notes.
type deck struct {
	cells   []ipynb.Cell
	heading string
	lines   int  // roughly, of text on the present slide
	picture bool // the present slide shows an output
}

const linesPerSlide = 11

func deckOf(nb *ipynb.Notebook) *ipynb.Notebook {
	d := deck{heading: "# " + nb.Name()}
	for _, c := range nb.Cells {
		switch {
		case c.Tagged(solutionTag) || c.Tagged(checksTag):
		case c.Type == ipynb.Markdown:
			d.addText(c)
		case c.Tagged(exerciseTag):
			d.add("-", c.Cleared())
			d.lines = linesPerSlide
		default:
			for _, out := range c.Outputs {
				d.turn()
				c.Outputs, d.picture = []json.RawMessage{out}, true
				d.add("-", c)
			}
		}
	}
	d.fill()
	return nb.With(d.cells)
}

// slideshow is Jupyter's key for a cell's role: "slide" opens one, "-" goes on it, and "notes" do not.
const slideshow = "slideshow"

func role(name string) json.RawMessage { return json.RawMessage(`{"slide_type": "` + name + `"}`) }

func (d *deck) add(as string, c ipynb.Cell) {
	if len(d.cells) == 0 && as != "slide" {
		d.turn()
	}
	c.ID, c.Metadata = "", maps.Collect(maps.All(c.Metadata))
	delete(c.Metadata, "jupyter") // Nothing is folded on a slide.
	c.Metadata[slideshow] = role(as)
	d.cells = append(d.cells, c)
}

// turn begins a new slide, unless the present one has only its heading.
func (d *deck) turn() {
	if len(d.cells) == 0 || d.lines > 0 || d.picture {
		d.add("slide", ipynb.Cell{Type: ipynb.Markdown, Source: ipynb.Text(d.heading)})
		d.lines, d.picture = 0, false
	}
}

// fill ends a section. One that has shown nothing shows its prose after all.
func (d *deck) fill() {
	for i := len(d.cells) - 1; i >= 0 && d.lines == 0 && !d.picture && string(d.cells[i].Metadata[slideshow]) == string(role("notes")); i-- {
		d.cells[i].Metadata[slideshow] = role("-")
	}
}

func (d *deck) addText(c ipynb.Cell) {
	blocks := append(splitBlocks(notebookLink.ReplaceAllString(string(c.Source), "$1")), "")
	introduced := false // the block before leads in to this one
	for i, block := range blocks[:len(blocks)-1] {
		if strings.HasPrefix(block, "#") {
			d.heading, block, _ = strings.Cut(block, "\n")
			d.fill()
			d.lines = linesPerSlide
			d.turn()
			d.heading = "## " + strings.TrimLeft(d.heading, "# ")
		}
		next := blocks[i+1]
		leadsIn := block != "" && !isDisplay(block) && (isDisplay(next) || strings.HasPrefix(next, predict))
		if shown := keyText(block, leadsIn); shown != "" {
			lines := heightOf(shown)
			if leadsIn {
				lines += heightOf(next)
			}
			// Only a remark on a picture shares its slide.
			opens := leadsIn || isDisplay(block) || labelled.MatchString(block) || strings.Index(shown, predict) > 0
			if !introduced && (d.lines+lines > linesPerSlide || d.picture && opens || strings.HasPrefix(shown, "**Exercise")) {
				d.turn()
			}
			c.Source, d.lines = ipynb.Text(shown), d.lines+heightOf(shown)
			if d.add("-", c); shown == block {
				block = ""
			}
		}
		if introduced = leadsIn; block != "" {
			c.Source = ipynb.Text(block)
			d.add("notes", c)
		}
	}
}

// splitBlocks cuts Markdown at blank lines, except within code or displayed maths.
func splitBlocks(text string) (blocks []string) {
	open := false
	for part := range strings.SplitSeq(text, "\n\n") {
		if open {
			blocks[len(blocks)-1] += "\n\n" + part
		} else if part = strings.Trim(part, "\n"); part != "" {
			blocks = append(blocks, part)
		}
		open = open != ((strings.Count(part, "```")+strings.Count(part, "$$"))%2 == 1)
	}
	return blocks
}

const predict = "*Predict:*"

var (
	notebookLink = regexp.MustCompile(`\[([^][]*)\]\([^():]*\.ipynb\)`) // It would lead nowhere from a deck.
	display      = regexp.MustCompile("^(\\$\\$|\\||```|[-*] |\\d+\\. |!\\[)")
	labelled     = regexp.MustCompile(`^(> )?\*\*(Exercise[^*]*|[^*]{1,20})[.:]\*\*`)
	// A stop within maths, code or a number is followed by no space.
	sentence = regexp.MustCompile(`(?s).+?(?:[.?!]\**\s+|$)`)
)

func isDisplay(block string) bool { return display.MatchString(block) }

// keyText returns what a slide shows of a block. Of one that leads in to a
// display or a question, that includes as much of its end as fits in a few lines.
func keyText(block string, leadsIn bool) string {
	const leadInBytes = 280
	if isDisplay(block) || labelled.MatchString(block) {
		return block
	}
	prose, question, asks := strings.Cut(block, predict)
	kept, left := "", len(prose)
	for _, s := range sentence.FindAllString(prose, -1) {
		if strings.Contains(s, "**") || strings.Count(kept, "**")%2 == 1 || (leadsIn || asks) && (left <= leadInBytes || left == len(s)) {
			kept += s
		}
		left -= len(s)
	}
	if asks {
		kept += predict + question
	}
	return strings.TrimSpace(kept)
}

func heightOf(block string) int {
	const perLine = 85
	if strings.HasPrefix(block, "$$") {
		return 2 + strings.Count(block, `\\`)
	}
	return max(strings.Count(block, "\n"), len(block)/perLine) + 1
}
