package pumpfig

import (
	"math"
	"slices"

	"hydronote/calc/geometry"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// Sizes on the drawing, mm.
const (
	fittingSize  = 6.4
	fittingPitch = 9.5
	pumpRadius   = 4.6
	pumpPitch    = 11.5
	gaugeRoom    = 7.5
	gasSpace     = 7.0
	// dimensionRoom is beside a vessel for a vertical size, and dimensionLength holds its text.
	dimensionRoom, dimensionLength = 11.0, 25.0
)

// height is a vertical size, drawn beside a vessel.
type height struct {
	key           string
	vessel, other *item // other is nil for the pump's axis
	z, zOther     float64
}

// layout is the installation with everything given its place.
type layout struct {
	items            []*item
	lines            []*line
	heights          []height
	levels           [2]*levels // before the pump and after it
	series, parallel int
}

func newLayout(v *terms.Wording, route *geometry.Route, width float64) *layout {
	const mostShown = 4
	l, items := &layout{series: 1, parallel: 1}, map[*geometry.Part]*item{}
	for _, p := range route.Parts {
		items[p] = &item{Part: p}
		l.items = append(l.items, items[p])
	}
	if v.Has("pumps_series") {
		l.series, l.parallel = min(2, int(v.Get("pumps_series"))), min(mostShown, int(v.Get("pumps_parallel")))
	}
	l.lines = readLines(l.items)
	for _, h := range route.Heights {
		l.heights = append(l.heights, height{h.Key, items[h.From.Vessel], items[h.To.Vessel], h.From.Z, h.To.Z})
	}
	l.spaceLevels()
	// The first pass finds what the fixed parts take; the second shares out the rest.
	least := l.place(0)
	if perUnit := l.place(1) - least; perUnit > 0 {
		l.place(max(0, width-2*dimensionRoom-least) / perUnit)
	}
	return l
}

func (l *layout) isLoop() bool { return l.items[len(l.items)-1].Kind == geometry.Loop }

func (l *layout) spaceLevels() {
	pump := slices.IndexFunc(l.items, func(it *item) bool { return it.Kind == geometry.Pump })
	// A size from one side of the pump to the other needs one set of levels for both.
	shared := l.isLoop() || slices.ContainsFunc(l.heights, func(h height) bool {
		return h.other != nil && slices.Index(l.items, h.vessel) > pump
	})
	zs := [2][]float64{{0}, {0}}
	for i, it := range l.items {
		if i > pump && !shared {
			it.side = 1
		}
		zs[it.side] = append(zs[it.side], it.Z)
		if it.Kind.IsVessel() {
			zs[it.side] = append(zs[it.side], it.Z-it.Length)
		}
	}
	l.levels = [2]*levels{newLevels(zs[0]), newLevels(zs[1])}
	span := func(it *item, a, b, least float64) {
		on := l.levels[it.side]
		on.widen(on.index(a), on.index(b), least)
	}
	for _, it := range l.items {
		if on := l.levels[it.side]; it.Kind.IsVessel() && it.Kind != geometry.Car {
			on.widen(on.index(it.Z), on.index(it.Z)+1, 2*gasSpace)
		}
		if it.Kind.IsVessel() && it.DimensionKey != "" {
			span(it, it.Z, it.Z-it.Length, dimensionLength)
		}
	}
	for _, ln := range l.lines {
		for _, s := range ln.stretches {
			if s.way == upright {
				l.makeRoom(s)
			}
		}
	}
	for _, h := range l.heights {
		span(h.vessel, h.z, h.zOther, dimensionLength)
	}
}

// makeRoom lengthens an upright stretch at the end where its fittings are.
func (l *layout) makeRoom(s *stretch) {
	on := l.levels[s.items[0].side]
	from, to := on.index(s.fromZ), on.index(s.z)
	if s.items[0].Kind == geometry.Run {
		from, to = to, from
	}
	step := 1
	if to < from {
		step = -1
	}
	fittings := 0.0
	for _, it := range s.items {
		if it.Kind != geometry.Run {
			fittings++
		} else if it.DimensionKey != "" {
			on.widen(from, to, dimensionLength)
		}
	}
	on.widen(from, from+step, 9+fittings*fittingPitch)
}

func (l *layout) y(it *item, z float64) float64 { return l.levels[it.side].y(z) }

func vesselWidth(vessel *item) float64 {
	switch vessel.Kind {
	case geometry.Car:
		return 40
	case geometry.Pond:
		return 36
	case geometry.Main, geometry.Loop:
		return 0
	}
	return 25
}

// socket returns how far from a vessel's middle a line meets it, on the side away from the other line.
func socket(vessel *item, s *stretch) float64 {
	switch {
	case s.way != upright:
		return vesselWidth(vessel) / 2
	case vessel.Kind != geometry.Tank:
		return 0
	}
	return 0.24 * vesselWidth(vessel)
}

// place lays everything out from left to right, with that much extra width for
// each unit of the runs' weights, and returns the whole width.
func (l *layout) place(extra float64) float64 {
	x := vesselWidth(l.items[0]) / 2 // the middle of a vessel, or the end of the pipe
	l.items[0].at.X = x
	for _, ln := range l.lines {
		ln.clearVessels()
		switch b := ln.before; {
		case b == nil:
		case b.Kind == geometry.Pump:
			b.from = figure.XY(x, 0)
			x += l.pumpWidth()
			b.at = figure.XY(x, 0)
		default:
			x += socket(b, ln.first())
		}
		for _, s := range ln.stretches {
			x = l.placeStretch(s, x, extra)
		}
		if n := ln.next; n != nil && n.Kind.IsVessel() {
			x += socket(n, ln.last())
			n.at.X = x
		}
		if ln.entry != nil {
			ln.entry.at, ln.entry.heading = ln.first().from, ln.first().heading()
		}
		if ln.exit != nil {
			ln.exit.at, ln.exit.heading = ln.last().to, ln.last().heading()
		}
	}
	right := x + vesselWidth(l.items[len(l.items)-1])/2
	for _, it := range l.items {
		if it.Kind.IsVessel() {
			l.sizeVessel(it)
		}
		right = max(right, it.at.X)
	}
	return right
}

func (l *layout) pumpWidth() float64 {
	width := 2*gaugeRoom + float64(l.series)*pumpPitch
	if l.parallel > 1 {
		width += 6
	}
	return width
}

// clearVessels keeps fittings from standing over a vessel or on its dimension.
func (l *line) clearVessels() {
	count := len(l.stretches)
	if b := l.before; b != nil && b.Kind.IsVessel() {
		if l.first().way != upright {
			l.first().lead = dimensionRoom
		} else if count > 1 {
			l.stretches[1].lead = vesselWidth(b)/2 - socket(b, l.first()) + dimensionRoom
		}
	}
	if n := l.next; n != nil && n.Kind.IsVessel() && l.last().way == upright && count > 1 {
		l.stretches[count-2].trail = vesselWidth(n)/2 - socket(n, l.last()) + 2
	}
}

func (s *stretch) heading() float64 { return s.to.Sub(s.knee).Angle() }

// placeStretch returns where the stretch ends.
func (l *layout) placeStretch(s *stretch, x, extra float64) float64 {
	const margin = 2.5
	fixed, weights := s.lead+s.trail+2*margin, 0.0
	for _, it := range s.items {
		fixed, weights = fixed+it.room(), weights+it.weight()
	}
	side := s.items[0]
	s.from = figure.XY(x, l.y(side, s.fromZ))
	switch s.way {
	case upright:
	case backward:
		if x -= fixed + extra*weights; l.isLoop() {
			x = l.items[0].at.X - 0.24*vesselWidth(l.items[0])
		}
	default:
		x += max(fixed, 7) + extra*weights
	}
	s.to = figure.XY(x, l.y(side, s.z))
	if s.turn != nil {
		s.turn.at = s.to
	}

	// A slope that leaves a vessel is drawn level until it is clear of it.
	lead := s.lead
	if s.knee = s.from; s.way == sloping {
		s.knee.X, fixed, lead = s.knee.X+lead, fixed-lead, 0
	}
	length := max(s.to.Sub(s.knee).Len(), 1e-9)
	if s.way == upright {
		fixed += 4 // to clear a car's frame or the turn
	}
	along, squeeze := (fixed-s.trail+lead-s.rooms())/2, min(1, length/fixed)
	point := func() figure.P { return s.knee.Towards(s.to, along*squeeze/length) }
	for _, it := range s.items {
		it.from, it.heading = point(), s.heading()
		along += it.room() + it.weight()*max(0, length-fixed)/weights
		if it.at = point(); it.Kind != geometry.Run {
			it.at = it.from.Towards(it.at, 0.5)
		}
	}
	return x
}

func (s *stretch) rooms() float64 {
	total := 0.0
	for _, it := range s.items {
		total += it.room()
	}
	return total
}

// room is the length of pipe that an item needs, and weight its claim on the rest.
func (it *item) room() float64 {
	switch {
	case it.Kind == geometry.Exchanger:
		return 1.5 * fittingPitch
	case it.isTurn():
		return 0.6 * fittingPitch
	case it.SettingKey != "":
		return 1.3 * fittingPitch // its value is written under it
	case it.Kind != geometry.Run:
		return fittingPitch
	case it.DimensionKey != "" && it.Heading == 0:
		return 8
	}
	return 0
}

func (it *item) weight() float64 {
	const short = 2.5 // m
	switch {
	case it.Kind != geometry.Run:
		return 0
	case it.Length <= short:
		return 0.02
	}
	return math.Log10(1 + it.Length)
}

// sizeVessel fits a vessel around its surface and the ends of its pipes.
func (l *layout) sizeVessel(vessel *item) {
	const clearance, leastCar = 5.0, 19.0
	surface := l.y(vessel, vessel.Z)
	vessel.at.Y = surface
	bottom, top, floor := l.y(vessel, vessel.Z-vessel.Length)-clearance, surface+gasSpace, math.Inf(1)
	if vessel.Kind == geometry.Car || vessel.DimensionKey != "" {
		// A depth with a name of its own is taken from the floor.
		bottom += clearance - 1.5
	}
	if vessel.isFull() {
		top = surface
	} else if vessel.Kind == geometry.Car {
		top = surface + 3.5
	}
	for _, ln := range l.lines {
		if s := ln.first(); ln.before == vessel && s.way == upright && s.z < s.fromZ {
			floor = s.from.Y
		}
		if s := ln.last(); ln.next == vessel && s.way == upright && s.z > s.fromZ {
			floor = s.to.Y
		} else if ln.next == vessel {
			top = max(top, s.to.Y+2.5)
		}
	}
	switch {
	case floor < surface:
		bottom = floor
	case vessel.Kind == geometry.Car:
		bottom = min(bottom, top-leastCar)
	}
	half := vesselWidth(vessel) / 2
	vessel.box = figure.Rect{Min: figure.XY(vessel.at.X-half, bottom), Max: figure.XY(vessel.at.X+half, top)}
}
