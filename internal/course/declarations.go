package course

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"path"
	"regexp"
	"slices"
	"strings"
)

// declaration is one top-level declaration of a cell. A method counts as
// declaring its type's name, and so comes along with it.
type declaration struct {
	kind  token.Token // IMPORT, CONST, VAR, TYPE, FUNC, or PERIOD for a method
	names []string
	text  string
	// mentions are where text names what may be a top-level declaration.
	mentions []mention
}

type mention struct {
	name string
	end  int
}

var majorVersion = regexp.MustCompile(`/v\d+$`)

// parseDeclarations returns nothing for code that is not Go.
func parseDeclarations(code string) (all []*declaration, ok bool) {
	code = "package main;" + code
	file, err := parser.ParseFile(token.NewFileSet(), "", code, parser.SkipObjectResolution)
	if err != nil {
		return nil, false
	}
	source := func(n ast.Node) string { return code[n.Pos()-file.FileStart : n.End()-file.FileStart] }
	for _, spec := range file.Imports {
		name := path.Base(majorVersion.ReplaceAllString(strings.Trim(spec.Path.Value, "\"`"), ""))
		if spec.Name != nil {
			name = spec.Name.Name
		}
		all = append(all, &declaration{kind: token.IMPORT, names: []string{name}, text: "import " + source(spec)})
	}
	for _, node := range file.Decls {
		d := &declaration{text: source(node), mentions: mentionsIn(node)}
		if d.kind, d.names = declared(node); d.kind != token.IMPORT {
			all = append(all, d)
		}
	}
	return all, true
}

func declared(node ast.Decl) (kind token.Token, names []string) {
	if function, ok := node.(*ast.FuncDecl); ok {
		if function.Recv != nil && len(function.Recv.List) > 0 {
			return token.PERIOD, namesOf(mentionsIn(function.Recv.List[0].Type))
		}
		return token.FUNC, []string{function.Name.Name}
	}
	group := node.(*ast.GenDecl)
	for _, spec := range group.Specs {
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = append(names, spec.Name.Name)
		case *ast.ValueSpec:
			for _, name := range spec.Names {
				names = append(names, name.Name)
			}
		}
	}
	return group.Tok, names
}

// mentionsIn lists the identifiers in order, except those of fields and methods.
func mentionsIn(root ast.Node) (mentions []mention) {
	members := map[ast.Node]bool{}
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			members[node.Sel] = true
		case *ast.KeyValueExpr:
			members[node.Key] = true
		case *ast.FuncDecl:
			members[node.Name] = node.Recv != nil
		case *ast.StructType:
			for _, field := range node.Fields.List {
				for _, name := range field.Names {
					members[name] = true
				}
			}
		case *ast.Ident:
			if !members[node] {
				mentions = append(mentions, mention{node.Name, int(node.End() - root.Pos())})
			}
		}
		return true
	})
	return mentions
}

func namesOf(mentions []mention) (names []string) {
	for _, m := range mentions {
		names = append(names, m.name)
	}
	return names
}

// words returns the identifiers of any text, but none from a comment, a string or after a dot.
func words(code string) (names []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	for previous := token.ILLEGAL; previous != token.EOF; {
		_, kind, text := s.Scan()
		if kind == token.IDENT && previous != token.PERIOD {
			names = append(names, text)
		}
		previous = kind
	}
	return names
}

// scope is the declarations that a kernel has seen, in order.
type scope []*declaration

// reach returns the latest declarations of the names, and of all that those need,
// in order. It does not look into the names for which stop is true, and lists them.
func (s scope) reach(names []string, stop func(string) bool) (needed scope, stopped []string) {
	seen, wanted := map[string]bool{}, map[*declaration]bool{}
	for queue := slices.Clone(names); len(queue) > 0; queue = queue[1:] {
		name := queue[0]
		if seen[name] {
			continue
		}
		if seen[name] = true; stop(name) {
			stopped = append(stopped, name)
			continue
		}
		found := false
		for _, d := range slices.Backward(s) {
			if slices.Contains(d.names, name) && (d.kind == token.PERIOD || !found) {
				wanted[d], found = true, found || d.kind != token.PERIOD
				queue = append(queue, namesOf(d.mentions)...)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(s), func(d *declaration) bool { return !wanted[d] }), stopped
}

// private returns s with a suffix on each of its constants, variables and
// functions but one, so that no other declaration can replace them.
func (s scope) private(suffix, but string) (renamed scope) {
	hidden := map[string]bool{}
	for _, d := range s {
		for _, name := range d.names {
			hidden[name] = name != but && name != "_" && (d.kind == token.CONST || d.kind == token.VAR || d.kind == token.FUNC)
		}
	}
	for _, d := range s {
		text := d.text
		for _, m := range slices.Backward(d.mentions) {
			if hidden[m.name] {
				text = text[:m.end] + suffix + text[m.end:]
			}
		}
		renamed = append(renamed, &declaration{kind: d.kind, text: text})
	}
	return renamed
}

// source returns the declarations as Go. Of two with one name, GoNB keeps the later.
func (s scope) source() string {
	var imports, rest string
	for _, d := range s {
		if d.kind == token.IMPORT {
			imports += d.text + "\n"
		} else {
			rest += d.text + "\n"
		}
	}
	return imports + rest
}
