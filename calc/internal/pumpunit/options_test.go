package pumpunit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

func number(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func TestOptionsNarrowTheQuestions(t *testing.T) {
	for _, c := range []struct {
		id             string
		pins           pins
		want           string
		control, lacks string
	}{
		{"6/1", nil, "1, 2, 3, 4, 5, 6, 8, 9, 11", "t_gravity", "V_pressurise"},
		{"6/1", pins{"questions": "1,3-5"}, "1, 3, 4, 5", "H_suction_allowed", "t_gravity"},
		{"6/1", pins{"questions": "9"}, "9", "F_x", "pump"},
		{"6/1", pins{"questions": "7 – 8; 6"}, "6, 8", "wall_required", "F_x"},
		{"6/1", pins{"specialisation": "PSn"}, "1, 3, 4, 6, 9, 11", "n_regulated", "H_suction_allowed"},
		{"7/1", pins{"specialisation": "2"}, "1, 2, 3, 4, 5, 8", "wall_required", "t_gravity"},
		{"1/1", pins{"specialisation": "псс", "questions": "5-11"}, "5, 9", "F_z", "v_suction"},
		{"8/1", pins{"specialisation": "ПСн"}, "1, 4, 8, 10, 11", "V_pressurise", "k_Q"},
	} {
		s := solveID(t, "pump-unit/"+c.id, c.pins)
		controls := func(key string) bool { return slices.Contains(s.Controls, s.Value(key)) }
		if got := s.value("questions").Text; got != c.want || !controls(c.control) || controls(c.lacks) {
			t.Errorf("%s with %v answers %s; want %s, with the control %s and without %s", c.id, c.pins, got, c.want, c.control, c.lacks)
		}
	}
}

func TestNarrowingChangesNoNumber(t *testing.T) {
	ids := []string{"7/21", "2/3", "8/4", "10/16"}
	if testing.Short() {
		ids = ids[:1]
	}
	for _, id := range ids {
		whole := solveID(t, "pump-unit/"+id, nil)
		for q := range strings.SplitSeq(whole.value("questions").Text, ", ") {
			for _, v := range solve(t, whole.Variant, pins{"questions": q}).Values {
				whole.is(v.Key, v.Number, 1e-12)
			}
		}
	}
}

func TestBadPinsSayWhatToChange(t *testing.T) {
	v := datatest.Select(t, variants.Builtin(), "pump-unit/1/1")[0]
	for pin, want := range map[[2]string]string{
		{"questions", "0"}:        "from 1 to 11",
		{"questions", "5-3"}:      "such as 1,3-5",
		{"questions", "6,10"}:     "1, 2, 3, 4, 5, 8, 9, 11",
		{"questions", ""}:         "none of them",
		{"specialisation", "3"}:   "ПСн",
		{"tank", "Е"}:             "А, Б, В, Г, Д",
		{"pump", "К20/31"}:        "К20/30",
		{"pumps_series", "1.5"}:   "whole number",
		{"pumps_parallel", "0"}:   "from 1 to",
		{"d_suction", "0"}:        "from 0.001",
		{"k_eta", "62"}:           "from 0.01 to 1",
		{"n_pump", "1450"}:        "pumps.toml",
		{"H_static", "-100"}:      "without a pump",
		{"roughness", "0.014"}:    "from 0 to 0.01",
		{"pumps_series", "10000"}: "from 1 to",
	} {
		_, err := sheet.Run(v, pins{pin[0]: pin[1]}, Solve)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s=%s gives %v, want %q", pin[0], pin[1], err, want)
		}
	}
}

func TestPinnedPipes(t *testing.T) {
	for bore, allowed := range map[string]bool{"69mm": true, "60mm": true, "61.7mm": false, "100mm": false} {
		s := example(t, pins{"d_delivery": bore})
		s.is("H_required", s.needs(s.get("Q")), 1e-9)
		s.near("the bore", s.get("D_outer_delivery")-2*s.get("wall_delivery"), s.get("d_delivery"), 1e-12)
		if s.value("d_delivery").Disallowed == allowed || s.passes("velocity_delivery") != (bore != "100mm") {
			t.Errorf("a bore of %s: disallowed is %t, and the checks are %v", bore, !allowed, s.Checks)
		}
	}
	rough := example(t, pins{"roughness": "0.2mm"})
	rough.is("lambda_delivery", 0.11*math.Pow(0.2/61+68/rough.get("Re_delivery"), 0.25), 1e-9)
}

func TestPinnedPumpChoosesTheRestToFit(t *testing.T) {
	for _, c := range []struct {
		pins       pins
		want       string
		enough     bool
		disallowed string
	}{
		{pins{"pump": "k20/30"}, "К20/30 2×1", true, ""},
		{pins{"pumps_series": "2"}, "К20/30 2×1", true, ""},
		{pins{"pump": "X8/60"}, "Х8/60 1×3", true, ""},
		{pins{"pump": "К20/18", "pumps_series": "4"}, "К20/18 4×1", true, "pumps_series"},
		{pins{"pump": "К20/30", "pumps_series": "1", "pumps_parallel": "1"}, "К20/30 1×1", false, "pumps_series"},
		{pins{"pump": "К8/18"}, "К8/18 2×2", false, "pump"},
		{pins{"pump": "D1600-90"}, "Д1600-90 1×1", true, "pump"},
	} {
		s := example(t, c.pins)
		var disallowed string
		for _, v := range s.Values {
			if v.Disallowed {
				disallowed += v.Key
			}
		}
		got := fmt.Sprintf("%s %g×%g", s.value("pump").Text, s.get("pumps_series"), s.get("pumps_parallel"))
		if got != c.want || s.passes("duty") != c.enough || s.warns("pump_short") == c.enough || disallowed != c.disallowed {
			t.Errorf("%v gives %s, with %q disallowed and the warnings %v", c.pins, got, disallowed, s.Warnings)
		}
	}
	for _, key := range []string{"pumps_series", "pumps_parallel"} {
		for _, count := range []float64{1, 2} {
			if s := example(t, pins{key: number(count)}); s.get(key) != count || !s.passes("duty") {
				t.Errorf("%s=%g gives no set that does the duty", key, count)
			}
		}
	}
}

func TestWeakPumpFallsShortAndGetsItsRemedy(t *testing.T) {
	s := example(t, pins{"pump": "К20/30", "pumps_series": "1", "pumps_parallel": "1"})
	flow, ratio := s.get("Q_operating"), s.get("n_regulated")/2900
	s.near("the operating head", s.needs(flow), s.read("curve_set", flow), 0.02)
	s.near("the head at the higher speed", ratio*ratio*s.read("curve_set", s.get("Q")/ratio), 59.58, 0.05)
	// φσH does not depend on H: it is 1.2·(3.65·n·√Q/600)^(4/3), at the speed that meets the duty.
	s.is("NPSH_required", 1.2*math.Pow(3.65*2900*ratio*math.Sqrt(20.0/3600)/600, 4.0/3), 1e-9)
	if flow >= s.get("Q") {
		t.Errorf("one pump gives %g m³/s", flow)
	}
	example(t, pins{"pump": "К8/18", "pumps_series": "1", "h_dis": "17"}).is("Q_operating", 0, 0)
}

func TestACompromiseIsWarnedOfWithItsFigures(t *testing.T) {
	for _, c := range []struct {
		id        string
		pins      pins
		key, want string
	}{
		// К45/30 ends at 54 m³/h, or 0.895 of that on this crude.
		{"5/6", pins{"pump": "К45/30", "pumps_series": "1", "pumps_parallel": "1"}, "duty_extended", "at 60 m3/h and 15.53 m, К45/30 works 24 % past"},
		{"2/23", pins{"d_delivery": "43mm", "pump": "ЦНС38-154"}, "pump_inefficient", "at 10 m3/h and 166.8 m"},
		{"4/3", pins{"pump": "К20/30"}, "pump_viscous", "ns above 80"},
		{"5/3", pins{"pump": "К90/85"}, "pump_oversized", "is allowed"},
		{"1/1", pins{"pump": "К45/30"}, "pump_rising", "peaks at 29.88 m3/h"},
	} {
		s := solveID(t, "pump-unit/"+c.id, c.pins)
		if !slices.ContainsFunc(s.Warnings, func(r sheet.Remark) bool { return r.Key == c.key && strings.Contains(r.Text, c.want) }) {
			t.Errorf("%s has the warnings %v, want %s with %q", c.id, s.Warnings, c.key, c.want)
		}
	}
	// 30 m³/h against a last point of 8.3 l/s is the catalogue's rounding.
	if s := solveID(t, "pump-unit/3/12", nil); len(s.Warnings) > 0 {
		t.Errorf("3/12 has the warnings %v", s.Warnings)
	}
}

func TestAFittingMayStandOnARiser(t *testing.T) {
	data := datatest.Edited(t, "schemes/pump-unit.toml", `"bend", "up", "bend"`, `"bend", "up", "valve", "up", "bend"`, 1)
	s := solve(t, datatest.Select(t, data, "pump-unit/1/3")[0], nil)
	valve := slices.Index(s.Tables["sections"].Column("after").Texts, "вентиль")
	// The pipe enters the tank 1 m under its surface.
	s.near("the valve's height", s.column("sections", "z_axis")[valve], (s.get("h_dis")-1)/2, 1e-9)
}

func TestPinnedViscousCoefficientsMoveTheCurve(t *testing.T) {
	s := solveID(t, "pump-unit/4/2", pins{"pump": "К20/30", "pumps_parallel": "1", "k_Q": "0.93", "k_H": "0.9", "k_eta": "0.62"})
	s.near("the head at the best point", s.read("curve_set", 0.93*0.0055), 0.9*30.8, 0.02)
	s.near("the head at shut-off", s.column("curve_set", "H")[0], 34, 1e-9)
	s.is("eta_peak", 0.62*0.64, 1e-9)
	if s.warns("pin_disallowed") {
		t.Errorf("the chart's own readings are refused: %v", s.Warnings)
	}
}

func TestCurvesThatMissEachOtherMeetAtTheZoneLimit(t *testing.T) {
	s := solveID(t, "pump-unit/4/2", pins{"pump": "К20/30"})
	s.is("Q_operating", 2320*s.get("nu")*math.Pi*s.get("d_delivery")/4, 1e-9)
	flow, head := s.get("Q_operating"), s.get("H_operating")
	if !s.warns("zone_jump") || head <= s.needs(0.9999*flow) || head >= s.needs(1.0001*flow) {
		t.Errorf("%g m is not inside the jump, or the warnings %v do not say so", head, s.Warnings)
	}
}

func TestMoreResistanceNeverGivesMoreFlow(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 11))
	all := datatest.Select(t, variants.Builtin(), "pump-unit")
	trials := 60
	if testing.Short() {
		trials = 8
	}
	for range trials {
		s := solve(t, all[random.IntN(len(all))], nil)
		choked := solve(t, s.Variant, pins{
			"pump": s.value("pump").Text, "pumps_series": number(s.get("pumps_series")), "pumps_parallel": number(s.get("pumps_parallel")),
			"zeta_check": number(46 + 300*random.Float64()),
		})
		if choked.get("H_required") <= s.get("H_required") || choked.get("Q_operating") > s.get("Q_operating")*(1+1e-9) {
			t.Errorf("%s: the flow goes from %g to %g", s.Variant.ID(), s.get("Q_operating"), choked.get("Q_operating"))
		}
	}
}

func TestAFittingChangesNumbersDrawingAndHeadLinesTogether(t *testing.T) {
	before := solveID(t, "pump-unit/1/1", nil)
	data := datatest.Edited(t, "schemes/pump-unit.toml", `"check", "level 1", "gate"`, `"check", "level 1", "valve", "gate"`, 1)
	after := solve(t, datatest.Select(t, data, "pump-unit/1/1")[0], nil)
	v := after.get("v_delivery")
	after.is("H_required", before.get("H_required")+4*v*v/(2*9.81), 1e-9)
	if !slices.ContainsFunc(after.Route.Parts, func(p *geometry.Part) bool { return p.Name == "вентиль" }) || !slices.Contains(after.Tables["sections"].Column("after").Texts, "вентиль") {
		t.Error("the valve is missing from the drawing or the head lines")
	}
}

func TestAUsersPumpIsChosenIfItFitsBest(t *testing.T) {
	own := `{ name = "Мій 1", family = "console", speed_rpm = 2900, flow_ls = [0, 3, 5.6, 8], head_m = [100, 99, 94, 80], efficiency = [0, 0.5, 0.66, 0.6], D2_mm = 270 },`
	s := solve(t, datatest.Select(t, datatest.Edited(t, "pumps.toml", "pump = [\n", "pump = [\n"+own, 1), "pump-unit/2/1")[0], nil)
	if s.value("pump").Text != "Мій 1" || s.get("D2_pump") != 0.27 {
		t.Errorf("the pump is %s", s.value("pump").Text)
	}
}

func TestFaultyDataIsNamed(t *testing.T) {
	const schemes = "schemes/pump-unit.toml"
	for _, c := range [][4]string{
		{schemes, `["foot", "up"`, `["fot", "up"`, `scheme pump-unit/1: suction: "fot" is neither a run`},
		{schemes, `lift = "h_suc"`, `lift = "h_suc +"`, "expected a number"},
		{schemes, `lift = "h_suc"`, `lift = "h_sic"`, `no number "h_sic"`},
		{schemes, `tank = "В"`, `tank = "Ю"`, "question 9 needs a tank"},
		{schemes, `5, 8, 9, 11]`, `5, 7]`, "question 7 needs a gravity line"},
		{schemes, `H1 = 4, r = 0.5`, `H1 = 4, r = 5`, "more than half of D"},
		{schemes, `symbol = "cock"`, `symbol = "tap"`, `fitting cock: there is no symbol "tap"`},
		{schemes, `at = [100, 150`, `at = [200, 150`, "at must rise"},
		{schemes, `aim = 2.0`, `aim = 4.0`, "speed.thin.delivery"},
		{schemes, `stress_MPa = 140`, `stress_MPa = 0`, "steel.stress_MPa must be above zero"},
		{"pumps.toml", `[0, 1.6, 3, 3.9]`, `[0, 3, 1.6, 3.9]`, "pump 1 (К8/18): flow_ls must rise"},
		{"pumps.toml", `0.44, 0.555`, `44, 55.5`, "between 0 and 1"},
		{"pumps.toml", `"К20/18"`, `"К8/18"`, "is taken"},
		{"pipes.toml", `outer_mm = [83]`, `outer_mm = [5]`, "leaves no bore"},
	} {
		_, err := sheet.Run(datatest.Select(t, datatest.Edited(t, c[0], c[1], c[2], 1), "pump-unit/1/1")[0], nil, Solve)
		if err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("%s gives %v, want %q", c[2], err, c[3])
		}
	}
}
