package course

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/runner"
	"github.com/splm/splm/internal/workbench"
)

// CheckRun returns an error if a notebook has code but no outputs to show.
func CheckRun(notebooks []*ipynb.Notebook) error {
	for _, nb := range notebooks {
		hasCode := slices.ContainsFunc(nb.Cells, func(c ipynb.Cell) bool { return c.Type == ipynb.Code })
		if hasCode && !slices.ContainsFunc(nb.Cells, func(c ipynb.Cell) bool { return len(c.Outputs) > 0 }) {
			return fmt.Errorf("%s has no outputs to put on slides; run it with `splm report`, and name the notebook that this writes", nb.Path)
		}
	}
	return nil
}

// Slides writes a deck for each notebook to dir, and lists the decks on stdout.
func Slides(ctx context.Context, b *workbench.Bench, notebooks []*ipynb.Notebook, dir string, stdout io.Writer) error {
	var failures []error
	for _, nb := range notebooks {
		path := filepath.Join(dir, nb.Name()+".slides.html")
		got, err := runner.Do(ctx, b, runner.Slides, deckOf(nb), 0, io.Discard)
		if err == nil && got.Failure != "" {
			err = errors.New(got.Failure)
		}
		if err == nil {
			err = atomicfile.Write(path, []byte(got.HTML))
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", nb.Path, err))
		} else {
			fmt.Fprintln(stdout, path)
		}
	}
	return errors.Join(failures...)
}

// deck lays a notebook out as slides. A slide shows a heading, and then either one
// output, or maths, tables, lists, questions and sentences in bold. All the prose
// goes to the notes.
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
	return nb.With(d.cells)
}

func (d *deck) add(role string, c ipynb.Cell) {
	if len(d.cells) == 0 && role != "slide" {
		d.turn()
	}
	c.ID, c.Metadata = "", maps.Collect(maps.All(c.Metadata))
	delete(c.Metadata, "jupyter") // Nothing is folded on a slide.
	c.Metadata["slideshow"] = json.RawMessage(`{"slide_type": "` + role + `"}`)
	d.cells = append(d.cells, c)
}

// turn begins a new slide, unless the present one has only its heading.
func (d *deck) turn() {
	if len(d.cells) == 0 || d.lines > 0 || d.picture {
		d.add("slide", ipynb.Cell{Type: ipynb.Markdown, Source: ipynb.Text(d.heading)})
		d.lines, d.picture = 0, false
	}
}

func (d *deck) addText(c ipynb.Cell) {
	blocks := splitBlocks(string(c.Source))
	for i, block := range blocks {
		if strings.HasPrefix(block, "#") {
			d.heading, block, _ = strings.Cut(block, "\n")
			d.lines = linesPerSlide
			d.turn()
			d.heading = "## " + strings.TrimLeft(d.heading, "# ")
		}
		leadsIn := i+1 < len(blocks) && isDisplay(blocks[i+1])
		shown := keyText(block, leadsIn)
		if shown != "" {
			lines, remark := heightOf(shown), !isDisplay(block) && !leadsIn && !strings.Contains(shown, predict) && !strings.HasPrefix(shown, ">")
			if leadsIn {
				lines += heightOf(blocks[i+1])
			}
			follows := i > 0 && isDisplay(block) && !isDisplay(blocks[i-1]) && !strings.HasPrefix(blocks[i-1], "#")
			if !follows && (d.lines+lines > linesPerSlide || d.picture && !remark || strings.HasPrefix(shown, "**Exercise")) {
				d.turn()
			}
			c.Source, d.lines = ipynb.Text(shown), d.lines+heightOf(shown)
			d.add("-", c)
		}
		if shown != block {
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
	display  = regexp.MustCompile("^(\\$\\$|\\||```|[-*] |\\d+\\. |!\\[)")
	labelled = regexp.MustCompile(`^(> )?\*\*(Exercise[^*]*|[^*]{1,20})[.:]\*\*`)
	// A stop within maths, code or a number is followed by no space.
	sentence = regexp.MustCompile(`(?s).+?(?:[.?!]\**\s+|$)`)
)

func isDisplay(block string) bool { return display.MatchString(block) }

// keyText returns what a slide shows of a block. leadsIn asks for its last sentence too.
func keyText(block string, leadsIn bool) string {
	if isDisplay(block) || labelled.MatchString(block) {
		return block
	}
	prose, question, asks := strings.Cut(block, predict)
	var kept strings.Builder
	sentences := sentence.FindAllString(prose, -1)
	for i, s := range sentences {
		if strings.Contains(s, "**") || (leadsIn || asks) && i == len(sentences)-1 {
			kept.WriteString(s)
		}
	}
	if asks {
		kept.WriteString("\n\n" + predict + question)
	}
	return strings.TrimSpace(kept.String())
}

func heightOf(block string) int {
	const perLine = 85
	if strings.HasPrefix(block, "$$") {
		return 2 + strings.Count(block, `\\`)
	}
	return max(strings.Count(block, "\n"), len(block)/perLine) + 1
}
