package pipelinefig

import (
	"math"

	"hydronote/calc/geometry"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// The sizes of the note's diagram.
const (
	profileHeight = 13.0
	profileTank   = 10.0 // wide
	axisX         = -13.0
	axisRoom      = 27.0 // left of the entry
	sectionsRoom  = 13.5 // under the profile
	keyRoom       = 7.0
)

// bernoulli draws both head lines over the pipe's profile, and marks the sections of the note's table.
func bernoulli(v *terms.Wording, _ string) *doc.Picture {
	g, foot := noteDiagram(v)
	entries := g.keyEntries()
	g.nameDetail = func(at figure.P, perMetre float64) {
		times := terms.Number(perMetre / g.scale.perMetre)
		g.LabelOn(figure.Above, v.Word("detail_times", v.Word("detail"), times), at)
		entries = append(entries, figure.Entry{Text: v.Word("detail_key", v.Word("detail"), times)})
	}
	tank := figure.Rect{Min: g.parts[0].to.Off(-profileTank, -2), Max: figure.XY(0, g.tankTop)}
	edge := g.draw(g.parts[len(g.parts)-1].to.X)
	g.drawAxis(axisX)
	g.drawProfile(tank, edge)
	g.markSections(tank, foot)
	g.Key(figure.XY((edge-axisRoom)/2, foot-sectionsRoom), figure.LandscapeWidth, entries...)
	return g.Picture()
}

// noteDiagram fits the diagram to the page, and returns it with the height of the profile's foot.
func noteDiagram(v *terms.Wording) (g diagram, foot float64) {
	d := figure.New()
	d.TextSize = 9
	g = newDiagram(d, v, 6, 9)
	space := reach(g.parts)
	up := profileHeight / max(space.Max.Y-space.Min.Y, 1)
	room := figure.LandscapeWidth - axisRoom - (balanceRoom+1.5)*g.pitch
	for width := room - g.pitch; ; width *= 0.98 {
		across := width / max(space.Max.X-space.Min.X, 1)
		place(g.parts, func(at geometry.Section) figure.P { return figure.XY(across*at.X, up*at.Z) })
		if lossLines(g.parts, g.pitch)[len(g.parts)-1] <= room || width < room/2 {
			break
		}
	}
	foot = up * space.Min.Y
	g.tankLeft, g.tankTop = -profileTank, g.parts[0].to.Y+9
	g.floor = up*space.Max.Y + 11
	top := foot - sectionsRoom - keyRoom + figure.LandscapeHeight - g.labelRoom
	perMetre := (top - g.floor - g.scale.breaks()) / g.scale.metres()
	g.scale = g.scale.hung(top, perMetre)
	g.roundDown = func(most float64) float64 { return perMetre * roundTimes(most/perMetre) }
	return g, foot
}

// roundTimes returns the largest round enlargement up to that one.
func roundTimes(most float64) (times float64) {
	power := math.Pow10(int(math.Log10(most)))
	for _, digit := range []float64{1, 1.5, 2, 2.5, 3, 4, 5, 6, 8} {
		if digit*power <= most {
			times = digit * power
		}
	}
	return times
}

func (g diagram) keyEntries() []figure.Entry {
	return []figure.Entry{
		{Pen: g.pens[0], Text: g.v.Word("total_line")},
		{Pen: g.pens[1], Text: g.v.Word("piezo_line")},
	}
}

// drawProfile draws the tank and the pipe, and numbers the fittings and the runs that have room.
func (g diagram) drawProfile(tank figure.Rect, edge float64) {
	g.Line(figure.Centre, figure.XY(axisX, g.datum), figure.XY(edge, g.datum))
	g.Text(figure.XY(edge, g.datum), figure.RightOf, g.v.Word("datum"))
	g.Tank(tank, tank.Max.Y-3.2, true)
	g.KeepOut(tank.Corners()...)
	pipes := piping{width: byBore(g.v, 1, 1.9), wall: figure.Pen{Width: 0.3}, bendRadius: 1, nozzleLength: 2.5, mouth: 0.4, valve: 3}
	pipes.draw(g.Drawing, g.parts)
	pipes.drawValves(g.Drawing, g.parts)
	for i, p := range g.parts {
		switch {
		case p.isBend():
			labelTowards(g.Drawing, p.name(), p.to, 0, outward(g.parts, i))
		case !p.isRun():
			labelTowards(g.Drawing, p.name(), p.to.Off(2, 0), 1, -80)
		}
	}
	for _, p := range g.parts {
		if p.isRun() && p.drawnLength() > 9 {
			labelTowards(g.Drawing, p.name(), p.along(0.5), 0.5, p.to.Sub(p.from).Angle()+90)
		}
	}
}

// markSections numbers the sections in a row under the profile. Those that share an ordinate fan out from it.
func (g diagram) markSections(tank figure.Rect, foot float64) {
	points := []figure.P{figure.XY(tank.Min.Towards(tank.Max, 0.4).X, tank.Min.Y)}
	for _, p := range g.parts {
		if !p.isJoint() {
			points = append(points, p.to)
		}
	}
	knee := foot - 5.5
	for i, x := range spread(points, 5.2) {
		end := figure.XY(x, knee-3.2)
		g.Line(figure.Grid, points[i], figure.XY(points[i].X, knee))
		g.Line(figure.Thin, figure.XY(points[i].X, knee), end)
		g.Text(end.Off(0, 0.4), figure.Below, g.v.Translate(g.v.Table("ordinates").Column("section").Texts[i]))
	}
	g.Text(figure.XY(axisX+2, knee-5.3), figure.LeftOf, g.v.Word("sections"))
}

// spread returns places in the order of the points, at least pitch apart. Each is midway
// between being crowded to the right and to the left.
func spread(points []figure.P, pitch float64) []float64 {
	n := len(points)
	places := make([]float64, n)
	forwards, backwards := math.Inf(-1), math.Inf(1)
	for i := range n {
		forwards, backwards = max(forwards+pitch, points[i].X), min(backwards-pitch, points[n-1-i].X)
		places[i] += forwards / 2
		places[n-1-i] += backwards / 2
	}
	return places
}
