package impeller

import (
	"maps"
	"slices"

	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
)

// The readings of the manual. readings/impeller.toml explains each to an instructor.
var (
	lengthReading = sheet.Reading{Name: "length", Ways: []sheet.Way{
		{Name: "kilometres", Says: "the delivery length is in kilometres"},
		{Name: "metres", Says: "the delivery length is in metres, as its column is headed"},
	}}
	viscosityReading = sheet.Reading{Name: "viscosity", Ways: []sheet.Way{
		{Name: "table_5", Says: "the viscosity is that of table 5, by temperature"},
		{Name: "table_3", Says: "the viscosity is the single value of table 3"},
	}}
	pressureReading = sheet.Reading{Name: "pressure", Ways: []sheet.Way{
		{Name: "delivery", Says: "p1 of scheme 7 is the pressure in the delivery tank"},
		{Name: "suction", Says: "p1 of scheme 7 is the pressure in the suction tank, as in the other schemes"},
	}}
	gateReading = sheet.Reading{Name: "gate", Ways: []sheet.Way{
		{Name: "corrected", Says: "the gate's coefficient at m = 0.7 follows the run of its table"},
		{Name: "printed", Says: "the gate's coefficient at m = 0.7 is the printed one"},
	}}
	inletReading = sheet.Reading{Name: "small_inlet", Ways: []sheet.Way{
		{Name: "raised", Says: "a small impeller takes the manual's higher inlet coefficient"},
		{Name: "usual", Says: "a small impeller takes the usual inlet coefficient"},
	}}
	mechanicalReading = sheet.Reading{Name: "mechanical", Ways: []sheet.Way{
		{Name: "product", Says: "the efficiency of the discs is multiplied by that of the bearings and glands"},
		{Name: "quotient", Says: "the efficiency of the discs is divided by that of the bearings and glands, as printed"},
	}}
	shaftReading = sheet.Reading{Name: "shaft_power", Ways: []sheet.Way{
		{Name: "viscous", Says: "the shaft is sized for the power on the viscous liquid"},
		{Name: "water", Says: "the shaft is sized with the efficiency on water"},
	}}
	hubReading = sheet.Reading{Name: "hub", Ways: []sheet.Way{
		{Name: "keyway", Says: "the hub is widened to leave sound metal over the keyway"},
		{Name: "ratio", Says: "the hub keeps the manual's ratio to the shaft"},
	}}
	widthReading = sheet.Reading{Name: "width", Ways: []sheet.Way{
		{Name: "eye", Says: "the widths b1 and b2 pass the flow at the velocity in the eye"},
		{Name: "meridional", Says: "the widths b1 and b2 pass the flow at the meridional velocities between the blades"},
	}}
	swirlReading = sheet.Reading{Name: "swirl", Ways: []sheet.Way{
		{Name: "counted", Says: "the rim's speed makes up for the swirl at the inlet"},
		{Name: "ignored", Says: "the rim's speed leaves out the swirl at the inlet, as the manual's formula does"},
	}}
)

// Readings lists where the manual can be read in more than one way.
func Readings() []sheet.Reading {
	return slices.Concat([]sheet.Reading{lengthReading, viscosityReading, pressureReading, gateReading}, pump.Readings(),
		[]sheet.Reading{inletReading, mechanicalReading, shaftReading, hubReading, widthReading, swirlReading})
}

// asRead returns copies of the method and the scheme, with the manual read in the ways taken.
func (f *schemeFile) asRead(s sheet.Sheet, sc scheme) (*installation.Method, *scheme) {
	if sc.Source.Pressure == "p2" && sc.Target.Pressure == "p1" && s.Follows(pressureReading, "suction") {
		sc.Source.Pressure, sc.Target.Pressure = "p1", "p2"
	}
	method, gate := f.Method, f.Fitting["gate"]
	at := slices.Index(gate.At, f.PrintedGate.M)
	if at < 1 || at+1 == len(gate.At) || !s.Has("m") || !slices.Contains(sc.Delivery.Parts, "gate") {
		return &method, &sc
	}
	if m := s.Get("m"); m > gate.At[at-1] && m < gate.At[at+1] && s.Follows(gateReading, "printed") {
		gate.Zetas = slices.Clone(gate.Zetas)
		gate.Zetas[at] = f.PrintedGate.Zeta
		method.Fitting = maps.Clone(method.Fitting)
		method.Fitting["gate"] = gate
	}
	return &method, &sc
}

// took reports whether the reading bore on this variant, and was taken that way.
func took(s sheet.Sheet, r sheet.Reading, way string) bool {
	return s.Has(r.Key()) && s.Follows(r, way)
}
