package ipynb

import (
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"
)

// The types of cell.
const (
	Code     = "code"
	Markdown = "markdown"
)

// Metadata keeps every field of a notebook's or a cell's metadata as it came.
type Metadata map[string]json.RawMessage

// Cell is a cell of any type.
type Cell struct {
	Type        string            `json:"cell_type"`
	ID          string            `json:"id,omitempty"`
	Metadata    Metadata          `json:"metadata"`
	Source      Text              `json:"source"`
	Attachments json.RawMessage   `json:"attachments,omitempty"`
	Count       json.RawMessage   `json:"execution_count,omitempty"`
	Outputs     []json.RawMessage `json:"outputs,omitzero"`
}

// Text is what a file holds as one string or as a list of lines.
type Text string

// UnmarshalJSON implements json.Unmarshaler.
func (t *Text) UnmarshalJSON(data []byte) error {
	lines := []string{""}
	if json.Unmarshal(data, &lines[0]) != nil && json.Unmarshal(data, &lines) != nil {
		return errors.New("a cell's source is neither a string nor a list of strings")
	}
	*t = Text(strings.ReplaceAll(strings.Join(lines, ""), "\r\n", "\n"))
	return nil
}

// Tagged reports whether the cell has the tag.
func (c Cell) Tagged(tag string) bool {
	var tags []string
	return json.Unmarshal(c.Metadata["tags"], &tags) == nil && slices.Contains(tags, tag)
}

// Cleared returns the cell as it was before it ran.
func (c Cell) Cleared() Cell {
	c.Outputs, c.Count = nil, nil
	return c
}

// complete adds the fields that the format demands.
func (c Cell) complete() Cell {
	if c.Metadata == nil {
		c.Metadata = Metadata{}
	}
	if c.Type == Code && c.Outputs == nil {
		c.Outputs = []json.RawMessage{}
	}
	if c.Type == Code && c.Count == nil {
		c.Count = json.RawMessage("null")
	}
	return c
}

var (
	startOfMain = regexp.MustCompile(`(?m)^%(%|main)(\s|$)`)
	commandLine = regexp.MustCompile(`(?m)^[%!].*`)
)

// Split returns a GoNB cell's declarations, and the rest from its %% on. In the
// declarations, spaces replace each line for the kernel or the shell.
func (c Cell) Split() (declarations, main string) {
	declarations = string(c.Source)
	if at := startOfMain.FindStringIndex(declarations); at != nil {
		declarations, main = declarations[:at[0]], declarations[at[0]:]
	}
	return commandLine.ReplaceAllStringFunc(declarations, func(line string) string { return strings.Repeat(" ", len(line)) }), main
}

// Output is the plain form of one of a cell's outputs.
type Output struct {
	Type      string `json:"output_type"` // display_data, stream or error
	Name      string // stdout or stderr, for a stream
	Text      Text
	Traceback []string // for an error
}

// Plain returns the outputs as text. What has no such form is left empty.
func (c Cell) Plain() []Output {
	plain := make([]Output, len(c.Outputs))
	for i, raw := range c.Outputs {
		var out struct {
			Output
			Data struct {
				Plain Text `json:"text/plain"`
			}
		}
		if json.Unmarshal(raw, &out) == nil {
			out.Text += out.Data.Plain
			plain[i] = out.Output
		}
	}
	return plain
}
