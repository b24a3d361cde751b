// Package friction gives the Darcy friction factor of a round pipe by zone.
package friction

import (
	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
)

// Zone is a zone of hydraulic resistance.
type Zone string

// The zones, in order of rising Reynolds number.
const (
	Laminar Zone = "laminar"
	Smooth  Zone = "smooth"
	Mixed   Zone = "mixed"
	Rough   Zone = "rough"
)

// CriticalRe is the Reynolds number at which laminar flow ends.
const CriticalRe = 2320.0

// The smooth zone ends at Re = SmoothLimit·d/Δ, and the rough one starts at RoughLimit·d/Δ.
const (
	SmoothLimit = 10.0
	RoughLimit  = 500.0
)

// Formulas that every pipe shares.
const (
	Reynolds = "v*d/nu"
	// Loss is Darcy and Weisbach's head loss along a pipe, m.
	Loss = "lambda*(l/d)*(v^2/(2*g))"
)

func law(source string) *formula.Expr { return formula.MustParse(source, "Re", "roughness", "d") }

// The laws take Re, the equivalent roughness and the bore.
var (
	// Stokes is exact for laminar flow, Re < 2320.
	Stokes = law("64/Re")
	// Blasius (1913) holds in smooth pipes; the manuals use it up to Re = 10d/Δ.
	Blasius = law("0.3164/Re^0.25")
	// Altshul (1952) spans turbulent flow; the manuals use it from 10d/Δ to 500d/Δ.
	Altshul = law("0.11*(roughness/d + 68/Re)^0.25")
	// Shifrinson is Altshul's limit in the rough zone, Re > 500d/Δ.
	Shifrinson = law("0.11*(roughness/d)^0.25")
	// Nikuradse (1933) is the logarithmic law of the rough zone.
	Nikuradse = law("1/(1.74 + 2*lg(d/(2*roughness)))^2")
)

// Limits part the zones: Critical is a Reynolds number, and the others are Re·Δ/d.
type Limits struct{ Critical, Smooth, Rough float64 }

// Zone returns the zone of a flow. Roughness and bore are in one unit.
func (l Limits) Zone(re, roughness, d float64) Zone {
	switch {
	case re < l.Critical:
		return Laminar
	case re*roughness < l.Smooth*d:
		return Smooth
	case re*roughness <= l.Rough*d:
		return Mixed
	}
	return Rough
}

// ZoneOf returns the zone of a flow by the usual limits.
func ZoneOf(re, roughness, d float64) Zone {
	return Limits{CriticalRe, SmoothLimit, RoughLimit}.Zone(re, roughness, d)
}

// Laws is a manual's set of friction laws. The manuals differ only in the rough zone.
type Laws struct{ Rough *formula.Expr }

// Of returns the law of a zone.
func (l Laws) Of(zone Zone) *formula.Expr {
	switch zone {
	case Laminar:
		return Stokes
	case Smooth:
		return Blasius
	case Mixed:
		return Altshul
	}
	return l.Rough
}

// Factor returns λ without recording it, for curves and searches.
func (l Laws) Factor(s sheet.Sheet, re, roughness, d float64) float64 {
	return s.At(l.Of(ZoneOf(re, roughness, d)), re, roughness, d)
}

// Record records "zone" and "lambda" from the "Re", "roughness" and "d" in view.
func (l Laws) Record(s sheet.Sheet) float64 {
	zone := ZoneOf(s.Get("Re"), s.Get("roughness"), s.Get("d"))
	s.Label("zone", string(zone))
	return s.Calc("lambda", "", l.Of(zone).String(), sheet.Positive)
}
