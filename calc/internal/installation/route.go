package installation

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/fitting"
	"hydronote/calc/internal/headline"
	"hydronote/calc/internal/sheet"
)

// part is a run or a fitting of a line.
type part struct {
	geometry.Part
	// key is a run's direction, or a fitting's key.
	key     string
	fitting fitting.Listed
	zeta    float64
	// A run is free unless the scheme gives its length.
	free bool
}

func (p part) isRun() bool { return p.Kind == geometry.Run }

func (p part) isUpright() bool { return p.key == up || p.key == down }

func (sys *System) readPart(line, text string) part {
	word, length := splitPart(text)
	f := sys.method.Fitting[word]
	p := part{Part: geometry.Part{Kind: f.Kind(), Pipe: line, Name: f.Name}, key: word, fitting: f, free: length == ""}
	if !p.free {
		p.Length, p.DimensionKey = max(0, sys.sheet.Eval(length)), keyOf(sys.sheet, length)
	}
	if f.By != "d" {
		p.SettingKey = keyOf(sys.sheet, f.By)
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
// It makes new parts, so a route that holds the line's earlier ones stays as it is.
func (l *Line) Place(from, to float64) {
	l.parts = slices.Clone(l.listed)
	rises := make([]float64, len(l.parts))
	miss := to - from
	for i, p := range l.parts {
		switch p.key {
		case up:
			rises[i] = p.Length
		case down:
			rises[i] = -p.Length
		}
		miss -= rises[i]
	}
	closing := l.closingRuns()
	for _, i := range closing {
		if rises[i] += miss / float64(len(closing)); headline.WithoutNoise(miss) != 0 {
			l.parts[i].DimensionKey = "" // it no longer has that size
		}
	}
	z := from
	for i := range l.parts {
		p := &l.parts[i]
		z = headline.WithoutNoise(z + rises[i])
		if p.Z = z; p.isUpright() {
			p.Length, p.free = math.Abs(rises[i]), false
		}
	}
	l.shareLength()
	l.setHeadings(rises)
}

// setHeadings points each run its way, and each fitting the way of the run after it, or else of the last.
func (l *Line) setHeadings(rises []float64) {
	// A slope that is too short for its height is still no riser.
	const steepest = 0.99
	waiting, heading := 0, 0.0
	for i, p := range l.parts {
		switch rise := headline.WithoutNoise(rises[i]); {
		case !p.isRun():
			l.parts[i].Heading = heading
			continue
		case p.key == back:
			heading = 180
		case rise == 0:
			heading = 0
		case p.isUpright():
			heading = math.Copysign(90, rise)
		default:
			heading = math.Asin(max(-steepest, min(steepest, rise/p.Length))) * 180 / math.Pi
		}
		for ; waiting <= i; waiting++ {
			l.parts[waiting].Heading = heading
		}
	}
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
		fixed += p.Length
	}
	each := max((l.Length-fixed)/max(free, 1), leastShare*l.Length)
	total := 0.0
	for i := range l.parts {
		p := &l.parts[i]
		if p.isRun() && (p.free || fixed <= 0) {
			p.Length = each
		}
		total += p.Length
	}
	for i := range l.parts {
		l.parts[i].Length *= l.Length / total
	}
}

// warnIfShort warns of a line that is shorter than the height which it has to span.
func (l *Line) warnIfShort(height float64) {
	if height = math.Abs(height); l.Length < height*(1-1e-9) {
		l.Values.Warn("line_short", fmt.Sprintf("the %s line, of %.4g m, is shorter than the height that it spans: solved as given", l.name, l.Length), l.Values.Key("l"))
	}
}

// Crest returns the height of the line's highest point, and the length and the
// sum of ζ up to where it starts to fall.
func (l *Line) Crest() (z, length, zeta float64) {
	z = slices.MaxFunc(l.parts, func(a, b part) int { return cmp.Compare(a.Z, b.Z) }).Z
	reached := false
	for _, p := range l.parts {
		atTop := p.Z >= z-1e-9
		if reached && !atTop {
			break
		}
		reached = reached || atTop
		length, zeta = length+p.Length, zeta+p.zeta
	}
	return z, length, zeta
}
