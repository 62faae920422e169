// Package testkit holds what the tests of several packages share.
package testkit

import (
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Property checks prop on generated cases. The seed is fixed, unless the
// -rapid.seed flag asks for another.
func Property(t *testing.T, prop func(*rapid.T)) {
	t.Helper()
	settings := map[string]string{"rapid.nofailfile": "true"}
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		settings["rapid.seed"] = "1"
	}
	for name, value := range settings {
		if err := flag.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, prop)
}

// Vector draws n multiples of 1/64 within ±bound. The coarse grid makes ties
// and boundary points common.
func Vector(t *rapid.T, label string, n, bound int) []float64 {
	entry := rapid.Map(rapid.IntRange(-64*bound, 64*bound), func(i int) float64 { return float64(i) / 64 })
	return rapid.SliceOfN(entry, n, n).Draw(t, label)
}

// Contains fails the test unless text holds every one of parts.
func Contains(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}

// ErrorSays fails the test unless err is an error that holds every one of parts.
func ErrorSays(t testing.TB, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Errorf("no error; want one with %q", parts)
		return
	}
	Contains(t, err.Error(), parts...)
}

// Must returns v. It is for set-up that cannot fail in a healthy test.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
