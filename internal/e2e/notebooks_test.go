//go:build unix

package e2e

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/testkit"
)

// What each notebook's prose relies on its cells to show.
var claims = map[string][]string{
	"01-quick-start.ipynb": {
		"with tolerance 1e−5", "| status | converged |", "| objective | −0.82576",
		"| long C | diverged |", "| low B | stuck |", "ends at x = (1.00, ", "| Algorithm 1 | converged |",
	},
	"02-multipliers.ipynb": {
		"| 2.00 |", "| A | 1.80 | 0 | 0 |", "| B | 0 | 4.00 | 0 |", "| C | 0 | 0 | 1.8", "| best | 0 | 0 | 0 |",
	},
	"03-the-algorithm.ipynb": {
		"SPLM: converged", "descent-ascent: cycling", "| β = 0.05 | converged |", "| β = 1 | cycling |", "to that of descent-ascent: 0\n",
		"| B = 10 | converged |", "| B = +Inf | diverged |", "| B = 2 | stuck |", "| descent-ascent | converged |", "at the solution is +",
	},
	"04-the-potential.ipynb": {
		"at least 1.8 times", "| Lemma 2: fall of Φ | 0.0118 | −0.0970 | 0 |",
		"| true | 0 | converged |", "| true | 336 | converged |", "| true | 232 | cycling |", "| 1e−6 | 1.1e37 |",
		"| fails: 0.8090 ≤ 0.7500 | holds", "| fails: 0.0004 ≤ 0.0000 | holds", "| fails: 0.6400 ≤ 0.1000 | holds",
	},
	"05-choosing-B.ipynb": {
		"B = 2.5: stuck", "is 3.00. The first cap to work is 3.05", "is 3.00. The first cap to work is 3.45", "| disc | 0.500 | 1.00 | 3.00 | 586 |",
		"ends stuck", "| ∞ | ∞ |", "| growing B | converged |", "| B = 0.25 | stuck |",
	},
	"06-choosing-the-steps.ipynb": {"the run ends cycling", "Theorem 1 covers 5.", "p = 3. The curvature of f runs from -1 up to Lf = 25"},
	"07-playground.ipynb":         {"converged after 621 iterations", "At iteration 20,"},
}

func courseNotebooks() []string {
	return testkit.Must(filepath.Glob(filepath.Join(root, "notebooks", "*.ipynb")))
}

func TestEveryNotebookRunsAndItsStoredOutputsAreFresh(t *testing.T) {
	for _, path := range courseNotebooks() {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			splm(t, root, nil, "report", path, "-o", dir).expect(t, 0)
			if len(claims[name]) == 0 {
				t.Error("list what this notebook must show in claims")
			}
			fresh, stored := readNotebook(t, dir, name), readNotebook(t, path)
			testkit.Contains(t, fresh.text(), claims[name]...)

			pictures := 0
			for i, cell := range fresh.Cells {
				if difference := differs(plainText(stored.Cells[i]), plainText(cell)); difference != "" || len(cell.Outputs) != len(stored.Cells[i].Outputs) {
					t.Errorf("cell %d is stale (%s); see \"Changing a notebook\" in docs/development.md", i+1, difference)
				}
				if cell.Tagged("exercise") && !strings.HasPrefix(plainText(cell), "○") {
					t.Errorf("the unanswered exercise in cell %d says %q", i+1, plainText(cell))
				}
				pictures += countPictures(t, cell)
			}
			if page := read(t, dir, strings.TrimSuffix(name, "ipynb")+"html"); pictures == 0 || strings.Count(page, `src="data:image/svg+xml`) != pictures {
				t.Errorf("the page does not hold all %d pictures", pictures)
			}
		})
	}
}

// countPictures also fails the test for a figure that is only an excuse, or lacks its PNG.
func countPictures(t *testing.T, cell ipynb.Cell) (count int) {
	for i, raw := range cell.Outputs {
		var out struct{ Data map[string]ipynb.Text }
		if err := json.Unmarshal(raw, &out); err != nil {
			t.Fatal(err)
		}
		html := string(out.Data["text/html"])
		count += strings.Count(html, "<img ")
		if strings.Contains(html, "<img ") && out.Data["image/png"] == "" || strings.Contains(html, `alt="No `) || strings.Contains(html, "cannot be shown") {
			t.Errorf("a figure lacks its PNG or its picture: %s", cell.Plain()[i].Text)
		}
	}
	return count
}
