package pdf

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"hydronote/report/internal/ink"
)

// canvas is a vg.Canvas that writes a content stream.
type canvas struct {
	ink.State
	out     []byte
	points  []ink.Point
	subsets [ink.Styles]subset

	// What the stream's graphics state holds, so that only changes are written.
	inText       bool
	face         ink.Style
	width        float64
	dash         []float64
	stroke, fill int
}

var _ vg.Canvas = (*canvas)(nil)

// start begins a stream.
func (c *canvas) start() {
	c.State = ink.NewState()
	c.face, c.width, c.dash, c.stroke, c.fill = ink.Styles, -1, nil, -1, -1
	c.out = append(c.out[:0], "1 j\n"...)
}

// content ends the stream, and returns it. It is good until the next start.
func (c *canvas) content() []byte {
	c.endText()
	return c.out
}

func (c *canvas) endText() {
	if c.inText {
		c.out, c.inText = append(c.out, "ET\n"...), false
	}
}

// numbers writes operands to a hundredth of a point.
func (c *canvas) numbers(xs ...float64) {
	for _, x := range xs {
		n := int64(math.Round(100 * x))
		if n < 0 {
			c.out, n = append(c.out, '-'), -n
		}
		c.out = strconv.AppendInt(c.out, n/100, 10)
		if n%100 != 0 {
			c.out = append(c.out, '.', byte('0'+n/10%10), byte('0'+n%10))
		}
		c.out = append(c.out, ' ')
	}
}

func (c *canvas) operator(name string, operands ...float64) {
	c.numbers(operands...)
	c.out = append(append(c.out, name...), '\n')
}

func (c *canvas) colour(current *int, name string) {
	if *current != int(c.Grey) {
		*current = int(c.Grey)
		c.operator(name, float64(c.Grey)/255)
	}
}

func (c *canvas) path(p vg.Path, paint string) {
	c.endText()
	var closed bool
	c.points, closed = c.Outline(p, c.points)
	name := "m"
	for _, point := range c.points {
		c.operator(name, point.X, point.Y)
		name = "l"
	}
	if closed {
		c.operator("h")
	}
	c.operator(paint)
}

// Stroke implements vg.Canvas.
func (c *canvas) Stroke(p vg.Path) {
	c.colour(&c.stroke, "G")
	if c.width != c.LineWidth {
		c.width = c.LineWidth
		c.operator("w", c.width)
	}
	if !slices.Equal(c.dash, c.Dash) {
		c.dash = c.Dash
		c.out = append(c.out, '[')
		c.operator("] 0 d", c.dash...)
	}
	c.path(p, "S")
}

// Fill implements vg.Canvas.
func (c *canvas) Fill(p vg.Path) {
	c.colour(&c.fill, "g")
	c.path(p, "f")
}

// FillString implements vg.Canvas.
func (c *canvas) FillString(f font.Face, at vg.Point, text string) {
	m, origin := c.Matrix, c.Apply(at)
	m.E, m.F = origin.X, origin.Y
	c.text(text, ink.StyleOf(f), float64(f.Font.Size), 0, m)
}

// box draws the text and rules of a page, whose spaces may be stretched.
func (c *canvas) box(b *ink.Box) {
	(&ink.Box{Shapes: b.Shapes}).Draw(c)
	for _, r := range b.Runs {
		c.text(r.Text, r.Style, r.Size, r.Stretch, ink.Matrix{A: 1 - r.Squeeze, D: 1, E: r.X, F: r.Y})
	}
}

func (c *canvas) text(text string, style ink.Style, size, stretch float64, m ink.Matrix) {
	c.colour(&c.fill, "g")
	if !c.inText {
		c.out, c.inText = append(c.out, "BT\n"...), true
	}
	if c.face != style {
		c.out, c.face = append(append(c.out, '/', 'F', '0'+byte(style)), " 1 Tf\n"...), style
	}
	c.numbers(m.A*size, m.B*size, m.C*size, m.D*size, m.E, m.F)
	c.out = append(c.out, "Tm[("...)
	metrics, used := style.Metrics(), &c.subsets[style]
	previous, shift := rune(0), 0.0
	for _, typed := range text {
		r := metrics.Printed(typed)
		if shift += metrics.Kern(previous, r); shift != 0 {
			c.out = append(c.out, ')')
			c.numbers(math.Round(-10000*shift) / 10)
			c.out = append(c.out, '(')
		}
		code := used.code(r)
		for _, b := range [2]byte{byte(code >> 8), byte(code)} {
			switch b {
			case '(', ')', '\\':
				c.out = append(c.out, '\\', b)
			case '\r':
				c.out = append(c.out, '\\', 'r')
			default:
				c.out = append(c.out, b)
			}
		}
		if previous, shift = r, 0; r == ' ' {
			shift = stretch / size
		}
	}
	c.out = append(c.out, ")]TJ\n"...)
}
