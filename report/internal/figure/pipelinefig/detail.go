package pipelinefig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
)

// detail is a second view of one pipe's stretch of the lines, with larger heads. A pipe of
// twice the bore loses a sixteenth as much, so no one scale suits both. The view stands
// over the same ordinates, in the room that the falling lines leave above or below them.
type detail struct {
	first, end int
	parts      []part
	scale      headScale
}

// slowestStretch returns the bounds of the neighbouring parts, all of one pipe, that have the smallest velocity head.
func slowestStretch(parts []part) (first, end int) {
	_, least := finest(parts)
	first = max(1, slices.IndexFunc(parts, func(p part) bool { return p.isRun() && p.after.Total-p.after.Piezometric <= least }))
	// A nozzle's loss at the velocity of the jet would dwarf the others.
	belongs := func(p part) bool { return p.Pipe == parts[first].Pipe && (!p.isNozzle() || p.after.Loss < 2*least) }
	for end = first; end < len(parts) && belongs(parts[end]); {
		end++
	}
	for first > 0 && belongs(parts[first-1]) {
		first--
	}
	return first, end
}

// findDetail returns the view, if it is needed and there is room to show the stretch larger.
func (g diagram) findDetail() (d detail, ok bool) {
	d.first, d.end = slowestStretch(g.parts)
	d.parts = g.parts[d.first:d.end]
	above := d.end >= len(g.parts)-1
	if d.first == 0 && above || plainScale(d.parts) <= g.scale.perMetre {
		return d, false
	}
	d.scale = newHeadScale(d.parts, g.scale.gap)
	// Under the view is the label of its velocity head, and over it is its name.
	under, over := 1.3*g.pitch, 1.6*g.pitch
	left, right := d.parts[0].from.X, lossLines(d.parts, g.pitch)[len(d.parts)-1]+1
	bottom, top := g.floor+under-g.scale.gap/2, g.inkBottom(right+2)-g.labelRoom-arrowRoom
	// The last stretch has the room above. Over any other stand the labels of the losses that follow.
	if above {
		bottom, top = g.inkTop(d, left-g.pitch)+under, g.scale.top()-over
	}
	most := (top - bottom - d.scale.breaks()) / d.scale.metres()
	if most < 1.5*g.scale.perMetre {
		return d, false
	}
	d.scale = d.scale.hung(top, g.roundDown(min(most, max(4*plainScale(d.parts), 2.5*g.scale.perMetre))))
	if above {
		d.scale.bottom = (d.scale.bottom + bottom) / 2
	}
	clearsTank := d.first > 0 || d.scale.y(d.parts[0].after.Piezometric) > g.tankTop
	return d, clearsTank && d.scale.perMetre > g.scale.perMetre
}

// inkTop returns the height of the main view to the right of x, with the labels of the losses before the detail.
func (g diagram) inkTop(d detail, x float64) float64 {
	top := g.scale.y(d.parts[0].before.Total) + outlineRoom
	for i, at := range lossLines(g.parts[:d.first], g.pitch) {
		if p := g.parts[i]; at > x && !p.isJoint() {
			low, high, length := g.scale.y(p.after.Total), g.scale.y(p.before.Total), p.labelLength
			// The label under the view keeps clear of these, so they may reach into its room.
			top = max(top, high, g.labelFoot(low, high, length)+length-0.8*g.pitch)
		}
	}
	return top
}

// inkBottom returns the lowest height of the main view to the left of x.
func (g diagram) inkBottom(x float64) float64 {
	bottom := math.Inf(1)
	for _, p := range g.parts {
		if p.isRun() && p.from.X < x {
			share := min(1, (x-p.from.X)/max(p.to.X-p.from.X, 1e-9))
			bottom = min(bottom, g.scale.y(p.before.Piezometric-share*p.after.Loss))
		}
	}
	return bottom
}

// placeOfName returns the point over the view that is in the widest gap between its labels.
func (g diagram) placeOfName(d detail) (at figure.P) {
	from, widest := d.parts[0].from.X, math.Inf(-1)
	if d.first > 0 {
		from = max(from, lossLines(g.parts, g.pitch)[d.first-1])
	}
	for i, x := range lossLines(d.parts, g.pitch) {
		if gap := x - g.pitch - from; gap > widest {
			at, widest = figure.XY(from+gap/2, d.scale.y(d.parts[i].before.Total)+1), gap
		}
		from = x
	}
	return at
}

// outlineRoom is how far the outline of the enlarged place stands from its lines.
const outlineRoom = 1.6

// drawDetail outlines the place in the main view, draws the view, and returns its right edge.
func (g diagram) drawDetail(d detail) (edge float64) {
	first, last := d.parts[0], d.parts[len(d.parts)-1]
	r := figure.Rect{
		Min: figure.XY(first.from.X, g.scale.y(d.scale.spans[0].low)),
		Max: figure.XY(last.to.X, g.scale.y(first.before.Total)),
	}
	var outline []figure.P
	for i, corner := range r.Corners() {
		from := 180 + 90*float64(i)
		outline = append(outline, figure.Arc(corner, outlineRoom, from, from+90)...)
	}
	g.Outline(figure.Thin, outline...)
	// Clear of the numbers, which stand at the ends and the middle of a run.
	foot := figure.XY(widestRun(d.parts, last.Pipe).along(0.2).X, r.Min.Y-outlineRoom)
	shelf := foot.Off(3, -0.95*g.pitch)
	g.Line(figure.Thin, foot, shelf, shelf.Off(-0.2+g.pitch, 0))
	g.LabelOn(figure.Side{Y: 0.7}, g.v.Word("detail"), shelf.Off(0.6*g.pitch, 0))

	g.drawLines(d.scale, d.parts)
	g.nameDetail(g.placeOfName(d), d.scale.perMetre)
	g.OnLayer(doc.DimensionLayer, func() {
		g.markVelocityHeads(d.scale, d.parts)
		edge = g.markLosses(d.scale, d.parts)
	})
	return edge
}
