package nbhelpers

import (
	"bytes"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

func TestControlsStartAtTheVariableAndStayInRange(t *testing.T) {
	for _, test := range []struct {
		make             func(string, *float64, float64, float64) Control
		start, low, high float64
	}{
		{Slider, 3, 0, 10}, {Slider, 0.123456, -1.2, 2}, {Slider, 1e-9, 1e-9, 3e-9}, {Slider, math.Inf(1), 1, 10},
		{LogSlider, 0.05, 0.005, 1}, {LogSlider, 1.23, 1.23, 1.27}, {LogSlider, 0, 1e-12, 1e12},
	} {
		v := test.start
		c := test.make("v", &v, test.low, test.high)
		var seen []float64
		for position := range c.last + 1 {
			c.set(position)
			if seen = append(seen, v); v != test.start && (v < test.low || v > test.high || len(c.label(position)) > 9) {
				t.Errorf("%v is a stop from %v to %v", v, test.low, test.high)
			}
		}
		if !slices.IsSorted(seen) || len(seen) > 103 || seen[c.start] != test.start || !slices.Contains(seen, test.low) || !slices.Contains(seen, test.high) {
			t.Errorf("from %v, in [%v, %v]: %v", test.start, test.low, test.high, seen)
		}
	}
}

func TestBadControlsAreNamed(t *testing.T) {
	v, nan, n := 1.0, math.NaN(), 9
	draw := func() Item { return nil }
	for want, c := range map[string]Control{
		"from 2 to 1":     Slider("v", &v, 2, 1),
		"from 0 to +Inf":  Slider("v", &v, 0, math.Inf(1)),
		"positive":        LogSlider("v", &v, 0, 1),
		"nil or NaN":      Slider("v", &nan, 0, 1),
		"variable is nil": Scrubber("n", nil, 3),
		"from 0 to 3":     Scrubber("n", &n, 3),
		"did not make it": {},
	} {
		testkit.Contains(t, checkPlay(draw, []Control{Slider("fine", &v, 0, 2), c}), "control 2", want)
	}
	testkit.Contains(t, checkPlay(nil, nil)+drawn(draw).frame(), "draws is nil", "returned nil")
	testkit.ErrorSays(t, setControls([]Control{Scrubber("n", &n, 9)}, []int{10}), "slider n has changed")
}

func TestJudge(t *testing.T) {
	var empty []int
	for want, check := range map[string]func(Attempt) string{
		"✓ Correct. Good.":           func(a Attempt) string { a.Answered(1); a.Want(true, "no"); return "Good." },
		"○ Not answered":             func(a Attempt) string { a.Answered(1, 2*Blank); a.Want(false, "no"); return "" },
		"✗ Not yet. first 1":         func(a Attempt) string { a.Want(false, "first %d", 1); a.Want(false, "second"); return "" },
		"✗ Not yet. EOF":             func(Attempt) string { return Must("", io.EOF) },
		"✗ Not yet. The answer pani": func(Attempt) string { return strings.Repeat("a", empty[0]) },
	} {
		if got := judge(check).String(); !strings.HasPrefix(got, want) {
			t.Errorf("%q, want %q", got, want)
		}
	}
}

func TestMapPaintsEachTileWhereItsAxesSay(t *testing.T) {
	f := Map(Axis{Name: "a", Low: 1, High: 1e4}, Axis{Name: "b", Low: 1e-2, High: 1e2, Tiles: 4}, func(a, b float64) *splm.Result {
		if a < 100 && b > 10 {
			return &splm.Result{Status: splm.Diverged}
		}
		return &splm.Result{Status: splm.Converged, State: splm.State{Iter: 2000}}
	}).Outline("right", func(a, _ float64) bool { return a > 1000 })
	testkit.Contains(t, f.Alt, "within 3,000: 88%", "diverged: 12%", "right covers 24.7%")
	picture := testkit.Must(png.Decode(bytes.NewReader(f.output().png)))
	for at, want := range map[[2]int]string{{120, 50}: "diverged", {120, 300}: "converged within 3,000", {300, 50}: "converged within 3,000"} {
		got := color.NRGBAModel.Convert(picture.At(at[0], at[1]))
		if i := slices.IndexFunc(endings, func(e ending) bool { return e.colour == got }); i < 0 || endings[i].label != want {
			t.Errorf("the pixel at %v is %v, want the colour of %q", at, got, want)
		}
	}
}

func TestNewFiguresTakeAnyInput(t *testing.T) {
	nan, inf, axis := math.NaN(), math.Inf(1), Axis{Name: "a", Low: 1, High: 2, Tiles: 1}
	wild := Series{X: []float64{-1, 0, 1e-300, 1, 1e300, nan}, Y: []float64{1, -1, 0, 1e-310, 1e308, inf}}
	for want, item := range map[string]Item{
		"Log plot of v":       LogLines("t", "v", wild, Series{Y: []float64{0, 0}}),
		"Log plot of w":       LogLog("t", "w", wild, Series{Name: "dots", X: wild.X, Y: wild.Y, Dots: true}),
		"Log plot of one":     LogLog("t", "one", Series{X: []float64{5}, Y: []float64{5}}),
		"no finite point":     LogLog("t", "v", Series{X: []float64{0}, Y: []float64{1}}).Mark("a", 0, 0),
		"far is at (∞, NaN)":  Lines("t", "v", wild).Mark("far", inf, nan).Arrow("none", 0, 0, 0, 0).Arrow("long", 0, 0, 1e308, 1),
		"empty covers 0.0%":   Lines("t", "v", wild).Outline("empty", func(_, _ float64) bool { return false }).Outline("", nil),
		"≤ Low < High":        Map(Axis{}, axis, nil),
		"that solves is nil":  Map(axis, axis, nil),
		"a = 1.41 is nil":     Map(axis, axis, func(_, _ float64) *splm.Result { return nil }),
		"No row to draw":      Row(nil),
		"of left against t. ": Row(Lines("t", "left", wild), Lines("t", "right", wild)),
	} {
		if out := item.output(); !strings.Contains(out.text, want) || out.png == nil || !strings.Contains(item.frame(), "<svg role") {
			t.Errorf("want %q and a picture, got %q", want, out.text)
		}
	}
}

func TestSliderNamesStayText(t *testing.T) {
	n := 0
	if html := controlsHTML([]Control{Scrubber(`<script>"`, &n, 1)}); strings.Contains(html, "<script>") {
		t.Error(html)
	}
	const hostile = `"></text><script>`
	if html := Lines(hostile, hostile, Series{Name: hostile, Y: []float64{1}}).Mark(hostile, 0, 1).WithCaption(hostile).frame(); strings.Contains(html, "<script>") {
		t.Error(html)
	}
}

func TestAMarkBeyondALogAxisIsNotDrawnAtItsEdge(t *testing.T) {
	svg, _ := LogLog("", "", Series{X: []float64{1, 20}, Y: []float64{1, 400}}).Mark("low", 10, 1e-9).Mark("left", 0.01, 10).Mark("seen", 10, 10).encode(".svg", 0)
	if testkit.Contains(t, string(svg), ">seen<", ">2<", ">5<", ">20<"); bytes.Contains(svg, []byte(">low<")) || bytes.Contains(svg, []byte(">left<")) {
		t.Error("a mark off the axes is drawn")
	}
}
