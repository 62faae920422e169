// Package ipynb reads and writes Jupyter notebooks, keeping what it does not use.
package ipynb

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Notebook is an .ipynb file of format 4.
type Notebook struct {
	Path     string   `json:"-"`
	Cells    []Cell   `json:"cells"`
	Metadata Metadata `json:"metadata"`
	Format   int      `json:"nbformat"`
	Minor    int      `json:"nbformat_minor"`
}

// Read reads a Go notebook.
func Read(path string) (*Notebook, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, raw)
}

// ReadAll reads each of the notebooks.
func ReadAll(paths []string) (notebooks []*Notebook, err error) {
	notebooks = make([]*Notebook, len(paths))
	for i, path := range paths {
		if notebooks[i], err = Read(path); err != nil {
			return nil, err
		}
	}
	return notebooks, nil
}

// Parse reads a Go notebook from the content of the file at path.
func Parse(path string, raw []byte) (*Notebook, error) {
	nb := &Notebook{Path: path}
	// Windows editors add a byte-order mark, or save as UTF-16.
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if valid := bytes.ToValidUTF8(text, nil); len(valid) != len(text) {
		return nil, fmt.Errorf("%s: the text is not UTF-8; save the notebook again in that encoding", path)
	}
	if err := json.Unmarshal(text, nb); err != nil {
		return nil, fmt.Errorf("%s: not a Jupyter notebook: %w", placeOf(path, text, err), err)
	}
	if nb.Format != 4 {
		return nil, fmt.Errorf("%s: not a Jupyter notebook of format 4", path)
	}
	var kernel struct{ Language string }
	if json.Unmarshal(nb.Metadata["kernelspec"], &kernel) == nil && kernel.Language != "" && !strings.EqualFold(kernel.Language, "go") {
		return nil, fmt.Errorf("%s: the notebook's language is %s, but splm runs Go notebooks", path, kernel.Language)
	}
	return nb, nil
}

// placeOf returns the file, and the line if err has one.
func placeOf(path string, text []byte, err error) string {
	var offset int64
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset = mismatch.Offset
	} else {
		return path
	}
	return fmt.Sprintf("%s:%d", path, 1+bytes.Count(text[:min(int(offset), len(text))], []byte("\n")))
}

// Name is the file's name without its folder and extension.
func (nb *Notebook) Name() string {
	return strings.TrimSuffix(filepath.Base(nb.Path), filepath.Ext(nb.Path))
}

// With returns a notebook like nb that has other cells, and no stamp.
func (nb *Notebook) With(cells []Cell) *Notebook {
	other := *nb
	other.Cells, other.Metadata = cells, maps.Collect(maps.All(nb.Metadata))
	delete(other.Metadata, stampKey)
	return &other
}

// JSON returns the content of the notebook's file.
func (nb *Notebook) JSON() ([]byte, error) {
	const firstWithIDs = 5
	whole := *nb
	whole.Cells, whole.Metadata = make([]Cell, len(nb.Cells)), maps.Collect(maps.All(nb.Metadata))
	for i, c := range nb.Cells {
		if c.ID == "" && nb.Minor >= firstWithIDs {
			c.ID = fmt.Sprint("splm-", i)
		}
		whole.Cells[i] = c.complete()
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(whole)
	return out.Bytes(), err
}
