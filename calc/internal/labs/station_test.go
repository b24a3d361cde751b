package labs

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

// The figures are from a separate calculation in the manual's own units.
func TestEveryStationVariant(t *testing.T) {
	want := []struct{ flow, head, before, throttle, bypass float64 }{
		{11147.6, 371.67, 13548.6, 13710.0, 12978.3},
		{5992.0, 288.36, 5591.1, 6852.6, 4981.3},
		{9437.4, 252.43, 7544.4, 8481.0, 6742.7},
		{7547.3, 371.70, 8499.5, 9386.8, 7549.8},
		{1860.6, 699.49, 3773.8, 3982.1, 3380.7},
		{2052.8, 422.83, 2468.8, 2833.4, 2115.5},
		{3920.5, 641.08, 8344.0, 8599.6, 7412.1},
		{8823.4, 443.90, 12719.9, 13846.7, 10822.5},
		{13828.8, 361.64, 15444.8, 18762.9, 12517.1},
		{6581.2, 637.55, 12695.9, 12882.8, 10961.2},
	}
	rows := datatest.Select(t, variants.Builtin(), "labs/3")
	if len(rows) != len(want) {
		t.Fatalf("the table has %d rows", len(rows))
	}
	for _, v := range rows {
		s, w := solve(t, v, nil), want[v.Number]
		near(t, s, "Q_operating", w.flow/3600, 0.06/3600)
		near(t, s, "H_operating", w.head, 0.006)
		near(t, s, "N_before", 1000*w.before, 60)
		near(t, s, "N_throttle", 1000*w.throttle, 60)
		near(t, s, "N_bypass", 1000*w.bypass, 60)
		// Only variant 0 stays within 1.3 of the nominal flow.
		if far := warnings(s) == "far_flow"; far != (v.Number > 0) || s.Value("cheaper").Text != "bypass" {
			t.Errorf("%s: warnings %q, and %s is cheaper", v.ID(), warnings(s), s.Value("cheaper").Text)
		}
	}
}

func TestPointsLieOnTheirCurves(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	wins := map[string]int{}
	for range sampled(300) {
		k, cut := float64(1+random.IntN(5)), 0.02+0.6*random.Float64()
		nu, length, bore := 2e-6+4e-5*random.Float64(), 5e3+3e5*random.Float64(), 0.2+random.Float64()
		s := solveID(t, "labs/3/4", pins{"K": pin(k), "Y": pin(cut), "nu": pin(nu), "L": pin(length), "D": pin(bore)})
		get := func(key string) float64 { return s.Value(key).Number }
		station := func(flow float64) float64 { return k * (331 - 0.451e-4*3600*3600*flow*flow) }
		// Darcy and Blasius, which the manual's rounded β exceeds by 0.4 %.
		line := func(flow float64) float64 {
			v := flow / (math.Pi * bore * bore / 4)
			return 0.3164 / math.Pow(v*bore/nu, 0.25) * length / bore * v * v / (2 * 9.81)
		}
		flow := get("Q_operating")
		near(t, s, "H_operating", station(flow), 1e-6)
		near(t, s, "H_operating", line(flow), 0.005*line(flow))
		near(t, s, "H_throttle", station(flow*(1-cut)), 1e-6)
		near(t, s, "H_bypass", station(get("Q_bypass")), 1e-6)
		near(t, s, "H_bypass", get("H_operating")*math.Pow(1-cut, 1.75), 1e-6)

		// Power peaks at 1/√3 of the flow at which the head runs out.
		peak, cheaper := math.Sqrt(331/0.451e-4/3)/3600, s.Value("cheaper").Text
		if get("Q_reduced") > peak && cheaper != "bypass" || get("Q_bypass") < peak && cheaper != "throttle" {
			t.Errorf("with %v, %s is cheaper", s.Pins, cheaper)
		}
		wins[cheaper]++

		heads := s.Tables["heads"]
		if n := heads.Len(); n < 6 || n > 11 || slices.Max(heads.Column("Q").Numbers) < flow || slices.Min(heads.Column("H").Numbers) < -1e-6 {
			t.Errorf("with %v, the table of heads does not span the working point: %v", s.Pins, heads)
		}
	}
	if wins["bypass"] == 0 || wins["throttle"] == 0 {
		t.Errorf("one method always wins: %v", wins)
	}
}

func TestRegulatedCurvesPassThroughTheirPoints(t *testing.T) {
	s := solveID(t, "labs/3/4", nil)
	at := func(x, y, flowKey string) float64 {
		xs, ys, flow := s.Tables["curves"].Column(x).Numbers, s.Tables["curves"].Column(y).Numbers, s.Value(flowKey).Number
		i, _ := slices.BinarySearch(xs, flow)
		return ys[i-1] + (ys[i]-ys[i-1])*(flow-xs[i-1])/(xs[i]-xs[i-1])
	}
	near(t, s, "H_throttle", at("Q", "h_throttled", "Q_reduced"), 0.5)
	near(t, s, "H_bypass", at("Q_bypassed", "h", "Q_bypass"), 0.5)
}

func TestAMisreadFlowIsCarriedForward(t *testing.T) {
	s := solveID(t, "labs/3/4", pins{"Q_operating": "1700m3/h"})
	head := 4 * (331 - 0.451e-4*1513*1513)
	near(t, s, "N_throttle", 830*9.81*1513/3600*head/0.78, 1e-3)
	if !failed(s, "balance") {
		t.Error("a point off the crossing passes")
	}
	if s := solveID(t, "labs/3/4", pins{"Q_reduced": "1900m3/h"}); !failed(s, "regulation") {
		t.Error("a reduced flow above the working one passes")
	}
}

func TestLaminarLineIsRemarkedOnUntilItsLawIsSet(t *testing.T) {
	if s := solveID(t, "labs/3/4", pins{"nu": "1000cSt"}); warnings(s) != "laminar far_flow" {
		t.Errorf("the warnings are %q", warnings(s))
	}
	s := solveID(t, "labs/3/4", pins{"nu": "1000cSt", "beta": "4.15", "m": "1"})
	poiseuille := 128 * 1e-3 * 60e3 * s.Value("Q_operating").Number / (math.Pi * 9.81 * math.Pow(0.51, 4))
	near(t, s, "H_operating", poiseuille, 0.001*poiseuille)
	if warnings(s) != "" {
		t.Errorf("the warnings are %q", warnings(s))
	}
}

func TestPumpWithNoCurveNeedsOne(t *testing.T) {
	v := datatest.Select(t, variants.Builtin(), "labs/3/4")[0]
	wantError(t, v, pins{"pump": "НМ 1800-240"}, "give its a_m and b_h2_m5")
	s := solve(t, v, pins{"pump": "НМ 1800-240", "a": "331", "b": "0.451e-4 h2/m5"})
	near(t, s, "N_before", 3773.8e3, 60)
}
