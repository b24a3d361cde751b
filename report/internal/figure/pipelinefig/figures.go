// Package pipelinefig draws the figures and the drawing of the pipeline course from the route of a solution.
package pipelinefig

import (
	"math"

	"hydronote/calc/geometry"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func {
	return map[string]figure.Func{"scheme": scheme, "bernoulli": bernoulli, "drawing": drawing}
}

// part is a run or a fitting of the line. They alternate, from the entry to the nozzle.
type part struct {
	*geometry.Part
	before, after geometry.Section
	from, to      figure.P // on the drawing
	label         doc.Text // of its loss
	labelLength   float64
}

// partsOf puts a joint, with no number and no loss, between two runs that have no fitting between them.
func partsOf(route geometry.Route) (parts []part) {
	for i := 1; i < len(route.Sections); i++ {
		before, after := route.Sections[i-1], route.Sections[i]
		if before.After.Kind == geometry.Run && after.After.Kind == geometry.Run {
			joint := &geometry.Part{Kind: geometry.Expansion, Pipe: before.After.Pipe, Heading: before.After.Heading}
			parts = append(parts, part{Part: joint, before: before, after: before})
		}
		parts = append(parts, part{Part: after.After, before: before, after: after})
	}
	return parts
}

// place puts the parts where their sections fall on the drawing.
func place(parts []part, at func(geometry.Section) figure.P) {
	for i := range parts {
		parts[i].from, parts[i].to = at(parts[i].before), at(parts[i].after)
	}
}

// reach returns the corners of the space that the pipe's axis takes, in metres.
func reach(parts []part) figure.Rect {
	start := figure.XY(0, parts[0].after.Z)
	r := figure.Rect{Min: start, Max: start}
	for _, p := range parts {
		r.Min = figure.XY(min(r.Min.X, p.after.X), min(r.Min.Y, p.after.Z))
		r.Max = figure.XY(max(r.Max.X, p.after.X), max(r.Max.Y, p.after.Z))
	}
	return r
}

func (p part) isRun() bool { return p.Kind == geometry.Run }

func (p part) isBend() bool { return p.Kind == geometry.Bend }

func (p part) isNozzle() bool { return p.Kind == geometry.Nozzle }

func (p part) isJoint() bool { return p.LossKey == "" }

func (p part) changesBore() bool {
	return p.Kind == geometry.Expansion || p.Kind == geometry.Contraction
}

func (p part) isLevel() bool { return math.Abs(math.Remainder(p.Heading, 180)) < 1e-6 }

func (p part) isUpright() bool { return math.Abs(math.Remainder(p.Heading-90, 180)) < 1e-6 }

func (p part) isSloping() bool { return !p.isLevel() && !p.isUpright() }

func (p part) along(share float64) figure.P { return p.from.Towards(p.to, share) }

func (p part) drawnLength() float64 { return p.to.Sub(p.from).Len() }

// isHalved reports whether the run parts[i] shares one dimension with the next, across a valve.
func isHalved(parts []part, i int) bool {
	return i >= 0 && i+2 < len(parts) && parts[i+1].Kind == geometry.Valve && parts[i+2].DimensionKey == parts[i].DimensionKey
}

// name is the part's number as every figure writes it.
func (p part) name() doc.Text {
	if p.isRun() {
		return doc.Words(p.Number)
	}
	return doc.Words(p.Number).Emboldened()
}

// labelTowards writes text past a point in a direction, or else in free room near it.
func labelTowards(d *figure.Drawing, text doc.Text, at figure.P, distance, degrees float64) {
	way := figure.Polar(1, degrees)
	side := figure.Side(way.Times(1 / max(math.Abs(way.X), math.Abs(way.Y))))
	d.LabelOn(side, text, at.Add(way.Times(distance)), at.Add(way.Times(distance+2.5)), at.Sub(way.Times(distance)))
}

// outward returns the direction that leads away from the bend parts[i], on its convex side.
func outward(parts []part, i int) float64 {
	before, after := parts[i-1].Heading, parts[i].Heading
	return (before+after)/2 - math.Copysign(90, after-before)
}

// byBore returns the widths of a figure that only shows which pipe is the wider.
func byBore(v *terms.Wording, narrow, wide float64) func(part) float64 {
	return func(p part) float64 {
		if v.Has("d") && v.Has("D") && v.Get(p.Pipe) > min(v.Get("d"), v.Get("D")) {
			return wide
		}
		return narrow
	}
}
