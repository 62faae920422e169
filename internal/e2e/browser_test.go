//go:build unix

package e2e

import (
	"bufio"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/launcher"
	"github.com/go-rod/rod/lib/proto"

	"github.com/splm/splm/internal/testkit"
)

// patience only ends a test that hangs; it measures nothing.
const patience = 3 * time.Minute

// newPage returns a blank page of headless Chromium, and fails the test if the
// page ever asks for anything that is not on this machine.
func newPage(t testing.TB) *rod.Page {
	path, found := launcher.LookPath()
	if !found && os.Getenv("CI") != "" {
		t.Fatal("Chromium is missing")
	} else if !found {
		t.Skip("install Chromium or Chrome to run the browser tests")
	}
	chromium := launcher.New().Bin(path).Leakless(false).NoSandbox(os.Geteuid() == 0).
		Set("disable-gpu").Set("disable-quic").Set("disable-component-update")
	browser := rod.New().ControlURL(chromium.MustLaunch()).MustConnect()
	t.Cleanup(func() {
		browser.MustClose()
		chromium.Cleanup()
	})
	page := browser.MustPage().MustSetViewport(1280, 1100, 1, false).WithPanic(func(cause any) {
		t.Fatalf("%v\n%s", cause, debug.Stack())
	})
	go page.Context(t.Context()).EachEvent(func(e *proto.NetworkRequestWillBeSent) {
		if strings.HasPrefix(e.Request.URL, "http") && !strings.HasPrefix(e.Request.URL, "http://127.0.0.1:") {
			t.Errorf("the page asked for %s", e.Request.URL)
		}
	})()
	return page.Timeout(patience)
}

// screenshot keeps a picture of the page when the tests run with -artifacts.
func screenshot(t testing.TB, page *rod.Page, name string) {
	write(t, filepath.Join(t.ArtifactDir(), name+".png"), string(page.MustScreenshot()))
}

// startLab runs `splm lab` on folder, and returns the address that it prints
// and a function that presses Ctrl-C.
func startLab(t testing.TB, folder string, env []string) (address string, stop func()) {
	lab := exec.Command(binary, "lab", "--no-browser", folder)
	var stderr strings.Builder
	lab.Dir, lab.Env, lab.Stderr = root, append(os.Environ(), env...), &stderr
	stdout := bufio.NewScanner(testkit.Must(lab.StdoutPipe()))
	if err := lab.Start(); err != nil {
		t.Fatal(err)
	}
	stop = sync.OnceFunc(func() {
		_ = lab.Process.Signal(os.Interrupt) // Wait reports it if lab has ended already.
		if err := lab.Wait(); err != nil {
			t.Errorf("lab: %v\n%s", err, &stderr)
		}
	})
	t.Cleanup(stop)
	for stdout.Scan() {
		if address = strings.TrimSpace(stdout.Text()); strings.HasPrefix(address, "http://127.0.0.1:") {
			return address, stop
		}
	}
	t.Fatal("lab printed no address")
	return "", nil
}

func awaitKernel(page *rod.Page) {
	page.MustElementR(".jp-StatusBar-TextItem", `Go \(splm\) \| (Idle|Unknown)`)
	page.MustElement(`.jp-NotebookPanel:not(.lm-mod-hidden) .jp-Notebook-ExecutionIndicator:not([data-status="connecting"])`)
	page.MustWait(`() => !document.querySelector("#jupyterlab-splash")`)
}

func runFirstCell(page *rod.Page) {
	awaitKernel(page)
	page.MustElement(".jp-CodeCell .cm-content").MustClick()
	page.KeyActions().Press(input.ShiftLeft).Type(input.Enter).MustDo()
}

// awaitPicture waits until the browser has decoded an output image with this in its alt text.
func awaitPicture(page *rod.Page, alt string) {
	page.MustWait(`alt => [...document.querySelectorAll(".jp-OutputArea img")].some(i => i.alt.includes(alt) && i.naturalWidth > 0)`, alt)
}

// statusOf returns 0 when nothing answers.
func statusOf(url string) int {
	response, err := http.Get(url)
	if err != nil {
		return 0
	}
	defer response.Body.Close()
	return response.StatusCode
}

func TestQuickStartInJupyterLab(t *testing.T) {
	page, dir := newPage(t), t.TempDir()
	// Without its stored outputs, whatever shows must come from the kernel.
	writeNotebook(t, filepath.Join(dir, firstNotebook), readNotebook(t, root, "notebooks", "01-quick-start.ipynb").code()...)
	home, env := emptyHome(t)
	address, stop := startLab(t, dir, env)

	server, _, _ := strings.Cut(address, "/lab")
	if status := statusOf(server + "/api/contents"); status != http.StatusForbidden {
		t.Errorf("without the token, the server answers %d", status)
	}

	runFirstCell(page.MustNavigate(address))
	awaitPicture(page, "Log plot of residual")
	testkit.Contains(t, page.MustElement(".jp-OutputArea table").MustText(), "tolerance 1e−5", "converged", "−0.82576")
	screenshot(t, page, "quick-start")

	stop()
	expectNoJupyterFiles(t, home)
	if statusOf(server) != 0 {
		t.Error("the server still answers after Ctrl-C")
	}
}

func TestStoredFiguresShowInAnUntrustedNotebook(t *testing.T) {
	page, dir := newPage(t), t.TempDir()
	// The changed text rules out any signature from an earlier run.
	stored := strings.Replace(read(t, root, "notebooks", firstNotebook), "Click", "Click "+filepath.Base(filepath.Dir(dir)), 1)
	write(t, filepath.Join(dir, firstNotebook), stored)
	address, _ := startLab(t, dir, nil)

	awaitPicture(page.MustNavigate(address), "Log plot of residual")
	testkit.Contains(t, page.MustElement(".jp-OutputArea table").MustText(), "converged")
	page.MustElement(`[title^="Notebook not trusted"]`)
	page.MustWait(`() => !document.querySelector("#jupyterlab-splash")`)
	screenshot(t, page, "untrusted")
}

func TestInterruptingALiveSolveShowsTheResultSoFar(t *testing.T) {
	page, dir := newPage(t), t.TempDir()
	writeNotebook(t, filepath.Join(dir, firstNotebook), importHelpers+`%%
prob := nb.Must(qcqp.Random(qcqp.Spec{N: 100, M: 20, Rho: 1}))
endless := splm.Algorithm1{P: 3, C: 0.01, Alpha: 1e-6, Beta: 0.05, B: 1e4}
nb.Show(nb.Summary(nb.Must(nb.Live(nb.Context(), prob, endless, splm.Settings{MaxIter: 1e9}))))`)
	address, _ := startLab(t, dir, nil)

	runFirstCell(page.MustNavigate(address))
	page.MustElementR(".jp-OutputArea p", `Iteration \d+,\d+.* [1-9]\d* s\.`)
	page.MustElement(`.jp-OutputArea [title="progress"]`)
	screenshot(t, page, "live")
	// rod's own click waits for ever on a button that has a shadow DOM.
	button := page.MustElement(`[data-command="notebook:interrupt-kernel"]`).MustShape().OnePointInside()
	page.Mouse.MustMoveTo(button.X, button.Y).MustClick(proto.InputMouseButtonLeft)
	testkit.Contains(t, page.MustElement(".jp-OutputArea table").MustText(), "cancelled")
	page.MustElementR(".jp-OutputArea p", "cancelled after")
	if images := page.MustElements(".jp-OutputArea img"); len(images) != 1 {
		t.Errorf("%d pictures; the frames should replace each other", len(images))
	}
	screenshot(t, page, "interrupted")
}

func TestReportShowsMathsAndFiguresOffline(t *testing.T) {
	if !strings.Contains(splm(t, root, nil, "doctor").stdout, "maths offline") {
		t.Skip("this JupyterLab has no MathJax to embed")
	}
	page, dir := newPage(t), t.TempDir()
	path := filepath.Join(dir, "maths.ipynb")
	writeNotebook(t, path, importHelpers+`%%
nb.Show(nb.Lines("t", "v", nb.Series{Y: []float64{1, 2}}).WithCaption("from $5 to $6 \\(a\\)"))`)
	write(t, path, strings.Replace(read(t, path), `"cells": [`, `"cells": [{"cell_type": "markdown", "id": "m", "metadata": {}, "source": "$x^2$"},`, 1))
	splm(t, dir, nil, "report", path).expect(t, 0)

	awaitPicture(page.MustNavigate("file://"+filepath.Join(dir, "reports", "maths.html")), "Plot of v")
	page.MustElement(".jp-RenderedMarkdown mjx-container svg")
	testkit.Contains(t, page.MustElement(".jp-OutputArea p").MustText(), `from $5 to $6 \(a\)`)
}
