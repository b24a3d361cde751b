package impeller

import (
	"fmt"
	"math"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/liquid"
	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// Rudnev's constant and margin. This manual has no check of cavitation: they are those of the pump-unit manual's example.
const rudnevC, rudnevPhi = 600, 1.2

// offeredSuction records the reserve against cavitation that any pump has at the scheme's lift.
func offeredSuction(s sheet.Sheet, system *installation.System, fluid *liquid.Liquid) pump.Suction {
	s.Given("p_atmosphere", "Pa", sheet.Atmosphere, sheet.Positive)
	s.Assume("p_vapour", "Pa", vapourPressure(s, fluid), sheet.Within(0, 1e8))
	return pump.Suction{
		Available: s.Calc("NPSH_available", "m", system.AvailableReserve(), sheet.Signed, sheet.Decimals(2)),
		C:         s.Given("c_cavitation", "", rudnevC, sheet.Positive),
		Phi:       s.Given("phi_cavitation", "", rudnevPhi, sheet.Positive),
	}
}

// vapourPressure returns the liquid's to 0.1 kPa, or zero if its data give none. It records nothing.
func vapourPressure(s sheet.Sheet, fluid *liquid.Liquid) float64 {
	if p := fluid.VapourPressure; len(p.Values) == 0 && p.Formula == "" {
		return 0
	}
	return 100 * math.Round(fluid.RecordVapourPressure(s.Trial())/100)
}

// checkSuction finds the reserve that the chosen pump needs, and sketches the installation with the pump where it has that.
func checkSuction(s sheet.Sheet, system *installation.System) {
	s.Assumption("suction", "the manual gives neither the suction lift nor vapour pressures: cavitation is judged on assumed ones, by Rudnev's formula")
	s.Calc("Q_duty", "m3/s", share(s, "Q", "pumps_parallel", "pump_eyes"), sheet.Positive)
	s.Calc("H_wheel", "m", share(s, "H_required", "pumps_series", "pump_stages"), sheet.Positive)
	s.Calc("ns_duty", "", vane.SpecificSpeedOf("Q_duty", "H_wheel", "n_pump"), sheet.Positive, sheet.Empirical)
	s.Calc("sigma", "", pump.Sigma, sheet.Positive, sheet.Decimals(4))
	needed := s.Calc("NPSH_required", "m", pump.Reserve, sheet.Positive, sheet.Decimals(2))
	if s.Check("cavitation", needed <= s.Get("NPSH_available")) {
		system.Sketch()
		return
	}
	lowerPump(s, system)
}

// lowerPump adopts a lift that works, in whole decimetres. The tanks stay
// where they are and the lines keep their lengths, so the required head holds.
func lowerPump(s sheet.Sheet, system *installation.System) {
	allowed := s.Calc("H_lift_allowed", "m", "H_lift + NPSH_available - NPSH_required", sheet.Signed, sheet.Decimals(2))
	lift := s.Found("H_lift_safe", "m", math.Floor(10*allowed+1e-9)/10, sheet.Signed, sheet.Possible(func(lift float64) error {
		if lift > allowed {
			return fmt.Errorf("the pump cavitates above %.4g m", allowed)
		}
		return nil
	}))
	lowering := s.Calc("H_lowering", "m", "H_lift - H_lift_safe")
	s.Calc("H_rise_adopted", "m", "H_rise + H_lowering", sheet.Signed)
	s.Calc("NPSH_adopted", "m", "NPSH_available + H_lowering", sheet.Signed, sheet.Decimals(2))
	s.Warn("cavitation", fmt.Sprintf("the pump needs a reserve of %.3g m against cavitation and has %.3g m, so it is lowered by %.3g m",
		s.Get("NPSH_required"), s.Get("NPSH_available"), lowering))

	system.PlacePump("H_lift_safe", "H_rise_adopted")
	system.Sketch()
	// A scheme that gives only the difference of the levels does not dimension the lift by itself.
	if route := s.Route(); len(route.Heights) == 1 {
		route.Heights = append(route.Heights, geometry.Height{Key: "H_lift_safe", From: geometry.Level{Vessel: route.Parts[0], Z: -lift}})
	}
}
