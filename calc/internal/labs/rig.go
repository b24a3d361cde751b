package labs

import (
	"fmt"
	"math"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// measuredHead has no velocity heads: the branches are of one bore, so they cancel.
const measuredHead = "(p2 - p1)/(rho*g) + z2 - z1"

// testPump solves lab 2: a pump's main parameters from the readings of a rig.
func testPump(s sheet.Sheet) {
	rig := loadConditions(s).Rig
	p := takePump(s)
	readInputs(s, "p0", "p1", "p2", "z1", "z2", "Q", "W", "D", "n", "npsh", "rho", "p_vapour")
	s.Given("H_nominal", "m", p.Head, sheet.Positive)
	s.Given("h_suction", "m", rig.SuctionLoss, sheet.Within(0, 1000))

	if s.Calc("H", "m", measuredHead, sheet.Positive) <= 0 {
		s.Must(s.Variant().Fault("p2", "the readings give the pump no head: p2 must be above p1"))
	}
	compareHead(s, p, rig.HeadTolerance/100)
	suction(s, rig.HighestLevel)
	power(s)
	specificSpeed(s, p)

	s.Control("H", "H_suction_allowed", "N_useful", "eta", "ns")
	s.Headline("H", "H_suction_allowed", "eta", "ns")
}

// compareHead holds the measured head against the pump's curve. A pump with no
// curve is held against its nameplate, but only near the nominal flow.
func compareHead(s sheet.Sheet, p pump, tolerance float64) {
	const nearNominal = 0.1
	switch {
	case p.hasCurve():
		p.recordCurve(s)
		if s.Eval(pumpHead) <= 0 {
			s.Warn("past_curve", fmt.Sprintf("the curve of %s gives no head at %.0f m3/h", p.Name, perHour.FromBase(s.Get("Q"))), "Q")
			return
		}
		s.Calc("H_expected", "m", pumpHead, sheet.Positive)
	case math.Abs(s.Eval("Q/Q_nominal")-1) <= nearNominal:
		s.Calc("H_expected", "m", "H_nominal", sheet.Positive)
	default:
		return
	}
	miss := s.Calc("H_miss", "", "abs(H - H_expected)/H_expected", sheet.Decimals(3))
	if miss > s.Assume("H_tolerance", "", tolerance, sheet.Positive) {
		s.Warn("head_unlike", fmt.Sprintf("the readings give %.1f m, %.0f %% off the %.1f m that %s should give at this flow",
			s.Get("H"), 100*miss, s.Get("H_expected"), p.Name), "H")
	}
}

// suction finds the allowed suction height, and checks the inlet's own reading
// against the allowed NPSH.
func suction(s sheet.Sheet, highestLevel float64) {
	supply := "lift"
	if s.Calc("H_suction_allowed", "m", "(p0 - p_vapour)/(rho*g) - npsh - h_suction", sheet.Signed) < 0 {
		supply = "level"
		if s.Calc("H_boost", "m", "abs(H_suction_allowed)") > highestLevel {
			supply = "booster"
			s.Assumption("booster", "the boost is more than a tank's level can give, so the rig is drawn with a booster pump")
		}
	}
	s.Label("supply", supply)

	inlet := "p1"
	if s.Follows(inletPressureReading, "gauge") {
		s.Given("p_atmosphere", "Pa", sheet.Atmosphere, sheet.Positive)
		inlet += " + p_atmosphere"
		s.Assumption("gauge", "p0 is taken as an absolute pressure, and p1 as a gauge pressure", "p0", "p1")
	} else {
		s.Assumption("absolute", "p0 and p1 are taken as absolute pressures; for p1 that is on the safe side", "p0", "p1")
	}
	s.Calc("v", "m/s", "4*Q/(pi*D^2)")
	available := s.Calc("npsh_available", "m", "("+inlet+" - p_vapour)/(rho*g) + v^2/(2*g)", sheet.Signed)
	if !s.Check("cavitation", available >= s.Get("npsh")) {
		needed := s.Calc("p1_required", "Pa", "p1 + rho*g*(npsh - npsh_available)")
		s.Warn("cavitation", fmt.Sprintf("the inlet has an NPSH of %.1f m, and %.1f m is needed: raise p1 to %.0f kPa",
			available, s.Get("npsh"), math.Ceil(needed/1000)), "p1")
	}
}

func power(s sheet.Sheet) {
	useful := s.Calc("N_useful", "W", "rho*g*Q*H", sheet.Positive)
	eta := s.Calc("eta", "", "N_useful/W", sheet.Positive)
	if !s.Check("efficiency", eta < 1) {
		s.Warn("efficiency", fmt.Sprintf("an efficiency of %.3f is impossible: the wattmeter must show more than the useful %.0f kW",
			eta, useful/1000), "W")
	}
}

// specificSpeed records "ns" for the whole pump, as the manual does, and
// "ns_eye" for one eye of one impeller, which gives the class.
func specificSpeed(s sheet.Sheet, p pump) {
	vane.RecordClassLimits(s)
	flow, head, perEye := "Q_nominal", "H_nominal", "ns"
	eyes := s.Assume("eyes", "", float64(p.Eyes), sheet.Whole, sheet.Within(1, 2))
	if s.Assume("stages", "", float64(p.Stages), sheet.Whole, sheet.Positive) > 1 {
		head, perEye = "(H_nominal/stages)", perEye+"*stages^0.75"
	}
	if eyes > 1 {
		flow, perEye = "(Q_nominal/eyes)", perEye+"/sqrt(eyes)"
	}
	if perEye == "ns" || s.Follows(specificSpeedReading, "eye") {
		s.Calc("ns", "", vane.SpecificSpeedOf(flow, head, "n"), sheet.Positive, sheet.Empirical)
		perEye = "ns"
	} else {
		s.Label("class_whole", classOf(s, s.Calc("ns", "", vane.SpecificSpeedOf("Q_nominal", "H_nominal", "n"), sheet.Positive, sheet.Empirical)))
		s.Assumption("eye", "ns is for the whole pump, as in the manual; the class follows the value for one eye of one impeller", "ns", "ns_eye")
	}
	s.Label("class", classOf(s, s.Calc("ns_eye", "", perEye, sheet.Positive, sheet.Empirical)))
}

func classOf(s sheet.Sheet, ns float64) string {
	if ns < s.Get("ns_slow_least") {
		return "too_slow"
	}
	return string(vane.ClassOf(ns))
}
