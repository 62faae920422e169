package course

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/splm/splm/internal/escape"
	"github.com/splm/splm/internal/verdict"
)

// Marks are the results of a [Pile], a row for each hand-in.
type Marks []row

type row struct {
	path, notebook string
	verdicts       []verdict.Verdict
	err            error // why it could not be marked
}

func (r row) summary() (signs string, correct int, notes []string) {
	if r.err != nil {
		return "", 0, []string{"not marked: " + r.err.Error()}
	}
	for i, v := range r.verdicts {
		signs += " " + string(v.Mark)
		switch v.Mark {
		case verdict.Correct:
			correct++
		case verdict.Wrong, broken:
			notes = append(notes, fmt.Sprintf("exercise %d: %.300s", i+1, v.Text))
		}
	}
	return strings.TrimSpace(signs), correct, notes
}

// Err says how many hand-ins could not be marked, or is nil.
func (m Marks) Err() error {
	count := 0
	for _, r := range m {
		if r.err != nil {
			count++
		}
	}
	if count == 0 {
		return nil
	}
	return fmt.Errorf("%d of the files could not be marked", count)
}

// WriteTable writes the marks for reading, with each hint and fault below them.
func (m Marks) WriteTable(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "hand-in\tnotebook\texercises\tscore")
	var below strings.Builder
	for _, r := range m {
		signs, correct, notes := r.summary()
		score := fmt.Sprintf("%d/%d", correct, len(r.verdicts))
		if r.err != nil {
			score = "not marked"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", escape.OneLine(r.path), escape.OneLine(r.notebook), signs, score)
		for _, note := range notes {
			fmt.Fprintln(&below, escape.OneLine(r.path+", "+note))
		}
	}
	fmt.Fprintf(table, "\n%s correct   %s wrong   %s did not run   %s not answered\n", verdict.Correct, verdict.Wrong, broken, verdict.Unanswered)
	if below.Len() > 0 {
		fmt.Fprintf(table, "\n%s", &below)
	}
	return table.Flush()
}

// WriteCSV writes the marks for a spreadsheet. A hand-in that could not be marked has no numbers.
func (m Marks) WriteCSV(out io.Writer) error {
	records := [][]string{{"hand_in", "notebook", "correct", "exercises", "marks", "notes"}}
	for _, r := range m {
		signs, correct, notes := r.summary()
		record := []string{escape.CSV(r.path), escape.CSV(r.notebook), "", "", signs, escape.OneLine(strings.Join(notes, " "))}
		if r.err == nil {
			record[2], record[3] = strconv.Itoa(correct), strconv.Itoa(len(r.verdicts))
		}
		records = append(records, record)
	}
	return csv.NewWriter(out).WriteAll(records)
}
