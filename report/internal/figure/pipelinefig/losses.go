package pipelinefig

import (
	"math"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

const (
	// lossPitch is the least distance between the upright labels of two losses.
	lossPitch = 4.9
	// The label of a tall step stands beside it, and not over it.
	tallStep, stepClearance = 4.0, 5.6
)

// markLosses writes every loss on an upright shelf over its place on the total
// line, and returns where the last shelf is. Upright labels are narrow enough to
// stay near their places, so no leader has to run along the line.
func (g diagram) markLosses() (right float64) {
	dots, wanted := make([]figure.P, len(g.parts)), make([]float64, len(g.parts))
	for i := range g.parts {
		dots[i] = g.total[i].Towards(g.total[i+1], 0.5)
		wanted[i] = dots[i].X
		if step := g.total[i+1].Sub(g.total[i]); step.X == 0 && step.Y < -tallStep {
			wanted[i] += stepClearance
		}
	}
	knees := make([]figure.P, len(dots))
	for i, x := range spread(wanted, lossPitch, 0, g.right+stepClearance) {
		knees[i] = figure.XY(x, max(dots[i].Y, g.ceiling(min(x, dots[i].X)+0.01))+3)
	}
	available := g.total[0].Y
	for i, knee := range knees {
		text := g.lossText(g.parts[i].loss)
		// The text is to the left of its shelf, over whatever passes there.
		length, left := g.Width(text)+0.6, knee.X-lossPitch+0.1
		foot := max(knee.Y, g.ceiling(left)+1, g.profileTop(left, knee.X)+1)
		for j, other := range knees {
			if max(other.X, dots[j].X) > left && min(other.X, dots[j].X) < knee.X {
				foot = max(foot, other.Y)
			}
		}
		if foot+length > available-1 {
			foot = max(foot, available+1)
		}
		g.Line(figure.Thin, dots[i], knee, figure.XY(knee.X, foot+length))
		g.Fill(figure.Black, figure.Arc(dots[i], 0.5, 0, 360)...)
		g.TurnedText(figure.XY(knee.X+0.4, foot+length/2), figure.Above, 90, text)
	}
	return knees[len(knees)-1].X
}

// ceiling returns the greatest height of the total line to the right of x.
func (g diagram) ceiling(x float64) float64 {
	highest := g.total[len(g.total)-1].Y
	for i := 1; i < len(g.total); i++ {
		switch a, b := g.total[i-1], g.total[i]; {
		case a.X >= x:
			highest = max(highest, a.Y)
		case b.X >= x:
			highest = max(highest, a.Towards(b, (x-a.X)/(b.X-a.X)).Y)
		}
	}
	return highest
}

// profileTop returns the greatest height of the tank and the pipe between left and right.
// They reach the total line only where there is little pressure in them.
func (g diagram) profileTop(left, right float64) float64 {
	highest := math.Inf(-1)
	if left < 0.5 {
		highest = g.tank.Max.Y
	}
	for _, p := range g.parts {
		if max(p.from.X, p.to.X) > left-1 && min(p.from.X, p.to.X) < right+1 {
			highest = max(highest, p.from.Y+1, p.to.Y+1)
		}
	}
	return highest
}

// spread returns places in the given order, at least pitch apart, from left and if
// possible up to right. Each is midway between being crowded to the right and to the left.
func spread(wanted []float64, pitch, left, right float64) []float64 {
	n := len(wanted)
	right = max(right, left+pitch*float64(n-1))
	places := make([]float64, n)
	forwards, backwards := math.Inf(-1), math.Inf(1)
	for i := range n {
		forwards, backwards = max(forwards+pitch, wanted[i]), min(backwards-pitch, wanted[n-1-i])
		places[i] += forwards / 2
		places[n-1-i] += backwards / 2
	}
	for i := range places {
		places[i] = max(left+pitch*float64(i), min(places[i], right-pitch*float64(n-1-i)))
	}
	return places
}

// lossText gives a loss to four digits or to the millimetre, and a smaller one to
// its first digit: a power of ten would not fit between two shelves.
func (g diagram) lossText(key string) doc.Text {
	sign := "="
	var digits doc.Text
	switch h := g.v.Get(key); {
	case h >= 1:
		digits = terms.Number(h)
	case h >= 1e-5:
		digits = terms.Digits(formula.Fixed(h, max(3, -int(math.Floor(math.Log10(h))))))
	default:
		sign, digits = "≈", terms.Number(0)
	}
	return doc.Join(g.v.Sym(key), doc.Words("\u00a0"+sign+"\u00a0"), digits)
}
