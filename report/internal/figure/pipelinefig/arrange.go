package pipelinefig

import (
	"math"
	"slices"

	"hydronote/report/internal/figure"
)

// The room for the scheme's line.
const (
	lineWidth  = 208.0 // from the tank to the nozzle
	lineHeight = 84.0
	lineDepth  = 58.0 // below the entry
	tallestRun = 62.0
	// levelRoom is the least that a level run is given before the slopes take the rest.
	levelRoom = 29.0
)

// arrange gives every part its place on the scheme. Angles are true, and so is the
// order of the heights, but lengths are evened out: to scale, a short run could
// not carry its figures.
func arrange(parts []part) {
	lengths := slantLengths(parts)
	var z, low, high, slanted, weights, levels float64
	for i, p := range parts {
		step := figure.Polar(lengths[i], p.heading)
		z, slanted = z+step.Y, slanted+math.Abs(step.X)
		low, high = min(low, z), max(high, z)
		if p.isRun() && p.isLevel() {
			weights, levels = weights+levelWeight(parts, i), levels+1
		}
	}
	const tiny = 1e-9
	tallest := tiny
	for i, p := range parts {
		if p.isUpright() {
			tallest = max(tallest, lengths[i])
		}
	}
	scale := min(lineHeight/max(high-low, tiny), lineDepth/max(-low, tiny), tallestRun/tallest,
		(lineWidth-min(levelRoom*levels, 0.75*lineWidth))/max(slanted, tiny))
	at := figure.P{}
	for i := range parts {
		p := &parts[i]
		length := scale * lengths[i]
		if p.isRun() && p.isLevel() {
			length = (lineWidth - scale*slanted) * levelWeight(parts, i) / weights
		}
		p.from, p.to = at, at.Add(figure.Polar(length, p.heading))
		at = p.to
	}
}

// levelWeight is a level run's claim on the width. One that meets a riser may have
// the riser's dimension standing on it.
func levelWeight(parts []part, i int) float64 {
	weight := math.Pow(parts[i].length, 0.15)
	if i >= 2 && parts[i-2].isUpright() || i+2 < len(parts) && parts[i+2].isUpright() {
		weight *= 1.35
	}
	return weight
}

// slantLengths returns the lengths of the runs that are not level, all in one
// arbitrary scale, and zero for the other parts.
func slantLengths(parts []part) []float64 {
	// Each stretch lies between two bends.
	type stretch struct {
		runs        []int
		bottom, top float64
		length      float64
	}
	stretches := []stretch{{}}
	z := 0.0
	for i, p := range parts {
		s := &stretches[len(stretches)-1]
		z += p.rise
		switch {
		case p.kind == "bend":
			stretches = append(stretches, stretch{bottom: z, top: z})
		case p.isRun() && !p.isLevel():
			s.runs, s.length = append(s.runs, i), s.length+p.length
			s.bottom, s.top = min(s.bottom, z), max(s.top, z)
		}
	}
	var heights []float64
	for _, s := range stretches {
		heights = append(heights, s.bottom, s.top)
	}
	slices.Sort(heights)
	lengths := make([]float64, len(parts))
	for _, s := range stretches {
		rise := 0.0
		for i := 1; i < len(heights); i++ {
			if gap := heights[i] - heights[i-1]; gap > 1e-6 && heights[i-1] >= s.bottom && heights[i] <= s.top {
				rise += math.Pow(gap, 0.25)
			}
		}
		for _, i := range s.runs {
			share := 0.2*parts[i].length/s.length + 0.8/float64(len(s.runs))
			lengths[i] = share * rise / math.Abs(figure.Polar(1, parts[i].heading).Y)
		}
	}
	return lengths
}
