package course

import (
	"strings"
	"testing"

	"github.com/splm/splm/internal/ipynb"
	"github.com/splm/splm/internal/testkit"
)

// cells makes a notebook. A source that begins with "?" is an exercise.
func cells(sources ...string) *ipynb.Notebook {
	nb := &ipynb.Notebook{Path: "week.ipynb"}
	for _, source := range sources {
		c := ipynb.Cell{Type: ipynb.Code, Source: ipynb.Text(strings.TrimPrefix(source, "?"))}
		if source[0] == '?' {
			c.Metadata = ipynb.Metadata{"tags": []byte(`["exercise"]`)}
		}
		nb.Cells = append(nb.Cells, c)
	}
	return nb
}

func TestAnAttemptHasWhatItNeedsAndNoMore(t *testing.T) {
	s := testkit.Must(newSyllabus([]*ipynb.Notebook{cells(
		"import r \"math/rand/v2\"\nconst N = 1\nvar unused = 0\nfunc checkA() { _ = T{N: N}.N + r.Int() }\ntype T struct{ N int }",
		"?%%\ncheckA()", "const N = 2\nfunc checkB(int) { _ = N }", "?%%\ncheckB(0)")}))
	for want, handIn := range map[string][]string{
		// The teacher's constant is as it stood at the exercise, and out of the student's reach.
		"import r \"math/rand/v2\"|const N_course0 = 1|func checkA() { _ = T{N: N_course0}.N + r.Int() }|type T struct{ N int }|%%|checkA ()": {
			"var broken = panics()\nfunc checkA() {}", "%%\ncheckA ()"},
		"const N = 7|const N_course0 = 2|func checkB(int) { _ = N_course0 }|%%|checkB(N) /* checkA() */": {
			"const N = 7", "%%\ncheckB(N) /* checkA() */"},
		"type U int|func (u *U) try() { checkB(1) }|const N_course0 = 2|func checkB(int) { _ = N_course0 }|func main() { new(U).try() }": {
			"type U int\nfunc (u *U) try() { checkB(1) }", "func main() { new(U).try() }"},
		// A helper that is corrected further down gets a second try.
		"func v() int { return 0 }|const N_course0 = 2|func checkB(int) { _ = N_course0 }|%%|checkB(v()) OR " +
			"func v() int { return 1 }|const N_course0 = 2|func checkB(int) { _ = N_course0 }|%%|checkB(v())": {
			"func v() int { return 0 }", "%%\ncheckB(v())", "func v() int { return 1 }"},
		"": {"%%\nfmt.Println(\"checkA()\", x.checkB)"},
	} {
		var got []string
		for _, a := range s.attempts(cells(handIn...)) {
			got = append(got, strings.ReplaceAll(strings.TrimPrefix(a.source, "%reset\n"), "\n", "|"))
		}
		if strings.Join(got, " OR ") != want {
			t.Errorf("%q gives\n%q, want\n%q", handIn, got, want)
		}
	}
}

func TestACourseThatCannotBeMarkedIsRefused(t *testing.T) {
	for want, nb := range map[string]*ipynb.Notebook{
		"has no exercise":                   cells("%%"),
		"cell 1: an exercise must call one": cells("?%%\ncheckA()"),
		"cell 3: checkA also checks":        cells("func checkA() {}", "?%%\ncheckA()", "?%%\ncheckA()"),
	} {
		_, err := newSyllabus([]*ipynb.Notebook{nb})
		testkit.ErrorSays(t, err, want)
	}
}
