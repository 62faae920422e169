package theory_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/qcqp"
	"github.com/splm/splm/splm/theory"
)

func TestDerivedConstantsAreBounds(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		c := drawTrial(t)
		for range 30 {
			u, v := c.inX(), c.inX()
			f, h, gu := c.evaluate(u)
			_, _, gv := c.evaluate(v)
			way := floats.SubTo(make([]float64, c.n), u, v)
			atMost(t, "DX", apart(u, v), c.k.DX)
			atMost(t, "FLow", c.k.FLow, f)
			atMost(t, "Mh", floats.Norm(h, 2), c.k.Mh)
			atMost(t, "GradF", floats.Norm(gu[0], 2), c.k.GradF)
			atMost(t, "Kh", floats.Norm(slices.Concat(gu[1:]...), 2), c.k.Kh)
			atMost(t, "Lf", apart(gu[0], gv[0]), c.k.Lf*apart(u, v))
			atMost(t, "Lh", apart(slices.Concat(gu[1:]...), slices.Concat(gv[1:]...)), c.k.Lh*apart(u, v))
			atMost(t, "Curvature", c.k.Curvature*floats.Dot(way, way), floats.Dot(gu[0], way)-floats.Dot(gv[0], way))
		}
		nearest := slices.Clone(c.k.Slater)
		c.X.Project(nearest)
		_, h, _ := c.evaluate(nearest)
		atMost(t, "Delta0 is attained in X", floats.Max(h), -c.k.Delta0)
		atMost(t, "Delta0 is the widest margin", c.margin, c.k.Delta0+1e-7)
	})
}

func TestEstimatesComeCloseFromBelow(t *testing.T) {
	for seed := range uint64(10) {
		c := newTrial(seed, 3, 2)
		c.X = splm.Cube(3, -1, 2)
		exact := testkit.Must(theory.Derive(c.Problem))
		c.X = splm.SetFunc(c.X.Project)
		k := testkit.Must(theory.Estimate(c.Problem))
		got, want := []float64{k.Lf, k.Lh, k.GradF, k.Kh, k.DX}, []float64{exact.Lf, exact.Lh, exact.GradF, exact.Kh, exact.DX}
		if !floats.EqualFunc(got, want, func(g, w float64) bool { return 0.9*w <= g && g <= w*(1+1e-6)+1e-9 }) || k.FLow < exact.FLow || k.Mh > exact.Mh+1e-9 {
			t.Errorf("seed %d: estimated %+v, derived %+v", seed, k, exact)
		}
		testkit.Contains(t, k.Basis.String()+strings.Join(k.Caveats(), " "), "estimated", "not bounds", "σ cannot be computed", "δ cannot be computed")
	}
}

// wavy is no QCQP, and its functions refuse points outside X.
func wavy(t *testing.T) *splm.Problem {
	inX := func(x []float64) float64 {
		if x[0] < 0 || x[0] > 2 {
			t.Errorf("evaluated at %v", x)
		}
		return x[0]
	}
	return &splm.Problem{X: splm.Cube(1, 0, 2), Start: []float64{2}, Model: splm.Funcs{
		N: 1,
		F: splm.Function{Func: func(x []float64) float64 { return math.Cos(2 * inX(x)) }, Grad: func(g, x []float64) { g[0] = -2 * math.Sin(2*x[0]) }},
		H: []splm.Function{{Func: func(x []float64) float64 { return math.Exp(inX(x)) - 3 }, Grad: func(g, x []float64) { g[0] = math.Exp(x[0]) }}},
	}}
}

func TestGivenConstantsServeAnyProblem(t *testing.T) {
	prob, e2 := wavy(t), math.Exp(2)
	given := theory.Constants{M: 1, Lf: 4, Lh: e2, GradF: 2, Kh: e2, Mh: e2 - 3, DX: 2, FLow: -1, Delta0: 2}
	testkit.Contains(t, given.Caveats()[0], "as you gave them")
	if k := testkit.Must(theory.Estimate(prob)); !floats.EqualApprox([]float64{k.Lf, k.Lh, k.GradF, k.Kh, k.Mh, k.FLow, k.Delta0}, []float64{4, e2, 2, e2, e2 - 3, -1, 2}, 1e-2) {
		t.Errorf("estimated %+v", k)
	}
	a := splm.Algorithm1{P: 12, C: 0.009, Alpha: 4e-4, Beta: 0.02, B: 10}
	if r := testkit.Must(given.Ranges(a)); !r.InLemma2 {
		t.Fatalf("%+v", r)
	}
	steps := testkit.Must(testkit.Must(theory.NewAnalysis(prob, given, a)).Trace(t.Context(), pathOf(t, teaching.Case{Problem: prob, Method: a}, 50)))
	for _, s := range steps {
		if !s.BasicDescent.Holds() || s.After.Error > 1e-11 || math.Abs(s.After.P.X[0]-math.Log(3)) > 1e-12 {
			t.Fatalf("%+v", s)
		}
	}
}

func TestSparseAndDenseModelsHaveTheSameConstants(t *testing.T) {
	c := teaching.Cycle()
	want := testkit.Must(theory.Derive(c.Problem))
	c.Model = testkit.Must(qcqp.NewSparse(2,
		qcqp.SparseQuadratic{A: []qcqp.Entry{{I: 1, J: 1, Value: 1}, {J: 1, Value: 0.25}, {J: 1, Value: 0.75}, {Value: -1}}, B: []qcqp.Term{{Value: -3}}},
		qcqp.SparseQuadratic{A: []qcqp.Entry{{I: 1, J: 1, Value: 1}}, B: []qcqp.Term{{Value: 1}}}))
	if k := testkit.Must(theory.Derive(c.Problem)); k.Lf != want.Lf || k.GradF != want.GradF || k.Mh != want.Mh || k.FLow != want.FLow || k.Delta0 != want.Delta0 {
		t.Errorf("sparse %+v, dense %+v", k, want)
	}
}

func TestWithoutASlaterPointNoBIsProven(t *testing.T) {
	for _, lower := range []float64{0, 0.5} {
		c := teaching.Potential()
		c.X = splm.Cube(2, lower, 1)
		k := testkit.Must(theory.Derive(c.Problem))
		if rules := testkit.Must(k.Rules(4)); k.Slater != nil || rules.B1 != inf {
			t.Errorf("Slater point %v, rules %+v", k.Slater, rules)
		}
		testkit.Contains(t, strings.Join(k.Caveats(), " "), "No Slater point")
		if pot := testkit.Must(analyse(c).At(pathOf(t, c, 1)[1])); lower > 0 && (pot.P.Y[0] != c.Method.B || pot.Error > 1e-11) {
			t.Errorf("%+v", pot)
		}
	}
}

func TestSigmaCountsTheWallsOfX(t *testing.T) {
	c := teaching.Potential() // At the origin, ∇h = (1, 0).
	for _, test := range []struct {
		set  splm.Set
		x    []float64
		want float64
	}{
		{c.X, []float64{-0.5, 0}, inf},
		{splm.Box{Lower: []float64{-1, 0}}, []float64{0, 0}, 1},
		{splm.Box{Lower: []float64{0, -1}}, []float64{0, 0}, 0},
		{splm.Cube(2, 0, 1), []float64{0, 0}, 0},
		{splm.HalfSpace{Normal: []float64{0, 0.5}}, []float64{0, 0}, 0.5},
		{splm.Simplex{Sum: 1}, []float64{0, 1}, 0},
		{splm.Ball{Center: []float64{0, 0.5}, Radius: 0.5}, []float64{0, 0}, 0.5},
		{splm.Product{{N: 1}, {N: 1, Set: splm.Ball{Center: []float64{0.25}, Radius: 0.25}}}, []float64{0, 0}, 0.25},
	} {
		c.X = test.set
		if got := testkit.Must(theory.SigmaAt(c.Problem, test.x, 1e-8)); got != test.want {
			t.Errorf("σ on %v is %v, want %v", test.set, got, test.want)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadInputIsNamed(t *testing.T) {
	c := teaching.Potential()
	k, an, path := testkit.Must(theory.Derive(c.Problem)), analyse(c), pathOf(t, c, 2)
	on := func(model splm.Model, set splm.Set) *splm.Problem { return &splm.Problem{Model: model, X: set} }
	withF := func(f func([]float64) float64) *splm.Problem {
		model := wavy(t).Model.(splm.Funcs)
		model.F.Func = f
		return on(model, splm.Cube(1, 0, 2))
	}
	concave := qcqp.Quadratic{A: mat.NewDiagDense(2, []float64{1, -2})}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, err := range map[string]error{
		"the Problem is nil":            errorOf(theory.Derive(nil)),
		"not a splm.Funcs":              errorOf(theory.Derive(wavy(t))),
		"does not bound x[0]":           errorOf(theory.Derive(on(c.Model, nil))),
		"does not bound x[1]":           errorOf(theory.Estimate(on(c.Model, splm.SetFunc(func(x []float64) { x[0] = 0 })))),
		"a set of your own":             errorOf(theory.Derive(on(c.Model, splm.SetFunc(c.X.Project)))),
		"diameter of X is 0":            errorOf(theory.Derive(on(c.Model, splm.Cube(2, 1, 1)))),
		"h[1] is not convex":            errorOf(theory.Derive(on(testkit.Must(qcqp.NewDense(2, concave, qcqp.Quadratic{}, concave)), c.X))),
		"no constraint h":               errorOf(theory.Derive(on(testkit.Must(qcqp.NewDense(2, concave)), c.X))),
		"no constraint depends on x":    errorOf(theory.Derive(on(testkit.Must(qcqp.NewDense(2, concave, qcqp.Quadratic{})), c.X))),
		"covers only h(x) <= 0":         errorOf(theory.Derive(&splm.Problem{Model: c.Model, X: c.X, Lower: []float64{0}})),
		"f or its gradient is not":      errorOf(theory.Estimate(withF(func(x []float64) float64 { return math.Log(x[0]) }))),
		"panicked":                      errorOf(theory.Estimate(withF(func(x []float64) float64 { return x[1] }))),
		"Constants.M is 0":              errorOf(theory.Constants{}.Rules(1)),
		"P is NaN":                      errorOf(k.Rules(math.NaN())),
		"C is 0":                        errorOf(k.Ranges(splm.Algorithm1{})),
		"above Lf = 0.5":                errorOf(k.Parameters(0.5)),
		"SigmaAt measures it":           errorOf(k.Parameters(4)),
		"eps is 0":                      errorOf(k.IterationBound(c.Method, 0, 0)),
		"Constants.M is 1, but must be": errorOf(theory.NewAnalysis(teaching.NoLICQ().Problem, k, c.Method)),
		"B is +Inf":                     errorOf(theory.NewAnalysis(c.Problem, k, splm.Algorithm1{P: 4, C: 1, Alpha: 1, Beta: 1, B: inf})),
		"above 0.5, the negative":       errorOf(theory.NewAnalysis(c.Problem, k, splm.Algorithm1{C: 1, Alpha: 1, Beta: 1, B: 1})),
		"cannot see the walls":          errorOf(theory.SigmaAt(on(c.Model, splm.Product{{N: 2, Set: splm.SetFunc(c.X.Project)}}), c.Start, 1e-6)),
		"unless Constants.Curvature":    errorOf(theory.NewAnalysis(c.Problem, testkit.Must(theory.Estimate(c.Problem)), splm.Algorithm1{C: 1, Alpha: 1, Beta: 1, B: 1})),
		"x has 1 entries":               errorOf(theory.SigmaAt(c.Problem, []float64{0}, 1e-6)),
		"make it with NewAnalysis":      errorOf(new(theory.Analysis).At(path[0])),
		"point's X has 0 entries":       errorOf(an.At(splm.Point{})),
		"Y[0] is 5":                     errorOf(an.At(splm.Point{X: c.Start, Y: []float64{5}, Z: c.Start})),
		"Z lies 1 outside":              errorOf(an.At(splm.Point{X: c.Start, Y: []float64{0}, Z: []float64{2, 0}})),
		"Settings{Path: true}":          errorOf(an.Trace(t.Context(), nil)),
		"path[1] is not Algorithm 1's":  errorOf(an.Trace(t.Context(), []splm.Point{path[0], path[2]})),
		"context canceled":              errorOf(an.Trace(cancelled, path)),
	} {
		testkit.ErrorSays(t, err, want)
	}
}

// Scaling f by s and h by u scales Φ by s, if p, y and B follow.
func TestAccuracySurvivesScaling(t *testing.T) {
	scaled := func(q qcqp.Quadratic, s float64) qcqp.Quadratic {
		var a mat.Dense
		a.Scale(s, q.A)
		return qcqp.Quadratic{A: &a, B: floats.ScaleTo(make([]float64, len(q.B)), s, q.B), C: s * q.C}
	}
	testkit.Property(t, func(t *rapid.T) {
		c := drawTrial(t)
		a := c.inLemma2()
		point, margin := c.point(a.B), c.k.Delta0
		want := c.at(a, point)
		s, u := math.Pow10(rapid.IntRange(-8, 8).Draw(t, "f")), math.Pow10(rapid.IntRange(-8, 8).Draw(t, "h"))
		f, h := c.Model.(*qcqp.Dense).Functions()
		for i := range h {
			h[i] = scaled(h[i], u)
		}
		c.Model = testkit.Must(qcqp.NewDense(c.n, scaled(f, s), h...))
		c.k, a.P, a.B = testkit.Must(theory.Derive(c.Problem)), s*a.P, s/u*a.B
		floats.Scale(s/u, point.Y)
		got := c.at(a, point)
		atMost(t, "the miss", math.Abs(got.Phi/s-want.Phi), got.Error/s+want.Error)
		atMost(t, "the stated error", got.Error/s, 1e-7)
		atMost(t, "the change of Slater's margin", math.Abs(c.k.Delta0/u-margin), 1e-7)
	})
}

// Far from the origin, f is a small difference of large terms.
func TestStatedErrorsCoverAShiftedProblem(t *testing.T) {
	for _, o := range []float64{10, 1000} {
		f := qcqp.Quadratic{A: mat.NewDiagDense(1, []float64{1}), B: []float64{-o}, C: o * o / 2}
		c := teaching.Case{
			Problem: &splm.Problem{Model: testkit.Must(qcqp.NewDense(1, f, qcqp.Quadratic{B: []float64{1}, C: -o - 0.5})), X: splm.Cube(1, o-1, o+1), Start: []float64{o + 0.9}},
			Method:  splm.Algorithm1{P: 3, C: 0.1, Alpha: 0.01, Beta: 0.02, B: 100},
		}
		for i, s := range testkit.Must(analyse(c).Trace(t.Context(), pathOf(t, c, 3000))) {
			if !s.BasicDescent.Holds() || !s.PrimalDescent.Holds() || !s.DualAscent.Holds() || !s.ProximalDescent.Holds() {
				t.Fatalf("shifted by %v, step %d: %+v", o, i, s)
			}
		}
	}
}
