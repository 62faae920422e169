package layout

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/splm/splm/"

func under(pkg string, roots ...string) bool {
	return slices.ContainsFunc(roots, func(root string) bool { return pkg == root || strings.HasPrefix(pkg, root+"/") })
}

// broken names the rule that pkg breaks by depending on dep, directly or not.
// Packages of this module are named from its root.
func broken(pkg, dep string, standard bool) string {
	draws := under(dep, "nbhelpers", "gonum.org/v1/plot", "github.com/janpfeifer/gonb")
	switch {
	case standard:
		return ""
	case pkg == "splm" && !under(dep, "gonum.org/v1/gonum"):
		return "splm imports the standard library and gonum only"
	case draws && !under(pkg, "nbhelpers", "internal/cellimports"):
		return "only nbhelpers imports plot and notebook code"
	case under(pkg, "splm") && !under(dep, "splm", "internal", "gonum.org/v1/gonum"):
		return "solver packages import splm, internal and gonum only"
	case under(dep, "internal/testkit", "internal/teaching"):
		return "only tests import testkit and teaching"
	}
	return ""
}

func list(t *testing.T, args ...string) []string {
	t.Helper()
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.ReplaceAll(strings.TrimSpace(string(out)), module, ""), "\n")
}

func TestWhoMayImportWhom(t *testing.T) {
	standard, sawCore := list(t, "std"), false
	for _, line := range list(t, "-f", `{{.ImportPath}} {{join .Deps " "}}`, module+"...") {
		words := strings.Fields(line)
		sawCore = sawCore || words[0] == "splm"
		for _, dep := range words[1:] {
			if rule := broken(words[0], dep, slices.Contains(standard, dep)); rule != "" {
				t.Errorf("%s depends on %s, but %s", words[0], dep, rule)
			}
		}
	}
	if !sawCore {
		t.Error("go list did not report the core package")
	}
}

func TestTheRulesCanFail(t *testing.T) {
	for _, pair := range [][2]string{
		{"splm", "internal/atomicfile"}, {"splm/qcqp", "gonum.org/v1/plot/vg"}, {"splm/qcqp", "github.com/spf13/cobra"},
		{"cmd/splm", "nbhelpers"}, {"nbhelpers", "internal/testkit"},
	} {
		if broken(pair[0], pair[1], false) == "" {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}
