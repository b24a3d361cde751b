package pdf

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/truetype"
)

// subset is the characters of one face that a file prints. A character's code is
// its place in the order of first use, from 1, which is also its glyph's number.
type subset struct {
	codes [ink.RuneLimit]uint16
	runes []rune
}

func (s *subset) code(r rune) uint16 {
	if s.codes[r] == 0 {
		s.runes = append(s.runes, r)
		s.codes[r] = uint16(len(s.runes))
	}
	return s.codes[r]
}

// The names and descriptors of the faces, in thousandths of an em.
var faces = [ink.Styles]struct{ name, descriptor string }{
	{"LiberationSerif", "/Flags 6/ItalicAngle 0/StemV 84"},
	{"LiberationSerif-Italic", "/Flags 70/ItalicAngle -16.3/StemV 76"},
	{"LiberationSerif-Bold", "/Flags 6/ItalicAngle 0/StemV 139"},
}

// embed writes the subset as a composite font.
func (s *subset) embed(f *file, style ink.Style) ref {
	metrics := style.Metrics()
	glyphs := make([]uint16, len(s.runes))
	var widths []byte
	for i, r := range s.runes {
		glyphs[i] = metrics.Glyph(r)
		widths = append(strconv.AppendFloat(widths, 1000*metrics.Advance(r), 'f', 2, 64), ' ')
	}
	// Six capitals tell this subset from any other.
	tag := make([]byte, 6)
	for i, sum := 0, crc32.ChecksumIEEE([]byte(string(s.runes))); i < len(tag); i, sum = i+1, sum/26 {
		tag[i] = 'A' + byte(sum%26)
	}
	name := string(tag) + "+" + faces[style].name

	program := truetype.Parse(style.TrueType()).Subset(glyphs)
	descriptor := f.put(f.reserve(), "/Type/FontDescriptor/FontName/%s%s/FontBBox[-544 -303 1344 1008]/Ascent 891/Descent -216/CapHeight 655/FontFile2 %s",
		name, faces[style].descriptor, f.stream("/Length1 "+strconv.Itoa(len(program)), program))
	descendant := f.put(f.reserve(), "/Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
		"/FontDescriptor %s/CIDToGIDMap/Identity/W[1[%s]]", name, descriptor, widths)
	return f.put(f.reserve(), "/Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%s]/ToUnicode %s", name, descendant, f.stream("", s.toUnicode()))
}

// toUnicode returns the map that lets the text be searched and copied.
func (s *subset) toUnicode() []byte {
	out := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def/CMapName/Adobe-Identity-UCS def/CMapType 2 def\n" +
		"1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n")
	const mostInABlock = 100
	for runes := range slices.Chunk(s.runes, mostInABlock) {
		out = fmt.Appendf(out, "%d beginbfchar\n", len(runes))
		for _, r := range runes {
			out = append(appendHex(append(out, '<'), s.codes[r]), "> <"...)
			out = append(appendHex(out, uint16(r)), ">\n"...)
		}
		out = append(out, "endbfchar\n"...)
	}
	return append(out, "endcmap CMapName currentdict/CMap defineresource pop end end\n"...)
}
