package installation

import (
	"math"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/geometry"
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/pipe"
	"hydronote/calc/internal/sheet"
)

// System is the pipework of one variant.
type System struct {
	// Viscous reports whether the liquid counts as viscous.
	Viscous bool

	sheet  sheet.Sheet
	method *Method
	scheme *Scheme
	laws   friction.Laws
	lines  []*Line // suction, delivery and, if there is one, the main
	// These stand between the lines on the route.
	source, pump, target *geometry.Part
	liftKey, riseKey     string

	// The curve is static + stretch·losses. Pins aside, these are H_static and 1.
	static, stretch float64
}

// Solve finds the required head of the scheme. It needs "Q", "rho", "nu" and
// whatever the scheme's formulas name. In the scopes "suction", "delivery" and
// "main" it records what pipe.Choose, Lay and Line.Friction do, then alpha,
// h_friction, h_local and h. Outside them it records fluidity (thin or viscous),
// roughness, H_lift, H_rise, H_geometric, H_static, h_total and H_required.
func Solve(s sheet.Sheet, m *Method, sc *Scheme, laws friction.Laws) *System {
	const (
		mm  formula.Unit = "mm"
		cSt formula.Unit = "cSt"
	)
	sys := &System{sheet: s, method: m, scheme: sc, laws: laws}
	sys.Viscous = s.Get("nu") >= s.Assume("nu_viscous", "m2/s", cSt.ToBase(m.ViscousFrom))
	speed, fluidity := m.Speed.Thin, "thin"
	if sys.Viscous {
		speed, fluidity = m.Speed.Viscous, "viscous"
	}
	s.Label("fluidity", fluidity)
	pipe.Choose(s.In("suction"), speed.Suction)
	pipe.ChooseLong(s.In("delivery"), speed.Delivery, sys.headWith)
	s.ChooseRanged("roughness", mm, m.Roughness, sheet.Within(0, 0.01))
	s.Given("Re_critical", "", friction.CriticalRe)

	sys.staticHead()
	sys.lines = []*Line{sys.Lay("suction", sc.Suction), sys.Lay("delivery", sc.Delivery)}
	total := "h_suction + h_delivery"
	if sc.hasMain() {
		s.In("main").Calc("v", "m/s", pipe.Velocity, sheet.Positive)
		sys.lines, total = append(sys.lines, sys.Lay("main", sc.Main)), total+" + h_main"
	}
	coriolis := Coriolis
	if m.Coriolis != nil {
		coriolis = m.Coriolis
	}
	for _, l := range sys.lines {
		l.losses(coriolis)
	}
	s.Calc("h_total", "m", total)
	if head := s.Calc("H_required", "m", "H_static + h_total", sheet.Positive); head <= 0 {
		s.Fail("the required head is %.3g m: the liquid flows without a pump; check the levels and the pressures", head)
	}
	sys.fitCurve()
	sys.PlacePump("H_lift", "H_rise")
	return sys
}

func (sys *System) staticHead() {
	s, sc := sys.sheet, sys.scheme
	s.Calc("H_lift", "m", sc.Lift, sheet.Signed, sheet.BareTerms)
	if sc.Height == "" {
		s.Calc("H_rise", "m", sc.Rise, sheet.Signed, sheet.BareTerms)
		s.Calc("H_geometric", "m", "H_lift + H_rise", sheet.Signed)
	} else {
		s.Calc("H_geometric", "m", sc.Height, sheet.Signed, sheet.BareTerms)
		s.Calc("H_rise", "m", "H_geometric - H_lift", sheet.Signed)
	}
	source := "H_geometric"
	switch p1, p2 := sc.Source.Pressure, sc.Target.Pressure; {
	case sc.Target.Kind == "source":
	case p1 != "" && p2 != "":
		source += " + (" + p2 + " - " + p1 + ")/(rho*g)"
	case p2 != "":
		source += " + " + p2 + "/(rho*g)"
	case p1 != "":
		source += " - " + p1 + "/(rho*g)"
	}
	s.Calc("H_static", "m", source, sheet.Signed)
}

// fitCurve makes the curve pass through the duty point whatever was pinned.
func (sys *System) fitCurve() {
	s := sys.sheet
	losses, required := sys.losses(s.Get("Q")), s.Get("H_required")
	sys.static = s.Get("H_static")
	if sys.stretch = (required - sys.static) / losses; !(sys.stretch > 0) || math.IsInf(sys.stretch, 0) {
		sys.static, sys.stretch = required-losses, 1
	}
}

// PlacePump lays the lines out for a pump whose lift and rise are the values of those
// keys. Their lengths and losses stay as they are. Sketch and HeadLines follow the last call.
func (sys *System) PlacePump(liftKey, riseKey string) {
	s, sc := sys.sheet, sys.scheme
	sys.liftKey, sys.riseKey = liftKey, riseKey
	lift, rise := s.Get(liftKey), s.Get(riseKey)
	sys.source, sys.target = sc.Source.At(s, -lift), sc.Target.At(s, rise)
	sys.pump = &geometry.Part{Kind: geometry.Pump, Name: "pump"}
	sys.lines[0].Place(-lift-sc.Source.Immersion(s), 0)
	sys.lines[0].warnIfShort(lift)
	end := rise - sc.Target.Immersion(s)
	if sc.hasMain() {
		start := end
		if sys.MainClimbs() {
			start = rise - s.Get("H_rise") // the ground does not move with the pump
		}
		sys.lines[2].Place(start, end)
		end = start
	}
	sys.lines[1].Place(0, end)
	sys.lines[1].warnIfShort(end)
}

// MainClimbs reports whether the scheme's main starts at the pump's level and
// climbs from there. If not, all of it lies at the target's height.
func (sys *System) MainClimbs() bool {
	main := sys.lines[len(sys.lines)-1]
	return sys.scheme.hasMain() && main.parts[main.closingRuns()[0]].key != level
}

// WithPressure adds the vessel's gauge pressure, if it has one, to a formula.
func (v Vessel) WithPressure(source string) string {
	if v.Pressure == "" {
		return source
	}
	return source + " + " + v.Pressure
}

// Immersion returns how far under the vessel's surface the pipe ends, m.
func (v Vessel) Immersion(s sheet.Sheet) float64 {
	if v.Depth == "" {
		return 0
	}
	return s.Eval(v.Depth)
}

func (sys *System) losses(flow float64) float64 {
	total := 0.0
	for _, l := range sys.lines {
		total += l.At(flow).Loss
	}
	return total
}

// Head returns the head that the system needs at a flow, and records nothing.
func (sys *System) Head(flow float64) float64 { return sys.static + sys.stretch*sys.losses(flow) }

// Tabulate records the table "system": Q, then v, Re, lambda and h of each line
// (v_suction and so on), then H_required.
func (sys *System) Tabulate(flows []float64) {
	if sys.sheet.IsDraft() {
		return
	}
	for _, flow := range flows {
		if flow == sys.sheet.Get("Q") {
			sys.tabulateDuty()
			continue
		}
		cells := []sheet.Cell{sheet.Num("Q", "m3/s", flow)}
		for _, l := range sys.lines {
			at, key := l.At(flow), l.Values.Key
			cells = append(cells, sheet.Num(key("v"), "m/s", at.Velocity), sheet.Num(key("Re"), "", wholeIfLarge(at.Re)),
				sheet.Num(key("lambda"), "", at.Lambda), sheet.Num(key("h"), "m", sys.stretch*at.Loss))
		}
		head := sheet.Num("H_required", "m", sys.Head(flow))
		if sys.Head(flow) == sys.sheet.Get("H_static") {
			head = sys.sheet.Cell("H_static").In("H_required")
		}
		sys.sheet.Row("system", append(cells, head)...)
	}
	sys.curve("curve_system", slices.Max(flows))
}

// tabulateDuty adds the row of the design flow from the recorded values, so that it prints as the text does.
func (sys *System) tabulateDuty() {
	cells := []sheet.Cell{sys.sheet.Cell("Q")}
	for _, l := range sys.lines {
		for _, name := range []string{"v", "Re", "lambda", "h"} {
			cells = append(cells, l.Values.Cell(name).In(l.Values.Key(name)))
		}
	}
	sys.sheet.Row("system", append(cells, sys.sheet.Cell("H_required"))...)
}

// wholeIfLarge keeps decimals out of a column of Reynolds numbers.
func wholeIfLarge(re float64) float64 {
	if re < 10 {
		return re
	}
	return math.Round(re)
}

// Flows returns the flows at which to plot the curve up to that one: even steps,
// and both sides of every jump in λ.
func (sys *System) Flows(most float64) []float64 {
	const steps, side = 36, 1e-6
	var flows []float64
	for i := range steps + 1 {
		flows = append(flows, most*float64(i)/steps)
	}
	for _, l := range sys.lines {
		for _, flow := range l.jumps() {
			if flow < most {
				flows = append(flows, flow*(1-side), flow*(1+side))
			}
		}
	}
	slices.Sort(flows)
	return flows
}

func (sys *System) curve(table string, most float64) {
	for _, flow := range sys.Flows(most) {
		sys.sheet.Row(table, sheet.Num("Q", "m3/s", flow), sheet.Num("H", "m", sys.Head(flow)))
	}
}
