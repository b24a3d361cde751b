package figure

import (
	"math"

	"hydronote/report/internal/doc"
)

// Plot is the field of a chart on a Drawing. Stack several for curves in
// different units, or give one a second scale with RightScale.
type Plot struct {
	Frame Rect

	d      *Drawing
	x, y   Axis
	xs, ys float64 // base units per unit of each axis
}

// ChartFrame is the usual field: with its scales it fills the text width.
var ChartFrame = Box(0, 0, 148, 85)

// Plot draws a field with its grid, scales and titles. An x axis with no title
// gets no numbers either: use that for the upper fields of a stack.
func (d *Drawing) Plot(frame Rect, x, y Axis) *Plot {
	p := &Plot{frame, d, x, y, x.Unit.ToBase(1), y.Unit.ToBase(1)}
	for _, tick := range x.Ticks {
		at := P{p.place(tick, y.Min).X, frame.Min.Y}
		d.Line(Grid, at, P{at.X, frame.Max.Y})
		if x.Title != nil {
			d.Text(at.Off(0, -1.1), Below, x.tickLabel(tick))
		}
	}
	for _, tick := range y.Ticks {
		at := p.place(x.Min, tick)
		d.Line(Grid, at, P{frame.Max.X, at.Y})
	}
	p.scale(frame.Min.X, LeftOf)
	d.Text(P{frame.Min.Towards(frame.Max, 0.5).X, frame.Min.Y - 6}, Below, x.Title)
	d.Outline(Medium, frame.Corners()...)
	return p
}

// RightScale returns the same field with another y axis, drawn at its right.
func (p *Plot) RightScale(y Axis) *Plot {
	twin := &Plot{p.Frame, p.d, p.x, y, p.xs, y.Unit.ToBase(1)}
	for _, tick := range y.Ticks {
		at := twin.place(p.x.Max, tick)
		p.d.Line(Thin, at, at.Off(-1.5, 0))
	}
	twin.scale(p.Frame.Max.X, RightOf)
	return twin
}

func (p *Plot) scale(x float64, side Side) {
	widest := 0.0
	for _, tick := range p.y.Ticks {
		text := p.y.tickLabel(tick)
		p.d.Text(P{x + 0.4*side.X, p.place(p.x.Min, tick).Y}, side, text)
		widest = max(widest, p.d.Width(text))
	}
	at := P{x + side.X*(widest+2.5), p.Frame.Min.Towards(p.Frame.Max, 0.5).Y}
	p.d.TurnedText(at, Side{0, -side.X}, 90, p.y.Title)
}

func (p *Plot) place(x, y float64) P {
	size := p.Frame.Max.Sub(p.Frame.Min)
	return p.Frame.Min.Off(p.x.share(x)*size.X, p.y.share(y)*size.Y)
}

// At returns where a point, in base units, lies on the drawing.
func (p *Plot) At(x, y float64) P { return p.place(x/p.xs, y/p.ys) }

// Curve draws the part of a curve that is in the field, and writes its name, if
// any, beside it. A NaN leaves a gap.
func (p *Plot) Curve(pen Pen, xs, ys []float64, name doc.Text) {
	var piece []P
	var seen [][2]P
	length := 0.0
	for i := 1; i < min(len(xs), len(ys)); i++ {
		a, b := p.At(xs[i-1], ys[i-1]), p.At(xs[i], ys[i])
		from, to, visible := p.Frame.Grown(1e-6).clip(a, b)
		if !visible || math.IsNaN(a.X+a.Y+b.X+b.Y) {
			continue
		}
		if len(piece) > 0 && piece[len(piece)-1].Sub(from).Len() > 1e-6 {
			p.d.Line(pen, piece...)
			piece = nil
		}
		if len(piece) == 0 {
			piece = append(piece, from)
		}
		piece, seen = append(piece, to), append(seen, [2]P{from, to})
		length += to.Sub(from).Len()
	}
	p.d.Line(pen, piece...)

	// The name goes near the far end, where curves are usually furthest apart.
	var near []P
	for _, share := range []float64{0.93, 0.85, 0.97, 0.75, 0.12, 0.22, 0.65, 0.05, 0.35, 0.5} {
		left := share * length
		for _, s := range seen {
			step := s[1].Sub(s[0]).Len()
			if left < step {
				near = append(near, s[0].Towards(s[1], left/step))
				break
			}
			left -= step
		}
	}
	if len(near) > 0 {
		p.label(name, near).ofCurve = true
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
	p.d.Mark(at)
	count := len(p.d.labels)
	if p.label(letter, []P{at}).ring = markRadius; len(p.d.labels) > count {
		p.d.labels = append(p.d.labels[count:], p.d.labels[:count]...)
	}
}

// Guides draws thin dashed lines from a point to both axes.
func (p *Plot) Guides(x, y float64) {
	at := p.At(x, y)
	p.d.Line(Pen{Width: 0.18, Dash: []float64{1.2, 0.9}}, P{p.Frame.Min.X, at.Y}, at, P{at.X, p.Frame.Min.Y})
}

// Entry is one line of a chart's key. One with no Pen is text alone.
type Entry struct {
	Pen  Pen
	Text doc.Text
}

// Key writes the key under the field, in as many columns as fit.
func (p *Plot) Key(entries ...Entry) {
	p.d.Key(P{p.Frame.Min.Towards(p.Frame.Max, 0.5).X, p.Frame.Min.Y - 14}, p.Frame.Max.X-p.Frame.Min.X+10, entries...)
}

// Key writes a key downwards from the middle of its top edge.
func (d *Drawing) Key(top P, width float64, entries ...Entry) {
	const sample, gutter, pitch = 12.0, 7.0, 5.4
	var widths []float64
	rows, total := 0, math.Inf(1)
	for total > width && rows < len(entries) {
		rows++
		widths = make([]float64, (len(entries)+rows-1)/rows)
		for i, e := range entries {
			widths[i/rows] = max(widths[i/rows], sample+2+d.Width(e.Text)+gutter)
		}
		total = -gutter
		for _, w := range widths {
			total += w
		}
	}
	x := top.X - total/2
	for i, e := range entries {
		if i > 0 && i%rows == 0 {
			x += widths[i/rows-1]
		}
		at := P{x, top.Y - pitch*(float64(i%rows)+0.5)}
		if e.Pen.Width > 0 {
			d.Line(e.Pen, at, at.Off(sample, 0))
		}
		l := d.newLabel(e.Text)
		l.fixed = []place{{origin: at.Off(sample+2, -1)}}
	}
}
