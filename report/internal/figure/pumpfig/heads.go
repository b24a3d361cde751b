package pumpfig

import (
	"math"
	"slices"
	"strconv"

	"hydronote/calc/geometry"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// section is a section of the route, with its place along the chart.
type section struct {
	geometry.Section
	number, line string
	x            float64
}

// readSections returns those of one line, or all. The source belongs to the suction line, and the pump to the next.
func readSections(v *terms.Wording, line string) []section {
	var sections []section
	all := v.Solution.Route.Sections
	for i, at := range all {
		s := section{Section: at, number: strconv.Itoa(i + 1), line: at.After.Pipe}
		if s.line == "" {
			s.line = all[i+1].After.Pipe
		}
		if line == "" || s.line == line {
			sections = append(sections, s)
		}
	}
	return sections
}

// unroll places the sections along that width. Each line has a scale of its own,
// so its slope is even; a fitting or a very short run still gets room for its number.
func unroll(sections []section, start, width float64) {
	const least, fitting, pump = 4.6, 6.4, 13.0
	lengths := map[string]float64{}
	for i, s := range sections[1:] {
		lengths[s.line] += s.Distance - sections[i].Distance
	}
	span := func(scale float64) float64 {
		sections[0].x = start
		for i := range sections[1:] {
			s := &sections[i+1]
			step := fitting
			if s.After.Kind == geometry.Pump {
				step = pump
			} else if s.After.Kind == geometry.Run {
				share := (s.Distance - sections[i].Distance) / lengths[s.line]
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
		if heights = append(heights, s.Total, s.Piezometric); line == "" {
			heights = append(heights, s.Z)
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
		sections[0].Z = sections[1].Z // the pipe's mouth, not the surface over it
		xs, zs := trace(sections, func(s section) float64 { return s.Z })
		p.Curve(axisPen, xs[1:], zs[1:], nil)
		for i := 2; i < len(xs); i++ {
			at := p.At(xs[i], zs[i])
			d.KeepOut(p.At(xs[i-1], zs[i-1]), at, at.Off(0, 0.5))
		}
		key = append(key, figure.Entry{Pen: axisPen, Text: v.Word("pipe_axis")}, figure.Entry{Pen: figure.Centre, Text: v.Word("datum")})
	}
	xs, piezo := trace(sections, func(s section) float64 { return s.Piezometric })
	_, total := trace(sections, func(s section) float64 { return s.Total })
	p.Curve(figure.Dashes[1], xs[1:], piezo[1:], nil)
	p.Curve(figure.Dashes[0], xs, total, nil)
	if last := sections[len(sections)-1]; line == "" {
		end := p.At(last.x, last.Total)
		d.Line(figure.Dashes[0], end, end.Off(margin, 0))
		p.Label(v.Is("H_target"), end.Off(2, 0), end.Off(-12, 0))
		markPump(d, v, p, sections)
	} else if piezo, top := p.At(last.x, last.Piezometric), p.At(last.x, last.Total); top.Y-piezo.Y > 1.5 {
		d.Vertical(piezo, top, last.x+5.5, v.Sym("h_velocity_"+line))
	}
	if sections[0].After.Kind.IsVessel() {
		start := p.At(0, total[0])
		p.Label(v.Is("H_source"), start.Off(margin/2, 0), start.Off(2*margin, 0))
	}
	drawStrip(d, v, sections)
	d.Key(figure.XY(frame.Max.X/2, -17), frame.Max.X+10, key...)
	return d.Picture()
}

// trace follows a height from the chart's left edge through the sections, with a
// step in the middle of each fitting.
func trace(sections []section, of func(section) float64) (xs, heights []float64) {
	xs, heights = []float64{0, sections[0].x}, []float64{of(sections[0]), of(sections[0])}
	for i, s := range sections[1:] {
		if before := sections[i]; s.After.Kind != geometry.Run {
			middle := (before.x + s.x) / 2
			xs, heights = append(xs, middle, middle), append(heights, of(before), of(s))
		}
		xs, heights = append(xs, s.x), append(heights, of(s))
	}
	return xs, heights
}

func markPump(d *figure.Drawing, v *terms.Wording, p *figure.Plot, sections []section) {
	i := slices.IndexFunc(sections, func(s section) bool { return s.After.Kind == geometry.Pump })
	before, after := sections[i-1], sections[i]
	middle := (before.x + after.x) / 2
	d.Vertical(p.At(before.x, before.Total), p.At(middle, after.Total), before.x+1.5, v.Is("H_required"))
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
		switch middle := figure.XY((sections[i-1].x+s.x)/2, y); {
		case s.After.Kind == geometry.Pump:
			drawPump(d, middle, 3.6)
		case s.After.Kind.IsFitting():
			drawFitting(d, s.After.Kind, middle, 0, 4.6)
		}
	}
	d.TextSize = 11
	d.Text(figure.XY(sections[0].x-3, y-5.8), figure.LeftOf, v.Word("section_axis"))
}
