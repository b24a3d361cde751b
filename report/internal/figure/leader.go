package figure

import (
	"math"
	"strconv"

	"hydronote/report/internal/doc"
)

// shelf draws a line to the knee, and from there a shelf that leads away, with the text on it.
func (d *Drawing) shelf(from, knee P, text doc.Text) {
	length := math.Copysign(max(d.Width(text)+2, 1.6*d.capital()), knee.X-from.X)
	d.Line(Thin, from, knee, knee.Off(length, 0))
	l := d.newLabel(text)
	l.fixed = []place{l.beside(knee.Off(length/2, 0), Above, 0.3, 0)}
}

// Leader writes text on a shelf, with an arrow to a point on a line (ГОСТ 2.316).
func (d *Drawing) Leader(tip, knee P, text doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	d.Arrowhead(tip, tip.Sub(knee).Angle())
	d.shelf(tip, knee, text)
}

// Position writes a part's number on a shelf, with a leader from a dot inside the part.
// On a sheet it is one size larger than the dimensions (ГОСТ 2.109).
func (d *Drawing) Position(inside, knee P, number int) {
	defer d.onLayer(doc.DimensionLayer)()
	if d.isSheet() {
		defer d.sized(math.Sqrt2 * d.TextSize)()
	}
	d.Fill(Black, Arc(inside, 0.5, 0, 360)...)
	d.shelf(inside, knee, doc.Words(strconv.Itoa(number)))
}

// Radius dimensions an arc at that heading from its centre. The shelf starts
// that far outside the arc, or inside it if reach is negative.
func (d *Drawing) Radius(centre P, radius, heading, reach float64, text doc.Text) {
	d.Leader(centre.Add(Polar(radius, heading)), centre.Add(Polar(radius+reach, heading)), text)
}

// Diameter dimensions a circle through its centre. The shelf starts that far outside it.
func (d *Drawing) Diameter(centre P, radius, heading, reach float64, text doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	end := centre.Add(Polar(radius, heading))
	d.DimensionArrows(centre.Sub(Polar(radius, heading)), end)
	d.shelf(end, end.Add(Polar(reach, heading)), text)
}

// AngleBetween is Angle from the ray through a anticlockwise to that through b, with extension lines.
func (d *Drawing) AngleBetween(vertex, a, b P, radius float64, text doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	for _, p := range []P{a, b} {
		if ray := p.Sub(vertex); ray.Len() < radius {
			d.Line(Thin, p, vertex.Add(Polar(radius+1.5, ray.Angle())))
		}
	}
	from := a.Sub(vertex).Angle()
	d.Angle(vertex, from, from+math.Mod(b.Sub(vertex).Angle()-from+360, 360), radius, text)
}

const viewArrowLength = 12

// ViewArrow draws the arrow of a lettered view, 12 mm long (ГОСТ 2.305).
func (d *Drawing) ViewArrow(tail P, heading float64, letter doc.Text) {
	side := Above
	if math.Abs(Polar(1, heading).X) < 0.5 {
		side = RightOf
	}
	d.viewArrow(tail, heading, side, letter)
}

func (d *Drawing) viewArrow(tail P, heading float64, side Side, letter doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	defer d.sized(ViewLetters)()
	d.Arrow(Medium, tail, tail.Add(Polar(viewArrowLength, heading)))
	d.Text(tail.Add(Polar(0.35*viewArrowLength, heading)).Add(P(side).Times(0.5)), side, letter)
}

// SectionMark draws the two strokes of a cutting plane, 10 mm outwards from a and
// from b, with their letters and arrows that look along heading.
func (d *Drawing) SectionMark(a, b P, heading float64, letter doc.Text) {
	defer d.onLayer(doc.DimensionLayer)()
	for _, end := range [2][2]P{{a, b}, {b, a}} {
		out := Polar(1, end[0].Sub(end[1]).Angle())
		d.Line(Pen{Width: 1.4 * Main.Width}, end[0], end[0].Add(out.Times(10)))
		d.viewArrow(end[0].Add(out.Times(7.5)).Sub(Polar(viewArrowLength, heading)), heading, Side(out), letter)
	}
}

// BreakLine draws a thin line with a zigzag in its middle, where a view or an axis is cut short.
func (d *Drawing) BreakLine(a, b P) {
	middle, half := a.Towards(b, 0.5), b.Sub(a).Len()/2
	kink := min(1.5, half/2)
	d.Line(Thin, Placed(middle, b.Sub(a).Angle(), P{-half, 0}, P{-kink, 0}, P{-kink / 2, 1.5 * kink}, P{kink / 2, -1.5 * kink}, P{kink, 0}, P{half, 0})...)
}
