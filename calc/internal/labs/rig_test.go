package labs

import (
	"math"
	"math/rand/v2"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

// The figures are from a separate calculation in the manual's own units.
func TestEveryRigVariant(t *testing.T) {
	want := []struct {
		head, suction, kW, eta, ns float64
		class, warnings            string
	}{
		{197.82, -70.59, 4663.9, 0.8480, 330.8, "fast", ""},
		{248.12, -19.86, 1861.4, 0.8864, 185.4, "normal", ""},
		{237.69, -31.04, 4517.5, 0.8199, 276.8, "fast", "head_unlike"},
		{206.03, -29.65, 2324.6, 0.8156, 233.9, "fast", ""},
		{305.35, -17.58, 1245.1, 0.7782, 127.0, "normal", "head_unlike"},
		{278.03, -19.24, 589.5, 0.7277, 99.7, "slow", ""},
		{241.17, -14.69, 1119.0, 0.8351, 154.5, "normal", ""},
		{241.97, -54.84, 3473.5, 0.8872, 276.8, "fast", ""},
		{210.79, -80.67, 5419.4, 0.8602, 330.8, "fast", ""},
		{230.22, -22.21, 2226.0, 0.7584, 233.9, "fast", ""},
	}
	rows := datatest.Select(t, variants.Builtin(), "labs/2")
	if len(rows) != len(want) {
		t.Fatalf("the table has %d rows", len(rows))
	}
	for _, v := range rows {
		s, w := solve(t, v, nil), want[v.Number]
		near(t, s, "H", w.head, 0.006)
		near(t, s, "H_suction_allowed", w.suction, 0.006)
		near(t, s, "H_boost", -w.suction, 0.006)
		near(t, s, "N_useful", 1000*w.kW, 60)
		near(t, s, "eta", w.eta, 6e-5)
		near(t, s, "ns", w.ns, 0.06)
		near(t, s, "ns_eye", w.ns/math.Sqrt2, 0.06)
		if class := s.Value("class").Text; class != w.class || warnings(s) != w.warnings {
			t.Errorf("%s is %s with warnings %q, want %s and %q", v.ID(), class, warnings(s), w.class, w.warnings)
		}
	}
}

func TestUsefulPowerIsFlowTimesPressureRise(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 4))
	for range sampled(200) {
		p1, rise, flow := 1e5+1e6*random.Float64(), 5e5+3e6*random.Float64(), 0.05+3*random.Float64()
		rho, z1, z2 := 700+300*random.Float64(), 3*random.Float64(), 3*random.Float64()
		s := solveID(t, "labs/2/1", pins{
			"p1": pin(p1), "p2": pin(p1 + rise), "Q": pin(flow), "rho": pin(rho), "z1": pin(z1), "z2": pin(z2),
		})
		near(t, s, "N_useful", flow*(rise+rho*9.81*(z2-z1)), 1e-3)
	}
}

func TestCavitationRemedyIsJustEnough(t *testing.T) {
	s := solveID(t, "labs/2/4", pins{"p1": "1.5kgf/cm2"})
	if !failed(s, "cavitation") {
		t.Fatal("1.5 kgf/cm² passes")
	}
	// 400·133.322 + 860·9.81·18 − 860·5.0237²/2
	near(t, s, "p1_required", 194335, 2)
	if failed(solveID(t, "labs/2/4", pins{"p1": "194340"}), "cavitation") {
		t.Error("the remedy does not pass")
	}
}

func TestImpossibleReadingsAreReported(t *testing.T) {
	if s := solveID(t, "labs/2/0", pins{"W": "4000kW"}); !failed(s, "efficiency") || warnings(s) != "efficiency" {
		t.Errorf("4664 kW out of 4000 gives the warnings %q", warnings(s))
	}
	if s := solveID(t, "labs/2/5", pins{"Q": "3000m3/h", "W": "3MW"}); warnings(s) != "past_curve" {
		t.Errorf("a flow past the curve gives the warnings %q", warnings(s))
	}
	v := datatest.Select(t, variants.Builtin(), "labs/2/4")[0]
	wantError(t, v, pins{"p2": "1kgf/cm2"}, "p2 must be above p1")
	wantError(t, v, pins{"pump": "НМ 1-1"}, "НМ 1800-240")
}

func TestUsersSectionalPumpIsClassifiedByOneStage(t *testing.T) {
	data := withFile(t, catalogueFile, `pump = [{ name = "НМ 500-300", Q_m3h = 500, H_m = 300, eyes = 1, stages = 3 }]`)
	s := solve(t, datatest.Select(t, data, "labs/2/4")[0], pins{"pump": "HM500-300"})
	near(t, s, "ns", 3.65*3000*math.Sqrt(500.0/3600)/math.Pow(300, 0.75), 1e-9)
	near(t, s, "ns_eye", 3.65*3000*math.Sqrt(500.0/3600)/math.Pow(100, 0.75), 1e-9)
}

func TestTheOtherReadings(t *testing.T) {
	near(t, solveID(t, "labs/2/4", pins{"reading_specific_speed": "eye"}), "ns", 89.8, 0.06)
	// An atmosphere is 12.01 m of this oil.
	absolute := solveID(t, "labs/2/4", nil).Value("npsh_available").Number
	near(t, solveID(t, "labs/2/4", pins{"reading_inlet_pressure": "gauge"}), "npsh_available", absolute+12.01, 0.005)
}

// Variant 4 has 5.42 m over the vapour pressure, and loses 5 m on the way.
func TestOnlyASmallBoostIsLeftToTheTanksLevel(t *testing.T) {
	for npsh, want := range map[string]string{"0.2": "lift", "4": "level", "18": "booster"} {
		if got := solveID(t, "labs/2/4", pins{"npsh": npsh}).Value("supply").Text; got != want {
			t.Errorf("with an NPSH of %s m the supply is %s, want %s", npsh, got, want)
		}
	}
}
