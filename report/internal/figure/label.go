package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// Side is where a label stands from its point: one of these, or any vector of −1 to 1.
type Side P

// The sides.
var (
	On      = Side{0, 0}
	Above   = Side{0, 1}
	Below   = Side{0, -1}
	LeftOf  = Side{-1, 0}
	RightOf = Side{1, 0}
)

const (
	textGap = 0.9 // between a label and its point
	// A label is placed with more room around it than the check asks for.
	placingMargin, checkingMargin = 0.45, 0.1
)

type label struct {
	text   string
	layer  string
	box    ink.Box
	extent Rect // of the box, around its origin

	fixed   []place // tried first, in order
	near    []P     // then around these, with a leader if far
	within  *Rect
	ring    float64 // the radius of the mark that a leader starts from
	ofCurve bool
	// shelfSide is set for a position number, which always has a shelf. It is the side to try first.
	shelfSide *Side
	place     place
	bounds    Rect
}

type place struct {
	origin  P
	degrees float64
}

func (d *Drawing) newLabel(lines ...doc.Text) *label { return d.addLabel(d.typeset(lines...)) }

// typeset returns a label that is not yet on the drawing.
func (d *Drawing) typeset(lines ...doc.Text) *label { return d.typesetIndented(0.5, lines) }

// typesetIndented puts that share of a short line's spare room before it.
func (d *Drawing) typesetIndented(share float64, lines []doc.Text) *label {
	l, style := &label{}, d.textStyle()
	var boxes []ink.Box
	widest := 0.0
	for _, line := range lines {
		boxes = append(boxes, style.Natural(line))
		widest = max(widest, boxes[len(boxes)-1].Width)
		l.text += line.Plain()
	}
	for i, box := range boxes {
		l.box.Place(box, share*(widest-box.Width), -1.25*style.Size*float64(i))
	}
	l.extent = extentOf(l.box)
	return l
}

func (d *Drawing) addLabel(l *label) *label {
	if l.text != "" {
		l.layer = cmp.Or(d.layer, doc.TextLayer)
		d.labels = append(d.labels, l)
	}
	return l
}

// put writes a line that is already set, from the left end of its baseline.
func (d *Drawing) put(line ink.Box, origin P, degrees float64) {
	l := &label{box: line, extent: extentOf(line), fixed: []place{{origin, degrees}}}
	for _, run := range line.Runs {
		l.text += run.Text
	}
	d.addLabel(l)
}

func extentOf(b ink.Box) Rect {
	return Rect{P{0, -b.Descent / ink.MM}, P{b.Width / ink.MM, b.Ascent / ink.MM}}
}

// centred writes text with the middle of its capitals at a point, as in a frame.
func (d *Drawing) centred(at P, degrees float64, text doc.Text) {
	line := d.textStyle().Natural(text)
	d.put(line, at.Sub(P{line.Width / ink.MM / 2, d.capital() / 2}.Turn(degrees)), degrees)
}

// Width returns the width that text would have as a label.
func (d *Drawing) Width(text doc.Text) float64 {
	return d.textStyle().Natural(text).Width / ink.MM
}

// beside returns the place that puts the label on that side of a point.
func (l *label) beside(at P, side Side, gap, degrees float64) place {
	half := l.extent.Max.Sub(l.extent.Min).Times(0.5)
	centre := P{side.X * (half.X + gap), side.Y * (half.Y + gap)}
	return place{at.Add(centre.Sub(l.extent.Min.Add(half)).Turn(degrees)), degrees}
}

func (l *label) corners(at place, margin float64) []P {
	return Placed(at.origin, at.degrees, l.extent.Grown(margin).Corners()...)
}

// reach is the bounds of corners. The search for room asks for it too often to allocate them.
func (l *label) reach(at place, margin float64) Rect {
	r := l.extent.Grown(margin)
	if at.degrees == 0 {
		return Rect{r.Min.Add(at.origin), r.Max.Add(at.origin)}
	}
	return bounds(l.corners(at, margin)...)
}

// Text writes centred lines at a fixed place. It is a fault if they touch anything.
func (d *Drawing) Text(at P, side Side, lines ...doc.Text) { d.TurnedText(at, side, 0, lines...) }

// TurnedText is Text turned anticlockwise, its side with it.
func (d *Drawing) TurnedText(at P, side Side, degrees float64, lines ...doc.Text) {
	l := d.newLabel(lines...)
	l.fixed = []place{l.beside(at, side, textGap, degrees)}
}

// Label writes text in the nearest free room around one of the points, the first
// preferred, with a leader if that is some way off. Labels take their room in the
// order of the calls, after all lines and fixed text.
func (d *Drawing) Label(text doc.Text, near ...P) { d.newLabel(text).near = near }

// LabelOn is Label that first tries that side of the first point.
func (d *Drawing) LabelOn(side Side, text doc.Text, near ...P) {
	d.ListOn(side, []doc.Text{text}, near...)
}

// ListOn is LabelOn for lines that stay together, flush left.
func (d *Drawing) ListOn(side Side, lines []doc.Text, near ...P) {
	l := d.addLabel(d.typesetIndented(0, lines))
	l.fixed, l.near = []place{l.beside(near[0], side, textGap+0.5, 0)}, near
}

func (d *Drawing) placeLabels() {
	var placed []*label
	settle := func(l *label, at place) {
		l.place, l.bounds = at, l.reach(at, 0)
		placed = append(placed, l)
	}
	isFree := func(l *label) bool { return len(l.near) > 0 || len(l.fixed) > 1 }
	for _, l := range d.labels {
		if !isFree(l) && len(l.fixed) == 1 {
			settle(l, l.fixed[0])
		}
	}
	for _, l := range d.labels {
		if l.shelfSide != nil {
			settle(l, d.findShelf(l, placed))
		} else if isFree(l) {
			settle(l, d.findRoom(l, placed))
		}
	}
	for i, l := range placed {
		if what := d.touches(l, l.place, checkingMargin, placed[:i]); what != "" {
			d.faults = append(d.faults, fmt.Sprintf("the label %q touches %s", l.text, what))
		}
	}
	if len(placed) < len(d.labels) {
		d.faults = append(d.faults, "a label has no point to stand at")
	}
	d.labels = placed
	for _, l := range placed {
		if d.gridShowsThrough(l) {
			d.Fill(d.tintUnder(l), l.corners(l.place, checkingMargin)...)
		}
	}
}

// tintUnder returns the tint of the topmost area that the label stands on.
func (d *Drawing) tintUnder(l *label) float64 {
	for _, s := range slices.Backward(d.shapes) {
		if l.standsOnArea(s) {
			return s.Tint
		}
	}
	return White
}

// gridShowsThrough reports whether a grid line runs under the label with no area over it.
func (d *Drawing) gridShowsThrough(l *label) bool {
	for i, s := range slices.Backward(d.shapes) {
		if l.standsOnGrid(s) {
			return !slices.ContainsFunc(d.shapes[i:], l.standsOnArea)
		}
	}
	return false
}

func (l *label) standsOnArea(s ink.Shape) bool {
	if s.Width > 0 || !shapeBounds(s).overlaps(l.bounds) {
		return false
	}
	area := pointsOf(s)
	return !slices.ContainsFunc(l.corners(l.place, 0), func(p P) bool { return !p.Inside(area) })
}

func (l *label) standsOnGrid(s ink.Shape) bool {
	if s.Width == 0 || s.Width > Thin.Width*ink.MM || s.Tint == 0 {
		return false
	}
	first, last := s.Points[0], s.Points[len(s.Points)-1]
	return l.bounds.overlaps(bounds(P{first.X / ink.MM, first.Y / ink.MM}, P{last.X / ink.MM, last.Y / ink.MM}))
}

var sides = []Side{
	{0.85, 0.85}, {0, 1}, {-0.85, 0.85}, {1, 0}, {0.85, -0.85}, {0, -1}, {-0.85, -0.85}, {-1, 0},
	{0.5, 1}, {-0.5, 1}, {0.5, -1}, {-0.5, -1},
}

func (d *Drawing) findRoom(l *label, placed []*label) place {
	fits := func(at place) bool {
		if l.within != nil {
			if b := l.reach(at, placingMargin); !l.within.Contains(b.Min) || !l.within.Contains(b.Max) {
				return false
			}
		}
		return d.touches(l, at, placingMargin, placed) == ""
	}
	for _, at := range l.fixed {
		if fits(at) {
			return at
		}
	}
	const leaderFrom = 4
	// First look for a leader that crosses no line, then for any.
	for _, crossings := range []int{0, 1, math.MaxInt} {
		for _, gap := range []float64{1.5, 2.5, 3.4, 5, 8, 12, 17, 24} {
			for _, point := range l.near {
				for _, side := range sides {
					at := l.beside(point, side, gap, 0)
					if !fits(at) || gap < leaderFrom && l.ofCurve && d.isNearerAnotherLine(l, at, gap, point) {
						continue
					}
					if gap < leaderFrom {
						return at
					}
					end, _ := l.reach(at, 0.6).entry(point, at.origin.Add(l.extent.middle()))
					if d.leaderIsClear(point, end, crossings, placed) {
						d.Line(Thin.On(l.layer), point.Towards(end, min(1, l.ring/end.Sub(point).Len())), end)
						return at
					}
				}
			}
		}
	}
	if len(l.fixed) > 0 {
		return l.fixed[0]
	}
	return l.beside(l.near[0], Above, textGap, 0)
}

// isNearerAnotherLine reports whether a curve's name, set that far from a point on
// it, would be nearly as close to some other line, and so could be taken for that one's.
func (d *Drawing) isNearerAnotherLine(l *label, at place, gap float64, point P) bool {
	const plainly = 1.2 // mm further off
	reach, own := l.reach(at, gap+plainly), Rect{point, point}.Grown(0.05)
	touches := func(r Rect, o obstacle) bool {
		for i := 1; i < len(o.points); i++ {
			if r.meets(o.points[i-1], o.points[i]) {
				return true
			}
		}
		return false
	}
	return slices.ContainsFunc(d.obstacles, func(o obstacle) bool {
		// The field's own outline and tick marks are no curves.
		isCurve := o.points[0] != l.within.Min && o.bounds.overlaps(l.within.Grown(-Thin.Width))
		return isCurve && o.bounds.overlaps(reach) && touches(reach, o) && !touches(own, o)
	})
}

func (d *Drawing) leaderIsClear(from, to P, crossings int, placed []*label) bool {
	for _, other := range placed {
		if other.bounds.Grown(placingMargin).meets(from, to) {
			return false
		}
	}
	// What the leader starts on does not count.
	from = from.Towards(to, min(1, 1.6/to.Sub(from).Len()))
	reach := bounds(from, to)
	for _, o := range d.obstacles {
		for i := 1; i < len(o.points) && o.bounds.overlaps(reach); i++ {
			if cross(from, to, o.points[i-1], o.points[i]) {
				crossings--
			}
		}
	}
	return crossings >= 0
}

// touches names what the label would touch at that place, if anything.
func (d *Drawing) touches(l *label, at place, margin float64, others []*label) string {
	reach := l.reach(at, margin)
	hits := func(points []P, room float64, area bool) bool {
		own := l.extent.Grown(margin + room)
		previous := points[0].Sub(at.origin).Turn(-at.degrees)
		for _, p := range points[1:] {
			p = p.Sub(at.origin).Turn(-at.degrees)
			if own.meets(previous, p) {
				return true
			}
			previous = p
		}
		return area && at.origin.Inside(points)
	}
	for _, other := range others {
		if other.bounds.overlaps(reach) {
			if outline := other.corners(other.place, 0); hits(append(outline, outline[0]), 0, true) {
				return fmt.Sprintf("the label %q", other.text)
			}
		}
	}
	for _, o := range d.obstacles {
		if o.bounds.overlaps(reach) && hits(o.points, o.margin, o.area) {
			return "a line"
		}
	}
	return ""
}
