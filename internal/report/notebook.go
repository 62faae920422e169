package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// notebook is the little of an .ipynb file that is read before it runs.
type notebook struct {
	path string
	text []byte

	Format   int    `json:"nbformat"`
	Cells    []cell `json:"cells"`
	Metadata struct {
		Kernelspec struct{ Language string }
	}
}

type cell struct {
	Type     string `json:"cell_type"`
	Source   source
	Metadata struct{ Tags []string }
}

// source is a cell's text, which a file holds as one string or as a list of lines.
type source string

func (s *source) UnmarshalJSON(data []byte) error {
	lines := []string{""}
	if json.Unmarshal(data, &lines[0]) != nil && json.Unmarshal(data, &lines) != nil {
		return errors.New("a cell's source is neither a string nor a list of strings")
	}
	*s = source(strings.Join(lines, ""))
	return nil
}

func readNotebook(path string) (*notebook, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	nb := &notebook{path: path}
	// Windows editors add a byte-order mark, or save as UTF-16.
	if nb.text, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), raw); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if valid := bytes.ToValidUTF8(nb.text, nil); len(valid) != len(nb.text) {
		return nil, fmt.Errorf("%s: the text is not UTF-8; save the notebook again in that encoding", path)
	}
	if err := json.Unmarshal(nb.text, nb); err != nil {
		return nil, fmt.Errorf("%s: not a Jupyter notebook: %w", nb.placeOf(err), err)
	}
	if nb.Format != 4 {
		return nil, fmt.Errorf("%s: not a Jupyter notebook of format 4", path)
	}
	if language := nb.Metadata.Kernelspec.Language; language != "" && !strings.EqualFold(language, "go") {
		return nil, fmt.Errorf("%s: the notebook's language is %s, but splm runs Go notebooks", path, language)
	}
	return nb, nil
}

// placeOf returns the file, and the line if err has one.
func (nb *notebook) placeOf(err error) string {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	} else {
		return nb.path
	}
	return fmt.Sprintf("%s:%d", nb.path, 1+bytes.Count(nb.text[:min(int(offset), len(nb.text))], []byte("\n")))
}

// name is the file's name without its folder and extension.
func (nb *notebook) name() string {
	return strings.TrimSuffix(filepath.Base(nb.path), filepath.Ext(nb.path))
}
