package multistagefig

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// disc is the upper half of the balance device, with the last impeller to its left.
func disc(v *terms.Wording, _ string) *doc.Picture {
	const gap, chamber, thick, wall = 1.6, 6.0, 11.0, 9.0
	d := figure.New()
	scale := figure.FittedScale(v.Get("R_outer"), 66)
	at := func(key string) float64 { return scale.Of(v.Get(key)) }
	shaft, hub, bush, inner, rim := at("d_shaft")/2, at("r_hub"), at("R_bush"), at("R_inner"), at("R_outer")
	// The bush is to scale where that leaves it legible.
	left := -chamber - min(max(at("L_bush"), 14), 55)
	back, roof := gap+thick, rim+5
	d.Fill(0.94, figure.Oblong(left-14, hub, back+14, roof)...)
	cut(d, 45, []figure.P{
		{X: left, Y: bush + gap}, {X: -chamber, Y: bush + gap}, {X: -chamber, Y: max(inner, bush+gap)}, {Y: max(inner, bush+gap)}, {Y: rim},
		{X: -3, Y: rim}, {X: -3, Y: roof}, {X: back + 4, Y: roof}, {X: back + 4, Y: roof + wall}, {X: left, Y: roof + wall},
	})
	cut(d, -45, []figure.P{
		{X: left - 14, Y: shaft}, {X: left - 14, Y: hub}, {X: left, Y: hub}, {X: left, Y: bush}, {X: gap, Y: bush}, {X: gap, Y: rim},
		{X: back - 3, Y: rim}, {X: back, Y: bush}, {X: back, Y: hub}, {X: back + 14, Y: hub}, {X: back + 14, Y: shaft},
	})
	d.Line(figure.Main, figure.XY(left-17, shaft), figure.XY(back+17, shaft))
	d.Line(figure.Centre, figure.XY(left-20, 0), figure.XY(back+48, 0))
	d.Arrow(figure.Medium, figure.XY(left-11, bush+gap/2), figure.XY(left-1, bush+gap/2))
	d.Arrow(figure.Medium, figure.XY(back+9, rim+1), figure.XY(back+9, roof+wall))
	d.Text(figure.XY(back+10, roof+wall-2), figure.RightOf, v.Word("to_inlet"))
	d.Text(figure.XY(left-1.5, roof+wall-2), figure.LeftOf, v.Word("from_wheel"))
	d.Arrow(figure.Medium, figure.XY(left-7, roof+1), figure.XY(left-7, max(bush+6, roof-10)))

	radius(d, figure.XY(gap, bush), back+24, sized(v, "R_bush"))
	radius(d, figure.XY(0, inner), back+34, sized(v, "R_inner"))
	radius(d, figure.XY(back-3, rim), back+44, sized(v, "R_outer"))
	d.Horizontal(figure.XY(left, bush), figure.XY(-chamber, bush), -8, sized(v, "L_bush"))
	// The row ends short of the face gap, so that its leader does not run along it.
	d.Callouts(roof+wall+5, left-25, -1,
		figure.Callout{At: figure.XY((left-chamber)/2, bush+gap/2), Lines: []doc.Text{sized(v, "gap_bush")}},
		figure.Callout{At: figure.XY(gap/2, (inner+rim)/2), Lines: []doc.Text{sized(v, "gap")}})
	return d.Picture()
}

func discChart(v *terms.Wording, _ string) *doc.Picture {
	d := figure.New()
	const table = "disc_characteristic"
	gaps, forces, leaks := column(v, table, "gap"), column(v, table, "F_disc"), column(v, table, "leakage")
	p := d.Plot(figure.Box(0, 0, 132, 62), figure.Linear(v, v.Sym("gap"), "mm", 0, last(gaps), 8),
		figure.Linear(v, v.Sym("F_disc"), "kN", 0, 1.05*max(slices.Max(forces), v.Get("F_axial")), 7))
	p.Curve(figure.Main, gaps, forces, v.Sym("F_disc"))
	right := p.RightScale(figure.Linear(v, v.Sym("leakage"), "%", 0, 1.05*max(slices.Max(leaks), v.Get("leakage")), 7))
	right.Curve(figure.Dashes[1], gaps, leaks, v.Sym("leakage"))
	leak := right.At(v.Get("gap"), v.Get("leakage"))
	d.Line(figure.Thin, p.At(v.Get("gap"), v.Get("F_axial")), leak)
	d.Mark(leak)
	p.Guides(v.Get("gap"), v.Get("F_axial"))
	p.Point(v.Get("gap"), v.Get("F_axial"), v.Word("point_design"))
	p.Key(figure.Entry{Pen: figure.Main, Text: v.Word("disc_force")}, figure.Entry{Pen: figure.Dashes[1], Text: v.Word("disc_leakage")})
	return d.Picture()
}
