// Package headline traces the total and piezometric head lines along a route.
package headline

import (
	"math"

	"hydronote/calc/geometry"
)

// Step is what one part does to the flow.
type Step struct {
	Part *geometry.Part
	// Loss is below zero for a pump. VelocityHead is that of the flow after the part.
	Loss, VelocityHead float64
}

// Trace returns a section in the vessel, where the liquid is at rest at the height z
// with that head, and then one after each step. The vessel may be nil.
func Trace(vessel *geometry.Part, z, head float64, steps []Step) []geometry.Section {
	at := geometry.Section{After: vessel, Z: WithoutNoise(z), Total: head, Piezometric: head}
	sections := append(make([]geometry.Section, 0, len(steps)+1), at)
	for _, step := range steps {
		p := step.Part
		at.Distance, at.X = at.Distance+p.Length, at.X+advance(p, p.Z-at.Z)
		at.After, at.Z, at.Loss = p, WithoutNoise(p.Z), step.Loss
		at.Total = WithoutNoise(at.Total - step.Loss)
		at.Piezometric = WithoutNoise(at.Total - step.VelocityHead)
		sections = append(sections, at)
	}
	return sections
}

// advance returns how far to the right a part takes the pipe while it gains that height.
func advance(p *geometry.Part, rise float64) float64 {
	rightwards := WithoutNoise(math.Cos(p.Heading * math.Pi / 180))
	if rightwards == 0 {
		return 0
	}
	return math.Copysign(math.Sqrt(max(0, p.Length*p.Length-rise*rise)), rightwards)
}

// PressureHead returns the gauge pressure in a section, as a head.
func PressureHead(at geometry.Section) float64 { return WithoutNoise(at.Piezometric - at.Z) }

// WithoutNoise returns zero for a height that is only the rounding error of a sum.
func WithoutNoise(height float64) float64 {
	if math.Abs(height) < 1e-9 {
		return 0
	}
	return height
}
