package pipelinefig

import (
	"math"

	"hydronote/calc/geometry"
	"hydronote/report/internal/figure"
)

// The room for the scheme's line and tank.
const (
	lineWidth  = figure.LandscapeWidth - 58 // for the line and the dimensions beside the tank
	lineHeight = figure.LandscapeHeight - 60
)

// sketchScale draws sizes in proportion up to the knee, and what lies beyond it shorter by
// the squeeze, so a longer size is always drawn longer. No riser or slope is beyond the knee:
// their angles and heights stay true.
type sketchScale struct{ perMetre, knee, squeeze float64 }

func (s sketchScale) of(metres float64) float64 {
	return s.perMetre * (min(metres, s.knee) + s.squeeze*max(0, metres-s.knee))
}

// lengthOf returns the drawn length of parts[i]. The halves of a run are scaled as one size.
func (s sketchScale) lengthOf(parts []part, i int) float64 {
	if p := parts[i]; p.isRun() && (isHalved(parts, i) || isHalved(parts, i-2)) {
		return s.of(2*p.Length) / 2
	}
	return s.of(parts[i].Length)
}

// arrange places the parts, with the entry at the origin, at the largest scale that fits
// them and the tank.
func arrange(route geometry.Route, parts []part) sketchScale {
	depth, room := route.Parts[0].Length, lineWidth-heightsGap*float64(len(route.Heights))
	const tightest, largestKnee = 0.14, 62.0
	s := sketchScale{perMetre: 1, squeeze: tightest}
	shortest := math.Inf(1)
	for i, p := range parts {
		if !p.isRun() {
			continue
		}
		length := p.Length
		if isHalved(parts, i) || isHalved(parts, i-2) {
			length *= 2
		}
		if shortest = min(shortest, length); !p.isLevel() {
			s.knee = max(s.knee, length)
		}
	}
	s.knee = max(s.knee, shortest)
	lay := func(s sketchScale) (width, height float64) {
		at, low, high := figure.P{}, 0.0, s.of(depth)
		for i := range parts {
			p := &parts[i]
			p.from, p.to = at, at.Add(figure.Polar(s.lengthOf(parts, i), p.Heading))
			at = p.to
			width, low, high = max(width, at.X), min(low, at.Y), max(high, at.Y)
		}
		return width, high - low
	}
	width, height := lay(s)
	s.perMetre = min(room/width, lineHeight/height, 2*largestKnee/s.knee)
	// Where the height limits the scale, the level runs take up the spare width.
	for wider := s; wider.squeeze < 0.95; s = wider {
		wider.squeeze += 0.05
		if width, height := lay(wider); width > room || height > lineHeight+12 {
			break
		}
	}
	lay(s)
	return s
}
