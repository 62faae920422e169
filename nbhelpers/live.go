package nbhelpers

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/janpfeifer/gonb/gonbui"

	"github.com/splm/splm/nbhelpers/internal/chart"
	"github.com/splm/splm/splm"
)

// Live is [splm.Solve] under a residual plot and a progress bar that update a
// few times a second. With [Context] as ctx, interrupting the cell leaves the
// plot so far and returns the result so far. The result's Elapsed includes the
// drawing. Outside a notebook, Live only solves.
func Live(ctx context.Context, prob *splm.Problem, method splm.Method, set splm.Settings) (*splm.Result, error) {
	if !gonbui.IsNotebook {
		return splm.Solve(ctx, prob, method, set)
	}
	id := "live_" + gonbui.UniqueId() // With a fixed id, a rerun would show nothing.
	return live(ctx, prob, method, set, func(frame output) { frame.display(id) })
}

func live(ctx context.Context, prob *splm.Problem, method splm.Method, set splm.Settings, show func(output)) (*splm.Result, error) {
	const interval = 250 * time.Millisecond
	var due time.Duration
	observe := set.Observe
	set.Observe = func(res *splm.Result) {
		if observe != nil {
			observe(res)
		}
		if res.Elapsed < due {
			return
		}
		began := time.Now()
		if frame, err := Residuals(res).WithCaption("").outputWithoutPNG(); err == nil {
			frame.html += progressBar(progress(res, set), res)
			show(frame)
		}
		// However slow the drawing is, it takes a tenth of the time at most.
		due = res.Elapsed + max(interval, 10*time.Since(began))
	}
	res, err := splm.Solve(ctx, prob, method, set)
	if res != nil {
		show(Residuals(res).output())
	}
	return res, err
}

// progress is the share done of whichever end is nearest: the iteration limit,
// the time limit, or the tolerance, which is measured in powers of ten.
func progress(res *splm.Result, set splm.Settings) float64 {
	done := float64(res.Iter) / float64(cmp.Or(set.MaxIter, splm.DefaultMaxIter))
	if set.TimeLimit > 0 {
		done = max(done, float64(res.Elapsed)/float64(set.TimeLimit))
	}
	if first := res.History[0].Gap(); first > res.Tol {
		done = max(done, math.Log(first/res.Gap())/math.Log(first/res.Tol))
	}
	return min(done, 1)
}

// progressBar uses plain boxes and inline styles, which an untrusted notebook keeps.
func progressBar(done float64, res *splm.Result) string {
	return fmt.Sprintf(`<div title="progress" style="max-width:680px;height:8px;margin-top:4px;background-color:#bbbbbb">`+
		`<div style="width:%.1f%%;height:8px;background-color:#0072b2"></div></div>`, 100*done) +
		paragraph(fmt.Sprintf("Iteration %s, gap %s, %.0f s. Interrupt the cell to stop here.", chart.Count(res.Iter), formatNumber(res.Gap(), 2), res.Elapsed.Seconds()))
}
