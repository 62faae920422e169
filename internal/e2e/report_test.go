//go:build unix

package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/splm/splm/internal/testkit"
)

func TestFailingCellsFailTheReport(t *testing.T) {
	for name, tc := range map[string]struct{ source, want string }{
		"compile error": {"%%\nfmt.Println(nowhere)", "undefined: nowhere"},
		"panic":         {"%%\nvar v []int\nfmt.Println(v[3])", "index out of range"},
		"bad input":     {importHelpers + "%%\nnb.Must(qcqp.Random(qcqp.Spec{}))", "failed:\nqcqp: Spec.N is 0"},
		"shell line":    {"!printf oops >&2; exit 3", "exit status 3"},
		"unknown magic": {"%nonsense", "%nonsense"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			writeNotebook(t, filepath.Join(dir, "bad.ipynb"), "const fine = 1", tc.source)
			writeNotebook(t, filepath.Join(dir, "good.ipynb"), "const fine = 1")
			out := t.TempDir()
			write(t, filepath.Join(out, "bad.html"), "an earlier report")

			splm(t, dir, nil, "report", "-o", out, "bad.ipynb", "good.ipynb").expect(t, 1, "bad.ipynb: cell 2 failed", tc.want)
			testkit.Contains(t, read(t, out, "bad.html"), "an earlier report")
			testkit.Contains(t, read(t, out, "bad.failed.html")+read(t, out, "good.html"), "fine")
		})
	}
}

func TestCellLimit(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "a.ipynb"), "%%\nvar s string\nfmt.Scan(&s)")
	splm(t, dir, nil, "report", "a.ipynb", "--cell-limit", "3s").expect(t, 1, "cell 1 failed: it ran longer than 3 s")
}

func TestClosedPipeDoesNotKillTheCommand(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "a.ipynb"), "const fine = 1")
	cmd := exec.Command("sh", "-c", `"$0" report a.ipynb 2>&1 | true`, binary)
	cmd.Dir = dir
	testkit.Must(cmd.Output())
	testkit.Contains(t, read(t, dir, "reports", "a.html"), "fine")
}

func TestReportInAnUnfriendlyEnvironment(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "a folder, with $paces")
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(dir, "beside.txt"), "found beside the notebook")
	writeNotebook(t, filepath.Join(dir, "my run.ipynb"),
		"const (\n\trho = 1.0\n\tlabel = \"a\" // β\n)",
		importHelpers+"%%\nfmt.Println(rho/4, label, optimize.Success, string(nb.Must(os.ReadFile(\"beside.txt\"))))")
	home, env := emptyHome(t)
	env = append(env, "GOWORK=off", "GOFLAGS=-mod=mod", "GOPROXY=off", "LC_ALL=C", "PYTHONUTF8=0", "PYTHONCOERCECLOCALE=0")

	splm(t, home, env, "report", filepath.Join(dir, "my run.ipynb"), "--set", "rho=10", "--set", `label=<b>"x", y`, "-o", "out").expect(t, 0)
	testkit.Contains(t, readNotebook(t, home, "out", "my run.ipynb").text(), `2.5 <b>"x", y Success found beside the notebook`)
	if strings.Contains(read(t, home, "out", "my run.html"), `<b>"x"`) {
		t.Error("a parameter got into the page as markup")
	}
	expectNoJupyterFiles(t, home)
}

func TestBadUsageExitsWithTwo(t *testing.T) {
	quickStart := filepath.Join(root, "notebooks", "01-quick-start.ipynb")
	for want, args := range map[string][]string{
		"name the notebooks":             {"report"},
		"absent.ipynb: no such file":     {"report", "absent.ipynb"},
		"there are m, n, paper, rho":     {"report", quickStart, "--set", "size=3"},
		"would overwrite":                {"report", quickStart, "-o", filepath.Dir(quickStart)},
		"would both be written":          {"report", quickStart, quickStart},
		"see `splm report --help`":       {"report", "--nonsense"},
		"absent is not a folder":         {"lab", "absent"},
		"--port is 70000":                {"lab", "--port", "70000"},
		`unknown command "labs" for "sp`: {"labs"},
	} {
		splm(t, t.TempDir(), nil, args...).expect(t, 2, want)
	}
}
