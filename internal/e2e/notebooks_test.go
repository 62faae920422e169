//go:build unix

package e2e

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/splm/splm/internal/testkit"
)

// What each notebook's prose relies on its cells to show.
var claims = map[string][]string{
	"01-quick-start.ipynb": {
		"with tolerance 1e−5", "| status | converged |", "| objective | −0.82576",
		"| long C | diverged |", "| low B | stuck |", "ends at x = (1.00, ", "| Algorithm 1 | converged |",
	},
	"02-the-algorithm.ipynb": {
		"SPLM: converged", "descent-ascent: cycling", "| β = 0.05 | converged |", "| β = 1 | cycling |", "to that of descent-ascent: 0\n",
		"| B = 10 | converged |", "| B = +Inf | diverged |", "| B = 2 | stuck |",
		"Look at x:", "x, y and z match the package", "| descent-ascent | converged |", "at the solution is +",
	},
}

func TestEveryNotebookRunsOnTheKernel(t *testing.T) {
	for _, path := range testkit.Must(filepath.Glob(filepath.Join(root, "notebooks", "*.ipynb"))) {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			splm(t, root, nil, "report", path, "-o", dir).expect(t, 0)
			if len(claims[name]) == 0 {
				t.Error("list what this notebook must show in claims")
			}
			fresh := readNotebook(t, dir, name)
			testkit.Contains(t, fresh.text(), claims[name]...)
			testkit.Contains(t, readNotebook(t, path).text(), claims[name]...)

			figures := 0
			for i, cell := range fresh.Cells {
				for _, out := range cell.Outputs {
					if !strings.Contains(strings.Join(out.Data.HTML, ""), "<img ") {
						continue
					}
					figures++
					if alt := strings.Join(out.Data.Plain, ""); out.Data.PNG == "" || strings.HasPrefix(alt, "No ") || strings.Contains(alt, "cannot be shown") {
						t.Errorf("the figure of cell %d lacks its PNG or its picture: %s", i+1, alt)
					}
				}
			}
			if page := read(t, dir, strings.TrimSuffix(name, "ipynb")+"html"); figures == 0 || strings.Count(page, `src="data:image/svg+xml`) != figures {
				t.Errorf("the page does not hold all %d figures", figures)
			}
		})
	}
}

// The checker of the exercise must catch each usual slip, and name its line.
func TestExerciseCheckerFindsSlips(t *testing.T) {
	t.Parallel()
	code := readNotebook(t, root, "notebooks", "02-the-algorithm.ipynb").code()
	with := func(part string) string {
		return code[slices.IndexFunc(code, func(s string) bool { return strings.Contains(s, part) })]
	}
	cells := []string{code[0], with("func clip"), with("func check")}
	var want []string
	for _, slip := range []struct{ right, wrong, hint string }{
		{", -1, 1)", ", -9, 1)", "x"},
		{", -1, 1)", ", -1, 9)", "x"},
		{", -1, 1)", ", -1-float64(j), 1+float64(j))", "x"},
		{"y[0]*dh[j]", "0", "x"},
		{", 0, a.B)", ", 0, 99)", "y"},
		{", 0, a.B)", ", -99, a.B)", "y"},
		{"z[j] + a.Beta", "x[j] + a.Beta", "z"},
	} {
		cells, want = append(cells, strings.Replace(with("// Solution"), slip.right, slip.wrong, 1)), append(want, slip.hint)
	}
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "slips.ipynb"), cells...)
	splm(t, dir, nil, "report", "slips.ipynb").expect(t, 0)
	var got []string
	for _, rest := range strings.Split(readNotebook(t, dir, "reports", "slips.ipynb").text(), "Look at ")[1:] {
		got = append(got, rest[:1])
	}
	if !slices.Equal(got, want) {
		t.Errorf("the hints name %q, want %q", got, want)
	}
}
