package pumpunit

import (
	"maps"
	"math"
	"slices"
	"testing"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

type pins = map[string]string

// solved is a solution that a test reads.
type solved struct {
	*sheet.Solution
	t testing.TB
}

func solve(t testing.TB, v variants.Variant, p pins) solved {
	t.Helper()
	solution, err := sheet.Run(v, p, Solve)
	if err != nil {
		t.Fatalf("%s: %v", v.ID(), err)
	}
	return solved{solution, t}
}

func solveID(t testing.TB, id string, p pins) solved {
	t.Helper()
	return solve(t, datatest.Select(t, variants.Builtin(), id)[0], p)
}

func forEveryVariant(t *testing.T, check func(s solved)) {
	all := datatest.Select(t, variants.Builtin(), "pump-unit")
	if len(all) != 210 {
		t.Fatalf("there are %d variants, not 210", len(all))
	}
	for i, v := range all {
		if i%19 == 7 || !testing.Short() {
			check(solve(t, v, nil))
		}
	}
}

// example is the manual's section 4.3.
func example(t testing.TB, p pins) solved {
	v := datatest.Select(t, variants.Builtin(), "pump-unit/2/1")[0]
	v.Numbers = maps.Clone(v.Numbers)
	maps.Copy(v.Numbers, map[string]float64{"h_suc": 4.5, "h_dis": 16, "l": 40, "l1": 500, "Q": 20.0 / 3600, "t": 10})
	return solve(t, v, p)
}

func (s solved) value(key string) *sheet.Value {
	s.t.Helper()
	v := s.Value(key)
	if v == nil {
		s.t.Fatalf("%s has no %s", s.Variant.ID(), key)
	}
	return v
}

func (s solved) get(key string) float64 { s.t.Helper(); return s.value(key).Number }

// keepingItsPumps adds the solution's set to the pins.
func (s solved) keepingItsPumps(p pins) pins {
	p["pump"], p["pumps_series"], p["pumps_parallel"] = s.value("pump").Text, number(s.get("pumps_series")), number(s.get("pumps_parallel"))
	return p
}

// orZero is for a pressure that not every scheme has.
func (s solved) orZero(key string) float64 {
	if v := s.Value(key); v != nil {
		return v.Number
	}
	return 0
}

func (s solved) column(table, key string) []float64 { return s.Tables[table].Column(key).Numbers }

func (s solved) near(what string, got, want, tolerance float64) {
	s.t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		s.t.Errorf("%s: %s is %.7g, want %.7g ± %.2g", s.Variant.ID(), what, got, want, tolerance)
	}
}

// is checks a value to within that share of it.
func (s solved) is(key string, want, share float64) {
	s.t.Helper()
	s.near(key, s.get(key), want, share*math.Abs(want))
}

func (s solved) passes(check string) bool {
	s.t.Helper()
	i := slices.IndexFunc(s.Checks, func(c sheet.Check) bool { return c.Key == check })
	if i < 0 {
		s.t.Fatalf("%s has no check %s", s.Variant.ID(), check)
	}
	return s.Checks[i].OK
}

func (s solved) warns(key string) bool {
	return slices.ContainsFunc(s.Warnings, func(r sheet.Remark) bool { return r.Key == key })
}

// read reads a plotted curve at a flow, as a student would with a ruler.
func (s solved) read(table string, flow float64) float64 {
	flows, heads := s.column(table, "Q"), slices.Clone(s.column(table, "H"))
	if slices.Contains([]string{"curve_set", "curve_single", "curve_similar"}, table) {
		for i, beyond := range s.column(table, "H_extended") {
			if !math.IsNaN(beyond) {
				heads[i] = beyond
			}
		}
	}
	i, _ := slices.BinarySearch(flows, flow)
	if i == 0 || i == len(flows) {
		return math.NaN()
	}
	return heads[i-1] + (heads[i]-heads[i-1])*(flow-flows[i-1])/(flows[i]-flows[i-1])
}

// darcy is the manual's friction factor, written apart from the solver's.
func darcy(re, d float64) float64 {
	const roughness = 0.014e-3
	switch {
	case re < 2320:
		return 64 / re
	case re < 10*d/roughness:
		return 0.3164 / math.Pow(re, 0.25)
	case re <= 500*d/roughness:
		return 0.11 * math.Pow(roughness/d+68/re, 0.25)
	}
	return 0.11 * math.Pow(roughness/d, 0.25)
}

func (s solved) loss(line string, bore, flow float64) float64 {
	v := flow / (math.Pi * bore * bore / 4)
	return (darcy(v*bore/s.get("nu"), bore)*s.get("l_"+line)/bore + s.get("zeta_sum_"+line)) * v * v / (2 * 9.81)
}

// needs returns the head that the pipework needs at a flow.
func (s solved) needs(flow float64) float64 {
	head := s.get("H_static")
	for _, line := range []string{"suction", "delivery", "main"} {
		if s.Value("l_"+line) != nil {
			head += s.loss(line, s.get("d_"+line), flow)
		}
	}
	return head
}
