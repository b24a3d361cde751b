package pumpunit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
)

func (s *solver) recordAtmosphere() {
	if !s.Has("p_atmosphere") {
		s.Given("p_atmosphere", "Pa", kPa.ToBase(s.file.Suction.Atmosphere), sheet.Positive)
	}
}

// checkSuction is question 5. The allowed reserve is Rudnev's φσH with
// σ = (ns/c)^(4/3), for one eye of the first impeller at the duty point.
func (s *solver) checkSuction() {
	s.recordAtmosphere()
	surface := withPressureIn(s.scheme.Source, "p_atmosphere")
	vacuum := "rho*g*(H_lift + alpha_suction*(v_suction^2/(2*g)) + h_suction)"
	if p := s.scheme.Source.Pressure; p != "" {
		vacuum += " - " + p
	}
	s.Calc("p_vacuum", "Pa", vacuum, sheet.Signed)
	s.Calc("p_inlet", "Pa", "p_atmosphere - p_vacuum", sheet.Signed)
	s.Calc("H_boiling", "m", "("+surface+" - p_vapour)/(rho*g)", sheet.Signed)
	s.Calc("NPSH_available", "m", "H_boiling - H_lift - h_suction", sheet.Signed)

	s.share("Q_wheel", "m3/s", "Q", "pumps_parallel", "pump_eyes")
	s.share("H_wheel", "m", "H_required", "pumps_series", "pump_stages")
	speed := "n_pump"
	if s.Has("H_shortfall") {
		// A weak set reaches the duty point only at a higher speed, which needs a larger reserve.
		speed = "n_regulated"
	}
	s.Calc("ns_duty", "", "3.65*"+speed+"*sqrt(Q_wheel)/H_wheel^0.75", sheet.Positive, sheet.Empirical)
	s.ChooseRanged("c_cavitation", "", s.file.Suction.C)
	s.Calc("sigma", "", "(ns_duty/c_cavitation)^(4/3)", sheet.Positive)
	s.ChooseRanged("phi_cavitation", "", s.file.Suction.Phi)
	s.Calc("NPSH_required", "m", "phi_cavitation*sigma*H_wheel", sheet.Positive)
	allowed := s.Calc("H_suction_allowed", "m", "H_boiling - h_suction - NPSH_required", sheet.Signed)
	s.Assumption("cavitation", "the verdict on cavitation is that of φσH per impeller eye; the manual's first method always passes, and is left out")

	lift := s.Get("H_lift")
	if s.Check("cavitation", lift <= allowed) {
		s.Calc("H_spare", "m", "H_suction_allowed - H_lift")
		return
	}
	s.Found("H_lift_safe", "m", math.Floor(10*allowed+1e-9)/10, sheet.Signed)
	lowering := s.Calc("H_lowering", "m", "H_lift - H_lift_safe")
	s.Calc("p_boost", "Pa", "rho*g*(H_lift - H_suction_allowed)")
	s.Warn("cavitation", fmt.Sprintf("the pump cavitates: the suction lift is %.4g m and %.3g m is allowed; lower it by %.3g m", lift, allowed, lowering))
}

// share records a whole divided by those of the counts that are above one.
func (s *solver) share(name string, unit formula.Unit, whole string, counts ...string) {
	counts = slices.DeleteFunc(counts, func(count string) bool { return s.Get(count) <= 1 })
	if len(counts) > 0 {
		whole += "/(" + strings.Join(counts, "*") + ")"
	}
	s.Calc(name, unit, whole, sheet.Positive)
}
