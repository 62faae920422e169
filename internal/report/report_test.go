package report

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/splm/splm/internal/testkit"
)

func parameterCell(text string) []*notebook {
	c := cell{Type: "code", Source: source(text)}
	c.Metadata.Tags = []string{parametersTag}
	return []*notebook{{path: "a.ipynb", Cells: []cell{{Type: "code", Source: "const untagged = 1"}, c}}}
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

func readText(t *testing.T, text string) (*notebook, error) {
	path := filepath.Join(t.TempDir(), "a.ipynb")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return readNotebook(path)
}

func TestReadsWhatEditorsSave(t *testing.T) {
	const text = "{\"nbformat\": 4,\r\n\"cells\": [{\"source\": [\"β\\n\", \"b\"]}, {\"source\": \"c\"}]}"
	utf16 := testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
	for _, saved := range []string{text, "\ufeff" + text, utf16} {
		if nb, err := readText(t, saved); err != nil || nb.Cells[0].Source != "β\nb" || nb.Cells[1].Source != "c" {
			t.Errorf("%q gives %+v, %v", saved, nb, err)
		}
	}
}

func TestRefusesWhatIsNoGoNotebook(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "a.ipynb:1: not a Jupyter notebook",
		"{\n\n<<<<<<< HEAD":          "a.ipynb:3: not a Jupyter notebook",
		"{\n\"cells\": 3}":           "a.ipynb:2: not a Jupyter notebook",
		`{"cells": [{"source": 3}]}`: "neither a string",
		`{"nbformat": 3}`:            "format 4",
		"{\"a\": \"\xe9\"}":          "not UTF-8",
		`{"nbformat": 4, "metadata": {"kernelspec": {"language": "python"}}}`: "language is python",
	} {
		_, err := readText(t, text)
		testkit.ErrorSays(t, err, want)
	}
}
