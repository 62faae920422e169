package nbhelpers

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/splm/splm/nbhelpers/internal/chart"
)

// Value is the content of one cell of a [Table]. The zero Value is empty.
type Value struct {
	kind    valueKind
	text    string
	count   int
	numbers []float64
	digits  int
}

type valueKind int

const (
	textKind valueKind = iota
	countKind
	numberKind
	vectorKind
)

// Text returns a cell of plain text, which no export reads as markup.
func Text(s string) Value { return Value{text: s} }

// Count returns a cell that holds a whole number.
func Count(n int) Value { return Value{kind: countKind, count: n} }

// Number returns a cell that shows v to three significant digits.
func Number(v float64) Value { return Value{kind: numberKind, numbers: []float64{v}, digits: 3} }

// Vector returns a cell that shows the first entries of a copy of v.
func Vector(v []float64) Value { return Value{kind: vectorKind, numbers: slices.Clone(v), digits: 3} }

// Digits returns v with its numbers shown to n significant digits, from 1 to 17.
func (v Value) Digits(n int) Value {
	v.digits = min(max(n, 1), 17)
	return v
}

// String returns the cell as a table shows it.
func (v Value) String() string {
	const shown = 4
	switch v.kind {
	case countKind:
		return chart.Count(v.count)
	case numberKind:
		return formatNumber(v.numbers[0], v.digits)
	case vectorKind:
		var parts []string
		for _, e := range v.numbers[:min(len(v.numbers), shown)] {
			parts = append(parts, formatNumber(e, v.digits))
		}
		if len(v.numbers) > shown {
			parts = append(parts, "…")
		}
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return v.text
}

// exact returns the numbers of the cell with all their digits.
func (v Value) exact() string {
	if v.kind == countKind {
		return strconv.Itoa(v.count)
	}
	parts := make([]string, len(v.numbers))
	for i, e := range v.numbers {
		parts[i] = strconv.FormatFloat(e, 'g', -1, 64)
	}
	if v.kind == vectorKind {
		return "(" + strings.Join(parts, " ") + ")"
	}
	return parts[0]
}

// formatNumber keeps trailing zeros, so that a column lines up. With 0 digits
// it uses as few as it can.
func formatNumber(v float64, digits int) string {
	text := strconv.FormatFloat(v, 'e', digits-1, 64)
	mantissa, tail, ok := strings.Cut(text, "e")
	exponent, _ := strconv.Atoi(tail)
	switch {
	case v == 0:
		return "0"
	case math.IsInf(v, 0):
		text = strings.NewReplacer("+Inf", "∞", "Inf", "∞").Replace(text)
	case !ok:
	case exponent < -3 || exponent >= max(digits, 4):
		text = mantissa + "e" + strconv.Itoa(exponent)
	case digits == 0:
		text = strconv.FormatFloat(v, 'f', -1, 64)
	default:
		text = strconv.FormatFloat(v, 'f', max(digits-1-exponent, 0), 64)
	}
	return strings.ReplaceAll(text, "-", "−")
}
