package workbench

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/proc"
	"github.com/splm/splm/internal/progress"
)

// The tools are pinned apart from go.mod, so that a program that imports splm
// does not inherit their dependencies.
var (
	//go:embed tools.mod
	toolsMod string
	//go:embed tools.sum
	toolsSum string
)

var tools = []string{"github.com/janpfeifer/gonb", "golang.org/x/tools/cmd/goimports", "golang.org/x/tools/gopls"}

// toolsDir depends on Go's version too, as gopls knows only the Go that built it.
func (b *Bench) toolsDir() string { return b.folder("tools", toolsMod, b.goVersion) }

func (b *Bench) toolPath(pkg string) string {
	return filepath.Join(b.toolsDir(), "bin", path.Base(pkg))
}

// goCmd runs go in dir with the settings of a cell, so that they share a cache.
func (b *Bench) goCmd(ctx context.Context, dir string, args ...string) *exec.Cmd {
	cmd := proc.Command(ctx, b.goCommand, args...)
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "GOWORK=off")
	for name, value := range buildSettings {
		cmd.Env = append(cmd.Env, name+"="+value)
	}
	return cmd
}

func (b *Bench) ensureTools(ctx context.Context, out io.Writer) error {
	for _, pkg := range tools {
		if exists(b.toolPath(pkg)) {
			continue
		}
		if err := progress.Step(out, "Building "+path.Base(pkg), func(log io.Writer) error { return b.buildTool(ctx, pkg, log) }); err != nil {
			return fmt.Errorf("cannot build %s; the first set-up needs the network: %w", path.Base(pkg), err)
		}
	}
	return nil
}

func (b *Bench) buildTool(ctx context.Context, pkg string, log io.Writer) error {
	dir, draft := b.toolsDir(), b.toolPath(pkg)+".draft"
	if err := errors.Join(
		atomicfile.Write(filepath.Join(dir, "go.mod"), []byte(toolsMod)),
		atomicfile.Write(filepath.Join(dir, "go.sum"), []byte(toolsSum)),
		os.RemoveAll(draft),
	); err != nil {
		return err
	}
	if err := proc.Run(b.goCmd(ctx, dir, "build", "-v", "-o", draft, pkg), log); err != nil {
		return err
	}
	return os.Rename(draft, b.toolPath(pkg))
}

const cellImports = "./internal/cellimports"

// warmCache runs at every start: Go drops what has not been used for five days.
func (b *Bench) warmCache(ctx context.Context, out io.Writer) error {
	return progress.Step(out, "Warming the build cache", func(log io.Writer) error {
		if err := proc.Run(b.goCmd(ctx, b.Source, "mod", "download"), log); err != nil {
			return fmt.Errorf("cannot download the Go modules; the first set-up needs the network: %w", err)
		}
		return proc.Run(b.goCmd(ctx, b.Source, "build", "-v", cellImports), log)
	})
}
