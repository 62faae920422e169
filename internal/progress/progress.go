// Package progress shows that long steps are under way.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// Step runs work and reports on it to out: with a spinner on a terminal, and
// otherwise with a line every ten seconds. Both show the last line that work
// wrote to its log.
func Step(out io.Writer, title string, work func(log io.Writer) error) error {
	began := time.Now()
	var log lastLine
	done := make(chan error, 1)
	go func() { done <- work(&log) }()

	var display display = lines{out, began}
	interval := 10 * time.Second
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		display, interval = newSpinner(file, title), 150*time.Millisecond
	} else {
		fmt.Fprintf(out, "%s ...\n", title)
	}
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			display.update(log.String())
		case err := <-done:
			outcome := "done"
			if err != nil {
				outcome = "stopped"
			}
			display.finish(fmt.Sprintf("%s in %.1f s", outcome, time.Since(began).Seconds()))
			return err
		}
	}
}

type display interface {
	update(detail string)
	finish(outcome string)
}

type lines struct {
	out   io.Writer
	began time.Time
}

func (l lines) update(detail string) {
	fmt.Fprintf(l.out, "  %.0f s: %.100s\n", time.Since(l.began).Seconds(), detail)
}

func (l lines) finish(outcome string) { fmt.Fprintf(l.out, "  %s\n", outcome) }

type spinner struct {
	bar   *progressbar.ProgressBar
	out   *os.File
	title string
}

func newSpinner(out *os.File, title string) spinner {
	return spinner{progressbar.NewOptions(-1, progressbar.OptionSetWriter(out), progressbar.OptionSpinnerType(14),
		progressbar.OptionSetSpinnerChangeInterval(0), progressbar.OptionClearOnFinish()), out, title}
}

// A broken terminal is no reason to stop the work, so the bar's errors are dropped.
func (s spinner) update(detail string) {
	const spinnerAndClock = 14
	width, _, _ := term.GetSize(int(s.out.Fd()))
	s.bar.Describe(fmt.Sprintf("%.*s", max(width, 40)-spinnerAndClock, s.title+": "+detail))
	_ = s.bar.Add(1)
}

func (s spinner) finish(outcome string) {
	_ = s.bar.Finish()
	fmt.Fprintf(s.out, "%s: %s\n", s.title, outcome)
}

// lastLine keeps the last line that is not blank.
type lastLine struct{ line atomic.Pointer[string] }

func (l *lastLine) Write(p []byte) (int, error) {
	for line := range strings.FieldsFuncSeq(string(p), unicode.IsControl) {
		if line = strings.TrimSpace(line); line != "" {
			l.line.Store(&line)
		}
	}
	return len(p), nil
}

func (l *lastLine) String() string {
	if line := l.line.Load(); line != nil {
		return *line
	}
	return "working"
}
