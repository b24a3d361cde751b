// Package emf draws a picture as an Enhanced Metafile ([MS-EMF]), the vector
// format that both Word and LibreOffice show and print.
package emf

import (
	"encoding/binary"
	"math"
	"unicode/utf16"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/lettering"
)

// The device has 50 dots to a millimetre, so that Word's largest page fits 16-bit coordinates.
const (
	dotsPerMM    = 50
	dotsPerPoint = dotsPerMM / ink.MM
)

// Types of record.
const (
	recordHeader       = 1
	recordEOF          = 14
	recordSetBkMode    = 18
	recordSetTextAlign = 22
	recordSelectObject = 37
	recordCreateBrush  = 39
	recordDeleteObject = 40
	recordCreateFont   = 82
	recordText         = 84
	recordPolygon16    = 86
	recordPolyline16   = 87
	recordExtCreatePen = 95
)

// The handles of our three objects, and the stock ones that stand in for them.
const (
	penHandle, brushHandle, fontHandle = 1, 2, 3
	nullPen, nullBrush, systemFont     = 0x80000008 - 1<<32, 0x80000005 - 1<<32, 0x8000000D - 1<<32
)

// Draw returns the metafile of a box whose origin is its bottom left corner.
func Draw(box *ink.Box) []byte {
	c := &canvas{State: ink.NewState(), height: box.Ascent}
	const headerSize, transparent, baseline = 88, 1, 24
	c.out, c.records = make([]byte, headerSize), 1
	c.record(recordSetBkMode, transparent)
	c.record(recordSetTextAlign, baseline)
	box.Draw(c)
	c.record(recordEOF, 0, 16, 20)

	width, height := dots(box.Width), dots(box.Ascent)
	const signature, version, handles = 0x464D4520, 0x10000, 4
	copy(c.out, words(nil, recordHeader, headerSize, 0, 0, width-1, height-1, 0, 0, width*100/dotsPerMM, height*100/dotsPerMM,
		signature, version, len(c.out), c.records, handles, 0, 0, 0, 420*dotsPerMM, 297*dotsPerMM, 420, 297))
	return c.out
}

// canvas is a vg.Canvas that writes records.
type canvas struct {
	ink.State
	height  float64
	out     []byte
	records int
	points  []ink.Point

	pen   pen
	brush int // its grey plus one
	font  typeface
	made  [4]bool // by handle
}

type pen struct{ width, grey, ends int }

// The ends of a pen's lines.
const roundEnds, flatEnds = 0, 0x200

type typeface struct {
	style       ink.Style
	size, angle int
}

var _ vg.Canvas = (*canvas)(nil)

func dots(points float64) int { return int(math.Round(points * dotsPerPoint)) }

func words(out []byte, values ...int) []byte {
	for _, v := range values {
		out = binary.LittleEndian.AppendUint32(out, uint32(v))
	}
	return out
}

func (c *canvas) record(kind int, values ...int) {
	c.out = words(words(c.out, kind, 8+4*len(values)), values...)
	c.records++
}

// pair packs two 16-bit values into one word.
func pair(low, high int) int { return int(int32(uint32(uint16(low)) | uint32(uint16(high))<<16)) }

// replace puts a new object in the place of the old one with that handle.
func (c *canvas) replace(handle, stock, kind int, values ...int) {
	if c.made[handle] {
		c.record(recordSelectObject, stock)
		c.record(recordDeleteObject, handle)
	}
	c.made[handle] = true
	c.record(kind, append([]int{handle}, values...)...)
	c.record(recordSelectObject, handle)
}

func (c *canvas) colour() int { return int(c.Grey) * 0x010101 }

func (c *canvas) poly(kind int, points []ink.Point) {
	values := []int{0, 0, -1, -1, len(points)} // no bounds are given
	for _, p := range points {
		values = append(values, pair(dots(p.X), dots(c.height-p.Y)))
	}
	c.record(kind, values...)
}

func (c *canvas) setPen(width float64, ends int) {
	if wanted := (pen{max(1, dots(width)), int(c.Grey), ends}); wanted != c.pen {
		const geometric = 0x10000
		c.pen = wanted
		c.replace(penHandle, nullPen, recordExtCreatePen, 0, 0, 0, 0, geometric|ends, wanted.width, 0, c.colour(), 0, 0, 0)
	}
}

// Stroke implements vg.Canvas.
func (c *canvas) Stroke(path vg.Path) {
	c.setPen(c.LineWidth, flatEnds)
	points, closed := c.Outline(path, c.points)
	if closed {
		// Go on past the start, so that the last corner is joined too.
		points = append(points, points[0], points[min(1, len(points)-1)])
		if len(c.Dash) > 0 {
			points = points[:len(points)-1]
		}
	}
	c.points = points
	for _, piece := range dashed(points, c.Dash) {
		c.poly(recordPolyline16, piece)
	}
}

// dashed cuts a line into its dashes, since programs disagree on a pen's own pattern.
func dashed(points []ink.Point, pattern []float64) [][]ink.Point {
	if len(pattern) == 0 {
		return [][]ink.Point{points}
	}
	var dashes [][]ink.Point
	dash, step, left := []ink.Point{points[0]}, 0, pattern[0]
	for i, to := range points[1:] {
		from := points[i]
		for length := math.Hypot(to.X-from.X, to.Y-from.Y); ; {
			if length <= left {
				left, dash = left-length, append(dash, to)
				break
			}
			from = ink.Point{X: from.X + (to.X-from.X)*left/length, Y: from.Y + (to.Y-from.Y)*left/length}
			if step%2 == 0 {
				dashes = append(dashes, append(dash, from))
			}
			step++
			length, left, dash = length-left, max(pattern[step%len(pattern)], 0.1), []ink.Point{from}
		}
	}
	if step%2 == 0 {
		dashes = append(dashes, dash)
	}
	return dashes
}

// Fill implements vg.Canvas.
func (c *canvas) Fill(path vg.Path) {
	if c.brush != int(c.Grey)+1 {
		c.brush = int(c.Grey) + 1
		c.replace(brushHandle, nullBrush, recordCreateBrush, 0, c.colour(), 0)
	}
	c.record(recordSelectObject, nullPen)
	c.pen = pen{}
	c.points, _ = c.Outline(path, c.points)
	c.poly(recordPolygon16, c.points)
}

func packed(text []uint16) []int {
	var values []int
	for i := 0; i < len(text); i += 2 {
		values = append(values, int(text[i]))
		if i+1 < len(text) {
			values[i/2] = pair(int(text[i]), int(text[i+1]))
		}
	}
	return values
}

func (c *canvas) setFont(t typeface) {
	if t == c.font {
		return
	}
	c.font = t
	const defaultCharset = 1 << 24
	weight, flags := 400, defaultCharset
	switch t.style {
	case ink.Bold:
		weight = 700
	case ink.Italic:
		flags |= 1
	}
	// A LogFontPanose: the LogFont, its name, and then fields that stay zero.
	logFont := make([]int, 80)
	copy(logFont, append([]int{-t.size, 0, t.angle, t.angle, weight, flags, 0}, packed(utf16.Encode([]rune("Times New Roman")))...))
	c.replace(fontHandle, systemFont, recordCreateFont, logFont...)
}

// letter draws the strokes of a drawing's lettering, whose font no reader has.
func (c *canvas) letter(size float64, at vg.Point, text string) {
	c.setPen(lettering.StrokeWidth*size, roundEnds)
	metrics := ink.Lettering.Metrics()
	for _, r := range text {
		r = metrics.Printed(r)
		for _, stroke := range lettering.Strokes(r) {
			c.points = c.points[:0]
			for _, p := range stroke {
				c.points = append(c.points, c.Apply(at.Add(vg.Point{X: vg.Length(size * p.X), Y: vg.Length(size * p.Y)})))
			}
			c.poly(recordPolyline16, c.points)
		}
		at.X += vg.Length(size * metrics.Advance(r))
	}
}

// FillString implements vg.Canvas. Each letter gets its own advance, so that a
// label is as wide as it was when it was placed.
func (c *canvas) FillString(f font.Face, at vg.Point, text string) {
	style, size := ink.StyleOf(f), float64(f.Font.Size)
	if style == ink.Lettering {
		c.letter(size, at, text)
		return
	}
	c.setFont(typeface{style, dots(size), (int(math.Round(math.Atan2(c.B, c.A)*1800/math.Pi)) + 3600) % 3600})
	metrics := style.Metrics()
	var letters []uint16
	var advances []int
	for _, r := range text {
		r = metrics.Printed(r)
		if n := len(letters); n > 0 {
			advances[n-1] += dots(size * metrics.Kern(rune(letters[n-1]), r))
		}
		letters, advances = append(letters, uint16(r)), append(advances, dots(size*metrics.Advance(r)))
	}
	const compatibleMode, textOffset = 1, 76
	origin, chars := c.Apply(at), packed(letters)
	scale := int(math.Float32bits(100.0 / dotsPerMM))
	values := []int{0, 0, -1, -1, compatibleMode, scale, scale, dots(origin.X), dots(c.height - origin.Y), len(letters), textOffset, 0, 0, 0, -1, -1, textOffset + 4*len(chars)}
	c.record(recordText, append(append(values, chars...), advances...)...)
}
