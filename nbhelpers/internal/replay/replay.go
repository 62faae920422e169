// Package replay lets a page redraw a cell's picture after the cell has ended.
//
// GoNB's own widgets need their cell to keep running, which holds up every other
// cell, and they may deliver a burst of values out of order. Instead the cell keeps
// a copy of its program, and the page has the kernel run that copy as a shell line
// for each frame. No process waits in between.
package replay

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/janpfeifer/gonb/gonbui/protocol"

	"github.com/splm/splm/internal/atomicfile"
)

const (
	// The page sets positionsVariable to the sliders' positions, with commas between.
	callVariable, positionsVariable = "SPLM_PLAY", "SPLM_POSITIONS"
	// separator parts what the program prints from the frame.
	separator = "\x1e"
	// mostCopies bounds the disk that a kernel's sliders take. GoNB deletes them when it ends.
	mostCopies = 12
)

// Kernel returns the kernel's id if a Jupyter server started it, or nothing.
func Kernel() string { return os.Getenv(protocol.GONB_JUPYTER_KERNEL_ID_ENV) }

// Keep copies this program, and returns the shell words that make the copy
// answer for the given call.
func Keep(call int) (command string, err error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return "", err
	}
	dir := filepath.Join(filepath.Dir(self), "_sliders") // The go command ignores a name with _.
	path := filepath.Join(dir, strconv.FormatInt(time.Now().UnixNano(), 10))
	if err := errors.Join(atomicfile.Write(path, program), os.Chmod(path, 0o700)); err != nil {
		return "", err
	}
	copies, _ := os.ReadDir(dir) // In order of age. Failing to tidy up loses nothing.
	for _, old := range copies[:max(len(copies)-mostCopies, 0)] {
		os.RemoveAll(filepath.Join(dir, old.Name()))
	}
	command = fmt.Sprintf("%s= %s=%d", protocol.GONB_PIPE_ENV, callVariable, call)
	for _, word := range slices.Concat([]string{path}, os.Args[1:]) {
		command += " '" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return command, nil
}

// Asked reports whether this program is a copy that runs for one frame, and for which.
func Asked() (call int, positions []int, ok bool) {
	call, err := strconv.Atoi(os.Getenv(callVariable))
	if err != nil {
		return 0, nil, false
	}
	for word := range strings.SplitSeq(os.Getenv(positionsVariable), ",") {
		if position, err := strconv.Atoi(word); err == nil {
			positions = append(positions, position)
		}
	}
	return call, positions, true
}

// Answer hands the frame to the page, and ends the program.
func Answer(html string) {
	fmt.Print(separator + html + separator)
	os.Exit(0)
}
