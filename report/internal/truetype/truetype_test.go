package truetype

import (
	"maps"
	"slices"
	"testing"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"

	"hydronote/fonts"
)

// Another reader must find the same outlines and widths in a subset as in the whole font.
func TestASubsetKeepsItsGlyphs(t *testing.T) {
	for _, file := range [][]byte{fonts.Regular(), fonts.Italic(), fonts.Bold()} {
		whole, err := sfnt.Parse(file)
		if err != nil {
			t.Fatal(err)
		}
		var glyphs []uint16
		for _, r := range "ЁйїҐ Aλ½ǻ−" {
			glyph, _ := whole.GlyphIndex(nil, r)
			glyphs = append(glyphs, uint16(glyph))
		}
		subset := Parse(file).Subset(glyphs)
		if sum := checksum(subset); sum != 0xB1B0AFBA {
			t.Errorf("the file sums to %#x", sum)
		}
		// That reader insists on tables that a PDF does without.
		tables := Parse(subset)
		tables["OS/2"] = Parse(file)["OS/2"]
		tables["cmap"], tables["post"] = Parse(file)["cmap"], append([]byte{0, 3}, make([]byte, 30)...)
		var list []table
		for _, tag := range slices.Sorted(maps.Keys(tables)) {
			list = append(list, table{tag, tables[tag]})
		}
		cut, err := sfnt.Parse(assemble(list))
		if err != nil {
			t.Fatal(err)
		}
		for i, glyph := range glyphs {
			want, _ := whole.LoadGlyph(nil, sfnt.GlyphIndex(glyph), 2048, nil)
			got, err := cut.LoadGlyph(nil, sfnt.GlyphIndex(i+1), 2048, nil)
			wantAdvance, _ := whole.GlyphAdvance(nil, sfnt.GlyphIndex(glyph), 2048, font.HintingNone)
			gotAdvance, _ := cut.GlyphAdvance(nil, sfnt.GlyphIndex(i+1), 2048, font.HintingNone)
			if err != nil || !slices.Equal(got, want) || gotAdvance != wantAdvance {
				t.Errorf("glyph %d differs (%v)", glyph, err)
			}
		}
	}
}
