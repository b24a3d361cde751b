// Package pipelinefig draws the figures of the pipeline course from the tables
// "parts" and "sections" of a solution.
package pipelinefig

import (
	"math"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func {
	return map[string]figure.Func{"scheme": scheme, "bernoulli": bernoulli}
}

// part is a run or a fitting of the line. They alternate, from the entry to the nozzle.
type part struct {
	kind, number, pipe string
	dimension, loss    string // keys of values
	// heading is the direction of flow after the part, and rise the height that it gains, in metres.
	heading, length, rise float64
	from, to              figure.P // on the drawing
}

func readParts(v *terms.Wording) []part {
	t, z := v.Table("parts"), v.Table("sections").Column("z").Numbers
	parts := make([]part, t.Len())
	for i := range parts {
		text := func(key string) string { return t.Column(key).Texts[i] }
		parts[i] = part{
			kind: text("kind"), number: text("number"), pipe: text("pipe"), dimension: text("dimension"), loss: text("loss"),
			heading: t.Column("heading").Numbers[i], length: t.Column("length").Numbers[i], rise: z[i+1] - z[i],
		}
	}
	return parts
}

func (p part) isRun() bool { return p.kind == "run" }

func (p part) changesBore() bool { return p.kind == "expansion" || p.kind == "contraction" }

func (p part) isLevel() bool { return math.Abs(math.Remainder(p.heading, 180)) < 1e-6 }

func (p part) isUpright() bool { return math.Abs(math.Remainder(p.heading-90, 180)) < 1e-6 }

func (p part) isSloping() bool { return !p.isLevel() && !p.isUpright() }

func (p part) along(share float64) figure.P { return p.from.Towards(p.to, share) }

func (p part) drawnLength() float64 { return p.to.Sub(p.from).Len() }

// name is the part's number as both figures write it.
func (p part) name() doc.Text {
	if p.isRun() {
		return doc.Words(p.number)
	}
	return doc.Words(p.number).Emboldened()
}

// labelTowards writes text past a point in a direction, or else in free room near it.
func labelTowards(d *figure.Drawing, text doc.Text, at figure.P, distance, degrees float64) {
	way := figure.Polar(1, degrees)
	side := figure.Side(way.Times(1 / max(math.Abs(way.X), math.Abs(way.Y))))
	d.LabelOn(side, text, at.Add(way.Times(distance)), at.Add(way.Times(distance+2.5)), at.Sub(way.Times(distance)))
}

// outward returns the direction that leads away from the bend parts[i], on its convex side.
func outward(parts []part, i int) float64 {
	before, after := parts[i-1].heading, parts[i].heading
	return (before+after)/2 - math.Copysign(90, after-before)
}
