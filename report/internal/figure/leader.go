package figure

import (
	"cmp"
	"math"
	"slices"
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
func (d *Drawing) Position(inside, knee P, number int) {
	defer d.onLayer(doc.DimensionLayer)()
	defer d.sized(d.positionSize())()
	d.Fill(Black, Arc(inside, positionDot, 0, 360)...)
	d.shelf(inside, knee, doc.Words(strconv.Itoa(number)))
}

const positionDot = 0.5

// positionSize is, on a sheet, one size larger than the dimensions (ГОСТ 2.109).
func (d *Drawing) positionSize() float64 {
	if d.isSheet() {
		return math.Sqrt2 * d.TextSize
	}
	return d.TextSize
}

// PositionNear is Position with a shelf that finds its own room, as a Label does:
// on that side if it can, and from the first of the points that will do.
func (d *Drawing) PositionNear(side Side, number int, inside ...P) {
	defer d.onLayer(doc.DimensionLayer)()
	defer d.sized(d.positionSize())()
	l := d.newLabel(doc.Words(strconv.Itoa(number)))
	l.near, l.shelfSide = inside, &side
}

// findShelf finds room for a position number, and draws its dot, leader and shelf.
func (d *Drawing) findShelf(l *label, placed []*label) place {
	const overhang, drop = 0.9, 0.25
	defer d.onLayer(l.layer)()
	// A leader slants, so that it is not taken for a line of the part or for its own shelf.
	slants := []Side{{1, 1}, {-1, 1}, {1, -1}, {-1, -1}, {1, 0.45}, {-1, 0.45}, {0.45, 1}, {-0.45, 1}, {1, -0.45}, {-1, -0.45}, {0.45, -1}, {-0.45, -1}}
	slices.SortStableFunc(slants, func(a, b Side) int { return cmp.Compare(a.apart(*l.shelfSide), b.apart(*l.shelfSide)) })
	length := l.extent.Max.X + 2*overhang
	shelfAt := func(point P, side Side, gap float64) (at place, knee, end P) {
		knee = point.Add(P(side).Times(gap))
		end = knee.Off(math.Copysign(length, side.X), 0)
		return place{origin: P{min(knee.X, end.X) + overhang, knee.Y + drop - l.extent.Min.Y}}, knee, end
	}
	draw := func(point P, side Side, gap float64) place {
		at, knee, end := shelfAt(point, side, gap)
		d.Fill(Black, Arc(point, positionDot, 0, 360)...)
		d.Line(Thin, point, knee, end)
		return at
	}
	for _, crossings := range []int{0, 1, 2, math.MaxInt} {
		for _, gap := range []float64{4, 5.5, 7, 9, 12, 17, 24} {
			for _, point := range l.near {
				for _, side := range slants {
					at, knee, _ := shelfAt(point, side, gap)
					if d.touches(l, at, overhang+placingMargin, placed) == "" && d.leaderIsClear(point, knee, crossings, placed) {
						return draw(point, side, gap)
					}
				}
			}
		}
	}
	return draw(l.near[0], slants[0], 4)
}

// apart returns the angle between two sides, to the nearest 30°.
func (s Side) apart(other Side) float64 {
	return math.Round(math.Abs(math.Remainder(P(s).Angle()-P(other).Angle(), 360)) / 30)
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
