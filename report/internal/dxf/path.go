package dxf

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"hydronote/report/internal/ink"
)

// path is a shape in millimetres on paper. A closed one ends with its first point.
type path struct {
	pen
	points []r2.Vec
	layer  string
	tint   float64
}

// samePoint is the distance under which two points are one.
const samePoint = 1e-6

func distance(a, b r2.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }

func between(a, b r2.Vec, share float64) r2.Vec { return r2.Add(a, r2.Scale(share, r2.Sub(b, a))) }

func (p path) isClosed() bool { return distance(p.points[0], p.points[len(p.points)-1]) < samePoint }

func pathOf(s ink.Shape) path {
	p := path{pen: pen{width: s.Width / ink.MM}, layer: s.Layer, tint: s.Tint}
	for _, length := range s.Dash {
		p.dash = append(p.dash, length/ink.MM)
	}
	for _, point := range s.Points {
		p.points = append(p.points, r2.Add(onPaper(point), onPaper(s.Offset)))
	}
	if s.Closed || s.Width == 0 {
		p.points = append(p.points, p.points[0])
	}
	p.points = slices.CompactFunc(p.points, func(a, b r2.Vec) bool { return distance(a, b) < samePoint })
	return p
}

// visible returns what can be seen of the shapes. On paper a fill hides what is under it.
// A CAD program has no paper, so the hidden lines are cut away and white fills are left out.
func visible(shapes []ink.Shape) (paths []path) {
	var covers []cover
	for _, s := range slices.Backward(shapes) {
		p := pathOf(s)
		if len(p.points) < 2 || p.width == 0 && len(p.points) < 4 {
			continue
		}
		pieces, bounds := []path{p}, boundsOf(p.points)
		for _, c := range covers {
			if c.overlaps(bounds) {
				pieces = c.cut(pieces)
			}
		}
		if p.width == 0 && p.tint > 0 {
			covers = append(covers, cover{p.points, bounds})
		}
		if p.tint < 1 {
			paths = append(paths, pieces...)
		}
	}
	slices.Reverse(paths)
	return paths
}

func boundsOf(points []r2.Vec) r2.Box {
	b := r2.Box{Min: points[0], Max: points[0]}
	for _, p := range points {
		b = r2.Box{Min: r2.Vec{X: min(b.Min.X, p.X), Y: min(b.Min.Y, p.Y)}, Max: r2.Vec{X: max(b.Max.X, p.X), Y: max(b.Max.Y, p.Y)}}
	}
	return b
}

// cover is a closed polygon that hides what was drawn before it.
type cover struct {
	outline []r2.Vec
	bounds  r2.Box
}

func (c cover) overlaps(b r2.Box) bool {
	return b.Min.X < c.bounds.Max.X && c.bounds.Min.X < b.Max.X && b.Min.Y < c.bounds.Max.Y && c.bounds.Min.Y < b.Max.Y
}

// hides is false for a point on the edge, where half of a line's width still shows.
func (c cover) hides(p r2.Vec) (inside bool) {
	for i, b := range c.outline[1:] {
		a := c.outline[i]
		side, to := r2.Sub(b, a), r2.Sub(p, a)
		if distance(p, between(a, b, max(0, min(1, r2.Dot(to, side)/r2.Norm2(side))))) < samePoint {
			return false
		}
		if (a.Y > p.Y) != (b.Y > p.Y) && to.X < to.Y*side.X/side.Y {
			inside = !inside
		}
	}
	return inside
}

// cut returns the parts of the lines that are not hidden, and the fills that are not wholly so.
func (c cover) cut(paths []path) (pieces []path) {
	for _, p := range paths {
		if p.width == 0 {
			if slices.ContainsFunc(p.points, func(point r2.Vec) bool { return !c.hides(point) }) {
				pieces = append(pieces, p)
			}
			continue
		}
		goesOn := false
		for i, b := range p.points[1:] {
			a := p.points[i]
			shares := c.crossings(a, b)
			for j, to := range shares[1:] {
				if c.hides(between(a, b, (shares[j]+to)/2)) {
					goesOn = false
					continue
				}
				if !goesOn {
					pieces = append(pieces, path{p.pen, []r2.Vec{between(a, b, shares[j])}, p.layer, p.tint})
				}
				piece := &pieces[len(pieces)-1]
				if goesOn && j > 0 { // the line only touched the edge
					piece.points = piece.points[:len(piece.points)-1]
				}
				piece.points, goesOn = append(piece.points, between(a, b, to)), true
			}
		}
	}
	return pieces
}

// crossings returns 0, the shares of the way from a to b at which it crosses the outline, and 1.
func (c cover) crossings(a, b r2.Vec) []float64 {
	way := r2.Sub(b, a)
	shares, least := []float64{0, 1}, samePoint/r2.Norm(way)
	for i, end := range c.outline[1:] {
		side, start := r2.Sub(end, c.outline[i]), r2.Sub(c.outline[i], a)
		// For parallel lines both are infinite or NaN, and fail the test.
		share, along := r2.Cross(start, side)/r2.Cross(way, side), r2.Cross(start, way)/r2.Cross(way, side)
		if share > least && share < 1-least && math.Abs(along-0.5) <= 0.5+samePoint {
			shares = append(shares, share)
		}
	}
	slices.Sort(shares)
	return slices.CompactFunc(shares, func(x, y float64) bool { return math.Abs(x-y) < least })
}

// segment is a straight line or, if it sweeps an angle, an arc. Anticlockwise radians are positive.
type segment struct {
	from, to r2.Vec
	sweep    float64
	centre   r2.Vec
}

// segmentsOf finds the arcs among the points, for a figure draws an arc as short chords.
func segmentsOf(points []r2.Vec) (segments []segment) {
	for len(points) > 1 {
		s, chords := leadingArc(points)
		if chords == 0 {
			s, chords = segment{from: points[0], to: points[1]}, 1
		}
		segments, points = append(segments, s), points[chords:]
	}
	return segments
}

// leadingArc returns the arc that the first points lie on, and how many chords it takes: 0 if there is none.
func leadingArc(points []r2.Vec) (arc segment, chords int) {
	// A chord strays no further from its arc, in millimetres. The corners of a cone also lie on one circle.
	const greatestRadius, greatestStray, greatestStep, alike = 1e4, 0.1, 25 * math.Pi / 180, 1e-6
	if len(points) < 3 {
		return arc, 0
	}
	chord := func(i int) float64 { return distance(points[i], points[i+1]) }
	curvatureAt := func(i int) float64 {
		turn := r2.Cross(r2.Sub(points[i], points[i-1]), r2.Sub(points[i+1], points[i]))
		return 2 * turn / (chord(i-1) * chord(i) * distance(points[i-1], points[i+1]))
	}
	curvature := curvatureAt(1)
	if math.IsNaN(curvature) || math.Abs(curvature) < 1/greatestRadius {
		return arc, 0
	}
	stepOf := func(i int) float64 { return 2 * math.Asin(curvature*chord(i)/2) }
	for ; chords < len(points)-1; chords++ {
		step := stepOf(chords)
		isShort := math.Abs(step) < greatestStep && math.Abs(step)*chord(chords)/8 < greatestStray
		if !isShort || chords > 1 && !(math.Abs(curvatureAt(chords)/curvature-1) < alike) || math.Abs(arc.sweep+step) > 2*math.Pi+alike {
			break
		}
		arc.sweep += step
	}
	// Any three points lie on a circle, so two chords must be equal too.
	if chords < 2 || chords == 2 && math.Abs(chord(0)/chord(1)-1) > alike {
		return segment{}, 0
	}
	along := r2.Unit(r2.Sub(points[1], points[0]))
	arc.from, arc.to = points[0], points[chords]
	arc.centre = r2.Add(between(points[0], points[1], 0.5), r2.Scale(math.Cos(stepOf(0)/2)/curvature, r2.Vec{X: -along.Y, Y: along.X}))
	return arc, chords
}
