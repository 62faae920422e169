//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/splm/splm/internal/testkit"
)

// bareMachine returns a folder for programs, and an environment in which there
// is nothing but those and Go.
func bareMachine(t *testing.T) (bin string, env []string) {
	bin = t.TempDir()
	if err := os.Symlink(installed(t, "Go"), filepath.Join(bin, "go")); err != nil {
		t.Fatal(err)
	}
	return bin, []string{"SPLM_HOME=" + t.TempDir(), "PATH=" + bin}
}

func TestDoctorAfterSetup(t *testing.T) {
	out := splm(t, root, nil, "doctor").expect(t, 0).stdout
	testkit.Contains(t, strings.Join(strings.Fields(out), " "), "ok gonb v0.11.4", "ok goimports", "ok gopls v0.23.0", "ok Go modules", "ok JupyterLab 4.")
}

func TestNothingToInstallWith(t *testing.T) {
	_, env := bareMachine(t)
	testkit.Contains(t, splm(t, root, env, "doctor").expect(t, 1).stdout, "will build it", "PROBLEM", "install micromamba")
	splm(t, root, env, "lab").expect(t, 1, "nothing to install it with", "container image")
	testkit.Contains(t, splm(t, root, []string{"PATH="}, "doctor").expect(t, 1).stdout, "go is not on PATH")
}

func TestJupyterLabOnPathIsFound(t *testing.T) {
	bin, env := bareMachine(t)
	prefix := installed(t, "JupyterLab")
	write(t, filepath.Join(bin, "jupyter-lab"), "#!"+filepath.Join(prefix, "bin", "python3")+"\n")
	testkit.Contains(t, splm(t, root, env, "doctor").expect(t, 0).stdout, prefix)
}

func TestEachInstallerIsTriedAndHeard(t *testing.T) {
	bin, env := bareMachine(t)
	for _, name := range []string{"conda", "uv", "python3"} {
		write(t, filepath.Join(bin, name), "#!/bin/sh\necho \""+name+" $1 refuses\"\nexit 1\n")
	}
	splm(t, root, env, "setup").expect(t, 1, "cannot install JupyterLab", "conda create refuses", "uv venv refuses", "python3 -m refuses")
}
