package splm_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/splm/splm/internal/testkit"
	"github.com/splm/splm/splm"
)

// drawSet returns a set and an independent measure of how far x violates it.
func drawSet(t *rapid.T, n int) (splm.Set, func(x []float64) float64) {
	v, size := testkit.Vector(t, "v", n, 3), float64(rapid.IntRange(1, 12).Draw(t, "size"))/4
	switch kind := rapid.IntRange(0, 4).Draw(t, "kind"); {
	case kind == 0:
		return splm.Ball{Center: v, Radius: size}, func(x []float64) float64 { return floats.Distance(x, v, 2) - size }
	case kind == 1:
		return splm.Simplex{Sum: size}, func(x []float64) float64 { return max(-floats.Min(x), math.Abs(floats.Sum(x)-size)) }
	case kind == 2 && floats.Norm(v, 2) > 0:
		return splm.HalfSpace{Normal: v, Offset: size - 1}, func(x []float64) float64 { return floats.Dot(v, x) - (size - 1) }
	case kind == 3 && n > 1:
		k := rapid.IntRange(1, n-1).Draw(t, "split")
		first, outsideFirst := drawSet(t, k)
		second, outsideSecond := drawSet(t, n-k)
		return splm.Product{{N: k, Set: first}, {N: n - k, Set: second}}, func(x []float64) float64 { return max(outsideFirst(x[:k]), outsideSecond(x[k:])) }
	}
	box := splm.Box{Lower: slices.Clone(v), Upper: slices.Clone(v)}
	floats.AddConst(-size, box.Lower)
	floats.AddConst(size, box.Upper)
	return box, func(x []float64) float64 { return floats.Distance(x, v, math.Inf(1)) - size }
}

func projection(s splm.Set, u []float64) []float64 {
	x := slices.Clone(u)
	s.Project(x)
	return x
}

func minus(a, b []float64) []float64 { return floats.SubTo(make([]float64, len(a)), a, b) }

// x is the projection of u if it lies in the set, and u − x makes no acute
// angle with the way to any other point of the set.
func TestProjectionIsTheNearestPoint(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "n")
		set, outside := drawSet(t, n)
		u := testkit.Vector(t, "u", n, 8)
		x := projection(set, u)
		if outside(x) > 1e-12 || !near(projection(set, x), x, 1e-12) || outside(u) < 0 && !slices.Equal(u, x) {
			t.Fatalf("%v projects to %v", u, x)
		}
		for range 10 {
			other := projection(set, testkit.Vector(t, "other", n, 8))
			if floats.Dot(minus(u, x), minus(other, x)) > 1e-9 {
				t.Fatalf("there are nearer points from %v towards %v", x, other)
			}
		}
	})
}

// The distance to the normal cone is the limit of ‖Π(x − εg) − x‖/ε.
func TestStationarityIsTheDistanceToTheNormalCone(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "n")
		set, _ := drawSet(t, n)
		u, g := testkit.Vector(t, "u", n, 8), testkit.Vector(t, "g", n, 2)
		stationarity := func(s splm.Set) float64 {
			for state := range splm.Steps(t.Context(), &splm.Problem{Model: splm.Funcs{N: n, F: linear(0, g...)}, X: s, Start: u}, gentle) {
				return state.Stationarity
			}
			return math.NaN()
		}
		const eps = 1e-7
		x := projection(set, u)
		want := floats.Distance(projection(set, floats.AddScaledTo(make([]float64, n), x, -eps, g)), x, 2) / eps
		if got := stationarity(set); !(math.Abs(got-want) < 1e-4) {
			t.Fatalf("stationarity is %v, want %v", got, want)
		}
		if got := stationarity(splm.SetFunc(set.Project)); !(got > want-1e-4) {
			t.Fatalf("as a user's set, stationarity is %v: below the true %v", got, want)
		}
	})
}

func TestEverySetConvergesAlsoAsTheUsersOwn(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "n")
		set, _ := drawSet(t, n)
		target := testkit.Vector(t, "target", n, 8)
		own := splm.SetFunc(set.Project)
		for _, x := range []splm.Set{set, own, &splm.Product{{N: n, Set: own}}} {
			p := &splm.Problem{Model: splm.Funcs{N: n, F: distanceTo(target...)}, X: x}
			res := testkit.Must(splm.Solve(t.Context(), p, gentle, splm.Settings{Tol: 1e-9, MaxIter: 2000}))
			if res.Status != splm.Converged || !near(res.X, projection(set, target), 1e-8) {
				t.Fatalf("%T: %s at %v: %s", x, res.Status, res.X, res.Advice)
			}
		}
	})
}

func TestProjectionFromFarAway(t *testing.T) {
	for _, tc := range []struct {
		set     splm.Set
		u, want []float64
	}{
		{splm.Simplex{Sum: 1}, []float64{1e20, 1e20, -1e20}, []float64{0.5, 0.5, 0}},
		{splm.Ball{Radius: 5}, []float64{3e200, 4e200}, []float64{3, 4}},
		{splm.HalfSpace{Normal: []float64{3}, Offset: 1}, []float64{1e12}, []float64{1.0 / 3}},
		{splm.Box{Upper: []float64{1, math.Inf(1)}}, []float64{1e300, 1e300}, []float64{1, 1e300}},
	} {
		if got := projection(tc.set, tc.u); !near(got, tc.want, 1e-14) {
			t.Errorf("%+v: %v projects to %v, want %v", tc.set, tc.u, got, tc.want)
		}
	}
}

// budget is the set x ≥ 0, Σ xⱼ ≤ Sum: not the set that it embeds.
type budget struct{ splm.Simplex }

func (b budget) Project(x []float64) {
	if splm.Cube(len(x), 0, math.Inf(1)).Project(x); floats.Sum(x) > b.Sum {
		b.Simplex.Project(x)
	}
}

func TestBoundariesAreNeitherMissedNorImagined(t *testing.T) {
	expect := func(set splm.Set, start, target, want []float64) {
		t.Helper()
		p := &splm.Problem{Model: splm.Funcs{N: len(want), F: distanceTo(target...)}, X: set, Start: start}
		res := testkit.Must(splm.Solve(t.Context(), p, gentle, splm.Settings{MaxIter: 1000}))
		if res.Status != splm.Converged || !near(res.X, want, 1e-3) {
			t.Errorf("%+v: %s at %v, want %v", set, res.Status, res.X, want)
		}
	}
	expect(budget{splm.Simplex{Sum: 1}}, nil, []float64{0.3, 0.3}, []float64{0.3, 0.3})
	expect(splm.Ball{Center: []float64{1e12}, Radius: 0.01}, []float64{1e12 + 1e-3}, []float64{1e12 + 5}, []float64{1e12 + 0.01})
	for k := 1.0; k < 500; k++ { // The solution is where round-off is largest beside x.
		expect(splm.HalfSpace{Normal: []float64{k / 97, 0}}, nil, []float64{k / 89, 1}, []float64{0, 1})
		expect(splm.HalfSpace{Normal: []float64{k / 100, 0.9, 0}}, nil, []float64{k / 100, 0.9, 1}, []float64{0, 0, 1})
	}
}
