package pumpfig

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"hydronote/calc/geometry"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// sketch is the installation being drawn.
type sketch struct {
	*figure.Drawing
	*layout
	v *terms.Wording
	// names are those of the numbered positions; marks wait until the sizes have their room.
	names []string
	marks []func()
}

// installation draws the scheme with its own fittings and sizes, not to scale. It
// fills a turned page or, with the argument "text", the width of the text. It
// needs the words pump, vacuum_gauge and pressure_gauge.
func installation(v *terms.Wording, argument string) *doc.Picture {
	width := figure.LandscapeWidth - 22
	if argument == "text" {
		width = figure.TextWidth - 14
	}
	s := &sketch{Drawing: figure.New(), v: v}
	route := &v.Solution.Route
	if len(route.Parts) == 0 {
		return s.Picture()
	}
	s.layout, s.TextSize = newLayout(v, route, width), 10.5
	if argument == "" && len(s.lines) == 2 {
		s.TextSize = 11.5
	}
	s.drawHeights()
	for _, it := range s.items {
		if it.Kind.IsVessel() {
			s.drawVessel(it)
		}
	}
	for _, l := range s.lines {
		s.drawLine(l)
	}
	for _, it := range s.items {
		s.drawItem(it)
	}
	for _, l := range s.lines {
		s.labelLine(l)
	}
	for _, mark := range s.marks {
		mark()
	}
	s.drawKey(width)
	return s.Picture()
}

// drawLine draws a pipe, rounded at its bends, with an arrow on its longest run.
func (s *sketch) drawLine(l *line) {
	const radius = 2.6
	path := []figure.P{l.first().from}
	for i, st := range l.stretches {
		if st.knee != st.from {
			path = append(path, rounded(st.knee.Off(-radius, 0), st.knee, st.knee.Add(figure.Polar(radius, st.heading())))...)
		}
		if st.turn == nil || st.turn.Kind != geometry.Bend {
			path = append(path, st.to)
			continue
		}
		next := l.stretches[i+1]
		from, to := st.to.Sub(figure.Polar(radius, st.heading())), st.to.Add(figure.Polar(radius, next.heading()))
		if next.knee != next.from {
			to = st.to.Off(radius, 0)
		}
		path = append(path, rounded(from, st.to, to)...)
	}
	if l.name == "main" {
		s.Line(mainPen, path...)
		return
	}
	s.Line(pipePen, path...)
	s.drawOutlet(l)
	if run := l.longestRun(); run.at.Sub(run.from).Len() > 4 {
		along := 0.5
		if math.Abs(run.at.X-run.from.X) < 1 && run == l.first().items[0] {
			along = 0.75 // clear of the lid that it comes through
		}
		tip := run.from.Towards(run.at, along).Add(figure.Polar(1.6, run.heading))
		s.Fill(figure.Black, figure.Placed(tip, run.heading, figure.P{}, figure.XY(-3.2, 1.15), figure.XY(-3.2, -1.15))...)
	}
}

// rounded returns a curve that cuts the corner.
func rounded(from, corner, to figure.P) []figure.P {
	var curve []figure.P
	for share := 0.0; share <= 1; share += 0.125 {
		curve = append(curve, from.Towards(corner, share).Towards(corner.Towards(to, share), share))
	}
	return curve
}

// drawOutlet puts a flange on a riser that leaves the pump with no turn listed,
// so that the corner reads as the pump's own outlet and not as an elbow.
func (s *sketch) drawOutlet(l *line) {
	riser := l.first()
	if riser.way != upright && riser.turn == nil && len(l.stretches) > 1 {
		riser = l.stretches[1]
	}
	if l.before == nil || l.before.Kind != geometry.Pump || riser.way != upright {
		return
	}
	for _, along := range []float64{1.6, 2.4} {
		s.Line(figure.Medium, figure.Placed(riser.from, riser.heading(), figure.XY(along, -1.8), figure.XY(along, 1.8))...)
	}
}

// longestRun returns the run that is drawn longest, a level one if there is any.
func (l *line) longestRun() *item {
	var best *item
	worth := -1.0
	for _, st := range l.stretches {
		for _, it := range st.items {
			own := it.at.Sub(it.from).Len()
			if st.way == upright {
				own /= 100
			}
			if it.Kind == geometry.Run && own > worth {
				best, worth = it, own
			}
		}
	}
	return best
}

func (s *sketch) drawItem(it *item) {
	switch {
	case it.Kind == geometry.Pump:
		inlet, pump, outlet := s.drawPumps(it)
		s.number("vacuum_gauge", figure.Above, inlet.Off(0, 2.6))
		s.number("pump", figure.Above, pump.Off(0, pumpRadius))
		s.number("pressure_gauge", figure.Above, outlet.Off(0, 2.6))
	case it.Kind == geometry.Loop:
	case it.Kind == geometry.Main:
		// The far end is plugged, and has the gauge of the test.
		main := s.lines[len(s.lines)-1].last()
		s.Line(pipePen, figure.Placed(main.to, main.heading(), figure.XY(0, -2.4), figure.XY(0, 2.4))...)
		if gauge := s.Gauge(main.to.Sub(figure.Polar(8, main.heading())), 90); s.v.Has("p_test") {
			s.Label(s.v.Is("p_test"), gauge.Off(0, 2.6), gauge.Off(-2.6, 0))
		}
		s.number(it.Name, figure.Above, main.from.Towards(main.to, 0.4).Off(0, 0.8))
	case it.Kind.IsVessel():
		if it.SettingKey != "" {
			s.drawPressure(it)
		}
		s.number(it.Name, figure.Above, figure.XY(it.box.Min.X+5, it.box.Max.Y), it.box.Max.Off(-5, 0), it.box.Min, it.box.Corners()[1])
	case it.Kind.IsFitting():
		s.drawFitting(it)
	}
}

func (s *sketch) drawFitting(it *item) {
	reach := 1.0
	side, isCorner := s.outside(it)
	if !isCorner {
		drawFitting(s.Drawing, it.Kind, it.at, it.heading, fittingSize)
		reach = it.room() / 3.4
	}
	near := []figure.P{it.at.Off(0, reach), it.at.Off(reach, 0), it.at.Off(-reach, 0), it.at.Off(0, -reach)}
	if it.isMouth() || it.isTurn() {
		near = []figure.P{it.at}
	}
	switch {
	case it.SettingKey == "":
	case math.Abs(figure.Polar(1, it.heading).Y) > 0.99:
		s.LabelOn(figure.RightOf, s.v.Is(it.SettingKey), it.at.Off(reach, 0), it.at.Off(-reach, 0))
		side, near[0] = figure.LeftOf, it.at.Off(-0.6*reach, 0.5*reach)
	default:
		s.LabelOn(figure.Below, s.v.Is(it.SettingKey), it.at.Off(0, -reach), it.at.Off(0, reach))
	}
	s.number(it.Name, side, near...)
}

// outside returns the side for a fitting's number, and whether the fitting is a corner of its
// line. A corner's number goes outside it, which leaves the inside for its neighbours'.
func (s *sketch) outside(it *item) (side figure.Side, isCorner bool) {
	for _, l := range s.lines {
		for i, st := range l.stretches {
			if st.turn == it {
				out := figure.Polar(1, st.heading()).Sub(figure.Polar(1, l.stretches[i+1].heading()))
				return figure.Side{X: math.Copysign(1, out.X), Y: math.Copysign(1, out.Y)}, true
			}
		}
	}
	return figure.Above, false
}

// number gives a position its number; equal parts share one.
func (s *sketch) number(name string, side figure.Side, near ...figure.P) {
	if !slices.Contains(s.names, name) {
		s.names = append(s.names, name)
	}
	text := doc.Words(strconv.Itoa(slices.Index(s.names, name) + 1)).Emboldened()
	s.marks = append(s.marks, func() { s.LabelOn(side, text, near...) })
}

// labelLine writes a line's length and bore under it, and the sizes of those runs that have their own.
func (s *sketch) labelLine(l *line) {
	for _, st := range l.stretches {
		for _, it := range st.items {
			switch {
			case it.DimensionKey == "":
			case st.way == upright:
				s.Vertical(st.from, st.to, st.from.X+s.freeSide(l, st), s.v.Is(it.DimensionKey))
			default:
				s.Horizontal(st.from, st.to, max(st.from.Y, st.to.Y)+8, s.v.Is(it.DimensionKey))
			}
		}
	}
	st, half := l.mainStretch(), s.Width(s.v.Is("d_"+l.name))/2
	on := st.knee.Towards(st.to, 0.5)
	at := on.Off(0, -3.2)
	switch st.way {
	case forward:
		at.X = max(at.X+(st.lead-st.trail)/2, st.from.X+st.lead+half+1)
		if slices.ContainsFunc(st.items, func(it *item) bool { return it.SettingKey != "" }) {
			// The fittings' settings are under the pipe and their numbers over it: go over those.
			at = figure.XY(min(at.X, st.to.X-half-3), on.Y+23)
		}
	case backward:
		run := l.longestRun()
		at = run.from.Towards(run.at, 0.5).Off(0, 12.5)
	case upright:
		at.X += half + 5
	case sloping:
		at = on.Off(math.Copysign(half+2, st.to.Y-st.from.Y), -0.5)
		if l.name == "main" {
			// Under it are the pump's axis and its height.
			at = on.Off(-half-8, 14)
		}
		if st.knee != st.from {
			// Under the slope is the vessel that it has just cleared.
			at = st.knee.Off(half+8, 0)
		}
	}
	for i, name := range []string{"l_", "d_"} {
		s.LabelOn(figure.Below, s.v.Is(name+l.name), at.Off(0, -0.45*s.TextSize*float64(i)), on, st.from, st.to)
	}
}

// mainStretch returns the stretch that stands for most of the line's length, a level one if there is any.
func (l *line) mainStretch() *stretch {
	worth := func(st *stretch) float64 {
		total := 0.0
		for _, it := range st.items {
			if it.DimensionKey == "" {
				total += it.Length + it.room()/100
			}
		}
		if st.way == upright {
			return total / 1000
		}
		return total
	}
	return slices.MaxFunc(l.stretches, func(a, b *stretch) int { return cmp.Compare(worth(a), worth(b)) })
}

// freeSide returns how far from an upright stretch its size is drawn: to the left, and past a car.
func (s *sketch) freeSide(l *line, st *stretch) float64 {
	if b := l.before; st == l.first() && b != nil && b.Kind.IsVessel() {
		if st.z > st.fromZ {
			return b.box.Max.X + 7 - st.from.X
		}
		return b.box.Min.X - 6 - st.from.X
	}
	return -8
}

// drawHeights draws the pump's axis and the vertical sizes, each on the side of its vessel where there is room.
func (s *sketch) drawHeights() {
	last := s.items[len(s.items)-1]
	beside := func(vessel *item) (edge, x float64) {
		if vessel.Kind == geometry.Loop {
			vessel = s.items[0]
		}
		return vessel.box.Max.X, vessel.box.Max.X + 8
	}
	for _, h := range s.heights {
		if math.Abs(h.z-h.zOther) <= sameHeight {
			continue
		}
		edge, x := beside(h.vessel)
		if h.other != nil && h.vessel != last {
			edge, x = h.vessel.box.Min.X+5, h.vessel.box.Min.X-6
		}
		own, other := figure.XY(edge, s.y(h.vessel, h.z)), figure.XY(x, s.y(h.vessel, h.zOther))
		switch {
		case h.other == nil:
			s.Line(figure.Centre, s.lines[slices.IndexFunc(s.lines, func(l *line) bool { return l.name == "suction" })].last().to, figure.XY(x+1.5, 0))
		case h.vessel == last:
			other.X = h.other.box.Max.X
		default:
			other.X = h.other.box.Min.X
		}
		s.Vertical(own, other, x, s.v.Is(h.key))
	}
	for _, it := range s.items {
		if !it.Kind.IsVessel() || it.DimensionKey == "" {
			continue
		}
		edge, x := beside(it)
		if it == s.items[0] {
			edge, x = it.box.Min.X+5, it.box.Min.X-6
		}
		s.Vertical(figure.XY(edge, s.y(it, it.Z-it.Length)), figure.XY(edge, it.at.Y), x, s.v.Is(it.DimensionKey))
	}
}

// drawKey lists the positions under the drawing, in lines no wider than it.
func (s *sketch) drawKey(width float64) {
	bottom, left, right := -5.5*float64(s.parallel)-8, math.Inf(1), 0.0
	for _, it := range s.items {
		bottom, left, right = min(bottom, it.at.Y-12, it.box.Min.Y-6), min(left, it.box.Min.X), max(right, it.at.X, it.box.Max.X)
	}
	s.TextSize = 12
	lines := []doc.Text{nil}
	for i, name := range s.names {
		entry := doc.Join(doc.Words(strconv.Itoa(i+1)+" – "), s.v.Translate(name))
		if i < len(s.names)-1 {
			entry = doc.Join(entry, doc.Words("; "))
		}
		if s.Width(doc.Join(lines[len(lines)-1], entry)) > width {
			lines = append(lines, nil)
		}
		lines[len(lines)-1] = doc.Join(lines[len(lines)-1], entry)
	}
	s.Text(figure.XY((left+right)/2, bottom-3), figure.Below, lines...)
}
