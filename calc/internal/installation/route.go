package installation

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"hydronote/calc/internal/fitting"
	"hydronote/calc/internal/sheet"
)

// part is a run or a fitting of a line.
type part struct {
	// key is a run's direction, or a fitting's key.
	key     string
	fitting fitting.Listed
	zeta    float64
	// A run is free unless the scheme gives its length; dimension is that length's key, if it is one.
	free      bool
	length    float64
	dimension string
	z         float64 // at its end
}

func (p part) isRun() bool { return p.fitting.Name == "" }

func (p part) isUpright() bool { return p.key == up || p.key == down }

func (sys *System) readPart(text string) part {
	word, length := splitPart(text)
	p := part{key: word, fitting: sys.method.Fitting[word], free: length == ""}
	if !p.free {
		p.length, p.dimension = max(0, sys.sheet.Eval(length)), keyOf(sys.sheet, length)
	}
	return p
}

// keyOf returns the key that a formula consists of, or nothing if it is more than that.
func keyOf(s sheet.Sheet, source string) string {
	if source == "" || !s.Has(source) {
		return ""
	}
	return s.Value(source).Key
}

// Place fits the line between two heights, and shares its length among the runs.
func (l *Line) Place(from, to float64) {
	rises := make([]float64, len(l.parts))
	miss := to - from
	for i, p := range l.parts {
		switch p.key {
		case up:
			rises[i] = p.length
		case down:
			rises[i] = -p.length
		}
		miss -= rises[i]
	}
	closing := l.closingRuns()
	for _, i := range closing {
		rises[i] += miss / float64(len(closing))
	}
	z := from
	for i := range l.parts {
		p := &l.parts[i]
		if z += rises[i]; math.Abs(z) < 1e-9 {
			z = 0
		}
		if p.z = z; p.isUpright() {
			p.length, p.free = math.Abs(rises[i]), false
		}
	}
	l.shareLength()
}

// closingRuns returns the runs that make up the difference in height: the last free one
// that is not level, or else the last that is not level, or else the last. Free runs that
// go the same way share it, so that a fitting between two of them stands on the riser.
func (l *Line) closingRuns() []int {
	var best []int
	bestRank := 0
	for i, p := range l.parts {
		rank := 1
		switch climbs := p.isUpright() || p.key == slope; {
		case !p.isRun():
			continue
		case climbs && p.free:
			rank = 3
		case climbs:
			rank = 2
		}
		if rank == 3 && bestRank == 3 && l.parts[best[0]].key == p.key {
			best = append(best, i)
		} else if rank >= bestRank {
			best, bestRank = []int{i}, rank
		}
	}
	return best
}

// shareLength gives the free runs what is left. If nothing is, all runs shrink
// alike, so that the friction along them still adds up to the line's.
func (l *Line) shareLength() {
	const leastShare = 0.03
	fixed, free := 0.0, 0.0
	for _, p := range l.parts {
		if p.isRun() && p.free {
			free++
		}
		fixed += p.length
	}
	each := max((l.length-fixed)/max(free, 1), leastShare*l.length)
	total := 0.0
	for i := range l.parts {
		p := &l.parts[i]
		if p.isRun() && (p.free || fixed <= 0) {
			p.length = each
		}
		total += p.length
	}
	for i := range l.parts {
		l.parts[i].length *= l.length / total
	}
}

// warnIfShort warns of a line that is shorter than the height which it has to span.
func (l *Line) warnIfShort(height float64) {
	if height = math.Abs(height); l.length < height*(1-1e-9) {
		l.Values.Warn("line_short", fmt.Sprintf("the %s line is %.4g m long but spans a height of %.4g m: solved as given", l.name, l.length, height), l.Values.Key("l"))
	}
}

// Crest returns the height of the line's highest point, and the length and the
// sum of ζ up to where it starts to fall.
func (l *Line) Crest() (z, length, zeta float64) {
	z = slices.MaxFunc(l.parts, func(a, b part) int { return cmp.Compare(a.z, b.z) }).z
	reached := false
	for _, p := range l.parts {
		atTop := p.z >= z-1e-9
		if reached && !atTop {
			break
		}
		reached = reached || atTop
		length, zeta = length+p.length, zeta+p.zeta
	}
	return z, length, zeta
}
