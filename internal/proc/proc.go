// Package proc runs child processes that end when their context does.
package proc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"time"
)

// Command returns a command in a process group of its own, so that Ctrl-C
// reaches it only through ctx. The group is then asked to stop, and has time
// to shut down what it started: a killed kernel would leave gopls behind.
func Command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.WaitDelay = 20 * time.Second
	isolate(cmd)
	return cmd
}

// Start starts cmd and copies its output to log, but leaves alone a Stdout that
// is already set. An error from wait ends with the last lines of that output.
func Start(cmd *exec.Cmd, log io.Writer) (wait func() error, err error) {
	var last tail
	cmd.Stderr = io.MultiWriter(log, &last)
	if cmd.Stdout == nil {
		cmd.Stdout = cmd.Stderr
	}
	return func() error {
		// A browser that the child opened may keep the pipes open, which is no failure.
		if err := cmd.Wait(); err != nil && !errors.Is(err, exec.ErrWaitDelay) {
			return fmt.Errorf("%s failed (%w):\n%s", cmd.Args[0], err, last.lines())
		}
		return nil
	}, cmd.Start()
}

// Run is Start and its wait.
func Run(cmd *exec.Cmd, log io.Writer) error {
	wait, err := Start(cmd, log)
	if err != nil {
		return err
	}
	return wait()
}

// Output runs cmd and returns its standard output, trimmed.
func Output(cmd *exec.Cmd) (string, error) {
	var out strings.Builder
	cmd.Stdout = &out
	err := Run(cmd, io.Discard)
	return strings.TrimSpace(out.String()), err
}

// tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	text []byte
}

func (t *tail) Write(p []byte) (int, error) {
	const limit = 4096
	t.mu.Lock()
	defer t.mu.Unlock()
	t.text = append(t.text, p...)
	t.text = t.text[max(0, len(t.text)-limit):]
	return len(p), nil
}

func (t *tail) lines() string {
	const limit = 15
	t.mu.Lock()
	defer t.mu.Unlock()
	lines := strings.Split(strings.TrimSpace(string(t.text)), "\n")
	return "  " + strings.Join(lines[max(0, len(lines)-limit):], "\n  ")
}
