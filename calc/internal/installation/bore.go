package installation

import "hydronote/calc/formula"

// headWith returns the head that the scheme would need with that delivery bore, and records nothing.
// It takes the method's own roughness, so that a student's later choice does not move an earlier one.
func (sys *System) headWith(bore float64) float64 {
	const mm formula.Unit = "mm"
	trial := *sys
	trial.sheet = sys.sheet.Trial()
	s, sc := trial.sheet, sys.scheme
	s.Given("roughness", "m", mm.ToBase(sys.method.Roughness.Value))
	loss := func(route Route, d float64) float64 { return trial.TrialPipe(route, d).At(s.Get("Q")).Loss }
	trial.staticHead()
	head := s.Get("H_static") + loss(sc.Suction, s.Get("d_suction")) + loss(sc.Delivery, bore)
	if sc.hasMain() {
		head += loss(sc.Main, s.Get("d_main"))
	}
	return head
}

// BoilingHead returns the formula of the head over "p_vapour" on the source's surface, under the atmosphere "p_atmosphere".
func (sys *System) BoilingHead() string {
	return "(" + sys.scheme.Source.WithPressure("p_atmosphere") + " - p_vapour)/(rho*g)"
}

// ReserveAt returns the formula of what is left of a boiling head at the inlet of a pump with that lift.
func ReserveAt(boilingHead, lift string) string { return boilingHead + " - " + lift + " - h_suction" }

// AvailableReserve returns the formula of the head over "p_vapour" at the pump's inlet at the given lift.
func (sys *System) AvailableReserve() string { return ReserveAt(sys.BoilingHead(), "H_lift") }
