package calc

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"hydronote/variants"
)

func selected(t testing.TB, selectors ...string) []variants.Variant {
	t.Helper()
	rows, err := variants.Builtin().Select(selectors...)
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func solved(t testing.TB, v variants.Variant, pins Pins) *Solution {
	t.Helper()
	s, err := Solve(v, pins)
	if err != nil {
		t.Fatalf("%s: %v", v.ID(), err)
	}
	return s
}

func TestAPinChangesWhatFollowsAndNothingBefore(t *testing.T) {
	v := selected(t, "pipeline/1")[0]
	plain, pinned := solved(t, v, nil), solved(t, v, Pins{"lambda_d": "0.03"})
	at := slices.Index(plain.Values, plain.Value("lambda_d"))
	for _, before := range plain.Values[:at] {
		if got := pinned.Value(before.Key); got.Number != before.Number || got.Pinned {
			t.Errorf("%s changed from %v to %v", before.Key, before.Number, got.Number)
		}
	}
	// By hand: ξ_d = (0.03·190 + 5.3595)·0.4096 = 4.530, and Q = 0.0050265·√(1178.94/(1.1 + 4.530 + 0.1113)).
	if q := pinned.Value("Q").Number; math.Abs(q-0.07203) > 2e-5 {
		t.Errorf("Q = %v, want 0.07203", q)
	}
}

func TestBadPinsNameThemselves(t *testing.T) {
	v := selected(t, "pipeline/1")[0]
	for pin, want := range map[string]string{
		"d=0":           "cannot set d=0: 0 m is impossible",
		"zeta_valve=-1": "cannot be negative",
		"roughness=5kg": `"kg" is no unit for this quantity: use cm, km, m, mm`,
		"Q=much":        `"much" is not a number`,
		"liquid=водка":  "nearest: вода",
		"zone_d=rough":  "follows from the numbers",
		"t=120":         "with t=120",
		"g=0":           "with g=0: step H_available = H0 + p/(rho*g): division by zero",
	} {
		key, value, _ := strings.Cut(pin, "=")
		if _, err := Solve(v, Pins{key: value}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", pin, err, want)
		}
	}
}

func TestPinsThatAreUnusedOrOutOfRangeAreReported(t *testing.T) {
	s := solved(t, selected(t, "pipeline/1")[0], Pins{"alpha1": "100", "roughness": "1mm"})
	var keys []string
	for _, w := range s.Warnings {
		keys = append(keys, w.Key)
	}
	if !slices.Equal(keys, []string{"pin_disallowed", "pin_unused"}) || !s.Value("roughness").Disallowed {
		t.Errorf("warnings: %v", s.Warnings)
	}
}

// Whatever a user pins, the program answers with a solution or an error.
func TestNoPinCrashesASolver(t *testing.T) {
	seen := map[string]bool{}
	for _, v := range selected(t) {
		group := v.Table.ID
		if testing.Short() {
			group = v.Table.Course
		}
		if seen[group] {
			continue
		}
		seen[group] = true
		t.Run(v.ID(), func(t *testing.T) {
			t.Parallel()
			reference := solved(t, v, nil)
			for i, value := range reference.Values {
				if testing.Short() && i%4 > 0 || value.Text != "" || value.Kind == Result && !slices.Contains(reference.Controls, value) {
					continue
				}
				for _, factor := range []float64{0, -1, 1e-4, 1e4} {
					pins := Pins{value.Key: strconv.FormatFloat(factor*value.Number, 'g', -1, 64)}
					if s, err := Solve(v, pins); err == nil && len(s.Controls) == 0 && len(reference.Controls) > 0 {
						t.Errorf("%v gives no control values", pins)
					}
				}
			}
		})
	}
}

func BenchmarkSolve(b *testing.B) {
	tables, _ := variants.Builtin().Tables()
	for i, table := range tables {
		if i > 0 && tables[i-1].Course == table.Course {
			continue
		}
		rows := selected(b, table.Course)
		b.Run(table.Course, func(b *testing.B) {
			b.ReportAllocs()
			for n := 0; b.Loop(); n++ {
				solved(b, rows[n%len(rows)], nil)
			}
		})
	}
}
