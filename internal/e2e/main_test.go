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

func (o outcome) expect(t *testing.T, exit int, inStderr ...string) outcome {
	t.Helper()
	if o.exit != exit {
		t.Fatalf("exit code %d, want %d:\n%s%s", o.exit, exit, o.stdout, o.stderr)
	}
	testkit.Contains(t, o.stderr, inStderr...)
	return o
}

// splm runs the command in dir, with additions to the environment.
func splm(t *testing.T, dir string, env []string, args ...string) outcome {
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
func installed(t *testing.T, part string) string {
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
func emptyHome(t *testing.T) (home string, env []string) {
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

func expectNoJupyterFiles(t *testing.T, home string) {
	t.Helper()
	for _, name := range []string{".jupyter", ".ipython", ".local/share/jupyter", "Library/Jupyter"} {
		if _, err := os.Stat(filepath.Join(home, name)); err == nil {
			t.Errorf("~/%s was created", name)
		}
	}
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
		t.Fatal(err)
	}
}

const importHelpers = "import nb \"github.com/splm/splm/nbhelpers\"\n"

// writeNotebook writes a notebook of code cells, the first tagged as its parameters.
func writeNotebook(t *testing.T, path string, sources ...string) {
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

type notebook struct {
	Cells []struct {
		Type    string `json:"cell_type"`
		Source  []string
		Outputs []struct {
			Text []string
			Data struct {
				Plain []string `json:"text/plain"`
				HTML  []string `json:"text/html"`
				PNG   string   `json:"image/png"`
			}
		}
	}
}

func readNotebook(t *testing.T, path ...string) (nb notebook) {
	t.Helper()
	if err := json.Unmarshal([]byte(read(t, path...)), &nb); err != nil {
		t.Fatal(err)
	}
	return nb
}

func (nb notebook) code() (sources []string) {
	for _, cell := range nb.Cells {
		if cell.Type == "code" {
			sources = append(sources, strings.Join(cell.Source, ""))
		}
	}
	return sources
}

// text returns all outputs in their plain form.
func (nb notebook) text() string {
	var text strings.Builder
	for _, cell := range nb.Cells {
		for _, out := range cell.Outputs {
			text.WriteString(strings.Join(out.Text, "") + strings.Join(out.Data.Plain, "") + "\n")
		}
	}
	return text.String()
}
