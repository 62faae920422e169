// Package escape keeps a user's text from being read as markup.
package escape

import (
	"html"
	"strings"
	"unicode"
)

// OneLine replaces line breaks and other control characters with spaces.
func OneLine(s string) string {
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
func Attribute(s string) string { return html.EscapeString(OneLine(s)) }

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
	s = strings.TrimSpace(OneLine(s))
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
)

// symbols are the mathematical characters that pdfLaTeX does not know.
var symbols = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`,
	'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\phi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'Γ': `\Gamma`, 'Δ': `\Delta`,
	'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
	'≤': `\le`, '≥': `\ge`, '≠': `\ne`, '≈': `\approx`, '−': `-`, '∞': `\infty`, '∇': `\nabla`, '∂': `\partial`, '∈': `\in`,
	'‖': `\|`, '⟨': `\langle`, '⟩': `\rangle`, '√': `\surd`, '′': `{}'`, '″': `{}''`,
	'ᵢ': `_i`, 'ⱼ': `_j`, 'ₓ': `_x`, 'ᵀ': `^\top`, 'ⁿ': `^n`, 'ᵐ': `^m`, '⁻': `^-`,
}

// LaTeX escapes s for text mode.
func LaTeX(s string) string {
	var out strings.Builder
	for _, r := range latex.Replace(OneLine(s)) {
		switch {
		case symbols[r] != "":
			out.WriteString("$" + symbols[r] + "$")
		case '₀' <= r && r <= '₉':
			out.WriteString("$_" + string('0'+r-'₀') + "$")
		case r == '⁰' || '⁴' <= r && r <= '⁹':
			out.WriteString("$^" + string('0'+r-'⁰') + "$")
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
