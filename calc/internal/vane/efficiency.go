// Package vane holds the formulas and the geometry of a centrifugal impeller
// that several courses share.
package vane

import (
	"errors"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
)

// Formulas of similarity. Q is the flow of one eye in m³/s, H the head of one
// stage in m and n the speed in rpm. Bind other names with sheet.Alias.
const (
	// SpecificSpeed is the speed of a similar pump that gives 75 l/s at 1 m.
	SpecificSpeed = "3.65*n*sqrt(Q)/H^0.75"
	// ReducedInlet is Sukhanov's reduced inlet diameter, m; K_inlet is 3.6 to 5.
	ReducedInlet = "K_inlet*cbrt(Q/n)"
)

// Lomakin's estimates of a well-made pump at its best point (Центробежные и
// осевые насосы). They hold for ns of about 40 to 300 and D_reduced from 0.05 m.
const (
	// HydraulicEfficiency takes D_reduced in metres; the correlation is in millimetres.
	HydraulicEfficiency = "1 - 0.42/(lg(1000*D_reduced) - 0.172)^2"
	// VolumetricEfficiency counts the leak through the front seal.
	VolumetricEfficiency = "1/(1 + 0.68*ns^(-2/3))"
	// DiscEfficiency counts the friction of the discs alone.
	DiscEfficiency = "1/(1 + 820/ns^2)"
	// MechanicalEfficiency adds 2 % for bearings and glands to DiscEfficiency.
	MechanicalEfficiency = "0.98/(1 + 820/ns^2)"
	// Efficiency is the whole pump's.
	Efficiency = "eta_hydraulic*eta_volumetric*eta_mechanical"
)

// UsualInletFactor is the middle of the range 4 to 4.5 for K_inlet.
const UsualInletFactor = 4.25

var (
	specificSpeed = formula.MustParse(SpecificSpeed, "Q", "H", "n")
	reducedInlet  = formula.MustParse(ReducedInlet, "K_inlet", "Q", "n")
	hydraulic     = formula.MustParse(HydraulicEfficiency)
	volumetric    = formula.MustParse(VolumetricEfficiency)
	mechanical    = formula.MustParse(MechanicalEfficiency)
)

// SpecificSpeedOf returns SpecificSpeed over other names, or over terms in brackets.
func SpecificSpeedOf(flow, head, speed string) string {
	return specificSpeed.Text([]formula.Digits{formula.Digits(flow), formula.Digits(head), formula.Digits(speed)})
}

// ReducedInletOf returns ReducedInlet for the flow of that name.
func ReducedInletOf(flow string) string {
	return reducedInlet.Text([]formula.Digits{"K_inlet", formula.Digits(flow), "n"})
}

// Ns returns the specific speed for the flow of one eye and the head of one
// stage, and records nothing.
func Ns(s sheet.Sheet, flow, head, speed float64) float64 {
	return s.At(specificSpeed, flow, head, speed)
}

// BestEfficiency returns Lomakin's estimate of a pump's efficiency for the flow
// of one eye and the head of one stage, and records nothing.
func BestEfficiency(s sheet.Sheet, flow, head, speed float64) float64 {
	ns := Ns(s, flow, head, speed)
	d := s.At(reducedInlet, UsualInletFactor, flow, speed)
	requireInlet(s, d)
	return s.At(hydraulic, d) * s.At(volumetric, ns) * s.At(mechanical, ns)
}

// Efficiencies records "eta_hydraulic", "eta_volumetric", "eta_mechanical" and
// their product "eta" from the "D_reduced" and "ns" in view, and returns "eta".
// The formula of the third is MechanicalEfficiency, or a course's own.
func Efficiencies(s sheet.Sheet, mechanicalFormula string) float64 {
	requireInlet(s, s.Get("D_reduced"))
	s.Calc("eta_hydraulic", "", HydraulicEfficiency, sheet.Positive, sheet.Empirical)
	s.Calc("eta_volumetric", "", VolumetricEfficiency, sheet.Positive)
	s.Calc("eta_mechanical", "", mechanicalFormula, sheet.Positive)
	return s.Calc("eta", "", Efficiency, sheet.Positive)
}

// requireInlet stops short of 6.6 mm, where HydraulicEfficiency falls to zero.
func requireInlet(s sheet.Sheet, d float64) {
	const least = 0.008
	if d < least {
		s.Fail("the reduced inlet diameter is %.1f mm, too small for a centrifugal pump: raise the flow or lower the speed", d*1000)
	}
}

// Class is a class of impellers by specific speed.
type Class string

// The classes of centrifugal impellers, then the faster kinds.
const (
	Slow     Class = "slow"
	Normal   Class = "normal"
	Fast     Class = "fast"
	Diagonal Class = "diagonal"
	Axial    Class = "axial"
)

// The specific speeds at which the classes end.
const slowest, slowMost, normalMost, fastMost, diagonalMost = 40, 80, 150, 300, 600

// ClassOf returns the class of an impeller.
func ClassOf(ns float64) Class {
	switch {
	case ns <= slowMost:
		return Slow
	case ns <= normalMost:
		return Normal
	case ns <= fastMost:
		return Fast
	case ns <= diagonalMost:
		return Diagonal
	}
	return Axial
}

// ClassLimits are the keys that RecordClassLimits records.
const ClassLimits = "ns_slow_least ns_{slow,normal,fast}_most"

// RecordClassLimits gives a note the limits of the centrifugal classes. They cannot be pinned.
func RecordClassLimits(s sheet.Sheet) {
	fixed := sheet.Possible(func(float64) error { return errors.New("the classes are those of the manual") })
	s.Given("ns_slow_least", "", slowest, fixed)
	s.Given("ns_slow_most", "", slowMost, fixed)
	s.Given("ns_normal_most", "", normalMost, fixed)
	s.Given("ns_fast_most", "", fastMost, fixed)
}
