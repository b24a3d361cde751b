// Package pumpunit solves the course "a pump installation" (ІФНТУНГ, 2010): the
// eleven questions of the manual's section 3.1.
package pumpunit

import (
	"cmp"
	"maps"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/liquid"
	"hydronote/calc/internal/sheet"
)

var laws = friction.Laws{Rough: friction.Shifrinson}

// The units of the data file.
const (
	mm     formula.Unit = "mm"
	kPa    formula.Unit = "kPa"
	mPa    formula.Unit = "MPa"
	gPa    formula.Unit = "GPa"
	kW     formula.Unit = "kW"
	stokes formula.Unit = "St"
)

// solver holds what the questions of one variant share.
type solver struct {
	sheet.Sheet
	file   *schemeFile
	scheme *scheme
	asked  asked
	liquid *liquid.Liquid
	system *installation.System
	// These are the keys of the heights in force: the given ones, until the pump is lowered.
	riseKey, carKey string
}

const schemesName = "schemes/pump-unit.toml"

// Solve fills the worksheet of one variant. The pipework is always solved, since
// the drawing and nearly every question need it; the rest follows the questions asked.
func Solve(values sheet.Sheet) {
	s := &solver{Sheet: values, file: sheet.Load[schemeFile](values, schemesName), riseKey: "H_rise", carKey: "z_car"}
	if s.scheme = s.file.schemeOf(s.Variant().Table.ID); s.scheme == nil {
		s.Fail("schemes/pump-unit.toml has no scheme for the table %s", s.Variant().Table.ID)
	}
	s.asked = ask(s.Sheet, s.scheme)
	s.readInputs()
	s.solvePipework()
	if s.needsPump() {
		s.solvePumps()
		s.checkSuction()
	}
	s.sketch(s.solveGravity())
	if s.asked.any(walls) {
		s.checkWall()
	}
	if s.scheme.Target.Kind == "main" && s.asked.any(walls, testWater) {
		s.sizeMain()
	}
	if s.asked.any(tankForces) {
		s.solveTank()
	}
	if s.asked.any(testWater) {
		s.pressurise()
	}
	if s.asked.any(headLines) {
		s.solveHeadLines()
	}
	s.markResults()
}

// needsPump reports whether a question asked is about the pump, or depends on how high it may stand.
func (s *solver) needsPump() bool {
	return s.asked.any(pumpChoice, viscousCurves, regulation, suctionCheck, loadCar, walls, headLines)
}

func (s *solver) readInputs() {
	sc, columns := s.scheme, s.Variant().Table.Columns
	var keys []string
	for _, c := range columns {
		keys = append(keys, c.Key)
	}
	s.Need(keys...)
	for _, c := range columns {
		if !c.Text {
			s.Input(c.Key)
		}
	}
	s.Label("purpose", sc.Title)
	s.Label("source", sc.Source.Name)
	s.Label("target", cmp.Or(sc.Target.Name, sc.Source.Name))
	for _, key := range slices.Sorted(maps.Keys(sc.Given)) {
		s.Given(key, "m", sc.Given[key])
	}
	for _, key := range slices.Sorted(maps.Keys(sc.Assume)) {
		s.Assume(key, "m", sc.Assume[key])
	}
	if sc.Assumed {
		s.Assumption("scheme", "the scheme's fittings and their order are assumed: the manual's drawing is lost")
	}

	s.liquid = liquid.Take(s.Sheet, sc.Liquid)
	s.liquid.RecordDensity(s.Sheet)
	s.liquid.RecordViscosity(s.Sheet)
	if s.asked.any(pipework, drainCar) || s.needsPump() {
		s.liquid.RecordVapourPressure(s.Sheet)
	}
	if sc.Gravity != nil {
		s.Given("V_car", "m3", s.file.Car.Volume, sheet.Positive)
	}
	if sc.Flow != "" {
		s.Calc("Q", "m3/s", sc.Flow, sheet.Positive, sheet.BareTerms)
	}
}

// solvePipework is question 1.
func (s *solver) solvePipework() {
	method := s.file.Method
	method.Coriolis = s.coriolis
	s.system = installation.Solve(s.Sheet, &method, &s.scheme.Scheme, laws)
	s.Assumption("pipes", "each line has the standard bore nearest to that of the velocity aimed at, with the thinnest usual wall")
	var flows []float64
	for _, share := range []float64{0, 0.25, 0.5, 0.75, 1, 1.25, 1.5} {
		flows = append(flows, share*s.Get("Q"))
	}
	s.system.Tabulate(flows)
}

// solveHeadLines is question 11.
func (s *solver) solveHeadLines() {
	s.system.HeadLines()
	digits := s.system.HeadDigits()
	s.Calc("H_inlet", "m", "H_source - h_suction", sheet.Signed, digits)
	s.Calc("H_piezo_inlet", "m", "H_inlet - h_velocity_suction", sheet.Signed, digits)
	s.Calc("H_outlet", "m", "H_inlet + H_required", sheet.Signed, digits)
	s.Calc("H_piezo_outlet", "m", "H_outlet - h_velocity_delivery", sheet.Signed, digits)
}

// markResults marks the control values of the questions asked, with the choices that they rest on.
func (s *solver) markResults() {
	control := func(wanted bool, keys ...string) {
		for _, key := range keys {
			if wanted && s.Has(key) && s.Value(key).Kind != sheet.Input {
				s.Control(key)
			}
		}
	}
	asked := s.asked.any
	control(true, "rho")
	control(slices.ContainsFunc(s.asked, func(q int) bool { return question(q) != tankForces && question(q) != testWater }), "nu", "roughness")
	control(asked(pipework, pumpChoice, viscousCurves, regulation, suctionCheck, walls, headLines), "Q", "d_suction", "d_delivery", "H_required")
	control(asked(pipework), "v_suction", "v_delivery", "H_static", "h_suction", "h_friction_delivery")
	control(asked(pumpChoice, viscousCurves, regulation, suctionCheck), "pump", "pumps_series", "pumps_parallel", "k_Q", "k_H", "k_eta")
	control(asked(pumpChoice, regulation), "Q_operating", "H_operating")
	control(asked(regulation), "N_throttle", "n_regulated", "D2_trimmed")
	control(asked(drainCar, loadCar), "d_gravity", "t_gravity")
	control(asked(suctionCheck), "H_suction_allowed")
	control(true, "wall_required", "wall_main", "F_x", "F_z", "V_pressurise", "H_piezo_outlet")

	s.Headline("Q", "H_required")
	if s.Has("pump") {
		s.Headline("pump", "Q_operating")
	}
}
