package labs

import (
	"fmt"
	"math"

	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/sheet"
)

const (
	pumpHead = "a - b*Q^2"
	// stationHead is that of K like pumps in series, m.
	stationHead = "K*(" + pumpHead + ")"
	// lineLoss is Leibenzon's form of the Darcy loss, m, in SI. Its beta and m are
	// those of a friction zone: 0.0247 and 0.25 stand for Blasius's law.
	lineLoss     = "beta*(Q^(2 - m)*nu^m*L/D^(5 - m))"
	stationPower = "rho*g*Q*H/eta"
)

// regulate solves lab 3: is it cheaper to cut a line's flow by throttling or by bypass?
func regulate(s sheet.Sheet) {
	line := loadConditions(s).Line
	p := takePump(s)
	readInputs(s, "K", "rho", "nu", "L", "D", "eta", "Y")
	if !p.hasCurve() && (!s.IsPinned("a") || !s.IsPinned("b")) {
		s.Must(s.Variant().Fault("pump", fmt.Sprintf("%s has no curve: give its a_m and b_h2_m5 in %s, or set a and b", p.Name, catalogueFile)))
	}
	p.recordCurve(s)
	s.Given("beta", "s2/m", line.Beta, sheet.Positive)
	s.Given("m", "", line.M, sheet.Within(0, 1))
	s.Assumption("level_line", "the line is level, and the heads at the station's inlet and the line's end are left out")

	c := newCurves(s)
	crossing := c.crossing()
	c.tabulate(crossing)
	operate(s, c, crossing)
	reduce(s, c)
	compare(s)
	remarkOnFlows(s, line.FlowLimit)
	c.trace()

	s.Control("Q_operating", "H_operating", "Q_reduced", "H_throttle", "H_bypass", "Q_bypass",
		"N_before", "N_throttle", "N_bypass")
	s.Headline("Q_operating", "N_before", "N_throttle", "N_bypass")
}

// operate records the working point before any regulation.
func operate(s sheet.Sheet, c curves, crossing float64) {
	// Two heads that agree this well are one point to a reader of the chart.
	const agreement = 0.05
	point := s.In("operating")
	c.requireHead("Q_operating", point.Found("Q", "m3/s", crossing, sheet.Positive, sheet.FromChart))
	head := point.Calc("H", "m", stationHead, sheet.Positive, sheet.FromChart)
	loss := point.Calc("h", "m", lineLoss, sheet.Positive, sheet.Empirical)
	if !s.Check("balance", math.Abs(head-loss) <= agreement*head) {
		s.Warn("balance", fmt.Sprintf("the pinned point is not where the curves cross: the station gives %.1f m and the line takes %.1f m", head, loss))
	}
}

// reduce records the station's points when the line carries the reduced flow.
// Throttled, the station gives that flow at its own head. Bypassed, it works at
// the line's head, and what the line does not take goes back to its inlet.
func reduce(s sheet.Sheet, c curves) {
	reduced := s.In("reduced")
	c.requireHead("Q_reduced", reduced.Calc("Q", "m3/s", "Q_operating*(1 - Y)", sheet.Positive))
	reduced.Calc("h", "m", lineLoss, sheet.Positive, sheet.Empirical)
	reduced.Calc("Re", "", "4*Q/(pi*D*nu)", sheet.Positive)
	if re := reduced.Get("Re"); re < s.Given("Re_critical", "", friction.CriticalRe, sheet.Positive) && s.Get("m") < 1 {
		s.Warn("laminar", fmt.Sprintf("Re is %.0f at the reduced flow, so the line is laminar: set beta=4.15 and m=1", re))
	}

	throttle := s.In("throttle")
	throttle.Alias("Q", "Q_reduced")
	throttle.Calc("H", "m", stationHead, sheet.Positive, sheet.FromChart)
	wasted := s.Calc("h_valve", "m", "H_throttle - h_reduced", sheet.Signed)

	bypass := s.In("bypass")
	if head, most := bypass.Calc("H", "m", "h_reduced", sheet.Positive, sheet.FromChart), c.station(0); head >= most {
		s.Fail("H_bypass is %.1f m, and the station gives %.1f m at most: lower it, or the flow that it follows from", head, most)
	}
	bypass.Calc("Q", "m3/s", "sqrt((K*a - H)/(K*b))", sheet.Positive, sheet.FromChart)
	returned := s.Calc("Q_return", "m3/s", "Q_bypass - Q_reduced", sheet.Signed, sheet.Decimals(3))
	if !s.Check("regulation", wasted > 0 && returned > 0) {
		s.Warn("regulation", fmt.Sprintf("the pinned values leave nothing to regulate: the valve takes %.1f m and the bypass %.0f m3/h",
			wasted, perHour.FromBase(returned)))
	}
}

// compare records the three powers, and which method takes less.
func compare(s sheet.Sheet) {
	before := s.In("before")
	before.Alias("Q", "Q_operating")
	before.Alias("H", "H_operating")
	for _, regime := range []struct{ scope, delivered string }{
		{"before", "Q_operating"}, {"throttle", "Q_reduced"}, {"bypass", "Q_reduced"},
	} {
		in := s.In(regime.scope)
		in.Calc("N", "W", stationPower, sheet.Positive)
		in.Alias("Q_line", regime.delivered)
		in.Calc("energy", "J/kg", "N/(rho*Q_line)")
		s.Row("regimes", sheet.Word("regime", regime.scope), in.Cell("Q"), in.Cell("Q_line"), in.Cell("H"), in.Cell("N"), in.Cell("energy"))
	}

	cheaper, dearer := "bypass", "throttle"
	if s.Get("N_throttle") <= s.Get("N_bypass") {
		cheaper, dearer = dearer, cheaper
	}
	s.Label("cheaper", cheaper)
	s.Calc("N_saved", "W", "N_"+dearer+" - N_"+cheaper)
	s.Calc("saving", "", "N_saved/N_"+dearer, sheet.Decimals(3))
	// At one efficiency the power goes as Q(a − bQ²), which peaks here.
	s.Calc("Q_peak", "m3/s", "sqrt(a/(3*b))")
}

// remarkOnFlows warns of a point so far along the pump's curve that neither the
// fit nor the constant efficiency can be trusted.
func remarkOnFlows(s sheet.Sheet, limit float64) {
	before := s.In("operating").Calc("load", "", "Q/Q_nominal", sheet.Decimals(2))
	bypassed := s.In("bypass").Calc("load", "", "Q/Q_nominal", sheet.Decimals(2))
	if max(before, bypassed) > s.Assume("load_limit", "", limit, sheet.Positive) {
		s.Warn("far_flow", fmt.Sprintf("the pumps run far past their nominal flow: %.2f times it before regulation, and %.2f with the bypass",
			before, bypassed))
	}
}
