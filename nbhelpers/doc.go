// Package nbhelpers draws splm's results in a GoNB notebook.
//
// Figures and tables are values. [Residuals], [Path], [Lines], [Summary] and
// [Compare] make them, [Show] displays them, and their Save methods write them
// to files, in a notebook or in any other program. [Live] solves a problem
// under a plot that updates, [Play] puts sliders over a figure, and [Exercise]
// checks an answer.
//
// When there is nothing to draw, a figure says why in place of the picture.
package nbhelpers
