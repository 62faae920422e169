package workbench

import (
	"context"
	"debug/buildinfo"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"text/tabwriter"

	"github.com/splm/splm/internal/proc"
)

// state is how a part stands.
type state string

const (
	present state = "ok"
	pending state = "missing" // set-up will provide it, or it is optional
	blocked state = "PROBLEM" // the user must act
)

type finding struct {
	state        state
	part, detail string
}

// Doctor writes what is installed, what is missing and how to get it. It
// installs nothing, and returns an error only if Setup could not succeed.
func Doctor(ctx context.Context, out io.Writer) error {
	findings := examine(ctx)
	table, problems := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0), 0
	for _, f := range findings {
		fmt.Fprintf(table, "%s\t%s\t%s\n", f.state, f.part, f.detail)
		if f.state == blocked {
			problems++
		}
	}
	if err := table.Flush(); err != nil || problems == 0 {
		return err
	}
	return errors.New("notebooks cannot run until each PROBLEM above is put right")
}

func examine(ctx context.Context) []finding {
	b, err := locate(ctx)
	if err != nil {
		return []finding{{blocked, "basics", err.Error()}}
	}
	findings := []finding{{present, "Go", b.goVersion + ", " + b.goCommand}, {present, "source", b.Source}, b.examineHome()}
	for _, pkg := range tools {
		f := finding{pending, path.Base(pkg), "`splm lab` will build it (needs the network)"}
		if info, err := buildinfo.ReadFile(b.toolPath(pkg)); err == nil {
			f.state, f.detail = present, info.Main.Version
		} else if exists(b.toolPath(pkg)) {
			f.state, f.detail = blocked, b.toolPath(pkg)+" is damaged; delete it, and `splm lab` will build it again"
		}
		findings = append(findings, f)
	}
	return append(append(findings, b.examineModules(ctx)), b.examineJupyter(ctx)...)
}

func (b *Bench) examineHome() finding {
	err := os.MkdirAll(b.Home, 0o777)
	if err == nil {
		var trial string
		if trial, err = os.MkdirTemp(b.Home, "trial"); err == nil {
			err = os.Remove(trial)
		}
	}
	if err != nil {
		return finding{blocked, "install folder", fmt.Sprintf("%v; set SPLM_HOME to a folder that you can write to", err)}
	}
	return finding{present, "install folder", b.Home}
}

func (b *Bench) examineModules(ctx context.Context) finding {
	cmd := b.goCmd(ctx, b.Source, "list", "-deps", cellImports)
	cmd.Env = append(cmd.Env, "GOPROXY=off")
	if proc.Run(cmd, io.Discard) != nil {
		return finding{pending, "Go modules", "`splm lab` will download them (needs the network)"}
	}
	return finding{present, "Go modules", "downloaded, so cells need no network"}
}

func (b *Bench) examineJupyter(ctx context.Context) []finding {
	j, found := b.findJupyter(ctx)
	if !found {
		if installers := b.installers(); len(installers) > 0 {
			return []finding{{pending, "JupyterLab", "`splm lab` will install it with " + installers[0].name + " (needs the network)"}}
		}
		return []finding{{blocked, "JupyterLab", "version 4 is missing; " + installerAdvice}}
	}
	maths := finding{present, "MathJax", "reports show their maths offline"}
	if j.MathJax() == "" {
		maths = finding{pending, "MathJax", "optional: reports load it from the web; add conda-forge's mathjax=3.2.2 to " + j.prefix + " to embed it"}
	}
	return []finding{{present, "JupyterLab", j.version + ", " + j.prefix}, maths}
}
