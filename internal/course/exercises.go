package course

import (
	"fmt"
	"slices"
	"strings"

	"github.com/splm/splm/internal/ipynb"
)

// exercise is known by the name of its check, so a hand-in needs neither the
// teacher's file name nor the tags, which some editors drop.
type exercise struct {
	check    string
	notebook *ipynb.Notebook
	scope    scope // the teacher's declarations, as they stand at its cell
}

// syllabus is the exercises of a course, in order.
type syllabus []exercise

func newSyllabus(notebooks []*ipynb.Notebook) (s syllabus, err error) {
	for _, nb := range notebooks {
		var known scope
		for i, c := range nb.Cells {
			if c.Type != ipynb.Code || c.Tagged(solutionTag) {
				continue
			}
			if !c.Tagged(exerciseTag) {
				known = append(known, newProgram(c).declarations...)
				continue
			}
			_, checks := known.reach(words(string(c.Source)), func(name string) bool {
				return strings.HasPrefix(name, "check") && slices.ContainsFunc(known, func(d *declaration) bool { return slices.Contains(d.names, name) })
			})
			if len(checks) != 1 {
				return nil, fmt.Errorf("%s, cell %d: an exercise must call one function named check… that an earlier cell declares, and this calls %d", nb.Path, i+1, len(checks))
			}
			if other := s.find(checks[0]); other >= 0 {
				return nil, fmt.Errorf("%s, cell %d: %s also checks an exercise of %s; give each exercise a check with a name of its own", nb.Path, i+1, checks[0], s[other].notebook.Path)
			}
			s = append(s, exercise{checks[0], nb, slices.Clip(known)})
		}
	}
	if len(s) == 0 {
		return nil, fmt.Errorf("the course has no exercise: that is a cell tagged %q which calls a function named check…", exerciseTag)
	}
	return s, nil
}

func (s syllabus) find(check string) int {
	return slices.IndexFunc(s, func(e exercise) bool { return e.check == check })
}

func (s syllabus) isCheck(name string) bool { return s.find(name) >= 0 }

// program is a code cell, taken apart.
type program struct {
	declarations scope
	body         string   // the rest: from %% on, or all of it if the declarations are not Go
	roots        []string // the names that running it needs
}

func newProgram(c ipynb.Cell) (p program) {
	code, body := c.Split()
	declarations, ok := parseDeclarations(code)
	if !ok {
		body = code + body
	}
	for _, d := range declarations {
		if slices.Equal(d.names, []string{"main"}) {
			body = d.text
		} else {
			p.declarations = append(p.declarations, d)
		}
	}
	p.body, p.roots = body, append(words(body), ".", "init") // A dot import and an init are used unnamed.
	return p
}

// attempt is a cell that answers some exercises, made to stand alone.
type attempt struct {
	source string
	checks []string
}

// attempts returns each of the hand-in's answers with just the declarations that
// it needs. It keeps the student's own, and the checks keep the teacher's, so that
// neither a changed check nor a fault in another cell counts. Cells may have run
// in any order, so an answer is also tried with the notebook's last declarations.
func (s syllabus) attempts(handIn *ipynb.Notebook) (attempts []attempt) {
	var programs []program
	var all, above scope
	for _, c := range handIn.Cells {
		if c.Type == ipynb.Code && !c.Tagged(solutionTag) {
			programs = append(programs, newProgram(c))
			all = append(all, programs[len(programs)-1].declarations...)
		}
	}
	for _, p := range programs {
		above = append(above, p.declarations...)
		for _, own := range []scope{above, moveLast(all, p.declarations)} {
			if a := s.attempt(p, own); a.checks != nil && !slices.ContainsFunc(attempts, func(b attempt) bool { return a.source == b.source }) {
				attempts = append(attempts, a)
			}
		}
	}
	return attempts
}

func moveLast(s, last scope) scope {
	return append(slices.DeleteFunc(slices.Clone(s), func(d *declaration) bool { return slices.Contains(last, d) }), last...)
}

func (s syllabus) attempt(p program, own scope) attempt {
	_, checks := own.reach(p.roots, s.isCheck)
	if checks == nil {
		return attempt{}
	}
	// What the hand-in does not declare itself comes from the teacher.
	needed, _ := slices.Concat(s[s.find(checks[0])].scope, own).reach(p.roots, s.isCheck)
	for i, check := range checks {
		teachers, _ := s[s.find(check)].scope.reach([]string{check}, func(string) bool { return false })
		needed = append(needed, teachers.private(fmt.Sprint("_course", i), check)...)
	}
	return attempt{"%reset\n" + needed.source() + p.body, checks}
}
