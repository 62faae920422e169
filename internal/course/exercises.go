package course

import (
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"strings"

	"github.com/splm/splm/internal/ipynb"
)

// sheet is a teacher's notebook, as far as marking needs it. An exercise is
// known by the name of its check, so a hand-in needs neither the teacher's file
// name nor the tags, which some editors drop.
type sheet struct {
	notebook     *ipynb.Notebook
	checks       []string // one for each exercise, in order
	imports      string
	declarations string // of every cell but the exercises
}

var checkCall = regexp.MustCompile(`(?m)//.*$|func\s+check\w*|\b(check\w*)\(`)

// checksCalled lists the calls in code, passing over comments and declarations.
func checksCalled(code ipynb.Text) (names []string) {
	for _, match := range checkCall.FindAllStringSubmatch(string(code), -1) {
		if match[1] != "" {
			names = append(names, match[1])
		}
	}
	return names
}

func newSheet(nb *ipynb.Notebook) sheet {
	s := sheet{notebook: nb}
	for _, c := range nb.Cells {
		switch {
		case c.Type != ipynb.Code || c.Tagged(solutionTag):
		case c.Tagged(exerciseTag):
			s.checks = append(s.checks, checksCalled(c.Source)...)
		default:
			declarations, _ := c.Split()
			end := endOfImports(declarations)
			s.imports += declarations[:end] + "\n"
			s.declarations += declarations[end:] + "\n"
		}
	}
	return s
}

func endOfImports(declarations string) int {
	const header = "package main;"
	file, err := parser.ParseFile(token.NewFileSet(), "", header+declarations, parser.ImportsOnly)
	if err != nil || len(file.Decls) == 0 {
		return 0
	}
	return int(file.Decls[len(file.Decls)-1].End()-file.FileStart) - len(header)
}

// attempted returns the exercises that a cell answers, in the order of its calls.
func (s sheet) attempted(c ipynb.Cell) (exercises []int) {
	if c.Type == ipynb.Code && !c.Tagged(solutionTag) {
		for _, name := range checksCalled(c.Source) {
			if i := slices.Index(s.checks, name); i >= 0 {
				exercises = append(exercises, i)
			}
		}
	}
	return exercises
}

// sheetOf returns the sheet that a hand-in answers most.
func sheetOf(handIn *ipynb.Notebook, sheets []sheet) (best sheet, ok bool) {
	most := 0
	for _, s := range sheets {
		count := 0
		for _, c := range handIn.Cells {
			count += len(s.attempted(c))
		}
		if count > most {
			best, most = s, count
		}
	}
	return best, most > 0
}

// trial returns the cells that mark a hand-in, and the exercises that each answers.
// The answers run as they are, but with the teacher's declarations, so that
// neither stored outputs nor a changed check or problem count. Of the student's
// other cells, only new declarations run.
func (s sheet) trial(handIn *ipynb.Notebook) (cells []ipynb.Cell, exercises [][]int) {
	add := func(source string, answers []int) {
		cells, exercises = append(cells, ipynb.Cell{Type: ipynb.Code, Source: ipynb.Text(source)}), append(exercises, answers)
	}
	add(s.imports+s.declarations, nil)
	for _, c := range handIn.Cells {
		declarations, main := c.Split()
		known := strings.Contains(s.declarations, strings.TrimSpace(declarations[endOfImports(declarations):])) &&
			strings.Contains(s.imports, declarations[:endOfImports(declarations)])
		if answers := s.attempted(c); answers != nil {
			add(declarations+"\n"+s.declarations+main, answers) // GoNB keeps the later of two declarations.
		} else if c.Type == ipynb.Code && !c.Tagged(solutionTag) && !known {
			add(declarations, nil)
		}
	}
	return cells, exercises
}
