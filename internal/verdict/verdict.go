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

// Parse reads what String wrote.
func Parse(line string) (v Verdict, ok bool) {
	mark, text, _ := strings.Cut(line, " ")
	v = Verdict{Mark(mark), text}
	return v, v.Mark == Unanswered || v.Mark == Wrong || v.Mark == Correct
}
