package pump

import (
	"fmt"
	"math"

	"hydronote/calc/internal/sheet"
)

// Each way of regulating brings the set to the duty point "Q", "H_required". All
// but Similar need a set that passes the check "duty".

// Throttle closes the delivery gate. It records H_throttled (the head that the
// gate takes), zeta_throttle, eta_throttle and N_throttle, and "curve_throttled".
func (set Set) Throttle(system System) {
	s := set.sheet
	extra := s.Calc("H_throttled", "m", "H_offered - H_required", sheet.FromChart)
	s.Calc("zeta_throttle", "", "2*g*H_throttled/v_delivery^2")
	s.Calc("eta_throttle", "", "(1 - H_throttled/H_offered)*eta_offered")
	s.Calc("N_throttle", "W", "rho*g*Q*H_offered/eta_offered", sheet.FromChart)
	design := s.Get("Q")
	for _, q := range system.Flows(1.4 * design) {
		s.Row("curve_throttled", sheet.Num("Q", "m3/s", q), sheet.Num("H", "m", system.Head(q)+extra*(q/design)*(q/design)))
	}
}

// Bypass returns part of the flow to the suction side. It records the set's
// Q_bypassing and eta_bypassing, Q_bypass, eta_bypass and N_bypass, and
// "curve_bypassed": the system and the bypass, whose loss goes as the flow squared.
func (set Set) Bypass(system System) {
	s := set.sheet
	design, head := s.Get("Q"), s.Get("H_required")
	flow := s.Found("Q_bypassing", "m3/s", set.flowAt(head), sheet.FromChart, sheet.Positive)
	s.Found("eta_bypassing", "", set.Efficiency(flow), sheet.FromChart, sheet.Within(0.001, 1))
	returned := s.Calc("Q_bypass", "m3/s", "Q_bypassing - Q")
	s.Calc("eta_bypass", "", "(1 - Q_bypass/Q_bypassing)*eta_bypassing")
	s.Calc("N_bypass", "W", "rho*g*Q_bypassing*H_required/eta_bypassing", sheet.FromChart)
	row := func(q, h float64) {
		s.Row("curve_bypassed", sheet.Num("Q", "m3/s", q+returned*math.Sqrt(max(0, h)/head)), sheet.Num("H", "m", h))
	}
	// Under the static head only the bypass flows.
	const steps = 8
	for i := range steps {
		if share := float64(i) / steps; system.Head(0) > 0 {
			row(0, system.Head(0)*share*share)
		}
	}
	for _, q := range system.Flows(1.6 * design) {
		row(q, system.Head(q))
	}
}

// Similar finds the point of the set's curve that is similar to the duty point.
// It records c_parabola, Q_similar, H_similar and eta_similar, and the tables
// "curve_parabola" and "curve_similar", the set's curve through the duty point.
// Speed and Trim need it.
func (set Set) Similar() {
	s := set.sheet
	c := s.Calc("c_parabola", "s2/m5", "H_required/Q^2", sheet.Positive)
	flow := s.Found("Q_similar", "m3/s", set.similarFlow(c, exact), sheet.FromChart, sheet.Positive)
	s.Calc("H_similar", "m", "c_parabola*Q_similar^2", sheet.FromChart)
	s.Found("eta_similar", "", set.Efficiency(flow), sheet.FromChart, sheet.Within(0.001, 1))
	const steps = 24
	for i := range steps + 1 {
		q := 1.3 * max(flow, s.Get("Q")) * float64(i) / steps
		s.Row("curve_parabola", sheet.Num("Q", "m3/s", q), sheet.Num("H", "m", c*q*q))
	}
	set.plotHead("curve_similar", 1.4*flow, s.Get("Q")/flow)
}

// Speed records n_regulated, and N_speed at the shaft.
func (set Set) Speed() {
	s := set.sheet
	s.Calc("n_regulated", "rpm", "n_pump*(Q/Q_similar)", sheet.Positive, sheet.FromChart)
	s.Calc("N_speed", "W", "rho*g*Q*H_required/eta_similar", sheet.FromChart)
}

// Trim records D2_trimmed, trim and trim_limit, and returns the check "trim".
func (set Set) Trim() bool {
	s := set.sheet
	s.Calc("D2_trimmed", "m", "D2_pump*(Q/Q_similar)", sheet.Positive, sheet.FromChart)
	trim := s.Calc("trim", "", "(D2_pump - D2_trimmed)/D2_pump", sheet.Signed, sheet.Decimals(3))
	limit := s.Found("trim_limit", "", set.rules.allowedTrim(s.Get("ns_pump")), sheet.Decimals(3))
	ok := s.Check("trim", trim >= -1e-9 && trim <= limit)
	if !ok && s.IsPinned("D2_trimmed") {
		s.Warn("trim", fmt.Sprintf("the wheel is trimmed by %.1f %%, and 0 to %.1f %% is allowed", 100*trim, 100*limit))
	}
	return ok
}
