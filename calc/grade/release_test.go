package grade_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"hydronote/calc/grade"
)

// released returns a course's solutions as the PDFs of release 0f1b2c2 carry them, cut down
// to the control values and the free choices. A short test gets every thirtieth.
func released(t *testing.T, course string) (references []*grade.Reference) {
	t.Helper()
	packed, err := os.ReadFile("testdata/release1.jsonl.gz")
	if err != nil {
		t.Fatal(err)
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(unpacker)
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(text) {
		if bytes.Contains(line, []byte(`"id":"`+course+`/`)) {
			r, err := grade.ParseReference(line)
			if err != nil {
				t.Fatal(err)
			}
			references = append(references, r)
		}
	}
	if len(references) == 0 {
		t.Fatalf("no reference of %s", course)
	}
	if testing.Short() {
		var sample []*grade.Reference
		for group := range slices.Chunk(references, 30) {
			sample = append(sample, group[0])
		}
		return sample
	}
	return references
}

func TestAPaperThatFollowsTheReleasedKeyScoresInFull(t *testing.T) {
	for _, course := range []string{"pipeline", "pump-unit", "impeller", "labs", "multistage"} {
		t.Run(course, func(t *testing.T) {
			t.Parallel()
			issued := released(t, course)
			selectors := []string{course}
			if testing.Short() {
				selectors = nil
				for _, old := range issued {
					selectors = append(selectors, old.ID)
				}
			}
			c := newClass(t, selectors...)
			for _, old := range issued {
				for against, r := range map[string]*grade.Reference{"today's key": c.references[old.ID], "its own PDF": old} {
					if m := c.grader.Grade(handIn(old), r); m.Count(grade.Wrong)+m.Count(grade.Missing) > 0 || len(m.Faults) > 0 {
						t.Errorf("%s against %s: wrong %v, missing %v; %v %v", old.ID, against, verdicts(m, grade.Wrong), verdicts(m, grade.Missing), m.Faults, m.Notes)
					}
				}
				if len(controlsOf(old)) == 0 {
					continue
				}
				// To carry an error, the grader has to solve the variant as the release did.
				slipped := handIn(old)
				at := slices.IndexFunc(controlsOf(old), func(v grade.Value) bool { return !v.Free && v.Datum.Number > 0 })
				control := controlsOf(old)[at]
				slipped.Answers[at].Digits = threeDigits(1.3 * control.Unit.FromBase(control.Datum.Number))
				if notes := strings.Join(c.grader.Grade(slipped, old).Notes, "; "); strings.Contains(notes, "cannot be worked out") {
					t.Errorf("%s: %s", old.ID, notes)
				}
			}
		})
	}
}
