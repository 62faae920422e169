package qcqp_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
)

// byDefinition evaluates q with gonum's matrix routines, one call at a time.
func byDefinition(q qcqp.Quadratic) splm.Function {
	n := len(q.B)
	return splm.Function{
		Func: func(x []float64) float64 {
			v := mat.NewVecDense(n, x)
			return mat.Inner(v, q.A, v)/2 + floats.Dot(q.B, x) + q.C
		},
		Grad: func(g, x []float64) {
			mat.NewVecDense(n, g).MulVec(q.A, mat.NewVecDense(n, x))
			floats.Add(g, q.B)
		},
	}
}

func closures(f qcqp.Quadratic, h []qcqp.Quadratic) splm.Funcs {
	funcs := splm.Funcs{N: len(f.B), F: byDefinition(f)}
	for _, q := range h {
		funcs.H = append(funcs.H, byDefinition(q))
	}
	return funcs
}

// drawQuadratic returns one function in both forms. Positions may repeat.
func drawQuadratic(t *rapid.T, n int) (qcqp.Quadratic, qcqp.SparseQuadratic) {
	a, b, c := mat.NewSymDense(n, nil), make([]float64, n), testkit.Vector(t, "c", 1, 3)[0]
	sparse, index := qcqp.SparseQuadratic{C: c}, rapid.IntRange(0, n-1)
	for k, v := range testkit.Vector(t, "values", rapid.IntRange(0, 3*n).Draw(t, "nonzeros"), 3) {
		i, j := index.Draw(t, "i"), index.Draw(t, "j")
		if k%3 == 2 {
			b[j] += v
			sparse.B = append(sparse.B, qcqp.Term{J: j, Value: v})
		} else {
			a.SetSym(i, j, a.At(i, j)+v)
			sparse.A = append(sparse.A, qcqp.Entry{I: min(i, j), J: max(i, j), Value: v})
		}
	}
	return qcqp.Quadratic{A: a, B: b, C: c}, sparse
}

func TestModelsMatchTheDefinitionAndFiniteDifferences(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n, m := rapid.IntRange(1, 11).Draw(t, "n"), rapid.IntRange(0, 4).Draw(t, "m")
		dense, sparse := make([]qcqp.Quadratic, m+1), make([]qcqp.SparseQuadratic, m+1)
		for k := range dense {
			dense[k], sparse[k] = drawQuadratic(t, n)
		}
		x, weights := testkit.Vector(t, "x", n, 3), testkit.Vector(t, "weights", m+1, 2)
		values := func(x []float64) (v []float64) {
			for _, q := range dense {
				v = append(v, byDefinition(q).Func(x))
			}
			return v
		}
		wantGrad := fd.Gradient(nil, func(x []float64) float64 { return floats.Dot(weights, values(x)) }, x, &fd.Settings{Formula: fd.Central, Step: 1e-3})
		for _, model := range []splm.Model{
			testkit.Must(qcqp.NewDense(n, dense[0], dense[1:]...)),
			testkit.Must(qcqp.NewSparse(n, sparse[0], sparse[1:]...)),
			closures(dense[0], dense[1:]),
		} {
			o, grad := model.NewOracle(), testkit.Vector(t, "stale", n, 3)
			o.Move(grad)
			o.Move(x)
			o.Grad(grad, weights[0], weights[1:])
			if got := append([]float64{o.F()}, o.H()...); !floats.EqualApprox(got, values(x), 1e-12) || !floats.EqualApprox(grad, wantGrad, 1e-8) {
				t.Fatalf("%T: values %v and gradient %v, want %v and %v", model, got, grad, values(x), wantGrad)
			}
		}
	})
}

func TestBadCoefficientsNameTheirPlace(t *testing.T) {
	nan := math.NaN()
	for want, q := range map[string]qcqp.Quadratic{
		"A is 3 by 3":               {A: mat.NewSymDense(3, nil)},
		"A is a nil pointer":        {A: (*mat.SymDense)(nil)},
		"A[1,0] is NaN":             {A: mat.NewDense(2, 2, []float64{0, 0, nan, 0})},
		"A is not symmetric: A[1,0": {A: mat.NewDense(2, 2, []float64{0, 1, 2, 0})},
		"B has 1 entries":           {B: []float64{1}},
		"B[1] is +Inf":              {B: []float64{1, math.Inf(1)}},
		"C is NaN":                  {C: nan},
	} {
		_, err := qcqp.NewDense(2, qcqp.Quadratic{}, qcqp.Quadratic{}, q)
		testkit.ErrorSays(t, err, "qcqp: h[1]."+want)
	}
	for want, q := range map[string]qcqp.SparseQuadratic{
		"A[0] is at (0, 2), but":   {A: []qcqp.Entry{{J: 2}}},
		"A[0] is at (1, 0), below": {A: []qcqp.Entry{{I: 1}}},
		"A[1].Value is NaN":        {A: []qcqp.Entry{{}, {Value: nan}}},
		"B[0].J is -1":             {B: []qcqp.Term{{J: -1}}},
		"B[0].Value is NaN":        {B: []qcqp.Term{{Value: nan}}},
		"C is NaN":                 {C: nan},
	} {
		_, err := qcqp.NewSparse(2, q)
		testkit.ErrorSays(t, err, "qcqp: f."+want)
	}
	_, err := qcqp.NewDense(1e6, qcqp.Quadratic{})
	testkit.ErrorSays(t, err, "use NewSparse")
	_, err = qcqp.NewSparse(0, qcqp.SparseQuadratic{})
	testkit.ErrorSays(t, err, "n is 0")
}
