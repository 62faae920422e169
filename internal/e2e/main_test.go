//go:build unix

package e2e

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/splm/splm/internal/atomicfile"
	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/testkit"
)

var (
	root   = testkit.Must(filepath.Abs("../.."))
	binary string
)

func TestMain(m *testing.M) {
	if flag.Parse(); testing.Short() {
		fmt.Println("skipping the end-to-end tests: -short")
		return
	}
	dir := testkit.Must(os.MkdirTemp("", "splm-e2e"))
	binary = filepath.Join(dir, "splm")
	for _, cmd := range []*exec.Cmd{exec.Command("go", "build", "-o", binary, "./cmd/splm"), exec.Command(binary, "setup")} {
		cmd.Dir, cmd.Stderr = root, os.Stderr
		if err := cmd.Run(); err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\n", cmd, err)
			os.Exit(1)
		}
	}
	defer os.RemoveAll(dir)
	m.Run()
}

type outcome struct {
	exit           int
	stdout, stderr string
}

func (o outcome) expect(t testing.TB, exit int, inStderr ...string) outcome {
	t.Helper()
	if o.exit != exit {
		t.Fatalf("exit code %d, want %d:\n%s%s", o.exit, exit, o.stdout, o.stderr)
	}
	testkit.Contains(t, o.stderr, inStderr...)
	return o
}

// splm runs the command in dir, with additions to the environment.
func splm(t testing.TB, dir string, env []string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), binary, args...)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, append(os.Environ(), env...), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// installed returns where doctor says that a part is.
func installed(t testing.TB, part string) string {
	t.Helper()
	for line := range strings.Lines(splm(t, root, nil, "doctor").stdout) {
		if start, path, _ := strings.Cut(line, " /"); strings.Contains(start+" ", "  "+part+"  ") {
			return "/" + strings.TrimSpace(path)
		}
	}
	t.Fatalf("doctor does not mention %s", part)
	return ""
}

// emptyHome returns a new home folder, and the environment that uses it while
// keeping the installed tools and Go's caches.
func emptyHome(t testing.TB) (home string, env []string) {
	home = t.TempDir()
	env = []string{"HOME=" + home, "XDG_CONFIG_HOME=", "XDG_DATA_HOME=", "SPLM_HOME=" + installed(t, "install folder")}
	for _, name := range []string{"GOCACHE", "GOMODCACHE"} {
		env = append(env, name+"="+strings.TrimSpace(string(testkit.Must(exec.Command("go", "env", name).Output()))))
	}
	// Go's own telemetry would write there, in the background.
	off := exec.Command("go", "telemetry", "off")
	off.Env = append(os.Environ(), env...)
	testkit.Must(off.Output())
	return home, env
}

func expectNoJupyterFiles(t testing.TB, home string) {
	t.Helper()
	for _, name := range []string{".jupyter", ".ipython", ".local/share/jupyter", "Library/Jupyter"} {
		if _, err := os.Stat(filepath.Join(home, name)); err == nil {
			t.Errorf("~/%s was created", name)
		}
	}
}

func read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
		t.Fatal(err)
	}
}

const importHelpers = "import nb \"github.com/splm/splm/nbhelpers\"\n"

// writeNotebook writes a notebook of code cells, the first tagged as its parameters.
func writeNotebook(t testing.TB, path string, sources ...string) {
	t.Helper()
	var cells []string
	for i, source := range sources {
		tags := `[]`
		if i == 0 {
			tags = `["parameters"]`
		}
		cells = append(cells, fmt.Sprintf(`{"cell_type": "code", "id": "c%d", "metadata": {"tags": %s}, "outputs": [], "execution_count": null, "source": %s}`,
			i, tags, testkit.Must(json.Marshal(source))))
	}
	write(t, path, `{"nbformat": 4, "nbformat_minor": 5, "cells": [`+strings.Join(cells, ",")+
		`], "metadata": {"kernelspec": {"name": "splm", "display_name": "Go (splm)", "language": "go"}}}`)
}

type notebook struct{ *ipynb.Notebook }

func readNotebook(t testing.TB, path ...string) notebook {
	t.Helper()
	nb, err := ipynb.Read(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return notebook{nb}
}

func (nb notebook) save(t testing.TB, path ...string) {
	t.Helper()
	if err := atomicfile.Write(filepath.Join(path...), testkit.Must(nb.JSON())); err != nil {
		t.Fatal(err)
	}
}

func (nb notebook) code() (sources []string) {
	for _, cell := range nb.Cells {
		if cell.Type == ipynb.Code {
			sources = append(sources, string(cell.Source))
		}
	}
	return sources
}

func plainText(cell ipynb.Cell) (text string) {
	for _, out := range cell.Plain() {
		text += string(out.Text) + "\n"
	}
	return text
}

// text returns all outputs in their plain form.
func (nb notebook) text() (text string) {
	for _, cell := range nb.Cells {
		text += plainText(cell)
	}
	return text
}
