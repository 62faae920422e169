// Package cellimports names what a notebook may import without a network.
// Importing it here pins it in go.mod, and building this package warms the
// build cache for it.
package cellimports

import (
	_ "github.com/janpfeifer/gonb/gonbui"
	_ "github.com/janpfeifer/gonb/gonbui/widgets"
	_ "gonum.org/v1/gonum/diff/fd"
	_ "gonum.org/v1/gonum/optimize"
	_ "gonum.org/v1/gonum/stat"
	_ "gonum.org/v1/gonum/stat/distuv"
	_ "gonum.org/v1/plot/plotutil"

	_ "github.com/splm/splm/nbhelpers"
	_ "github.com/splm/splm/splm/qcqp"
	_ "github.com/splm/splm/splm/theory"
)
