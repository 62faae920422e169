package workbench

import (
	"os/exec"
	"slices"
)

var (
	condaPackages = []string{"python=3.12", "jupyterlab=4.6.4", "nbconvert-core=7.17.2", "nbclient=0.11.0", "mathjax=3.2.2"}
	pipPackages   = []string{"jupyterlab~=4.6.4", "nbconvert~=7.17", "nbclient~=0.11.0"}
)

const installerAdvice = "install micromamba, conda, uv or Python 3 with venv, or use the container image (see README.md)"

// installer is one way to put JupyterLab in the private folder. It downloads
// from wherever the program is configured to.
type installer struct {
	name     string
	commands [][]string
}

// installers returns those that this machine has, the best first.
func (b *Bench) installers() []installer {
	dir, python := b.jupyterDir(), b.privatePython()
	conda := func(name string) installer {
		return installer{name, [][]string{append([]string{name, "create", "--yes", "--prefix", dir, "--override-channels", "--channel", "conda-forge"}, condaPackages...)}}
	}
	return slices.DeleteFunc([]installer{
		conda("micromamba"), conda("mamba"), conda("conda"),
		{"uv", [][]string{{"uv", "venv", dir}, append([]string{"uv", "pip", "install", "--python", python}, pipPackages...)}},
		{"python3", [][]string{{"python3", "-m", "venv", dir}, append([]string{python, "-m", "pip", "install"}, pipPackages...)}},
	}, func(in installer) bool {
		_, err := exec.LookPath(in.name)
		return err != nil
	})
}
