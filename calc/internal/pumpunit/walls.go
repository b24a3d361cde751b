package pumpunit

import (
	"fmt"
	"math"

	"hydronote/calc/internal/pipe"
	"hydronote/calc/internal/sheet"
)

// pipeWall is the manual's wall of a pipe of bore d under the pressure p, m.
const pipeWall = "p*(d + ovality)/(2*sigma_allowed*wall_factor)"

func (s *solver) recordStress() {
	if !s.Has("sigma_allowed") {
		s.Given("sigma_allowed", "Pa", mPa.ToBase(s.file.Steel.Stress), sheet.Positive)
	}
}

// recordElasticity records what both the water hammer and the pressure test need.
func (s *solver) recordElasticity() {
	if s.Has("E_steel") {
		return
	}
	steel := s.file.Steel
	s.liquid.RecordBulkModulus(s.Sheet)
	s.Given("E_steel", "Pa", gPa.ToBase(steel.Modulus), sheet.Positive)
	s.recordStress()
	s.ChooseRanged("ovality", mm, steel.Ovality)
	s.Given("wall_factor", "", steel.WallFactor, sheet.Within(0.1, 1))
}

// checkWall is question 8: the delivery pipe under the pump's pressure and a
// direct water hammer, after Zhukovsky.
func (s *solver) checkWall() {
	s.recordElasticity()
	losses := "h_delivery"
	if s.Has("h_main") {
		losses += " + h_main"
	}
	s.Calc("p_outlet", "Pa", s.scheme.Target.WithPressure("rho*g*("+s.riseKey+" - alpha_delivery*(v_delivery^2/(2*g)) + "+losses+")"), sheet.Signed)
	s.Calc("c_wave", "m/s", "sqrt(K_liquid/rho)/sqrt(1 + K_liquid*d_delivery/(E_steel*wall_delivery))", sheet.Positive)
	s.Calc("p_hammer", "Pa", "rho*c_wave*v_delivery")
	s.Calc("t_phase", "s", "2*l_delivery/c_wave")
	s.Calc("p_most", "Pa", "p_outlet + p_hammer")
	s.Alias("p", "p_most")
	s.Alias("d", "d_delivery")
	required := s.Calc("wall_required", "m", pipeWall, sheet.Positive)
	if wall := s.Get("wall_delivery"); !s.Check("wall", required <= wall) {
		s.Found("wall_safe", "m", pipe.Wall(s.Sheet, required))
		s.Warn("wall", fmt.Sprintf("the delivery pipe's wall is %.3g mm, and %.3g mm is needed under water hammer", mm.FromBase(wall), mm.FromBase(required)))
	}
}

// sizeMain ends question 8: the main's wall, at its lowest point under test.
func (s *solver) sizeMain() {
	s.recordElasticity()
	lowest := "p_test"
	if s.system.MainClimbs() {
		s.Label("main_profile", "climbing")
		lowest += " + rho*g*H_rise"
	}
	s.Calc("p_lowest", "Pa", lowest, sheet.Positive)
	main := s.In("main")
	main.Alias("p", "p_lowest")
	required := main.Calc("wall_required", "m", pipeWall, sheet.Positive)
	rounded := mm.ToBase(math.Ceil(mm.FromBase(required) - 1e-9))
	// A student may round up to a standard wall instead, or keep the computed one.
	wall := main.Choose("wall", "m", rounded, sheet.Positive, sheet.Allowed(0.995*required, max(rounded, pipe.Wall(s.Sheet, required))))
	s.Check("wall_main", wall >= 0.995*required)
	s.Assumption("main", "the main's diameter in the table is its bore, and its wall is the computed one, rounded up to a millimetre")
}

// pressurise is question 10: the water that compresses the full main's contents and stretches its wall.
func (s *solver) pressurise() {
	s.Calc("V_main", "m3", "pi*d_main^2*l_main/4", sheet.Positive)
	mean := "p_test"
	if s.system.MainClimbs() {
		mean += " + rho*g*H_rise/2"
	}
	s.Calc("p_mean", "Pa", mean, sheet.Positive)
	s.Calc("V_compressed", "m3", "V_main*p_mean/K_liquid")
	s.Calc("V_stretched", "m3", "V_main*p_mean*d_main/(E_steel*wall_main)")
	s.Calc("V_pressurise", "m3", "V_compressed + V_stretched")
	s.Calc("V_water", "m3", "V_main + V_pressurise")
	s.Calc("H_test", "m", "p_test/(rho*g)")
}
