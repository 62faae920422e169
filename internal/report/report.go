// Package report runs notebooks on the real kernel and writes them as HTML.
package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/progress"
	"github.com/splm/splm/internal/runner"
	"github.com/splm/splm/internal/workbench"
)

// Plan is a checked request for reports.
type Plan struct {
	notebooks []*ipynb.Notebook
	dir       string
	cellLimit time.Duration // zero for none
}

// NewPlan reads the notebooks, applies NAME=VALUE settings, and makes sure that
// the reports in dir would overwrite neither a notebook nor each other.
func NewPlan(paths []string, dir string, settings []string, cellLimit time.Duration) (*Plan, error) {
	if cellLimit < 0 {
		return nil, fmt.Errorf("--cell-limit is %v, but must not be negative", cellLimit)
	}
	notebooks, err := ipynb.ReadAll(paths)
	if err != nil {
		return nil, err
	}
	if err := setParameters(notebooks, settings); err != nil {
		return nil, err
	}
	return &Plan{notebooks, dir, cellLimit}, ipynb.CheckDestination(notebooks, dir, ".ipynb")
}

func (p *Plan) output(nb *ipynb.Notebook, suffix string) string {
	return filepath.Join(p.dir, nb.Name()+suffix)
}

// Run writes the reports and lists them on stdout. A notebook that fails does
// not stop the others, and does not replace an earlier report.
func (p *Plan) Run(ctx context.Context, b *workbench.Bench, stdout, stderr io.Writer) error {
	var failures []error
	for _, nb := range p.notebooks {
		err := progress.Step(stderr, "Running "+filepath.Base(nb.Path), func(log io.Writer) error { return p.report(ctx, b, nb, log) })
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", nb.Path, err))
		} else {
			fmt.Fprintln(stdout, p.output(nb, ".html"))
		}
	}
	return errors.Join(failures...)
}

func (p *Plan) report(ctx context.Context, b *workbench.Bench, nb *ipynb.Notebook, log io.Writer) error {
	got, err := runner.Do(ctx, b, runner.Report, nb.Stamped(), p.cellLimit, log)
	failedPage := p.output(nb, ".failed.html")
	switch {
	case err != nil && got.HTML == "":
		return err
	case err != nil:
		return errors.Join(fmt.Errorf("%w\nThe run up to there is in %s", err, failedPage), atomicfile.Write(failedPage, []byte(got.HTML)))
	}
	return errors.Join(
		atomicfile.Write(p.output(nb, ".ipynb"), []byte(got.Notebook)),
		atomicfile.Write(p.output(nb, ".html"), []byte(got.HTML)),
		os.RemoveAll(failedPage),
	)
}
