package figure

import (
	"math"
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/maths"
)

const arrowLength = 2.8

// Arrowhead draws an arrowhead with its tip at a point, pointing along heading.
func (d *Drawing) Arrowhead(tip P, heading float64) {
	d.Fill(Black, Placed(tip, heading, P{}, P{-arrowLength, 0.48}, P{-arrowLength, -0.48})...)
}

// Arrow draws a vector.
func (d *Drawing) Arrow(pen Pen, from, to P) {
	heading, size := to.Sub(from).Angle(), max(1, 2.4*pen.Width)
	length := min(size*arrowLength, 0.8*to.Sub(from).Len())
	d.Line(pen, from, to.Sub(Polar(0.8*length, heading)))
	d.Fill(Black, Placed(to, heading, P{}, P{-length, 0.2 * length}, P{-length, -0.2 * length})...)
}

// Dimension draws the size from a to b after ГОСТ 2.307. Its line is offset to
// the left of the direction from a to b; a negative offset is to the right.
func (d *Drawing) Dimension(a, b P, offset float64, text doc.Text) {
	across := Polar(offset, b.Sub(a).Angle()+90)
	d.DimensionBetween(a, b, a.Add(across), b.Add(across), text)
}

// Horizontal draws the horizontal size between a and b on a line at height y.
func (d *Drawing) Horizontal(a, b P, y float64, text doc.Text) {
	d.DimensionBetween(a, b, P{a.X, y}, P{b.X, y}, text)
}

// Vertical draws the vertical size between a and b on a line at x.
func (d *Drawing) Vertical(a, b P, x float64, text doc.Text) {
	d.DimensionBetween(a, b, P{x, a.Y}, P{x, b.Y}, text)
}

// DimensionBetween draws a dimension line from start to end, with extension
// lines from a and b. The text stands over the line if there is room.
func (d *Drawing) DimensionBetween(a, b, start, end P, text doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	for _, pair := range [2][2]P{{a, start}, {b, end}} {
		if reach := pair[1].Sub(pair[0]); reach.Len() > 0.5 {
			d.Line(Thin, pair[0], pair[1].Add(Polar(1.5, reach.Angle())))
		}
	}
	heading, length := end.Sub(start).Angle(), end.Sub(start).Len()
	d.DimensionArrows(start, end)

	// Text reads from the bottom or from the right.
	turn := math.Remainder(heading, 180)
	if turn < -89.9 {
		turn += 180
	}
	l := d.newLabel(text)
	beyond := (l.extent.Max.X/2 + 2) / max(length, 0.1)
	for _, side := range []Side{Above, Below} {
		for _, share := range []float64{0.5, 0.35, 0.65, 0.2, 0.8} {
			l.fixed = append(l.fixed, l.beside(start.Towards(end, share), side, 0.7, turn))
		}
	}
	for _, share := range []float64{1 + beyond, -beyond} {
		if length < 4*arrowLength {
			l.fixed = append(l.fixed, l.beside(start.Towards(end, share), Above, 1, turn))
		}
	}
	l.near = []P{start.Towards(end, 0.5)}
}

// DimensionArrows draws a bare dimension line. A short one has its arrows outside.
func (d *Drawing) DimensionArrows(start, end P) {
	defer d.onLayer(doc.DimensionLayer)()
	heading := end.Sub(start).Angle()
	overrun, inwards := 0.0, 0.0
	if end.Sub(start).Len() < 2.6*arrowLength {
		overrun, inwards = arrowLength+1.5, 180
	}
	d.Line(Thin, start.Sub(Polar(overrun, heading)), end.Add(Polar(overrun, heading)))
	d.Arrowhead(start, heading+180+inwards)
	d.Arrowhead(end, heading+inwards)
}

// Angle marks the angle at a vertex from one direction to another, in degrees.
func (d *Drawing) Angle(vertex P, from, to, radius float64, text doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	d.Line(Thin, Arc(vertex, radius, from, to)...)
	if sweep := math.Abs(to-from) * math.Pi / 180 * radius; sweep > 2.2*arrowLength {
		// An arrowhead follows the chord that it covers.
		quarter := math.Copysign(90-arrowLength/2/radius*180/math.Pi, to-from)
		d.Arrowhead(vertex.Add(Polar(radius, from)), from-quarter)
		d.Arrowhead(vertex.Add(Polar(radius, to)), to+quarter)
	}
	middle := (from + to) / 2
	l := d.newLabel(text)
	at := vertex.Add(Polar(radius, middle))
	direction := Polar(1, middle)
	side := Side(direction.Times(1 / max(math.Abs(direction.X), math.Abs(direction.Y))))
	l.fixed, l.near = []place{l.beside(at, side, textGap, 0)}, []P{at}
}

// Scale is a drawing scale: millimetres on paper per millimetre of the object.
type Scale float64

// The scales of ГОСТ 2.302, largest first, with those that it gives for general plans.
var standardScales = []Scale{
	10, 5, 4, 2.5, 2, 1, 1 / 2.0, 1 / 2.5, 1 / 4.0, 1 / 5.0, 1 / 10.0, 1 / 15.0, 1 / 20.0, 1 / 25.0, 1 / 40.0, 1 / 50.0,
	1 / 75.0, 1 / 100.0, 1 / 200.0, 1 / 400.0, 1 / 500.0, 1 / 800.0, 1 / 1000.0, 1 / 2000.0, 1 / 5000.0,
	1 / 10000.0, 1 / 20000.0, 1 / 25000.0, 1 / 50000.0,
}

// FittedScale returns the scale at which that many metres take up room.
func FittedScale(metres, room float64) Scale { return Scale(room / metres / 1000) }

// StandardScale returns the largest standard scale at which that many metres fit in room.
func StandardScale(metres, room float64) Scale {
	for _, s := range standardScales {
		if s.Of(metres) <= room {
			return s
		}
	}
	return Scale(math.Pow(10, math.Floor(math.Log10(room/metres/1000))))
}

// Of returns the length on paper of that many metres.
func (s Scale) Of(metres float64) float64 { return 1000 * metres * float64(s) }

// String returns "1:200" or "2:1".
func (s Scale) String() string {
	number := func(x float64) string { return maths.Decimal(strconv.FormatFloat(math.Round(10*x)/10, 'f', -1, 64)) }
	if s > 1 {
		return number(float64(s)) + ":1"
	}
	return "1:" + number(1/float64(s))
}
