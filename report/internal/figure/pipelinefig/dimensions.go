package pipelinefig

import (
	"math"

	"hydronote/report/internal/figure"
)

// turn returns the angle by which parts[i] turns the flow, anticlockwise.
func (s schemeDrawing) turn(i int) float64 {
	if s.parts[i].kind != "bend" {
		return 0
	}
	return s.parts[i].heading - s.parts[i-1].heading
}

func isShallow(turn float64) bool { return math.Abs(turn) < 60 }

// ends returns the fittings that bound the straight stretch with parts[i] in it.
func (s schemeDrawing) ends(i int) (first, last int) {
	first, last = i, i
	for first > 0 && s.parts[first].kind != "bend" {
		first--
	}
	for last < len(s.parts)-1 && s.parts[last].kind != "bend" {
		last++
	}
	return first, last
}

// isHalved reports whether the run parts[i] shares one dimension with the next, across a valve.
func (s schemeDrawing) isHalved(i int) bool {
	return i+2 < len(s.parts) && s.parts[i+1].kind == "valve" && s.parts[i+2].dimension == s.parts[i].dimension
}

// dimensionSide returns the direction from the run parts[i] to its dimension line.
// That is the convex side of a bend, where extension lines cross no pipe: of the
// sharper of the two, or else of the nearer, or else of the one further from the entry's level.
func (s schemeDrawing) dimensionSide(i int) float64 {
	first, last := s.ends(i)
	bend := first
	if s.isHalved(i) {
		i++
	} else if i > 2 && s.isHalved(i-2) {
		i--
	}
	switch sharper := math.Abs(s.turn(last)) - math.Abs(s.turn(first)); {
	case math.Abs(sharper) > 1e-6:
		if sharper > 0 {
			bend = last
		}
	case last-i < i-first, last-i == i-first && math.Abs(s.parts[last].to.Y) > math.Abs(s.parts[first].to.Y):
		bend = last
	}
	return s.parts[i].heading - math.Copysign(90, s.turn(bend))
}

// dimensionOffset returns how far the run parts[i] is from its dimension line.
func (s schemeDrawing) dimensionOffset(i int) float64 {
	offset, side := 13.0, s.dimensionSide(i)
	// The text stands over its line or to the left of it, which may be towards the pipe.
	if way := figure.Polar(1, side); way.Y < -0.01 || way.X > 0.99 {
		offset += 4
	}
	first, _ := s.ends(i)
	if s.parts[first].dimension == "" || (s.turn(first) > 0) == (side > s.parts[i].heading) {
		return offset
	}
	// An angle is marked on this side.
	if s.parts[i].isSloping() {
		return offset + 10
	}
	return offset + 5
}

func (s schemeDrawing) dimensionRuns() {
	for i := 1; i < len(s.parts); i += 2 {
		p, across := s.parts[i], figure.Polar(s.dimensionOffset(i), s.dimensionSide(i))
		if s.isHalved(i) {
			i += 2
			p.to = s.parts[i].to
		}
		s.DimensionBetween(p.from, p.to, p.from.Add(across), p.to.Add(across), s.v.Is(p.dimension))
	}
}

// markAngles shows each angle of the table as a turn from the old direction.
func (s schemeDrawing) markAngles() {
	for i, p := range s.parts {
		if p.kind != "bend" || p.dimension == "" {
			continue
		}
		before, turn := s.parts[i-1].heading, s.turn(i)
		radius, textAt := 11.0, p.heading-math.Copysign(45, turn)
		switch {
		case isShallow(turn):
			radius, textAt = 18, p.heading-math.Copysign(min(math.Abs(turn), 32), turn)
		case p.isUpright():
			textAt = before
		}
		// The arc ends on the pipe's wall.
		end := p.heading - math.Copysign(math.Asin(s.width(s.v, s.parts[i+1])/2/radius)*180/math.Pi, turn)
		s.Line(figure.Thin, p.to, p.to.Add(figure.Polar(radius+1.5, before)))
		s.Angle(p.to, before, end, radius, nil)
		point := p.to.Add(figure.Polar(radius+1, textAt))
		s.LabelOn(figure.Side{X: math.Copysign(1, point.X-p.to.X)}, s.v.Is(p.dimension), point)
	}
}

// markBore gives a pipe's bore on its roomiest run, across from the length.
func (s schemeDrawing) markBore(pipe string) {
	room := func(i int) float64 {
		length := s.parts[i].drawnLength()
		switch {
		case s.parts[i].isUpright():
			return length / 3
		case s.parts[i+1].kind == "nozzle":
			return length - 15 // for the nozzle's own bore
		}
		return length
	}
	best := -1
	for i, p := range s.parts {
		if p.isRun() && p.pipe == pipe && (best < 0 || room(i) > room(best)+1) {
			best = i
		}
	}
	if best < 0 {
		return
	}
	// Off the middle, where the run's number is, and away from a bend.
	p, share := s.parts[best], 0.68
	if next := s.parts[best+1].kind; next == "bend" || next == "nozzle" && s.parts[best-1].kind != "bend" {
		share = 1 - share
	}
	s.dimensionAcross(p.along(share), s.width(s.v, p), s.dimensionSide(best)+180, pipe)
}

// dimensionAcross draws a bore, with its text in that direction.
func (s schemeDrawing) dimensionAcross(at figure.P, width, direction float64, key string) {
	wall, end := figure.Polar(width/2, direction), at.Add(figure.Polar(width/2+6, direction))
	s.DimensionArrows(at.Sub(wall), at.Add(wall))
	s.Line(figure.Thin, at, end)
	labelTowards(s.Drawing, s.v.Is(key), end, 0, direction)
}
