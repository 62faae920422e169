// Package report runs notebooks on the real kernel and writes them as HTML.
package report

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/proc"
	"github.com/splm/splm/internal/progress"
	"github.com/splm/splm/internal/workbench"
)

var (
	//go:embed run.py
	runScript string
	//go:embed page.html.j2
	pageTemplate string
)

// Plan is a checked request for reports.
type Plan struct {
	notebooks []*notebook
	dir       string
	cellLimit time.Duration // zero for none
}

// NewPlan reads the notebooks, applies NAME=VALUE settings, and makes sure that
// the reports in dir would overwrite neither a notebook nor each other.
func NewPlan(paths []string, dir string, settings []string, cellLimit time.Duration) (*Plan, error) {
	if cellLimit < 0 {
		return nil, fmt.Errorf("--cell-limit is %v, but must not be negative", cellLimit)
	}
	plan, pathOf := &Plan{dir: dir, cellLimit: cellLimit}, map[string]string{}
	for _, path := range paths {
		nb, err := readNotebook(path)
		if err != nil {
			return nil, err
		}
		if other, taken := pathOf[nb.name()]; taken {
			return nil, fmt.Errorf("%s and %s would both be reported as %s", other, path, plan.output(nb, ".html"))
		}
		if sameFile(path, plan.output(nb, ".ipynb")) {
			return nil, fmt.Errorf("the report would overwrite %s; choose another folder with -o", path)
		}
		pathOf[nb.name()], plan.notebooks = path, append(plan.notebooks, nb)
	}
	if err := setParameters(plan.notebooks, settings); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder for -o: %w", err)
	}
	return plan, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (p *Plan) output(nb *notebook, suffix string) string {
	return filepath.Join(p.dir, nb.name()+suffix)
}

// Run writes the reports and lists them on stdout. A notebook that fails does
// not stop the others, and does not replace an earlier report.
func (p *Plan) Run(ctx context.Context, b *workbench.Bench, stdout, stderr io.Writer) error {
	var failures []error
	for _, nb := range p.notebooks {
		err := progress.Step(stderr, "Running "+filepath.Base(nb.path), func(log io.Writer) error { return p.report(ctx, b, nb, log) })
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", nb.path, err))
		} else {
			fmt.Fprintln(stdout, p.output(nb, ".html"))
		}
	}
	return errors.Join(failures...)
}

// job and outcome are what run.py reads and writes.
type job struct {
	Notebook    string   `json:"notebook"`
	Sources     []source `json:"sources"`
	Name        string   `json:"name"`
	Folder      string   `json:"folder"`
	Kernel      string   `json:"kernel"`
	KernelTitle string   `json:"kernel_title"`
	Template    string   `json:"template"`
	MathJax     string   `json:"mathjax"`
	CellLimit   float64  `json:"cell_limit"`
	Outcome     string   `json:"outcome"`
}

type outcome struct{ Notebook, HTML, Failure string }

func (p *Plan) report(ctx context.Context, b *workbench.Bench, nb *notebook, log io.Writer) error {
	got, err := p.execute(ctx, b, nb, log)
	failedPage := p.output(nb, ".failed.html")
	switch {
	case err != nil:
		return err
	case got.Failure != "" && got.HTML == "":
		return errors.New(got.Failure)
	case got.Failure != "":
		return errors.Join(fmt.Errorf("%s\nThe run up to there is in %s", got.Failure, failedPage), atomicfile.Write(failedPage, []byte(got.HTML)))
	}
	return errors.Join(
		atomicfile.Write(p.output(nb, ".ipynb"), []byte(got.Notebook)),
		atomicfile.Write(p.output(nb, ".html"), []byte(got.HTML)),
		os.RemoveAll(failedPage),
	)
}

func (p *Plan) execute(ctx context.Context, b *workbench.Bench, nb *notebook, log io.Writer) (got outcome, err error) {
	folder, err := filepath.Abs(filepath.Dir(nb.path))
	if err != nil {
		return got, err
	}
	scratch, err := os.MkdirTemp("", "splm-report")
	if err != nil {
		return got, err
	}
	defer os.RemoveAll(scratch)

	j := job{
		Notebook: string(nb.text), Name: nb.name(), Folder: folder, Kernel: workbench.KernelName, KernelTitle: workbench.KernelTitle,
		Template: pageTemplate, MathJax: b.Jupyter.MathJax(), CellLimit: p.cellLimit.Seconds(),
		Outcome: filepath.Join(scratch, "outcome.json"),
	}
	for _, c := range nb.Cells {
		j.Sources = append(j.Sources, c.Source)
	}
	input, err := json.Marshal(j)
	if err != nil {
		return got, err
	}
	cmd := b.Python(ctx, "-c", runScript)
	cmd.Dir, cmd.Stdin = scratch, bytes.NewReader(input)
	if err := proc.Run(cmd, log); err != nil {
		return got, err
	}
	data, err := os.ReadFile(j.Outcome)
	if err != nil {
		return got, err
	}
	err = json.Unmarshal(data, &got)
	return got, err
}
