package pumpunit

import (
	"math"
	"slices"

	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
)

// solvePumps is questions 2 to 4.
func (s *solver) solvePumps() {
	set := pump.Choose(s.Sheet, pump.Needs{Viscous: s.system.Viscous, Suction: s.givenSuction()})
	if s.Get("pumps_parallel") > 1 {
		s.Assumption("branches", "the losses in the parallel branches and their valves are neglected")
	}
	if s.asked.any(pumpChoice) {
		set.Fit()
	}
	set.Operate(s.system)
	enough := s.Has("eta_offered")
	if s.asked.any(pumpChoice) && enough {
		s.chooseMotor()
	}
	if !s.system.Viscous && s.asked.any(viscousCurves) {
		sample, in := s.file.Sample, s.In("sample")
		in.Label("liquid", sample.Liquid)
		in.Given("rho", "kg/m3", sample.Density, sheet.Positive)
		in.Given("nu", "m2/s", stokes.ToBase(sample.Viscosity), sheet.Positive)
		set.Corrected(in)
	}
	switch {
	case !enough:
		// Only a higher speed can reach a duty point above the curve.
		set.Similar()
		set.Speed()
	case s.asked.any(regulation):
		s.regulate(set)
	}
}

// givenSuction returns what the choice judges cavitation by, whichever questions are asked.
func (s *solver) givenSuction() pump.Suction {
	trial, rules := s.Trial(), s.file.Suction
	trial.Given("p_atmosphere", "Pa", kPa.ToBase(rules.Atmosphere))
	return pump.Suction{Available: trial.Eval(s.system.AvailableReserve()), C: rules.C.Value, Phi: rules.Phi.Value}
}

// chooseMotor sizes each pump's motor for the power that it takes with the gate open.
func (s *solver) chooseMotor() {
	if !s.Has("N_operating") {
		return
	}
	s.Assume("k_reserve", "", s.file.Drive.Reserve, sheet.Within(1, 3))
	s.share("N_drive", "W", "k_reserve*N_operating", "pumps_series", "pumps_parallel")
	motors := s.file.Drive.Motors
	if i, _ := slices.BinarySearch(motors, kW.FromBase(s.Get("N_drive"))); i < len(motors) {
		s.Given("N_motor", "W", kW.ToBase(motors[i]), sheet.Positive)
	}
}

// regulate is question 4: the four ways, compared in the table "regulation", and the one to use.
func (s *solver) regulate(set pump.Set) {
	set.Throttle(s.system)
	set.Bypass(s.system)
	if s.Has("N_motor") && s.Get("N_bypass") > s.Get("N_motor")*s.Get("pumps_series")*s.Get("pumps_parallel") {
		s.Label("bypass_load", "overload")
	}
	set.Similar()
	set.Speed()
	mayTrim := set.Trim()
	if mayTrim {
		s.Assume("k_trim", "", s.file.Drive.TrimLoss, sheet.Within(0, 1))
		s.Calc("eta_trimmed", "", "eta_similar - k_trim*trim", sheet.Positive)
		s.Calc("N_trimmed", "W", "rho*g*Q*H_required/eta_trimmed", sheet.FromChart)
	}

	compare := func(way, flow, head, efficiency, power string) {
		s.Row("regulation", sheet.Word("way", way), sheet.Num("Q_pumps", "m3/s", s.Get(flow)), sheet.Num("H_pumps", "m", s.Get(head)),
			sheet.Num("eta_plant", "", s.Get(efficiency)), sheet.Num("N", "W", s.Get(power)),
			sheet.Num("N_share", "", math.Round(1000*s.Get(power)/s.Get("N_throttle"))/1000))
	}
	compare("by_throttle", "Q", "H_offered", "eta_throttle", "N_throttle")
	compare("by_bypass", "Q_bypassing", "H_required", "eta_bypass", "N_bypass")
	compare("by_speed", "Q", "H_required", "eta_similar", "N_speed")
	if mayTrim {
		compare("by_trim", "Q", "H_required", "eta_trimmed", "N_trimmed")
	}

	// A small surplus is not worth more than a gate; a trim is once and free; a speed drive costs most.
	surplus := s.Calc("H_surplus", "", "H_throttled/H_offered", sheet.Decimals(3))
	way, power := "by_speed", "N_speed"
	switch {
	case surplus <= s.Assume("H_surplus_small", "", s.file.Drive.ThrottleUpTo):
		way, power = "by_throttle", "N_throttle"
	case mayTrim:
		way, power = "by_trim", "N_trimmed"
	}
	s.Label("way", way)
	s.Calc("N_regulated", "W", power)
	if way != "by_throttle" {
		s.Calc("N_saved", "W", "N_throttle - "+power, sheet.Signed)
		// The choice judged the efficiency at the design flow; trimmed or slowed, the pump has that of the similar point.
		if s.Get("eta_peak")-s.Get("eta_similar") > s.Get("eta_drop_most") {
			s.Label("regulated_efficiency", "low")
		}
	}
}
