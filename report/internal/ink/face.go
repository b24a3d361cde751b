package ink

import (
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"hydronote/fonts"
)

// Style is one of the embedded faces.
type Style uint8

// The faces.
const (
	Regular Style = iota
	Italic
	Bold
	Styles // their number
)

// Substitute is printed for a character that the faces lack.
const Substitute = '?'

// Heights of letters as shares of the font size.
const (
	Ascent  = 0.70
	Descent = 0.22
)

const (
	unitsPerEm = 2048
	// RuneLimit is above every character that is printed: past the geometric shapes, the faces have nothing for a note.
	RuneLimit = 0x2600
)

// Metrics are the widths and kerning of a face, in ems.
type Metrics struct {
	glyphs  [RuneLimit]uint16
	advance [RuneLimit]uint16
	kerns   [][]int16 // by left and right glyph; nil for a left one with no pairs
}

var metrics = [Styles]func() *Metrics{
	sync.OnceValue(func() *Metrics { return measure(Regular) }),
	sync.OnceValue(func() *Metrics { return measure(Italic) }),
	sync.OnceValue(func() *Metrics { return measure(Bold) }),
}

// TrueType returns the font file.
func (s Style) TrueType() []byte {
	return [...]func() []byte{fonts.Regular, fonts.Italic, fonts.Bold}[s]()
}

// Metrics returns the face's metrics.
func (s Style) Metrics() *Metrics { return metrics[s]() }

func measure(s Style) *Metrics {
	face, err := sfnt.Parse(s.TrueType())
	if err != nil {
		panic(err) // the file is embedded
	}
	m := &Metrics{kerns: make([][]int16, face.NumGlyphs())}
	var buffer sfnt.Buffer
	for r := rune(' '); r < RuneLimit; r++ {
		if glyph, _ := face.GlyphIndex(&buffer, r); glyph != 0 {
			advance, _ := face.GlyphAdvance(&buffer, glyph, fixed.Int26_6(unitsPerEm), font.HintingNone)
			m.glyphs[r], m.advance[r] = uint16(glyph), uint16(advance)
		}
	}
	kernPairs(s.TrueType(), func(left, right uint16, value int16) {
		// Figures stay tabular, and spaces stay equal.
		if left != m.glyphs['1'] && left != m.glyphs[' '] && right != m.glyphs[' '] {
			if m.kerns[left] == nil {
				m.kerns[left] = make([]int16, len(m.kerns))
			}
			m.kerns[left][right] = value
		}
	})
	return m
}

// Has reports whether the face has a glyph for r.
func (m *Metrics) Has(r rune) bool { return r >= 0 && r < RuneLimit && m.glyphs[r] != 0 }

// Printed returns the character that is printed for r.
func (m *Metrics) Printed(r rune) rune {
	switch {
	case r == '\u00a0':
		return ' '
	case m.Has(r):
		return r
	}
	return Substitute
}

// Advance returns the width of a printed character.
func (m *Metrics) Advance(r rune) float64 { return float64(m.advance[r]) / unitsPerEm }

// Kern returns the adjustment between two printed characters.
func (m *Metrics) Kern(left, right rune) float64 {
	if row := m.kerns[m.glyphs[left]]; row != nil {
		return float64(row[m.glyphs[right]]) / unitsPerEm
	}
	return 0
}

// Width returns the kerned width of text at the given size.
func (s Style) Width(text string, size float64) float64 {
	m := s.Metrics()
	width, previous := 0.0, rune(0)
	for _, r := range text {
		r = m.Printed(r)
		width += m.Advance(r) + m.Kern(previous, r)
		previous = r
	}
	return width * size
}
