//go:build !unix

package proc

import "os/exec"

// isolate has no process groups to work with here; the context kills the child.
func isolate(*exec.Cmd) {}
