package pumpfig

import (
	"cmp"
	"math"
	"slices"

	"hydronote/calc/geometry"
)

// levels maps heights to the paper. It keeps their order, not their proportions:
// to scale, half a metre under a surface would be lost beside a riser of twenty.
type levels struct{ zs, gaps []float64 }

// spacing is the least gap between two levels, and what they all share by their true distances, mm.
type spacing struct{ least, spread float64 }

// spacings go from the roomiest to the closest.
var spacings = []spacing{{9, 24}, {8, 12}, {7, 4}, {6, 0}}

// newLevels spaces the heights, which must include zero.
func newLevels(zs []float64, gaps spacing) *levels {
	const most = 3.0 // mm per metre
	slices.Sort(zs)
	l := &levels{zs: slices.CompactFunc(zs, func(a, b float64) bool { return math.Abs(a-b) <= sameHeight })}
	for i := 1; i < len(l.zs); i++ {
		l.gaps = append(l.gaps, gaps.least+(l.zs[i]-l.zs[i-1])*min(most, gaps.spread/(l.zs[len(l.zs)-1]-l.zs[0])))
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

func (l *layout) spaceLevels(gaps spacing) {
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
	l.levels = [2]*levels{newLevels(zs[0], gaps), newLevels(zs[1], gaps)}
	var sizes []size
	dimension := func(it *item, a, b float64) {
		on := l.levels[it.side]
		sizes = append(sizes, size{on, on.index(min(a, b)), on.index(max(a, b))})
	}
	for _, it := range l.items {
		if on := l.levels[it.side]; it.Kind.IsVessel() && it.Kind != geometry.Car {
			on.widen(on.index(it.Z), on.index(it.Z)+1, 2*gasSpace)
		}
		if it.Kind.IsVessel() && it.DimensionKey != "" {
			dimension(it, it.Z, it.Z-it.Length)
		}
	}
	for _, ln := range l.lines {
		for _, s := range ln.stretches {
			if s.way == upright {
				l.makeRoom(s, gaps.least)
				if s.isDimensioned() {
					dimension(s.items[0], s.fromZ, s.z)
				}
			}
		}
	}
	for _, h := range l.heights {
		dimension(h.vessel, h.z, h.zOther)
	}
	for _, s := range sizes {
		s.on.widen(s.from, s.to, dimensionLength)
	}
	keepOrder(sizes)
}

// makeRoom lengthens an upright stretch at the end where its fittings are.
func (l *layout) makeRoom(s *stretch, least float64) {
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
		}
	}
	on.widen(from, from+step, least+fittings*fittingPitch)
}

func (l *layout) y(it *item, z float64) float64 { return l.levels[it.side].y(z) }

// size is a height that the drawing dimensions, from one level to another.
type size struct {
	on       *levels
	from, to int
}

func (s size) metres() float64 { return s.on.zs[s.to] - s.on.zs[s.from] }

func (s size) drawn() float64 { return s.on.y(s.on.zs[s.to]) - s.on.y(s.on.zs[s.from]) }

// keepOrder draws each size longer than every smaller one. It widens a gap that no smaller size spans, if there is one.
func keepOrder(sizes []size) {
	const visibly = 2.0 // mm
	slices.SortStableFunc(sizes, func(a, b size) int { return cmp.Compare(a.metres(), b.metres()) })
	for i, s := range sizes {
		lack := 0.0
		for _, smaller := range sizes[:i] {
			if smaller.metres() < s.metres()-sameHeight {
				lack = max(lack, smaller.drawn()+visibly-s.drawn())
			}
		}
		widest, most := s.from, -1.0
		for gap := s.from; gap < s.to; gap++ {
			isShared := slices.ContainsFunc(sizes[:i], func(o size) bool { return o.on == s.on && o.from <= gap && gap < o.to })
			if metres := s.on.zs[gap+1] - s.on.zs[gap]; !isShared && metres > most {
				widest, most = gap, metres
			}
		}
		if lack > 0 {
			s.on.gaps[widest] += lack
		}
	}
}
