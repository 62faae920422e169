// Package theory computes the quantities in the convergence proof of Algorithm 1,
// from Pu, Sun and Zhang, "Smoothed Proximal Lagrangian Method for Nonlinear
// Constrained Programs". Lemmas are numbered as in the paper.
//
// Start from a problem's [Constants]: [Derive] bounds them for a QCQP, [Estimate]
// samples them for any other problem, or you write them down. They give the
// rules for B, the ranges of the other parameters and the iteration bound. An
// [Analysis] evaluates the potential Φ, and both sides of each lemma along a run.
//
// Two numbers in the proof cannot be computed: δ, which the paper shows to exist
// by contradiction, and σ, which needs every stationary point.
// [Constants.Caveats] says what follows from that. Where a printed formula has a
// slip, this package uses the one that the proof needs, and says so there.
package theory
