package ink

import (
	"strings"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"hydronote/fonts"
	"hydronote/report/internal/lettering"
)

// Style is one of the embedded faces.
type Style uint8

// The faces.
const (
	Regular Style = iota
	Italic
	Bold
	Lettering // of drawings
	Styles    // their number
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
	letters [RuneLimit]letter
	// kerns are by row and column, and the first of each is zeros. Few glyphs have pairs, so the table stays in the cache.
	kerns [][256]int16
}

type letter struct {
	advance uint16
	// row and column place its kerning as the left and as the right of a pair.
	row, column uint8
	exists      bool
}

var metrics = [Styles]func() *Metrics{
	sync.OnceValue(func() *Metrics { return measure(Regular) }),
	sync.OnceValue(func() *Metrics { return measure(Italic) }),
	sync.OnceValue(func() *Metrics { return measure(Bold) }),
	sync.OnceValue(func() *Metrics { return measure(Lettering) }),
}

// TrueType returns the font file.
func (s Style) TrueType() []byte {
	return [...]func() []byte{fonts.Regular, fonts.Italic, fonts.Bold, lettering.TrueType}[s]()
}

// For returns the face that sets text: s, or Italic where Lettering lacks a character, as in a foreign name.
func (s Style) For(text string) Style {
	if s == Lettering && strings.ContainsFunc(text, func(r rune) bool { return !s.Metrics().Has(r) }) {
		return Italic
	}
	return s
}

// Metrics returns the face's metrics.
func (s Style) Metrics() *Metrics { return metrics[s]() }

func measure(s Style) *Metrics {
	face, err := sfnt.Parse(s.TrueType())
	if err != nil {
		panic(err) // the file is embedded
	}
	var buffer sfnt.Buffer
	glyphOf := func(r rune) uint16 {
		glyph, _ := face.GlyphIndex(&buffer, r)
		return uint16(glyph)
	}
	m := &Metrics{kerns: make([][256]int16, 1)}
	one, space := glyphOf('1'), glyphOf(' ')
	rows, columns := map[uint16]uint8{}, map[uint16]uint8{}
	kernPairs(s.TrueType(), func(left, right uint16, value int16) {
		// Figures stay tabular, and spaces stay equal.
		if left == one || left == space || right == space {
			return
		}
		if rows[left] == 0 {
			rows[left], m.kerns = uint8(len(m.kerns)), append(m.kerns, [256]int16{})
		}
		if columns[right] == 0 {
			columns[right] = uint8(len(columns) + 1)
		}
		m.kerns[rows[left]][columns[right]] = value
	})
	for r := rune(' '); r < RuneLimit; r++ {
		if glyph := glyphOf(r); glyph != 0 {
			advance, _ := face.GlyphAdvance(&buffer, sfnt.GlyphIndex(glyph), fixed.Int26_6(unitsPerEm), font.HintingNone)
			m.letters[r] = letter{uint16(advance), rows[glyph], columns[glyph], true}
		}
	}
	return m
}

// Has reports whether the face has a glyph for r.
func (m *Metrics) Has(r rune) bool { return r >= 0 && r < RuneLimit && m.letters[r].exists }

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
func (m *Metrics) Advance(r rune) float64 { return float64(m.letters[r].advance) / unitsPerEm }

// Kern returns the adjustment between two printed characters.
func (m *Metrics) Kern(left, right rune) float64 {
	return float64(m.kerns[m.letters[left].row][m.letters[right].column]) / unitsPerEm
}

// Width returns the kerned width of text at the given size.
func (s Style) Width(text string, size float64) float64 {
	m := s.Metrics()
	width, row := 0, uint8(0)
	for _, r := range text {
		l := m.letters[m.Printed(r)]
		width, row = width+int(l.advance)+int(m.kerns[row][l.column]), l.row
	}
	return float64(width) / unitsPerEm * size
}
