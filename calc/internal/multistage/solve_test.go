package multistage

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

var builtin = variants.Builtin()

func solve(t testing.TB, pins map[string]string) (*sheet.Solution, error) {
	t.Helper()
	found, err := builtin.Select("multistage/1")
	if err != nil {
		t.Fatal(err)
	}
	return sheet.Run(found[0], pins, Solve)
}

// solved is a solution under test.
type solved struct {
	*sheet.Solution
	t *testing.T
}

func mustSolve(t *testing.T, pins map[string]string) solved {
	t.Helper()
	s, err := solve(t, pins)
	if err != nil {
		t.Fatal(err)
	}
	return solved{s, t}
}

func (s solved) get(key string) float64 {
	s.t.Helper()
	v := s.Value(key)
	if v == nil {
		s.t.Fatalf("%v: there is no value %s", s.Pins, key)
	}
	return v.Number
}

func (s solved) column(table, key string) []float64 { return s.Tables[table].Column(key).Numbers }

func (s solved) near(what string, got, want, tolerance float64) {
	s.t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		s.t.Errorf("%v: %s is %.6g, want %.6g within %g %%", s.Pins, what, got, want, 100*tolerance)
	}
}

func (s solved) expect(tolerance float64, want map[string]float64) {
	s.t.Helper()
	for key, x := range want {
		s.near(key, s.get(key), x, tolerance)
	}
}

func (s solved) failed() []string {
	var keys []string
	for _, c := range s.Checks {
		if !c.OK {
			keys = append(keys, c.Key)
		}
	}
	return keys
}

func TestThesisFiguresThatAreRight(t *testing.T) {
	mustSolve(t, nil).expect(0.01, map[string]float64{
		"ns": 77.9, "eta_volumetric": 0.965, "eta_hydraulic": 0.872, "eta": 0.726, "N": 249e3, "torque": 880, "d_torsion": 0.0546,
		"D0": 0.116, "psi1_refined": 1.22, "w_ratio": 1.46, "beta2": 23.1, "K_z": 0.761, "u2": 41.6, "D2": 0.267, "psi2_refined": 1.092,
		"D_edge_a": 0.1207, "D_edge_c": 0.0872, "alpha3_blade": 12.9, "A_volute": 0.0129, "moment_eye": 0.106,
		"npsh": 4.12, "H_potential": 66.8, "T2": 209, "M_start": 168.2, "sigma_crush": 200e6, "f2": 0.00659, "entry_share_first": 0.212,
	})
}

func TestThesisFiguresCorrected(t *testing.T) {
	mustSolve(t, nil).expect(0.02, map[string]float64{
		"b1": 0.0222, "b2": 0.0122, "F3": 255e-6, "F4": 510e-6, "D_inducer": 0.160, "H_inducer": 12.7, "w_inducer": 25.1,
		"T1": 4190, "F_axial": 23.9e3, "F_radial": 913, "tau_shear": 50e6, "tau_shear_allowed": 154e6,
		"dp": 4.34e6, "S_front": 0.00276, "zeta_formula_first": 3.04, "zeta_face_first": 3.5, "S_face_first": 9.42e-5, "leakage_first": 0.089,
	})
}

func TestBushFromTheThesisOwnNumbers(t *testing.T) {
	s := mustSolve(t, map[string]string{"gap": "0.25mm", "S_face": "5.066e-5", "drop_ratio": "0.794"})
	s.near("l_bush", s.get("l_bush"), 0.0134, 0.01)
}

func TestThesisKeepsItsChoicesAndPasses(t *testing.T) {
	s := mustSolve(t, nil)
	s.expect(0, map[string]float64{
		"d_shaft": 0.055, "d_hub": 0.065, "D2_taken": 0.27, "b2_taken": 0.013, "vanes": 9, "a3_taken": 0.017, "D_discharge": 0.15,
		"N_motor": 280e3, "key_width": 0.016, "key_length": 0.04,
	})
	if got := s.failed(); got != nil {
		t.Errorf("the failed checks are %v", got)
	}
	if s.get("gap") >= s.get("gap_usual") {
		t.Error("the face gap has not shrunk")
	}
}

// The figures are the thesis's own where it keeps to its formula, and else that formula worked apart.
func TestReadingsFollowTheThesisAsPrinted(t *testing.T) {
	for pin, want := range map[string]map[string]float64{
		"widths=blocked":           {"b1": 0.0182, "b2": 155.6 / 3600 / (math.Pi * 0.27 * 4.6)},
		"inlet=constant":           {"A_inlet": 0.037, "R_base_inlet": 0.0585, "D_suction_exact": 0.159, "D_suction": 0.16},
		"inlet=table":              {"Q_design_inlet": 155.6 / 3600, "R_base_inlet": 0.0585},
		"inducer_angle=blade":      {"w_inducer": 2.565 / math.Sin(11.88*degree)},
		"side_pressure=difference": {"H_unbalanced": 66.8 - 310.86*310.86/(8*gravity)*(0.135*0.135-(0.0665*0.0665-0.0325*0.0325)/2)},
		"radial_head=pump":         {"F_radial": 5479, "M_bending_span": 1990, "d_required_span": 0.081},
		"face_area=bush":           {"f2": math.Pi / 3 * 0.09 * 0.09 * (1 + 0.667 - 2*0.489*0.489)},
	} {
		name, way, _ := strings.Cut(pin, "=")
		mustSolve(t, map[string]string{"reading_" + name: way}).expect(0.012, want)
	}
	mustSolve(t, map[string]string{"reading_outlet_angle": "triangles", "psi2": "1.1"}).
		expect(0.01, map[string]float64{"beta2": math.Asin(1.459*4.6/7.2*math.Sin(28*degree)) / degree})
	mustSolve(t, map[string]string{"reading_face_entry": "ratio", "gap": "0.25mm"}).expect(0.01, map[string]float64{"S_face": 5.066e-5})
	if got := mustSolve(t, map[string]string{"reading_shaft_rule": "stress"}).failed(); !slices.Equal(got, []string{"stress_span"}) {
		t.Errorf("by the allowed stress, the failed checks are %v", got)
	}
}

func TestEachNewCheckCanFail(t *testing.T) {
	for check, pins := range map[string]map[string]string{
		"inlet_fit": {"D_suction": "150mm"}, "layout": {"stage_pitch": "80mm"}, "critical": {"n_critical": "2900"}, "sag": {"L_span": "2.2"},
		"deflection": {"reading_radial_head": "pump"}, "assembly": {"d_end": "55mm"}, "fatigue_end": {"d_end": "30mm"},
		"tension_stud": {"d_thread_stud": "16mm"}, "key_room": {"stage_pitch": "35mm"}, "whirl": {"v_balance": "6.3mm/s"},
	} {
		s := mustSolve(t, pins)
		if s.checkVerdicts(); !slices.Contains(s.failed(), check) {
			t.Errorf("%v: only %v fail", pins, s.failed())
		}
	}
}

func TestAuthorsChoicesBelongToOneDuty(t *testing.T) {
	for key, text := range map[string]string{"Q": "151m3/h", "H": "521", "n": "2960", "stages": "7", "rho": "860"} {
		s := mustSolve(t, map[string]string{key: text})
		if s.Value("choices").Text != "rules" || s.get("L_span") == 1.658 || s.Value("k_zeta") != nil || s.failed() != nil {
			t.Errorf("%s=%s: L_span is %g, and %v fail", key, text, s.get("L_span"), s.failed())
		}
	}
	if s := mustSolve(t, map[string]string{"Q": "150m3/h"}); s.get("L_span") != 1.658 {
		t.Error("pinning the thesis's own flow drops its choices")
	}
}

func TestChartReadingBelongsToTheAuthorsDisc(t *testing.T) {
	if s := mustSolve(t, map[string]string{"R_inner": "64mm"}); s.get("zeta_face") != s.get("zeta_formula") {
		t.Error("another disc's loss coefficient is scaled to the thesis's reading")
	}
}

// The thesis lets the inlet's capacity miss by 5 % either way (its own is 3 % short), and the volute's only upwards.
func TestCapacityLimits(t *testing.T) {
	s := mustSolve(t, map[string]string{"A_ratio_inlet": "1.03", "A_ratio_volute": "1.03"})
	if got := s.failed(); !slices.Equal(got, []string{"capacity_volute"}) {
		t.Errorf("the failed checks are %v", got)
	}
}

func TestRoundedSizeFollowsAPin(t *testing.T) {
	if got := mustSolve(t, map[string]string{"D2": "283mm"}).get("D2_taken"); got != 0.283 {
		t.Errorf("D2_taken is %g", got)
	}
	// The head goes as the efficiency and about as the diameter squared.
	s := mustSolve(t, map[string]string{"eta_hydraulic": "0.7"})
	s.near("D2_taken", s.get("D2_taken"), 0.267*math.Sqrt(0.872/0.7), 0.02)
}

func TestDensityScalesLoadsAlone(t *testing.T) {
	with := func(rho string) solved { return mustSolve(t, map[string]string{"rho": rho, "d_shaft": "90mm"}) }
	light, heavy := with("700"), with("980")
	for key, ratio := range map[string]float64{"N": 1.4, "F_axial": 1.4, "F_radial": 1.4, "D2": 1, "A_volute": 1, "leakage": 1} {
		heavy.near(key, heavy.get(key), ratio*light.get(key), 1e-9)
	}
}

func TestRefusalNamesWhatMendsIt(t *testing.T) {
	// At 6 stages ns is 77.9·√(Q/150), and it goes as n·stages^¾.
	for _, c := range []struct{ flow, advice, key, mended string }{
		{"1000m3/h", "set stages to at most 4", "stages", "4"},
		{"1000m3/h", "set n to at most 2214 rpm", "n", "2214"},
		{"25m3/h", "set stages to at least 11", "stages", "11"},
	} {
		if _, err := solve(t, map[string]string{"Q": c.flow}); err == nil || !strings.Contains(err.Error(), c.advice) {
			t.Errorf("Q=%s: want %q in %v", c.flow, c.advice, err)
		}
		if ns := mustSolve(t, map[string]string{"Q": c.flow, c.key: c.mended}).get("ns"); ns < 50 || ns > 150 {
			t.Errorf("Q=%s: the advice gives ns %g", c.flow, ns)
		}
	}
}

// Pinning anything at a wrong number gives a solution with honest verdicts or an error, never a panic.
func TestAnyValueMayBePinned(t *testing.T) {
	base := mustSolve(t, nil)
	for i, v := range base.Values {
		if v.Text != "" || testing.Short() && i%25 != 0 {
			continue
		}
		for _, factor := range []float64{0, 0.5, 2, 1000} {
			pin := fmt.Sprint(v.Number * factor)
			s, err := solve(t, map[string]string{v.Key: pin})
			control := slices.Contains(base.Controls, v) && (factor == 0.5 || factor == 2)
			switch {
			case err == nil && control:
				solved{s, t}.checkVerdicts()
			case control && !advises(err):
				t.Errorf("%s=%s: the error gives no advice: %v", v.Key, pin, err)
			}
		}
	}
}

func advises(err error) bool {
	return slices.ContainsFunc([]string{"raise ", "lower ", "change ", "set stages", "set n ", "it must be"}, func(verb string) bool {
		return strings.Contains(err.Error(), verb)
	})
}

func BenchmarkSolve(b *testing.B) {
	for name, pins := range map[string]map[string]string{
		"thesis": nil,
		"rules":  {"Q": "300m3/h", "H": "600", "stages": "5"},
		"fast":   {"Q": "600m3/h", "H": "560", "stages": "6"},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := solve(b, pins); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
