package multistagefig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// screw is the inducer seen from the side, on paper, with its blades starting at x = 0.
type screw struct {
	tip, hub, length float64
	turn             float64 // of one blade, in degrees
	blades           int
	pen              figure.Pen
	tints            [2]float64 // of the far and the near halves
}

func readScrew(v *terms.Wording, scale figure.Scale) screw {
	length := v.Get("L_blades")
	return screw{
		tip: scale.Of(v.Get("D_inducer_taken")) / 2, hub: scale.Of(v.Get("r_hub")), length: scale.Of(length),
		turn: min(720, 360*length/v.Get("lead_inducer")), blades: int(min(v.Get("blades_inducer"), 8)),
		pen: figure.Medium, tints: [2]float64{0.68, 0.88},
	}
}

// draw shows the far halves of the blades, then the hub, then the near halves.
func (s screw) draw(d *figure.Drawing, at figure.P, overhang float64) {
	halves := func(near bool) {
		for blade := range s.blades {
			start := 360*float64(blade)/float64(s.blades) + 90
			for half := math.Floor(start / 180); 180*half < start+s.turn; half++ {
				if (int(half)%2 == 0) == near {
					s.drawRibbon(d, at, start, max(start, 180*half), min(start+s.turn, 180*half+180), near)
				}
			}
		}
	}
	halves(false)
	d.Solid(s.pen, figure.Oblong(at.X-overhang, at.Y-s.hub, at.X+s.length+overhang, at.Y+s.hub)...)
	halves(true)
}

func (s screw) drawRibbon(d *figure.Drawing, at figure.P, start, from, to float64, near bool) {
	const parts = 20
	var outer, inner []figure.P
	for i := range parts + 1 {
		angle := from + (to-from)*float64(i)/parts
		along, cos := s.length*(angle-start)/s.turn, math.Cos(angle*degree)
		outer, inner = append(outer, at.Off(along, s.tip*cos)), append(inner, at.Off(along, s.hub*cos))
	}
	tint := s.tints[0]
	if near {
		tint = s.tints[1]
	}
	tinted(d, tint, s.pen, slices.Concat(outer, vanefig.Reversed(inner)))
}

func inducer(v *terms.Wording, _ string) *doc.Picture {
	const overhang, width = 5.0, 80.0
	d := figure.New()
	axial := v.Get("L_blades")
	s := readScrew(v, min(figure.FittedScale(v.Get("D_inducer_taken"), 62), figure.FittedScale(axial, 26)))
	s.draw(d, origin, overhang)
	d.Line(figure.Centre, figure.XY(-overhang-3, 0), figure.XY(s.length+overhang+3, 0))
	d.Vertical(figure.XY(s.length/2, -s.tip), figure.XY(s.length/2, s.tip), -overhang-17, sized(v, "D_inducer_taken"))
	d.Vertical(figure.XY(-overhang, -s.hub), figure.XY(-overhang, s.hub), -overhang-7, sized(v, "d_hub"))
	foot := -max(s.tip+4, 18)
	d.Text(figure.XY(s.length/2, foot), figure.Below, v.Word("part_a"))

	// Two neighbours of the cascade, unrolled.
	angle, pitch := v.Get("beta_inducer"), math.Pi*v.Get("D_inducer_taken")/v.Get("blades_inducer")
	scale := min(figure.FittedScale(pitch+v.Get("l_tip")*math.Cos(angle*degree), width), figure.FittedScale(axial, 30))
	start, chord := figure.XY(s.length+overhang+16, -4), figure.Polar(scale.Of(v.Get("l_tip")), angle)
	next := start.Off(scale.Of(pitch), 0)
	for _, y := range []float64{0, chord.Y} {
		d.Line(figure.Thin, start.Off(-3, y), next.Off(chord.X+3, y))
	}
	for _, at := range []figure.P{start, next} {
		d.Line(figure.Pen{Width: 0.9}, at, at.Add(chord))
	}
	d.Dimension(start, start.Add(chord), chord.Y+5, sized(v, "l_tip"))
	d.Horizontal(start, next, start.Y-10, v.Markup("$t$"))
	arc := figure.Arc(next, 0.75*chord.Len(), 0, angle)
	d.Line(figure.Thin, arc...)
	d.LabelOn(figure.Below, v.Is("beta_inducer"), arc[0])
	d.Text(figure.XY(next.X, foot), figure.Below, v.Word("part_b"))
	return d.Picture()
}
