// Package ink is what finally stands on a page: runs of text and shapes, in
// points, with y upwards.
package ink

import (
	"image/color"
	"math"
	"slices"
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"hydronote/report/internal/lettering"
)

// MM is a millimetre in points.
const MM = 72 / 25.4

// Point is a place, in points.
type Point struct{ X, Y float64 }

// Run is text in one face, from the left end of its baseline.
type Run struct {
	Point
	Text string
	// Copied, if set, is what a reader gets who copies this run and those after
	// it, CopiedRuns in all. An exponent would otherwise paste as part of its base.
	Copied     string
	CopiedRuns int32
	Style      Style
	Size       float64
	// Stretch is added to every space that Spaces counts.
	Stretch float64
	// Squeeze narrows the letters by that share, to fit a cell.
	Squeeze float64
	// Angle turns the run anticlockwise, in radians.
	Angle float64
}

// Width returns the length of the run's baseline.
func (r Run) Width() float64 {
	return r.Style.Width(r.Text, r.Size)*(1-r.Squeeze) + r.Stretch*float64(Spaces(r.Text))
}

// Spaces counts the spaces that stretch, which no-break ones do too.
func Spaces(text string) int { return strings.Count(text, " ") + strings.Count(text, "\u00a0") }

// Shape is a line through points, or the area inside it.
type Shape struct {
	// Points are shared by the copies of a shape, each of which has its own Offset.
	Points []Point
	Offset Point
	Closed bool
	// Width is that of the line; a shape with none is filled.
	Width float64
	Dash  []float64
	// Tint is 0 for black and 1 for white.
	Tint float64
	// Layer is the role of a drawing's line.
	Layer string
}

// Box is ink around an origin at the left end of a baseline. Shapes lie under the text.
type Box struct {
	Width, Ascent, Descent float64
	Runs                   []Run
	Shapes                 []Shape
}

// Text returns a box of one run.
func Text(text string, style Style, size float64) Box {
	return Box{
		Width: style.Width(text, size), Ascent: Ascent * size, Descent: Descent * size,
		Runs: []Run{{Text: text, Style: style, Size: size}},
	}
}

// Height returns the box's whole height.
func (b *Box) Height() float64 { return b.Ascent + b.Descent }

// Place copies another box in with its origin at (x, y), and grows to hold it.
func (b *Box) Place(other Box, x, y float64) {
	b.Width = max(b.Width, x+other.Width)
	b.Ascent, b.Descent = max(b.Ascent, other.Ascent+y), max(b.Descent, other.Descent-y)
	runs, shapes := len(b.Runs), len(b.Shapes)
	b.Runs, b.Shapes = append(b.Runs, other.Runs...), append(b.Shapes, other.Shapes...)
	for i := runs; i < len(b.Runs); i++ {
		b.Runs[i].X += x
		b.Runs[i].Y += y
	}
	for i := shapes; i < len(b.Shapes); i++ {
		b.Shapes[i].Offset.X += x
		b.Shapes[i].Offset.Y += y
	}
}

// Take is Place for a box that is not used again, whose ink may be moved rather than copied.
func (b *Box) Take(other Box, x, y float64) {
	// Appending a slice to its own empty start moves nothing.
	if b.Runs == nil {
		b.Runs = other.Runs[:0]
	}
	if b.Shapes == nil {
		b.Shapes = other.Shapes[:0]
	}
	b.Place(other, x, y)
}

// Append places another box at the right end of the baseline.
func (b *Box) Append(other Box) { b.Place(other, b.Width, 0) }

// Line adds a black line through the points.
func (b *Box) Line(width float64, points ...Point) {
	b.Shapes = append(b.Shapes, Shape{Points: points, Width: width})
}

// Turn rotates the ink about the origin, anticlockwise. The extents stay as they were.
func (b *Box) Turn(angle float64) {
	sin, cos := math.Sincos(angle)
	turn := func(p *Point) { p.X, p.Y = p.X*cos-p.Y*sin, p.X*sin+p.Y*cos }
	for i := range b.Runs {
		turn(&b.Runs[i].Point)
		b.Runs[i].Angle += angle
	}
	for i := range b.Shapes {
		s := &b.Shapes[i]
		s.Points = slices.Clone(s.Points)
		for j := range s.Points {
			turn(&s.Points[j])
		}
		turn(&s.Offset)
	}
}

// Scale enlarges the box by that factor about its origin, lines and letters too.
func (b *Box) Scale(k float64) {
	b.Width, b.Ascent, b.Descent = k*b.Width, k*b.Ascent, k*b.Descent
	scale := func(p *Point) { p.X, p.Y = k*p.X, k*p.Y }
	for i := range b.Runs {
		r := &b.Runs[i]
		scale(&r.Point)
		r.Size, r.Stretch = k*r.Size, k*r.Stretch
	}
	for i := range b.Shapes {
		s := &b.Shapes[i]
		s.Points, s.Dash, s.Width = slices.Clone(s.Points), slices.Clone(s.Dash), k*s.Width
		for j := range s.Points {
			scale(&s.Points[j])
		}
		for j := range s.Dash {
			s.Dash[j] *= k
		}
		scale(&s.Offset)
	}
}

// Draw draws the box on a canvas, with its origin at the canvas's.
func (b *Box) Draw(c vg.Canvas) {
	var path vg.Path
	var dash []vg.Length
	for _, s := range b.Shapes {
		path, dash = path[:0], dash[:0]
		path.Move(s.Points[0].vg().Add(s.Offset.vg()))
		for _, p := range s.Points[1:] {
			path.Line(p.vg().Add(s.Offset.vg()))
		}
		if s.Closed || s.Width == 0 {
			path.Close()
		}
		c.SetColor(color.Gray{Y: uint8(255 * s.Tint)})
		if s.Width == 0 {
			c.Fill(path)
			continue
		}
		for _, d := range s.Dash {
			dash = append(dash, vg.Length(d))
		}
		c.SetLineWidth(vg.Length(s.Width))
		c.SetLineDash(dash, 0)
		c.Stroke(path)
	}
	c.SetColor(color.Gray{})
	for _, r := range b.Runs {
		c.Push()
		c.Translate(r.vg())
		c.Rotate(r.Angle)
		c.Scale(1-r.Squeeze, 1)
		c.FillString(r.Style.face(r.Size), vg.Point{}, r.Text)
		c.Pop()
	}
}

func (p Point) vg() vg.Point { return vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)} }

func (s Style) face(size float64) font.Face {
	f := font.Font{Typeface: "Liberation", Variant: "Serif", Size: vg.Length(size)}
	switch s {
	case Italic:
		f.Style = xfont.StyleItalic
	case Bold:
		f.Weight = xfont.WeightBold
	case Lettering:
		f.Typeface = lettering.Name
	}
	return font.Face{Font: f}
}

// StyleOf returns the embedded face that stands for a canvas's font.
func StyleOf(f font.Face) Style {
	switch {
	case f.Font.Typeface == lettering.Name:
		return Lettering
	case f.Font.Weight == xfont.WeightBold:
		return Bold
	case f.Font.Style == xfont.StyleItalic:
		return Italic
	}
	return Regular
}
