package vanefig

import (
	"slices"

	"hydronote/report/internal/figure"
)

// casing is the wetted outline of a pump, and what stands in it.
type casing struct {
	wall        []figure.P // the upper half, from the inlet end
	start, end  float64
	inletRadius float64
	impellers   []float64    // x of the middle of each outlet
	diaphragms  [][]figure.P // between the stages of a sectional casing
	inlets      []float64    // x of the side inlets; none if the inlet is axial
	outletFoot  float64      // y at which the outlet branch leaves the last stage
	disc        float64      // x of the balance disc, if there is one
}

const (
	chamberRadius = 12.0 // of a side inlet
	neckRadius    = eyeRadius + 1.3
	ringRadius    = 20.0 // of a sectional casing
	farPort       = 37.0 // where a branch ends that has gone round the casing
	flange        = 1.8
	behindStage   = 5.0 // from the middle of a single-entry outlet to the wall behind it
)

func (s scheme) layOutCasing(stages int) casing {
	double, axialInlet := s.DoubleEntry, s.hasAxialInlet()
	c := casing{inletRadius: neckRadius}
	add := func(points ...figure.P) { c.wall = append(c.wall, points...) }
	// A side inlet is a ring chamber about the shaft.
	chamber := func(x float64) {
		add(figure.XY(x, chamberRadius), figure.XY(x+7, chamberRadius))
		c.inlets = append(c.inlets, x+3.5)
	}
	x := 0.0
	if axialInlet {
		add(figure.XY(x, neckRadius))
	} else {
		c.inletRadius = chamberRadius
		add(figure.XY(x, 0)) // a shaft that passes through covers this
		chamber(x)
		add(figure.XY(x+7, neckRadius))
	}
	x += 17
	for i := range stages {
		c.impellers = append(c.impellers, x)
		x = s.layOutStage(&c, x, i == stages-1)
	}
	if double {
		add(figure.XY(x, neckRadius))
		chamber(x)
		x += 7
	}
	if s.Balancing == "disc" {
		add(figure.XY(x, 2.6), figure.XY(x+3, 2.6), figure.XY(x+3, 11), figure.XY(x+10, 11))
		c.disc, x = x+5.2, x+10
	}
	add(figure.XY(x, shaftRadius))
	c.end = x
	return c
}

func (s scheme) hasAxialInlet() bool {
	return s.Overhung && !s.DoubleEntry
}

// layOutStage adds the wall around the impeller at x. It returns the x of the
// next impeller or, after the last one, that of the wall's end.
func (s scheme) layOutStage(c *casing, x float64, last bool) float64 {
	const throat = 3.4 // half the width of the casing at the impeller's tip
	double := s.DoubleEntry
	add := func(points ...figure.P) { c.wall = append(c.wall, points...) }
	add(figure.XY(x-6.5, neckRadius), figure.XY(x-throat, 11.5))

	back := x + behindStage
	if !s.Sectional {
		add(figure.Arc(figure.XY(x, 18.6), 4.5, 180+41, -41)...)
		c.outletFoot = 22.1
		if !double {
			add(figure.XY(back, 14.5))
		}
	} else {
		switch {
		case double:
			back = x + throat
		case !last:
			// The flow turns round a diaphragm and comes back to the next eye.
			c.diaphragms = append(c.diaphragms, figure.Oblong(back-1.2, shaftRadius+0.8, back+0.4, 16))
			back += 3.6
		}
		add(figure.XY(x-throat, ringRadius), figure.XY(back, ringRadius))
		c.outletFoot = ringRadius
	}
	switch {
	case double && last:
		add(figure.XY(x+throat, 11.5), figure.XY(x+6.5, neckRadius))
		return x + 10
	case double:
		add(figure.XY(x+throat, 11.5), figure.XY(x+6.5, neckRadius))
		return x + 18
	case last:
		return back
	}
	add(figure.XY(back, neckRadius))
	return x + 16
}

func (s scheme) drawCasing(c casing) {
	s.d.Fill(figure.Liquid, s.on(append(Reversed(c.wall), mirrored(c.wall)...)...)...)
	s.line(wallPen, c.wall...)
	for _, diaphragm := range c.diaphragms {
		s.shape(0.55, figure.Medium, diaphragm...)
	}
	top := portRadius
	switch {
	case len(c.inlets) == 2:
		s.drawManifold(c.inlets[0], c.inlets[1])
	case len(c.inlets) == 1:
		s.drawBranch(c.inlets[0], 3.5, chamberRadius, portRadius-6)
		s.arrow(figure.XY(c.inlets[0], portRadius-1), figure.XY(c.inlets[0], portRadius-10))
	case s.InLine:
		top = farPort
		s.drawSwanNeck(c.impellers[0])
	default:
		s.line(wallPen, figure.XY(c.start, neckRadius), figure.XY(c.start, neckRadius+2))
		s.arrow(figure.XY(c.start-6, 3.5), figure.XY(c.start+3, 3.5))
		s.arrow(figure.XY(c.start-6, -3.5), figure.XY(c.start+3, -3.5))
	}
	outlet := c.impellers[len(c.impellers)-1]
	s.drawBranch(outlet, 2.8, c.outletFoot, top)
	s.arrow(figure.XY(outlet, top-5), figure.XY(outlet, top+4))
}

// drawManifold feeds both side inlets from one flange, by a passage that parts under the casing.
func (s scheme) drawManifold(left, right float64) {
	const half, bend, depth, port = 3.5, 4.5, 21.0, 4.5
	middle, start := (left+right)/2, -chamberRadius+0.75*wallPen.Width/s.scale // just through the wall
	centre := figure.XY(left+half+bend, -depth)
	inner := append([]figure.P{figure.XY(left+half, start)}, figure.Arc(centre, bend, 180, 270)...)
	outer := slices.Concat([]figure.P{figure.XY(left-half, start)}, figure.Arc(centre, bend+2*half, 180, 270),
		[]figure.P{figure.XY(middle-port, -depth-bend-2*half), figure.XY(middle-port, -farPort)})
	other := func(points []figure.P) []figure.P {
		points = Reversed(points)
		for i := range points {
			points[i].X = 2*middle - points[i].X
		}
		return points
	}
	inner = append(inner, other(inner)...)
	s.d.Fill(figure.Liquid, s.on(slices.Concat(outer, other(outer), Reversed(inner))...)...)
	outer = append(outer, figure.XY(middle-port-flange, -farPort))
	for _, wall := range [][]figure.P{inner, outer, other(outer)} {
		s.d.Line(wallPen, s.on(wall...)...)
	}
	s.arrow(figure.XY(middle, -farPort-4), figure.XY(middle, -farPort+5))
	for _, x := range []float64{left, right} {
		s.arrow(figure.XY(x, -depth), figure.XY(x, -depth+9))
	}
}

// drawSwanNeck leads the axial inlet round the volute, to a flange opposite the outlet at x.
func (s scheme) drawSwanNeck(x float64) {
	wall := func(xs, ys []float64, lip float64) []figure.P {
		xs, ys = smooth(xs), smooth(ys)
		points := make([]figure.P, len(xs))
		for i := range points {
			points[i] = figure.XY(xs[i], ys[i])
		}
		return append(points, figure.XY(xs[len(xs)-1], -farPort), figure.XY(xs[len(xs)-1]+lip, -farPort))
	}
	inner := wall([]float64{0, -1.8, -1.5, 3, 10, x, x + 3.5}, []float64{-neckRadius, -10.5, -15.5, -21, -24.5, -27, -33}, flange)
	outer := wall([]float64{0, -8, -11, -8, 1, x - 7, x - 3.5}, []float64{neckRadius, 4, -7, -19, -28, -31.5, -35}, -flange)
	s.d.Fill(figure.Liquid, s.on(append(Reversed(inner[:len(inner)-1]), slices.Concat([]figure.P{figure.XY(0.3, 0)}, outer[:len(outer)-1])...)...)...)
	s.d.Line(wallPen, s.on(inner...)...)
	s.d.Line(wallPen, s.on(outer...)...)
	s.arrow(figure.XY(x, -farPort-5), figure.XY(x, -farPort+4))
}

// drawBranch opens the upper wall at x with a flanged pipe.
func (s scheme) drawBranch(x, radius, foot, top float64) {
	foot -= 0.75 * wallPen.Width / s.scale // just through the wall
	s.d.Fill(figure.Liquid, s.on(figure.Oblong(x-radius, foot, x+radius, top)...)...)
	for _, side := range []float64{-1, 1} {
		wall := x + side*radius
		s.d.Line(wallPen, s.on(figure.XY(wall, foot), figure.XY(wall, top), figure.XY(wall+flange*side, top))...)
	}
}

func (s scheme) arrow(from, to figure.P) {
	at := s.on(from, to)
	s.d.Arrow(figure.Medium, at[0], at[1])
}
