package vane

import "math"

// Formulas of the eye and the blades. Q_wheel is the flow through one eye with
// its leak. Scope or alias D, beta and delta to the edge in question.
const (
	// EyeVelocity is Rudnev's velocity in the eye, m/s; alpha0 is 0.06 to 0.08.
	EyeVelocity = "alpha0*cbrt(Q_wheel*n^2)"
	// EyeDiameter passes Q_wheel around the hub at the velocity v0.
	EyeDiameter = "sqrt(4*Q_wheel/(pi*v0) + d_hub^2)"
	// Blockage is how much blades of thickness delta raise the meridional velocity.
	Blockage = "1/(1 - blades*delta/(pi*D*sin(beta)))"
)

// BladePoint is a point of a cylindrical blade's mean line.
type BladePoint struct {
	// Share runs from 0 at the inlet edge to 1 at the outlet edge.
	Share float64
	// R is in metres, and the blade angle Beta in degrees.
	R, Beta float64
	// Rate is dθ/dR = 1/(R tan β), 1/m; MeanRate is its mean over the last step.
	Rate, MeanRate float64
	// Step is the angle from the point before, and Theta that from the first, in degrees.
	Step, Theta float64
}

// MeanLine returns parts+1 points of a blade whose angle is linear in the
// radius, by trapezoids. The angles must lie between 0° and 180°.
func MeanLine(r1, beta1, r2, beta2 float64, parts int) []BladePoint {
	const degree = math.Pi / 180
	points := make([]BladePoint, parts+1)
	for i := range points {
		p := &points[i]
		p.Share = float64(i) / float64(parts)
		p.R, p.Beta = mix(r1, r2, p.Share), mix(beta1, beta2, p.Share)
		p.Rate = 1 / (p.R * math.Tan(p.Beta*degree))
		if i > 0 {
			before := points[i-1]
			p.MeanRate = (before.Rate + p.Rate) / 2
			p.Step = p.MeanRate * (p.R - before.R) / degree
			p.Theta = before.Theta + p.Step
		}
	}
	return points
}

func mix(a, b, share float64) float64 { return a + (b-a)*share }
