package ipynb

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
)

// The stamp lies in a notebook's metadata, and says which code its outputs came from.
const (
	stampKey    = "splm"
	stampFormat = 1
)

func (nb *Notebook) digest() string {
	hash := sha256.New()
	for _, c := range nb.Cells {
		if c.Type == Code {
			fmt.Fprintf(hash, "%d:%s", len(c.Source), c.Source)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// Stamped returns the notebook without its outputs, and stamped with its code, ready to run.
func (nb *Notebook) Stamped() *Notebook {
	fresh := nb.With(make([]Cell, len(nb.Cells)))
	for i, c := range nb.Cells {
		fresh.Cells[i] = c.Cleared()
	}
	fresh.Metadata[stampKey] = fmt.Appendf(nil, `{"format": %d, "code_sha256": %q}`, stampFormat, nb.digest())
	return fresh
}

// Current reports whether the notebook's code is still what it was stamped with.
func (nb *Notebook) Current() bool {
	var stamp struct {
		Code string `json:"code_sha256"`
	}
	return json.Unmarshal(nb.Metadata[stampKey], &stamp) == nil && stamp.Code == nb.digest()
}
