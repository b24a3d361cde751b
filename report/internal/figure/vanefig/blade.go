package vanefig

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"

	"hydronote/report/internal/figure"
)

// Blade is a blade in plan, by points from its inlet edge: the radius and the
// thickness in metres, and the angle from the first point in degrees. It sweeps
// anticlockwise, so its impeller turns clockwise.
type Blade struct {
	R, Theta, Thickness []float64
	// RootR and RootTheta, if RootR is not zero, are where a slanted inlet edge meets
	// the hub. The blade goes on to there from its first point, on Archimedes' spiral.
	RootR, RootTheta float64
}

const smoothing = 6 // pieces between two points

// smooth returns more values between evenly spaced ones, on Akima's spline.
func smooth(values []float64) []float64 {
	n := len(values)
	if n < 3 {
		return values
	}
	var spline interp.AkimaSpline
	_ = spline.Fit(floats.Span(make([]float64, n), 0, float64(n-1)), values) // it returns no error
	smoothed := make([]float64, (n-1)*smoothing+1)
	for i := range smoothed {
		smoothed[i] = spline.Predict(float64(i) / smoothing)
	}
	return smoothed
}

// rootPieces returns how many pieces of the mean line come before the first point.
func (b Blade) rootPieces() int {
	if min(len(b.R), len(b.Theta)) == 0 || b.RootR <= 0 || b.RootR > 0.999*b.R[0] {
		return 0
	}
	return smoothing
}

// MeanLine returns the smooth mean line about the origin, starting at that heading.
func (b Blade) MeanLine(scale figure.Scale, heading float64) []figure.P {
	radii, angles := smooth(b.R), smooth(b.Theta)
	var line []figure.P
	for i := range b.rootPieces() {
		share := float64(i) / smoothing
		line = append(line, figure.Polar(scale.Of(b.RootR+share*(radii[0]-b.RootR)), heading+b.RootTheta+share*(angles[0]-b.RootTheta)))
	}
	for i := range min(len(radii), len(angles)) {
		line = append(line, figure.Polar(scale.Of(radii[i]), heading+angles[i]))
	}
	return line
}

// Outline returns the blade's contour: rounded at the inlet, and cut by the outer circle.
func (b Blade) Outline(scale figure.Scale, heading float64) []figure.P {
	line, thickness := b.MeanLine(scale, heading), smooth(b.Thickness)
	if len(thickness) > 0 {
		thickness = append(slices.Repeat(thickness[:1], b.rootPieces()), thickness...)
	}
	n := min(len(line), len(thickness))
	if n < 2 {
		return make([]figure.P, 2)
	}
	rim := line[n-1].Len()
	along := func(i int) float64 { return line[min(i+1, n-1)].Sub(line[max(i-1, 0)]).Angle() }
	face := func(turn float64) []figure.P {
		var points []figure.P
		for i := range n {
			points = append(points, line[i].Add(figure.Polar(scale.Of(thickness[i])/2, along(i)+turn)))
		}
		return within(append(points, points[n-1].Add(figure.Polar(rim, along(n-1)))), rim)
	}
	inner, outer := face(90), face(-90)
	nose := figure.Arc(line[0], scale.Of(thickness[0])/2, along(0)+90, along(0)+270)
	return slices.Concat(nose, outer, Reversed(inner))
}

// within cuts a line that runs outwards at the circle of that radius.
func within(line []figure.P, radius float64) []figure.P {
	end := max(1, slices.IndexFunc(line, func(p figure.P) bool { return p.Len() >= radius }))
	return append(line[:end:end], leaving(line[end-1], line[end], radius))
}

// leaving returns where the line from one point through another goes out of the circle of that radius.
func leaving(from, through figure.P, radius float64) figure.P {
	way := figure.Polar(1, through.Sub(from).Angle())
	along := from.X*way.X + from.Y*way.Y
	return from.Add(way.Times(math.Sqrt(max(0, along*along+radius*radius-from.X*from.X-from.Y*from.Y)) - along))
}

// DrawAll draws that many blades about a centre, the first starting at heading.
func (b Blade) DrawAll(d *figure.Drawing, pen figure.Pen, centre figure.P, scale figure.Scale, heading float64, count int) {
	outline := b.Outline(scale, heading)
	for i := range min(count, 60) {
		blade := figure.Placed(centre, 360*float64(i)/float64(count), outline...)
		d.Solid(pen, blade...)
		d.KeepOut(blade...)
	}
}

// Cross draws the two centre lines of a circle.
func Cross(d *figure.Drawing, centre figure.P, radius float64) {
	d.Line(figure.Centre, centre.Off(-radius-3, 0), centre.Off(radius+3, 0))
	d.Line(figure.Centre, centre.Off(0, -radius-3), centre.Off(0, radius+3))
}

// Rotation draws a clockwise arrow along a circle, about the given heading.
func Rotation(d *figure.Drawing, centre figure.P, radius, heading float64) {
	sweep := min(20, 12/radius*57.3)
	arc := figure.Arc(centre, radius, heading+sweep, heading-sweep)
	d.Line(figure.Medium, arc...)
	d.Arrowhead(arc[len(arc)-1].Add(figure.Polar(1.5, heading-sweep-90)), heading-sweep-90)
}
