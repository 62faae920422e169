package theory_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/splm/splm/internal/teaching"
	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
	"github.com/splm/splm/splm/theory"
)

func claims(s theory.Step) map[string]theory.Inequality {
	return map[string]theory.Inequality{
		"Lemma 2": s.BasicDescent, "Lemma 3": s.WeakDualError, "Lemma 4": s.Descent, "Lemma 7": s.PrimalError, "Lemma 9": s.PrimalDescent,
		"Lemma 10": s.DualAscent, "Lemma 11": s.ProximalDescent, "Proposition 1": s.StrongDualError,
	}
}

func expectClaims(t *rapid.T, steps []theory.Step, names ...string) {
	for _, s := range steps {
		for _, name := range names {
			// A large Error would let anything hold.
			if q := claims(s)[name]; !q.Holds() || q.Error > max(q.Slack, 1e-6) {
				t.Fatalf("%s: %+v", name, q)
			}
		}
	}
}

func atMost(t *rapid.T, claim string, measured, bound float64) {
	if holds := measured <= bound+1e-9*(1+math.Abs(bound)); !holds {
		t.Fatalf("%s: %v is above %v", claim, measured, bound)
	}
}

func apart(a, b []float64) float64 { return floats.Distance(a, b, 2) }

func TestStepLemmasHoldInLemma2sRanges(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		c := drawTrial(t)
		a := c.inLemma2()
		expectClaims(t, c.trace(a, c.point(a.B)), "Lemma 2", "Lemma 3", "Lemma 7", "Lemma 9", "Lemma 10", "Lemma 11")
	})
}

func TestPointLemmasHold(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		c := drawTrial(t)
		a := c.inLemma2()
		r, u, v := c.ranges(a), c.point(a.B), c.point(a.B)
		here, otherY, otherZ := c.at(a, u), c.at(a, splm.Point{X: u.X, Y: v.Y, Z: u.Z}), c.at(a, splm.Point{X: u.X, Y: u.Y, Z: v.Z})
		f, h, _ := c.evaluate(here.P.X)
		for _, hi := range h {
			f += a.B * max(hi, 0)
		}
		atMost(t, "Lemma 1, min max = max min", math.Abs(f+a.P/2*math.Pow(apart(here.P.X, u.Z), 2)-here.P.Value), 1e-7)
		atMost(t, "Lemma 1, x(y(z), z) = x(z)", apart(c.at(a, splm.Point{X: u.X, Y: here.P.Y, Z: u.Z}).D.X, here.P.X), 1e-8)
		atMost(t, "Lemma 6, d ≤ K and P", here.D.Value, min(here.K, here.P.Value))
		atMost(t, "Lemma 6, FLow ≤ P ≤ Φ", c.k.FLow, min(here.P.Value, here.Phi))
		atMost(t, "Lemma 7, x(y, ·)", apart(here.D.X, otherZ.D.X), r.Kappa1*apart(u.Z, v.Z))
		atMost(t, "Lemma 7, x(·)", apart(here.P.X, otherZ.P.X), r.Kappa1*apart(u.Z, v.Z))
		atMost(t, "Lemma 7, x(·, z)", apart(here.D.X, otherY.D.X), r.Kappa2*apart(u.Y, v.Y))
		_, h1, _ := c.evaluate(here.D.X)
		_, h2, _ := c.evaluate(otherY.D.X)
		atMost(t, "Lemma 8", apart(h1, h2), c.k.Kh*r.Kappa2*apart(u.Y, v.Y))
	})
}

// violation returns the largest h and the largest multiplier at x(z).
func (c trial) violation(a splm.Algorithm1) (h, y float64) {
	p := c.at(a, c.point(a.B)).P
	_, values, _ := c.evaluate(p.X)
	return floats.Max(values), floats.Max(p.Y)
}

func TestAboveB1TheCapDoesNotBind(t *testing.T) {
	bound := 0
	testkit.Property(t, func(t *rapid.T) {
		c := drawTrial(t)
		a := c.inLemma2()
		a.B = 0.01
		if h, y := c.violation(a); h > 1e-3 && y == a.B {
			bound++
		}
		a.B = 1.001 * c.ranges(a).B1
		h, y := c.violation(a)
		atMost(t, "Lemma 13, h(x(z))", h, 0)
		atMost(t, "Lemma 13, y(z)", y, a.B/2)
	})
	if bound == 0 {
		t.Error("a small B never bound, so the test shows nothing")
	}
}

// lemma5 returns by how much the residuals at x(y, z) exceed Lemma 5's bounds,
// for a y that is near y(z). It is NaN if η is too large for the lemma. η leaves
// out ‖x(y, z) − z‖, which the proof never uses.
func (c trial) lemma5(a splm.Algorithm1) float64 {
	point, box, m := c.point(a.B), splm.Cube(c.m, 0, a.B), float64(c.m)
	box.Project(floats.AddScaledTo(point.Y, c.at(a, point).P.Y, 1e-4, c.normal(c.m)))
	_, h, _ := c.evaluate(c.at(a, point).D.X)
	yPlus := floats.AddScaledTo(make([]float64, c.m), point.Y, a.Alpha, h)
	box.Project(yPlus)
	eta, slack := apart(yPlus, point.Y)+1e-14, math.Abs(floats.Dot(yPlus, h))
	if eta > min(c.k.Delta0*a.Alpha/4, 1) {
		return math.NaN()
	}
	splm.Cube(c.m, 0, inf).Project(h)
	return max(floats.Norm(h, 2)-math.Sqrt(m)*eta/a.Alpha, slack-m*c.ranges(a).B3*eta/a.Alpha)
}

func TestLemma5HoldsAboveB3AndFailsBelow(t *testing.T) {
	applied, failed := 0, 0
	testkit.Property(t, func(t *rapid.T) {
		c := drawTrial(t)
		c.k.Sigma = inf // Lemma 5 does not use Λ.
		a := c.inLemma2()
		if a.Alpha, a.B = 0.1, 0.01; c.lemma5(a) > 1e-3 {
			failed++
		}
		a.B = 1.001 * c.ranges(a).B3
		if excess := c.lemma5(a); !math.IsNaN(excess) {
			applied++
			atMost(t, "Lemma 5", excess, 0)
		}
	})
	if applied < 10 || failed == 0 {
		t.Errorf("the lemma applied %d times, and failed %d times with a small B", applied, failed)
	}
}

// δ is unknown, so these tests stay very near a stationary point, or rely on the
// computable limits being far on the safe side.
func TestLemma4AndProposition1HoldWithTheTheoremsParameters(t *testing.T) {
	applied := 0
	testkit.Property(t, func(t *rapid.T) {
		c := newTrial(rapid.Uint64().Draw(t, "seed"), rapid.IntRange(2, 4).Draw(t, "n"), rapid.IntRange(1, 3).Draw(t, "m"))
		p := 2*c.k.Lf + 1
		res := testkit.Must(splm.Solve(t.Context(), c.Problem, splm.Algorithm1{P: p, C: 0.02, Alpha: 0.1, Beta: 0.05, B: 1e3}, splm.Settings{Tol: 1e-9, MaxIter: 20000}))
		if c.k.Sigma = min(1, testkit.Must(theory.SigmaAt(c.Problem, res.X, 1e-6))); res.Status != splm.Converged || c.k.Sigma == 0 {
			return
		}
		applied++
		a := testkit.Must(c.k.Parameters(p))
		expectClaims(t, c.trace(a, c.point(a.B)), "Lemma 2", "Lemma 4")
		floats.AddScaled(res.Y, 1e-3, c.point(1).Y)
		c.X.Project(floats.AddScaledTo(res.Z, res.Z, 1e-3, c.normal(c.n)))
		for _, s := range c.trace(a, res.Point) {
			if !s.StrongDualError.Holds() || !s.Descent.Holds() {
				t.Fatalf("Proposition 1: %+v; Lemma 4: %+v", s.StrongDualError, s.Descent)
			}
		}
	})
	if applied < 10 {
		t.Errorf("only %d problems had a regular solution", applied)
	}
}

func TestLemmasFailWhenAConditionIsBroken(t *testing.T) {
	for _, broken := range []struct {
		claim, how string
		change     func(*theory.Constants, *splm.Algorithm1)
	}{
		{"Lemma 2", "c too long", func(_ *theory.Constants, a *splm.Algorithm1) { a.C *= 100 }},
		{"Lemma 2", "α too long", func(_ *theory.Constants, a *splm.Algorithm1) { a.Alpha = 10 }},
		{"Lemma 4", "β too large", func(_ *theory.Constants, a *splm.Algorithm1) { a.Beta = 1 }},
		{"Lemma 9", "c too long", func(_ *theory.Constants, a *splm.Algorithm1) { a.C *= 100 }},
		// The rest have no range, and can fail only with false constants.
		{"Lemma 3", "Kh too low", func(k *theory.Constants, a *splm.Algorithm1) { k.Kh, a.Alpha = k.Kh/100, 100 }},
		{"Lemma 7", "Lf too low", func(k *theory.Constants, _ *splm.Algorithm1) { k.Lf, k.Curvature = 0, 0 }},
		{"Lemma 10", "Kh too low", func(k *theory.Constants, a *splm.Algorithm1) { k.Kh, a.Alpha = k.Kh/100, 1 }},
		{"Proposition 1", "σ too high", func(k *theory.Constants, _ *splm.Algorithm1) { k.Sigma = 100 }},
	} {
		fails := func(s theory.Step) bool { return !claims(s)[broken.claim].Holds() }
		found := false
		for seed := uint64(0); seed < 200 && !found; seed++ {
			c := newTrial(seed, 2, 2)
			a := c.inLemma2()
			broken.change(&c.k, &a)
			found = slices.ContainsFunc(c.trace(a, c.point(a.B)), fails)
		}
		if !found {
			t.Errorf("%s survives %s", broken.claim, broken.how)
		}
	}
}

func TestProposition1IsAboutYPlusAndNotTheNextY(t *testing.T) {
	c := teaching.Potential()
	c.Method.B = 100
	from := splm.Point{X: []float64{0.5, 0.5}, Y: []float64{0}, Z: []float64{0.001, 0}}
	an := analyse(c)
	from.Y = testkit.Must(an.At(from)).P.Y
	path := testkit.Must(splm.Solve(t.Context(), c.Problem, c.Method, splm.Settings{Warm: from, MaxIter: 1, Path: true})).Path
	step := testkit.Must(an.Trace(t.Context(), path))[0]
	from.Y = path[1].Y
	printed := apart(testkit.Must(an.At(from)).D.X, step.Before.P.X)
	if q := step.StrongDualError; !q.Holds() || q.Bound > 1e-9 || math.Abs(printed-0.0052) > 1e-4 {
		t.Errorf("as proved: %+v; as printed, the left side is %v", q, printed)
	}
}
