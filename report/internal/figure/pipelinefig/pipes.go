package pipelinefig

import (
	"math"

	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// piping is how large a figure draws the pipes, which is never to scale.
type piping struct {
	narrow, wide, wall, bendRadius float64
	nozzleLength, mouth, valve     float64
}

func (g piping) width(v *terms.Wording, p part) float64 {
	if v.Has("d") && v.Has("D") && v.Get(p.pipe) > min(v.Get("d"), v.Get("D")) {
		return g.wide
	}
	return g.narrow
}

// draw draws the line with its walls: each stretch of one bore is a wide black
// line with a narrower grey one on it. It returns the axis, to the nozzle's tip.
func (g piping) draw(d *figure.Drawing, v *terms.Wording, parts []part) []figure.P {
	axis, start := []figure.P{parts[0].to}, 0
	for i, p := range parts {
		switch {
		case p.kind == "bend":
			axis = append(axis, fillet(parts[i-1], parts[i+1], g.bendRadius)...)
		case p.changesBore() || p.kind == "nozzle":
			axis = append(axis, p.to)
			width := g.width(v, parts[i-1])
			d.Line(figure.Pen{Width: width + g.wall}, axis[start:]...)
			d.Line(figure.Pen{Width: width - g.wall, Tint: figure.Liquid}, axis[start:]...)
			start = len(axis) - 1
		}
	}
	pen := figure.Pen{Width: g.wall}
	for i, p := range parts {
		if !p.changesBore() {
			continue
		}
		outer := max(g.width(v, parts[i-1]), g.width(v, parts[i+1])) + g.wall
		for _, side := range []float64{-0.5, 0.5} {
			d.Line(pen, figure.Placed(p.to, p.heading, figure.XY(0, side*(g.narrow-g.wall)), figure.XY(0, side*outer))...)
		}
	}
	last := parts[len(parts)-1]
	half := g.width(v, last) / 2
	cone := figure.Placed(last.to, last.heading,
		figure.XY(0, -half), figure.XY(g.nozzleLength, -g.mouth/2), figure.XY(g.nozzleLength, g.mouth/2), figure.XY(0, half))
	d.Fill(figure.Liquid, cone...)
	d.Outline(pen, cone...)
	return append(axis, cone[1].Towards(cone[2], 0.5))
}

// fillet returns the arc that rounds the corner between two runs.
func fillet(in, out part, radius float64) []figure.P {
	enter := in.to.Sub(in.from)
	leave := out.to.Sub(out.from)
	turn := math.Remainder(leave.Angle()-enter.Angle(), 360)
	tangent := math.Tan(math.Abs(turn) * math.Pi / 360)
	cut := min(radius*tangent, 1.6*radius, 0.45*enter.Len(), 0.45*leave.Len())
	if cut < 0.05 || tangent > 100 {
		return []figure.P{in.to}
	}
	inwards := enter.Angle() + math.Copysign(90, turn)
	centre := in.to.Sub(figure.Polar(cut, enter.Angle())).Add(figure.Polar(cut/tangent, inwards))
	return figure.Arc(centre, cut/tangent, inwards+180, inwards+180+turn)
}

// drawValves draws the valve, with its handwheel, and any fitting that has no symbol of its own.
func (g piping) drawValves(d *figure.Drawing, v *terms.Wording, parts []part) {
	for _, p := range parts {
		size := g.valve + 1.2*(g.width(v, p)-g.narrow)
		switch p.kind {
		case "valve":
			d.Valve(p.to, p.heading, size)
			stem, wheel := 0.52*size, 0.22*size
			d.Line(figure.Medium, figure.Placed(p.to, p.heading, figure.XY(0, 0), figure.XY(0, stem))...)
			d.Line(figure.Medium, figure.Placed(p.to, p.heading, figure.XY(-wheel, stem), figure.XY(wheel, stem))...)
		case "other":
			d.Solid(figure.Medium, figure.Placed(p.to, p.heading, figure.Box(-0.22*size, -0.42*size, 0.44*size, 0.84*size).Corners()...)...)
		}
	}
}
