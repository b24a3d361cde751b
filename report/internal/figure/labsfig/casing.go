package labsfig

import "hydronote/report/internal/figure"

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
	behindStage   = 5.0  // from the middle of a single-entry outlet to the wall behind it
)

func (s section) layOutCasing(stages int) casing {
	double, axialInlet := s.answer("entry") == "double", s.hasAxialInlet()
	c := casing{inletRadius: neckRadius}
	add := func(points ...figure.P) { c.wall = append(c.wall, points...) }
	// A side inlet is a ring chamber with a branch on top.
	chamber := func(x float64) {
		add(xy(x, chamberRadius), xy(x+7, chamberRadius))
		c.inlets = append(c.inlets, x+3.5)
	}
	x := 0.0
	if axialInlet {
		add(xy(x, neckRadius))
	} else {
		c.inletRadius = chamberRadius
		add(xy(x, 0)) // a shaft that passes through covers this
		chamber(x)
		add(xy(x+7, neckRadius))
	}
	x += 17
	for i := range stages {
		c.impellers = append(c.impellers, x)
		x = s.layOutStage(&c, x, i == stages-1)
	}
	if double {
		add(xy(x, neckRadius))
		chamber(x)
		x += 7
	}
	if s.answer("balancing") == "disc" {
		add(xy(x, 2.6), xy(x+3, 2.6), xy(x+3, 11), xy(x+10, 11))
		c.disc, x = x+5.2, x+10
	}
	add(xy(x, shaftRadius))
	c.end = x
	return c
}

func (s section) hasAxialInlet() bool {
	return s.answer("mounting") == "overhung" && s.answer("entry") == "single"
}

// layOutStage adds the wall around the impeller at x. It returns the x of the
// next impeller or, after the last one, that of the wall's end.
func (s section) layOutStage(c *casing, x float64, last bool) float64 {
	const throat = 3.4 // half the width of the casing at the impeller's tip
	double := s.answer("entry") == "double"
	add := func(points ...figure.P) { c.wall = append(c.wall, points...) }
	add(xy(x-6.5, neckRadius), xy(x-throat, 11.5))

	back := x + behindStage
	if s.answer("casing") == "volute" {
		add(figure.Arc(xy(x, 18.6), 4.5, 180+41, -41)...)
		c.outletFoot = 22.1
		if !double {
			add(xy(back, 14.5))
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
		add(xy(x-throat, ringRadius), xy(back, ringRadius))
		c.outletFoot = ringRadius
	}
	switch {
	case double && last:
		add(xy(x+throat, 11.5), xy(x+6.5, neckRadius))
		return x + 10
	case double:
		add(xy(x+throat, 11.5), xy(x+6.5, neckRadius))
		return x + 18
	case last:
		return back
	}
	add(xy(back, neckRadius))
	return x + 16
}

func (s section) drawCasing(c casing) {
	s.d.Fill(figure.Liquid, s.on(append(reversed(c.wall), mirrored(c.wall)...)...)...)
	s.line(wallPen, c.wall...)
	for _, diaphragm := range c.diaphragms {
		s.shape(0.55, figure.Medium, diaphragm...)
	}
	if len(c.inlets) == 0 {
		s.line(wallPen, xy(c.start, neckRadius), xy(c.start, neckRadius+2))
		s.arrow(xy(c.start-6, 3.5), xy(c.start+3, 3.5))
		s.arrow(xy(c.start-6, -3.5), xy(c.start+3, -3.5))
	}
	for _, x := range c.inlets {
		s.drawBranch(x, 3.5, chamberRadius, portRadius-6)
		s.arrow(xy(x, portRadius-1), xy(x, portRadius-10))
	}
	outlet := c.impellers[len(c.impellers)-1]
	s.drawBranch(outlet, 2.8, c.outletFoot, portRadius)
	s.arrow(xy(outlet, portRadius-5), xy(outlet, portRadius+4))
}

// drawBranch opens the upper wall at x with a flanged pipe.
func (s section) drawBranch(x, radius, foot, top float64) {
	foot -= 0.75 * wallPen.Width / s.scale // just through the wall
	s.d.Fill(figure.Liquid, s.on(figure.Oblong(x-radius, foot, x+radius, top)...)...)
	for _, side := range []float64{-1, 1} {
		wall := x + side*radius
		s.d.Line(wallPen, s.on(xy(wall, foot), xy(wall, top), xy(wall+1.8*side, top))...)
	}
}

func (s section) arrow(from, to figure.P) {
	at := s.on(from, to)
	s.d.Arrow(figure.Medium, at[0], at[1])
}
