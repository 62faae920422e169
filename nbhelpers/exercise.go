package nbhelpers

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/splm/splm/internal/escape"
	"github.com/splm/splm/internal/verdict"
)

// Blank stands for an answer that has not been given yet. It is a NaN, so
// whatever is computed from it is blank too.
var Blank = math.NaN()

// Attempt is one try at an exercise. Its methods end the check at the first fault.
type Attempt struct{}

// Answered ends the check as unanswered if any of the values is [Blank].
func (Attempt) Answered(values ...float64) {
	if slices.ContainsFunc(values, math.IsNaN) {
		panic(verdict.Verdict{Mark: verdict.Unanswered, Text: "Not answered yet: the answer is still nb.Blank, or is not a number."})
	}
}

// Want ends the check with a hint, formatted as by fmt.Sprintf, unless ok.
func (Attempt) Want(ok bool, hint string, args ...any) {
	if !ok {
		panic(verdict.Verdict{Mark: verdict.Wrong, Text: "Not yet. " + fmt.Sprintf(hint, args...)})
	}
}

// Exercise runs a self-check and shows one line: not answered, a hint, or
// "Correct" and the remark that check returns. A panic, or an error given to
// [Must] or [Check], is a wrong answer too, so Run All gets past it. `splm grade`
// knows the exercise by the calling function, whose name must begin with "check".
func Exercise(check func(Attempt) (remark string)) {
	v := judge(check)
	colour := map[verdict.Mark]string{verdict.Unanswered: "#999999", verdict.Wrong: "#d55e00", verdict.Correct: "#009e73"}[v.Mark]
	html := fmt.Sprintf(`<p style="max-width:680px;margin:4px 0;padding:4px 10px;border-left:4px solid %s">%s</p>`, colour, escape.HTML(v.String()))
	output{html: html, text: v.Signed(callingCheck())}.display("")
}

// callingCheck returns the name of the nearest calling function that begins with "check".
func callingCheck() string {
	var callers [32]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers[:])])
	for {
		frame, more := frames.Next()
		if name, ok := strings.CutPrefix(frame.Function, "main.check"); ok {
			return "check" + name[:strings.IndexAny(name+".", ".[")]
		} else if !more {
			return ""
		}
	}
}

// judging is set during a check, when an error is a wrong answer and not the end of the cell.
var judging atomic.Bool

func judge(check func(Attempt) string) (v verdict.Verdict) {
	defer judging.Store(judging.Swap(true))
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case verdict.Verdict:
			v = cause
		default:
			v = verdict.Verdict{Mark: verdict.Wrong, Text: fmt.Sprintf("Not yet. The answer panicked: %v", cause)}
		}
	}()
	return verdict.Verdict{Mark: verdict.Correct, Text: "Correct. " + check(Attempt{})}
}
