package course

import (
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
	sheets    []sheet
	cellLimit time.Duration
}

// NewPile finds the hand-ins in and below folder, which answer the teacher's notebooks.
func NewPile(folder string, teachers []*ipynb.Notebook, cellLimit time.Duration) (*Pile, error) {
	if cellLimit <= 0 {
		return nil, fmt.Errorf("--cell-limit is %v, but must be positive", cellLimit)
	}
	paths, err := notebooksIn(folder, true)
	pile := &Pile{folder: folder, paths: paths, cellLimit: cellLimit}
	for _, nb := range teachers {
		pile.sheets = append(pile.sheets, newSheet(nb))
	}
	if err == nil && !slices.ContainsFunc(pile.sheets, func(s sheet) bool { return len(s.checks) > 0 }) {
		err = fmt.Errorf("the course has no exercise: that is a cell tagged %q which calls a function named check…", exerciseTag)
	}
	return pile, err
}

// Mark runs the answers of every hand-in. If ctx ends, the rest are left unmarked.
func (p *Pile) Mark(ctx context.Context, b *workbench.Bench, stderr io.Writer) Marks {
	marks := make(Marks, len(p.paths))
	_ = progress.Step(stderr, "Marking "+p.folder, func(log io.Writer) error { // Each row has its own error.
		var group errgroup.Group
		var done atomic.Int64
		group.SetLimit(runtime.GOMAXPROCS(0))
		for i, path := range p.paths {
			group.Go(func() error {
				row := &marks[i]
				if row.path, row.err = path, p.mark(ctx, b, path, row); row.err != nil && ctx.Err() != nil {
					row.err = errors.New("interrupted")
				}
				fmt.Fprintf(log, "%d of %d\n", done.Add(1), len(marks))
				return nil
			})
		}
		return group.Wait()
	})
	return marks
}

func (p *Pile) mark(ctx context.Context, b *workbench.Bench, path string, row *row) error {
	handIn, err := ipynb.Read(filepath.Join(p.folder, path))
	if err != nil {
		return err
	}
	s, ok := sheetOf(handIn, p.sheets)
	if !ok {
		return errors.New("no cell calls a check of the course")
	}
	// What the answers write goes to a folder of their own.
	scratch, err := os.MkdirTemp("", "splm-grade")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	cells, exercises := s.trial(handIn)
	trial := s.notebook.With(cells)
	trial.Path = filepath.Join(scratch, "trial.ipynb")
	got, err := runner.Do(ctx, b, runner.Try, trial, p.cellLimit, io.Discard)
	if err != nil {
		return err
	}
	if got.Failure != "" {
		return errors.New(got.Failure)
	}
	if trial, err = ipynb.Parse(trial.Path, []byte(got.Notebook)); err != nil {
		return err
	}
	if len(trial.Cells[0].Outputs) > 0 {
		return fmt.Errorf("the declarations of %s fail: %s", s.notebook.Path, p.complaint(trial.Cells[0]))
	}
	row.notebook, row.verdicts = s.notebook.Name(), p.bestVerdicts(len(s.checks), trial.Cells, exercises)
	return nil
}

// bestVerdicts returns for each exercise the best of the attempts at it.
func (p *Pile) bestVerdicts(count int, cells []ipynb.Cell, exercises [][]int) []verdict.Verdict {
	rank := func(v verdict.Verdict) int {
		return slices.Index([]verdict.Mark{verdict.Unanswered, broken, verdict.Wrong, verdict.Correct}, v.Mark)
	}
	best := slices.Repeat([]verdict.Verdict{{Mark: verdict.Unanswered}}, count)
	for i, answers := range exercises {
		if answers == nil {
			continue
		}
		var given []verdict.Verdict
		for _, out := range cells[i].Plain() {
			if v, ok := verdict.Parse(string(out.Text)); ok && out.Type == "display_data" {
				given = append(given, v)
			}
		}
		for len(given) < len(answers) {
			given = append(given, verdict.Verdict{Mark: broken, Text: p.complaint(cells[i])})
		}
		if len(given) > len(answers) && slices.Min(answers) != slices.Max(answers) {
			given = slices.Repeat([]verdict.Verdict{{Mark: broken, Text: "One cell calls several checks in a loop, so its verdicts cannot be told apart."}}, len(answers))
		}
		for k, v := range given {
			if exercise := answers[min(k, len(answers)-1)]; rank(v) > rank(best[exercise]) {
				best[exercise] = v
			}
		}
	}
	return best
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
