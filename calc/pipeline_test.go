package calc

import (
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"hydronote/variants"
)

func TestPipelineVariant1(t *testing.T) {
	s := solved(t, selected(t, "pipeline/1")[0], nil)
	if h, q := s.Value("H_available").Number, s.Value("Q").Number; math.Abs(h-60.09) > 0.005 || math.Abs(q-0.0710) > 0.00005 {
		t.Errorf("H = %v, Q = %v; want 60.09 and 0.0710", h, q)
	}
}

// headNeeded is Bernoulli's equation for the twelve schemes, written out apart
// from the solver and its scheme file: the head that a flow q takes.
func headNeeded(v variants.Variant, nu, q float64) float64 {
	n := v.Numbers
	sin := func(degrees float64) float64 { return math.Sin(degrees * math.Pi / 180) }
	slope := n["h"] / sin(n["alpha2"])
	type stretch struct {
		bore, length float64
		bends        []float64
	}
	var first, second stretch
	d, big := n["d"], n["D"]
	switch v.Texts["scheme"] {
	case "А", "И":
		first, second = stretch{d, n["l1"] + n["h"] + n["l2"], []float64{90, 90}}, stretch{big, n["L1"] + n["h"] + n["L2"], []float64{90, 90}}
	case "Б", "Л":
		first, second = stretch{big, n["L1"] + n["h"] + n["L2"], []float64{90, 90}}, stretch{d, n["l1"] + n["h"] + n["l2"], []float64{90, 90}}
	case "В":
		first, second = stretch{d, n["l1"] + n["h"] + n["l2"], []float64{90, 90}}, stretch{big, n["L"], nil}
	case "Г":
		first, second = stretch{big, n["L1"] + n["h"] + n["L2"], []float64{90, 90}}, stretch{d, n["l"], nil}
	case "Д", "Ж":
		first, second = stretch{d, n["l1"] + n["h"] + n["l2"], []float64{90, n["alpha1"]}}, stretch{big, slope - n["l2"] + n["L"], []float64{n["alpha2"]}}
	case "Е", "З":
		first, second = stretch{big, n["L1"] + n["h"] + n["L2"], []float64{90, n["alpha1"]}}, stretch{d, slope - n["L2"] + n["l"], []float64{n["alpha2"]}}
	case "К":
		first, second = stretch{d, n["l1"] + n["h1"] + n["l2"], []float64{90, n["alpha"]}}, stretch{big, n["L1"] + n["h2"] + n["L2"], []float64{n["alpha"], 90}}
	case "М":
		first, second = stretch{big, n["L1"] + n["h1"] + n["L2"], []float64{90, n["alpha"]}}, stretch{d, n["l1"] + n["h2"] + n["l2"], []float64{n["alpha"], 90}}
	}
	dynamic := func(bore float64) float64 { return 16 * q * q / (math.Pi * math.Pi * math.Pow(bore, 4)) / 19.62 }
	valve := 9.5
	if slices.Contains([]string{"А", "В", "Д", "Ж", "И", "К"}, v.Texts["scheme"]) {
		valve = 4
	}
	head := 0.5*dynamic(first.bore) + valve*dynamic(d) + (1.2+1.1)*dynamic(n["d_nozzle"])
	if ratio := first.bore * first.bore / (second.bore * second.bore); ratio < 1 {
		head += (1 - ratio) * (1 - ratio) * dynamic(first.bore)
	} else {
		head += 0.5 * (1 - 1/ratio) * dynamic(second.bore)
	}
	for _, s := range []stretch{first, second} {
		re, relative := 4*q/(math.Pi*s.bore*nu), 0.00006/s.bore
		lambda := 0.11 * math.Pow(relative+68/re, 0.25)
		if re*relative < 10 {
			lambda = 0.3164 / math.Pow(re, 0.25)
		} else if re*relative > 500 {
			lambda = 0.11 * math.Pow(relative, 0.25)
		}
		head += lambda * s.length / s.bore * dynamic(s.bore)
		for _, phi := range s.bends {
			a, b := 1.0, 0.21*math.Pow(n["R"]/s.bore, -0.5)
			if phi <= 70 {
				a = 0.9 * sin(phi)
			} else if phi >= 100 {
				a = 0.7 + 0.35*phi/90
			}
			if n["R"] < s.bore {
				b = 0.21 * math.Pow(n["R"]/s.bore, -2.5)
			}
			head += a * b * dynamic(s.bore)
		}
	}
	return head
}

func TestEveryPipelineBalanceCloses(t *testing.T) {
	for _, v := range selected(t, "pipeline") {
		s := solved(t, v, nil)
		available := v.Numbers["H0"] + v.Numbers["p"]/(s.Value("rho").Number*9.81)
		if scheme := v.Texts["scheme"]; scheme == "В" || scheme == "Г" {
			available += v.Numbers["h"]
		}
		if needed := headNeeded(v, s.Value("nu").Number, s.Value("Q").Number); math.Abs(needed/available-1) > 0.001 {
			t.Errorf("%s: the flow takes %.4f m of %.4f", v.ID(), needed, available)
		}
		sections := s.Tables["sections"]
		last := sections.Len() - 1
		heights, errZ := sections.Find("z")
		heads, errH := sections.Find("H_piezo")
		if err := errors.Join(errZ, errH); err != nil {
			t.Fatal(err)
		}
		if z, piezo := heights.Numbers[last], heads.Numbers[last]; z != 0 || math.Abs(piezo) > 0.001*available {
			t.Errorf("%s: the outlet is at %v m with a piezometric head of %v m", v.ID(), z, piezo)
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
