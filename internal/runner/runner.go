// Package runner has Jupyter's libraries run a notebook and render it as HTML.
package runner

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/proc"
	"github.com/splm/splm/internal/workbench"
)

var (
	//go:embed run.py
	script string
	//go:embed page.html.j2
	pageTemplate string
	//go:embed slides.html.j2
	slidesTemplate string
	//go:embed slides.css
	slidesStyle string
	//go:embed slides.js
	slidesScript string
)

// Task says what to do with a notebook.
type Task string

// The tasks.
const (
	Report Task = "report" // run it up to its first failure, and render it as a page
	Try    Task = "try"    // run every cell, whatever fails or overruns, and render nothing
	Slides Task = "slides" // render it as it is, as a deck
)

// OverranTag is the tag that Try gives a cell which it had to interrupt.
const OverranTag = "overran"

// Outcome is what a task gives.
type Outcome struct{ Notebook, HTML string }

// job is what run.py reads.
type job struct {
	Task           Task    `json:"task"`
	Notebook       string  `json:"notebook"`
	Name           string  `json:"name"`
	Folder         string  `json:"folder"`
	Kernel         string  `json:"kernel"`
	KernelTitle    string  `json:"kernel_title"`
	PageTemplate   string  `json:"page_template"`
	SlidesTemplate string  `json:"slides_template"`
	MathJax        string  `json:"mathjax"`
	CellLimit      float64 `json:"cell_limit"`
	Outcome        string  `json:"outcome"`
}

// Do does the task in the notebook's folder. A cellLimit of zero is no limit.
// When a cell fails a Report, the run up to there comes with the error.
func Do(ctx context.Context, b *workbench.Bench, task Task, nb *ipynb.Notebook, cellLimit time.Duration, log io.Writer) (got Outcome, err error) {
	folder, err := filepath.Abs(filepath.Dir(nb.Path))
	if err != nil {
		return got, err
	}
	text, err := nb.JSON()
	if err != nil {
		return got, err
	}
	scratch, err := os.MkdirTemp("", "splm-run")
	if err != nil {
		return got, err
	}
	defer os.RemoveAll(scratch)

	j := job{
		Task: task, Notebook: string(text), Name: nb.Name(), Folder: folder, Kernel: workbench.KernelName, KernelTitle: workbench.KernelTitle,
		PageTemplate: pageTemplate, SlidesTemplate: strings.NewReplacer("SLIDES_CSS", slidesStyle, "SLIDES_JS", slidesScript).Replace(slidesTemplate),
		MathJax: b.Jupyter.MathJax(), CellLimit: cellLimit.Seconds(), Outcome: filepath.Join(scratch, "outcome.json"),
	}
	input, err := json.Marshal(j)
	if err != nil {
		return got, err
	}
	cmd := b.Python(ctx, "-c", script)
	// Without a kernel id sliders are static, and one may be inherited from a notebook's shell.
	cmd.Dir, cmd.Stdin, cmd.Env = scratch, bytes.NewReader(input), append(cmd.Env, "GONB_JUPYTER_KERNEL_ID=")
	if err := proc.Run(cmd, log); err != nil {
		return got, err
	}
	data, err := os.ReadFile(j.Outcome)
	if err != nil {
		return got, err
	}
	var answer struct {
		Outcome
		Failure string // why the notebook is invalid or did not finish
	}
	if err := json.Unmarshal(data, &answer); err != nil {
		return got, err
	}
	if answer.Failure != "" {
		err = errors.New(answer.Failure)
	}
	return answer.Outcome, err
}
