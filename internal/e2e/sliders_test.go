//go:build unix

package e2e

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/testkit"
)

const firstNotebook = "01-quick-start.ipynb" // the one that lab opens

// openCells opens a notebook of the cells in JupyterLab, and runs the first.
func openCells(t testing.TB, sources ...string) *rod.Page {
	page, dir := newPage(t), t.TempDir()
	writeNotebook(t, filepath.Join(dir, firstNotebook), sources...)
	address, _ := startLab(t, dir, nil)
	runFirstCell(page.MustNavigate(address))
	return page
}

func menu(page *rod.Page, name, command string) {
	page.MustElementR(".lm-MenuBar-itemLabel", "^"+name+"$").MustClick()
	page.MustElement(`.lm-Menu [data-command="` + command + `"]`).MustClick()
}

func slide(slider *rod.Element, positions ...int) {
	slider.MustEval(`positions => positions.forEach(p => { this.value = p; this.dispatchEvent(new Event("input", {bubbles: true})) })`, positions)
}

func TestRunAllGetsPastThePlaygroundsSlidersAndLeavesThemLive(t *testing.T) {
	page, dir := newPage(t), t.TempDir()
	splm(t, root, nil, "handout", filepath.Join(root, "notebooks", "07-playground.ipynb"), "-o", dir).expect(t, 0)
	playground := readNotebook(t, dir, "07-playground.ipynb")
	playground.save(t, dir, firstNotebook)
	address, _ := startLab(t, dir, nil)
	awaitKernel(page.MustNavigate(address))
	menu(page, "Run", "runmenu:run-all")
	exercises := len(slices.DeleteFunc(playground.Cells, func(c ipynb.Cell) bool { return !c.Tagged("exercise") }))
	page.MustWait(`n => document.body.textContent.split("○ Not answered").length > n`, exercises)

	// Drag p to zero with the mouse.
	sliders := page.MustElements(".splm-play input:enabled")
	box := sliders[0].MustScrollIntoView().MustWaitStable().MustShape().Box()
	page.Mouse.MustMoveTo(box.X+0.3*box.Width, box.Y+box.Height/2).MustDown(proto.InputMouseButtonLeft)
	if err := page.Mouse.MoveLinear(proto.Point{X: box.X - 5, Y: box.Y + box.Height/2}, 20); err != nil {
		t.Fatal(err)
	}
	page.Mouse.MustUp(proto.InputMouseButtonLeft)
	page.MustElementR(".splm-frame", "P = 0 is plain gradient descent-ascent")
	if pictures := page.MustElement(".splm-frame").MustElements("svg"); len(pictures) != 2 {
		t.Errorf("%d pictures; want the path and the residuals", len(pictures))
	}
	screenshot(t, page, "sliders")

	// The scrubber is live at the same time. It ends on the last value of any burst.
	scrubber := sliders[len(sliders)-1].MustScrollIntoView()
	for last := 41; last < 46; last++ {
		slide(scrubber, 0, 150, 7, 99, 3, 120, last)
		page.MustElementR(".splm-frame", fmt.Sprintf("At iteration %d,", last))
	}
	scrubber.MustFocus()
	page.Keyboard.MustType(input.ArrowRight)
	page.MustElementR(".splm-frame", "At iteration 46,")
	screenshot(t, page, "scrubber")
	if text := page.MustEval(`() => [...document.querySelectorAll(".splm-value")].map(e => e.textContent).join(" ")`).Str(); text != "0 0.1 0.2 0.05 10 46" {
		t.Errorf("the sliders read %q", text)
	}
}

func TestSlidersReportFaultsAndOutliveOtherCells(t *testing.T) {
	page := openCells(t, importHelpers+`%%
fmt.Println("printed once")
for _, name := range []string{"<b>first", "second"} {
	n := 1
	nb.Play(func() nb.Item {
		return nb.NewTable(fmt.Sprint(name, " shows ", []int{10, 11, 12}[n]))
	}, nb.Scrubber(name, &n, 3))
}`, "%%\nfmt.Println(\"another\", \"program\")")
	page.MustWait(`() => document.querySelectorAll(".splm-play input:enabled").length == 2`)
	sliders := page.MustElements(".splm-play input")
	page.KeyActions().Press(input.ShiftLeft).Type(input.Enter).MustDo()
	page.MustElementR(".jp-OutputArea", "another program")

	slide(sliders[1], 3)
	page.MustElementR(".splm-note", "index out of range")
	slide(sliders[1], 0)
	slide(sliders[0], 2)
	page.MustElementR(".splm-frame", "second shows 10")
	page.MustElementR(".splm-frame", "<b>first shows 12")
	if text := page.MustElement(".jp-OutputArea").MustText(); strings.Count(text, "printed once") != 1 || strings.Contains(text, "out of range") {
		t.Errorf("the output reads %q", text)
	}

	menu(page, "Kernel", "kernelmenu:shutdown")
	page.MustElementR(".jp-StatusBar-TextItem", "No Kernel")
	slide(sliders[0], 0)
	page.MustElementR(".splm-note", "Run the cell again")
}

func TestSlidersAreAStaticFigureInAReport(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "play.ipynb"), readNotebook(t, root, "notebooks", "07-playground.ipynb").code()[0])
	splm(t, dir, []string{"GONB_JUPYTER_KERNEL_ID=abc"}, "report", "play.ipynb").expect(t, 0)
	html := read(t, dir, "reports", "play.html")
	testkit.Contains(t, html, "Run this cell in JupyterLab to move the sliders.", "converged after 621 iterations")
	if strings.Count(html, `src="data:image/svg+xml`) != 2 || strings.Contains(html, "data-command=") {
		t.Error("the page should hold two pictures, and no script for the sliders")
	}
}

// The peer is GoNB's own slider, whose cell keeps running, with the same two figures.
const gonbSlider = `%%
slider := widgets.Slider(0, 100, 30).Done()
go func(kernel int) { for os.Getppid() == kernel { time.Sleep(time.Second) }; os.Exit(0) }(os.Getppid())
id, file := gonbui.UniqueId(), filepath.Join(os.Getenv("GONB_TMP_DIR"), "frame.svg")
for position := range slider.Listen().LatestOnly().C {
	method.P = float64(position) / 10
	res, html := run(method), ""
	for _, figure := range []*nb.Figure{nb.Path(prob, res), nb.Residuals(res)} {
		nb.Check(figure.Save(file))
		html += string(nb.Must(os.ReadFile(file)))
	}
	gonbui.UpdateHTML(id, fmt.Sprintf("<div data-positions='%d,'>%s</div>", position, html))
}`

// From a move of the playground's slider for p, over its whole range, until both new pictures are painted.
func BenchmarkSliderRedraw(b *testing.B) {
	playground := readNotebook(b, root, "notebooks", "07-playground.ipynb").code()[0]
	declarations, _, _ := strings.Cut(playground, "%%")
	for _, run := range []struct {
		name, cell string
		pause      time.Duration // between a picture and the next move
	}{
		{"Play/click", playground, 300 * time.Millisecond}, {"GoNB/click", declarations + gonbSlider, 300 * time.Millisecond},
		{"Play/drag", playground, 0}, {"GoNB/drag", declarations + gonbSlider, 0},
	} {
		b.Run(run.name, func(b *testing.B) {
			page := openCells(b, run.cell)
			slider := page.MustElement(".jp-OutputArea input:enabled")
			page.MustWait(`() => !!document.querySelector(".splm-play") || globalThis.gonb_comm?.websocket_is_opened`).MustWaitIdle()
			page.DisableDomain(&proto.NetworkEnable{}) // It would copy every frame to the test.
			var times []float64
			for b.Loop() {
				time.Sleep(run.pause)
				times = append(times, slider.MustEval(`async position => {
					const began = performance.now(), shown = () => document.querySelector('[data-positions^="' + position + ',"]');
					for (let tries = 0; !shown(); tries++) {
						if (tries % 500 == 0) { this.value = position; this.dispatchEvent(new Event("input")) }
						await new Promise(done => setTimeout(done, 1));
					}
					await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
					return performance.now() - began;
				}`, (len(times)*37+1)%101).Num())
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2], "median-ms")
			b.ReportMetric(times[len(times)*95/100], "p95-ms")
			b.ReportMetric(times[len(times)-1], "worst-ms")
		})
	}
}
