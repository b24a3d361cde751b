package pumpunit

import (
	"math"
	"slices"

	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
)

// The ways of regulating, as the label "way" and the table "regulation" name them.
const (
	byThrottle = "by_throttle"
	byBypass   = "by_bypass"
	bySpeed    = "by_speed"
	byTrim     = "by_trim"
)

// compareWays starts question 4: the four ways, in the table "regulation". It reports whether the trim is allowed.
func (s *solver) compareWays(set pump.Set) (mayTrim bool) {
	set.Aim(s.system)
	set.Throttle(s.system)
	set.Bypass(s.system)
	set.Similar()
	set.Speed()
	if mayTrim = set.Trim(); mayTrim {
		s.Assume("k_trim", "", s.file.Drive.TrimLoss, sheet.Within(0, 1))
		s.Calc("eta_trimmed", "", "eta_similar - k_trim*trim", sheet.Positive)
		s.Calc("N_trimmed", "W", "rho*g*Q_wanted*H_wanted/eta_trimmed", sheet.FromChart)
	}
	compare := func(way, flow, head, efficiency, power string) {
		s.Row("regulation", sheet.Word("way", way), s.Cell(flow).In("Q_pumps"), s.Cell(head).In("H_pumps"),
			s.Cell(efficiency).In("eta_plant"), s.Cell(power).In("N"),
			sheet.Num("N_share", "", math.Round(1000*s.Get(power)/s.Get("N_throttle"))/1000))
	}
	compare(byThrottle, "Q_wanted", "H_pumped", "eta_throttle", "N_throttle")
	compare(byBypass, "Q_bypassing", "H_wanted", "eta_bypass", "N_bypass")
	compare(bySpeed, "Q_wanted", "H_wanted", "eta_similar", "N_speed")
	if mayTrim {
		compare(byTrim, "Q_wanted", "H_wanted", "eta_trimmed", "N_trimmed")
	}
	return mayTrim
}

// chooseWay ends question 4. A trim is made once and needs no equipment, and a speed drive
// costs most; neither is worth it for a small surplus of head, or for a small saving.
// A set that needs no regulation is left to its gate, which stays open.
func (s *solver) chooseWay(mayTrim bool) {
	way, power, efficiency := bySpeed, "N_speed", "eta_similar"
	if mayTrim {
		way, power = byTrim, "N_trimmed"
	}
	surplus := s.Calc("H_surplus", "", "(H_offered - H_required)/H_offered", sheet.Decimals(3))
	switch {
	case s.Value("regulating").Text == "unneeded":
		way, power, efficiency = byThrottle, "N_operating", "eta_operating"
	case surplus <= s.Assume("H_surplus_small", "", s.file.Drive.ThrottleUpTo):
		way, power, efficiency = byThrottle, "N_throttle", "eta_offered"
	case s.Get(power) >= (1-s.Assume("N_saving_least", "", s.file.Drive.LeastSaving, sheet.Within(0, 1)))*s.Get("N_throttle"):
		way, power, efficiency = byThrottle, "N_throttle", "eta_offered"
	}
	s.Label("way", way)
	s.Calc("N_regulated", "W", power)
	if way != byThrottle {
		// Four digits of this difference would lengthen every value before it, so the note works out its share.
		s.Found("N_saved", "W", s.Eval("N_throttle - N_regulated"), sheet.Signed)
		s.Calc("N_saving", "", "1 - N_regulated/N_throttle", sheet.Signed, sheet.Decimals(3))
	}
	// The choice judged the efficiency at the design flow; trimmed or slowed, the pump has that of the similar point.
	if s.Get("eta_peak")-s.Get(efficiency) > s.Get("eta_drop_most") {
		s.Label("regulated_efficiency", "low")
	}
}

// chooseMotor sizes each pump's motor for the most that it takes under the way that was chosen.
func (s *solver) chooseMotor() {
	s.Assume("k_reserve", "", s.file.Drive.Reserve, sheet.Within(1, 3))
	load, way := "N_regulated", s.Value("way").Text
	switch {
	case way == bySpeed:
		// A slowed motor keeps its torque, not its power.
		load += "*(n_pump/n_regulated)"
	case way == byThrottle && s.Get("N_operating") >= s.Get(load):
		load = "N_operating" // the gate may be opened
	}
	s.share("N_drive", "W", "k_reserve*"+load, "pumps_series", "pumps_parallel")
	motors := s.file.Drive.Motors
	i, _ := slices.BinarySearch(motors, kW.FromBase(s.Get("N_drive")))
	if i == len(motors) {
		return
	}
	motor := s.Given("N_motor", "W", kW.ToBase(motors[i]), sheet.Positive)
	if way == byThrottle && s.Get("N_bypass") > motor*s.Get("pumps_series")*s.Get("pumps_parallel") {
		s.Label("bypass_load", "overload")
	}
}
