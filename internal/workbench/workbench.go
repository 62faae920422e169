// Package workbench sets up what the notebooks run on: GoNB and its tools,
// JupyterLab, a kernel that can import this module, and a warm build cache.
// All that it installs lives in one folder, apart from Go's own caches.
package workbench

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/splm/splm/internal/proc"
	"github.com/splm/splm/internal/progress"
)

const modulePath = "github.com/splm/splm"

// Bench says where the parts are.
type Bench struct {
	Home    string  // the folder that holds what splm installs
	Source  string  // the root of this module
	Jupyter Jupyter // filled in by Setup

	goCommand, goVersion string
}

// Setup installs what is missing and reports its steps to out. It resumes
// after an interruption, and waits for another Setup of the same folder.
func Setup(ctx context.Context, out io.Writer) (*Bench, error) {
	b, err := locate(ctx)
	if err != nil {
		return nil, err
	}
	unlock, err := b.lock(ctx, out)
	if err != nil {
		return nil, err
	}
	defer unlock()

	// JupyterLab comes first: it is the one part that may be impossible to install.
	for _, step := range []func(context.Context, io.Writer) error{b.ensureJupyter, b.ensureTools, b.warmCache} {
		if err := step(ctx, out); err != nil {
			return nil, err
		}
	}
	return b, b.writeKernel()
}

func locate(ctx context.Context) (*Bench, error) {
	if runtime.GOOS == "windows" {
		return nil, errors.New("the Go kernel does not run on Windows itself; use WSL, or the container image (see README.md)")
	}
	b := new(Bench)
	var err error
	if b.Home, err = findHome(); err != nil {
		return nil, err
	}
	if b.Source, err = findSource(); err != nil {
		return nil, err
	}
	return b, b.findGo(ctx)
}

func findHome() (string, error) {
	if home := os.Getenv("SPLM_HOME"); home != "" {
		return filepath.Abs(home)
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no folder to install into (%w); set SPLM_HOME to one", err)
	}
	return filepath.Join(cache, "splm"), nil
}

// CourseFolder returns where the course's notebooks are, without setting anything up.
func CourseFolder() (string, error) {
	source, err := findSource()
	return filepath.Join(source, "notebooks"), err
}

// findSource looks above the working folder, then where this program was built.
func findSource() (string, error) {
	working, _ := os.Getwd() // If there is none, the second place may still do.
	_, thisFile, _, _ := runtime.Caller(0)
	for _, dir := range []string{working, filepath.Dir(thisFile)} {
		for ; filepath.IsAbs(dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			goMod, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
			if words := strings.Fields(string(goMod)); len(words) < 2 || words[1] != modulePath {
				continue
			}
			if strings.Contains(dir, ",") {
				return "", fmt.Errorf("GoNB cannot use a path with a comma, as in %s; rename that folder", dir)
			}
			return dir, nil
		}
	}
	return "", errors.New("cannot find splm's source, which the notebooks import; run this command inside a clone of it")
}

// findGo settles on the toolchain that builds the module, which is not the one
// on PATH when that one is older and switches.
func (b *Bench) findGo(ctx context.Context) error {
	onPath, err := exec.LookPath("go")
	if err != nil {
		return errors.New("go is not on PATH; install Go 1.26 or later, or use the container image (see README.md)")
	}
	cmd := proc.Command(ctx, onPath, "env", "GOROOT", "GOVERSION")
	cmd.Dir, cmd.Env = b.Source, append(os.Environ(), "GOWORK=off")
	answer, err := proc.Output(cmd)
	if err != nil {
		return err
	}
	root, version, _ := strings.Cut(answer, "\n")
	b.goCommand, b.goVersion = filepath.Join(root, "bin", "go"), version
	if !exists(b.goCommand) {
		b.goCommand = onPath
	}
	return nil
}

func (b *Bench) lock(ctx context.Context, out io.Writer) (unlock func(), err error) {
	lock, locked := flock.New(filepath.Join(b.Home, "setup.lock")), false
	if err = os.MkdirAll(b.Home, 0o777); err == nil {
		locked, err = lock.TryLock()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot install into %s (%w); set SPLM_HOME to a folder that you can write to", b.Home, err)
	}
	if !locked {
		err = progress.Step(out, "Waiting for another splm to finish its set-up", func(io.Writer) error {
			_, err := lock.TryLockContext(ctx, 200*time.Millisecond)
			return err
		})
	}
	return func() { _ = lock.Unlock() }, err // Exiting releases it in any case.
}

// folder names a folder in Home after what it holds, so that a change of a
// version gives a fresh one and two checkouts do not disturb each other.
func (b *Bench) folder(kind string, contents ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(contents, "\x00")))
	return filepath.Join(b.Home, fmt.Sprintf("%s-%x", kind, sum[:4]))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
