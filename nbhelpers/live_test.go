package nbhelpers

import (
	"context"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

func TestLiveUpdatesAndEndsOnTheResultSoFar(t *testing.T) {
	c := teaching.Cycle()
	c.Method.P = 0
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var frames []output
	observed := 0
	set := splm.Settings{MaxIter: math.MaxInt, Observe: func(*splm.Result) { observed++ }}
	res := testkit.Must(live(ctx, c.Problem, c.Method, set, func(frame output) {
		if frames = append(frames, frame); len(frames) == 2 {
			cancel()
		}
	}))
	if len(frames) != 3 || res.Status != splm.Cancelled || observed != res.Iter+1 {
		t.Fatalf("%d frames, status %s, %d of %d iterations observed", len(frames), res.Status, observed, res.Iter)
	}
	testkit.Contains(t, frames[1].html, `title="progress"`, "<img ")
	testkit.Contains(t, frames[2].html, "cancelled after")
	if frames[2].png == nil || strings.Contains(frames[2].html, `title="progress"`) {
		t.Error("the last frame should be a plain figure, with its PNG")
	}
}

func TestProgressFollowsTheNearestEnd(t *testing.T) {
	res := resultOf(1e-1)
	res.Iter, res.Stationarity, res.Elapsed = 60, 1e-2, 9*time.Second
	for want, set := range map[float64]splm.Settings{0.25: {}, 0.6: {MaxIter: 100}, 0.9: {TimeLimit: 10 * time.Second}} {
		if got := progress(res, set); math.Abs(got-want) > 1e-12 {
			t.Errorf("progress is %v with %+v, want %v", got, set, want)
		}
	}
}
