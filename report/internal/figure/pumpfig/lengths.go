package pumpfig

import (
	"cmp"
	"math"
	"slices"

	"hydronote/calc/geometry"
	"hydronote/report/internal/figure"
)

// metres returns the line's true length.
func (l *line) metres() float64 {
	total := 0.0
	for _, s := range l.stretches {
		for _, it := range s.items {
			if it.Kind == geometry.Run {
				total += it.Length
			}
		}
	}
	return total
}

// drawn returns its length on the paper.
func (l *line) drawn() float64 {
	total := 0.0
	for _, s := range l.stretches {
		total += s.knee.Sub(s.from).Len() + s.to.Sub(s.knee).Len()
	}
	return total
}

// lack returns how much the line must grow on the paper to be as long as every shorter one.
// It is below zero if the line is longer than they are.
func (l *layout) lack(ln *line) float64 {
	longest := 0.0
	for _, other := range l.lines {
		if other.metres() < ln.metres()-sameHeight {
			longest = max(longest, other.drawn())
		}
	}
	return longest - ln.drawn()
}

// placeInOrder is place, with each line padded until it is visibly longer than the shorter ones.
// It takes only that share of the padding.
func (l *layout) placeInOrder(extra, share float64) float64 {
	const visibly, passes = 4.0, 4 // a slope grows by less than its padding
	for _, ln := range l.lines {
		ln.mainStretch().padding = 0
	}
	width := l.place(extra)
	if l.isLoop() {
		return width // its way back is as long as its way out
	}
	byLength := slices.SortedStableFunc(slices.Values(l.lines), func(a, b *line) int { return cmp.Compare(a.metres(), b.metres()) })
	for _, ln := range byLength {
		for pass := 0; pass < passes && l.lack(ln) > 0.5-visibly; pass++ {
			ln.mainStretch().padding += l.lack(ln) + visibly
			l.place(extra)
		}
	}
	for _, ln := range l.lines {
		ln.mainStretch().padding *= share
	}
	return l.place(extra)
}

// fill spreads the lines over that width: first to keep their order, then by their weights.
func (l *layout) fill(width float64) {
	least, inOrder := l.placeInOrder(0, 0), l.placeInOrder(0, 1)
	if inOrder > width {
		l.placeInOrder(0, max(0, width-least)/max(inOrder-least, 1e-9))
		return
	}
	// Padding gives way to the extra, so the width is not linear in it.
	low, high := 0.0, width
	for high-low > 0.05 {
		if middle := (low + high) / 2; l.placeInOrder(middle, 1) <= width {
			low = middle
		} else {
			high = middle
		}
	}
	l.placeInOrder(low, 1)
}

// isBroken tells a line that had no room to be drawn longer than a shorter one.
func (l *layout) isBroken(ln *line) bool { return !l.isLoop() && l.lack(ln) >= 0 }

// barePipe returns the ends of the longest piece of the line with nothing on it,
// a level one if that has room for a mark: least of all a riser that carries its own size.
func (l *line) barePipe() (from, to figure.P) {
	const markRoom, leastRoom = 6.0, 3.0
	best := -1.0
	offer := func(s *stretch, a, b figure.P) {
		worth := b.Sub(a).Len()
		if s.way == upright && s.isDimensioned() {
			worth = min(worth, leastRoom)
		} else if s.way == upright {
			worth = min(worth, markRoom+worth/1000)
		}
		if worth > best {
			from, to, best = a, b, worth
		}
	}
	for i, s := range l.stretches {
		end := math.Inf(1)
		if s.way == forward && i+1 < len(l.stretches) && l.stretches[i+1].isDimensioned() {
			end = s.to.X - riserSizeOffset - 1 // the riser's size stands on this stretch
		}
		for j, it := range s.items {
			start := it.from
			if j == 0 && s.way == forward && s.lead == 0 {
				start = s.from
			}
			if it.Kind == geometry.Run && start.X < end {
				offer(s, start, figure.XY(min(it.at.X, end), it.at.Y))
			}
		}
		if s.trail > 0 {
			offer(s, s.to.Sub(figure.Polar(s.trail, s.heading())), s.to)
		}
	}
	return from, to
}

// drawBreak marks a line as drawn shortened, after ГОСТ 2.305.
func (s *sketch) drawBreak(l *line) {
	from, to := l.barePipe()
	edges := figure.Placed(from.Towards(to, 0.5), to.Sub(from).Angle(), figure.XY(-1.3, -2), figure.XY(0, 2), figure.XY(1.3, 2), figure.XY(0, -2))
	s.Fill(figure.White, edges...)
	s.Line(figure.Medium, edges[:2]...)
	s.Line(figure.Medium, edges[2:]...)
}
