package ink

import (
	"encoding/binary"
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
	// The faces have nothing that a note could need above the geometric shapes.
	runeLimit = 0x2600
)

// Metrics are the widths and kerning of a face, in ems.
type Metrics struct {
	glyphs  [runeLimit]uint16
	advance [runeLimit]uint16
	kerns   map[uint32]int16
	kerned  []bool // by left glyph, to spare most look-ups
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
	m := &Metrics{kerns: map[uint32]int16{}, kerned: make([]bool, face.NumGlyphs())}
	var buffer sfnt.Buffer
	for r := rune(' '); r < runeLimit; r++ {
		if glyph, _ := face.GlyphIndex(&buffer, r); glyph != 0 {
			advance, _ := face.GlyphAdvance(&buffer, glyph, fixed.Int26_6(unitsPerEm), font.HintingNone)
			m.glyphs[r], m.advance[r] = uint16(glyph), uint16(advance)
		}
	}
	m.readKerning(s.TrueType())
	return m
}

// readKerning reads the pairs of the "kern" table, which sfnt can search but not list.
func (m *Metrics) readKerning(file []byte) {
	word := func(at int) uint16 { return binary.BigEndian.Uint16(file[at:]) }
	for i := range int(word(4)) {
		entry := 12 + 16*i
		if string(file[entry:entry+4]) != "kern" {
			continue
		}
		table := int(binary.BigEndian.Uint32(file[entry+8:]))
		for pair := range int(word(table + 10)) {
			at := table + 18 + 6*pair
			left, right := word(at), word(at+2)
			// Figures stay tabular, and spaces stay equal.
			if left != m.glyphs['1'] && left != m.glyphs[' '] && right != m.glyphs[' '] {
				m.kerns[uint32(left)<<16|uint32(right)] = int16(word(at + 4))
				m.kerned[left] = true
			}
		}
	}
}

// Has reports whether the face has a glyph for r.
func (m *Metrics) Has(r rune) bool { return r >= 0 && r < runeLimit && m.glyphs[r] != 0 }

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
	if !m.kerned[m.glyphs[left]] {
		return 0
	}
	return float64(m.kerns[uint32(m.glyphs[left])<<16|uint32(m.glyphs[right])]) / unitsPerEm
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
