package pumpfig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// section is a row of the table "sections", with its place along the chart.
type section struct {
	number, line, kind, symbol string
	distance, z, total, piezo  float64
	x                          float64
}

func readSections(v *terms.Wording, line string) []section {
	t := v.Table("sections")
	var sections []section
	for i := range t.Len() {
		text := func(key string) string { return t.Column(key).Texts[i] }
		number := func(key string) float64 { return t.Column(key).Numbers[i] }
		if line == "" || text("line") == line {
			sections = append(sections, section{
				number: text("section"), line: text("line"), kind: text("kind"), symbol: text("symbol"),
				distance: number("distance"), z: number("z_axis"), total: number("H_total"), piezo: number("H_piezo"),
			})
		}
	}
	return sections
}

// unroll places the sections along that width. Each line has a scale of its own,
// so its slope is even; a fitting or a very short run still gets room for its number.
func unroll(sections []section, start, width float64) {
	const least, fitting, pump = 4.6, 6.4, 13.0
	room := func(s section) float64 { return map[string]float64{"fitting": fitting, "pump": pump}[s.kind] }
	lengths := map[string]float64{}
	for i, s := range sections[1:] {
		lengths[s.line] += s.distance - sections[i].distance
	}
	span := func(scale float64) float64 {
		sections[0].x = start
		for i := range sections[1:] {
			s := &sections[i+1]
			step := room(*s)
			if s.kind == "run" {
				share := (s.distance - sections[i].distance) / lengths[s.line]
				step = max(least, scale*share*math.Log10(10+lengths[s.line]))
			}
			s.x = sections[i].x + step
		}
		return sections[len(sections)-1].x - start
	}
	scale := width
	for range 12 {
		scale *= width / span(scale)
	}
	// What is still over, with very many fittings, is squeezed out.
	over := span(scale) / width
	for i := range sections {
		sections[i].x = start + (sections[i].x-start)/over
	}
}

// heads draws the total and piezometric head lines over the unrolled pipe. With a
// line's name as its argument it draws that line alone, enlarged, at the width of
// the text. It needs the words total_line, piezo_line, pipe_axis, datum and section_axis.
func heads(v *terms.Wording, line string) *doc.Picture {
	const margin = 9.0
	d, sections := figure.New(), readSections(v, line)
	if len(sections) < 2 {
		return d.Picture()
	}
	frame := figure.Box(0, 0, 236, 100)
	if line != "" {
		frame = figure.Box(0, 0, 148, 58)
	}
	unroll(sections, margin, frame.Max.X-2*margin)
	var heights []float64
	for _, s := range sections {
		if heights = append(heights, s.total, s.piezo); line == "" {
			heights = append(heights, s.z)
		}
	}
	low, high := slices.Min(heights), slices.Max(heights)
	pad := 0.05 * (high - low)
	p := d.Plot(frame, figure.Axis{Max: frame.Max.X}, axis(v, "$H$", "m", low-pad, high+pad, int(frame.Max.Y/7)))
	for _, s := range sections {
		d.Line(figure.Grid, figure.XY(s.x, frame.Max.Y), figure.XY(s.x, -7))
	}

	key := []figure.Entry{{Pen: figure.Dashes[0], Text: v.Word("total_line")}, {Pen: figure.Dashes[1], Text: v.Word("piezo_line")}}
	if line == "" {
		axisPen := figure.Pen{Width: 1, Tint: 0.55}
		d.Line(figure.Centre, p.At(0, 0), p.At(frame.Max.X, 0))
		sections[0].z = sections[1].z // the pipe's mouth, not the surface over it
		profile := trace(p, sections, func(s section) float64 { return s.z })[1:]
		d.Line(axisPen, profile...)
		for i, at := range profile[1:] {
			d.KeepOut(profile[i], at, at.Off(0, 0.5))
		}
		key = append(key, figure.Entry{Pen: axisPen, Text: v.Word("pipe_axis")}, figure.Entry{Pen: figure.Centre, Text: v.Word("datum")})
	}
	total := trace(p, sections, func(s section) float64 { return s.total })
	d.Line(figure.Dashes[1], trace(p, sections, func(s section) float64 { return s.piezo })[1:]...)
	d.Line(figure.Dashes[0], total...)
	if last := sections[len(sections)-1]; line == "" {
		end := p.At(last.x, last.total)
		d.Line(figure.Dashes[0], end, end.Off(margin, 0))
		p.Label(v.Is("H_target"), end.Off(2, 0), end.Off(-12, 0))
		markPump(d, v, p, sections)
	} else if piezo, top := p.At(last.x, last.piezo), p.At(last.x, last.total); top.Y-piezo.Y > 1.5 {
		d.Vertical(piezo, top, last.x+5.5, v.Sym("h_velocity_"+line))
	}
	if sections[0].kind == "vessel" {
		p.Label(v.Is("H_source"), total[0].Off(margin/2, 0), total[0].Off(2*margin, 0))
	}
	drawStrip(d, v, sections)
	d.Key(figure.XY(frame.Max.X/2, -17), frame.Max.X+10, key...)
	return d.Picture()
}

// trace follows a height from the chart's left edge through the sections, with a
// step in the middle of each fitting.
func trace(p *figure.Plot, sections []section, of func(section) float64) []figure.P {
	points := []figure.P{p.At(0, of(sections[0])), p.At(sections[0].x, of(sections[0]))}
	for i, s := range sections[1:] {
		if before := sections[i]; s.kind != "run" {
			middle := (before.x + s.x) / 2
			points = append(points, p.At(middle, of(before)), p.At(middle, of(s)))
		}
		points = append(points, p.At(s.x, of(s)))
	}
	return points
}

func markPump(d *figure.Drawing, v *terms.Wording, p *figure.Plot, sections []section) {
	i := slices.IndexFunc(sections, func(s section) bool { return s.kind == "pump" })
	before, after := sections[i-1], sections[i]
	middle := (before.x + after.x) / 2
	d.Vertical(p.At(before.x, before.total), p.At(middle, after.total), before.x+1.5, v.Is("H_required"))
}

// drawStrip draws the unrolled pipe under the chart, and numbers the sections.
func drawStrip(d *figure.Drawing, v *terms.Wording, sections []section) {
	const y = -6.0
	for i, s := range sections[1:] {
		pen := pipePen
		if s.line == "main" {
			pen = mainPen
		}
		d.Line(pen, figure.XY(sections[i].x, y), figure.XY(s.x, y))
	}
	d.TextSize = 9
	for i, s := range sections {
		d.Line(figure.Thin, figure.XY(s.x, y+1), figure.XY(s.x, y-4))
		d.Text(figure.XY(s.x, y-4), figure.Below, doc.Words(s.number))
		if i == 0 {
			continue
		}
		switch middle := figure.XY((sections[i-1].x+s.x)/2, y); s.kind {
		case "pump":
			drawPump(d, middle, 3.6)
		case "fitting":
			drawFitting(d, s.symbol, middle, 0, 4.6)
		}
	}
	d.TextSize = 11
	d.Text(figure.XY(sections[0].x-3, y-5.8), figure.LeftOf, v.Word("section_axis"))
}
