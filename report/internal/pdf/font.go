package pdf

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"
	"unicode/utf8"

	"codeberg.org/go-pdf/fpdf"
	"github.com/klauspost/compress/zlib"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/lettering"
)

// fpdf takes fonts in two ways. A Unicode font is parsed, cut down and compressed
// anew for each file, which takes as long as all the rest of a note. A one-byte
// font is copied in as it is. So each face's usual characters are made into a
// one-byte font once, and the Unicode font is added only for a character beyond them.

// faces are the names and descriptors of the faces, in thousandths of an em.
var faces = [ink.Styles]struct {
	name                      string
	flags, italicAngle, stemV int
}{
	ink.Regular:   {"LiberationSerif", serif | nonsymbolic, 0, 84},
	ink.Italic:    {"LiberationSerif-Italic", serif | nonsymbolic | italic, -16, 76},
	ink.Bold:      {"LiberationSerif-Bold", serif | nonsymbolic, 0, 139},
	ink.Lettering: {lettering.Name, nonsymbolic | italic, -lettering.Slope, 70},
}

// Flags of a font descriptor.
const serif, nonsymbolic, italic = 2, 32, 64

// definition is the JSON that fpdf.AddFontFromBytes reads.
type definition struct {
	Tp, Name, File string
	Desc           fpdf.FontDescType
	Cw             [256]int
	Diff           string
	OriginalSize   int
}

// byteFont is a face's usual characters, ready for fpdf.
type byteFont struct {
	codes               [ink.RuneLimit]byte // 0 for a character that it lacks
	definition, program []byte
}

var byteFonts = [ink.Styles]func() *byteFont{
	sync.OnceValue(func() *byteFont { return newByteFont(ink.Regular) }),
	sync.OnceValue(func() *byteFont { return newByteFont(ink.Italic) }),
	sync.OnceValue(func() *byteFont { return newByteFont(ink.Bold) }),
	sync.OnceValue(func() *byteFont { return newByteFont(ink.Lettering) }),
}

var prepareFonts = sync.OnceFunc(func() {
	for _, font := range byteFonts {
		go font()
	}
})

// Prepare starts making the fonts in the background, so that the first Write waits less for them.
func Prepare() { prepareFonts() }

func newByteFont(style ink.Style) *byteFont {
	face, font := faces[style], &byteFont{}
	program := fpdf.UTF8CutFont(ownCopy(style), usualCharacters[style])
	// Six capitals and a plus mark a font as a subset.
	d := definition{Tp: "TrueType", Name: "HYDRON+" + face.name, File: face.name + ".z", OriginalSize: len(program)}
	d.Desc = fpdf.FontDescType{Ascent: 891, Descent: -216, CapHeight: 655, Flags: face.flags, ItalicAngle: face.italicAngle, StemV: face.stemV}
	d.Desc.FontBBox.Xmin, d.Desc.FontBBox.Ymin, d.Desc.FontBBox.Xmax, d.Desc.FontBBox.Ymax = -544, -303, 1344, 1008
	var differences []byte // from ASCII
	for code, r := range encoding(usualCharacters[style]) {
		if r == 0 {
			continue
		}
		font.codes[r], d.Cw[code] = byte(code), int(statedWidth(style.Metrics().Advance(r)))
		if r >= utf8.RuneSelf {
			differences = fmt.Appendf(differences, "%d/%s ", code, glyphName(r))
		}
	}
	d.Diff = string(differences)
	font.definition, _ = json.Marshal(d) // numbers and strings cannot fail

	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(program) // a buffer takes anything
	_ = packer.Close()
	font.program = packed.Bytes()
	return font
}

// ownCopy returns a font file for fpdf, which may write into it.
func ownCopy(style ink.Style) []byte { return slices.Clone(style.TrueType()) }

// statedWidth is an advance as the file states it, in whole thousandths of an em.
func statedWidth(advance float64) float64 { return math.Round(1000 * advance) }

// fontSet adds fonts to a file as they are first needed.
type fontSet struct {
	pdf *fpdf.Fpdf
	// usual and rare are the names of each face's one-byte and Unicode fonts among the file's resources.
	usual, rare [ink.Styles]string
	rareRunes   [ink.Styles]map[rune]bool
}

func (s *fontSet) usualFont(style ink.Style) string {
	if s.usual[style] == "" {
		font, family := byteFonts[style](), "usual"+faces[style].name
		s.pdf.AddFontFromBytes(family, "", font.definition, font.program)
		s.usual[style] = s.resourceName(family)
	}
	return s.usual[style]
}

// rareFont returns the font that prints r by its UTF-16 code. The face must have r.
func (s *fontSet) rareFont(style ink.Style, r rune) string {
	if s.rare[style] == "" {
		s.pdf.AddUTF8FontFromBytes(faces[style].name, "", ownCopy(style))
		s.rare[style], s.rareRunes[style] = s.resourceName(faces[style].name), map[rune]bool{}
	}
	s.rareRunes[style][r] = true
	return s.rare[style]
}

// resourceName returns the name by which a page selects a font. SetFont would
// end the text object at each change of face, so it is only asked what it writes.
func (s *fontSet) resourceName(family string) string {
	written := s.pdf.CreateTemplate(func(t *fpdf.Tpl) { t.SetFont(family, "", 1) }).Bytes()
	_, name, found := bytes.Cut(written, []byte("BT /"))
	if !found {
		s.pdf.SetErrorf("fpdf did not select the font %s", family)
	}
	name, _, _ = bytes.Cut(name, []byte(" "))
	return "/" + string(name)
}

// keepRareGlyphs prints the rare characters in a template that no page shows:
// fpdf has no other way to add to a subset.
func (s *fontSet) keepRareGlyphs() {
	for style, runes := range s.rareRunes {
		if len(runes) > 0 {
			s.pdf.CreateTemplate(func(t *fpdf.Tpl) {
				t.SetFont(faces[style].name, "", 1)
				t.Text(0, 0, string(slices.Collect(maps.Keys(runes))))
			})
		}
	}
}
