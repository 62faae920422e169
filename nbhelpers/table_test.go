package nbhelpers

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

func TestValuesAsShown(t *testing.T) {
	for want, v := range map[string]Value{
		"0": Number(0), "1.00": Number(0.9999), "−0.0123": Number(-0.01234), "9.99e−6": Number(9.99e-6), "1234": Number(1234),
		"1.23e4": Number(12345), "3.14159": Number(math.Pi).Digits(6), "NaN": Number(math.NaN()), "−∞": Number(math.Inf(-1)),
		"1,234,567": Count(1234567), "−123": Count(-123), "()": Vector(nil), "(1, 2, 3, 4, …)": Vector([]float64{1, 2, 3, 4, 5}).Digits(1),
	} {
		if got := v.String(); got != want {
			t.Errorf("%+v shows as %q, want %q", v, got, want)
		}
	}
}

func TestExportsKeepTextAsTextAndCSVKeepsDigits(t *testing.T) {
	const nasty = `=<i>a|b_$1 & 5%\x`
	table := NewTable("name", "value", "n").WithCaption(nasty)
	table.Add(Text(nasty), Number(-1.0/3e7), Count(12345))
	table.Add(Text("[a,\n\"β\"]"), Vector([]float64{0.1, 2, 3, 4, 5}))

	rows := testkit.Must(csv.NewReader(strings.NewReader(table.CSV())).ReadAll())
	if want := [][]string{{"name", "value", "n"}, {"'" + nasty, "-3.3333333333333334e-08", "12345"}, {"[a,\n\"β\"]", "(0.1 2 3 4 5)", ""}}; !reflect.DeepEqual(rows, want) {
		t.Errorf("CSV holds %q", rows)
	}
	testkit.Contains(t, table.Markdown(), `| =\<i\>a\|b\_\$1 \& 5%\\x | −3.33e−8 | 12,345 |`, "| :-- | --: | --: |", `| \[a, "β"\] |`)
	testkit.Contains(t, table.LaTeX(), `\begin{tabular}{lrr}`, `{[}a, "$\beta$"{]} &`,
		`=\textless{}i\textgreater{}a\textbar{}b\_\$1 \& 5\%\textbackslash{}x & $-3.33\times10^{-8}$ & $12{,}345$ \\`)
	testkit.Contains(t, NewTable("‖∇hᵢ‖₂ ≤ 10⁻⁹").LaTeX(), `$\|$$\nabla$h$_i$$\|$$_2$ $\le$ 10$^-$$^9$`)
	testkit.Contains(t, table.HTML(), `>=&lt;i&gt;a|b_<span>$</span>1 &amp; 5%<span>\</span>x</td>`)
	if strings.Contains(table.HTML(), "<i>") {
		t.Error("markup got through")
	}
}

func TestFailedRunKeepsItsRowAndSaysWhy(t *testing.T) {
	good, bad := solve(t, teaching.Cycle(), splm.Settings{Name: "good"}), solve(t, teaching.SmallB(), splm.Settings{Name: "bad", MaxIter: 2000})
	testkit.Contains(t, Compare(good, bad).Markdown(), "| good | converged |", "| bad | stuck | −3.55556 | 0.972 | 1.0e−6 | 2,000 |", "is stuck at B = 2.5")
	testkit.Contains(t, Summary(bad).Markdown(), "| feasibility | 0.389 |", "| y | (2.50) |", "Advice: ")
	testkit.Contains(t, Summary(nil).HTML(), "result 1 is nil")
	testkit.Contains(t, Compare().LaTeX(), "no result was given")
}

func TestSaveTable(t *testing.T) {
	table, dir := NewTable("a"), t.TempDir()
	for name, want := range map[string]string{"t.csv": "a\n", "t.md": "| a |", "t.tex": `\toprule`, "t.html": ">a</th>"} {
		if err := table.Save(filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
		testkit.Contains(t, string(testkit.Must(os.ReadFile(filepath.Join(dir, name)))), want)
	}
	testkit.ErrorSays(t, table.Save(filepath.Join(dir, "t.xlsx")), "t.xlsx", ".csv")
}
