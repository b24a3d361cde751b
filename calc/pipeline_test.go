package calc

import (
	"io/fs"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

func TestPipelineVariant1(t *testing.T) {
	for way, want := range map[string]float64{"pipe": 0.07923, "outlet": 0.07096} {
		s := solved(t, selected(t, "pipeline/1")[0], Pins{"reading_nozzle_velocity": way})
		if h, q := s.Value("H_available").Number, s.Value("Q").Number; math.Abs(h-60.09) > 0.005 || math.Abs(q-want) > 0.000005 {
			t.Errorf("%s: H = %v, Q = %v; want 60.09 and %v", way, h, q, want)
		}
	}
}

// leg is a straight run, and the angle of the bend at its end.
type leg struct{ bore, length, rise, bend float64 }

// legsOf writes out the twelve schemes apart from the solver and its scheme file.
func legsOf(v variants.Variant) []leg {
	n, scheme := v.Numbers, v.Texts["scheme"]
	sin := func(degrees float64) float64 { return math.Sin(degrees * math.Pi / 180) }
	a, a1, a2, b, b0, b1, b2 := n["d"], n["l1"], n["l2"], n["D"], n["L"], n["L1"], n["L2"]
	if strings.ContainsAny(scheme, "БГЕЗЛМ") {
		a, a1, a2, b, b0, b1, b2 = n["D"], n["L1"], n["L2"], n["d"], n["l"], n["l1"], n["l2"]
	}
	h, up := n["h"], 1.0
	if strings.ContainsAny(scheme, "ВГЖЗИЛ") {
		up = -1
	}
	switch slope := sin(n["alpha2"]); scheme {
	case "В", "Г":
		return []leg{{a, a1, 0, 90}, {a, h, -h, 90}, {a, a2, 0, 0}, {b, b0, 0, 0}}
	case "Д", "Ж", "Е", "З":
		return []leg{{a, a1, 0, 90}, {a, h, up * h, n["alpha1"]}, {a, a2, -up * a2 * slope, 0}, {b, h/slope - a2, -up * (h - a2*slope), n["alpha2"]}, {b, b0, 0, 0}}
	case "К", "М":
		slope = sin(n["alpha"] - 90)
		return []leg{{a, a1, 0, 90}, {a, n["h1"], n["h1"], n["alpha"]}, {a, a2, -a2 * slope, 0}, {b, b1, -b1 * slope, n["alpha"]}, {b, n["h2"], n["h2"], 90}, {b, b2, 0, 0}}
	}
	return []leg{{a, a1, 0, 90}, {a, h, up * h, 90}, {a, a2, 0, 0}, {b, b1, 0, 90}, {b, h, -up * h, 90}, {b, b2, 0, 0}}
}

// walkUpstream is Bernoulli's equation from the jet back to the tank. It returns the head
// that the flow q takes, the least pressure head before the nozzle, and the entry's height.
func walkUpstream(v variants.Variant, ways Pins, nu, q float64) (head, least, z float64) {
	n, legs := v.Numbers, legsOf(v)
	dynamic := func(bore float64) float64 { return 16 * q * q / (math.Pi * math.Pi * math.Pow(bore, 4)) / 19.62 }
	alpha, valve, nozzleBore := 1.1, 9.5, legs[len(legs)-1].bore
	if ways["reading_coriolis"] == "unity" {
		alpha = 1
	}
	if ways["reading_nozzle_velocity"] == "outlet" {
		nozzleBore = n["d_nozzle"]
	}
	if strings.ContainsAny(v.Texts["scheme"], "АВДЖИК") {
		valve = 4
	}
	withValve := -1
	for i, l := range legs {
		inPipeD := (i < 3) != strings.ContainsAny(v.Texts["scheme"], "БГЕЗЛМ")
		if inPipeD && l.rise == 0 && (withValve < 0 || l.length > legs[withValve].length) {
			withValve = i
		}
	}
	head, least = alpha*dynamic(n["d_nozzle"])+1.2*dynamic(nozzleBore), math.Inf(1)
	for i, l := range slices.Backward(legs) {
		if i == 2 {
			if ratio := l.bore * l.bore / (legs[3].bore * legs[3].bore); ratio < 1 {
				head += (1 - ratio) * (1 - ratio) * dynamic(l.bore)
			} else {
				head += 0.5 * (1 - 1/ratio) * dynamic(legs[3].bore)
			}
		}
		head += bendZeta(l.bend, n["R"]/l.bore) * dynamic(l.bore)
		least = min(least, head-alpha*dynamic(l.bore)-z)
		re, relative := 4*q/(math.Pi*l.bore*nu), 0.00006/l.bore
		lambda := 0.11 * math.Pow(relative+68/re, 0.25)
		switch {
		case re*relative < 10:
			lambda = 0.3164 / math.Pow(re, 0.25)
		case re*relative > 500 && ways["reading_shifrinson"] == "printed":
			lambda = 0.11 * 0.00006 / math.Pow(l.bore, 0.25)
		case re*relative > 500:
			lambda = 0.11 * math.Pow(relative, 0.25)
		}
		if head, z = head+lambda*l.length/l.bore*dynamic(l.bore), z-l.rise; i == withValve {
			head += valve * dynamic(l.bore)
		}
		least = min(least, head-alpha*dynamic(l.bore)-z)
	}
	return head + 0.5*dynamic(legs[0].bore), least, z
}

func bendZeta(phi, relativeRadius float64) float64 {
	a, b := 1.0, 0.21*math.Pow(relativeRadius, -0.5)
	if phi <= 70 {
		a = 0.9 * math.Sin(phi*math.Pi/180)
	} else if phi >= 100 {
		a = 0.7 + 0.35*phi/90
	}
	if relativeRadius < 1 {
		b = 0.21 * math.Pow(relativeRadius, -2.5)
	}
	return a * b
}

func TestEveryPipelineAgreesWithASeparateCalculation(t *testing.T) {
	readings := []Pins{nil, {"reading_nozzle_velocity": "outlet"}, {"reading_coriolis": "unity"}, {"reading_shifrinson": "printed"}}
	if testing.Short() {
		readings = readings[:1]
	}
	for _, v := range selected(t, "pipeline") {
		for _, ways := range readings {
			s := solved(t, v, ways)
			weight := s.Value("rho").Number * 9.81
			available := v.Numbers["H0"] + v.Numbers["p"]/weight
			if scheme := v.Texts["scheme"]; scheme == "В" || scheme == "Г" {
				available += v.Numbers["h"]
			}
			needed, least, entry := walkUpstream(v, ways, s.Value("nu").Number, s.Value("Q").Number)
			if math.Abs(needed/available-1) > 0.001 {
				t.Errorf("%s %v: the flow takes %.4f m of %.4f", v.ID(), ways, needed, available)
			}
			if got, want := s.Value("p_lowest").Number, 101325+weight*least; math.Abs(got/want-1) > 0.001 {
				t.Errorf("%s %v: the lowest pressure is %.0f Pa, want %.0f", v.ID(), ways, got, want)
			}
			first, last := s.Route.Sections[1], s.Route.Sections[len(s.Route.Sections)-1]
			if math.Abs(first.Z-entry) > 1e-9 || last.Z != 0 || math.Abs(last.Piezometric) > 0.001*available {
				t.Errorf("%s %v: the entry is at %v m, not %v, or the outlet is %+v", v.ID(), ways, first.Z, entry, last)
			}
		}
	}
}

func TestPipelineSlopeThatDoesNotClose(t *testing.T) {
	// Row 120 climbs 4 m, falls 8.5 m at 45° and climbs 4 m again.
	for way, want := range map[string][2]float64{"given": {8.5/math.Sqrt2 - 8, 8.5 / math.Sqrt2}, "closed": {0, math.Sqrt(8.5*8.5 - 8*8)}} {
		sections := solved(t, selected(t, "pipeline/120")[0], Pins{"reading_slope": way}).Route.Sections
		last := sections[len(sections)-1]
		if math.Abs(sections[1].Z-want[0]) > 1e-9 || math.Abs(last.X-20-want[1]) > 1e-9 || last.Z != 0 {
			t.Errorf("%s: the entry is at z = %v and the outlet at (%v, %v); want %v and (%v, 0)", way, sections[1].Z, last.X, last.Z, want[0], 20+want[1])
		}
	}
	if _, err := Solve(selected(t, "pipeline/84")[0], Pins{"H0": "1"}); err == nil || !strings.Contains(err.Error(), "over the liquid") {
		t.Errorf("an entry 1.5 m up, under 1 m of liquid, gives %v", err)
	}
}

func TestPipelineSchemeFileMayNameTheNozzlesVelocity(t *testing.T) {
	const name = "schemes/pipeline.toml"
	builtin, err := fs.ReadFile(variants.Files(), name)
	if err != nil {
		t.Fatal(err)
	}
	for way, want := range map[string]float64{"pipe": 0.07923, "outlet": 0.07096} {
		text := strings.Replace(string(builtin), "valve_pipe =", "nozzle_velocity = '"+way+"'\nvalve_pipe =", 1)
		v := datatest.Select(t, datatest.With(t, name, text), "pipeline/1")[0]
		if q := solved(t, v, nil).Value("Q").Number; math.Abs(q-want) > 0.000005 {
			t.Errorf("%s: Q = %v, want %v", way, q, want)
		}
	}
}

func TestPipelineWarnsOfTheManualsOddRows(t *testing.T) {
	want := map[string][]int{
		"cells_assumed": {5, 16, 29, 41}, "nozzle_narrow": {13}, "equal_bores": {63}, "reversed_bores": {84, 86, 116},
		"slope_open": {10, 72, 84, 120}, "row_repeats": {58},
	}
	got := map[string][]int{}
	for _, v := range selected(t, "pipeline") {
		for _, w := range solved(t, v, nil).Warnings {
			got[w.Key] = append(got[w.Key], v.Number)
		}
	}
	if !maps.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPipelineFlowFollowsItsInputs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	rows := selected(t, "pipeline")
	for range 200 {
		v := rows[random.IntN(len(rows))]
		key := []string{"p", "H0", "d_nozzle"}[random.IntN(3)]
		raised := v
		raised.Numbers = maps.Clone(v.Numbers)
		raised.Numbers[key] *= 1.2 + random.Float64()
		if before, after := solved(t, v, nil).Value("Q").Number, solved(t, raised, nil).Value("Q").Number; after <= before {
			t.Errorf("%s: raising %s takes Q from %v to %v", v.ID(), key, before, after)
		}
	}
}

func TestPipelineLaminarFlowIsPoiseuilles(t *testing.T) {
	// So thick a liquid loses nearly all its head to friction: Q = πgH/(128ν Σ l/d⁴).
	s := solved(t, selected(t, "pipeline/1")[0], Pins{"nu": "1"})
	want := math.Pi * 9.81 * 60.0887 / (128 * (19/1e-4 + 34/16e-4))
	if q := s.Value("Q").Number; math.Abs(q/want-1) > 0.002 || s.Value("alpha_outlet").Number != 2 {
		t.Errorf("Q = %v, want %v; α = %v", q, want, s.Value("alpha_outlet").Number)
	}
	printed := solved(t, selected(t, "pipeline/1")[0], Pins{"nu": "1", "reading_laminar_coriolis": "printed"})
	if outlet, pipe := printed.Value("alpha_outlet").Number, printed.Value("alpha_flow_d").Number; outlet != 1 || pipe != 1 {
		t.Errorf("as printed, α is %v in the jet and %v in the pipe", outlet, pipe)
	}
}

func TestLiquidsBetweenAndBeyondTheirTables(t *testing.T) {
	for _, c := range []struct {
		id, key string
		want    float64
	}{
		{"pipeline/17", "rho", (999.73 + 998.23) / 2},
		{"pipeline/46", "nu", (0.0114 + 0.0109) / 2 * 1e-4},
		{"pipeline/15", "rho", 745 / (1 - 0.0007*5)},
		{"pipeline/14", "nu", 0.025e-4 * math.Pow(0.025/0.018, 0.25)},
		{"pipeline/72", "p_vapour", 16300 / math.Sqrt(33.2/16.3)},
	} {
		if got := solved(t, selected(t, c.id)[0], nil).Value(c.key).Number; math.Abs(got/c.want-1) > 1e-9 {
			t.Errorf("%s: %s = %v, want %v", c.id, c.key, got, c.want)
		}
	}
}
