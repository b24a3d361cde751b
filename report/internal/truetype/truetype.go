// Package truetype reads the tables of the embedded fonts, and cuts them down to
// the glyphs that a file uses. It trusts its input: it is not for users' fonts.
package truetype

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

var order = binary.BigEndian

// Font is a font's tables by tag.
type Font map[string][]byte

// Parse finds the tables of a font file.
func Parse(file []byte) Font {
	f := Font{}
	for i := range int(order.Uint16(file[4:])) {
		entry := file[12+16*i:]
		start := order.Uint32(entry[8:])
		f[string(entry[:4])] = file[start : start+order.Uint32(entry[12:])]
	}
	return f
}

// KernPairs calls visit for each pair of the "kern" table, with its value in font units.
func (f Font) KernPairs(visit func(left, right uint16, value int16)) {
	table := f["kern"]
	for i := range int(order.Uint16(table[10:])) {
		pair := table[18+6*i:]
		visit(order.Uint16(pair), order.Uint16(pair[2:]), int16(order.Uint16(pair[4:])))
	}
}

// Places of the fields that a subset changes.
const (
	headChecksum, headLocaFormat = 8, 50
	hheaMetrics                  = 34
	maxpGlyphs                   = 4
)

func (f Font) outline(glyph uint16) []byte {
	loca, i := f["loca"], int(glyph)
	if order.Uint16(f["head"][headLocaFormat:]) == 0 {
		return f["glyf"][2*int(order.Uint16(loca[2*i:])) : 2*int(order.Uint16(loca[2*i+2:]))]
	}
	return f["glyf"][order.Uint32(loca[4*i:]):order.Uint32(loca[4*i+4:])]
}

// appendMetrics appends a glyph's advance and left bearing.
func (f Font) appendMetrics(out []byte, glyph uint16) []byte {
	hmtx, full, i := f["hmtx"], int(order.Uint16(f["hhea"][hheaMetrics:])), int(glyph)
	if i < full {
		return append(out, hmtx[4*i:4*i+4]...)
	}
	return append(append(out, hmtx[4*full-4:4*full-2]...), hmtx[4*full+2*(i-full):][:2]...)
}

// Subset returns a font whose glyphs from 1 on are the given ones, followed by
// those that they are built from. It has the tables that a PDF needs.
func (f Font) Subset(glyphs []uint16) []byte {
	glyphs = append([]uint16{0}, glyphs...)
	glyf := make([]byte, 0, 320*len(glyphs))
	var loca, hmtx []byte
	for i := 0; i < len(glyphs); i++ {
		start := len(glyf)
		loca, hmtx = order.AppendUint32(loca, uint32(start)), f.appendMetrics(hmtx, glyphs[i])
		glyf = padded(append(glyf, f.outline(glyphs[i])...))
		glyphs = renumberComponents(glyf[start:], glyphs)
	}
	changed := func(tag string, at, value int) []byte {
		table := slices.Clone(f[tag])
		order.PutUint16(table[at:], uint16(value))
		return table
	}
	head := changed("head", headLocaFormat, 1)
	order.PutUint32(head[headChecksum:], 0)
	return assemble([]table{
		{"cvt ", f["cvt "]}, {"fpgm", f["fpgm"]}, {"glyf", glyf}, {"head", head}, {"hhea", changed("hhea", hheaMetrics, len(glyphs))},
		{"hmtx", hmtx}, {"loca", order.AppendUint32(loca, uint32(len(glyf)))}, {"maxp", changed("maxp", maxpGlyphs, len(glyphs))}, {"prep", f["prep"]},
	})
}

// renumberComponents points a composite glyph's parts at their places in glyphs, adding those that are new.
func renumberComponents(outline []byte, glyphs []uint16) []uint16 {
	const wordArguments, oneScale, more, twoScales, matrix = 0x01, 0x08, 0x20, 0x40, 0x80
	if len(outline) == 0 || int16(order.Uint16(outline)) >= 0 {
		return glyphs
	}
	for at, flags := 10, uint16(more); flags&more != 0; {
		flags = order.Uint16(outline[at:])
		part := order.Uint16(outline[at+2:])
		if !slices.Contains(glyphs, part) {
			glyphs = append(glyphs, part)
		}
		order.PutUint16(outline[at+2:], uint16(slices.Index(glyphs, part)))
		at += 6 + 2*int(flags&wordArguments)
		switch {
		case flags&oneScale != 0:
			at += 2
		case flags&twoScales != 0:
			at += 4
		case flags&matrix != 0:
			at += 8
		}
	}
	return glyphs
}

type table struct {
	tag     string
	content []byte
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

func checksum(b []byte) (sum uint32) {
	for ; len(b) >= 4; b = b[4:] {
		sum += order.Uint32(b)
	}
	return sum
}

// assemble joins tables, given in the order of their tags, into a font file.
func assemble(tables []table) []byte {
	size := 12 + 16*len(tables)
	for _, t := range tables {
		size += len(t.content) + 3
	}
	file := make([]byte, 12+16*len(tables), size)
	power := bits.Len(uint(len(tables))) - 1
	for i, field := range []int{1, 0, len(tables), 16 << power, power, 16*len(tables) - 16<<power} {
		order.PutUint16(file[2*i:], uint16(field))
	}
	var head int
	for i, t := range tables {
		start := len(file)
		if file = padded(append(file, t.content...)); t.tag == "head" {
			head = start
		}
		entry := file[12+16*i:]
		copy(entry, t.tag)
		order.PutUint32(entry[4:], checksum(file[start:]))
		order.PutUint32(entry[8:], uint32(start))
		order.PutUint32(entry[12:], uint32(len(t.content)))
	}
	order.PutUint32(file[head+headChecksum:], 0xB1B0AFBA-checksum(file))
	return file
}
