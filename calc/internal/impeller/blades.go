package impeller

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// The formulas that are used twice, or cited by their text.
const (
	inletDiameter      = "edge_ratio*D0"
	inletWidth         = "Q_wheel/(pi*D1*v0)"
	blockedInletWidth  = "Q_wheel/(pi*D1*v_m1)"
	theoreticalHead    = "H_impeller/(K_z*eta_hydraulic)"
	outletVelocity     = "K2*v0"
	rimSpeed           = "a_euler + sqrt(a_euler^2 + g*H_theory)"
	rimSpeedWithSwirl  = "a_euler + sqrt(a_euler^2 + g*H_theory + u1*v_u1)"
	rimDiameter        = "60*u2/(pi*n)"
	outletWidth        = "Q_wheel/(pi*D2*v0)"
	blockedOutletWidth = "Q_wheel/(pi*D2*v_m2)"
	refinedOutletAngle = "2*asin(blades*(D2_start - D1)/(6.5*(D2_start + D1))) - beta1"
	outletSwirl        = "u2 - v_m2/tan(beta2)"
)

const mostPasses = 8

// blades is the rest of 2.4.2, and 2.4.3: it iterates on the blockage, then records the last pass.
func (r *rules) blades(s sheet.Sheet) {
	s.Given("K_z", "", r.SlipFactor, sheet.Positive)
	s.Calc("H_theory", "m", theoreticalHead, sheet.Positive)
	ns := s.Get("ns")
	advised := firstOrLast(r.FirstOutletAngles, func(a outletAngles) bool { return ns < a.BelowNs }).Deg
	advised.record(s, "beta2_advised", "deg")
	s.In("start").Choose("beta2", "deg", advised.middle(), sheet.Within(5, 85), advised.allowed())
	s.Choose("delta", "m", r.BladeEdge/1000, sheet.Positive, sheet.Allowed(0.003, 0.010))
	s.Given("K_tolerance", "", r.BlockageTolerance, sheet.Positive)
	r.Attack.record(s, "attack", "deg")
	r.InletAngle.record(s, "beta1", "deg")
	r.OutletAngle.record(s, "beta2", "deg")
	r.Blades.record(s, "blades", "")
	s.Given("blades_usual", "", r.UsualMostBlades)
	s.Given("K1_first", "", r.FirstBlockage[0], sheet.Within(1, 3))
	s.Given("K2_first", "", r.FirstBlockage[1], sheet.Within(1, 3))
	s.Choose("attack", "deg", r.bestAttack(s, advised), sheet.Within(0, 45), r.Attack.allowed())

	last := s.Trial()
	var rows [][]sheet.Cell
	r.iterate(last, func(number int) { rows = append(rows, passRow(last, number)) })
	// Any blockage that a student's own iteration could have ended on is allowed.
	for _, name := range []string{"K1", "K2"} {
		refined, margin := last.Get(name+"_refined"), s.Get("K_tolerance")
		s.Choose(name, "", last.Get(name), sheet.Positive, sheet.Allowed(refined/(1+margin), refined/(1-margin)))
	}
	r.pass(s)
	// Unless pins part them, the last row is the recorded pass, and is printed with its digits.
	if !slices.ContainsFunc(passColumns[:], func(name string) bool { return s.Get(name) != last.Get(name) }) {
		rows[len(rows)-1] = passRow(s, len(rows))
	}
	for _, row := range rows {
		s.Row("passes", row...)
	}
	r.judge(s)
}

var passColumns = [...]string{"K1", "K2", "beta1", "blades", "beta2", "D2", "K1_refined", "K2_refined"}

func passRow(s sheet.Sheet, number int) []sheet.Cell {
	cells := []sheet.Cell{sheet.Word("pass", strconv.Itoa(number))}
	for _, name := range passColumns {
		cells = append(cells, s.Cell(name))
	}
	for _, name := range []string{"K1_change", "K2_change"} { // to the digits of their formulas
		cells = append(cells, roundedCell(name, "", s.Get(name), 4))
	}
	return cells
}

// bestAttack returns the angle of attack, in whole degrees from the middle of
// its range outwards, whose blades keep most of the manual's advice.
func (r *rules) bestAttack(s sheet.Sheet, advised span) float64 {
	middle := math.Floor(r.Attack.middle())
	best, least := r.Attack.clamp(middle), math.MaxInt
	for i := 0; i <= 2*int(r.Attack[1]-r.Attack[0]) && least > 0; i++ {
		attack := middle + float64((i+1)/2*(2*(i%2)-1))
		t := s.Trial()
		t.Given("attack", "deg", attack)
		if !r.Attack.holds(attack) || sheet.Try(func() { r.iterate(t, func(int) {}) }) != nil {
			continue
		}
		faults := 0
		for _, kept := range []bool{ // the weightiest first
			converged(t), r.InletAngle.holds(t.Get("beta1")), r.OutletAngle.holds(t.Get("beta2")),
			math.Abs(t.Get("blades")-t.Get("blades_exact")) <= 0.5,
			t.Get("blades") <= r.UsualMostBlades, advised.holds(t.Get("beta2")),
		} {
			if faults *= 2; !kept {
				faults++
			}
		}
		if faults < least {
			best, least = attack, faults
		}
	}
	return best
}

// iterate repeats the pass on a trial until the blockage settles.
func (r *rules) iterate(t sheet.Sheet, after func(number int)) {
	k1, k2 := t.Get("K1_first"), t.Get("K2_first")
	for number := 1; number <= mostPasses; number++ {
		t.Given("K1", "", k1)
		t.Given("K2", "", k2)
		r.pass(t)
		if after(number); converged(t) {
			return
		}
		k1, k2 = t.Get("K1_refined"), t.Get("K2_refined")
	}
}

func converged(s sheet.Sheet) bool {
	return max(s.Get("K1_change"), s.Get("K2_change")) < s.Get("K_tolerance")
}

// pass finds the blades for the blockages K1 and K2, and the blockages that they really give.
func (r *rules) pass(s sheet.Sheet) {
	s.Calc("v_m1", "m/s", "K1*v0", sheet.Positive)
	width := outletWidth
	if s.Follows(widthReading, "meridional") {
		s.Calc("b1", "m", blockedInletWidth, sheet.Positive)
		width = blockedOutletWidth
	}
	if hasSwirl(s) {
		s.Calc("beta1_flow", "deg", "atan(v_m1/(u1 - v_u1))", sheet.Within(1, 89))
	} else {
		s.Calc("beta1_flow", "deg", "atan(v_m1/u1)", sheet.Within(1, 89))
	}
	s.Calc("beta1", "deg", "beta1_flow + attack", sheet.Within(1, 89))
	s.Calc("v_m2", "m/s", outletVelocity, sheet.Positive)

	first := s.In("start")
	outerDiameter(first, countsSwirl(s))
	unrounded := s.Calc("blades_exact", "", "6.5*((D2_start + D1)/(D2_start - D1))*sin((beta1 + beta2_start)/2)", sheet.Positive, sheet.Decimals(2))
	s.Choose("blades", "", r.Blades.clamp(math.Round(unrounded)), sheet.Whole, sheet.Within(1, 40),
		sheet.AllowedIf(func(z float64) bool { return r.Blades.holds(z) && math.Abs(z-unrounded) < 1 }))
	refineOutletAngle(s)
	outerDiameter(s, countsSwirl(s))
	s.Calc("b2", "m", width, sheet.Positive)

	for _, edge := range []struct{ k, d, beta string }{{"K1", "D1", "beta1"}, {"K2", "D2", "beta2"}} {
		s.Alias("D", edge.d)
		s.Alias("beta", edge.beta)
		if s.Calc(edge.k+"_refined", "", vane.Blockage, sheet.Positive) <= 0 {
			s.Fail("the blades close the whole circle at %s: take fewer or thinner blades, or a larger %s", edge.d, edge.beta)
		}
	}
	s.Calc("K1_change", "", "abs(K1_refined - K1)/K1", sheet.Decimals(4))
	s.Calc("K2_change", "", "abs(K2_refined - K2)/K2", sheet.Decimals(4))
}

// outerDiameter solves Euler's equation for the rim's speed at the outlet angle in view.
func outerDiameter(s sheet.Sheet, withSwirl bool) {
	s.Calc("a_euler", "m/s", "v_m2/(2*tan(beta2))", sheet.Decimals(2))
	if withSwirl {
		s.Calc("u2", "m/s", rimSpeedWithSwirl, sheet.Positive)
	} else {
		s.Calc("u2", "m/s", rimSpeed, sheet.Positive)
	}
	if s.Calc("D2", "m", rimDiameter, sheet.Positive) <= s.Get("D1") {
		s.Fail("the outer diameter D2 is no larger than D1: lower the speed, or take fewer stages or a smaller eye")
	}
}

// refineOutletAngle finds the angle at which the blade count comes out whole. A
// count far from the formula's has no such angle, and then the first one stands.
func refineOutletAngle(s sheet.Sheet) {
	possible := span{5, 85}
	var angle float64
	if sheet.Try(func() { angle = s.Eval(refinedOutletAngle) }) == nil && possible.holds(angle) {
		s.Label("beta2_basis", "refined")
		s.Calc("beta2", "deg", refinedOutletAngle, sheet.Within(1, 89))
		return
	}
	s.Label("beta2_basis", "kept")
	s.Found("beta2", "deg", s.Get("beta2_start"), sheet.Within(1, 89))
}

// judge checks the last pass against the manual's ranges.
func (r *rules) judge(s sheet.Sheet) {
	if !s.Check("blockage", converged(s)) {
		s.Warn("blockage", fmt.Sprintf("the blockage has not converged: set K1=%.3f and K2=%.3f", s.Get("K1_refined"), s.Get("K2_refined")))
	}
	for _, c := range []struct {
		key   string
		limit span
	}{{"beta1", r.InletAngle}, {"beta2", r.OutletAngle}, {"blades", r.Blades}} {
		if x := s.Get(c.key); !s.Check(c.key, c.limit.holds(x)) {
			s.Warn("out_of_range", fmt.Sprintf("%s is %.3g, outside %g to %g", c.key, x, c.limit[0], c.limit[1]), c.key, c.key+"_least", c.key+"_most")
		}
	}
}
