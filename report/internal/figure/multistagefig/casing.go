package multistagefig

import (
	"math"
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// sections shows a spiral's nested sections beside the chart of flow, on one scale of radius.
func sections(v *terms.Wording, name string) *doc.Picture {
	d := figure.New()
	radii, tops := column(v, name+"_integral", "r"), column(v, name+"_sections", "r_outer")
	zs, rs := column(v, name+"_outlines", "z"), column(v, name+"_outlines", "r")
	top, half := max(last(radii), last(tops)), slices.Max(zs)
	ticks := min(8, max(3, int(4*(top-radii[0])/half)))
	y := figure.Linear(v, v.Sym("r"), "mm", radii[0], top, ticks)
	span := (y.Max - y.Min) / 1000
	scale := min(figure.FittedScale(span, 80), figure.FittedScale(half, 36))
	flows := column(v, name+"_integral", "Q_sum")
	p := d.Plot(figure.Box(0, 0, 62, scale.Of(span)), figure.Linear(v, v.Sym("Q_section"), "l/s", 0, last(flows), 5), y)
	p.Curve(figure.Main, flows, radii, nil)
	if flow, r := v.Get("Q_design_"+name), radii[0]+v.Get("h_sharp_"+name); p.Frame.Contains(p.At(flow, r)) {
		p.Guides(flow, r)
		p.Point(flow, r, v.Word("point_design"))
	}

	axis, count := -29-scale.Of(half), len(zs)/len(tops)
	for k := range slices.Backward(tops) {
		var right, left []figure.P
		for i := k * count; i < (k+1)*count; i++ {
			at := figure.XY(axis, p.At(0, rs[i]).Y)
			right, left = append(right, at.Off(scale.Of(zs[i]), 0)), append(left, at.Off(-scale.Of(zs[i]), 0))
		}
		if outline := slices.Concat(right, vanefig.Reversed(left)); k == len(tops)-1 {
			tinted(d, 0.94, figure.Main, outline)
		} else {
			d.Line(figure.Medium, outline...)
		}
		end := figure.XY(-27+5*float64(k%2), last(right).Y)
		d.Line(figure.Thin, last(right), end)
		d.LabelOn(figure.RightOf, doc.Words(strconv.Itoa(k+1)), end.Off(-0.4, 0))
	}
	base := figure.XY(axis, p.At(0, radii[0]).Y)
	d.Line(figure.Centre, base.Off(0, -2), figure.XY(axis, p.At(0, last(tops)).Y+3))
	d.Horizontal(base.Off(-scale.Of(zs[0]), 0), base.Off(scale.Of(zs[0]), 0), base.Y-9, sized(v, "b_base_"+name))
	return d.Picture()
}

// spiralWall returns the smooth wall through the given radii, from heading by even steps of angle.
func spiralWall(scale figure.Scale, radii []float64, heading, step float64) []figure.P {
	wall := vanefig.Blade{R: radii}
	for i := range radii {
		wall.Theta = append(wall.Theta, step*float64(i))
	}
	return wall.MeanLine(scale, heading)
}

func numberSections(d *figure.Drawing, scale figure.Scale, radii []float64, heading, step float64) {
	for i := 1; i < len(radii); i++ {
		angle := heading + step*float64(i)
		end := figure.Polar(scale.Of(radii[i])+2.5, angle)
		d.Line(figure.Thin, figure.Polar(scale.Of(radii[0]), angle), end)
		outside(d, end, doc.Words(strconv.Itoa(i)))
	}
}

func volute(v *terms.Wording, _ string) *doc.Picture {
	d := figure.New()
	radii := append([]float64{v.Get("R_base_volute")}, column(v, "volute_sections", "r_outer")...)
	wrap, step := v.Get("wrap_volute"), -v.Get("wrap_volute")/float64(len(radii)-1)
	scale := min(figure.FittedScale(last(radii)+max(last(radii), v.Get("L_diffuser")), 142), figure.FittedScale(2*last(radii)+v.Get("D_discharge")/2, 105))
	wall := spiralWall(scale, radii, 90+wrap, step)
	base, length, bore := scale.Of(radii[0]), scale.Of(v.Get("L_diffuser")), scale.Of(v.Get("D_discharge"))
	throat := last(wall).Towards(figure.XY(0, base), 0.5)

	// The diffuser leans outwards until its inner wall clears the start of the spiral.
	tongue := math.Remainder(wall[1].Sub(wall[0]).Angle(), 360)
	var mouth []figure.P
	for lean := 0.0; lean <= 40; lean++ {
		mouth = figure.Placed(throat, lean, figure.XY(length, bore/2), figure.XY(length, -bore/2), figure.XY(length, 0))
		if mouth[1].Sub(wall[0]).Angle() >= tongue+4 {
			break
		}
	}
	outline := slices.Concat(mouth[1:2], wall, mouth[:1])
	d.Fill(0.94, outline...)
	d.Fill(figure.White, figure.Arc(origin, base, 0, 360)...)
	d.Line(figure.Main, outline...)
	d.Line(figure.Medium, mouth[0], mouth[1])
	d.Circle(figure.Thin, origin, base)
	d.Circle(figure.Hidden, origin, scale.Of(v.Get("R2")))
	vanefig.Cross(d, origin, base-3)
	d.Line(figure.Centre, throat, throat.Towards(mouth[2], 1+3/length))
	vanefig.Rotation(d, origin, 0.72*base, 135)
	numberSections(d, scale, radii, 90+wrap, step)
	if mouth[0].X < mouth[1].X-0.01 {
		// Along a line that leans this way, the figure would read from the left.
		d.Dimension(mouth[0], mouth[1], 7, nil)
		d.LabelOn(figure.RightOf, sized(v, "D_discharge"), throat.Towards(mouth[2], 1+8/length))
	} else {
		d.Dimension(mouth[0], mouth[1], 10, sized(v, "D_discharge"))
	}
	lift := figure.Polar(max(bore/2, last(wall).Y-throat.Y)+13, mouth[2].Sub(throat).Angle()+90)
	d.DimensionBetween(throat, mouth[0], throat.Add(lift), mouth[2].Add(lift), sized(v, "L_diffuser"))
	// Between two sections, the radius cannot be taken for either.
	between := wrap + 3.5*step - 270
	d.Arrow(figure.Thin, origin, figure.Polar(base, between))
	if text := sized(v, "R_base_volute"); d.Width(text)+11 < scale.Of(v.Get("R2")) {
		d.TurnedText(figure.Polar(scale.Of(v.Get("R2"))/2+2, between), figure.Above, between, text)
	} else {
		d.LabelOn(figure.RightOf, text, figure.Polar(0.62*base, between), figure.Polar(0.3*base, between))
	}
	return d.Picture()
}

func inlet(v *terms.Wording, _ string) *doc.Picture {
	const step = 45.0
	d := figure.New()
	base := v.Get("R_base_inlet")
	radii := slices.Concat([]float64{base}, column(v, "inlet_sections", "r_outer"), []float64{base + v.Get("h_fifth")})
	scale := min(figure.FittedScale(slices.Max(radii)+v.Get("L_reach"), 140), figure.FittedScale(2*slices.Max(radii), 100))
	rib := 90 - v.Get("rib_angle")
	wall := spiralWall(scale, radii, rib, step)
	flange, bore := scale.Of(v.Get("L_reach")), scale.Of(v.Get("D_suction"))/2
	neck, fifth := flange-scale.Of(v.Get("L_straight")), last(wall)
	run := neck - fifth.X
	lower := curve(fifth, fifth.Add(figure.Polar(0.28*run, fifth.Sub(wall[len(wall)-2]).Angle())), figure.XY(neck-0.45*run, -bore), figure.XY(neck, -bore))
	upper := curve(figure.XY(neck, bore), figure.XY(neck-0.4*run, bore), wall[0].Add(figure.Polar(0.15*run, rib-25)), wall[0])
	outline := slices.Concat([]figure.P{figure.XY(flange, bore)}, upper, wall, lower, []figure.P{figure.XY(flange, -bore)})
	d.Fill(0.94, outline...)
	d.Line(figure.Main, outline...)
	d.Line(figure.Medium, figure.XY(flange, -bore), figure.XY(flange, bore))
	eye, hub := scale.Of(base), scale.Of(v.Get("r_hub"))
	d.Solid(figure.Thin, figure.Arc(origin, eye, 0, 360)...)
	tinted(d, metal, figure.Medium, figure.Arc(origin, hub, 0, 360))
	d.Line(figure.Pen{Width: 1.1}, figure.Polar(hub, rib), wall[0])
	top := max(bore, scale.Of(radii[2])) + 12
	d.Line(figure.Centre, figure.XY(-eye-2, 0), figure.XY(flange+3, 0))
	d.Line(figure.Centre, figure.XY(0, -eye-2), figure.XY(0, top))
	d.Line(figure.Thin, wall[0], figure.Polar(scale.Of(radii[1])+11, rib))
	d.Angle(origin, rib, 90, scale.Of(radii[1])+9, v.Is("rib_angle"))
	d.Arrow(figure.Medium, figure.XY(flange-3, bore/2), figure.XY(flange-15, bore/2))
	numberSections(d, scale, radii, rib, step)

	d.Vertical(figure.XY(flange, -bore), figure.XY(flange, bore), flange+11, sized(v, "D_suction"))
	d.Horizontal(figure.XY(neck, bore), figure.XY(flange, bore), bore+7, sized(v, "L_straight"))
	d.Horizontal(figure.XY(0, top), figure.XY(flange, bore), top+8, sized(v, "L_reach"))
	if sixth := fifth.X + scale.Of(v.Get("L_transition")); sixth < flange-1 {
		from, to := crossingAt(append(lower, figure.XY(flange, -bore)), sixth), crossingAt(append(vanefig.Reversed(upper), figure.XY(flange, bore)), sixth)
		d.Line(figure.Thin, from, to)
		d.LabelOn(figure.Side{X: -1, Y: -1}, doc.Words("6"), from)
		d.Horizontal(fifth, from, fifth.Y-17, sized(v, "L_transition"))
	}
	return d.Picture()
}

// crossingAt returns the point at x of a line that runs to the right.
func crossingAt(line []figure.P, x float64) figure.P {
	i := max(1, slices.IndexFunc(line, func(p figure.P) bool { return p.X >= x }))
	return line[i-1].Towards(line[i], (x-line[i-1].X)/max(1e-9, line[i].X-line[i-1].X))
}
