package figure

import "math"

// P is a point or a vector, in millimetres, with y upwards.
type P struct{ X, Y float64 }

// XY returns the point (x, y).
func XY(x, y float64) P { return P{x, y} }

// Polar returns a vector of that length at an angle in degrees, anticlockwise from the right.
func Polar(length, degrees float64) P {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return P{length * cos, length * sin}
}

// Add returns p + q.
func (p P) Add(q P) P { return P{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p P) Sub(q P) P { return P{p.X - q.X, p.Y - q.Y} }

// Off returns p moved by (dx, dy).
func (p P) Off(dx, dy float64) P { return P{p.X + dx, p.Y + dy} }

// Times returns p scaled by k.
func (p P) Times(k float64) P { return P{k * p.X, k * p.Y} }

// Len returns the vector's length.
func (p P) Len() float64 { return math.Hypot(p.X, p.Y) }

// Angle returns the vector's direction in degrees.
func (p P) Angle() float64 { return math.Atan2(p.Y, p.X) * 180 / math.Pi }

// Turn returns the vector turned anticlockwise by that many degrees.
func (p P) Turn(degrees float64) P {
	if degrees == 0 {
		return p
	}
	u := Polar(1, degrees)
	return P{p.X*u.X - p.Y*u.Y, p.X*u.Y + p.Y*u.X}
}

// Towards returns the point that share of the way from p to q.
func (p P) Towards(q P, share float64) P { return p.Add(q.Sub(p).Times(share)) }

// Placed returns points given along and across a heading as points around origin.
func Placed(origin P, heading float64, local ...P) []P {
	points := make([]P, len(local))
	for i, p := range local {
		points[i] = origin.Add(p.Turn(heading))
	}
	return points
}

// Arc returns points along a circle from one angle to another, in degrees.
func Arc(centre P, radius, from, to float64) []P {
	// Keep the chords within 0.015 mm of the circle.
	step := min(22.5, 2*math.Acos(max(0, 1-0.015/radius))*180/math.Pi)
	steps := 2
	if n := math.Ceil(math.Abs(to-from) / step); n > 2 {
		steps = int(min(n, 720))
	}
	points := make([]P, steps+1)
	for i := range points {
		points[i] = centre.Add(Polar(radius, from+(to-from)*float64(i)/float64(steps)))
	}
	return points
}

// Rect is an upright rectangle.
type Rect struct{ Min, Max P }

// Box returns the rectangle with that bottom left corner and size.
func Box(x, y, width, height float64) Rect { return Rect{P{x, y}, P{x + width, y + height}} }

// Oblong returns the corners of the rectangle with those edges.
func Oblong(left, bottom, right, top float64) []P {
	return Rect{P{left, bottom}, P{right, top}}.Corners()
}

// Corners returns the corners anticlockwise from the bottom left.
func (r Rect) Corners() []P { return []P{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}} }

// Contains reports whether p is in the rectangle or on its edge.
func (r Rect) Contains(p P) bool {
	return p.X >= r.Min.X && p.X <= r.Max.X && p.Y >= r.Min.Y && p.Y <= r.Max.Y
}

// Grown returns the rectangle with that margin added all round.
func (r Rect) Grown(margin float64) Rect {
	return Rect{r.Min.Off(-margin, -margin), r.Max.Off(margin, margin)}
}

func (r Rect) middle() P { return r.Min.Towards(r.Max, 0.5) }

func (r Rect) overlaps(o Rect) bool {
	return r.Min.X <= o.Max.X && o.Min.X <= r.Max.X && r.Min.Y <= o.Max.Y && o.Min.Y <= r.Max.Y
}

func bounds(points ...P) Rect {
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = Rect{P{min(r.Min.X, p.X), min(r.Min.Y, p.Y)}, P{max(r.Max.X, p.X), max(r.Max.Y, p.Y)}}
	}
	return r
}

// entry returns where the segment ab enters the rectangle, if it does (Liang and Barsky).
func (r Rect) entry(a, b P) (at P, ok bool) {
	enter, leave := 0.0, 1.0
	for _, edge := range [4][2]float64{
		{a.X - b.X, a.X - r.Min.X}, {b.X - a.X, r.Max.X - a.X},
		{a.Y - b.Y, a.Y - r.Min.Y}, {b.Y - a.Y, r.Max.Y - a.Y},
	} {
		switch rate, room := edge[0], edge[1]; {
		case rate == 0 && room < 0:
			return a, false
		case rate < 0:
			enter = max(enter, room/rate)
		case rate > 0:
			leave = min(leave, room/rate)
		}
	}
	return a.Towards(b, enter), enter <= leave
}

// meets reports whether any of the segment ab is in the rectangle.
func (r Rect) meets(a, b P) bool {
	// Most segments are wholly to one side, which is quick to see.
	if a.X < r.Min.X && b.X < r.Min.X || a.X > r.Max.X && b.X > r.Max.X || a.Y < r.Min.Y && b.Y < r.Min.Y || a.Y > r.Max.Y && b.Y > r.Max.Y {
		return false
	}
	_, ok := r.entry(a, b)
	return ok
}

func cross(a, b, c, d P) bool {
	side := func(p, q, r P) bool { return (q.X-p.X)*(r.Y-p.Y) > (q.Y-p.Y)*(r.X-p.X) }
	return side(a, b, c) != side(a, b, d) && side(c, d, a) != side(c, d, b)
}

// Inside reports whether p lies in the polygon.
func (p P) Inside(polygon []P) bool {
	in := false
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)*(b.X-a.X)/(b.Y-a.Y) {
			in = !in
		}
	}
	return in
}
