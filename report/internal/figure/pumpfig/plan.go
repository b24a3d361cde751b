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
	// It runs level from its start to the knee, if the two differ.
	from, knee, to figure.P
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

// levels maps heights to the paper. It keeps their order, not their proportions:
// to scale, half a metre under a surface would be lost beside a riser of twenty.
type levels struct{ zs, gaps []float64 }

// newLevels spaces the heights, which must include zero.
func newLevels(zs []float64) *levels {
	const least, spread, most = 9.0, 24.0, 3.0 // mm, mm in all, mm per metre
	slices.Sort(zs)
	l := &levels{zs: slices.CompactFunc(zs, func(a, b float64) bool { return math.Abs(a-b) <= sameHeight })}
	for i := 1; i < len(l.zs); i++ {
		l.gaps = append(l.gaps, least+(l.zs[i]-l.zs[i-1])*min(most, spread/(l.zs[len(l.zs)-1]-l.zs[0])))
	}
	return l
}

func (l *levels) index(z float64) int {
	i, _ := slices.BinarySearch(l.zs, z-sameHeight)
	return min(i, len(l.zs)-1)
}

// widen makes the gaps from one index to another at least that wide together.
func (l *levels) widen(from, to int, least float64) {
	gaps := l.gaps[max(0, min(from, to)):min(len(l.gaps), max(from, to))]
	total := 0.0
	for _, gap := range gaps {
		total += gap
	}
	for i := range gaps {
		gaps[i] += max(0, least-total) / float64(len(gaps))
	}
}

func (l *levels) y(z float64) float64 {
	y, at, datum := 0.0, l.index(z), l.index(0)
	for _, gap := range l.gaps[min(at, datum):max(at, datum)] {
		y += gap
	}
	if at < datum {
		return -y
	}
	return y
}
