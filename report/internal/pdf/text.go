package pdf

import (
	"encoding/hex"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"

	"hydronote/report/internal/ink"
)

// textState is what a viewer knows as it reads a page's text.
type textState struct {
	inText, inArray, inString bool
	font                      string
	wordSpace                 float64 // in ems

	// size is that of the last run, or 0 if that was turned or squeezed.
	size float64
	// line is where the last move went, and pen how far text has gone from there, in thousandths of an em.
	line ink.Point
	pen  float64
}

// leastShift is the smallest correction worth writing, in thousandths of an em.
// A smaller one is not lost: it is added to the next.
const leastShift = 2

func (c *content) beginText() {
	if !c.inText {
		c.out, c.inText, c.size = append(c.out, "BT\n"...), true, 0
	}
}

func (c *content) endText() {
	if c.inText {
		c.endArray()
		c.out, c.inText = append(c.out, "ET\n"...), false
	}
}

func (c *content) endString() {
	if c.inString {
		c.out, c.inString = append(c.out, ')'), false
	}
}

func (c *content) endArray() {
	if c.inArray {
		c.endString()
		c.out, c.inArray = append(c.out, "]TJ\n"...), false
	}
}

// copiedAs draws runs that a viewer copies, and searches, as the given text.
func (c *content) copiedAs(text string, runs []ink.Run, at ink.Point) {
	c.beginText()
	c.endArray()
	c.out = append(hex.AppendEncode(append(c.out, "/Span<</ActualText<"...), []byte(textString(text))), ">>>BDC\n"...)
	for i := range runs {
		c.run(&runs[i], at)
	}
	c.endArray()
	c.operator("EMC")
}

// moveTo goes to the start of a run, and returns its distance from c.line in thousandths of an em.
func (c *content) moveTo(r *ink.Run, at ink.Point) float64 {
	x, y, size := at.X+r.X, at.Y+r.Y, rounded(r.Size, hundredths)
	plain := r.Angle == 0 && r.Squeeze == 0
	if !plain || size != c.size || size == 0 {
		c.endArray()
		sin, cos := math.Sincos(r.Angle)
		c.operator("Tm", size*cos*(1-r.Squeeze), size*sin*(1-r.Squeeze), -size*sin, size*cos, x, y)
		c.line, c.pen, c.size = ink.Point{X: rounded(x, hundredths), Y: rounded(y, hundredths)}, 0, size
		if !plain {
			c.size = 0
		}
		return 0
	}
	dx, dy := rounded((x-c.line.X)/size, thousandths), rounded((y-c.line.Y)/size, thousandths)
	if dy == 0 && math.Abs(1000*dx-c.pen) < 1000 {
		return 1000 * dx // the line goes on
	}
	c.endArray()
	c.number(dx, thousandths)
	c.number(dy, thousandths)
	c.operator("Td")
	c.line, c.pen = ink.Point{X: c.line.X + dx*size, Y: c.line.Y + dy*size}, 0
	return 0
}

// run draws text with each letter where the layout measured it, although the file's widths are rounded.
func (c *content) run(r *ink.Run, at ink.Point) {
	if r.Text == "" {
		return
	}
	c.set(&c.fill, 0, "g") // only a shape tints it, so no array is open
	c.beginText()
	place, stretch := c.moveTo(r, at), r.Stretch/r.Size
	if space := rounded(stretch, thousandths); space != c.wordSpace && strings.ContainsAny(r.Text, " \u00a0") {
		c.endArray()
		c.wordSpace = space
		c.number(space, thousandths)
		c.operator("Tw")
	}
	metrics, codes, usual := r.Style.Metrics(), &byteFonts[r.Style]().codes, c.fonts.usualFont(r.Style)
	previous := rune(0)
	for _, typed := range r.Text {
		letter := metrics.Printed(typed)
		place += 1000 * metrics.Kern(previous, letter)
		advance := metrics.Advance(letter)
		switch code := codes[letter]; {
		case code == ' ' || isFixedSpace(letter):
			c.prepare(usual, place)
			c.out = append(c.out, ' ')
			c.pen += statedWidth(metrics.Advance(' ')) + 1000*c.wordSpace
			if letter == ' ' {
				advance += stretch
			}
		case code != 0:
			c.prepare(usual, place)
			c.code(code)
			c.pen += statedWidth(advance)
		default:
			c.prepare(c.fonts.rareFont(r.Style, letter), place)
			c.code(byte(letter >> 8))
			c.code(byte(letter))
			c.pen += statedWidth(advance)
		}
		place, previous = place+1000*advance, letter
	}
}

// isFixedSpace reports whether r is one of the spaces from the en quad to the hair space.
func isFixedSpace(r rune) bool { return r >= '\u2000' && r <= '\u200a' }

// prepare opens a string in that font, with the pen at that place.
func (c *content) prepare(font string, place float64) {
	if font != c.font {
		c.endArray()
		c.out, c.font = append(append(c.out, font...), " 1 Tf\n"...), font
	}
	if !c.inArray {
		c.out, c.inArray = append(c.out, '['), true
	}
	if math.Abs(place-c.pen) >= leastShift {
		c.endString()
		shift := math.Round(place - c.pen)
		c.out, c.pen = strconv.AppendInt(c.out, -int64(shift), 10), c.pen+shift
	}
	if !c.inString {
		c.out, c.inString = append(c.out, '('), true
	}
}

func (c *content) code(b byte) {
	switch b {
	case '(', ')', '\\':
		c.out = append(c.out, '\\', b)
	case '\r':
		c.out = append(c.out, '\\', 'r')
	default:
		c.out = append(c.out, b)
	}
}

// textString returns text in UTF-16, as a PDF holds it outside the pages. fpdf's
// own conversion panics on invalid UTF-8 and on characters above U+FFFF.
func textString(text string) string {
	out := append(make([]byte, 0, 2+2*len(text)), 0xFE, 0xFF)
	for _, unit := range utf16.Encode([]rune(text)) {
		out = append(out, byte(unit>>8), byte(unit))
	}
	return string(out)
}
