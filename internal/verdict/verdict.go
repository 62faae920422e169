// Package verdict is the one line in which an exercise's self-check gives its
// result. A cell writes it, and `splm grade` reads it.
package verdict

import "strings"

// Mark is the sign that opens a verdict.
type Mark string

// The marks, from worst to best.
const (
	Unanswered Mark = "○"
	Wrong      Mark = "✗"
	Correct    Mark = "✓"
)

// Verdict is a mark and the sentence that goes with it.
type Verdict struct {
	Mark Mark
	Text string
}

func (v Verdict) String() string { return string(v.Mark) + " " + v.Text }

// Signed returns the verdict with the name of the check that gave it, on a last line.
func (v Verdict) Signed(check string) string { return v.String() + "\n" + check }

// Parse reads what Signed wrote. For any other text, check is empty.
func Parse(text string) (v Verdict, check string) {
	mark, rest, _ := strings.Cut(text, " ")
	end := strings.LastIndex(rest, "\n")
	if m := Mark(mark); end >= 0 && (m == Unanswered || m == Wrong || m == Correct) {
		return Verdict{m, rest[:end]}, rest[end+1:]
	}
	return Verdict{}, ""
}
