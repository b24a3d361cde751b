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
	profileWidth, profileHeight = 225.0, 121.0
	axisX                       = -10.5
	profileTank                 = 8.5 // wide
)

// diagram is the Bernoulli diagram while it is being drawn. Its lines have a
// point in the tank, and one after each part.
type diagram struct {
	*figure.Drawing
	v            *terms.Wording
	parts        []part
	total, piezo []figure.P
	up           figure.Scale
	tank         figure.Rect
	right        float64
}

// bernoulli draws the total and piezometric head lines over the pipe's profile,
// to scale. Heights are above the outlet.
func bernoulli(v *terms.Wording, _ string) *doc.Picture {
	g := diagram{Drawing: figure.New(), v: v, parts: readParts(v)}
	if len(g.parts) == 0 {
		return g.Picture()
	}
	g.TextSize = 10
	column := func(key string) []float64 { return v.Table("sections").Column(key).Numbers }
	x, z, total, piezo := column("x"), column("z"), column("H_total"), column("H_piezo")
	surface := z[0] + v.Get("H0")
	heights := slices.Concat(z, total, piezo, []float64{surface})
	lowest, highest := slices.Min(heights), slices.Max(heights)
	across := figure.StandardScale(slices.Max(x)-slices.Min(x), profileWidth)
	g.up, g.right = figure.StandardScale(highest-lowest, profileHeight), across.Of(slices.Max(x))
	line := func(heights []float64) []figure.P {
		points := make([]figure.P, len(x))
		for i := range x {
			points[i] = figure.XY(across.Of(x[i]), g.up.Of(heights[i]))
		}
		return points
	}
	axis := line(z)
	g.total, g.piezo = line(total), line(piezo)
	for i := range g.parts {
		g.parts[i].from, g.parts[i].to = axis[i], axis[i+1]
	}
	g.tank = figure.Rect{Min: axis[0].Off(-profileTank, -3), Max: figure.XY(0, g.up.Of(surface)+3.5)}

	g.drawField(lowest, highest)
	g.drawProfile(g.up.Of(surface))
	g.Line(figure.Dashes[1], g.piezo...)
	g.Line(figure.Dashes[0], append([]figure.P{g.total[0].Off(-profileTank, 0)}, g.total...)...)
	edge := g.markHeads(max(g.right, g.markLosses()))
	g.numberParts()
	edge = g.listFittings(edge)

	g.Key(figure.XY((axisX-6+edge)/2, min(g.up.Of(lowest), axis[0].Y)-6), figure.LandscapeWidth,
		figure.Entry{Pen: figure.Dashes[0], Text: v.Word("total_line")},
		figure.Entry{Pen: figure.Dashes[1], Text: v.Word("piezo_line")},
		figure.Entry{Pen: figure.Pen{Width: 2.5, Tint: figure.Liquid}, Text: v.Word("velocity_band")},
		figure.Entry{Text: v.Word("scales", doc.Words(across.String()), doc.Words(g.up.String()))})
	return g.Picture()
}

// drawField draws what lies under the head lines: the scale, the grid, the band of
// velocity head, and an ordinate from each fitting.
func (g diagram) drawField(lowest, highest float64) {
	band := slices.Clone(g.piezo)
	slices.Reverse(band)
	g.Fill(figure.Liquid, slices.Concat(g.total, band)...)

	top := figure.XY(axisX, g.up.Of(highest)+9)
	g.Arrow(figure.Medium, figure.XY(axisX, g.up.Of(lowest)-3), top)
	g.Text(top, figure.Above, g.v.Word("head_axis"))
	step := formula.RoundStep(9 / g.up.Of(1))
	for i := math.Ceil(lowest / step); i*step <= highest; i++ {
		at := figure.XY(axisX, g.up.Of(i*step))
		g.Line(figure.Thin, at, at.Off(-1.2, 0))
		g.Text(at.Off(-1, 0), figure.LeftOf, terms.Number(i*step))
		if i != 0 {
			g.Line(figure.Pen{Width: figure.Grid.Width, Tint: 0.8}, at, figure.XY(g.right, at.Y))
		}
	}
	for i, p := range g.parts {
		if !p.isRun() {
			g.Line(figure.Grid, p.to, g.total[i])
		}
	}
}

func (g diagram) drawProfile(surface float64) {
	g.Line(figure.Centre, figure.XY(axisX, 0), figure.XY(g.right, 0))
	g.Tank(g.tank, surface, true)
	g.KeepOut(g.tank.Corners()...)
	pipes := piping{narrow: 1, wide: 1.9, wall: 0.3, bendRadius: 1, nozzleLength: 2.5, mouth: 0.4, valve: 4.2}
	pipes.draw(g.Drawing, g.v, g.parts)
	pipes.drawValves(g.Drawing, g.v, g.parts)

	// The pressure in the tank is what lifts the head line over the surface.
	low, high, text := figure.XY(-2.2, surface), figure.XY(-2.2, g.total[0].Y), g.v.Word("pressure_head")
	if high.Y-low.Y > g.Width(text)+14 {
		g.Vertical(low, high, low.X, text)
	}
}

// markHeads shows the available head, and how it divides into losses and the jet's
// velocity head, to the right of x. It returns its right edge.
func (g diagram) markHeads(x float64) float64 {
	inner, outer := x+6, x+12
	available, end := g.total[0].Y, g.total[len(g.total)-1]
	g.Line(figure.Thin, g.total[0], figure.XY(outer+1, available))
	g.Line(figure.Thin, end, figure.XY(inner+1, end.Y))
	g.Line(figure.Thin, figure.XY(g.right+3, 0), figure.XY(outer+1, 0))
	g.Label(doc.Words("0–0"), figure.XY(outer-6.5, -5))
	between := func(x, low, high float64, key string) {
		text := g.v.Is(key)
		if g.Width(text)+7 > math.Abs(high-low) {
			text = g.v.Sym(key)
		}
		g.Vertical(figure.XY(x, low), figure.XY(x, high), x, text)
	}
	between(outer, 0, available, "H_available")
	between(inner, 0, end.Y, "h_velocity_outlet")
	between(inner, end.Y, available, "h_total")
	return outer + 1
}

// listFittings names the fittings to the right of x, if the scale has left room
// there, and returns the diagram's right edge.
func (g diagram) listFittings(x float64) float64 {
	const gap, indent, pitch = 12.0, 12.0, 6.5
	defer func(size float64) { g.TextSize = size }(g.TextSize)
	g.TextSize = 12
	numbers, names := g.v.Table("local").Column("place").Texts, g.v.Table("local").Column("fitting").Texts
	title := g.v.Word("fittings")
	width := g.Width(title)
	for _, name := range names {
		width = max(width, indent+g.Width(g.v.Translate(name)))
	}
	left, top := x+gap, g.total[0].Y-2
	if left+width > axisX-10+figure.LandscapeWidth || pitch*float64(len(names)) > top {
		return x
	}
	g.Text(figure.XY(left, top), figure.RightOf, title)
	for i, name := range names {
		at := figure.XY(left, top-pitch*float64(i+1))
		g.Text(at, figure.RightOf, doc.Words(numbers[i]).Emboldened())
		g.Text(at.Off(indent, 0), figure.RightOf, g.v.Translate(name))
	}
	return left + width
}

// numberParts numbers the fittings on the profile, and the runs that have room.
func (g diagram) numberParts() {
	for i, p := range g.parts {
		switch {
		case p.kind == "bend":
			labelTowards(g.Drawing, p.name(), p.to, 0, outward(g.parts, i))
		case p.kind == "entry":
			labelTowards(g.Drawing, p.name(), p.to.Off(2.2, 0), 1, -90)
		case !p.isRun():
			labelTowards(g.Drawing, p.name(), p.to, 1, -90)
		}
	}
	for _, p := range g.parts {
		if p.isRun() && p.drawnLength() > 11 {
			// On the side away from the datum.
			middle := p.along(0.5)
			labelTowards(g.Drawing, p.name(), middle, 0.5, math.Copysign(90, middle.Y+0.1))
		}
	}
}
