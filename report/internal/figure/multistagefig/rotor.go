package multistagefig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// thrust shows the head on both discs; the hatched part has nothing to balance it.
func thrust(v *terms.Wording, _ string) *doc.Picture {
	const apart, wide = 7.0, 30.0
	d := figure.New()
	scale := min(figure.FittedScale(v.Get("R2"), 75), figure.FittedScale(-column(v, "channel_hub", "Z")[0], 45))
	m := channel(v, scale)
	m.DrawWalls(d)
	seal, front := scale.Of(v.Get("r_seal")), m.Hub[0].X
	tinted(d, metal, figure.Medium, figure.Oblong(front, m.Shroud[0].Y, front+4, max(seal, m.Shroud[0].Y+0.5)))

	heads := column(v, "side_heads", "H_side")
	widest := max(slices.Max(heads), -slices.Min(heads))
	var curve []figure.P // x is the radius here, so that crossingAt can cut it
	for i, r := range column(v, "side_heads", "r") {
		curve = append(curve, figure.XY(scale.Of(r), wide*max(0, heads[i])/widest))
	}
	part := func(from, to, base, side float64) []figure.P {
		points := []figure.P{figure.XY(base, from)}
		for i := range 13 {
			r := from + (to-from)*float64(i)/12
			points = append(points, figure.XY(base+side*crossingAt(curve, min(r, last(curve).X)).Y, r))
		}
		return append(points, figure.XY(base, to))
	}
	rim := last(curve).X
	for _, side := range [][2]float64{{front - apart, -1}, {apart, 1}} {
		balanced := part(seal, rim, side[0], side[1])
		d.Outline(figure.Medium, balanced...)
		arrows := min(20, math.Round((rim-seal)/6))
		for i := 1.0; i < arrows; i++ {
			r := seal + (rim-seal)*i/arrows
			d.Arrow(figure.Thin, figure.XY(side[0]+side[1]*crossingAt(curve, r).Y, r), figure.XY(side[0], r))
		}
	}
	unbalanced := part(curve[0].X, seal, apart, 1)
	d.Hatch(45, 1.5, unbalanced)
	d.Outline(figure.Medium, unbalanced...)
	d.Horizontal(figure.XY(apart, rim), figure.XY(apart+last(curve).Y, rim), rim+7, v.Is("H_potential"))

	left, right := front-apart-wide-8, apart+wide+10
	d.Line(figure.Centre, figure.XY(left-3, 0), figure.XY(front-6, 0))
	d.Line(figure.Centre, figure.XY(6, 0), figure.XY(right+13, 0))
	radius(d, figure.XY(front, seal), left, v.Sym("r_seal"))
	radius(d, unbalanced[0], right, v.Sym("r_hub"))
	radius(d, figure.XY(apart, rim), right+10, v.Sym("R2"))
	d.Arrow(figure.Main, figure.XY(20, -6), figure.XY(0, -6))
	d.Text(figure.XY(21, -6), figure.RightOf, v.Is("T1"))
	d.Arrow(figure.Main, figure.XY(front-10, -6), figure.XY(front, -6))
	d.Text(figure.XY(front-11, -6), figure.LeftOf, v.Is("T2"))
	return d.Picture()
}

func starting(v *terms.Wording, _ string) *doc.Picture {
	d := figure.New()
	speeds, torques := column(v, "starting", "speed"), column(v, "starting", "M")
	full := last(speeds)
	p := d.Plot(figure.Box(0, 0, 140, 72), figure.Linear(v, v.Sym("speed"), "rpm", 0, 1.04*full, 8),
		figure.Linear(v, v.Sym("M"), "N*m", 0, 1.08*max(slices.Max(torques), v.Get("M_least")), 7))
	p.Curve(figure.Dashes[1], column(v, "parabola", "speed"), column(v, "parabola", "M"), nil)
	p.Curve(figure.Dashes[3], []float64{0, v.Get("n_least")}, []float64{v.Get("M_start"), v.Get("M_least")}, nil)
	p.Curve(figure.Main, speeds, torques, nil)
	p.Point(0, v.Get("M_start"), v.Word("point_a"))
	// Left to itself, this letter would stand across the curve from its point.
	least := p.At(v.Get("n_least"), v.Get("M_least"))
	d.Mark(least)
	d.LabelOn(figure.RightOf, v.Word("point_b"), figure.XY(least.X+1.5, max(least.Y, 2.6)))
	p.Point(full, last(torques), v.Word("point_c"))
	p.Key(figure.Entry{Pen: figure.Main, Text: v.Word("starting_torque")}, figure.Entry{Pen: figure.Dashes[1], Text: v.Word("parabola")},
		figure.Entry{Pen: figure.Dashes[3], Text: v.Word("segment")})
	return d.Picture()
}

func shaft(v *terms.Wording, _ string) *doc.Picture {
	const span, overhang, bendingAt, torqueAt = 130.0, 16.0, -58.0, -78.0
	d := figure.New()
	scale := figure.FittedScale(v.Get("L_span"), span)
	journal, load := scale.Of(v.Get("L_journal")), span-scale.Of(v.Get("L_load"))
	d.Line(figure.Pen{Width: 1}, figure.XY(-overhang, 0), figure.XY(span, 0))
	d.Line(figure.Pen{Width: 1}, figure.XY(-overhang, -3), figure.XY(-overhang, 3))
	for i, x := range []float64{0, span} {
		at := figure.XY(x, 0)
		d.Solid(figure.Medium, at, at.Off(-2.6, -5), at.Off(2.6, -5))
		// The far support slides, so it stands clear of the ground.
		ground := -5 - 1.2*float64(i)
		d.Hatch(45, 1.2, figure.Oblong(x-4, ground-1.8, x+4, ground))
		d.Line(figure.Medium, at.Off(-4, ground), at.Off(4, ground))
		d.Mark(at)
		d.Arrow(figure.Main, at.Off(0, 1), at.Off(0, 14))
		d.Text(at.Off(0, 14), figure.Above, v.Is([]string{"R_A", "R_B"}[i]))
		d.Text(at.Off(8*float64(i)-4, -3.3), []figure.Side{figure.LeftOf, figure.RightOf}[i], v.Word([]string{"point_a", "point_b"}[i]))
		d.Line(figure.Thin, at.Off(0, ground-2), figure.XY(x, bendingAt))
	}
	d.Arrow(figure.Main, figure.XY(load, 22), figure.XY(load, 0.5))
	d.Text(figure.XY(load, 22), figure.Above, v.Is("F_radial"))
	d.Horizontal(figure.XY(0, -15), figure.XY(journal, 0), -15, sized(v, "L_journal"))
	d.Horizontal(figure.XY(load, 0), figure.XY(span, -15), -15, sized(v, "L_load"))
	d.Horizontal(figure.XY(0, -24), figure.XY(span, -24), -24, sized(v, "L_span"))
	d.Line(figure.Medium, figure.XY(journal, -2), figure.XY(journal, 4))
	d.LabelOn(figure.Above, doc.Words("1"), figure.XY(journal, 4))
	d.Line(figure.Medium, figure.XY(span-journal, -2), figure.XY(span-journal, 4))
	d.LabelOn(figure.Above, doc.Words("3"), figure.XY(span-journal, 4))
	d.LabelOn(figure.Side{X: 1, Y: 1}, doc.Words("2"), figure.XY(load+0.8, 1))

	const height = 22.0
	peak, atJournal := figure.XY(load, bendingAt+height), figure.XY(journal, bendingAt+height*journal/load)
	for _, diagram := range [][]figure.P{
		{figure.XY(0, bendingAt), peak, figure.XY(span, bendingAt)}, figure.Oblong(-overhang, torqueAt, load, torqueAt+10),
	} {
		d.Hatch(90, 2, diagram)
		d.Outline(figure.Main, diagram...)
	}
	d.Line(figure.Medium, figure.XY(-overhang, bendingAt), figure.XY(0, bendingAt))
	d.Line(figure.Medium, figure.XY(load, torqueAt), figure.XY(span, torqueAt))
	d.Dot(atJournal)
	d.LabelOn(figure.Above, v.Val("M_bending_span"), peak)
	d.LabelOn(figure.Side{X: -0.3, Y: 1.6}, v.Val("M_bending_journal"), atJournal)
	atEnd := figure.XY(span-journal, bendingAt+height*journal/(span-load))
	d.Dot(atEnd)
	d.Label(v.Val("M_bending_end"), atEnd)
	d.Text(figure.XY((load-overhang)/2, torqueAt+10), figure.Above, v.Val("torque"))
	d.Text(figure.XY(span+2, bendingAt), figure.RightOf, v.Word("bending_diagram"))
	d.Text(figure.XY(span+2, torqueAt), figure.RightOf, v.Word("torque_diagram"))
	return d.Picture()
}

func key(v *terms.Wording, _ string) *doc.Picture {
	d := figure.New()
	scale := min(figure.FittedScale(v.Get("d_shaft"), 42), figure.FittedScale(v.Get("key_length"), 58))
	r := scale.Of(v.Get("d_shaft")) / 2
	half, floor := min(scale.Of(v.Get("key_width"))/2, 0.9*r), r-scale.Of(v.Get("key_depth"))
	top, lip := floor+scale.Of(v.Get("key_height")), math.Asin(half/r)/degree
	cut(d, 45, append(figure.Arc(origin, r, 90+lip, 450-lip), figure.XY(half, floor), figure.XY(-half, floor)))
	cut(d, -45, figure.Oblong(-half, floor, half, top))
	vanefig.Cross(d, origin, r)
	d.Horizontal(figure.XY(-r, 0), figure.XY(r, 0), -r-11, sized(v, "d_shaft"))
	d.Horizontal(figure.XY(-half, top), figure.XY(half, top), top+7, sized(v, "key_width"))
	for _, size := range []struct {
		key     string
		side, y float64
	}{{"key_height", 1, top}, {"key_depth", -1, r}} {
		x := size.side * (r + 5)
		d.Vertical(figure.XY(size.side*half, floor), figure.XY(size.side*half, size.y), x, nil)
		d.LabelOn(figure.Side{X: size.side}, sized(v, size.key), figure.XY(x+size.side, (floor+size.y)/2))
	}

	// The key from above. Its ends are flat, so all its length carries load.
	from := figure.XY(r+34, 0)
	to := from.Off(scale.Of(v.Get("key_length")), 0)
	tinted(d, 0.94, figure.Main, figure.Oblong(from.X, -half, to.X, half))
	d.Line(figure.Centre, from.Off(-3, 0), to.Off(3, 0))
	d.Horizontal(from.Off(0, -half), to.Off(0, -half), -half-10, sized(v, "key_length"))
	return d.Picture()
}
