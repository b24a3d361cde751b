package installation

import (
	"math"

	"hydronote/calc/formula"
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/pipe"
	"hydronote/calc/internal/sheet"
)

const localLoss = "zeta_sum*(v^2/(2*g))"

// The formulas that a line records at the design flow, parsed for the other flows.
var (
	velocityAt = formula.MustParse(pipe.Velocity, "Q", "d")
	reynoldsAt = formula.MustParse(friction.Reynolds, "v", "d", "nu")
	frictionAt = formula.MustParse(friction.Loss, "lambda", "l", "d", "v", "g")
	localAt    = formula.MustParse(localLoss, "zeta_sum", "v", "g")
)

// Pipe is a line's resistance, for curves and searches. It records nothing.
type Pipe struct {
	// Zeta is the sum of its fittings' coefficients.
	Bore, Length, Zeta float64

	sheet            sheet.Sheet
	laws             friction.Laws
	nu, roughness, g float64
}

func (sys *System) pipe(bore, length, zeta float64) Pipe {
	s := sys.sheet
	return Pipe{bore, length, zeta, s, sys.laws, s.Get("nu"), s.Get("roughness"), s.Get("g")}
}

// State is the flow in a Pipe. Loss is the whole of it.
type State struct{ Velocity, Re, Lambda, Loss float64 }

// At returns the state at a flow. With no flow, λ is NaN.
func (p Pipe) At(flow float64) State {
	if flow <= 0 {
		return State{Lambda: math.NaN()}
	}
	s := p.sheet
	v := s.At(velocityAt, flow, p.Bore)
	re := s.At(reynoldsAt, v, p.Bore, p.nu)
	lambda := p.laws.Factor(s, re, p.roughness, p.Bore)
	return State{v, re, lambda, s.At(frictionAt, lambda, p.Length, p.Bore, v, p.g) + s.At(localAt, p.Zeta, v, p.g)}
}

// jumps returns the flows at which λ changes its law.
func (p Pipe) jumps() []float64 {
	var flows []float64
	rePerFlow := p.At(1).Re
	for _, re := range []float64{friction.CriticalRe, friction.SmoothLimit * p.Bore / p.roughness, friction.RoughLimit * p.Bore / p.roughness} {
		if re >= friction.CriticalRe {
			flows = append(flows, re/rePerFlow)
		}
	}
	return flows
}
