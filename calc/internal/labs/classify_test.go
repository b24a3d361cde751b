package labs

import (
	"strings"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

const soundDesign = `[[pump]]
name = "X"
entry = "single"
impeller = "closed"
mounting = "overhung"
axis = "vertical"
stages = 1
casing = "volute"
seal = "lip"
balancing = "none"
bearings = { radial = "rolling" }
`

// changedDesign returns lab 1 over soundDesign with pairs of words replaced.
func changedDesign(t *testing.T, changes ...string) variants.Variant {
	t.Helper()
	return datatest.Select(t, withFile(t, designsFile, strings.NewReplacer(changes...).Replace(soundDesign)), "labs/1")[0]
}

func TestBuiltInDesigns(t *testing.T) {
	s := solveID(t, "labs/1/1", nil)
	for key, want := range map[string]string{
		"mounting_1": "overhung", "entry_2": "double", "friction_2": "rolling", "friction_3": "both",
		"casing_4": "sectional", "balancing_4": "disc",
	} {
		if got := s.Value(key).Text; got != want {
			t.Errorf("%s = %s, want %s", key, got, want)
		}
	}
	near(t, s, "pumps", 4, 0)
	if warnings(s) != "" || len(s.Assumptions) != 1 {
		t.Errorf("warnings %q, assumptions %v", warnings(s), s.Assumptions)
	}
}

func TestContradictionsAreReported(t *testing.T) {
	for _, c := range []struct {
		want    string
		changes []string
	}{
		{"", nil},
		{"", []string{"volute", "sectional", "stages = 1", "stages = 2"}},
		{"", []string{`"rolling"`, `"sliding", thrust = "sliding"`}},
		{"one_section", []string{"volute", "sectional"}},
		{"no_second_entry", []string{"none", "double_entry"}},
		{"balanced_already", []string{"single", "double"}},
		{"no_shroud", []string{"closed", "open", "none", "ribs"}},
		{"thrust_unborne", []string{"rolling", "sliding"}},
		{"one_section thrust_unborne", []string{"volute", "sectional", "rolling", "sliding"}},
	} {
		s := solve(t, changedDesign(t, c.changes...), nil)
		if warnings(s) != c.want || failed(s, "consistent_1") != (c.want != "") {
			t.Errorf("after %v: warnings %q and checks %v, want %q", c.changes, warnings(s), s.Checks, c.want)
		}
	}
}

func TestUnreadableDesignsAreRefused(t *testing.T) {
	wantError(t, changedDesign(t, "lip", "rubber"), nil, `pump 1 (X): seal is "rubber": use one of lip, gland, mechanical`)
	wantError(t, changedDesign(t, "stages = 1", ""), nil, "stages is from 1")
	wantError(t, changedDesign(t, "radial", "thrust"), nil, "need a radial")
	wantError(t, changedDesign(t, `"X"`, `" "`), nil, "a name of its own")
	wantError(t, changedDesign(t), pins{"stages_1": "3"}, "change "+designsFile)
}
