package pumpunit

import (
	"math"
	"slices"
	"strings"
	"testing"

	"hydronote/calc/geometry"
)

func TestVelocitiesAreInTheManualsRanges(t *testing.T) {
	forEveryVariant(t, func(s solved) {
		ranges := map[string][2]float64{"suction": {0.8, 1.2}, "delivery": {1, 3}}
		if s.get("nu") >= 10e-6 {
			ranges = map[string][2]float64{"suction": {0.2, 0.8}, "delivery": {0.5, 1}}
		}
		for line, r := range ranges {
			bore := s.get("D_outer_"+line) - 2*s.get("wall_"+line)
			s.near("the "+line+" velocity", s.get("Q")/(math.Pi*bore*bore/4), (r[0]+r[1])/2, (r[1]-r[0])/2)
		}
	})
}

func TestStaticHeadAndLinesFollowTheScheme(t *testing.T) {
	forEveryVariant(t, func(s solved) {
		x := s.orZero
		foot := 0.23 + 0.15
		if s.Value("zeta_foot") != nil {
			d := 1000 * x("d_suction")
			foot += 7 - (min(max(d, 100), 150)-100)/50 - 0.8*(min(max(d, 150), 200)-150)/50 - 1.5*(min(max(d, 200), 300)-200)/100
		}
		strained := 0.5 + 0.23 + 1.7 + 0.15
		if x("nu") >= 10e-6 {
			strained += 0.5
		}
		// Rise, the two lengths, and the suction line's Σζ.
		want := [4]float64{x("H1") + x("H2"), 0.1 * x("l"), 0.5 * x("l"), strained}
		switch strings.TrimPrefix(s.Variant.Table.ID, "pump-unit/") {
		case "1", "2":
			want = [4]float64{x("h_suc") + x("h_dis"), x("l"), x("l1"), foot}
		case "3":
			want = [4]float64{x("z2") + 6 - x("z1") - x("l1"), x("l1") + x("l2"), x("l3"), strained + 0.4}
		case "4":
			want = [4]float64{x("h_suc") + x("h_dis"), x("l1") + x("l2"), x("l3"), strained + 0.46}
		case "5":
			want[2] = 0.9 * x("l")
		case "8", "9":
			want = [4]float64{2 + x("z"), 0.1 * x("l"), 0.9 * x("l"), foot}
		}
		s.is("H_static", want[0]+(x("p2")-x("p1"))/(x("rho")*9.81), 1e-9)
		s.is("l_suction", want[1], 1e-9)
		s.is("l_delivery", want[2], 1e-9)
		s.is("zeta_sum_suction", want[3], 1e-9)
		s.is("zeta_sum_delivery", 46.61, 1e-9)
		s.is("H_required", s.needs(x("Q")), 1e-9)
	})
}

func TestOperatingPointLiesOnBothCurves(t *testing.T) {
	forEveryVariant(t, func(s solved) {
		flow, head := s.get("Q_operating"), s.get("H_operating")
		if flow < s.get("Q") {
			t.Errorf("%s gives %g of %g m³/s", s.Variant.ID(), flow, s.get("Q"))
		}
		s.near("the pump's curve", s.read("curve_set", flow), head, 0.002*head)
		below, above := s.needs(flow*(1-1e-7)), s.needs(flow*(1+1e-7))
		s.near("the system's curve", head, (below+above)/2, (above-below)/2+1e-6)
		if jumps := above-below > 1e-4*head; jumps != s.warns("zone_jump") {
			t.Errorf("%s: the system needs %g to %g m there, and the warnings are %v", s.Variant.ID(), below, above, s.Warnings)
		}
	})
}

func TestEachRegulationLandsOnTheDutyPoint(t *testing.T) {
	forEveryVariant(t, func(s solved) {
		flow := s.get("Q")
		if s.get("Q_operating") <= 1.02*flow {
			flow = s.get("Q_lower")
		}
		head, v := s.needs(flow), flow/(math.Pi*math.Pow(s.get("d_delivery"), 2)/4)
		if s.get("trim") < 0.001 {
			t.Errorf("%s shows a trim of %g", s.Variant.ID(), s.get("trim"))
		}
		lands := func(way string, got float64) { s.near(way, got, head, 0.003*head) }
		lands("throttling", s.read("curve_set", flow)-s.get("zeta_throttle")*v*v/(2*9.81))
		lands("the bypass", s.read("curve_set", flow+s.get("Q_bypass")))
		for way, ratio := range map[string]float64{"speed": s.get("n_regulated") / s.get("n_pump"), "trim": s.get("D2_trimmed") / s.get("D2_pump")} {
			lands(way, ratio*ratio*s.read("curve_set", flow/ratio))
		}
		lands("the regulated curve", s.read("curve_similar", flow))
		lands("the curve with the bypass", s.read("curve_bypassed", s.get("Q_bypassing")))
		lands("the throttled curve", s.read("curve_throttled", flow)-s.get("H_throttled"))

		useful := s.get("rho") * 9.81 * flow * head
		for i, efficiency := range s.column("regulation", "eta_plant") {
			s.near("the useful power of a way", efficiency*s.column("regulation", "N")[i], useful, 1e-9*useful)
		}
	})
}

func TestTheMotorIsTheLeastThatDrivesTheChosenWay(t *testing.T) {
	motors := []float64{0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315, 400, 500, 630, 800, 1000}
	forEveryVariant(t, func(s solved) {
		weight := s.get("rho") * 9.81
		useful := weight * s.get("Q") * s.get("H_required")
		var shaft float64
		switch s.value("way").Text {
		case byTrim:
			shaft = useful / (s.get("eta_similar") - 0.1*s.get("trim"))
		case bySpeed:
			shaft = useful / s.get("eta_similar") * s.get("Q_similar") / s.get("Q")
		default:
			shaft = max(weight*s.get("Q_operating")*s.get("H_operating")/s.get("eta_operating"), s.get("N_regulated"))
		}
		i, _ := slices.BinarySearch(motors, 1.1*shaft/1000/s.get("pumps_series")/s.get("pumps_parallel"))
		s.is("N_motor", 1000*motors[i], 1e-9)
		if s.Value("N_saved") != nil && s.get("N_saved") <= 0 {
			t.Errorf("%s takes a way that saves %g W", s.Variant.ID(), s.get("N_saved"))
		}
	})
}

func TestHeadLineEndsAtTheReceivingTank(t *testing.T) {
	forEveryVariant(t, func(s solved) {
		weight := s.get("rho") * 9.81
		sections, totals := s.Route.Sections, []float64{}
		for i, at := range sections {
			totals = append(totals, at.Total)
			s.near("the printed head", s.column("sections", "H_total")[i], at.Total, 0.005)
		}
		lowering := s.orZero("H_lowering")
		last, tank := len(totals)-1, s.get("H_rise")+lowering+s.orZero("p2")/weight
		s.near("the first head", totals[0], lowering-s.get("H_lift")+s.orZero("p1")/weight, 1e-9)
		s.near("the last head", totals[last], tank, 1e-8)
		s.near("the last piezometric head", sections[last].Piezometric, tank, 1e-8)
		s.near("the whole length", sections[last].Distance, s.get("l_suction")+s.get("l_delivery")+s.orZero("L"), 1e-6)
		for i, at := range s.Route.Sections[1:] {
			isPump := at.After.Kind == geometry.Pump
			if rises := totals[i+1] > totals[i]; rises != isPump || !slices.Contains(s.Route.Parts, at.After) {
				t.Errorf("%s: the head goes from %g to %g across %+v", s.Variant.ID(), totals[i], totals[i+1], at.After)
			}
			if isPump {
				s.near("the inlet's vacuum", -weight*(sections[i].Piezometric-sections[i].Z), s.get("p_vacuum")-weight*lowering, 1e-6)
				if reserve := (101000-s.get("p_vapour"))/weight + totals[i]; reserve < s.get("NPSH_required") {
					t.Errorf("%s: the head lines leave the pump %g m of the %g that it needs", s.Variant.ID(), reserve, s.get("NPSH_required"))
				}
				s.near("the outlet's pressure", weight*(at.Piezometric-at.Z), s.get("p_outlet"), 1e-4)
			}
		}
	})
}

// transferTime steps through the car's level, and bisects for the flow at each.
func transferTime(s solved, bore float64) float64 {
	const steps = 400
	weight, length, total := s.get("rho")*9.81, 60/(math.Pi*1.4*1.4), 0.0
	for i := range steps {
		level := 2.8 * (float64(i) + 0.5) / steps
		head := s.get("H1") + level - s.get("p1")/weight
		if s.Variant.Table.ID == "pump-unit/7" {
			head = s.get("H2") + s.get("p2")/weight - 4
		}
		low, high := 0.0, 1.0
		for range 30 {
			if middle := (low + high) / 2; s.loss("gravity", bore, middle) > head {
				high = middle
			} else {
				low = middle
			}
		}
		total += 2 * length * math.Sqrt(level*(2.8-level)) * 2.8 / steps / low
	}
	return total
}

func TestGravityLineIsTheLeastThatMeetsItsTime(t *testing.T) {
	lines := 0
	forEveryVariant(t, func(s solved) {
		if s.Value("tau") == nil || s.Value("d_main") != nil {
			return
		}
		lines++
		s.is("zeta_sum_gravity", 2.51, 1e-9)
		s.is("l_gravity", 0.4*s.get("l"), 1e-9)
		s.is("t_gravity", transferTime(s, s.get("d_gravity")), 5e-4)
		s.is("t_gravity", s.column("layers", "t_elapsed")[layers-1], 1e-9)
		if narrower := transferTime(s, s.get("d_narrower")); s.get("t_gravity") > s.get("tau") || narrower <= s.get("tau") {
			t.Errorf("%s: %g s, and %g s a size down, for %g s", s.Variant.ID(), s.get("t_gravity"), narrower, s.get("tau"))
		}
	})
	if lines != 70 && !testing.Short() || lines == 0 {
		t.Errorf("%d variants have a gravity line, not 70", lines)
	}
}

func TestLoweringThePumpCuresCavitation(t *testing.T) {
	cured := 0
	forEveryVariant(t, func(s solved) {
		if fine := s.get("NPSH_available") >= s.get("NPSH_required"); fine != s.passes("cavitation") {
			t.Errorf("%s: the verdict disagrees with the reserves", s.Variant.ID())
		}
		if s.passes("cavitation") {
			return
		}
		cured++
		by := s.get("H_lowering")
		lowered := solve(t, s.Variant, s.keepingItsPumps(pins{"H_lift": number(s.get("H_lift") - by), "H_rise": number(s.get("H_rise") + by)}))
		for _, key := range []string{"H_required", "p_outlet", "wall_required", "H_piezo_inlet", "H_piezo_outlet"} {
			lowered.is(key, s.get(key), 1e-9)
		}
		if s.Route.AsGiven == nil || lowered.Route.AsGiven != nil {
			t.Errorf("%s: only a route whose pump is moved has another as given", s.Variant.ID())
		}
		lowered.near("the spare height", lowered.get("H_spare"), 0.05, 0.0501)
	})
	if cured == 0 {
		t.Error("no variant cavitates, though lifts of 10 m are among them")
	}
}

func TestEveryVariantHasTenToThirtyControls(t *testing.T) {
	forEveryVariant(t, func(s solved) { s.near("the number of controls", float64(len(s.Controls)), 20, 10) })
}
