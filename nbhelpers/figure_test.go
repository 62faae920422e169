package nbhelpers

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"image"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

func solve(t testing.TB, c teaching.Case, set splm.Settings) *splm.Result {
	return testkit.Must(splm.Solve(t.Context(), c.Problem, c.Method, set))
}

func millionIterations(t testing.TB) (*splm.Problem, *splm.Result) {
	c := teaching.Cycle()
	c.Method.P = 0
	return c.Problem, solve(t, c, splm.Settings{MaxIter: 1e6, Path: true})
}

// resultOf has the given values as each of its three residuals.
func resultOf(values ...float64) *splm.Result {
	res := &splm.Result{Tol: 1e-5}
	for t, v := range values {
		res.History = append(res.History, splm.Record{Iter: t, Gradients: t, Residuals: splm.Residuals{Stationarity: v, Feasibility: v, Complementarity: v}})
	}
	return res
}

// words returns the texts of the figure's SVG, which must be well formed.
func words(t *testing.T, f *Figure) string {
	t.Helper()
	svg, err := f.encode(".svg", 0)
	if err != nil {
		t.Fatal(err)
	}
	var doc struct {
		Texts  []string `xml:"g>text"`
		Nested []string `xml:"g>g>text"`
		Turned []string `xml:"g>g>g>text"`
	}
	if err := xml.Unmarshal(svg, &doc); err != nil || bytes.Contains(svg, []byte(",NaN")) || bytes.Contains(svg, []byte("Inf,")) {
		t.Fatalf("malformed SVG (%v):\n%.2000s", err, svg)
	}
	return "|" + strings.Join(slices.Concat(doc.Texts, doc.Nested, doc.Turned), "|") + "|"
}

func TestAwkwardDataDrawsOrExplains(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	cycle, diverging := teaching.Cycle(), teaching.SmallB()
	diverging.X, diverging.Method.C = nil, 1
	named := func(middle string) *splm.Result {
		res := resultOf(1, 2)
		res.Name = "a long name with " + middle + " in it and more words"
		return res
	}
	line := func(y ...float64) *Figure { return Lines("t", "v", Series{Name: "s", Y: y}) }
	plane := func(set splm.Set, f func([]float64) float64) *Figure {
		return Path(&splm.Problem{Model: splm.Funcs{N: 2, F: splm.Function{Func: f, Grad: func(_, _ []float64) {}}}, X: set})
	}
	for name, tc := range map[string]struct {
		figure *Figure
		want   string
	}{
		"one run":        {Residuals(solve(t, cycle, splm.Settings{})), "|tolerance 1e−6|stationarity|feasibility|complementarity|"},
		"equal names":    {Residuals(resultOf(1, 2), resultOf(2, 1)), "|run (1)|run (2)|"},
		"many runs":      {Residuals(slices.Repeat([]*splm.Result{resultOf(1, 1e-3, 1e-5)}, 45)...), "|run (9)|"},
		"long names":     {Residuals(named("a"), named("b")), "more words (1)|"},
		"zeros":          {Residuals(resultOf(0, 0, 0)), "|residual|"},
		"constant":       {Residuals(resultOf(1e-5, 1e-5)), "|10|−5|"},
		"in one decade":  {Residuals(resultOf(2e-5, 8e-5)), "|10|−4|"},
		"tiny":           {Residuals(resultOf(1, 5e-324)), "|≤ 10|"},
		"huge":           {Residuals(resultOf(1, math.MaxFloat64, inf)), "|10|300|"},
		"one record":     {Residuals(resultOf(1)), "|stationarity|"},
		"some NaN":       {Residuals(resultOf(1, nan, 0.1, 0.01, nan)), "|stationarity|"},
		"all NaN":        {Residuals(resultOf(nan, nan)), "no finite number"},
		"empty history":  {Residuals(&splm.Result{}), "history is empty"},
		"one is empty":   {Residuals(&splm.Result{}, resultOf(1, 2)), "|run (2)|"},
		"no result":      {Residuals(), "no result was given"},
		"nil result":     {Residuals(resultOf(1), nil), "result 2 is nil"},
		"flat line":      {line(3, 3), "|3|"},
		"line of zeros":  {line(0, 0), "|0|"},
		"widest line":    {line(-math.MaxFloat64, math.MaxFloat64), "e+300|"},
		"narrowest line": {line(1, 1+1e-15), "|s|"},
		"no line":        {line(), "no finite point"},
		"uneven series":  {Lines("", "", Series{X: []float64{1}, Y: []float64{1, 2}}), "1 X values but 2 Y"},
		"path":           {Path(cycle.Problem, solve(t, cycle, splm.Settings{Path: true})), "|x|z|start|solution|feasible|outside X|contours of f|"},
		"path not kept":  {Path(cycle.Problem, solve(t, cycle, splm.Settings{})), "|Algorithm 1|"},
		"diverged path":  {Path(diverging.Problem, solve(t, diverging, splm.Settings{Path: true})), "|diverged|feasible|contours of f|"},
		"half-defined f": {plane(nil, func(x []float64) float64 { return math.Log(x[0]) + x[1] }), "|contours of f|"},
		"undefined f":    {plane(splm.Cube(2, 1, 1), func([]float64) float64 { return nan }), "|outside X|"},
		"panicking f":    {plane(nil, func(x []float64) float64 { return x[2] }), "panicked"},
		"no problem":     {Path(nil), "Problem is nil"},
		"foreign result": {Path(cycle.Problem, resultOf(1)), "result 1 is not from"},
		"fifty unknowns": {Path(testkit.Must(qcqp.Random(qcqp.Spec{N: 50}))), "this one has 50"},
	} {
		t.Run(name, func(t *testing.T) {
			testkit.Contains(t, words(t, tc.figure), tc.want)
			for _, format := range []string{".png", ".pdf"} {
				if _, err := tc.figure.encode(format, screenDPI); err != nil {
					t.Error(err)
				}
			}
			if tc.figure.Alt == "" {
				t.Error("no alt text")
			}
		})
	}
}

func TestZerosLieOnAMarkedFloor(t *testing.T) {
	axis := Residuals(resultOf(1, 0)).Plot.Y
	if floor := axis.Tick.Marker.Ticks(axis.Min, axis.Max)[0]; floor.Label != "0" || axis.Norm(floor.Value) != 0 || axis.Norm(0) != 0 {
		t.Errorf("the lowest tick is %+v", floor)
	}
}

func TestAnOverflowingRunLeavesRoomForTheOthers(t *testing.T) {
	wild := resultOf(1, 1e50, 1e150)
	wild.Status = splm.Diverged
	if top := Residuals(wild, resultOf(1, 1e-5)).Plot.Y.Max; top > 1e10 {
		t.Errorf("the axis reaches %g", top)
	}
}

func TestNoCharacterVanishesFromAPNG(t *testing.T) {
	seen := map[string]string{}
	for _, label := range []string{"語f", "∇f", "Δf", "⟨f"} {
		picture := string(Lines(label, "", Series{Y: []float64{1, 2}}).output().png)
		if other, ok := seen[picture]; ok {
			t.Errorf("%q looks like %q", label, other)
		}
		seen[picture] = label
	}
}

func TestUndrawableFiguresExplain(t *testing.T) {
	broken := Lines("", "", Series{Y: []float64{-1, 1}})
	broken.Plot.Y.Scale = plot.LogScale{}
	tooWide := Lines("", "", Series{Y: []float64{1}})
	tooWide.Width = 1e9
	for want, f := range map[string]*Figure{"has no Plot": nil, "cannot draw it": broken, "from 30 to 3000": tooWide} {
		testkit.Contains(t, f.output().text, want)
		testkit.ErrorSays(t, f.Save(filepath.Join(t.TempDir(), "f.svg")), "f.svg", want)
	}
}

func TestMillionPointsStaySmall(t *testing.T) {
	prob, res := millionIterations(t)
	rng := rand.New(rand.NewPCG(1, 1))
	a, b := make([]float64, 1e6), make([]float64, 1e6)
	for i := range a {
		a[i], b[i] = rng.Float64(), math.Exp(3*rng.NormFloat64())
	}
	noisy := resultOf(b...)
	rugged := &splm.Problem{X: prob.X, Model: splm.Funcs{N: 2, F: splm.Function{
		Func: func(x []float64) float64 { return math.Cos(32*x[0]) + math.Cos(32*x[1]) }, Grad: func(_, _ []float64) {},
	}}}
	for name, f := range map[string]*Figure{
		"residuals": Residuals(res), "noisy": Residuals(noisy), "five runs": Residuals(res, res, res, res, noisy),
		"rugged": Path(rugged, res), "path": Path(prob, res), "tangle": Lines("", "", Series{X: a, Y: slices.Concat(a[1:], a[:1])}),
	} {
		out := f.output()
		if size := len(out.html) + len(out.text) + base64.StdEncoding.EncodedLen(len(out.png)); size > 200_000 || out.text != strings.TrimSpace(f.Alt+"\n"+f.Caption) {
			t.Errorf("%s takes %d bytes and says %q", name, size, out.text)
		}
	}
}

// inkTop returns the highest row that holds coloured ink, within a range of columns.
func inkTop(img image.Image, from, to float64) int {
	size := img.Bounds().Size()
	for y := range size.Y {
		for x := int(from * float64(size.X)); x < int(to*float64(size.X)); x++ {
			if r, g, b, _ := img.At(x, y).RGBA(); max(r, g, b)-min(r, g, b) > 0x3000 {
				return y
			}
		}
	}
	return size.Y
}

func TestOneSpikeInAMillionIsDrawn(t *testing.T) {
	for name, wobble := range map[string]float64{"smooth": 0, "oscillating": 2} {
		values := make([]float64, 1e6)
		for i := range values {
			values[i] = 1e-4 * math.Exp(wobble*math.Sin(float64(i)))
		}
		values[500_001] = 1e3
		img := testkit.Must(png.Decode(bytes.NewReader(Residuals(resultOf(values...)).output().png)))
		if height := img.Bounds().Dy(); inkTop(img, 0.4, 0.55) > height/5 || inkTop(img, 0.15, 0.35) < height/3 {
			t.Errorf("%s: ink reaches row %d at the spike and %d beside it", name, inkTop(img, 0.4, 0.55), inkTop(img, 0.15, 0.35))
		}
	}
}

func TestUsersTextStaysTextInFigures(t *testing.T) {
	const name = `<b>"a" & $x$</b>`
	f := Lines(name, "\x00\xff", Series{Name: name, Y: []float64{1, 2}}).WithCaption(name)
	testkit.Contains(t, words(t, f), "|"+name+"|")
	html := f.output().html
	testkit.Contains(t, html, `<img src="data:image/svg+xml;base64,`, ` alt="Plot of `, `&lt;b&gt;&#34;a&#34; &amp; <span>$</span>x`)
	if strings.Contains(html, "<b>") {
		t.Error("markup got through")
	}
}

func TestSaveFigure(t *testing.T) {
	f, dir := Residuals(resultOf(1, 0.1)), t.TempDir()
	for name, magic := range map[string]string{"a.svg": "<?xml", "new/a.PNG": "\x89PNG", "a.pdf": "%PDF"} {
		if err := f.Save(filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
		if data := testkit.Must(os.ReadFile(filepath.Join(dir, name))); !bytes.HasPrefix(data, []byte(magic)) {
			t.Errorf("%s begins with %q", name, data[:8])
		}
	}
	testkit.ErrorSays(t, f.Save(filepath.Join(dir, "a.gif")), "a.gif", ".svg, .png or .pdf")
	testkit.ErrorSays(t, f.Save(filepath.Join(dir, "a.svg", "b.svg")), "cannot save", "not a directory")
}

func TestSeriesStylesAreDistinctAndUsual(t *testing.T) {
	got := seriesStyles([]Series{{Name: "other"}, {Name: "y"}, {Name: "x₁"}, {Name: "x₂"}})
	if want := []int{1, 2, 0, 3}; !slices.Equal(got, want) {
		t.Errorf("styles are %v, want %v", got, want)
	}
}

// BenchmarkMillionIterations makes a figure and both of the images that Show sends.
func BenchmarkMillionIterations(b *testing.B) {
	prob, res := millionIterations(b)
	for name, figure := range map[string]func() *Figure{
		"Residuals": func() *Figure { return Residuals(res) },
		"Path":      func() *Figure { return Path(prob, res) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				out := figure().output()
				b.ReportMetric(float64(len(out.html)+base64.StdEncoding.EncodedLen(len(out.png)))/1000, "kB")
			}
		})
	}
}
