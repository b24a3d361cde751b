package vanefig

import (
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
)

// The sizes of a pump's scheme, in its own units: x along the shaft from the
// inlet end, y from the axis.
const (
	shaftRadius = 1.2
	eyeRadius   = 7.0
	tipRadius   = 15.0
	portRadius  = 26.0 // where the branches end
	mostStages  = 6    // that are drawn; the figure's key says so
)

var wallPen = figure.Pen{Width: 0.7}

// Pump is a pump by the features that its meridional scheme shows.
type Pump struct {
	DoubleEntry, Overhung, Vertical, Sectional bool
	// InLine bends an axial inlet round to the line of the outlet.
	InLine bool
	Stages int
	// Impeller is closed, semi_open or open. Seal is lip, gland or mechanical.
	// Balancing is cut_shroud, holes, ribs, slot_seal, disc, or empty.
	Impeller, Seal, Balancing string
	// Bearings are the kinds that it has, the first of which carries the rotor.
	Bearings []Bearing
}

// Bearing is a kind of bearing. Its Load is radial, radial_thrust or thrust.
type Bearing struct {
	Load    string
	Sliding bool
}

// scheme is a Pump being drawn. Its parts are drawn for the upper half, and mirrored about the axis.
type scheme struct {
	Pump
	d     *figure.Drawing
	scale float64
	turn  float64 // degrees: 90 stands the pump on its inlet
}

// Draw draws the scheme. It numbers 1 the casing, 2 the impeller, 3 the shaft,
// 4 a seal, 5 a bearing and, if there is one, 6 the balancing device.
func (p Pump) Draw() *doc.Picture {
	s := scheme{Pump: p, d: figure.New(), scale: 1.7}
	if len(s.Bearings) == 0 {
		s.Bearings = []Bearing{{Load: "radial"}}
	}
	c := s.layOutCasing(max(1, min(mostStages, p.Stages)))
	room := figure.TextWidth
	if s.Vertical {
		s.turn, room = 90, 130
	}
	r := s.layOutRotor(c)
	s.scale = min(s.scale, (room-14)/(r.end-min(r.start, c.start-12)))

	s.drawCasing(c)
	s.drawShaft(r)
	for _, centre := range c.impellers {
		s.drawImpeller(centre)
	}
	balancer, balanced := s.drawBalancing(c)
	for _, x := range r.seals {
		s.drawSeal(x)
	}
	for _, b := range r.bearings {
		s.drawBearing(b)
	}

	first, last := c.impellers[0], c.impellers[len(c.impellers)-1]
	seal, support := r.seals[len(r.seals)-1], r.bearings[len(r.bearings)-1].x
	side := -1.0 // that is free of branches
	if s.DoubleEntry || s.InLine {
		side = 1
	}
	s.number(1, figure.XY(c.start+3, side*c.inletRadius), figure.XY(c.start-2, side*19))
	s.number(2, figure.XY(first-0.8, side*13), figure.XY(first-9, side*24))
	s.number(3, figure.XY(r.end-5, 0), figure.XY(r.end-2, 11))
	s.number(4, figure.XY(seal, 2.6), figure.XY(seal+4, 13))
	s.number(5, figure.XY(support, -4.2), figure.XY(support+4, -13))
	if balanced {
		s.number(6, figure.XY(balancer.X, -side*balancer.Y), figure.XY(max(last+12, balancer.X+4), side*22))
	}
	return s.d.Picture()
}

// on returns where points of the scheme lie on the drawing.
func (s scheme) on(points ...figure.P) []figure.P {
	placed := make([]figure.P, len(points))
	for i, p := range points {
		placed[i] = p.Times(s.scale).Turn(s.turn)
	}
	return placed
}

func mirrored(points []figure.P) []figure.P {
	image := make([]figure.P, len(points))
	for i, p := range points {
		image[i] = figure.XY(p.X, -p.Y)
	}
	return image
}

func (s scheme) line(pen figure.Pen, points ...figure.P) {
	s.d.Line(pen, s.on(points...)...)
	s.d.Line(pen, s.on(mirrored(points)...)...)
}

func (s scheme) fill(tint float64, points ...figure.P) {
	s.d.Fill(tint, s.on(points...)...)
	s.d.Fill(tint, s.on(mirrored(points)...)...)
}

func (s scheme) shape(tint float64, pen figure.Pen, points ...figure.P) {
	s.fill(tint, points...)
	s.d.Outline(pen, s.on(points...)...)
	s.d.Outline(pen, s.on(mirrored(points)...)...)
}

func (s scheme) number(n int, part, elbow figure.P) {
	at := s.on(part, elbow)
	s.d.Position(at[0], at[1], n)
}
