package pipelinefig

import (
	"math"
	"slices"

	"hydronote/calc/geometry"
	"hydronote/report/internal/figure"
)

// piping is how large a figure draws the pipes and what stands on them.
type piping struct {
	width                                  func(part) float64
	wall                                   figure.Pen
	bendRadius, nozzleLength, mouth, valve float64
}

// draw draws the line with its walls, and returns the nozzle's tip.
func (g piping) draw(d *figure.Drawing, parts []part) figure.P {
	left, right := g.side(parts, 0.5), g.side(parts, -0.5)
	slices.Reverse(right)
	outline := slices.Concat(left, right)
	d.Fill(figure.Liquid, outline...)
	d.Line(g.wall, outline...)
	return left[len(left)-1].Towards(right[0], 0.5)
}

// side returns the line that runs at that share of the width to the left of the axis.
func (g piping) side(parts []part, share float64) []figure.P {
	beside := func(at figure.P, run part, width float64) figure.P {
		return at.Add(figure.Polar(share*width, run.to.Sub(run.from).Angle()+90))
	}
	points := []figure.P{beside(parts[0].to, parts[1], g.width(parts[1]))}
	for i := 2; i < len(parts); i += 2 {
		switch p, in := parts[i], parts[i-1]; {
		case p.isBend():
			points = append(points, g.fillet(in, parts[i+1], share*g.width(in))...)
		case p.changesBore():
			points = append(points, beside(p.to, in, g.width(in)), beside(p.to, in, g.width(parts[i+1])))
		case p.isNozzle():
			points = append(points, beside(p.to, in, g.width(in)), beside(p.to.Add(figure.Polar(g.nozzleLength, p.Heading)), in, g.mouth))
		}
	}
	return points
}

// fillet returns the arc that rounds the corner between two runs, at an offset to the left of the axis.
func (g piping) fillet(in, out part, offset float64) []figure.P {
	const sharpest, longestCut = 6.0, 8.0
	enter, leave := in.to.Sub(in.from), out.to.Sub(out.from)
	turn := math.Remainder(leave.Angle()-enter.Angle(), 360)
	tangent := min(math.Tan(math.Abs(turn)*math.Pi/360), sharpest)
	hand := math.Copysign(1, turn)
	radius := min(g.bendRadius, min(longestCut, 0.45*enter.Len(), 0.45*leave.Len())/max(tangent, 1e-9))
	// An inner wall that has no room to curve meets in a corner.
	radius = max(radius, hand*offset)
	inwards := enter.Angle() + hand*90
	centre := in.to.Sub(figure.Polar(radius*tangent, enter.Angle())).Add(figure.Polar(radius, inwards))
	if radius -= hand * offset; radius < 0.05 {
		return []figure.P{centre}
	}
	return figure.Arc(centre, radius, inwards+180, inwards+180+turn)
}

// drawValves draws the valve, with its handwheel, and any fitting that has no symbol of its own.
func (g piping) drawValves(d *figure.Drawing, parts []part) {
	for _, p := range parts {
		switch size := g.valve + 1.2*g.width(p); p.Kind {
		case geometry.Valve:
			d.Valve(p.to, p.Heading, size)
			stem, wheel := 0.52*size, 0.22*size
			d.Line(figure.Medium, figure.Placed(p.to, p.Heading, figure.XY(0, 0), figure.XY(0, stem))...)
			d.Line(figure.Medium, figure.Placed(p.to, p.Heading, figure.XY(-wheel, stem), figure.XY(wheel, stem))...)
		case geometry.OtherFitting:
			d.Solid(figure.Medium, figure.Placed(p.to, p.Heading, figure.Box(-0.22*size, -0.42*size, 0.44*size, 0.84*size).Corners()...)...)
		default:
		}
	}
}
