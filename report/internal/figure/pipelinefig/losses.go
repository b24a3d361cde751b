package pipelinefig

import (
	"math"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
)

// arrowRoom is what an arrow outside a short dimension takes.
const arrowRoom = 4.0

// bare returns a length or a head without its unit, which the figure's key or the drawing's notes give.
func (g diagram) bare(key string) doc.Text {
	return doc.Join(g.v.Sym(key), doc.Words("\u00a0=\u00a0"), g.v.Num(key))
}

// lossLines returns where each part's loss has its dimension line: just after the part, or
// further on where several fall at one place. The total line only ever falls, so there is
// always room for a label above it and to the right.
func lossLines(parts []part, pitch float64) []float64 {
	xs, last := make([]float64, len(parts)), math.Inf(-1)
	for i, p := range parts {
		if !p.isJoint() {
			last = max(last+pitch, p.from.X+pitch, p.to.X+2)
		}
		xs[i] = last
	}
	return xs
}

// labelFoot returns where the upright label of a loss starts, given the ends of its
// dimension: between them if it fits, or else above, clear of the line of available head.
func (g diagram) labelFoot(low, high, length float64) float64 {
	if high-low > length+2*arrowRoom {
		return (low + high - length) / 2
	}
	foot := high + 1
	if high-low < 2*arrowRoom {
		foot = high + arrowRoom
	}
	if top := g.scale.top(); foot+length > top-1 {
		return max(foot, top+1)
	}
	return foot
}

// markLosses dimensions each part's loss, and returns where the last dimension is.
func (g diagram) markLosses(s headScale, parts []part) float64 {
	xs := lossLines(parts, g.pitch)
	for i, p := range parts {
		if p.isJoint() {
			continue
		}
		high, low := figure.XY(xs[i], s.y(p.before.Total)), figure.XY(xs[i], s.y(p.after.Total))
		g.Line(figure.Thin, figure.XY(p.from.X, high.Y), high.Off(1, 0))
		if i+1 == len(parts) || parts[i+1].before != p.after { // or else the next loss draws it
			g.Line(figure.Thin, figure.XY(p.to.X, low.Y), low.Off(1, 0))
		}
		g.DimensionArrows(low, high)
		length := p.labelLength
		foot := g.labelFoot(low.Y, high.Y, length)
		if foot > high.Y {
			g.Line(figure.Thin, high, figure.XY(high.X, foot+length))
		}
		g.TurnedText(figure.XY(high.X+0.3, foot+length/2), figure.Above, 90, p.label)
	}
	return xs[len(xs)-1]
}
