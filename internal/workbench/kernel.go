package workbench

import (
	"context"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/proc"
)

// The name under which notebooks ask for the kernel, and the one users see.
const (
	KernelName  = "splm"
	KernelTitle = "Go (splm)"
)

// buildSettings replace the user's own, some of which break cells (-mod=mod).
// Linking without cgo and debug tables takes a third off a cell's time, and
// panics keep their line numbers.
var buildSettings = map[string]string{
	"CGO_ENABLED": "0",
	"GOFLAGS":     "'-ldflags=-s -w' -buildvcs=false",
}

type kernelSpec struct {
	Argv          []string          `json:"argv"`
	DisplayName   string            `json:"display_name"`
	Language      string            `json:"language"`
	InterruptMode string            `json:"interrupt_mode"`
	Env           map[string]string `json:"env"`
}

// DataDir is Jupyter's private data folder. Each checkout has its own, because
// the kernel in it names the checkout.
func (b *Bench) DataDir() string { return b.folder("data", b.Source) }

// RuntimeDir is where Jupyter describes its running servers and kernels.
func (b *Bench) RuntimeDir() string { return filepath.Join(b.DataDir(), "runtime") }

// SettingsDir holds the JupyterLab settings that the user chooses.
func (b *Bench) SettingsDir() string { return filepath.Join(b.Home, "config", "lab", "user-settings") }

func (b *Bench) writeKernel() error {
	gonb := b.toolPath(tools[0])
	literal := strings.NewReplacer("$", "$$").Replace // Jupyter expands ${NAME} in these values.
	env := map[string]string{
		"PATH":   literal(filepath.Dir(gonb)+":"+filepath.Dir(b.goCommand)) + ":${PATH}",
		"GOWORK": "auto", // The kernel reaches this module through a go.work of its own.
		// Cells use only modules that set-up has downloaded and checked against go.sum.
		"GOPROXY": "off", "GONOSUMDB": "*",
	}
	maps.Copy(env, buildSettings)
	spec, err := json.MarshalIndent(kernelSpec{
		Argv:        []string{gonb, "--kernel", "{connection_file}", "-go_work=" + b.Source},
		DisplayName: KernelTitle, Language: "go", InterruptMode: "message", Env: env,
	}, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(b.DataDir(), "kernels", KernelName, "kernel.json"), spec)
}

// Python returns a command that runs Jupyter's Python with every folder that
// Jupyter writes to inside Home, so that the user's own set-up stays as it is.
func (b *Bench) Python(ctx context.Context, args ...string) *exec.Cmd {
	cmd := proc.Command(ctx, b.Jupyter.python, append(b.Jupyter.flags(), args...)...)
	cmd.Env = append(os.Environ(),
		"JUPYTER_DATA_DIR="+b.DataDir(),
		"JUPYTER_PATH="+b.DataDir(), // Searched first, so that no other kernel of our name wins.
		"JUPYTER_RUNTIME_DIR="+b.RuntimeDir(),
		"JUPYTER_CONFIG_DIR="+filepath.Join(b.Home, "config"),
		"JUPYTERLAB_SETTINGS_DIR="+b.SettingsDir(),
		"JUPYTERLAB_WORKSPACES_DIR="+filepath.Join(b.DataDir(), "workspaces"),
		"IPYTHONDIR="+filepath.Join(b.Home, "ipython"),
	)
	return cmd
}
