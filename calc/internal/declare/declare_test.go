package declare

import (
	"slices"
	"testing"
)

func TestJoinSpellsOutEveryName(t *testing.T) {
	c := Join(
		Part{Values: "h{,_total,_$run} {a,b}_{$run}", Labels: map[string]string{"zone_{$run}": "mixed", "liquid": "{$liquid}"}},
		Part{Labels: map[string]string{"zone_2": "limit"}, Lists: map[string][]string{"run": Numbers(2), "liquid": {"light crude"}}},
	)
	for what, lists := range map[string][2][]string{
		"values": {c.Values, {"a_1", "a_2", "b_1", "b_2", "h", "h_1", "h_2", "h_total", "liquid", "zone_1", "zone_2"}},
		"zone_1": {c.Labels["zone_1"], {"mixed"}},
		"zone_2": {c.Labels["zone_2"], {"limit", "mixed"}},
		"liquid": {c.Labels["liquid"], {"light crude"}},
	} {
		if !slices.Equal(lists[0], lists[1]) {
			t.Errorf("%s: got %q, want %q", what, lists[0], lists[1])
		}
	}
}
