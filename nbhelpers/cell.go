package nbhelpers

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync"
)

// Must returns v, or ends the cell with err as its one line of output.
func Must[T any](v T, err error) T {
	Check(err)
	return v
}

// Check ends the cell with err as its one line of output, unless err is nil.
func Check(err error) {
	if err != nil {
		Attempt{}.Want(!judging.Load(), "%v", err)
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// Context returns a context that ends when the cell is interrupted. A solve
// under it then returns its result so far, and the rest of the cell has five
// seconds to show it before GoNB ends the program.
func Context() context.Context { return interrupted() }

var interrupted = sync.OnceValue(func() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop) // A second interrupt ends the program at once.
	return ctx
})
