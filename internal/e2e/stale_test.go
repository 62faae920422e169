//go:build unix

package e2e

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var number = regexp.MustCompile(`[−-]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[−+-]?\d+)?%?`)

// differs says how two outputs differ, beyond what another processor explains:
// in their words, or in a number by over 2% and over one in its last digit. It
// passes over times, round-off, and a map's shares that are within two points.
func differs(stored, fresh string) string {
	stored, fresh = withoutTimes(stored), withoutTimes(fresh)
	if number.ReplaceAllString(stored, "#") != number.ReplaceAllString(fresh, "#") {
		return fmt.Sprintf("it shows %q, but gives %q", stored, fresh)
	}
	freshNumbers := number.FindAllString(fresh, -1)
	for i, text := range number.FindAllString(stored, -1) {
		a, slackA := parseNumber(text)
		b, slackB := parseNumber(freshNumbers[i])
		if math.Abs(a-b) > max(0.02*math.Abs(a), 1.01*min(slackA, slackB), 1e-9) {
			return fmt.Sprintf("it shows %s, but gives %s", text, freshNumbers[i])
		}
	}
	return ""
}

// parseNumber returns a number, and how far its rounding may move it.
func parseNumber(text string) (value, slack float64) {
	text, isShare := strings.CutSuffix(strings.NewReplacer("−", "-", ",", "").Replace(text), "%")
	value, _ = strconv.ParseFloat(text, 64)
	mantissa, exponent, _ := strings.Cut(text, "e")
	power, _ := strconv.Atoi(exponent)
	if _, decimals, rounded := strings.Cut(mantissa, "."); isShare {
		slack = 2
	} else if rounded {
		slack = math.Pow10(power - len(decimals))
	}
	return value, slack
}

// withoutTimes empties the column, or the row, of a table that is headed "time (s)".
func withoutTimes(text string) string {
	lines, column := strings.Split(text, "\n"), -1
	for i, line := range lines {
		cells := strings.Split(line, "|")
		switch at := slices.Index(cells, " time (s) "); {
		case len(cells) == 1:
			column = -1
		case at == 1:
			cells = nil
		case at > 1:
			column = at
		case column > 0:
			cells[column] = ""
		}
		lines[i] = strings.Join(cells, "|")
	}
	return strings.Join(lines, "\n")
}

func TestStalenessIgnoresNoiseAndNothingElse(t *testing.T) {
	const stored = "converged after 4,186 iterations; 1.8 times; x = (−3.1e−14, 0.250); 1.1e37; 7 steps; cycling: 40%\n" +
		"| run | time (s) |\n| a | 0.11 |\n\n| time (s) | 3.0 |\n| y | 3.00 |"
	for change, stale := range map[[2]string]bool{
		{"4,186", "4,190"}: false, {"1.8", "1.7"}: false, {"−3.1e−14", "0"}: false, {"40%", "41%"}: false, {"0.11", "9.5"}: false, {"| 3.0 ", "| 12 "}: false,
		{"4,186", "4,400"}: true, {"1.8", "1.6"}: true, {"0.250", "−0.250"}: true, {"e37", "e36"}: true, {"7 steps", "8 steps"}: true,
		{"40%", "45%"}: true, {"3.00", "3.10"}: true, {"converged", "stuck"}: true, {"; 7 steps", ""}: true,
	} {
		if difference := differs(stored, strings.Replace(stored, change[0], change[1], 1)); (difference != "") != stale {
			t.Errorf("changing %s to %s: %q", change[0], change[1], difference)
		}
	}
}
