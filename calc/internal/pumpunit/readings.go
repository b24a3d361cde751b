package pumpunit

import (
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/sheet"
)

// readings/pump-unit.toml explains these to an instructor.
var (
	alphaReading = sheet.Reading{Name: "alpha", Ways: []sheet.Way{
		{Name: "regime", Says: "α is 2 in laminar flow"},
		{Name: "one", Says: "α is 1 in laminar flow too, as in the worked example"},
	}}
	wheelFlowReading = sheet.Reading{Name: "wheel_flow", Ways: []sheet.Way{
		{Name: "eye", Says: "σ of a double-suction pump is found for half its flow"},
		{Name: "pump", Says: "σ of a double-suction pump is found for its whole flow"},
	}}
	suctionSpeedReading = sheet.Reading{Name: "suction_speed", Ways: []sheet.Way{
		{Name: "regulated", Says: "a pump that is slowed to the duty has its suction checked at that speed"},
		{Name: "nominal", Says: "a pump that is slowed to the duty has its suction checked at its nominal speed"},
	}}
	suctionReading = sheet.Reading{Name: "suction_height", Ways: []sheet.Way{
		{Name: "sigma", Says: "the allowed suction height is that of φσH"},
		{Name: "vacuum", Says: "the allowed suction height is found from the inlet vacuum, the first way of 4.3.7"},
	}}
	liftReading = sheet.Reading{Name: "lift", Ways: []sheet.Way{
		{Name: "adopted", Says: "the pump is lowered until it does not cavitate, and the later questions use that height"},
		{Name: "given", Says: "the later questions keep the given suction lift, although the pump cavitates there"},
	}}
	tankReading = sheet.Reading{Name: "tank_type", Ways: []sheet.Way{
		{Name: "second", Says: "the tank's type is that of the second block of table 3.1"},
		{Name: "first", Says: "the tank's type is that of the first block of table 3.1"},
	}}
)

// coriolis returns α under the reading that is taken.
func (s *solver) coriolis(re float64) float64 {
	if re < friction.CriticalRe && s.Follows(alphaReading, "one") {
		return 1
	}
	return installation.Coriolis(re)
}
