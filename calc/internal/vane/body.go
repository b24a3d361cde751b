package vane

import (
	"math"
	"slices"
)

// HubEnd is how a hub ends behind the back disc.
type HubEnd string

// The ends of a hub.
const (
	// SecondFace mirrors the front: the impeller is double-suction.
	SecondFace HubEnd = "face"
	// Boss is a cylinder behind a flat disc.
	Boss HubEnd = "boss"
	// Dish is the hollow of a disc of even thickness.
	Dish HubEnd = "dish"
)

// Body is the metal round a channel. Its sizes are in metres, and places along the axis are as in Point.
type Body struct {
	Channel *Channel
	// Disc is the thickness of both discs.
	Disc float64
	// Bore, Face, Boss and Seal are diameters: of the shaft, of the hub's front face,
	// of the hub behind the back disc, and of the seal band on the shroud.
	Bore, Face, Boss, Seal float64
	// Chamfer is that of the bore's two ends.
	Chamfer float64
	// HubFront and HubBack are where the hub starts and ends.
	HubFront, HubBack float64
	End               HubEnd
}

// turn returns the centre of the arc between the hub and the back disc.
func (c *Channel) turn() Point { return Point{-c.HubRadius, c.Hub/2 + c.HubRadius} }

// Reach returns where along the axis the hub wall, moved into the metal by depth, has grown to that diameter.
func (c *Channel) Reach(depth, diameter float64) float64 {
	arc, rise := c.HubRadius+depth, max(0, c.turn().R-diameter/2)
	return c.turn().Z + math.Sqrt(max(0, arc*arc-rise*rise))
}

// HubOutline returns the section of the hub and the back disc, from the bore's front end.
func (b *Body) HubOutline() []Point {
	c := b.Channel
	radius, rim, bore, boss := c.HubRadius, c.D2/2, b.Bore/2, b.Boss/2
	angleAt := func(z, arc float64) float64 { return math.Asin(min(1, (z-c.turn().Z)/arc)) }
	points := slices.Concat(
		[]Point{{b.HubFront, bore + b.Chamfer}, {b.HubFront, b.Face / 2}},
		Arc(c.turn(), radius, angleAt(c.Reach(0, b.Face), radius), math.Pi/2),
		[]Point{{0, rim}})
	switch b.End {
	case SecondFace:
		for _, p := range slices.Backward(points[1:]) {
			points = append(points, Point{b.Disc - p.Z, p.R})
		}
	case Boss:
		fillet := min(b.Disc, (b.HubBack-b.Disc)/2, (rim-boss)/2)
		points = append(points, Point{b.Disc, rim})
		points = append(points, Arc(Point{b.Disc + fillet, boss + fillet}, fillet, -math.Pi/2, 0)...)
		points = append(points, Point{b.HubBack, boss})
	case Dish:
		points = append(points, Point{b.Disc, rim})
		points = append(points, Arc(c.turn(), radius+b.Disc, math.Pi/2, angleAt(b.HubBack, radius+b.Disc))...)
	}
	return append(points, Point{b.HubBack, bore + b.Chamfer}, Point{b.HubBack - b.Chamfer, bore}, Point{b.HubFront + b.Chamfer, bore})
}

// ShroudOutline returns the section of the shroud from the eye's front edge, and the length of its
// seal band, which is whole millimetres and no less than least. The band ends at a low shoulder,
// and its two ends are the outline's last two points.
func (b *Body) ShroudOutline(least float64) (outline []Point, band float64) {
	const shoulderLength = 0.001
	c := b.Channel
	shoulder := b.Seal/2 + min(0.002, (c.D2-b.Seal)/8)
	outside := Beyond(UpTo(c.Shroud(b.Disc), c.D2/2), shoulder)
	latest := outside[0].Z - shoulderLength
	front := -RoundUp(max(-c.Front, RoundUp(least, 1)-latest), 1)
	band = RoundDown(latest-front, 1)
	slices.Reverse(outside)
	return slices.Concat([]Point{{front, c.D0 / 2}}, c.ShroudWall(), outside,
		[]Point{{front + band, shoulder}, {front + band, b.Seal / 2}, {front, b.Seal / 2}}), band
}

// Revolved returns the volume that a polygon sweeps about the axis (Pappus).
func Revolved(polygon []Point) float64 {
	sum := 0.0
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		sum += (b.Z - a.Z) * (a.R*a.R + a.R*b.R + b.R*b.R)
	}
	return math.Pi * math.Abs(sum) / 3
}
