package theory_test

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
	"github.com/splm/splm/splm/theory"
)

// trial is a random QCQP with a Slater point, and a source of more randomness.
type trial struct {
	*splm.Problem
	*rand.Rand
	n, m   int
	k      theory.Constants
	margin float64 // at the point that was planted
}

func drawTrial(t *rapid.T) trial {
	return newTrial(rapid.Uint64().Draw(t, "seed"), rapid.SampledFrom([]int{2, 3, 5, 14}).Draw(t, "n"), rapid.IntRange(1, 4).Draw(t, "m"))
}

func newTrial(seed uint64, n, m int) trial {
	c := trial{Problem: &splm.Problem{}, Rand: rand.New(rand.NewPCG(seed, 1)), n: n, m: m}
	box := splm.Box{Lower: c.normal(n), Upper: make([]float64, n)}
	for j, lower := range box.Lower {
		box.Upper[j] = lower + 0.2 + 2*c.Float64()
	}
	c.X = []splm.Set{
		box, &box, splm.Ball{Center: c.normal(n), Radius: 1.5}, splm.Simplex{Sum: 2},
		splm.Product{{N: 1, Set: splm.Cube(1, -1, 2)}, {N: n - 1, Set: splm.Ball{Radius: 1}}},
	}[c.IntN(5)]
	planted := mat.NewVecDense(n, c.inX())
	c.margin = 0.05 + c.Float64()
	h := make([]qcqp.Quadratic, m)
	for i := range h {
		var a mat.SymDense
		rank := 1 + c.IntN(n)
		a.SymOuterK(float64(c.IntN(3))/float64(n), mat.NewDense(n, rank, c.normal(n*rank)))
		b := c.normal(n)
		h[i] = qcqp.Quadratic{A: &a, B: b, C: -c.margin - mat.Inner(planted, &a, planted)/2 - floats.Dot(b, planted.RawVector().Data)}
	}
	c.Model = testkit.Must(qcqp.NewDense(n, qcqp.Quadratic{A: mat.NewSymDense(n, c.normal(n*n)), B: c.normal(n)}, h...))
	c.k = testkit.Must(theory.Derive(c.Problem))
	return c
}

func (c trial) normal(n int) []float64 {
	v := make([]float64, n)
	for j := range v {
		v[j] = c.NormFloat64()
	}
	return v
}

func (c trial) inX() []float64 {
	x := c.normal(c.n)
	floats.Scale(math.Pow(10, 2*c.Float64()-1), x)
	c.X.Project(x)
	return x
}

func (c trial) point(ceiling float64) splm.Point {
	y := c.normal(c.m)
	floats.Scale(min(ceiling, 5), y)
	splm.Cube(c.m, 0, ceiling).Project(y)
	return splm.Point{X: c.inX(), Y: y, Z: c.inX()}
}

// inLemma2 draws parameters within Lemma 2's ranges, often at their ends.
func (c trial) inLemma2() splm.Algorithm1 {
	share := func() float64 { return min(1, 0.1+1.5*c.Float64()) }
	a := splm.Algorithm1{P: c.k.Lf*(1.1+3*c.Float64()) + 0.1, B: math.Pow(10, 3*c.Float64()-1), C: 1, Alpha: 1, Beta: 1}
	a.C = share() * c.ranges(a).C
	a.Alpha = share() * c.ranges(a).Alpha
	a.Beta = share() * c.ranges(a).Beta
	return a
}

func (c trial) ranges(a splm.Algorithm1) theory.Ranges { return testkit.Must(c.k.Ranges(a)) }

func (c trial) analysis(a splm.Algorithm1) *theory.Analysis {
	return testkit.Must(theory.NewAnalysis(c.Problem, c.k, a))
}

func (c trial) at(a splm.Algorithm1, point splm.Point) theory.Potential {
	return testkit.Must(c.analysis(a).At(point))
}

// trace takes a few steps from a point.
func (c trial) trace(a splm.Algorithm1, from splm.Point) []theory.Step {
	res := testkit.Must(splm.Solve(context.Background(), c.Problem, a, splm.Settings{Warm: from, MaxIter: 3, Path: true, Tol: 1e-300}))
	return testkit.Must(c.analysis(a).Trace(context.Background(), res.Path))
}

// evaluate returns f and h, and the gradients of each, f's first.
func (c trial) evaluate(x []float64) (f float64, h []float64, gradients [][]float64) {
	o := c.Model.NewOracle()
	o.Move(x)
	for i := range c.m + 1 {
		weights, g := make([]float64, c.m+1), make([]float64, c.n)
		weights[i] = 1
		o.Grad(g, weights[0], weights[1:])
		gradients = append(gradients, g)
	}
	return o.F(), o.H(), gradients
}
