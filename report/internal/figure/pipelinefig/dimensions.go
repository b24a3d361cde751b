package pipelinefig

import (
	"math"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
)

// turn returns the angle by which parts[i] turns the flow, anticlockwise.
func (s schemeDrawing) turn(i int) float64 {
	if !s.parts[i].isBend() {
		return 0
	}
	return s.parts[i].Heading - s.parts[i-1].Heading
}

// showsAngle reports whether an angle is marked at parts[i]. A slope between
// two equal bends has it marked once, at its end.
func (s schemeDrawing) showsAngle(i int) bool {
	p := s.parts[i]
	if !p.isBend() || p.DimensionKey == "" {
		return false
	}
	_, next := s.ends(i + 1)
	return s.parts[next].DimensionKey != p.DimensionKey
}

func isShallow(turn float64) bool { return math.Abs(turn) < 60 }

// ends returns the fittings that bound the straight stretch with parts[i] in it.
func (s schemeDrawing) ends(i int) (first, last int) {
	first, last = i, i
	for first > 0 && !s.parts[first].isBend() {
		first--
	}
	for last < len(s.parts)-1 && !s.parts[last].isBend() {
		last++
	}
	return first, last
}

// dimensionSide returns the direction from the run parts[i] to its dimension line.
// That is the convex side of a bend, where extension lines cross no pipe: of the
// sharper of the two, or else of the nearer, or else of the one further from the entry's level.
func (s schemeDrawing) dimensionSide(i int) float64 {
	first, last := s.ends(i)
	bend := first
	if isHalved(s.parts, i) {
		i++
	} else if i > 2 && isHalved(s.parts, i-2) {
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
	return s.parts[i].Heading - math.Copysign(90, s.turn(bend))
}

// dimensionOffset returns how far the run parts[i] is from its dimension line.
func (s schemeDrawing) dimensionOffset(i int) float64 {
	offset, side := 13.0, s.dimensionSide(i)
	first, _ := s.ends(i)
	if s.parts[i].isSloping() && !s.showsAngle(first) {
		offset = 8 // a riser may stand close by
	}
	// The text stands over its line or to the left of it, which may be towards the pipe.
	if way := figure.Polar(1, side); way.Y < -0.01 || way.X > 0.99 {
		offset += 4
	}
	if !s.showsAngle(first) || (s.turn(first) > 0) == (side > s.parts[i].Heading) {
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
		if isHalved(s.parts, i) {
			i += 2
			p.to = s.parts[i].to
		}
		s.DimensionBetween(p.from, p.to, p.from.Add(across), p.to.Add(across), s.size(p.DimensionKey))
	}
}

// markAngles shows each angle of the table as a turn from the old direction.
func (s schemeDrawing) markAngles() {
	for i, p := range s.parts {
		if !s.showsAngle(i) {
			continue
		}
		before, turn := s.parts[i-1].Heading, s.turn(i)
		radius, textAt := 11.0, p.Heading-math.Copysign(45, turn)
		switch {
		case isShallow(turn):
			radius, textAt = 18, p.Heading-math.Copysign(min(math.Abs(turn), 32), turn)
		case p.isUpright():
			textAt = before
		}
		// The arc ends on the pipe's wall.
		end := p.Heading - math.Copysign(math.Asin(s.width(s.parts[i+1])/2/radius)*180/math.Pi, turn)
		s.Line(figure.Thin, p.to, p.to.Add(figure.Polar(radius+1.5, before)))
		s.Angle(p.to, before, end, radius, nil)
		point := p.to.Add(figure.Polar(radius+1, textAt))
		s.LabelOn(figure.Side{X: math.Copysign(1, point.X-p.to.X)}, s.v.Is(p.DimensionKey), point)
	}
}

// markBore gives a pipe's bore on its roomiest run, across from the length.
func (s schemeDrawing) markBore(pipe string) {
	room := func(i int) float64 {
		length := s.parts[i].drawnLength()
		switch {
		case s.parts[i].isUpright():
			return length / 3
		case s.parts[i+1].isNozzle():
			return length - 15 // for the nozzle's own bore
		}
		return length
	}
	best := -1
	for i, p := range s.parts {
		if p.isRun() && p.Pipe == pipe && (best < 0 || room(i) > room(best)+1) {
			best = i
		}
	}
	if best < 0 {
		return
	}
	// Off the middle, where the run's number is, and away from a bend.
	p, share := s.parts[best], 0.68
	if next := s.parts[best+1]; next.isBend() || next.isNozzle() && !s.parts[best-1].isBend() {
		share = 1 - share
	}
	s.dimensionAcross(p.along(share), s.width(p), s.dimensionSide(best)+180, 0, pipe)
}

// dimensionAcross draws a bore, with its text in that direction, and shifted that far to the right.
func (s schemeDrawing) dimensionAcross(at figure.P, width, direction, shift float64, key string) {
	wall, end := figure.Polar(width/2, direction), at.Add(figure.Polar(width/2+6, direction))
	s.DimensionArrows(at.Sub(wall), at.Add(wall))
	s.Line(figure.Thin, at, end)
	labelTowards(s.Drawing, s.size(key), end.Off(shift, 0), 0, direction)
}

// dimensionUpright draws a dimension line at x. Text that does not fit beside it hangs from its lower end.
func dimensionUpright(d *figure.Drawing, x, low, high float64, text doc.Text) {
	length, middle := d.Width(text), (low+high)/2
	if length+2 > high-low {
		middle = low - 1.5 - length/2
		d.Line(figure.Thin, figure.XY(x, low), figure.XY(x, middle-length/2))
	}
	d.DimensionArrows(figure.XY(x, low), figure.XY(x, high))
	d.TurnedText(figure.XY(x, middle), figure.Above, 90, text)
}
