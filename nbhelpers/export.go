package nbhelpers

import (
	"encoding/csv"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/splm/splm/internal/escape"
)

// layout returns the headings and then the rows, all of one length, and for
// each column whether it holds numbers. text and numbers write the two kinds of cell.
func (t *Table) layout(text func(string) string, numbers func(Value) string) (rows [][]string, numeric []bool) {
	headings := make([]Value, len(t.Headings))
	for j, heading := range t.Headings {
		headings[j] = Text(heading)
	}
	all, width := append([][]Value{headings}, t.Rows...), 0
	for _, row := range all {
		width = max(width, len(row))
	}
	if width == 0 {
		return nil, nil
	}
	numeric = make([]bool, width)
	for _, row := range all {
		cells := make([]string, width)
		for j, v := range row {
			if v.kind == textKind {
				cells[j] = text(v.text)
			} else {
				cells[j], numeric[j] = numbers(v), true
			}
		}
		rows = append(rows, cells)
	}
	return rows, numeric
}

// alignments returns, for each column, the word for its side.
func alignments(numeric []bool, left, right string) []string {
	words := make([]string, len(numeric))
	for j := range words {
		if words[j] = left; numeric[j] {
			words[j] = right
		}
	}
	return words
}

// HTML returns the table as it is shown in a notebook.
func (t *Table) HTML() string {
	rows, numeric := t.layout(escape.HTML, Value.String)
	sides := alignments(numeric, "left", "right")
	var out strings.Builder
	out.WriteString(`<div><table style="margin:4px 0 8px 0;border-collapse:collapse;font-size:13px">`)
	if t.Caption != "" {
		fmt.Fprintf(&out, `<caption style="text-align:left;padding:4px 8px">%s</caption>`, escape.HTML(t.Caption))
	}
	for i, row := range rows {
		before, tag, after := "", "td", ""
		if i == 0 {
			before, tag, after = "<thead>", "th", "</thead>"
		}
		out.WriteString(before + "<tr>")
		for j, cell := range row {
			fmt.Fprintf(&out, `<%[1]s style="text-align:%[2]s;padding:3px 8px">%[3]s</%[1]s>`, tag, sides[j], cell)
		}
		out.WriteString("</tr>" + after)
	}
	out.WriteString("</table>")
	for _, note := range t.Notes {
		out.WriteString(paragraph(note))
	}
	return out.String() + "</div>"
}

// CSV returns the headings and rows, with every digit of every number. Text that
// a spreadsheet would run as a formula gets a leading apostrophe.
func (t *Table) CSV() string {
	rows, _ := t.layout(escape.CSV, Value.exact)
	var out strings.Builder
	_ = csv.NewWriter(&out).WriteAll(rows) // A strings.Builder never fails.
	return out.String()
}

// Markdown returns the table as shown, with its caption and notes.
func (t *Table) Markdown() string {
	rows, numeric := t.layout(escape.Markdown, Value.String)
	var out strings.Builder
	if t.Caption != "" {
		out.WriteString(escape.Markdown(t.Caption) + "\n\n")
	}
	for i, row := range rows {
		out.WriteString("| " + strings.Join(row, " | ") + " |\n")
		if i == 0 {
			out.WriteString("| " + strings.Join(alignments(numeric, ":--", "--:"), " | ") + " |\n")
		}
	}
	for _, note := range t.Notes {
		out.WriteString("\n" + escape.Markdown(note) + "\n")
	}
	return out.String()
}

var (
	exponent   = regexp.MustCompile(`e(−?\d+)`)
	mathSymbol = strings.NewReplacer("−", "-", "∞", `\infty`, "…", `\dots`, "NaN", `\mathrm{NaN}`, ", ", ", ", ",", "{,}")
)

// LaTeX returns the table as shown, as a table environment that needs the
// booktabs package.
func (t *Table) LaTeX() string {
	rows, numeric := t.layout(escape.LaTeX, func(v Value) string {
		return "$" + mathSymbol.Replace(exponent.ReplaceAllString(v.String(), `\times10^{$1}`)) + "$"
	})
	lines := []string{`\begin{table}`, `\centering`}
	if t.Caption != "" {
		lines = append(lines, `\caption{`+escape.LaTeX(t.Caption)+`}`)
	}
	for i, row := range rows {
		line := strings.Join(row, " & ") + ` \\`
		if i == 0 {
			line = `\begin{tabular}{` + strings.Join(alignments(numeric, "l", "r"), "") + "}\n\\toprule\n" + line + "\n\\midrule"
		}
		lines = append(lines, line)
	}
	if len(rows) > 0 {
		lines = append(lines, `\bottomrule`, `\end{tabular}`)
	}
	for _, note := range t.Notes {
		lines = append(lines, `\par\smallskip{\footnotesize `+escape.LaTeX(note)+`\par}`)
	}
	return strings.Join(append(lines, `\end{table}`, ""), "\n")
}

// Save writes the table as the HTML, CSV, Markdown or LaTeX file that the
// extension of path asks for.
func (t *Table) Save(path string) error {
	if t == nil {
		return save(path, nil, errors.New("the Table is nil"))
	}
	write, ok := map[string]func() string{
		".html": func() string { return `<!DOCTYPE html><meta charset="utf-8">` + t.HTML() + "\n" },
		".csv":  t.CSV, ".md": t.Markdown, ".tex": t.LaTeX,
	}[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return save(path, nil, errors.New("the name of a table's file must end in .html, .csv, .md or .tex"))
	}
	return save(path, []byte(write()), nil)
}

func (t *Table) frame() string { return t.output().html }

func (t *Table) output() output {
	if t == nil {
		t = noTable("the Table is nil.")
	}
	return output{html: t.HTML(), text: t.Markdown()}
}
