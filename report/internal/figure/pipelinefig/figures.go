// Package pipelinefig draws the figures of the pipeline course from the tables
// "parts" and "sections" of a solution.
package pipelinefig

import (
	"math"

	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func {
	return map[string]figure.Func{"scheme": scheme, "bernoulli": bernoulli}
}

// part is a run or a fitting of the line.
type part struct {
	kind, number, pipe string
	dimension, loss    string // keys of values
	heading, length    float64
	from, to           figure.P // on the drawing
}

func readParts(v *terms.Voice) []part {
	t := v.Table("parts")
	parts := make([]part, t.Len())
	for i := range parts {
		text := func(key string) string { return t.Column(key).Texts[i] }
		parts[i] = part{
			kind: text("kind"), number: text("number"), pipe: text("pipe"), dimension: text("dimension"), loss: text("loss"),
			heading: t.Column("heading").Numbers[i], length: t.Column("length").Numbers[i],
		}
	}
	return parts
}

func (p part) isRun() bool { return p.kind == "run" }

func (p part) isLevel() bool { return math.Abs(math.Remainder(p.heading, 180)) < 1e-6 }

func (p part) isUpright() bool { return math.Abs(math.Remainder(p.heading-90, 180)) < 1e-6 }

func (p part) along(share float64) figure.P { return p.from.Towards(p.to, share) }

// drawPipes draws the line with its walls: each stretch of one bore is a wide
// black line with a narrower grey one on it. It returns the width of each pipe.
func drawPipes(d *figure.Drawing, v *terms.Voice, parts []part, narrow, wide, wall, radius float64) map[string]float64 {
	widths := map[string]float64{}
	for _, p := range parts {
		widths[p.pipe] = narrow
		if v.Has("d") && v.Has("D") && v.Get(p.pipe) > min(v.Get("d"), v.Get("D")) {
			widths[p.pipe] = wide
		}
	}
	axis := []figure.P{parts[0].to}
	for i := 1; i < len(parts); i++ {
		before, p := parts[i-1], parts[i]
		switch p.kind {
		case "bend":
			axis = append(axis, fillet(before, parts[i+1], radius)...)
		case "expansion", "contraction", "nozzle":
			axis = append(axis, p.to)
			d.Line(figure.Pen{Width: widths[before.pipe] + wall}, axis...)
			d.Line(figure.Pen{Width: widths[before.pipe] - wall, Tint: figure.Liquid}, axis...)
			axis = []figure.P{p.to}
		}
	}
	for _, p := range parts {
		if p.kind != "expansion" && p.kind != "contraction" {
			continue
		}
		for _, side := range []float64{-1, 1} {
			step := []figure.P{figure.XY(0, side*(narrow-wall)/2), figure.XY(0, side*(max(widths["d"], widths["D"])+wall)/2)}
			d.Line(figure.Pen{Width: wall}, figure.Placed(p.to, p.heading, step...)...)
		}
	}
	return widths
}

// fillet returns the arc that rounds the corner between two runs.
func fillet(in, out part, radius float64) []figure.P {
	enter := in.to.Sub(in.from)
	leave := out.to.Sub(out.from)
	turn := math.Remainder(leave.Angle()-enter.Angle(), 360)
	tangent := math.Tan(math.Abs(turn) * math.Pi / 360)
	cut := min(radius*tangent, 1.6*radius, 0.45*enter.Len(), 0.45*leave.Len())
	if cut < 0.05 || tangent > 100 {
		return []figure.P{in.to}
	}
	inwards := enter.Angle() + math.Copysign(90, turn)
	centre := in.to.Sub(figure.Polar(cut, enter.Angle())).Add(figure.Polar(cut/tangent, inwards))
	return figure.Arc(centre, cut/tangent, inwards+180, inwards+180+turn)
}

// drawNozzle draws the cone after the last run, and returns its tip.
func drawNozzle(d *figure.Drawing, pen figure.Pen, at part, width, length, mouth float64) figure.P {
	cone := figure.Placed(at.to, at.heading,
		figure.XY(0, -width/2), figure.XY(length, -mouth/2), figure.XY(length, mouth/2), figure.XY(0, width/2))
	d.Fill(figure.Liquid, cone...)
	d.Outline(pen, cone...)
	return cone[1].Towards(cone[2], 0.5)
}
