package multistagefig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// grooveIn returns a step's groove, if it has one: the thread's relief at its
// shoulder, or that of the spring ring which holds a bearing against its own.
func grooveIn(v *terms.Wording, s step, scale figure.Scale) (groove step, has bool) {
	mm := float64(scale)
	diameter := 2 * s.radius / mm
	width := mm * math.Ceil(diameter/60+1-1e-6)
	groove = step{seat: "groove", radius: mm * math.Round(1.9*diameter) / 4}
	switch s.seat {
	case "seat_thread":
		pitch := 1000 * v.Get("thread_pitch_nut")
		groove.from, width, groove.radius = s.from, mm*math.Ceil(2.5*pitch-1e-6), mm*math.Round(10*(diameter-1.5*pitch)+1e-6)/20
	case "seat_bearing_drive":
		groove.from = s.to - scale.Of(v.Get("B_race_drive")) - width
	case "seat_bearing_far":
		groove.from = s.from + scale.Of(v.Get("B_race_far"))
	default:
		return groove, false
	}
	groove.to = groove.from + width
	// Pinned spans may leave a step no room.
	return groove, groove.from >= s.from && groove.to < s.to
}

// grooved returns the steps with their grooves as steps of their own.
func grooved(v *terms.Wording, steps []step, scale figure.Scale) (all []step) {
	for _, s := range steps {
		if groove, has := grooveIn(v, s, scale); has {
			if groove.from > s.from {
				all = append(all, step{s.seat, s.from, groove.from, s.radius})
			}
			all, s.from = append(all, groove), groove.to
		}
		all = append(all, s)
	}
	return all
}

func (d shaftDrawing) tenths(onPaper float64) doc.Text { return tenths(onPaper / float64(d.Scale)) }

// ringGrooves words the sizes of the spring rings' grooves.
func (d shaftDrawing) ringGrooves() (items []doc.Text) {
	for _, seat := range [][2]string{{"drive", "datum_first"}, {"far", "datum_second"}} {
		if g, has := grooveIn(d.v, d.step("bearing_"+seat[0]), d.Scale); has {
			items = append(items, d.v.Word("shaft_ring_groove", d.v.Word(seat[1]), d.tenths(2*g.radius), d.tenths(g.to-g.from), d.v.Num("B_race_"+seat[0])))
		}
	}
	return items
}

// relief rings the thread's relief, and shows it enlarged with its floor's corner at corner.
func (d shaftDrawing) relief(corner figure.P) {
	thread := d.step("thread")
	g, has := grooveIn(d.v, thread, d.Scale)
	if !has {
		return
	}
	letter, at, reach := d.v.Word("view_relief"), d.origin.Off((g.from+g.to)/2, thread.radius), max(3, g.to-g.from)
	ringDetail(d.Drawing, at, reach, at.Off(-2, reach+9), letter)

	own := figure.StandardScale((g.to-g.from)/float64(d.Scale)/1000, 21)
	grown := float64(own / d.Scale)
	width, crest, fillet := grown*(g.to-g.from), grown*(thread.radius-g.radius), 0.8*float64(own)
	shoulder, root := grown*(d.step("wheels").radius-g.radius), max(0, own.Of(d.v.Get("d_root_nut"))/2-grown*g.radius)
	// A high shoulder is broken off.
	const highest = 18
	p, face := corner.Off, figure.Main
	if shoulder > highest {
		shoulder, face = highest, figure.Thin
	}
	profile := slices.Concat([]figure.P{p(-10, shoulder), p(0, shoulder)}, figure.Arc(p(fillet, fillet), fillet, 180, 270),
		[]figure.P{p(width-crest, 0), p(width, crest), p(width+14, crest)})
	d.Line(face, profile[:2]...)
	d.Line(figure.Main, profile[1:]...)
	d.Line(figure.Main, p(0, fillet), p(0, -16))
	d.Line(figure.Main, p(width-crest, 0), p(width-crest, -16))
	d.Line(figure.Main, p(width, crest), p(width, -16))
	d.Line(figure.Thin, p(width-crest+root, root), p(width+14, root))
	d.BreakLine(profile[0], p(-10, -16))
	d.BreakLine(p(-10, -16), p(width+14, -16))
	d.BreakLine(p(width+14, -16), last(profile))
	d.Horizontal(p(0, shoulder), p(width, crest), corner.Y+shoulder+8, d.tenths(g.to-g.from))
	size := diameterOf(2*g.radius/float64(d.Scale), "")
	d.OnLayer(doc.DimensionLayer, func() {
		d.Line(figure.Thin, p(width-crest, 0), p(width+26, 0))
		d.Line(figure.Thin, p(width+24, 0), p(width+24, -22))
		d.Arrowhead(p(width+24, 0), 90)
		d.TurnedText(p(width+24, -13), figure.Above, 90, size)
	})
	d.ViewName(p(width/2, shoulder+20), letter, own)
}
