package pumpfig

import (
	"math"
	"slices"
	"strconv"

	"hydronote/calc/formula"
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
func readSections(all []geometry.Section, line string) []section {
	var sections []section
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
			switch s.After.Kind {
			case geometry.Pump:
				step = pump
			case geometry.Run:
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

// headChart is a chart of head lines while it is being drawn.
type headChart struct {
	*figure.Plot
	d        *figure.Drawing
	v        *terms.Wording
	sections []section
	key      []figure.Entry
}

// sideMargin is between the field's edges and the first and last sections.
const sideMargin = 9.0

// heads draws the total and piezometric head lines over the unrolled pipe. With a
// line's name as its argument it draws that line alone, at the width of the text. It needs
// the words total_line, piezo_line, pipe_axis, datum, section_axis, gap_enlarged and gap_LINE.
func heads(v *terms.Wording, line string) *doc.Picture {
	c := &headChart{d: figure.New(), v: v, sections: readSections(v.Solution.Route.Sections, line)}
	if len(c.sections) < 2 {
		return c.d.Picture()
	}
	whole, frame := line == "", figure.Box(0, 0, 148, 54)
	if whole {
		frame = figure.Box(0, 0, figure.LandscapeWidth-24, 88)
	}
	unroll(c.sections, sideMargin, frame.Max.X-2*sideMargin)
	var enlarged []doc.Text
	for _, pipe := range []string{"suction", "delivery"} {
		if factor := c.partLines(pipe, frame.Max.Y, whole); factor > 1 {
			enlarged = append(enlarged, v.Word("gap_enlarged", v.Word("gap_"+pipe), doc.Words(figure.Scale(factor).String())))
		}
	}
	low, high := c.extent(whole)
	pad := 0.06 * (high - low)
	c.Plot = c.d.Plot(frame, figure.Axis{Max: frame.Max.X}, axis(v, "$H$", "m", low-pad, high+pad, int(frame.Max.Y/7)))
	for _, s := range c.sections {
		c.d.Line(figure.Grid, figure.XY(s.x, frame.Max.Y), figure.XY(s.x, -7))
	}
	c.key = []figure.Entry{{Pen: figure.Dashes[0], Text: v.Word("total_line")}, {Pen: figure.Dashes[1], Text: v.Word("piezo_line")}}
	if whole {
		c.drawProfile()
	}
	c.drawLines(whole)
	drawStrip(c.d, v, c.sections)
	c.d.Key(figure.XY(frame.Max.X/2, -17), frame.Max.X+10, c.key...)
	if len(enlarged) > 0 {
		c.d.Text(figure.XY(frame.Max.X/2, -22.5), figure.Below, enlarged...)
	}
	return c.d.Picture()
}

// extent returns the lowest and the highest of the heads, and of the pipe if it is drawn.
func (c *headChart) extent(withPipe bool) (low, high float64) {
	var heights []float64
	for _, s := range c.sections {
		if heights = append(heights, s.Total, s.Piezometric); withPipe {
			heights = append(heights, s.Z)
		}
	}
	return slices.Min(heights), slices.Max(heights)
}

// partLines enlarges a line's velocity head if it would not show in a field of that height, and
// returns the factor. It lowers the suction's piezometric line and raises the delivery's
// total line, so that each still meets the surface in its vessel from the right side.
func (c *headChart) partLines(line string, height float64, withPipe bool) (factor float64) {
	const leastGap = 2.2 // mm, before the axis is rounded outwards
	low, high := c.extent(withPipe)
	gap := 0.0
	for _, s := range c.sections {
		if s.line == line {
			gap = max(gap, (s.Total-s.Piezometric)*height/(high-low))
		}
	}
	if !(gap > 0 && gap < leastGap) {
		return 1
	}
	factor = formula.RoundStep(leastGap/gap, 1, 2, 3, 5)
	for i := range c.sections {
		switch s := &c.sections[i]; {
		case s.line != line:
		case line == "suction":
			s.Piezometric = s.Total - factor*(s.Total-s.Piezometric)
		default:
			s.Total = s.Piezometric + factor*(s.Total-s.Piezometric)
		}
	}
	return factor
}

func (c *headChart) drawProfile() {
	axisPen := figure.Pen{Width: 1, Tint: 0.55}
	c.Curve(figure.Centre, []float64{0, c.Frame.Max.X}, []float64{0, 0}, nil)
	c.sections[0].Z = c.sections[1].Z // the pipe's mouth, not the surface over it
	xs, zs := trace(c.sections, func(s section) float64 { return s.Z })
	c.Curve(axisPen, xs[1:], zs[1:], nil)
	for i := 2; i < len(xs); i++ {
		at := c.At(xs[i], zs[i])
		c.d.KeepOut(c.At(xs[i-1], zs[i-1]), at, at.Off(0, 0.5))
	}
	c.key = append(c.key, figure.Entry{Pen: axisPen, Text: c.v.Word("pipe_axis")}, figure.Entry{Pen: figure.Centre, Text: c.v.Word("datum")})
}

func (c *headChart) drawLines(whole bool) {
	first, last := c.sections[0], c.sections[len(c.sections)-1]
	xs, piezo := trace(c.sections, func(s section) float64 { return s.Piezometric })
	_, total := trace(c.sections, func(s section) float64 { return s.Total })
	c.Curve(figure.Dashes[1], xs[1:], piezo[1:], nil)
	if whole {
		xs, total = append(xs, c.Frame.Max.X), append(total, last.Total)
		end := c.At(last.x, last.Total)
		c.Label(c.v.Is("H_target"), end.Off(2, 0), end.Off(-12, 0))
		c.markPump()
	} else {
		c.markVelocityHead()
	}
	if first.After.Kind.IsVessel() {
		start := c.At(0, first.Total)
		c.Label(c.v.Is("H_source"), start.Off(sideMargin/2, 0), start.Off(2*sideMargin, 0))
	} else {
		xs, total = xs[1:], total[1:]
	}
	c.Curve(figure.Dashes[0], xs, total, nil)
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

func (c *headChart) markPump() {
	i := slices.IndexFunc(c.sections, func(s section) bool { return s.After.Kind == geometry.Pump })
	before, after := c.sections[i-1], c.sections[i]
	middle := (before.x + after.x) / 2
	c.d.Vertical(c.At(before.x, before.Total), c.At(middle, after.Total), before.x+1.5, c.v.Is("H_required"))
}

// markVelocityHead measures the gap between the lines, midway along the longest run.
func (c *headChart) markVelocityHead() {
	from, to := c.sections[0], c.sections[1]
	for i, s := range c.sections[1:] {
		if before := c.sections[i]; s.x-before.x > to.x-from.x {
			from, to = before, s
		}
	}
	x := (from.x + to.x) / 2
	low, high := c.At(x, (from.Piezometric+to.Piezometric)/2), c.At(x, (from.Total+to.Total)/2)
	c.d.DimensionArrows(low, high)
	c.Label(c.v.Is("h_velocity_"+to.line), high.Off(0, 4), low.Off(0, -4))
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
