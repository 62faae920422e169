package course

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/progress"
	"github.com/splm/splm/internal/runner"
	"github.com/splm/splm/internal/verdict"
	"github.com/splm/splm/internal/workbench"
)

// broken marks an answer that did not compile, or did not finish.
const broken verdict.Mark = "!"

// Pile is a folder of hand-ins, ready to be marked.
type Pile struct {
	folder    string
	paths     []string
	syllabus  syllabus
	cellLimit time.Duration
}

// NewPile finds the hand-ins in and below folder, which answer the teacher's notebooks.
func NewPile(folder string, teachers []*ipynb.Notebook, cellLimit time.Duration) (*Pile, error) {
	if cellLimit <= 0 {
		return nil, fmt.Errorf("--cell-limit is %v, but must be positive", cellLimit)
	}
	paths, err := notebooksIn(folder, true)
	if err != nil {
		return nil, err
	}
	s, err := newSyllabus(teachers)
	return &Pile{folder, paths, s, cellLimit}, err
}

// Mark runs the answers of every hand-in. If ctx ends, the rest are left unmarked.
func (p *Pile) Mark(ctx context.Context, b *workbench.Bench, stderr io.Writer) Marks {
	rows := make([]Marks, len(p.paths))
	_ = progress.Step(stderr, "Marking "+p.folder, func(log io.Writer) error { // Each row has its own error.
		var group errgroup.Group
		var done atomic.Int64
		group.SetLimit(runtime.GOMAXPROCS(0))
		for i, path := range p.paths {
			group.Go(func() error {
				best, err := p.mark(ctx, b, path)
				if err != nil && ctx.Err() != nil {
					err = errors.New("interrupted")
				}
				if rows[i] = p.rows(path, best); err != nil {
					rows[i] = Marks{{path: path, err: err}}
				}
				fmt.Fprintf(log, "%d of %d\n", done.Add(1), len(rows))
				return nil
			})
		}
		return group.Wait()
	})
	return slices.Concat(rows...)
}

// mark returns the best verdict of each check that the hand-in calls.
func (p *Pile) mark(ctx context.Context, b *workbench.Bench, path string) (map[string]verdict.Verdict, error) {
	handIn, err := ipynb.Read(filepath.Join(p.folder, path))
	if err != nil {
		return nil, err
	}
	attempts := p.syllabus.attempts(handIn)
	if attempts == nil {
		return nil, errors.New("no cell calls a check of the course")
	}
	cells, err := p.run(ctx, b, attempts)
	if err != nil {
		return nil, err
	}
	best := map[string]verdict.Verdict{}
	for i, a := range attempts {
		for _, check := range a.checks {
			for _, v := range p.verdicts(cells[i], check) {
				if rank(v) > rank(best[check]) {
					best[check] = v
				}
			}
		}
	}
	return best, nil
}

func rank(v verdict.Verdict) int {
	return slices.Index([]verdict.Mark{verdict.Unanswered, broken, verdict.Wrong, verdict.Correct}, v.Mark)
}

// run runs the attempts in an empty folder, which takes whatever they write.
func (p *Pile) run(ctx context.Context, b *workbench.Bench, attempts []attempt) ([]ipynb.Cell, error) {
	scratch, err := os.MkdirTemp("", "splm-grade")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	trial := &ipynb.Notebook{Path: filepath.Join(scratch, "trial.ipynb"), Format: 4}
	for _, a := range attempts {
		trial.Cells = append(trial.Cells, ipynb.Cell{Type: ipynb.Code, Source: ipynb.Text(a.source)})
	}
	got, err := runner.Do(ctx, b, runner.Try, trial, p.cellLimit, io.Discard)
	if err == nil {
		trial, err = ipynb.Parse(trial.Path, []byte(got.Notebook))
	}
	if err != nil {
		return nil, err
	}
	return trial.Cells, nil
}

// verdicts returns what a check said in a cell, or else why it said nothing.
func (p *Pile) verdicts(c ipynb.Cell, check string) (said []verdict.Verdict) {
	for _, out := range c.Plain() {
		if v, by := verdict.Parse(string(out.Text)); by == check && out.Type == "display_data" {
			said = append(said, v)
		}
	}
	if said == nil {
		return []verdict.Verdict{{Mark: broken, Text: p.complaint(c)}}
	}
	return said
}

// rows returns a row for each notebook of which the hand-in answers something.
func (p *Pile) rows(path string, best map[string]verdict.Verdict) (rows Marks) {
	for i, e := range p.syllabus {
		if i == 0 || e.notebook != p.syllabus[i-1].notebook {
			rows = append(rows, row{notebook: e.notebook.Name()})
		}
		v, called := best[e.check]
		last := &rows[len(rows)-1]
		if last.verdicts = append(last.verdicts, cmp.Or(v, verdict.Verdict{Mark: verdict.Unanswered})); called {
			last.path = path
		}
	}
	return slices.DeleteFunc(rows, func(r row) bool { return r.path == "" })
}

// complaint says in a line why a cell gave no verdict.
func (p *Pile) complaint(c ipynb.Cell) string {
	if c.Tagged(runner.OverranTag) {
		return fmt.Sprintf("It ran longer than %v.", p.cellLimit)
	}
	for _, out := range c.Plain() {
		if out.Name == "stderr" {
			first, _, _ := strings.Cut(strings.TrimSpace(string(out.Text)), "\n")
			return "It failed: " + first
		}
		// Each entry ends with the compiler's message, but the first may only name the package.
		for _, entry := range out.Traceback {
			if message := entry[strings.LastIndex(entry, "\n")+1:]; message != "" && message[0] != '#' {
				return "It does not compile: " + message
			}
		}
	}
	return "It ended without reaching its check."
}
