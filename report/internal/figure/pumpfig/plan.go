package pumpfig

import (
	"math"
	"slices"

	"hydronote/calc/geometry"
	"hydronote/report/internal/figure"
)

// item is a part of the route, with its place on the drawing.
type item struct {
	*geometry.Part
	scale    float64     // of its symbol and its room, below 1 in a crowded drawing
	side     int         // whose heights it is drawn by
	from, at figure.P    // a run's ends; a fitting is at "at"
	heading  float64     // as drawn
	box      figure.Rect // of a vessel
}

func (it *item) isTurn() bool { return it.Kind == geometry.Bend || it.Kind == geometry.SharpTurn }

// isFull tells a car whose depth of liquid is its diameter.
func (it *item) isFull() bool { return it.Kind == geometry.Car && it.DimensionKey == "D_car" }

func (it *item) isMouth() bool {
	return it.Kind == geometry.Entry || it.Kind == geometry.Exit || it.Kind == geometry.FootValve
}

// The ways in which a stretch is drawn.
type way int

const (
	forward way = iota
	backward
	upright
	sloping
)

// stretch is a straight piece of pipe: runs of one direction, with the fittings on them.
type stretch struct {
	way      way
	items    []*item
	fromZ, z float64
	turn     *item // the fitting at its far corner, if there is one
	// lead and trail keep its fittings clear of the vessels.
	lead, trail float64
	// padding keeps its line longer than the shorter ones.
	padding float64
	// It runs level from its start to the knee, if the two differ.
	from, knee, to figure.P
}

func (s *stretch) isDimensioned() bool {
	return slices.ContainsFunc(s.items, func(it *item) bool { return it.DimensionKey != "" })
}

// line is the pipe between two of the vessels and the pump, or the main.
type line struct {
	name         string
	stretches    []*stretch
	entry, exit  *item // fittings at its very ends
	before, next *item // the vessels or the pump, if it touches them
}

func (l *line) first() *stretch { return l.stretches[0] }
func (l *line) last() *stretch  { return l.stretches[len(l.stretches)-1] }

const sameHeight = 1e-6

// readLine cuts the items of one line, which starts at the height z, into stretches.
func readLine(items []*item, z float64) *line {
	l := &line{name: items[0].Pipe}
	if items[0].isMouth() {
		l.entry, items = items[0], items[1:]
	}
	if last := len(items) - 1; items[last].isMouth() {
		l.exit, items = items[last], items[:last]
	}
	var waiting []*item
	for _, it := range items {
		if it.Kind != geometry.Run {
			waiting = append(waiting, it)
			continue
		}
		w := wayOf(it, z)
		if len(l.stretches) == 0 || l.last().way != w || w == upright && (it.Z > z) != (l.last().z > l.last().fromZ) {
			// What comes before the turn stays on the old stretch.
			if corner := slices.IndexFunc(waiting, (*item).isTurn); corner >= 0 && len(l.stretches) > 0 {
				l.last().items, l.last().turn = append(l.last().items, waiting[:corner]...), waiting[corner]
				waiting = waiting[corner+1:]
			}
			l.stretches = append(l.stretches, &stretch{way: w, fromZ: z})
		}
		z = it.Z
		l.last().items, l.last().z, waiting = append(append(l.last().items, waiting...), it), z, nil
	}
	l.last().items = append(l.last().items, waiting...)
	return l
}

func wayOf(run *item, fromZ float64) way {
	switch climbs := math.Abs(run.Z-fromZ) > sameHeight; {
	case math.Abs(run.Heading) > 90:
		return backward
	case !climbs:
		return forward
	case math.Abs(run.Heading) == 90:
		return upright
	}
	return sloping
}

// readLines groups the route into lines.
func readLines(items []*item) []*line {
	var lines []*line
	z := 0.0
	for i := 0; i < len(items); i++ {
		if items[i].Pipe == "" {
			z = items[i].Z - items[i].Length
			continue
		}
		end := i
		for end < len(items) && items[end].Pipe == items[i].Pipe {
			end++
		}
		l := readLine(items[i:end], z)
		if i > 0 && items[i-1].Pipe == "" {
			l.before = items[i-1]
		}
		if end < len(items) && items[end].Pipe == "" {
			l.next = items[end]
		}
		lines, z, i = append(lines, l), l.last().z, end-1
	}
	return lines
}
