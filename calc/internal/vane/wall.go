package vane

import (
	"math"

	"hydronote/calc/internal/sheet"
)

// Arc returns points of a wall's arc. The angle, in radians, is 0 where the wall
// is a cylinder and π/2 where it is a disc.
func Arc(centre Point, radius, from, to float64) []Point {
	const step = math.Pi / 40
	points := make([]Point, int(math.Ceil(math.Abs(to-from)/step))+2)
	for i := range points {
		sin, cos := math.Sincos(mix(from, to, float64(i)/float64(len(points)-1)))
		points[i] = centre.addScaled(Point{sin, -cos}, radius)
	}
	return points
}

// HubWall returns the hub's side of the channel, from the front to the outlet.
func (c *Channel) HubWall() []Point {
	arc := Arc(c.turn(), c.HubRadius, 0, math.Pi/2)
	return distinct(append(append([]Point{{c.Front, c.Hub / 2}}, arc...), Point{0, c.D2 / 2}))
}

// ShroudWall returns the shroud's side of the channel, from the front to the outlet.
func (c *Channel) ShroudWall() []Point {
	return distinct(UpTo(append([]Point{{c.Front, c.D0 / 2}}, c.Shroud(0)...), c.D2/2))
}

// Shroud returns the line that runs outside the shroud's wall at that distance,
// from the start of its arc to a little past the outlet.
func (c *Channel) Shroud(offset float64) []Point {
	var points []Point
	if join := c.rolling(c.From).Shroud.sub(c.fillet); offset < c.ShroudRadius {
		points = Arc(c.fillet, c.ShroudRadius-offset, 0, math.Atan2(join.Z, -join.R))
	}
	for _, r := range c.radii(24) {
		circle := c.rolling(r)
		points = append(points, circle.Shroud.addScaled(circle.Shroud.sub(circle.Centre).unit(), offset))
	}
	return distinct(points)
}

// UpTo returns a line that runs outwards, cut at or continued to the radius r.
func UpTo(line []Point, r float64) []Point {
	end := 1
	for end < len(line)-1 && line[end].R < r {
		end++
	}
	return append(line[:end:end], crossing(line[end-1], line[end], r))
}

// Beyond returns the part of such a line outside the radius r. A line that
// starts outside it is joined to it squarely.
func Beyond(line []Point, r float64) []Point {
	for i := len(line) - 2; i >= 0; i-- {
		if line[i].R <= r {
			return append([]Point{crossing(line[i], line[i+1], r)}, line[i+1:]...)
		}
	}
	return append([]Point{{line[0].Z, r}}, line...)
}

func crossing(a, b Point, r float64) Point {
	if math.Abs(b.R-a.R) < 1e-12 {
		return Point{b.Z, r}
	}
	return Point{mix(a.Z, b.Z, (r-a.R)/(b.R-a.R)), r}
}

func distinct(points []Point) []Point {
	kept := points[:1]
	for _, p := range points[1:] {
		if p.sub(kept[len(kept)-1]).length() > 1e-7 {
			kept = append(kept, p)
		}
	}
	return kept
}

// Edge returns the blade's inlet edge, from the hub wall to the shroud: the line
// through the mean line at D1, square to it.
func (c *Channel) Edge() []Point {
	circle := c.At(c.D1 / 2)
	across := circle.Shroud.sub(circle.Hub).unit()
	meet := func(wall []Point, touch Point) Point {
		side := func(p Point) float64 { return (p.Z-circle.Centre.Z)*across.R - (p.R-circle.Centre.R)*across.Z }
		for i := 1; i < len(wall); i++ {
			if a, b := side(wall[i-1]), side(wall[i]); (a > 0) != (b > 0) {
				return wall[i-1].addScaled(wall[i].sub(wall[i-1]), a/(a-b))
			}
		}
		return touch
	}
	return []Point{meet(c.HubWall(), circle.Hub), meet(c.ShroudWall(), circle.Shroud)}
}

// RecordLine adds the points to a table with the columns "Z" and "R".
func RecordLine(s sheet.Sheet, table string, points []Point) {
	for _, p := range points {
		s.Row(table, sheet.Num("Z", "m", p.Z), sheet.Num("R", "m", p.R))
	}
}

// Record adds the tables that the figure of the meridional section is drawn from:
// the lines "channel_hub", "channel_shroud", "channel_mean" and "channel_edge",
// and "channel_circles" with the columns "Z", "R" and "b" of the given circles.
func (c *Channel) Record(s sheet.Sheet, shown []Circle) {
	if s.IsDraft() {
		return
	}
	var mean []Point
	for _, circle := range c.Circles(10, 20) {
		mean = append(mean, circle.Centre)
	}
	RecordLine(s, "channel_hub", c.HubWall())
	RecordLine(s, "channel_shroud", c.ShroudWall())
	RecordLine(s, "channel_mean", mean)
	RecordLine(s, "channel_edge", c.Edge())
	for _, circle := range shown {
		s.Row("channel_circles", sheet.Num("Z", "m", circle.Centre.Z), sheet.Num("R", "m", circle.Centre.R), sheet.Num("b", "m", circle.Width))
	}
}
