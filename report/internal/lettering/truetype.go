package lettering

import (
	"encoding/binary"
	"maps"
	"math"
	"math/bits"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"
)

// Name is the font's PostScript name.
const Name = "HydronoteLettering"

// The em, and the bounds of all glyphs, in font units.
const em, left, bottom, right, top = 2048, -200, -500, 1900, 1800

// TrueType returns the letters as a font file. The bytes are shared: do not change them.
func TrueType() []byte { return trueType() }

var trueType = sync.OnceValue(func() []byte {
	const mostPoints, mostContours = 255, 16
	characters := slices.Sorted(maps.Keys(letters()))
	count := len(characters) + 1 // glyph 0 is blank
	var glyphs []byte
	offsets, metrics := words(nil, 0, 0), words(nil, em/2, 0)
	for _, r := range characters {
		outline, bearing := glyph(letters()[r])
		glyphs = append(glyphs, outline...)
		offsets, metrics = words(offsets, len(glyphs)/2), words(metrics, units(letters()[r].advance), bearing)
	}
	return fontFile(map[string][]byte{
		"cmap": characterMap(characters), "glyf": glyphs, "loca": offsets, "hmtx": metrics, "name": names(),
		"head": words(nil, 1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, em, 0, 0, 0, 0, 0, 0, 0, 0, left, bottom, right, top, 0, 8, 2, 0, 0),
		"hhea": words(nil, 1, 0, top, bottom, 0, em, left, left, right, 1, 0, 0, 0, 0, 0, 0, 0, count),
		"maxp": words(nil, 1, 0, count, mostPoints, mostContours, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0),
		"post": words(nil, 3, 0, -Slope, 0, -200, units(StrokeWidth), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
	})
})

func units(ems float64) int { return int(math.Round(ems * em)) }

func words(out []byte, values ...int) []byte {
	for _, v := range values {
		out = binary.BigEndian.AppendUint16(out, uint16(v))
	}
	return out
}

// contour goes clockwise round a stroke: up its left side, round its end, and back the same way.
func contour(stroke []node) (outline []node) {
	const half = StrokeWidth / 2
	back := slices.Clone(stroke)
	slices.Reverse(back)
	for _, side := range [][]node{stroke, back} {
		heading := func(i int) r2.Vec {
			i = max(0, min(i, len(side)-2))
			return r2.Unit(r2.Sub(side[i+1].Vec, side[i].Vec))
		}
		leftOf := func(v r2.Vec) r2.Vec { return r2.Vec{X: -v.Y, Y: v.X} }
		for i, n := range side {
			in, out := heading(i-1), heading(i)
			mitre := r2.Scale(half/(1+r2.Dot(in, out)), leftOf(r2.Add(in, out)))
			outline = append(outline, node{r2.Add(n.Vec, mitre), n.control})
		}
		ahead := r2.Scale(half, heading(len(side)))
		tip := r2.Add(side[len(side)-1].Vec, ahead)
		outline = append(outline, node{r2.Add(tip, leftOf(ahead)), true}, node{r2.Sub(tip, leftOf(ahead)), true})
	}
	return outline
}

// glyph returns a letter's entry in the "glyf" table, and its left side bearing.
func glyph(l letter) (entry []byte, bearing int) {
	if len(l.strokes) == 0 {
		return nil, 0
	}
	var ends, xs, ys []int
	var flags []byte
	for _, stroke := range l.strokes {
		for _, n := range contour(stroke) {
			onCurve := byte(1)
			if n.control {
				onCurve = 0
			}
			xs, ys, flags = append(xs, units(n.X)), append(ys, units(n.Y)), append(flags, onCurve)
		}
		ends = append(ends, len(xs)-1)
	}
	entry = words(nil, len(ends), slices.Min(xs), slices.Min(ys), slices.Max(xs), slices.Max(ys))
	entry = append(words(words(entry, ends...), 0), flags...)
	for _, coordinates := range [][]int{xs, ys} {
		previous := 0
		for _, c := range coordinates {
			entry, previous = words(entry, c-previous), c
		}
	}
	return padded(entry), slices.Min(xs)
}

func padded(table []byte) []byte { return append(table, make([]byte, -len(table)&3)...) }

// searchHints are the three numbers that start a sorted list of entries of that size.
func searchHints(count, size int) []int {
	power := bits.Len(uint(count)) - 1
	return []int{size << power, power, count*size - size<<power}
}

// characterMap is in format 4, with a segment for each character.
func characterMap(characters []rune) []byte {
	var codes, deltas []byte
	for i, r := range characters {
		codes, deltas = words(codes, int(r)), words(deltas, i+1-int(r))
	}
	codes, deltas = words(codes, 0xFFFF), words(deltas, 1)
	head := words(nil, 0, 1, 3, 1, 0, 12, 4, 16+4*len(codes), 0, len(codes))
	return slices.Concat(words(head, searchHints(len(codes)/2, 2)...), codes, words(nil, 0), codes, deltas, make([]byte, len(codes)))
}

// names gives Name as the family's, the full and the PostScript name.
func names() []byte {
	ids := []int{1, 4, 6}
	table := words(nil, 0, len(ids), 6+12*len(ids))
	for _, id := range ids {
		table = words(table, 3, 1, 0x409, id, 2*len(Name), 0)
	}
	for _, r := range Name {
		table = words(table, int(r))
	}
	return table
}

func fontFile(tables map[string][]byte) []byte {
	directory := words(words(nil, 1, 0, len(tables)), searchHints(len(tables), 16)...)
	var body []byte
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		table, sum := padded(tables[tag]), uint32(0)
		for word := range slices.Chunk(table, 4) {
			sum += binary.BigEndian.Uint32(word)
		}
		directory = append(directory, tag...)
		for _, field := range []uint32{sum, uint32(12 + 16*len(tables) + len(body)), uint32(len(tables[tag]))} {
			directory = binary.BigEndian.AppendUint32(directory, field)
		}
		body = append(body, table...)
	}
	return append(directory, body...)
}
