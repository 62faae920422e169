// Package escape keeps a user's text from being read as markup.
package escape

import (
	"html"
	"strings"
	"unicode"
)

// oneLine replaces line breaks and other control characters with spaces.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}

// MathJax would typeset what lies between dollars or after a backslash, but it
// does not look across elements.
var mathless = strings.NewReplacer(`$`, `<span>$</span>`, `\`, `<span>\</span>`)

// HTML escapes s for the body of an element.
func HTML(s string) string { return mathless.Replace(Attribute(s)) }

// Attribute escapes s for a quoted HTML attribute.
func Attribute(s string) string { return html.EscapeString(oneLine(s)) }

// CSV keeps a spreadsheet from running s as a formula. It does not quote.
func CSV(s string) string {
	if trimmed := strings.TrimSpace(s); trimmed != "" && strings.ContainsAny(trimmed[:1], "=+-@") {
		return "'" + s
	}
	return s
}

// Markdown escapes s for a table cell or a paragraph.
func Markdown(s string) string {
	var out strings.Builder
	s = strings.TrimSpace(oneLine(s))
	afterDigits := len(s) - len(strings.TrimLeft(s, "0123456789"))
	for i, r := range s {
		startsList := i == 0 && strings.ContainsRune("-+", r) || i > 0 && i == afterDigits && strings.ContainsRune(".)", r)
		if startsList || strings.ContainsRune("\\`*_[]<>|&~#$", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}

var latex = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	// At the start of a row, these would be read as options of the \\ before it.
	`[`, `{[}`, `]`, `{]}`, `*`, `{*}`,
	// The course's symbols, which pdfLaTeX does not know as letters.
	`α`, `$\alpha$`, `β`, `$\beta$`, `ρ`, `$\rho$`, `ε`, `$\varepsilon$`, `λ`, `$\lambda$`, `Φ`, `$\Phi$`,
	`≤`, `$\le$`, `≥`, `$\ge$`, `−`, `$-$`, `∞`, `$\infty$`, `₁`, `$_1$`, `₂`, `$_2$`,
)

// LaTeX escapes s for text mode.
func LaTeX(s string) string { return latex.Replace(oneLine(s)) }
