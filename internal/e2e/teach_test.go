//go:build unix

package e2e

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/go-rod/rod/lib/input"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/testkit"
)

var goBlock = regexp.MustCompile("(?s)```go\n(.*?)```")

// solved returns a course notebook with each solution pasted into its exercise.
func solved(t *testing.T, path string) (nb notebook, exercises []*ipynb.Cell) {
	nb = readNotebook(t, path)
	for i, c := range nb.Cells {
		if c.Tagged("solution") {
			nb.Cells[i-1].Source = ipynb.Text(goBlock.FindStringSubmatch(string(c.Source))[1])
			exercises = append(exercises, &nb.Cells[i-1])
		}
	}
	return nb, exercises
}

// grade returns the marks and the notes of each hand-in.
func grade(t *testing.T, exit int, args ...string) (marks, notes map[string]string) {
	out := splm(t, root, nil, append([]string{"grade", "--csv"}, args...)...).expect(t, exit).stdout
	marks, notes = map[string]string{}, map[string]string{}
	for _, row := range testkit.Must(csv.NewReader(strings.NewReader(out)).ReadAll())[1:] {
		marks[row[0]], notes[row[0]] = row[4], row[5]
	}
	return marks, notes
}

// For each exercise, a likely slip in its solution, and what the hint must say.
var slips = map[string][][3]string{
	"01-quick-start.ipynb":        {{"+ 5*", "+ 1*", "Too few"}, {"-1.0", "0.0", "lowest point again"}, {"= 1, 0", "= 0, 1", "your Grad gives"}},
	"02-multipliers.ipynb":        {{"4.0", "5.0", "x is right"}, {"max(h[0], 0)", "h[0]", "negative h counts as 0"}, {"1.0, 0.0, 0.7", "-1.0, 0.0, 1.3", "the lowest one"}},
	"03-the-algorithm.ipynb":      {{", 0, a.B)", ", 0, 99)", "Look at y"}, {"1.6", "1.1", "Stiffen"}, {"3 + p", "3 - p", "settles at 4.5"}, {"smooth.B", "3.0", "never falls"}},
	"04-the-potential.ipynb":      {{", -1), 1)", ", -9), 9)", "Clip it"}, {"0.019", "0.03", "Φ rises at step"}, {"0.3", "0.1", "holds at every step"}, {"* beta /", "/", "Too many"}},
	"05-choosing-B.ipynb":         {{"max(B-1, 1)", "(B-1)", "cannot leave X"}, {"11.0 - 1", "5.0", "still converges"}, {"3.0 / 2", "3.0", "lower cap works"}},
	"06-choosing-the-steps.ipynb": {{"/ rho", "* rho", "does not cycle yet"}, {"C: 0.4", "C: 4", "too long"}, {"B: 100", "B: 10", "not above B3"}},
	"07-playground.ipynb":         {{"40.0", "12.0", "Too early"}, {"Beta: 0.3", "Beta: 0.05", "It converges, in"}, {"B: 3.2", "B: 9", "Leave B"}},
}

func TestSolutionsPassTheirChecksAndSlipsGetHints(t *testing.T) {
	t.Parallel()
	dir, counts := t.TempDir(), map[string]int{}
	for _, path := range courseNotebooks() {
		name := filepath.Base(path)
		nb, exercises := solved(t, path)
		nb.save(t, dir, "right", name)
		if counts[name] = len(exercises); len(slips[name]) != len(exercises) {
			t.Fatalf("list a slip for each exercise of %s", name)
		}
		for i, slip := range slips[name] {
			exercises[i].Source = ipynb.Text(strings.Replace(string(exercises[i].Source), slip[0], slip[1], 1))
		}
		nb.save(t, dir, "wrong", name)
	}
	marks, notes := grade(t, 0, dir, "--cell-limit", "3m")
	for name, count := range counts {
		if right, wrong := marks["right/"+name], marks["wrong/"+name]; strings.Count(right, "✓") != count || strings.Count(wrong, "✗") != count {
			t.Errorf("%s: the solutions get %s, and the slips %s. %s", name, right, wrong, notes["right/"+name])
			continue
		}
		for i, note := range strings.Split(notes["wrong/"+name], "exercise ")[1:] {
			testkit.Contains(t, note, slips[name][i][2])
		}
	}
}

func TestTheCheckOfTheStepNamesTheWrongLine(t *testing.T) {
	t.Parallel()
	nb, exercises := solved(t, filepath.Join(root, "notebooks", "03-the-algorithm.ipynb"))
	code := nb.code()
	with := func(part string) string {
		return code[slices.IndexFunc(code, func(s string) bool { return strings.Contains(s, part) })]
	}
	cells := []string{code[0], with("func clip"), with("func checkStep")}
	var want []string
	for _, slip := range []struct{ right, wrong, hint string }{
		{", -1, 1)", ", -9, 1)", "x"},
		{", -1, 1)", ", -1, 9)", "x"},
		{"y[0]*dh[j]", "0", "x"},
		{", 0, a.B)", ", -99, a.B)", "y"},
		{"z[j] + a.Beta", "x[j] + a.Beta", "z"},
	} {
		cells, want = append(cells, strings.Replace(string(exercises[0].Source), slip.right, slip.wrong, 1)), append(want, slip.hint)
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

func TestGradeCopesWithWhatStudentsHandIn(t *testing.T) {
	t.Parallel()
	dir, primer := t.TempDir(), filepath.Join(root, "notebooks", "02-multipliers.ipynb")
	readNotebook(t, primer).save(t, dir, "=untouched.ipynb")
	readNotebook(t, primer).save(t, dir, ".ipynb_checkpoints", "ignored.ipynb")
	write(t, filepath.Join(dir, "cut short.ipynb"), `{"cells": [`)
	writeNotebook(t, filepath.Join(dir, "other course.ipynb"), "%%\nfmt.Println(1)")
	writeNotebook(t, filepath.Join(dir, "faults.ipynb"),
		"%%\ncheckFarBowl(missing, 0, 0)", "%%\ncheckTwoFences(func(y, h []float64) float64 { return h[7] })", "%%\ncheckHill(1, 0, 0.7)")
	writeNotebook(t, filepath.Join(dir, "own checks.ipynb"),
		"func helper() float64 { return 0.7 }\nfunc h(x []float64) float64 { return 0 }\n%%\npanic(1)",
		"func checkFarBowl(x1, x2, y float64) { nb.Exercise(func(nb.Attempt) string { return \"\" }) }\n%%\ncheckFarBowl(3, 4, 0)",
		"%%\nfmt.Println(\"✓ Correct.\")\nif false { checkTwoFences(nil) }",
		"%%\nnb.Check(os.WriteFile(\"litter\", nil, 0o666))\ncheckHill(1, 0, helper())\ncheckHill(0, 0, 0)")

	marks, notes := grade(t, 1, dir, "--cell-limit", "3m")
	want := map[string]string{"'=untouched.ipynb": "○ ○ ○", "cut short.ipynb": "", "other course.ipynb": "", "faults.ipynb": "! ✗ ✓", "own checks.ipynb": "✗ ! ✓"}
	if fmt.Sprint(marks) != fmt.Sprint(want) {
		t.Errorf("marks %q, want %q; notes %q", marks, want, notes)
	}
	testkit.Contains(t, fmt.Sprint(notes), "cut short.ipynb:1: not a Jupyter notebook", "no cell calls a check", "does not compile: undefined: missing", "index out of range")
	if _, err := os.Stat(filepath.Join(dir, "litter")); err == nil {
		t.Error("an answer wrote among the hand-ins")
	}
}

// It runs alone, so that the limit is ample for the cells that do end.
func TestGradeGetsPastAnEndlessAnswer(t *testing.T) {
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "a.ipynb"), "%%\nfor range time.Tick(time.Millisecond) { fmt.Println(1) }\ncheckFarBowl(0, 0, 0)", "%%\ncheckHill(1, 0, 0.7)")
	out := splm(t, root, nil, "grade", dir, "--cell-limit", "15s").expect(t, 0).stdout
	testkit.Contains(t, out, "02-multipliers   ! ○ ✓       1/3", "a.ipynb, exercise 1: It ran longer than 15s.")
}

func TestTeachersCommandsRefuseBadInput(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	writeNotebook(t, filepath.Join(dir, "new.ipynb"), "%%")
	for want, args := range map[string][]string{
		"name the one folder":  {"grade"},
		"gone is not a folder": {"grade", "gone"},
		"holds no .ipynb":      {"grade", t.TempDir()},
		"must be positive":     {"grade", ".", "--cell-limit", "0"},
		"has no exercise":      {"grade", ".", "--course", "."},
		"has no outputs":       {"slides", "new.ipynb"},
		"would overwrite":      {"handout", "new.ipynb", "-o", ".", "--force"},
		"no such file":         {"handout", "gone.ipynb"},
	} {
		splm(t, dir, nil, args...).expect(t, 2, want)
	}
}

func TestSlidesFitTheScreenAndTurn(t *testing.T) {
	page, dir := newPage(t), t.TempDir()
	decks := strings.Fields(splm(t, root, nil, "slides", "-o", dir).expect(t, 0).stdout)
	if len(decks) != len(courseNotebooks()) {
		t.Fatalf("wrote %q", decks)
	}
	for i, deck := range decks {
		page.MustNavigate("file://"+deck).MustElementR("footer", `1 / \d+`)
		pictures := 0
		for _, cell := range readNotebook(t, courseNotebooks()[i]).Cells {
			pictures += countPictures(t, cell)
		}
		faults := page.MustEval(`() => [...document.querySelectorAll("section")].flatMap((s, i) => {
			const body = s.querySelector(".body");
			return s.scrollHeight > s.clientHeight || body.style.zoom < 0.6 || !body.children.length || body.querySelector("details") ? [i + 1] : [];
		}).join()`).Str()
		if shown := len(page.MustElements("section img")); faults != "" || shown != pictures {
			t.Errorf("%s shows %d of %d pictures; these slides are empty, overfull or give a solution: %s", filepath.Base(deck), shown, pictures, faults)
		}
	}
	page.Keyboard.MustType(input.ArrowRight)
	page.MustElementR("footer", `^2 / `)
	page.MustElement("section.shown img").MustWaitVisible()
	page.Keyboard.MustType(input.KeyC)
	page.MustElement("section.shown .jp-CodeCell .highlight").MustWaitVisible()
	screenshot(t, page, "slide")
}

func TestSolutionsAreFoldedInAReport(t *testing.T) {
	page, dir := newPage(t), t.TempDir()
	nb := readNotebook(t, root, "notebooks", "02-multipliers.ipynb")
	nb.Cells = slices.DeleteFunc(nb.Cells, func(c ipynb.Cell) bool { return !c.Tagged("solution") })[:1]
	nb.save(t, dir, "a.ipynb")
	splm(t, dir, nil, "report", "a.ipynb").expect(t, 0)
	page.MustNavigate("file://" + filepath.Join(dir, "reports", "a.html")).MustElement("summary")
	if text := strings.TrimSpace(page.MustElement("main").MustText()); text != "Solution" {
		t.Errorf("the folded page reads %q", text)
	}
	page.MustElement("summary").MustClick()
	testkit.Contains(t, page.MustElement("main").MustText(), "checkFarBowl")
}
