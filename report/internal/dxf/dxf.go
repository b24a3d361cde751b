// Package dxf writes a drawing's sheet as an ASCII DXF of AutoCAD 2007, the first version in UTF-8.
package dxf

import (
	"bytes"
	"math"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// Handles of the records that others refer to. The rest are numbered as they are written.
const (
	rootDictionary = iota + 1
	groupDictionary
	layoutDictionary
	plotStyleDictionary
	plotStyle
	modelSpace
	paperSpace
	modelLayout
	paperLayout
	letteringStyle
	firstFreeHandle
)

// writer is the state of one file. It is given millimetres on paper.
type writer struct {
	out        []byte
	lastHandle int
	// enlargement is the real length of a millimetre on paper.
	enlargement float64
	size        r2.Vec
	styles      styles
}

// Sheet returns the file of a drawing in its frame. All of it is in model space, enlarged
// by the inverse of the drawing's scale, so that the main view measures real millimetres.
func Sheet(p *doc.Picture, frame *ink.Box) []byte {
	paths := append(visible(p.Ink.Shapes), visible(frame.Shapes)...)
	w := &writer{
		lastHandle: firstFreeHandle - 1, enlargement: 1 / p.Scale.Ratio,
		size: onPaper(ink.Point{X: p.Ink.Width, Y: p.Ink.Ascent}), styles: stylesOf(paths, p.RunLayers),
	}
	w.section("CLASSES", w.classes)
	w.section("TABLES", func() { w.tables(p) })
	w.section("BLOCKS", w.blocks)
	w.section("ENTITIES", func() {
		edge := path{points: []r2.Vec{{}, {X: w.size.X}, w.size, {Y: w.size.Y}, {}}, layer: doc.FrameLayer, pen: pen{width: 0.18}}
		for _, p := range append(paths, edge) {
			w.path(p)
		}
		for i, run := range p.Ink.Runs {
			w.run(run, p.RunLayers[i])
		}
		for _, run := range frame.Runs {
			w.run(run, doc.FrameLayer)
		}
	})
	w.section("OBJECTS", w.objects)
	w.text(0, "EOF")

	// The header states the next free handle, so it is made last.
	body := w.out
	w.out = nil
	w.section("HEADER", func() { w.header(p.Scale) })
	return append(w.out, body...)
}

func onPaper(p ink.Point) r2.Vec { return r2.Scale(1/ink.MM, r2.Vec(p)) }

func (w *writer) section(name string, content func()) {
	w.text(0, "SECTION")
	w.text(2, name)
	content()
	w.text(0, "ENDSEC")
}

func (w *writer) code(code int) { w.out = append(strconv.AppendInt(w.out, int64(code), 10), "\r\n"...) }

func (w *writer) text(code int, value string) {
	w.code(code)
	w.out = append(append(w.out, value...), "\r\n"...)
}

// integers writes pairs of a code and its value.
func (w *writer) integers(pairs ...int) {
	for _, n := range pairs {
		w.code(n)
	}
}

// number is rounded, so that the last bits of a processor's arithmetic do not show.
func (w *writer) number(code int, x float64) {
	w.code(code)
	if x = math.Round(x*1e6) / 1e6; x == 0 {
		x = 0 // not −0
	}
	w.out = append(strconv.AppendFloat(w.out, x, 'f', -1, 64), "\r\n"...)
}

func (w *writer) length(code int, millimetres float64) { w.number(code, millimetres*w.enlargement) }

func (w *writer) point(code int, p r2.Vec) {
	w.length(code, p.X)
	w.length(code+10, p.Y)
}

// point3 is for the records that must have a height.
func (w *writer) point3(code int, p r2.Vec) {
	w.point(code, p)
	w.number(code+20, 0)
}

func (w *writer) handle(code, handle int) {
	w.code(code)
	start := len(w.out)
	w.out = strconv.AppendInt(w.out, int64(handle), 16)
	copy(w.out[start:], bytes.ToUpper(w.out[start:]))
	w.out = append(w.out, "\r\n"...)
}

func (w *writer) newHandle() int {
	w.lastHandle++
	return w.lastHandle
}

// open starts a record of those subclasses.
func (w *writer) open(kind string, handle, owner int, subclasses ...string) {
	w.text(0, kind)
	if kind == "DIMSTYLE" { // whose code 5 was taken
		w.handle(105, handle)
	} else {
		w.handle(5, handle)
	}
	w.handle(330, owner)
	for _, subclass := range subclasses {
		w.text(100, subclass)
	}
}
