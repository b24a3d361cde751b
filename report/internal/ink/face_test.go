package ink

import (
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
)

// Every pair in the fonts must fit the table, whose rows and columns are numbered by one byte.
func TestKerningIsThatOfTheFontFiles(t *testing.T) {
	for style := range Lettering { // which has no kerning
		face, err := sfnt.Parse(style.TrueType())
		if err != nil {
			t.Fatal(err)
		}
		runeOf := map[uint16]rune{}
		for r := rune(RuneLimit - 1); r > ' '; r-- {
			if glyph, _ := face.GlyphIndex(nil, r); glyph != 0 && r != '\u00a0' {
				runeOf[uint16(glyph)] = r
			}
		}
		checked := 0
		kernPairs(style.TrueType(), func(left, right uint16, _ int16) {
			a, b := runeOf[left], runeOf[right]
			if a == 0 || b == 0 || a == '1' {
				return
			}
			checked++
			want, _ := face.Kern(nil, sfnt.GlyphIndex(left), sfnt.GlyphIndex(right), unitsPerEm, font.HintingNone)
			if got := style.Metrics().Kern(a, b) * unitsPerEm; got != float64(want) {
				t.Errorf("face %d: %c%c is kerned by %v, not %d", style, a, b, got, want)
			}
		})
		if checked < 500 {
			t.Errorf("face %d has only %d pairs", style, checked)
		}
	}
}
