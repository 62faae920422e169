package ipynb

import (
	"encoding/json"
	"reflect"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/splm/splm/internal/testkit"
)

func readText(text string) (*Notebook, error) { return Parse("a.ipynb", []byte(text)) }

func TestReadsWhatEditorsSave(t *testing.T) {
	const text = "{\"nbformat\": 4,\r\n\"cells\": [{\"source\": [\"β\\n\", \"b\"]}, {\"source\": \"c\"}]}"
	utf16 := testkit.Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
	for _, saved := range []string{text, "\ufeff" + text, utf16} {
		if nb, err := readText(saved); err != nil || nb.Cells[0].Source != "β\nb" || nb.Cells[1].Source != "c" {
			t.Errorf("%q gives %+v, %v", saved, nb, err)
		}
	}
}

func TestRefusesWhatIsNoGoNotebook(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "a.ipynb:1: not a Jupyter notebook",
		"{\n\n<<<<<<< HEAD":          "a.ipynb:3: not a Jupyter notebook",
		"{\n\"cells\": 3}":           "a.ipynb:2: not a Jupyter notebook",
		`{"cells": [{"source": 3}]}`: "neither a string",
		`{"nbformat": 3}`:            "format 4",
		"{\"a\": \"\xe9\"}":          "not UTF-8",
		`{"nbformat": 4, "metadata": {"kernelspec": {"language": "python"}}}`: "language is python",
	} {
		_, err := readText(text)
		testkit.ErrorSays(t, err, want)
	}
}

const whole = `{"nbformat": 4, "nbformat_minor": 5, "metadata": {"authors": [{"name": "a"}]}, "cells": [
{"cell_type": "markdown", "id": "a", "metadata": {"x": 1e-3}, "source": "<b>", "attachments": {"a.png": {"image/png": "AA=="}}},
{"cell_type": "code", "id": "b", "metadata": {}, "source": "%%", "execution_count": 3, "outputs": [{"output_type": "stream", "name": "stdout", "text": ["a"]}]},
{"cell_type": "code", "id": "c", "metadata": {}, "source": "", "execution_count": null, "outputs": []}]}`

func TestWritingLosesNothing(t *testing.T) {
	var want, got any
	if json.Unmarshal([]byte(whole), &want) != nil || json.Unmarshal(testkit.Must(testkit.Must(readText(whole)).JSON()), &got) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("wrote %v, want %v", got, want)
	}
}

func TestTheStampFollowsTheCodeAlone(t *testing.T) {
	unstamped := testkit.Must(readText(whole))
	nb := testkit.Must(readText(string(testkit.Must(unstamped.Stamped().JSON()))))
	if nb.Cells[0].Source += "more prose"; !nb.Current() || unstamped.Current() {
		t.Error("only a stamped notebook is current, whatever its prose")
	}
	if nb.Cells[1].Source += " "; nb.Current() {
		t.Error("changed code is current")
	}
}
