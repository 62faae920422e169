package nbhelpers

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/splm/splm/splm"
)

// Table is rows of values under headings. Short rows end in empty cells.
type Table struct {
	Caption  string
	Headings []string
	Rows     [][]Value
	Notes    []string // sentences below the table
}

// NewTable returns a table with the given headings and no rows.
func NewTable(headings ...string) *Table { return &Table{Headings: headings} }

// noTable stands in when there is nothing to tabulate.
func noTable(reason string) *Table { return &Table{Notes: []string{"No table: " + reason}} }

// Add appends a row.
func (t *Table) Add(row ...Value) { t.Rows = append(t.Rows, slices.Clone(row)) }

// WithCaption sets the caption and returns t.
func (t *Table) WithCaption(caption string) *Table {
	t.Caption = caption
	return t
}

// objectiveDigits lets two runs that agree be told from two that do not.
const objectiveDigits = 6

// Summary tabulates one result, with its advice when it did not converge.
func Summary(res *splm.Result) *Table {
	if problem := checkResults([]*splm.Result{res}); problem != "" {
		return noTable(problem)
	}
	t := NewTable("quantity", "value").WithCaption(fmt.Sprintf("%s, with tolerance %s", cmp.Or(res.Name, "Result"), formatNumber(res.Tol, 0)))
	t.Add(Text("status"), Text(string(res.Status)))
	t.Add(Text("objective"), Number(res.Objective).Digits(objectiveDigits))
	t.Add(Text("stationarity"), Number(res.Stationarity))
	t.Add(Text("feasibility"), Number(res.Feasibility))
	t.Add(Text("complementarity"), Number(res.Complementarity))
	t.Add(Text("iterations"), Count(res.Iter))
	t.Add(Text("time (s)"), Number(res.Elapsed.Seconds()).Digits(2))
	t.Add(Text("x"), Vector(res.X))
	t.Add(Text("y"), Vector(res.Y))
	if res.Advice != "" {
		t.Notes = []string{"Advice: " + res.Advice + "."}
	}
	return t
}

// Compare tabulates results, a row each. A run that failed keeps its row, and a
// note says why.
func Compare(results ...*splm.Result) *Table {
	if problem := checkResults(results); problem != "" {
		return noTable(problem)
	}
	t := NewTable("run", "status", "objective", "gap", "tolerance", "iterations", "gradients", "time (s)")
	for i, name := range names(results) {
		res := results[i]
		t.Add(Text(name), Text(string(res.Status)), Number(res.Objective).Digits(objectiveDigits), Number(res.Gap()), Number(res.Tol).Digits(2),
			Count(res.Iter), Count(res.Gradients), Number(res.Elapsed.Seconds()).Digits(2))
		if res.Advice != "" {
			t.Notes = append(t.Notes, name+": "+res.Advice+".")
		}
	}
	return t
}
