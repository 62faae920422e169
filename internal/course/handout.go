package course

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/ipynb"
)

// Handout writes a student's copy of each notebook to dir, and lists the copies
// on stdout. A file that is there already may hold someone's answers, so it is
// replaced only with force.
func Handout(notebooks []*ipynb.Notebook, dir string, force bool, stdout io.Writer) error {
	var failures []error
	for _, nb := range notebooks {
		path := filepath.Join(dir, nb.Name()+".ipynb")
		if err := writeHandout(nb, path, force); err != nil {
			failures = append(failures, err)
		} else {
			fmt.Fprintln(stdout, path)
		}
	}
	return errors.Join(failures...)
}

func writeHandout(nb *ipynb.Notebook, path string, force bool) error {
	data, err := studentCopy(nb).JSON()
	if err != nil {
		return err
	}
	if old, err := os.ReadFile(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	} else if err == nil && !force && !bytes.Equal(old, data) {
		return fmt.Errorf("%s is there already, and differs; --force replaces it", path)
	}
	return atomicfile.Write(path, data)
}

// studentCopy has no solutions, and no outputs, which would answer each "Predict".
func studentCopy(nb *ipynb.Notebook) *ipynb.Notebook {
	var cells []ipynb.Cell
	for _, c := range nb.Cells {
		if !c.Tagged(solutionTag) {
			cells = append(cells, c.Cleared())
		}
	}
	return nb.With(cells)
}
