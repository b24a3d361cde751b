package pumpunit

import (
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
	if !s.system.Viscous && s.asked.any(viscousCurves) {
		sample, in := s.file.Sample, s.In("sample")
		in.Label("liquid", sample.Liquid)
		in.Given("rho", "kg/m3", sample.Density, sheet.Positive)
		in.Given("nu", "m2/s", stokes.ToBase(sample.Viscosity), sheet.Positive)
		set.Corrected(in)
	}
	if !s.Has("eta_offered") {
		// Only a higher speed can reach a duty point above the curve.
		set.Similar()
		set.Speed()
		return
	}
	// The motor and the suction follow the way of regulating, so that is chosen even if it is not asked.
	s.chooseWay(s.compareWays(set))
	if s.asked.any(pumpChoice) {
		s.chooseMotor()
	}
}

// givenSuction returns what the choice judges cavitation by, whichever questions are asked.
func (s *solver) givenSuction() pump.Suction {
	trial, rules := s.Trial(), s.file.Suction
	trial.Given("p_atmosphere", "Pa", kPa.ToBase(rules.Atmosphere))
	return pump.Suction{Available: trial.Eval(s.system.AvailableReserve()), C: rules.C.Value, Phi: rules.Phi.Value}
}
