package pipelinefig

import (
	"math"
	"slices"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// diagram is the head lines over a pipe that has been placed, while they are being drawn.
// The note's figure and the drawing differ only in these fields.
type diagram struct {
	*figure.Drawing
	v     *terms.Wording
	parts []part
	scale headScale
	// datum is the height of the plane 0–0. The lines keep above floor, and at the entry above tankTop.
	datum, floor, tankTop float64
	tankLeft              float64
	// An upright label with its dimension line takes pitch across, and labelRoom up.
	pitch, labelRoom float64
	pens             [2]figure.Pen // of the total and the piezometric line
	// roundDown returns the largest scale of heads that may be used, up to that one.
	roundDown  func(perMetre float64) float64
	nameDetail func(at figure.P, perMetre float64)
}

// newDiagram measures the labels in the drawing's letters. Its breaks are gap high.
func newDiagram(d *figure.Drawing, v *terms.Wording, pitch, gap float64) diagram {
	g := diagram{Drawing: d, v: v, parts: partsOf(v.Solution.Route), pitch: pitch, pens: [2]figure.Pen(figure.Dashes)}
	g.scale = newHeadScale(g.parts, gap)
	for i := range g.parts {
		if p := &g.parts[i]; !p.isJoint() {
			p.label = g.bare(p.LossKey)
			p.labelLength = d.Width(p.label)
			g.labelRoom = max(g.labelRoom, p.labelLength+arrowRoom)
		}
	}
	return g
}

// draw draws both lines with every loss, and the balance of heads to the right of edge. It returns the new edge.
func (g diagram) draw(edge float64) float64 {
	detail, enlarged := g.findDetail()
	for i, p := range g.parts {
		if !p.isRun() {
			top := g.scale.y(p.before.Total)
			if enlarged && i >= detail.first && i < detail.end {
				top = max(top, detail.scale.y(p.before.Total))
			}
			g.Line(figure.Grid, p.to, figure.XY(p.to.X, top))
		}
	}
	last := g.parts[len(g.parts)-1]
	g.Line(g.pens[1], figure.XY(last.to.X, g.scale.y(last.before.Piezometric)), figure.XY(last.to.X, g.zero()))
	if !g.scale.reachesDatum() {
		g.markBreak(figure.XY(last.to.X, g.scale.bottom-g.scale.gap/2))
	}
	g.Line(g.pens[0], figure.XY(g.tankLeft, g.scale.top()), figure.XY(g.parts[0].from.X, g.scale.top()))
	g.drawLines(g.scale, g.parts)

	shown := g.parts
	if enlarged {
		shown = slices.Concat(g.parts[:detail.first], g.parts[detail.end:])
		edge = max(edge, g.drawDetail(detail))
	}
	g.OnLayer(doc.DimensionLayer, func() {
		g.markVelocityHeads(g.scale, shown)
		edge = g.markBalance(max(edge, g.markLosses(g.scale, shown)))
	})
	return edge
}

// zero returns where a head of zero is drawn.
func (g diagram) zero() float64 {
	if g.scale.reachesDatum() {
		return g.scale.y(0)
	}
	return g.datum
}

// drawLines draws a stretch of both lines, and the velocity head between them. The jet's is left out.
func (g diagram) drawLines(s headScale, parts []part) {
	start := parts[0]
	total := []figure.P{{X: start.from.X, Y: s.y(start.before.Total)}}
	piezo := []figure.P{{X: start.from.X, Y: s.y(start.before.Piezometric)}}
	for _, p := range parts {
		if total = append(total, figure.XY(p.to.X, s.y(p.after.Total))); !p.isNozzle() {
			piezo = append(piezo, figure.XY(p.to.X, s.y(p.after.Piezometric)))
		}
	}
	back := slices.Clone(piezo)
	slices.Reverse(back)
	g.Fill(figure.Liquid, slices.Concat(total[:len(piezo)], back)...)
	g.Line(g.pens[1], piezo...)
	g.Line(g.pens[0], total...)
	for _, p := range parts {
		for _, kept := range s.spans[1:] {
			if p.before.Total >= kept.low && p.after.Total < kept.low {
				g.markBreak(figure.XY(p.to.X, s.y(kept.low)-s.gap/2))
			}
		}
	}
}

// markBreak cuts an upright line with two strokes.
func (g diagram) markBreak(at figure.P) {
	lower := []figure.P{at.Off(-1.3, -1.2), at.Off(1.3, 0)}
	upper := []figure.P{at.Off(1.3, 1.2), at.Off(-1.3, 0)}
	g.Fill(figure.White, slices.Concat(lower, upper)...)
	g.Line(figure.Thin, lower...)
	g.Line(figure.Thin, upper...)
}

// drawAxis draws the axis of heads at x.
func (g diagram) drawAxis(x float64) {
	s := g.scale
	top := figure.XY(x, s.top()+9)
	g.Arrow(figure.Medium, figure.XY(x, min(g.zero(), s.bottom)), top)
	g.Text(top, figure.Above, g.v.Word("head_axis"))
	tick := func(y float64, digits formula.Digits) {
		g.Line(figure.Thin, figure.XY(x, y), figure.XY(x-1.5, y))
		g.Text(figure.XY(x-1.3, y), figure.LeftOf, terms.Digits(digits))
	}
	if !s.reachesDatum() {
		tick(g.datum, "0")
	}
	margin := s.gap / 5 / s.perMetre
	for i, kept := range s.spans {
		if i > 0 || !s.reachesDatum() {
			g.markBreak(figure.XY(x, s.y(kept.low)-s.gap/2))
		}
		// A span too short for the usual step still gets a tick.
		low, high, step := kept.low-margin, kept.high+margin, formula.RoundStep(1.2*g.pitch/s.perMetre)
		for math.Ceil(low/step)*step > high {
			step = formula.RoundStep(step / 2.6)
		}
		decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
		for n, under := math.Ceil(low/step), math.Inf(-1); n*step <= high; n++ {
			if y := s.y(n * step); (n > 0 || s.reachesDatum()) && y-under >= g.pitch {
				tick(y, formula.Fixed(n*step, decimals))
				under = y
			}
		}
	}
}

// balanceRoom is how many pitches markBalance takes.
const balanceRoom = 2.4

// markBalance shows the available head, and how it divides into the losses and the jet's
// velocity head, to the right of x. It returns its right edge.
func (g diagram) markBalance(x float64) float64 {
	inner, outer := x+1.2*g.pitch, x+balanceRoom*g.pitch
	last := g.parts[len(g.parts)-1]
	top, jet := g.scale.top(), g.scale.y(last.after.Total)
	g.Line(figure.Thin, figure.XY(g.parts[0].from.X, top), figure.XY(outer+1, top))
	g.Line(figure.Thin, figure.XY(last.to.X, jet), figure.XY(inner+1, jet))
	g.Line(figure.Thin, figure.XY(inner-1, g.zero()), figure.XY(outer+1, g.zero()))
	dimensionUpright(g.Drawing, outer, g.zero(), top, g.bare("H_available"))
	dimensionUpright(g.Drawing, inner, g.zero(), jet, g.bare("h_velocity_outlet"))
	g.Vertical(figure.XY(inner, jet), figure.XY(inner, top), inner, g.bare("h_total"))
	return outer + 1
}

// widestRun returns the run of that pipe that takes the most width, if there is one.
func widestRun(parts []part, pipe string) (widest part) {
	for _, p := range parts {
		if p.isRun() && p.Pipe == pipe && (widest.Part == nil || p.to.X-p.from.X > widest.to.X-widest.from.X) {
			widest = p
		}
	}
	return widest
}

// markVelocityHeads dimensions the gap between the lines, on the widest run of each pipe.
func (g diagram) markVelocityHeads(s headScale, parts []part) {
	for _, pipe := range []string{"d", "D"} {
		widest := widestRun(parts, pipe)
		if widest.Part == nil {
			continue
		}
		// Past the middle, which the losses before it seldom reach.
		at := func(before, after float64) figure.P {
			return figure.XY(widest.from.X, s.y(before)).Towards(figure.XY(widest.to.X, s.y(after)), 0.7)
		}
		low := at(widest.before.Piezometric, widest.after.Piezometric)
		g.DimensionArrows(low, at(widest.before.Total, widest.after.Total))
		g.Line(figure.Thin, low, low.Off(0, -4.3))
		g.LabelOn(figure.Side{X: -1, Y: -0.6}, g.bare("h_velocity_"+pipe), low.Off(0, -3.3))
	}
}
