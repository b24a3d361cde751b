package grade_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"hydronote/calc/grade"
	"hydronote/variants"
)

func graderScoring(t *testing.T, text string) (*grade.Grader, error) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "scoring.toml"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	data, err := variants.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	return grade.NewGrader(data, nil)
}

func TestTheInstructorChoosesWhatCounts(t *testing.T) {
	const three = "[count]\npipeline = ['H_available', 'v_outlet', 'Q']\n"
	key := newClass(t, "pipeline/1").references["pipeline/1"]
	// The head is wrong, and the other two follow from it.
	paper := answers("pipeline/1", "H_available=15.1", "v_outlet=7.87", "Q=0.0396")
	for text, want := range map[string]string{
		"":    "11 of 100", // 2 of 19
		three: "67 of 100",
		three + "[weight]\nQ = 9\n'pipeline/Q' = 3":                      "80 of 100",
		three + "[weight]\nH_available = 0":                              "100 of 100",
		"carried_pct = 50\nscale = 10\nstep = 0.1\n" + three:             "3.3 of 10",
		"scale = 12\n" + three + "[grades]\nA = 10\nB = 8\nC = 4":        "8 of 12B",
		"[count]\npipeline = ['Q', 'g', 'H_available', 'v_outlet', 'Q']": "50 of 100",
	} {
		grader, err := graderScoring(t, text)
		if err != nil {
			t.Fatal(err)
		}
		points, scale, name := grader.Grade(paper, key).Mark()
		if got := fmt.Sprintf("%g of %g%s", points, scale, name); got != want {
			t.Errorf("%q gives %s, not %s", text, got, want)
		}
	}
}

func TestScoringThatWouldSilentlyNotApplyIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"[count]\npipeline = ['QQ']":   `no variant has the value "pipeline/QQ"; nearest: pipeline/Q`,
		"[count]\n'labs/22' = ['H']":   `no course or table "labs/22"; nearest: labs/2`,
		"[count]\npipeline = []":       "lists no values",
		"[weight]\nH_availabl = 2":     "nearest: H_available",
		"[weight]\nQ = -1":             "0 or more",
		"scale = 5\nstep = 2":          "no whole number of steps",
		"scale = 12\n[grades]\nA = 90": "from 0 to the scale",
		"format = 2":                   "update hydronote",
	} {
		if _, err := graderScoring(t, text); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "scoring.toml") {
			t.Errorf("%q: %v", text, err)
		}
	}
}
