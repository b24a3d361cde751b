package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hydronote/report/internal/doc"
)

// Plot is a gonum plot whose field is a given rectangle of a Drawing. Stack
// several for curves in different units, or give one a second scale with
// RightScale. Its methods take values in base units.
type Plot struct {
	Frame Rect

	d      *Drawing
	x, y   Axis
	xs, ys float64 // base units per unit of each axis
	plot   *plot.Plot
	canvas *canvas
}

// Plot draws a field with its grid, scales and titles. An x axis with no title
// gets no numbers either: use that for the upper fields of a stack.
func (d *Drawing) Plot(frame Rect, x, y Axis) *Plot {
	p := d.newPlot(frame, x, y)
	p.plot.Add(&plotter.Grid{Vertical: Grid.style(), Horizontal: Grid.style()})
	p.drawAxes()
	d.Outline(Medium, frame.Corners()...)
	return p
}

// RightScale returns the same field with another y axis, drawn at its right.
func (p *Plot) RightScale(y Axis) *Plot {
	x := p.x
	x.Title = nil
	twin := p.d.newPlot(p.Frame, x, y)
	// Gonum has only a left axis, so draw it in a mirror.
	twin.canvas.Push()
	twin.canvas.Translate(P{2 * p.Frame.middle().X, 0}.vg())
	twin.canvas.Scale(-1, 1)
	twin.drawAxes()
	twin.canvas.Pop()
	return twin
}

func (d *Drawing) newPlot(frame Rect, x, y Axis) *Plot {
	p := &Plot{Frame: frame, d: d, x: x, y: y, xs: x.Unit.ToBase(1), ys: y.Unit.ToBase(1), plot: plot.New(), canvas: newCanvas(d)}
	p.plot.BackgroundColor = nil
	// Even an empty legend is measured, by default in a font that all goroutines share.
	p.plot.Legend.TextStyle.Handler = newLettering(p.canvas, 0)
	x.configure(&p.plot.X, p.canvas, xTitleGap)
	y.configure(&p.plot.Y, p.canvas, yTitleGap)
	return p
}

// drawAxes draws the plot around the frame. Gonum takes its axes' room out of
// the canvas that it is given, so it is given that much more.
func (p *Plot) drawAxes() {
	trial := p.canvas.over(p.Frame.Grown(100))
	field := p.plot.DataCanvas(trial)
	low, high := trial.Min.Sub(field.Min), trial.Max.Sub(field.Max)
	p.plot.Draw(draw.Crop(p.canvas.over(p.Frame), low.X, high.X, low.Y, high.Y))
}

// draw runs a plotter on the field, and returns the lines that it drew. Plot.Add
// would widen the axes instead of clipping, and put off the drawing, though
// figures add their own shapes over and under the curves.
func (p *Plot) draw(what plot.Plotter) [][]P {
	p.canvas.stroked = nil
	what.Plot(p.canvas.over(p.Frame), p.plot)
	return p.canvas.stroked
}

// shown returns a point in the units of the axes.
func (p *Plot) shown(x, y float64) plotter.XY {
	return plotter.XY{X: p.x.admit(x / p.xs), Y: p.y.admit(y / p.ys)}
}

// runs returns the points in the axes' units, parted wherever one has no place on them.
func (p *Plot) runs(xs, ys []float64) (runs []plotter.XYs) {
	gap := true
	for i := range min(len(xs), len(ys)) {
		point := p.shown(xs[i], ys[i])
		if math.IsNaN(point.X + point.Y) {
			gap = true
			continue
		}
		if gap {
			runs, gap = append(runs, make(plotter.XYs, 0, len(xs)-i)), false
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], point)
	}
	return runs
}

// At returns where a point lies on the drawing.
func (p *Plot) At(x, y float64) P {
	point, size := p.shown(x, y), p.Frame.Max.Sub(p.Frame.Min)
	return p.Frame.Min.Off(p.plot.X.Norm(point.X)*size.X, p.plot.Y.Norm(point.Y)*size.Y)
}

// Curve draws the part of a curve that is in the field, and writes its name, if
// any, beside it. A NaN leaves a gap.
func (p *Plot) Curve(pen Pen, xs, ys []float64, name doc.Text) {
	var seen [][]P
	for _, run := range p.runs(xs, ys) {
		seen = append(seen, p.draw(&plotter.Line{XYs: run, LineStyle: pen.style()})...)
	}
	if name == nil {
		return
	}
	// The name goes near the far end, where curves are usually furthest apart.
	if near := along(seen, 0.93, 0.85, 0.97, 0.75, 0.12, 0.22, 0.65, 0.05, 0.35, 0.5); len(near) > 0 {
		p.label(name, near).ofCurve = true
	}
}

// along returns the points at those shares of the lines' whole length.
func along(lines [][]P, shares ...float64) (points []P) {
	type piece struct {
		from, to P
		length   float64
	}
	var pieces []piece
	whole := 0.0
	for _, line := range lines {
		for i, to := range line[1:] {
			length := to.Sub(line[i]).Len()
			pieces, whole = append(pieces, piece{line[i], to, length}), whole+length
		}
	}
	for _, share := range shares {
		left := share * whole
		for _, s := range pieces {
			if left < s.length {
				points = append(points, s.from.Towards(s.to, left/s.length))
				break
			}
			left -= s.length
		}
	}
	return points
}

// Area fills and outlines the part of a polygon that is in the field.
func (p *Plot) Area(pen Pen, tint float64, xs, ys []float64) {
	corners := p.runs(xs, ys)
	if len(corners) != 1 || len(corners[0]) < len(xs) {
		p.d.faults = append(p.d.faults, "an area has a corner with no place on its chart")
		return
	}
	p.draw(&plotter.Polygon{XYs: corners, LineStyle: pen.style(), Color: grey(tint)})
}

// Dots marks the points that are in the field with small black discs.
func (p *Plot) Dots(xs, ys []float64) {
	dot := draw.GlyphStyle{Color: grey(Black), Radius: millimetres(dotRadius), Shape: draw.CircleGlyph{}}
	for _, run := range p.runs(xs, ys) {
		p.draw(&plotter.Scatter{XYs: run, GlyphStyle: dot})
	}
}

// Label is Drawing.Label that stays in the field.
func (p *Plot) Label(text doc.Text, near ...P) { p.label(text, near) }

func (p *Plot) label(text doc.Text, near []P) *label {
	l := p.d.newLabel(text)
	l.near, l.within = near, &p.Frame
	return l
}

// Point marks and letters a working point. Add points after the curves, so that
// they lie on top; their letters still get the first choice of room.
func (p *Plot) Point(x, y float64, letter doc.Text) {
	at := p.At(x, y)
	if !p.Frame.Grown(0.01).Contains(at) {
		p.d.faults = append(p.d.faults, "the point "+letter.Plain()+" is off its chart")
		return
	}
	p.draw(&plotter.Scatter{XYs: plotter.XYs{p.onAxes(x, y)}, GlyphStyle: draw.GlyphStyle{Color: grey(Black), Shape: markGlyph{p.canvas}}})
	count := len(p.d.labels)
	if p.label(letter, []P{at}).ring = markRadius; len(p.d.labels) > count {
		p.d.labels = append(p.d.labels[count:], p.d.labels[:count]...)
	}
}

// onAxes is shown for a point that rounding may have put a hair outside the field, where gonum would drop it.
func (p *Plot) onAxes(x, y float64) plotter.XY {
	point, xAxis, yAxis := p.shown(x, y), &p.plot.X, &p.plot.Y
	return plotter.XY{X: min(max(point.X, xAxis.Min), xAxis.Max), Y: min(max(point.Y, yAxis.Min), yAxis.Max)}
}

// markGlyph is Drawing.Mark as a glyph. Gonum's ring is a hairline that the curves show through.
type markGlyph struct{ c *canvas }

// DrawGlyph implements draw.GlyphDrawer.
func (g markGlyph) DrawGlyph(_ *draw.Canvas, _ draw.GlyphStyle, at vg.Point) {
	g.c.d.Mark(g.c.onDrawing(at))
}

// Guides draws thin dashed lines from a point to both axes.
func (p *Plot) Guides(x, y float64) {
	point, pen := p.shown(x, y), Pen{Width: 0.18, Dash: []float64{1.2, 0.9}}
	if math.IsNaN(point.X + point.Y) {
		p.d.faults = append(p.d.faults, "guides start from a point with no place on its chart")
		return
	}
	corner := plotter.XYs{{X: p.plot.X.Min, Y: point.Y}, point, {X: point.X, Y: p.plot.Y.Min}}
	p.draw(&plotter.Line{XYs: corner, LineStyle: pen.style()})
}
