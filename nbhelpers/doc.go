// Package nbhelpers draws splm's results in a GoNB notebook.
//
// Figures and tables are values. [Residuals], [Path], [Lines], [Summary] and
// [Compare] make them, [Show] displays them, and their Save methods write them
// to files, in a notebook or in any other program. [Live] solves a problem
// under a plot that updates.
//
// When there is nothing to draw, a figure says why in place of the picture.
package nbhelpers
