package nbhelpers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/splm/splm/nbhelpers/internal/chart"
	"github.com/splm/splm/splm"
)

// checkResults says why results cannot be shown, or nothing.
func checkResults(results []*splm.Result) string {
	if len(results) == 0 {
		return "no result was given."
	}
	if i := slices.Index(results, nil); i >= 0 {
		return fmt.Sprintf("result %d is nil; look at the error that Solve returned.", i+1)
	}
	return ""
}

// names labels the results, numbering those whose names a figure would show alike.
func names(results []*splm.Result) []string {
	labels, uses := make([]string, len(results)), map[string]int{}
	for i, res := range results {
		labels[i] = cmp.Or(res.Name, "run")
		uses[chart.Shorten(labels[i])]++
	}
	for i, label := range labels {
		if uses[chart.Shorten(label)] > 1 {
			labels[i] = fmt.Sprintf("%s (%d)", label, i+1)
		}
	}
	return labels
}

// outcomes says in a sentence each how the runs ended.
func outcomes(results []*splm.Result) string {
	sentences := names(results)
	for i, res := range results {
		sentences[i] += fmt.Sprintf(": %s after %s iterations.", inWords(res.Status), chart.Count(res.Iter))
	}
	return strings.Join(sentences, " ")
}

func inWords(status splm.Status) string {
	switch status {
	case "":
		return "running"
	case splm.IterationLimit, splm.TimeLimit:
		return "stopped by the " + strings.ReplaceAll(string(status), "-", " ")
	}
	return string(status)
}
