package workbench

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/splm/splm/internal/proc"
	"github.com/splm/splm/internal/progress"
)

//go:embed probe.py
var probeScript string

// Jupyter is a Python that has JupyterLab, nbconvert and nbclient.
type Jupyter struct {
	python, prefix, version string
	private                 bool // splm installed it
}

// flags make Python read UTF-8 whatever the locale, and keep the user's
// PYTHONPATH and packages out of a private one.
func (j Jupyter) flags() []string {
	if j.private {
		return []string{"-Xutf8", "-I"}
	}
	return []string{"-Xutf8"}
}

// MathJax returns the script that typesets maths offline, or "" if there is none.
func (j Jupyter) MathJax() string {
	if script := filepath.Join(j.prefix, "lib", "mathjax", "es5", "tex-svg-full.js"); exists(script) {
		return script
	}
	return ""
}

func probe(ctx context.Context, python string, private bool) (Jupyter, error) {
	answer, err := proc.Output(proc.Command(ctx, python, append(Jupyter{private: private}.flags(), "-c", probeScript)...))
	if err != nil {
		return Jupyter{}, err
	}
	var found struct{ Python, Prefix, Version string }
	err = json.Unmarshal([]byte(answer), &found)
	return Jupyter{found.Python, found.Prefix, found.Version, private}, err
}

func (b *Bench) jupyterDir() string { return b.folder("jupyter", condaPackages...) }

// jupyterStamp exists once the private installation is whole.
func (b *Bench) jupyterStamp() string { return filepath.Join(b.jupyterDir(), "installed") }

func (b *Bench) privatePython() string { return filepath.Join(b.jupyterDir(), "bin", "python") }

// findJupyter prefers the private installation to the one on PATH.
func (b *Bench) findJupyter(ctx context.Context) (Jupyter, bool) {
	if exists(b.jupyterStamp()) {
		if j, err := probe(ctx, b.privatePython(), true); err == nil {
			return j, true
		}
	}
	for _, python := range pythonsOfLabOnPath() {
		if j, err := probe(ctx, python, false); err == nil {
			return j, true
		}
	}
	return Jupyter{}, false
}

// pythonsOfLabOnPath returns the interpreters that jupyter-lab may belong to:
// the one beside it, and the one that its first line names.
func pythonsOfLabOnPath() []string {
	lab, err := exec.LookPath("jupyter-lab")
	if err == nil {
		lab, err = filepath.EvalSymlinks(lab)
	}
	if err != nil {
		return nil
	}
	pythons := []string{filepath.Join(filepath.Dir(lab), "python3")}
	script, _ := os.ReadFile(lab) // An unreadable script names nothing.
	firstLine, _, _ := strings.Cut(string(script), "\n")
	for word := range strings.FieldsSeq(strings.TrimPrefix(firstLine, "#!")) {
		if strings.HasPrefix(filepath.Base(word), "python") {
			pythons = append(pythons, word)
		}
	}
	return pythons
}

func (b *Bench) ensureJupyter(ctx context.Context, out io.Writer) error {
	var found bool
	if b.Jupyter, found = b.findJupyter(ctx); found {
		return nil
	}
	installers := b.installers()
	if len(installers) == 0 {
		return errors.New("JupyterLab 4 is missing, and there is nothing to install it with; " + installerAdvice)
	}
	var failures []error
	for _, in := range installers {
		// A cancelled probe finds nothing, which is no reason to reinstall.
		if err := ctx.Err(); err != nil {
			return err
		}
		err := progress.Step(out, "Installing JupyterLab with "+in.name, func(log io.Writer) error { return b.install(ctx, in, log) })
		if err == nil {
			return nil
		}
		failures = append(failures, err)
	}
	return fmt.Errorf("cannot install JupyterLab; check the network, or %s\n%w", installerAdvice, errors.Join(failures...))
}

func (b *Bench) install(ctx context.Context, in installer, log io.Writer) (err error) {
	if err := os.RemoveAll(b.jupyterDir()); err != nil {
		return err
	}
	downloads := filepath.Join(b.Home, "downloads")
	for _, args := range in.commands {
		cmd := proc.Command(ctx, args[0], args[1:]...)
		cmd.Dir = b.Home
		cmd.Env = append(os.Environ(), "MAMBA_ROOT_PREFIX="+downloads, "CONDA_PKGS_DIRS="+filepath.Join(downloads, "pkgs"), "CONDA_REGISTER_ENVS=false")
		if err := proc.Run(cmd, log); err != nil {
			return err
		}
	}
	if b.Jupyter, err = probe(ctx, b.privatePython(), true); err != nil {
		return err
	}
	return errors.Join(os.WriteFile(b.jupyterStamp(), nil, 0o666), os.RemoveAll(downloads))
}
