package labsfig

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// The sizes of a design's scheme, in its own units: x along the shaft from the
// inlet end, y from the axis.
const (
	shaftRadius = 1.2
	eyeRadius   = 7.0
	tipRadius   = 15.0
	portRadius  = 26.0 // where the branches end
	mostStages  = 6    // that are drawn; the figure's key says so
)

var wallPen = figure.Pen{Width: 0.7}

// section is a pump's meridional scheme. Its parts are drawn for the upper half,
// and mirrored about the axis.
type section struct {
	d      *figure.Drawing
	answer func(feature string) string
	scale  float64
	turn   float64 // degrees: 90 stands the pump on its inlet
}

// design draws the scheme of lab 1's pump of that number from its features.
func design(v *terms.Wording, number string) *doc.Picture {
	s := section{d: figure.New(), scale: 1.7, answer: func(feature string) string {
		if key := feature + "_" + number; v.Has(key) {
			return v.Value(key).Text
		}
		return ""
	}}
	stages := max(1, min(mostStages, int(v.Get("stages_"+number))))
	c := s.layOutCasing(stages)
	room := figure.TextWidth
	if s.answer("axis") == "vertical" {
		s.turn, room = 90, 130
	}
	r := s.layOutRotor(c)
	s.scale = min(s.scale, (room-14)/(r.end-min(r.start, c.start-8)))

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
	s.number(1, xy(c.start+3, -c.inletRadius), xy(c.start-2, -19))
	s.number(2, xy(first-0.8, -13), xy(first-9, -24))
	s.number(3, xy(r.end-5, 0), xy(r.end-2, 11))
	s.number(4, xy(seal, 2.6), xy(seal+4, 13))
	s.number(5, xy(support, -4.2), xy(support+4, -13))
	if balanced {
		s.number(6, balancer, xy(max(last+12, balancer.X+4), -22))
	}
	return s.d.Picture()
}

// on returns where points of the scheme lie on the drawing.
func (s section) on(points ...figure.P) []figure.P {
	placed := make([]figure.P, len(points))
	for i, p := range points {
		placed[i] = p.Times(s.scale).Turn(s.turn)
	}
	return placed
}

func mirrored(points []figure.P) []figure.P {
	image := make([]figure.P, len(points))
	for i, p := range points {
		image[i] = xy(p.X, -p.Y)
	}
	return image
}

func reversed(points []figure.P) []figure.P {
	points = slices.Clone(points)
	slices.Reverse(points)
	return points
}

func (s section) line(pen figure.Pen, points ...figure.P) {
	s.d.Line(pen, s.on(points...)...)
	s.d.Line(pen, s.on(mirrored(points)...)...)
}

func (s section) fill(tint float64, points ...figure.P) {
	s.d.Fill(tint, s.on(points...)...)
	s.d.Fill(tint, s.on(mirrored(points)...)...)
}

func (s section) shape(tint float64, pen figure.Pen, points ...figure.P) {
	s.fill(tint, points...)
	s.d.Outline(pen, s.on(points...)...)
	s.d.Outline(pen, s.on(mirrored(points)...)...)
}

func (s section) number(n int, part, elbow figure.P) {
	at := s.on(part, elbow)
	position(s.d, n, at[0], at[1])
}
