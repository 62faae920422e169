package report

import (
	"strings"
	"testing"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/testkit"
)

func parameterCell(text string) []*ipynb.Notebook {
	c := ipynb.Cell{Type: ipynb.Code, Source: ipynb.Text(text), Metadata: ipynb.Metadata{"tags": []byte(`["parameters"]`)}}
	return []*ipynb.Notebook{{Path: "a.ipynb", Cells: []ipynb.Cell{{Type: ipynb.Code, Source: "const untagged = 1"}, c}}}
}

const declarations = `%noautoget
// β is not ASCII, which must not shift the edits.
const n, rho = 50, -1.0
var (
	label = "a"
	fast bool = false
	scale float64 = 1
	sizes = []int{1, 2}
)
func f() { const inner = 1 }
%%
const local = 2`

func TestSetKeepsEachParametersKind(t *testing.T) {
	notebooks := parameterCell(declarations)
	if err := setParameters(notebooks, []string{"n=1", "n=0100", "rho=10", "label=\"\n!x=y", "fast=true", "scale=0.5", "sizes=[]int{3}"}); err != nil {
		t.Fatal(err)
	}
	want := strings.NewReplacer("50, -1.0", "100, 10.0", `"a"`, `"\"\n!x=y"`, "false", "true", "float64 = 1", "float64 = 0.5", "{1, 2}", "{3}").Replace(declarations)
	if got := string(notebooks[0].Cells[1].Source); got != want {
		t.Errorf("the cell reads\n%s\nwant\n%s", got, want)
	}
}

func TestBadSettings(t *testing.T) {
	for setting, want := range map[string]string{
		"n":          "write NAME=VALUE",
		"n=1.5":      "a.ipynb, cell 2: --set n=1.5: the value must be a whole number",
		"rho=0,5":    "a finite number",
		"rho=NaN":    "a finite number",
		"fast=maybe": "true or false",
		"sizes=[":    "a Go expression",
		"inner=1":    "there are fast, label, n, rho, scale, sizes",
		"local=1":    "no such parameter",
		"untagged=1": "no such parameter",
	} {
		testkit.ErrorSays(t, setParameters(parameterCell(declarations), []string{setting}), want)
	}
	testkit.ErrorSays(t, setParameters(nil, []string{"n=1"}), `a cell tagged "parameters"`)
	testkit.ErrorSays(t, setParameters(parameterCell("n := 1"), []string{"n=1"}), "cell 2", "not valid Go")
}
