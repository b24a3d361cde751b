package figure

// Symbols of hydraulic schemes, after ГОСТ 2.782, 2.785 and 2.781. Each stands on
// a pipe at a point and hides it; heading is the direction of flow in degrees.

// Valve draws a shut-off valve: two triangles, tip to tip.
func (d *Drawing) Valve(at P, heading, size float64) {
	l, h := size/2, 0.3*size
	d.Fill(White, Placed(at, heading, P{-l, -h}, P{l, -h}, P{l, h}, P{-l, h})...)
	d.Outline(Medium, Placed(at, heading, P{-l, -h}, P{l, h}, P{l, -h}, P{-l, h})...)
}

// Gauge draws a pressure gauge on a stem from at, and returns its centre.
func (d *Drawing) Gauge(at P, heading float64) P {
	const stem, radius = 4.0, 2.6
	centre := at.Add(Polar(stem+radius, heading))
	d.Line(Medium, at, at.Add(Polar(stem, heading)))
	d.Solid(Medium, Arc(centre, radius, 0, 360)[1:]...)
	d.Arrow(Thin, centre.Add(Polar(0.8*radius, 225)), centre.Add(Polar(0.85*radius, 45)))
	return centre
}

// Level draws the mark of a liquid's free surface at a point on it.
func (d *Drawing) Level(at P) {
	d.Solid(Thin, at, at.Off(1.4, 2.3), at.Off(-1.4, 2.3))
	for i, half := range []float64{2.6, 1.7, 0.8} {
		depth := 0.8 * float64(i+1)
		d.Line(Thin, at.Off(-half, -depth), at.Off(half, -depth))
	}
}

// Tank draws an upright tank with liquid up to the height surface.
func (d *Drawing) Tank(r Rect, surface float64, closed bool) {
	d.Fill(Liquid, Rect{r.Min, P{r.Max.X, surface}}.Corners()...)
	d.Line(Thin, P{r.Min.X, surface}, P{r.Max.X, surface})
	d.Level(P{r.Min.Towards(r.Max, 0.3).X, surface})
	if c := r.Corners(); closed {
		d.Outline(Main, c...)
	} else {
		d.Line(Main, c[3], c[0], c[1], c[2])
	}
}
