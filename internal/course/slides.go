package course

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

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
