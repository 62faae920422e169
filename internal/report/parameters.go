package report

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/splm/splm/internal/ipynb"
)

// parametersTag marks the cells whose const and var declarations --set may
// change. It is the tag that papermill uses.
const parametersTag = "parameters"

// parameter is the value of a declared name, at source[from:to] of a cell.
type parameter struct {
	name     string
	from, to int
	value    ast.Expr
	typeName string // the declared type, if it is a plain name
}

// setParameters applies NAME=VALUE settings to every notebook that has the name.
func setParameters(notebooks []*ipynb.Notebook, settings []string) error {
	if len(settings) == 0 {
		return nil
	}
	values := map[string]string{}
	for _, setting := range settings {
		name, value, ok := strings.Cut(setting, "=")
		if !ok {
			return fmt.Errorf("--set %s: write NAME=VALUE", setting)
		}
		values[strings.TrimSpace(name)] = value
	}
	var known []string
	for _, nb := range notebooks {
		for i := range nb.Cells {
			names, err := set(&nb.Cells[i], values)
			if err != nil {
				return fmt.Errorf("%s, cell %d: %w", nb.Path, i+1, err)
			}
			known = append(known, names...)
		}
	}
	slices.Sort(known)
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if len(known) == 0 {
			return fmt.Errorf("--set %s: there are no parameters; declare them with const or var in a cell tagged %q", name, parametersTag)
		}
		if !slices.Contains(known, name) {
			return fmt.Errorf("--set %s: no such parameter; there are %s", name, strings.Join(slices.Compact(known), ", "))
		}
	}
	return nil
}

// set rewrites the cell with the given values, and returns the names that it has.
func set(c *ipynb.Cell, values map[string]string) (names []string, err error) {
	if c.Type != ipynb.Code || !c.Tagged(parametersTag) {
		return nil, nil
	}
	declarations, _ := c.Split()
	params, err := parseParameters(declarations)
	if err != nil {
		return nil, err
	}
	for _, p := range slices.Backward(params) { // From the end, so that offsets hold.
		names = append(names, p.name)
		if value, ok := values[p.name]; ok {
			literal, err := p.literal(value)
			if err != nil {
				return nil, fmt.Errorf("--set %s=%s: %w", p.name, value, err)
			}
			c.Source = c.Source[:p.from] + ipynb.Text(literal) + c.Source[p.to:]
		}
	}
	return names, nil
}

func parseParameters(text string) (params []parameter, err error) {
	const header = "package main;"
	file, err := parser.ParseFile(token.NewFileSet(), "", header+text, parser.SkipObjectResolution)
	if err != nil {
		return nil, fmt.Errorf("the parameters are not valid Go: %w", err)
	}
	offset := func(pos token.Pos) int { return int(pos-file.FileStart) - len(header) }
	ast.Inspect(file, func(node ast.Node) bool {
		if spec, ok := node.(*ast.ValueSpec); ok && len(spec.Names) == len(spec.Values) {
			for i, value := range spec.Values {
				p := parameter{name: spec.Names[i].Name, from: offset(value.Pos()), to: offset(value.End()), value: value}
				if ident, ok := spec.Type.(*ast.Ident); ok {
					p.typeName = ident.Name
				}
				params = append(params, p)
			}
			return false
		}
		_, isFunc := node.(*ast.FuncDecl)
		return !isFunc
	})
	return params, nil
}

// literal writes text as Go of the same kind as the parameter's present value.
func (p parameter) literal(text string) (string, error) {
	trimmed := strings.TrimSpace(text)
	switch p.kind() {
	case token.STRING:
		return strconv.Quote(text), nil
	case token.INT:
		n, err := strconv.ParseInt(trimmed, 10, 64)
		return strconv.FormatInt(n, 10), need(err == nil, "a whole number")
	case token.FLOAT:
		v, err := strconv.ParseFloat(trimmed, 64)
		literal := strconv.FormatFloat(v, 'g', -1, 64)
		if !strings.ContainsAny(literal, ".e") {
			literal += ".0" // Otherwise the constant would turn into an integer.
		}
		return literal, need(err == nil && math.Abs(v) <= math.MaxFloat64, "a finite number, such as 0.5 or 1e-6")
	case token.IDENT:
		v, err := strconv.ParseBool(trimmed)
		return strconv.FormatBool(v), need(err == nil, "true or false")
	}
	_, err := parser.ParseExpr(trimmed)
	return trimmed, need(err == nil && !strings.Contains(trimmed, "\n"), "a Go expression on one line")
}

// kind is the token of a plain value, IDENT for a bool, and ILLEGAL for the rest.
func (p parameter) kind() token.Token {
	value := p.value
	if negated, ok := value.(*ast.UnaryExpr); ok && negated.Op == token.SUB {
		value = negated.X
	}
	switch value := value.(type) {
	case *ast.BasicLit:
		if strings.HasPrefix(p.typeName, "float") {
			return token.FLOAT
		}
		return value.Kind
	case *ast.Ident:
		if value.Name == "true" || value.Name == "false" {
			return token.IDENT
		}
	}
	return token.ILLEGAL
}

func need(ok bool, what string) error {
	if ok {
		return nil
	}
	return fmt.Errorf("the value must be %s", what)
}
