package course

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/testkit"
)

var course = testkit.Must(LoadFolder("../../notebooks"))

func TestStoredOutputsComeFromThePresentCode(t *testing.T) {
	for _, nb := range course {
		if !nb.Current() {
			t.Errorf("the code of %s has changed since it ran; see \"Changing a notebook\" in docs/development.md", nb.Name())
		}
	}
}

var link = regexp.MustCompile(`\]\(([^)]+)\)`)

func TestEveryNotebookIsALesson(t *testing.T) {
	const mostLines, widest = 22, 105 // for a projector
	for _, nb := range course {
		opening := string(nb.Cells[0].Source)
		if title, _, _ := strings.Cut(opening, "\n"); !strings.HasSuffix(title, "?") || !strings.Contains(opening, "**Aims:**") || !strings.Contains(opening, "**Time:**") {
			t.Errorf("%s must open with its question, aims and time", nb.Name())
		}
		closing := -1
		for i, c := range nb.Cells {
			lines := strings.Split(strings.ReplaceAll(string(c.Source), "\t", "    "), "\n")
			if c.Type == ipynb.Code && c.Metadata["jupyter"] == nil &&
				(len(lines) > mostLines || slices.ContainsFunc(lines, func(line string) bool { return len([]rune(line)) > widest })) {
				t.Errorf("%s: cell %d is too large to project", nb.Name(), i+1)
			}
			if slices.Contains(lines, "## Exercises") || closing >= 0 && c.Tagged(exerciseTag) {
				closing++
			}
			if c.Tagged(exerciseTag) && (!nb.Cells[i+1].Tagged(solutionTag) || !strings.HasPrefix(string(nb.Cells[i+1].Source), "<details>")) {
				t.Errorf("%s: the exercise in cell %d has no folded solution", nb.Name(), i+1)
			}
			for _, match := range link.FindAllStringSubmatch(string(c.Source), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(nb.Path), match[1])); c.Type == ipynb.Markdown && err != nil {
					t.Errorf("%s: %v", nb.Name(), err)
				}
			}
		}
		if closing < 3 {
			t.Errorf("%s must end with three exercises or more", nb.Name())
		}
	}
}

func TestHandoutDropsSolutionsAndKeepsAnswers(t *testing.T) {
	dir := t.TempDir()
	if err := Handout(course, dir, false, io.Discard); err != nil {
		t.Fatal(err)
	}
	for i, handout := range testkit.Must(LoadFolder(dir)) {
		text := string(testkit.Must(os.ReadFile(handout.Path)))
		if strings.Contains(text, "Solution") || strings.Contains(text, "output_type") || len(handout.Cells) != len(course[i].Cells)-len(testkit.Must(newSyllabus([]*ipynb.Notebook{handout}))) {
			t.Errorf("%s holds a solution or an output, or has lost another cell", handout.Name())
		}
	}
	edited := filepath.Join(dir, course[0].Name()+".ipynb")
	if err := os.WriteFile(edited, []byte("my answers"), 0o666); err != nil {
		t.Fatal(err)
	}
	var listed strings.Builder
	testkit.ErrorSays(t, Handout(course, dir, false, &listed), edited, "--force")
	if string(testkit.Must(os.ReadFile(edited))) != "my answers" || strings.Count(listed.String(), "\n") != len(course)-1 {
		t.Errorf("the edited copy should stay, and the others be listed: %s", &listed)
	}
	if err := Handout(course, dir, true, io.Discard); err != nil || testkit.Must(ipynb.Read(edited)).Format != 4 {
		t.Errorf("with force: %v", err)
	}
}

func TestSlidesShowKeyTextAndPutEachOutputAfterItsQuestion(t *testing.T) {
	text := func(source string) ipynb.Cell { return ipynb.Cell{Type: ipynb.Markdown, Source: ipynb.Text(source)} }
	long := strings.Repeat("chat ", 60) + "ends. "
	var got []string
	for _, c := range deckOf(&ipynb.Notebook{Cells: []ipynb.Cell{
		text("# Why?\n\n" + long + "It is $0.5$ of\n\n$$a\n\nb$$\n\n*Predict:* what?"),
		{Type: ipynb.Code, Source: "no output"},
		{Type: ipynb.Code, Source: "two outputs", Outputs: []json.RawMessage{[]byte("1"), []byte("2")}},
		text("Chat. **The point.** More chat.\n\n## Next\n\n- a\n- b\n\n## End\n\nOnly chat."),
	}}).Cells {
		var show struct {
			Type string `json:"slide_type"`
		}
		if err := json.Unmarshal(c.Metadata["slideshow"], &show); err != nil {
			t.Fatal(err)
		}
		got = append(got, show.Type+" "+string(c.Source)+string(slices.Concat(c.Outputs...)))
	}
	want := []string{
		"slide # Why?", "- It is $0.5$ of", "notes " + long + "It is $0.5$ of", "- $$a\n\nb$$", "- *Predict:* what?",
		"slide ## Why?", "- two outputs1", "slide ## Why?", "- two outputs2", "- **The point.**", "notes Chat. **The point.** More chat.",
		"slide ## Next", "- - a\n- b", "slide ## End", "- Only chat.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("the deck is\n%q, want\n%q", got, want)
	}
}
