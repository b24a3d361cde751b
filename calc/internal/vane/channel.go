package vane

import (
	"errors"
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"

	"hydronote/calc/internal/numeric"
)

// Point is a point or a vector of the meridional plane, in metres. R is the
// radius. Z runs along the axis with the entering flow, and is zero on the
// inner face of the back disc.
type Point struct{ Z, R float64 }

func (p Point) addScaled(q Point, times float64) Point {
	return Point{p.Z + times*q.Z, p.R + times*q.R}
}
func (p Point) sub(q Point) Point { return p.addScaled(q, -1) }
func (p Point) length() float64   { return math.Sqrt(p.Z*p.Z + p.R*p.R) }
func (p Point) unit() Point       { return Point{}.addScaled(p, 1/p.length()) }

func mix(a, b, share float64) float64 { return a + (b-a)*share }

// Sizes are what fixes a meridional channel, in metres.
type Sizes struct{ D0, Hub, D1, B1, D2, B2 float64 }

// Width returns the channel's width where its mean line is at the radius r. The
// area 2πrb is linear in r between the edges.
func (z Sizes) Width(r float64) float64 {
	return mix(z.D1*z.B1, z.D2*z.B2, (2*r-z.D1)/(z.D2-z.D1)) / (2 * r)
}

// Circle is a circle inscribed in the channel, and where it touches the walls.
type Circle struct {
	Centre, Shroud, Hub Point
	Width               float64
}

// Channel is the meridional section of one side of an impeller.
//
// The hub wall is a cylinder, a quarter circle and the flat back disc. The
// shroud is the envelope of the circles of Sizes.Width that roll on that wall,
// joined to the eye by an arc.
type Channel struct {
	Sizes
	// HubRadius and ShroudRadius are those of the two arcs.
	HubRadius, ShroudRadius float64
	// Front is the Z at which both walls have become cylinders.
	Front float64
	// From is the least radius at which the width is that of Sizes.Width. It is
	// D1/2, unless a circle of width B1 there cannot reach out past the eye.
	From float64

	fillet Point // the centre of the shroud's arc
}

// NewChannel fits the walls to the sizes.
func NewChannel(z Sizes) (*Channel, error) {
	switch {
	case !(min(z.Hub, z.D1, z.B1, z.B2) > 0 && z.D0 > z.Hub):
		return nil, errors.New("the eye D0 must be wider than the hub, and the widths b1 and b2 above zero")
	case !(z.D2 > max(z.D0, z.D1)):
		return nil, errors.New("the outer diameter D2 must exceed both D0 and D1")
	}
	const attempts = 12
	for i := range attempts {
		if c := fit(z, mix(z.D1, z.D2, float64(i)/attempts)/2); c != nil {
			return c, nil
		}
	}
	return nil, errors.New("no smooth channel of the widths b1 and b2 fits between the eye D0 and the outer diameter D2")
}

// fit tries hub radii in whole millimetres, and keeps the one that turns the
// flow along the shroud on a radius nearest to an eighth of the eye.
func fit(z Sizes, from float64) (best *Channel) {
	const tries = 48
	wanted := min(z.D0/8, (z.D2-z.D0)/3)
	largest := min((z.D2-z.Hub)/2, 0.6*z.D0)
	for i := 1; i <= tries; i++ {
		c := Channel{Sizes: z, From: from, HubRadius: RoundDown(largest*float64(i)/tries, 1)}
		if !c.joinEye() || best != nil && math.Abs(c.ShroudRadius-wanted) >= math.Abs(best.ShroudRadius-wanted) {
			continue
		}
		if c.isSmooth() {
			best = &c
		}
	}
	return best
}

// joinEye finds the arc that touches both the eye and the envelope's start.
func (c *Channel) joinEye() bool {
	if width := c.Width(c.From); c.HubRadius < 1.1*width || c.From-width/2 <= c.Hub/2+1e-3*width {
		return false
	}
	first := c.rolling(c.From)
	outwards := first.Shroud.sub(first.Centre).unit()
	if first.Shroud.R <= c.D0/2 || outwards.Z > -0.05 {
		return false
	}
	c.ShroudRadius = (first.Shroud.R - c.D0/2) / (1 - outwards.R)
	c.fillet = first.Shroud.addScaled(outwards, c.ShroudRadius)
	c.Front = min(-c.HubRadius, c.fillet.Z)
	return first.Shroud.R < c.D2/2
}

// isSmooth reports whether the envelope goes outwards all the way, with no cusp.
func (c *Channel) isSmooth() bool {
	before := 0.0
	for _, r := range c.radii(16) {
		reach := c.rolling(r).Shroud.R
		if !(reach > before) {
			return false
		}
		before = reach
	}
	return true
}

// radii parts the envelope, more finely where it bends.
func (c *Channel) radii(parts int) []float64 {
	radii := make([]float64, parts+1)
	for i := range radii {
		share := float64(i) / float64(parts)
		radii[i] = mix(c.From, c.D2/2, share*(0.35+0.65*share))
	}
	return radii
}

// onHub returns the centre of the circle at the radius r, and its point on the hub wall.
func (c *Channel) onHub(r float64) (centre, touch Point) {
	half, middle := c.Width(r)/2, c.turn()
	if r >= middle.R {
		return Point{-half, r}, Point{0, r}
	}
	cos := min(1, (middle.R-r)/(c.HubRadius-half))
	ray := Point{math.Sqrt(1 - cos*cos), -cos}
	return middle.addScaled(ray, c.HubRadius-half), middle.addScaled(ray, c.HubRadius)
}

// rolling returns the circle of the envelope at the radius r. Its two points of
// touch mirror each other in the mean line.
func (c *Channel) rolling(r float64) Circle {
	centre, touch := c.onHub(r)
	next, _ := c.onHub(r * (1 + 1e-7))
	along, spoke := next.sub(centre).unit(), touch.sub(centre)
	shroud := centre.sub(spoke).addScaled(along, 2*(spoke.Z*along.Z+spoke.R*along.R))
	return Circle{Centre: centre, Shroud: shroud, Hub: touch, Width: c.Width(r)}
}

// inEye returns the circle that touches the hub wall that share of the way from
// the front to the envelope's first circle.
func (c *Channel) inEye(share float64) Circle {
	middle := c.turn()
	last := c.rolling(c.From).Hub
	arc := c.HubRadius*math.Atan2(last.Z-middle.Z, max(0, middle.R-last.R)) + max(0, last.R-middle.R)
	way := mix(c.Front-middle.Z, arc, share) // from the start of the hub's arc
	turn := max(0, min(way/c.HubRadius, math.Pi/2))
	inwards := Point{-math.Sin(turn), math.Cos(turn)}
	touch := middle.addScaled(inwards, -c.HubRadius).addScaled(Point{inwards.R, -inwards.Z}, way-turn*c.HubRadius)

	// toShroud returns how far a centre is from the shroud, and the nearest point of it.
	toShroud := func(centre Point) (float64, Point) {
		if ray := centre.sub(c.fillet); ray.Z > 0 {
			return ray.length() - c.ShroudRadius, c.fillet.addScaled(ray.unit(), c.ShroudRadius)
		}
		return c.D0/2 - centre.R, Point{centre.Z, c.D0 / 2}
	}
	half := numeric.Root(func(half float64) float64 {
		room, _ := toShroud(touch.addScaled(inwards, half))
		return room - half
	}, 0, c.D0)
	centre := touch.addScaled(inwards, half)
	_, shroud := toShroud(centre)
	return Circle{Centre: centre, Shroud: shroud, Hub: touch, Width: 2 * half}
}

// At returns the inscribed circle whose centre is at the radius r.
func (c *Channel) At(r float64) Circle {
	if r >= c.From*(1-1e-9) {
		return c.rolling(r)
	}
	return c.inEye(numeric.Root(func(share float64) float64 { return c.inEye(share).Centre.R - r }, 1, 0))
}

// Circles returns inscribed circles from the front to the outlet: inEye of them
// before the radius From, then parts+1 from there on.
func (c *Channel) Circles(inEye, parts int) []Circle {
	circles := make([]Circle, 0, inEye+parts+1)
	for i := range inEye {
		circles = append(circles, c.inEye(float64(i)/float64(inEye)))
	}
	for _, r := range c.radii(parts) {
		circles = append(circles, c.rolling(r))
	}
	return circles
}

// Area returns the area of the flow at the circle, 2πrb.
func (c Circle) Area() float64 { return 2 * math.Pi * c.Centre.R * c.Width }

// Across returns the point of the circle's normal that has that share of the flow
// between it and the hub wall, for one meridional velocity all along the normal.
// The normal is the parabola that meets both walls at right angles.
func (c Circle) Across(share float64) Point {
	const steps = 16
	var points [steps + 1]Point
	flows := make([]float64, steps+1)
	for i := range points {
		t := float64(i) / steps
		points[i] = Point{}.addScaled(c.Hub, (1-t)*(1-t)).addScaled(c.Centre, 2*t*(1-t)).addScaled(c.Shroud, t*t)
		if i > 0 {
			flows[i] = (points[i].R + points[i-1].R) * points[i].sub(points[i-1]).length()
		}
	}
	wanted := share * floats.CumSum(flows, flows)[steps]
	i := min(max(1, sort.SearchFloat64s(flows, wanted)), steps)
	return points[i-1].addScaled(points[i].sub(points[i-1]), (wanted-flows[i-1])/(flows[i]-flows[i-1]))
}
