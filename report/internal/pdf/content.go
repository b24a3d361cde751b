package pdf

import (
	"math"
	"slices"
	"strconv"

	"hydronote/report/internal/ink"
)

// content is the operators of a page. fpdf's own calls cannot kern, and they
// restate the graphics state, which makes a page several times longer to compress.
type content struct {
	out   []byte
	fonts *fontSet

	// What the graphics state holds, so that only changes are written.
	width, stroke, fill float64
	dash                []float64
	textState
}

// start begins a page.
func (c *content) start() {
	*c = content{out: append(c.out[:0], "1 j\n"...), fonts: c.fonts, width: -1}
}

// finish ends the page, and returns its operators.
func (c *content) finish() string {
	c.endText()
	return string(c.out)
}

// box draws ink with its origin at that point.
func (c *content) box(b *ink.Box, at ink.Point) {
	for i := range b.Shapes {
		c.shape(&b.Shapes[i], at)
	}
	for runs := b.Runs; len(runs) > 0; {
		n := min(max(1, int(runs[0].CopiedRuns)), len(runs))
		if runs[0].Copied != "" {
			c.copiedAs(runs[0].Copied, runs[:n], at)
		} else {
			c.run(&runs[0], at)
		}
		runs = runs[n:]
	}
}

func (c *content) shape(s *ink.Shape, at ink.Point) {
	c.endText()
	paint := "f"
	if s.Width == 0 {
		c.set(&c.fill, s.Tint, "g")
	} else {
		if paint = "S"; s.Closed {
			paint = "s"
		}
		c.set(&c.stroke, s.Tint, "G")
		c.set(&c.width, s.Width, "w")
		if !slices.Equal(c.dash, s.Dash) {
			c.dash = s.Dash
			c.out = append(c.out, '[')
			c.operator("] 0 d", s.Dash...)
		}
	}
	step := byte('m')
	for _, p := range s.Points {
		c.number(at.X+s.Offset.X+p.X, hundredths)
		c.number(at.Y+s.Offset.Y+p.Y, hundredths)
		c.out, step = append(c.out, step, '\n'), 'l'
	}
	c.operator(paint)
}

// set writes an operator of the graphics state if it changes anything.
func (c *content) set(current *float64, value float64, operator string) {
	if *current != value {
		*current = value
		c.operator(operator, value)
	}
}

func (c *content) operator(name string, operands ...float64) {
	for _, x := range operands {
		c.number(x, hundredths)
	}
	c.out = append(append(c.out, name...), '\n')
}

// Lengths in points are written in hundredths, and those in ems in thousandths.
const hundredths, thousandths = 100, 1000

func rounded(x float64, parts uint64) float64 { return math.Round(x*float64(parts)) / float64(parts) }

// number writes an operand in as few characters as give it to one of that many parts.
func (c *content) number(x float64, parts uint64) {
	out, n := c.out, uint64(math.Abs(x)*float64(parts)+0.5)
	if x < 0 && n > 0 {
		out = append(out, '-')
	}
	if parts == hundredths {
		n *= thousandths / hundredths
	}
	whole, rest := n/thousandths, n%thousandths
	if whole > 0 || rest == 0 {
		out = strconv.AppendUint(out, whole, 10)
	}
	if rest > 0 {
		out = append(out, '.')
	}
	for ; rest > 0; rest = rest % 100 * 10 {
		out = append(out, byte('0'+rest/100))
	}
	out = append(out, ' ')
	c.out = out
}
