package pipelinefig

import (
	"math"
	"slices"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

const (
	// The room for the line and for the heads over it.
	profileWidth, profileHeight = 196.0, 116.0
	axisX                       = -19.0
)

// bernoulli draws the total and piezometric head lines over the pipe's profile,
// to scale. Heights are above the outlet.
func bernoulli(v *terms.Voice, _ string) *doc.Picture {
	d := figure.New()
	parts, sections := readParts(v), v.Table("sections")
	if len(parts) == 0 {
		return d.Picture()
	}
	x, z := sections.Column("x").Numbers, sections.Column("z").Numbers
	total, piezo := sections.Column("H_total").Numbers, sections.Column("H_piezo").Numbers
	surface := z[0] + v.Get("H0")
	heights := slices.Concat(z, total, piezo, []float64{surface})
	lowest, highest := slices.Min(heights), slices.Max(heights)
	across := figure.StandardScale(slices.Max(x)-slices.Min(x), profileWidth)
	up := figure.StandardScale(highest-lowest, profileHeight)
	line := func(heights []float64) []figure.P {
		points := make([]figure.P, len(x))
		for i := range x {
			points[i] = figure.XY(across.Of(x[i]), up.Of(heights[i]))
		}
		return points
	}
	axis, totalLine, piezoLine := line(z), line(total), line(piezo)
	for i := range parts {
		parts[i].from, parts[i].to = axis[i], axis[i+1]
	}
	right := across.Of(slices.Max(x))

	band := slices.Clone(piezoLine)
	slices.Reverse(band)
	d.Fill(0.93, slices.Concat(totalLine, band)...)
	drawScale(d, v, up, lowest, highest)
	for i, p := range parts {
		if !p.isRun() {
			d.Line(figure.Grid, p.to, totalLine[i])
		}
	}
	d.Line(figure.Centre, figure.XY(axisX, 0), figure.XY(right+26, 0))
	d.Text(figure.XY(right+26, 0), figure.RightOf, doc.Words("0–0"))
	drawProfile(d, v, parts, up.Of(surface))
	start := totalLine[0]
	d.Line(figure.Thin, figure.XY(axisX, start.Y), figure.XY(right+21.5, start.Y))
	d.Line(figure.Dashes[1], piezoLine...)
	d.Line(figure.Dashes[0], append([]figure.P{start.Off(-12, 0)}, totalLine...)...)

	markHeads(d, v, start.Y, totalLine[len(totalLine)-1], right)
	markLosses(d, v, parts, totalLine, up.Of(highest)+7)
	for _, p := range parts {
		if !p.isRun() {
			d.Label(doc.Words(p.number), p.to)
		}
	}
	foot := figure.XY(right/2, min(up.Of(lowest), axis[0].Y)-8)
	d.Key(foot, 240,
		figure.Entry{Pen: figure.Dashes[0], Text: v.Word("total_line")},
		figure.Entry{Pen: figure.Dashes[1], Text: v.Word("piezo_line")},
		figure.Entry{Pen: figure.Centre, Text: v.Word("datum")})
	d.Text(foot.Off(0, -5), figure.Below, v.Word("scales", doc.Words(across.String()), doc.Words(up.String())))
	return d.Picture()
}

func drawScale(d *figure.Drawing, v *terms.Voice, up figure.Scale, lowest, highest float64) {
	step := figure.RoundStep(9 / up.Of(1))
	top := figure.XY(axisX, up.Of(highest)+8)
	d.Arrow(figure.Medium, figure.XY(axisX, up.Of(lowest)-2), top)
	d.Text(top.Off(-1, -2), figure.LeftOf, v.Word("head_axis"))
	for i := math.Ceil(lowest / step); i*step <= highest; i++ {
		at := figure.XY(axisX, up.Of(i*step))
		d.Line(figure.Thin, at, at.Off(-1.5, 0))
		d.Text(at.Off(-1.5, 0), figure.LeftOf, terms.Number(i*step))
	}
}

func drawProfile(d *figure.Drawing, v *terms.Voice, parts []part, surface float64) {
	entry := parts[0].to
	tank := figure.Rect{Min: entry.Off(-12, -3), Max: figure.XY(entry.X, surface+4)}
	d.Tank(tank, surface, true)
	d.KeepOut(tank.Corners()...)
	widths := drawPipes(d, v, parts, 1, 1.9, 0.3, 1)
	last := parts[len(parts)-1]
	drawNozzle(d, figure.Medium, last, widths[last.pipe], 2.5, 0.4)
	for _, p := range parts {
		if p.kind == "valve" || p.kind == "other" {
			d.Valve(p.to, p.heading, 4.2)
		}
	}
}

// markHeads shows the available head, and how it divides into losses and the jet's velocity head.
func markHeads(d *figure.Drawing, v *terms.Voice, available float64, end figure.P, right float64) {
	inner, outer := right+11, right+20
	d.Line(figure.Thin, end, figure.XY(inner+1.5, end.Y))
	between := func(x, low, high float64, key string) {
		text := v.Is(key)
		if d.Width(text)+6 > high-low {
			text = v.Sym(key)
		}
		d.Vertical(figure.XY(x, low), figure.XY(x, high), x, text)
	}
	between(outer, 0, available, "H_available")
	between(inner, 0, end.Y, "h_velocity_outlet")
	between(inner, end.Y, available, "h_total")
}

func markLosses(d *figure.Drawing, v *terms.Voice, parts []part, total []figure.P, y float64) {
	callouts := make([]figure.Callout, len(parts))
	for i, p := range parts {
		callouts[i] = figure.Callout{At: total[i].Towards(total[i+1], 0.5), Lines: []doc.Text{v.Sym(p.loss), lossText(v.Get(p.loss))}}
	}
	d.Callouts(y, axisX+4, profileWidth+28, callouts...)
}

// lossText gives a loss to four digits or to the millimetre, but never as zero.
func lossText(h float64) doc.Text {
	switch {
	case h >= 1:
		return terms.Number(h)
	case h >= 0.001:
		return terms.Digits(formula.Fixed(h, 3))
	}
	return terms.Digits(formula.Round(h, 1))
}
