package pumpunit

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"hydronote/calc/formula"
	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
)

// centimetres is for a difference of heads, whose four digits would lengthen every value before it.
var centimetres = sheet.Decimals(2)

func (s *solver) recordAtmosphere() {
	if !s.Has("p_atmosphere") {
		s.Given("p_atmosphere", "Pa", kPa.ToBase(s.file.Suction.Atmosphere), sheet.Positive)
	}
}

// checkSuction is question 5. It is worked even if it is not asked, since later questions need its decision.
func (s *solver) checkSuction() {
	s.recordAtmosphere()
	vacuum := "rho*g*(H_lift + alpha_suction*(v_suction^2/(2*g)) + h_suction)"
	if p := s.scheme.Source.Pressure; p != "" {
		vacuum += " - " + p
	}
	s.Calc("p_vacuum", "Pa", vacuum, sheet.Signed)
	s.Calc("p_inlet", "Pa", "p_atmosphere - p_vacuum", sheet.Signed)
	s.Calc("H_boiling", "m", s.system.BoilingHead(), sheet.Signed)
	s.Calc("NPSH_available", "m", installation.ReserveAt("H_boiling", "H_lift"), sheet.Signed, centimetres)

	sigmaKey := "H_suction_allowed"
	if s.Follows(suctionReading, "vacuum") {
		s.Given("k_vacuum", "", s.file.Suction.VacuumReserve, sheet.Positive)
		s.Calc("NPSH_vacuum", "m", "(p_atmosphere - p_vapour)/(rho*g) + v_suction^2/(2*g) - k_vacuum*p_vacuum/(rho*g)", sheet.Signed)
		s.Calc("H_suction_allowed", "m", "H_boiling - h_suction - NPSH_vacuum", sheet.Signed, centimetres)
		sigmaKey = "H_suction_sigma"
	}
	s.requiredReserve()
	lift, allowed := s.Get("H_lift"), s.Calc(sigmaKey, "m", "H_boiling - h_suction - NPSH_required", sheet.Signed, centimetres)
	if s.asked.any(suctionCheck) {
		s.Assumption("cavitation", "the verdict on cavitation is that of φσH for the first impeller; the manual's other way follows from the given lift, and cannot test it")
	}
	if s.Check("cavitation", lift <= allowed) {
		s.Calc("H_spare", "m", sigmaKey+" - H_lift", centimetres)
		return
	}
	s.lowerPump(allowed)
	s.Calc("p_boost", "Pa", "rho*g*H_lowering")
	s.Warn("cavitation", fmt.Sprintf("the pump cavitates at the given suction lift of %.4g m, where %.3g m is allowed: it has to stand %.3g m lower", lift, allowed, s.Get("H_lowering")))
}

// requiredReserve is Rudnev's φσH with σ = (ns/c)^(4/3), for the first impeller at the duty point.
func (s *solver) requiredReserve() {
	counts := []string{"pumps_parallel"}
	if s.Get("pump_eyes") > 1 && s.Follows(wheelFlowReading, "eye") {
		counts = append(counts, "pump_eyes")
	}
	s.share("Q_wheel", "m3/s", "Q", counts...)
	s.share("H_wheel", "m", "H_required", "pumps_series", "pump_stages")
	speed := "n_pump"
	// A weak set reaches the duty point only at a higher speed, which needs a larger reserve.
	if s.Has("H_shortfall") || s.Value("way").Text == bySpeed && s.Follows(suctionSpeedReading, "regulated") {
		speed = "n_regulated"
	}
	s.Calc("ns_duty", "", "3.65*"+speed+"*sqrt(Q_wheel)/H_wheel^0.75", sheet.Positive, sheet.Empirical)
	s.ChooseRanged("c_cavitation", "", s.file.Suction.C)
	s.Calc("sigma", "", pump.Sigma, sheet.Positive)
	s.ChooseRanged("phi_cavitation", "", s.file.Suction.Phi)
	s.Calc("NPSH_required", "m", pump.Reserve, sheet.Positive)
}

// lowerPump finds a lift that works, in whole decimetres, and adopts it. The vessels
// stay where they are, and the lines keep their lengths, so the required head holds.
func (s *solver) lowerPump(allowed float64) {
	adopts := s.Follows(liftReading, "adopted")
	s.Found("H_lift_safe", "m", math.Floor(10*allowed+1e-9)/10, sheet.Signed, sheet.Possible(func(lift float64) error {
		if lift > allowed {
			return fmt.Errorf("the pump cavitates above %.4g m", allowed)
		}
		return nil
	}))
	s.Calc("H_lowering", "m", "H_lift - H_lift_safe")
	if !adopts {
		return
	}
	s.riseKey = "H_rise_adopted"
	s.Calc(s.riseKey, "m", "H_rise + H_lowering", sheet.Signed)
	s.Calc("NPSH_adopted", "m", installation.ReserveAt("H_boiling", "H_lift_safe"), centimetres)
	s.Assumption("lift", "the pump is lowered to a lift that works, with the vessels and the lines' lengths as given")
}

func (s *solver) isLowered() bool { return s.Has("H_rise_adopted") }

// share records a whole divided by those of the counts that are above one.
func (s *solver) share(name string, unit formula.Unit, whole string, counts ...string) {
	counts = slices.DeleteFunc(counts, func(count string) bool { return s.Get(count) <= 1 })
	if len(counts) > 0 {
		whole += "/(" + strings.Join(counts, "*") + ")"
	}
	s.Calc(name, unit, whole, sheet.Positive)
}
