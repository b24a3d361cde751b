package figure

import (
	"math"

	"hydronote/report/internal/doc"
)

// Marks on the surfaces of a part: datums and tolerances (ГОСТ 2.308), and roughness (ГОСТ 2.309).

// Datum draws a black triangle on a line at a point, and its letter in a frame whose
// near side is that far off along heading. For an axis, put it in line with a diameter's arrow.
func (d *Drawing) Datum(at P, heading, reach float64, letter doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	h := d.capital()
	d.Fill(Black, Placed(at, heading, P{0, h / math.Sqrt(3)}, P{0, -h / math.Sqrt(3)}, P{h, 0})...)
	centre := at.Add(Polar(reach+h, heading))
	frame := Rect{centre, centre}.Grown(h)
	end, _ := frame.entry(at, centre)
	d.Line(Thin, at, end)
	d.Outline(Thin, frame.Corners()...)
	d.centred(centre, 0, letter)
}

// Deviation is what a tolerance frame limits.
type Deviation uint8

// The deviations.
const (
	RunOut Deviation = iota // radial or axial
	TotalRunOut
	Cylindricity
	Coaxiality
	Perpendicularity
	Parallelism
	Symmetry
)

// Tolerance draws a tolerance frame, and returns its bounds. The leader starts with
// an arrow on the surface, and the frame stands beyond its end. The datum may be nil.
func (d *Drawing) Tolerance(kind Deviation, value, datum doc.Text, leader ...P) Rect {
	defer d.onLayer(doc.DimensionLayer)()
	h, end := d.capital(), leader[len(leader)-1]
	d.Line(Thin, leader...)
	d.Arrowhead(leader[0], leader[0].Sub(leader[1]).Angle())
	cells, width := []doc.Text{value}, 2*h
	if len(datum) > 0 {
		cells = append(cells, datum)
	}
	cellWidth := func(text doc.Text) float64 { return max(2*h, d.Width(text)+2) }
	for _, text := range cells {
		width += cellWidth(text)
	}
	way := end.Sub(leader[len(leader)-2])
	frame := Box(end.X-h, end.Y-h+math.Copysign(h, way.Y), width, 2*h)
	if math.Abs(way.X) > math.Abs(way.Y) {
		frame = Box(end.X-width/2+math.Copysign(width/2, way.X), end.Y-h, width, 2*h)
	}
	d.Outline(Thin, frame.Corners()...)
	d.deviation(kind, frame.Min.Off(h, h), 0.6*h)
	at := frame.Min.Off(2*h, 0)
	for _, text := range cells {
		d.Line(Thin, at, at.Off(0, 2*h))
		d.centred(at.Off(cellWidth(text)/2, h), 0, text)
		at.X += cellWidth(text)
	}
	return frame
}

// deviation draws a sign that reaches that far from its centre.
func (d *Drawing) deviation(kind Deviation, centre P, reach float64) {
	at := func(x, y float64) P { return centre.Off(x*reach, y*reach) }
	line := func(x0, y0, x1, y1 float64) { d.Line(Medium, at(x0, y0), at(x1, y1)) }
	switch kind {
	case RunOut:
		d.Arrow(Medium, at(-0.7, -1), at(0.7, 1))
	case TotalRunOut:
		d.Arrow(Medium, at(-1.1, -1), at(0, 1))
		d.Arrow(Medium, at(0, -1), at(1.1, 1))
		line(-1.1, -1, 0, -1)
	case Cylindricity:
		d.Circle(Medium, centre, 0.55*reach)
		line(-1.1, -1, -0.1, 1)
		line(0.1, -1, 1.1, 1)
	case Coaxiality:
		d.Circle(Medium, centre, 0.55*reach)
		d.Circle(Medium, centre, reach)
	case Perpendicularity:
		line(-1, -1, 1, -1)
		line(0, -1, 0, 1)
	case Parallelism:
		line(-0.9, -1, 0.1, 1)
		line(-0.1, -1, 0.9, 1)
	case Symmetry:
		line(-1, 0, 1, 0)
		line(-0.55, 0.55, 0.55, 0.55)
		line(-0.55, -0.55, 0.55, -0.55)
	}
}

// Surface is how a surface is made, which its sign of roughness shows.
type Surface uint8

// The surfaces.
const (
	AnyMethod Surface = iota
	Machined
	AsCast
)

// Roughness draws a sign with its tip on a line, turned by that many degrees: 0 on
// top of a part and 90 on its left. Other sides need an extension line or a shelf.
// The text, such as "Ra 1,6", may be nil.
func (d *Drawing) Roughness(tip P, degrees float64, surface Surface, text doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	h := d.capital()
	pen, short, long := Pen{Width: h / 14}, h/math.Sin(math.Pi/3), 2.6*h
	line := func(points ...P) { d.Line(pen, Placed(tip, degrees, points...)...) }
	top := Polar(long, 60)
	line(Polar(short, 120), P{}, top)
	switch surface {
	case Machined:
		line(Polar(short, 120), Polar(short, 60))
	case AsCast:
		line(Arc(P{0, 2 * h / 3}, h/3, 0, 360)...)
	case AnyMethod:
	}
	if width := d.Width(text); width > 0 {
		line(top, top.Off(width+1, 0))
		d.centred(tip.Add(top.Off(width/2+0.5, -0.8*h).Turn(degrees)), degrees, text)
	}
}

// GeneralRoughness draws, in the sheet's top right corner, the sign of the surfaces that
// have none of their own. It takes the top 22 mm of the frame, and 60 mm of its width.
func (s *Sheet) GeneralRoughness(surface Surface, text doc.Text) {
	defer s.onLayer(doc.DimensionLayer)()
	defer s.sized(NormalLetters)()
	others := s.Format.Frame().Max.Off(-16, -18)
	s.Roughness(others, 0, AnyMethod, nil)
	bracket := Pen{Width: 0.25}
	s.Line(bracket, Arc(others.Off(4.5, 4), 9, 150, 210)...)
	s.Line(bracket, Arc(others.Off(-1.5, 4), 9, -30, 30)...)
	s.TextSize = LargeLetters
	s.Roughness(others.Off(-14-s.Width(text), 0), 0, surface, text)
}
