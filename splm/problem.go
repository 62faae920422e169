package splm

import (
	"errors"
	"fmt"
	"math"
)

// Problem is the task of minimising f over X subject to limits on h.
// Solving never changes it, so runs may share one.
type Problem struct {
	// Model evaluates f and h.
	Model Model
	// X is the set that is kept by projection. Nil is all of Rⁿ.
	X Set
	// Lower and Upper ask for Lower[i] ≤ hᵢ(x) ≤ Upper[i]. A nil Lower is -∞
	// and a nil Upper is 0, so leaving both out gives the paper's h(x) ≤ 0.
	// A multiplier is positive at an upper limit and negative at a lower one.
	Lower, Upper []float64
	// Start is projected on X to give the first x. Nil is the origin.
	Start []float64
}

// Model describes f and h. It is immutable: what changes during a run belongs
// to an [Oracle].
type Model interface {
	// Dims returns the numbers of variables and of constraints.
	Dims() (n, m int)
	// NewOracle returns an evaluator for the use of one goroutine.
	NewOracle() Oracle
}

// Oracle evaluates a [Model] at one point at a time. It works in two phases
// because the new y needs h(x) before the next gradient needs y; a single call
// for everything would pass over the data twice per iteration.
type Oracle interface {
	// Move makes x the current point. It neither keeps nor changes x.
	Move(x []float64)
	// F returns f at the current point.
	F() float64
	// H returns h at the current point, read-only and valid until Move.
	H() []float64
	// Grad stores w∇f + Σ yᵢ∇hᵢ at the current point in dst.
	Grad(dst []float64, w float64, y []float64)
}

// Limits returns the limits on hᵢ, with the defaults filled in.
func (p *Problem) Limits(i int) (lower, upper float64) {
	return at(p.Lower, i, math.Inf(-1)), at(p.Upper, i, 0)
}

// Validate returns an error that names the first unusable field of p, or nil.
// [Solve] and [Steps] call it.
func (p *Problem) Validate() (err error) {
	defer catch(&err)
	if p == nil {
		return errors.New("splm: the Problem is nil")
	}
	if p.Model == nil {
		return errors.New("splm: Model is nil; describe f and h with splm.Funcs or the qcqp package")
	}
	if funcs, ok := p.Model.(interface{ validate() error }); ok {
		if err := funcs.validate(); err != nil {
			return err
		}
	}
	n, m := p.Model.Dims()
	if n < 1 || m < 0 || n > maxDim || m > maxDim {
		return fmt.Errorf("splm: Model has %d variables and %d constraints; it needs 1 to %d variables, and no more constraints than that", n, m, maxDim)
	}
	return firstError(
		checkVector("Start", p.Start, n, "variables"),
		checkLimits("", p.Lower, p.Upper, 0, m, "constraints"),
		checkSet("X", p.X, n),
	)
}

// maxDim turns an absurd size into an error before it exhausts the memory.
const maxDim = 100_000_000

// at returns v[i], or fallback when v is nil.
func at(v []float64, i int, fallback float64) float64 {
	if v == nil {
		return fallback
	}
	return v[i]
}
