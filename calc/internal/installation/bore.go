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

// AvailableReserve returns the formula of the head over "p_vapour" at the pump's
// inlet at the given lift, under the atmosphere "p_atmosphere".
func (sys *System) AvailableReserve() string {
	surface := "p_atmosphere"
	if p := sys.scheme.Source.Pressure; p != "" {
		surface += " + " + p
	}
	return "(" + surface + " - p_vapour)/(rho*g) - H_lift - h_suction"
}
