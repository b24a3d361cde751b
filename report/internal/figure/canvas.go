package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// canvas is the vg.Canvas that gonum draws charts on. What it is given becomes
// shapes of a Drawing, so labels keep off them and every writer gets them.
type canvas struct {
	ink.State
	d *Drawing
	// stroked are the lines drawn since it was last emptied.
	stroked [][]P
}

func newCanvas(d *Drawing) *canvas { return &canvas{State: ink.NewState(), d: d} }

// over returns the part of the canvas in r.
func (c *canvas) over(r Rect) draw.Canvas {
	return draw.Canvas{Canvas: c, Rectangle: vg.Rectangle{Min: r.Min.vg(), Max: r.Max.vg()}}
}

// Stroke implements vg.Canvas.
func (c *canvas) Stroke(path vg.Path) {
	if c.LineWidth <= 0 {
		return
	}
	pen := Pen{Width: c.LineWidth / ink.MM, Tint: c.tint()}
	for _, length := range c.Dash {
		pen.Dash = append(pen.Dash, length/ink.MM)
	}
	for _, line := range c.flatten(path) {
		if last := len(line) - 1; last > 2 && line[0] == line[last] {
			c.d.Outline(pen, line[:last]...)
		} else {
			c.d.Line(pen, line...)
		}
		c.stroked = append(c.stroked, line)
	}
}

// Fill implements vg.Canvas, for areas with no holes.
func (c *canvas) Fill(path vg.Path) {
	for _, polygon := range c.flatten(path) {
		c.d.Fill(c.tint(), polygon...)
	}
}

// FillString implements vg.Canvas. Only gonum's own text handlers call it, and
// they would set no mathematics.
func (c *canvas) FillString(_ font.Face, _ vg.Point, words string) {
	c.d.faults = append(c.d.faults, "the text "+words+" has no lettering")
}

func (c *canvas) tint() float64 { return float64(c.Grey) / math.MaxUint8 }

// flatten returns the lines of a path on the drawing, with chords for arcs.
func (c *canvas) flatten(path vg.Path) (lines [][]P) {
	const degree = math.Pi / 180
	for i, step := range path {
		if step.Type == vg.MoveComp {
			lines = append(lines, make([]P, 0, len(path)-i))
		}
		line := &lines[len(lines)-1]
		switch step.Type {
		case vg.MoveComp, vg.LineComp:
			*line = append(*line, c.onDrawing(step.Pos))
		case vg.ArcComp:
			for _, p := range Arc(fromVG(step.Pos), float64(step.Radius/vg.Millimeter), step.Start/degree, (step.Start+step.Angle)/degree) {
				*line = append(*line, c.onDrawing(p.vg()))
			}
		case vg.CloseComp:
			*line = append(*line, (*line)[0])
		default:
			c.d.faults = append(c.d.faults, "a chart has a Bézier curve, which its canvas cannot draw")
		}
	}
	return lines
}

func (c *canvas) onDrawing(p vg.Point) P { return P(c.Apply(p)).Times(1 / ink.MM) }

func millimetres(x float64) vg.Length { return vg.Length(x) * vg.Millimeter }

func (p P) vg() vg.Point { return vg.Point{X: millimetres(p.X), Y: millimetres(p.Y)} }

func fromVG(p vg.Point) P { return P{float64(p.X / vg.Millimeter), float64(p.Y / vg.Millimeter)} }

func grey(tint float64) color.Color { return color.Gray{Y: uint8(math.MaxUint8 * tint)} }

func (pen Pen) style() draw.LineStyle {
	style := draw.LineStyle{Color: grey(pen.Tint), Width: millimetres(pen.Width)}
	for _, length := range pen.Dash {
		style.Dashes = append(style.Dashes, millimetres(length))
	}
	return style
}

// lettering is the text.Handler of charts. Gonum's texts are plain strings, so
// it is given names, and each name stands for a label in the note's fonts and
// mathematics. That is typeset once, however often gonum measures it.
type lettering struct {
	c       *canvas
	entries map[string]lettered
}

type lettered struct {
	label *label
	// room is what gonum lays out, around the label's origin.
	room Rect
}

// newLettering takes the width of a space, which gonum puts between a text and its tick or its sample.
func newLettering(c *canvas, space float64) lettering {
	return lettering{c, map[string]lettered{" ": {room: Box(0, 0, space, 0)}}}
}

// add typesets a text under a name. Gonum is told the room that roomFor gives for its extent.
func (l lettering) add(name string, t doc.Text, roomFor func(extent Rect) Rect) {
	set := l.c.d.typeset(t)
	l.entries[name] = lettered{set, roomFor(set.extent)}
}

// Cache implements text.Handler. None of gonum's fonts is used.
func (lettering) Cache() *font.Cache { return nil }

// Extents implements text.Handler. A text is aligned by its room alone.
func (lettering) Extents(font.Font) font.Extents { return font.Extents{} }

// Lines implements text.Handler.
func (lettering) Lines(name string) []string { return []string{name} }

// Box implements text.Handler.
func (l lettering) Box(name string, _ font.Font) (width, height, depth vg.Length) {
	room := l.entries[name].room
	return millimetres(room.Max.X - room.Min.X), millimetres(room.Max.Y), millimetres(-room.Min.Y)
}

// Draw implements text.Handler. Only the middle of the text goes through the
// canvas's transform, so a mirrored axis still reads from left to right.
func (l lettering) Draw(_ vg.Canvas, name string, style text.Style, at vg.Point) {
	e, known := l.entries[name]
	if !known {
		return
	}
	degrees, size := style.Rotation*180/math.Pi, e.room.Max.Sub(e.room.Min)
	toMiddle := P{(float64(style.XAlign) + 0.5) * size.X, (float64(style.YAlign) + 0.5) * size.Y}
	middle := l.c.onDrawing(at.Add(toMiddle.Turn(degrees).vg()))
	placed := *e.label
	placed.fixed = []place{{middle.Sub(e.room.middle().Turn(degrees)), degrees}}
	l.c.d.addLabel(&placed)
}
