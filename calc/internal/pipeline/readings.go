package pipeline

import (
	"hydronote/calc/formula"
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/sheet"
)

// readings/pipeline.toml explains these.
var (
	nozzleVelocity = sheet.Reading{Name: "nozzle_velocity", Ways: []sheet.Way{
		{Name: "pipe", Says: "the nozzle's loss is taken at the velocity of the pipe before it, as in formula 19"},
		{Name: "outlet", Says: "the nozzle's loss is taken at the outlet velocity, as in handbooks"},
	}}
	turbulentCoriolis = sheet.Reading{Name: "coriolis", Ways: []sheet.Way{
		{Name: "manual", Says: "the Coriolis coefficient of turbulent flow is 1.1"},
		{Name: "unity", Says: "the Coriolis coefficient of turbulent flow is 1, not 1.1"},
	}}
	laminarCoriolis = sheet.Reading{Name: "laminar_coriolis", Ways: []sheet.Way{
		{Name: "corrected", Says: "the Coriolis coefficient of laminar flow is 2"},
		{Name: "printed", Says: "the Coriolis coefficient of laminar flow is 1, as printed"},
	}}
	shifrinson = sheet.Reading{Name: "shifrinson", Ways: []sheet.Way{
		{Name: "corrected", Says: "Shifrinson's law is λ = 0.11(Δ/d)^0.25"},
		{Name: "printed", Says: "Shifrinson's law is λ = 0.11Δ/d^0.25, as printed"},
	}}
	openSlope = sheet.Reading{Name: "slope", Ways: []sheet.Way{
		{Name: "given", Says: "heights follow the given lengths and angles, counted from the outlet"},
		{Name: "closed", Says: "the slope is tilted so that the line ends at the level that the scheme shows"},
	}}

	printedShifrinson = formula.MustParse("0.11*roughness/d^0.25", "Re", "roughness", "d")
)

// Readings lists where the manual can be read in more than one way.
func Readings() []sheet.Reading {
	return []sheet.Reading{nozzleVelocity, turbulentCoriolis, laminarCoriolis, shifrinson, openSlope}
}

// isNozzleAtOutlet also obeys the scheme file, where this choice stood before there were readings.
func isNozzleAtOutlet(s sheet.Sheet, file *schemeFile) bool {
	if file.NozzleVelocity == "outlet" && !s.IsPinned(nozzleVelocity.Key()) {
		s.Label(nozzleVelocity.Key(), file.NozzleVelocity)
	}
	return s.Follows(nozzleVelocity, "outlet")
}

// coriolis returns α of a flow with that Reynolds number.
func coriolis(s sheet.Sheet, re float64) float64 {
	if re >= s.Get("Re_critical") {
		if s.Follows(turbulentCoriolis, "unity") {
			return 1
		}
		return 1.1
	}
	if s.Follows(laminarCoriolis, "printed") {
		return 1
	}
	s.Assumption("laminar_coriolis", "the Coriolis coefficient of laminar flow is 2, where the manual prints 1")
	return 2
}

// frictionLaw returns the zone and the law for the "Re" and "d" in view.
func frictionLaw(s sheet.Sheet) (friction.Zone, *formula.Expr) {
	limits := friction.Limits{Critical: s.Get("Re_critical"), Smooth: s.Get("Re_relative_smooth"), Rough: s.Get("Re_relative_rough")}
	zone := limits.Zone(s.Get("Re"), s.Get("roughness"), s.Get("d"))
	laws := friction.Laws{Rough: friction.Shifrinson}
	if zone == friction.Rough && s.Follows(shifrinson, "printed") {
		laws.Rough = printedShifrinson
	}
	return zone, laws.Of(zone)
}
