package pump

import (
	"fmt"
	"math"

	"hydronote/calc/formula"
	"hydronote/calc/internal/numeric"
	"hydronote/calc/internal/sheet"
)

var shaftPower = formula.MustParse("rho*g*Q*H/eta")

// Set is one or more equal pumps on a liquid.
type Set struct {
	sheet            sheet.Sheet
	rules            *rules
	model            *model
	series, parallel int
	correction       correction
	density          float64
}

func (set Set) single() Set {
	set.series, set.parallel = 1, 1
	return set
}

func (set Set) count() int { return set.series * set.parallel }

// onWater returns the flow of one pump on water that matches the set's flow.
func (set Set) onWater(flow float64) float64 { return flow / set.flowScale() }

func (set Set) flowScale() float64 { return float64(set.parallel) * set.correction.flow }

// Head returns the set's head at its whole flow, and records nothing.
func (set Set) Head(flow float64) float64 {
	q := set.onWater(flow)
	return float64(set.series) * set.correction.headAt(q/set.model.bestFlow) * set.model.head(q)
}

// Efficiency returns the set's efficiency at its whole flow.
func (set Set) Efficiency(flow float64) float64 {
	return set.correction.efficiency * set.model.efficiency(set.onWater(flow))
}

// Power returns the shaft power of all the pumps, W.
func (set Set) Power(flow float64) float64 {
	// At shut-off the ratio has a limit.
	flow = max(flow, 1e-6*set.lastFlow())
	return set.sheet.At(shaftPower, set.density, sheet.Gravity, flow, set.Head(flow), set.Efficiency(flow))
}

// lastFlow is where the set's data end, and spentFlow where its extended curve has no head left.
func (set Set) lastFlow() float64  { return set.model.lastFlow * set.flowScale() }
func (set Set) spentFlow() float64 { return math.Sqrt(set.model.a/set.model.b) * set.flowScale() }

// similarFlow returns where the set's curve meets the parabola H = cQ².
func (set Set) similarFlow(c float64) float64 {
	return numeric.Root(func(q float64) float64 { return set.Head(q) - c*q*q }, 0, set.spentFlow())
}

// trimTo returns the share of the diameter to trim off for the set to pass through that point.
func (set Set) trimTo(flow, head float64) float64 { return 1 - flow/set.similarFlow(head/(flow*flow)) }

// describe records the chosen pump on water.
func (set Set) describe() {
	s, m := set.sheet, set.model
	s.Label("pump_family", m.entry.Family)
	s.Given("n_pump", "rpm", m.entry.Speed, fixed)
	s.Given("pump_eyes", "", float64(m.family.Eyes), fixed)
	s.Given("pump_stages", "", float64(m.stages), fixed)
	s.Given("Q_best", "m3/s", m.bestFlow, fixed)
	s.Given("H_best", "m", m.bestHead, fixed)
	if m.stages > 1 {
		s.Calc("H_stage", "m", "H_best/pump_stages", sheet.Positive)
	} else {
		s.Alias("H_stage", "H_best")
	}
	if m.family.Eyes > 1 {
		s.Calc("Q_eye", "m3/s", "Q_best/pump_eyes", sheet.Positive)
	} else {
		s.Alias("Q_eye", "Q_best")
	}
	s.Calc("ns_pump", "", "3.65*n_pump*sqrt(Q_eye)/H_stage^0.75", sheet.Positive, sheet.Empirical)
	if m.isModelled() {
		s.Label("pump_curve", "modelled")
		s.Given("k_shutoff", "", modelShutOff, fixed)
		s.Given("k_fall", "", modelFall, fixed)
		m.bestEfficiency = s.Found("eta_best", "", m.bestEfficiency, sheet.Within(0.05, 1))
		s.Assumption("pump_modelled", "the curves of "+m.name+" are modelled from its nameplate, with a typical speed and Lomakin's efficiency")
	} else {
		s.Label("pump_curve", "tabulated")
		s.Given("eta_best", "", m.bestEfficiency, fixed)
	}
	if m.entry.PrintedShutOff > 0 && m.entry.Head[0] != m.entry.PrintedShutOff {
		s.Assumption("pump_shutoff", fmt.Sprintf("the shut-off head of %s is taken as %g m: the printed %g m looks misprinted", m.name, m.entry.Head[0], m.entry.PrintedShutOff))
	}
	if m.entry.PrintedSpeed > 0 && m.entry.Speed != m.entry.PrintedSpeed {
		s.Assumption("pump_speed", fmt.Sprintf("%s runs at %g rpm: the printed %g rpm does not fit its specific speed", m.name, m.entry.Speed, m.entry.PrintedSpeed))
	}
	set.sizeImpeller()

	one := set.single()
	for _, q := range m.points {
		power := math.NaN()
		if q > 0 {
			power = one.Power(q)
		}
		s.Row("pump", sheet.Num("Q", "m3/s", q), sheet.Num("H", "m", m.head(q)), sheet.Num("eta", "", m.efficiency(q)), sheet.Num("N", "W", power))
	}
	one.plot("curve_pump")
}

func (set Set) sizeImpeller() {
	s, e := set.sheet, set.model.entry
	if e.D2 > 0 {
		s.Given("D2_pump", "m", mm.ToBase(e.D2), sheet.Positive)
	} else {
		s.Calc("D2_pump", "m", "19.1*sqrt(2*g*H_stage)/n_pump", sheet.Positive)
	}
	if e.B2 > 0 {
		s.Given("b2_pump", "m", mm.ToBase(e.B2), sheet.Positive)
	} else {
		s.Calc("b2_pump", "m", "D2_pump/15", sheet.Positive)
	}
	if e.D2 <= 0 && !s.IsPinned("D2_pump") {
		s.Label("pump_sizes", "estimated")
		s.Assumption("pump_impeller", "the catalogue gives no impeller sizes: D2 = 19.1·√(2gH)/n per stage, and b2 = D2/15")
	}
}

// plot records the curves as far as the data go.
func (set Set) plot(table string) {
	if set.sheet.IsDraft() {
		return
	}
	const steps = 30
	for i := range steps + 1 {
		q := set.lastFlow() * float64(i) / steps
		set.sheet.Row(table, sheet.Num("Q", "m3/s", q), sheet.Num("H", "m", set.Head(q)),
			sheet.Num("eta", "", set.Efficiency(q)), sheet.Num("N", "W", set.Power(q)))
	}
}

// Fit records the set's curve on water as H = a − bQ² through two points: Q_fit
// and H_fit in the scopes "1" and "2", b_fit and a_fit. The table "fit" compares
// it with the curve (Q, H, H_fit), and "curve_fit" plots both.
func (set Set) Fit() {
	s, m := set.sheet, set.model
	set.correction = onWater
	for i, scope := range []string{"1", "2"} {
		flow := float64(set.parallel) * m.points[[]int{1, len(m.points) - 1}[i]]
		s.In(scope).Found("H_fit", "m", set.Head(s.In(scope).Found("Q_fit", "m3/s", flow)), sheet.FromChart)
	}
	b := s.Calc("b_fit", "s2/m5", "(H_fit_1 - H_fit_2)/(Q_fit_2^2 - Q_fit_1^2)")
	a := s.Calc("a_fit", "m", "H_fit_1 + b_fit*Q_fit_1^2")
	row := func(table string, q float64) {
		s.Row(table, sheet.Num("Q", "m3/s", q), sheet.Num("H", "m", set.Head(q)), sheet.Num("H_fit", "m", a-b*q*q))
	}
	for _, q := range m.points {
		row("fit", q*float64(set.parallel))
	}
	const steps = 24
	for i := range steps + 1 {
		row("curve_fit", set.lastFlow()*float64(i)/steps)
	}
}
