package dxf

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r2"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/lettering"
)

const degree = math.Pi / 180

func (w *writer) entity(kind string, space int, layer string) {
	w.open(kind, w.newHandle(), space, "AcDbEntity")
	w.text(8, layer)
}

// shape starts a path's entity, and states what differs from its layer.
func (w *writer) shape(kind, subclass string, p path) {
	w.entity(kind, modelSpace, p.layer)
	own, usual := w.styles.strokeOf(p.pen), w.styles.layers[p.layer]
	if p.width > 0 && own.lineType != usual.lineType {
		w.text(6, own.lineType)
	}
	if p.tint > 0.1 {
		const darkestGrey, greys = 250, 5
		w.integers(62, darkestGrey+int(greys*p.tint))
	}
	if p.width > 0 && own.weight != usual.weight {
		w.integers(370, own.weight)
	}
	w.text(100, subclass)
}

func (w *writer) path(p path) {
	// A wider line stands for a body, such as a pipe, and its width is a size.
	const widestPen = 1.4
	segments := segmentsOf(p.points)
	switch s := segments[0]; {
	case p.width == 0:
		w.fill(p, segments)
	case len(segments) > 1 || p.width > widestPen:
		w.shape("LWPOLYLINE", "AcDbPolyline", p)
		const closed, evenDashes = 1, 128
		flags, corners := evenDashes|closed, vertices(segments)
		if !p.isClosed() {
			flags, corners = evenDashes, append(corners, segment{from: p.points[len(p.points)-1]})
		}
		w.integers(90, len(corners), 70, flags)
		if p.width > widestPen {
			w.length(43, p.width)
		}
		w.bulged(corners)
	case s.sweep == 0:
		w.shape("LINE", "AcDbLine", p)
		w.point3(10, s.from)
		w.point3(11, s.to)
	default:
		w.arc(p, s)
	}
}

func (w *writer) arc(p path, s segment) {
	kind := "ARC"
	if p.isClosed() {
		kind = "CIRCLE"
	}
	w.shape(kind, "AcDbCircle", p)
	w.point3(10, s.centre)
	w.length(40, distance(s.centre, s.from))
	if p.isClosed() {
		return
	}
	if s.sweep < 0 {
		s.from, s.to = s.to, s.from
	}
	w.text(100, "AcDbArc")
	for i, end := range []r2.Vec{s.from, s.to} {
		w.number(50+i, math.Mod(math.Atan2(end.Y-s.centre.Y, end.X-s.centre.X)/degree+360, 360))
	}
}

// vertices halves the arcs of over half a turn, since a bulge cannot state a whole one.
func vertices(segments []segment) (all []segment) {
	for _, s := range segments {
		if math.Abs(s.sweep) <= math.Pi {
			all = append(all, s)
			continue
		}
		half := s.sweep / 2
		all = append(all, segment{from: s.from, sweep: half}, segment{from: r2.Rotate(s.from, half, s.centre), sweep: half})
	}
	return all
}

func (w *writer) bulged(corners []segment) {
	for _, s := range corners {
		w.point(10, s.from)
		w.number(42, math.Tan(s.sweep/4))
	}
}

func (w *writer) fill(p path, segments []segment) {
	if isTriangle := len(p.points) == 4; isTriangle {
		w.shape("SOLID", "AcDbTrace", p)
		for i := range 4 {
			w.point3(10+i, p.points[min(i, 2)])
		}
		return
	}
	const outerPolyline = 3
	corners := vertices(segments)
	w.shape("HATCH", "AcDbHatch", p)
	w.point3(10, r2.Vec{})
	w.integers(210, 0, 220, 0, 230, 1)
	w.text(2, "SOLID")
	w.integers(70, 1, 71, 0, 91, 1, 92, outerPolyline, 72, 1, 73, 1, 93, len(corners))
	w.bulged(corners)
	w.integers(97, 0, 75, 0, 76, 1, 98, 0)
}

// run writes text to its width on paper, so that it stays in its cell in whatever font the reader has.
func (w *writer) run(r ink.Run, layer string) {
	const centred, fitted, shortestFitted = 1, 5, 4
	at := func(offset int) r2.Vec {
		before := r
		before.Text = r.Text[:offset]
		sin, cos := math.Sincos(r.Angle)
		return onPaper(ink.Point{X: r.X + before.Width()*cos, Y: r.Y + before.Width()*sin})
	}
	var end int
	for start := 0; start < len(r.Text); start = end {
		end = start + harmlessLength(r.Text[start:])
		words := strings.TrimSpace(r.Text[start:end])
		if words == "" {
			continue
		}
		first := start + strings.Index(r.Text[start:end], words)
		from, to, alignment := at(first), at(first+len(words)), fitted
		if utf8.RuneCountInString(words) < shortestFitted { // a lone "1" would be stretched out of shape
			to, alignment = between(from, to, 0.5), centred
		}
		w.entity("TEXT", modelSpace, layer)
		w.text(100, "AcDbText")
		w.point3(10, from)
		w.length(40, ink.Ascent*r.Size/ink.MM)
		w.text(1, literal(words))
		w.number(50, r.Angle/degree)
		w.number(41, 1-r.Squeeze)
		w.integers(51, lettering.Slope)
		w.text(7, styleName)
		w.integers(72, alignment)
		w.point3(11, to)
		w.text(100, "AcDbText")
	}
}

// harmlessLength returns how much of the text one entity may hold. Programs disagree on how
// to escape codes such as %%d and \U+0416, so the text is parted where one would begin.
func harmlessLength(text string) int {
	const longest = 120 // bytes, which stay under the limit of 255 with every caret escaped
	for i := range text {
		if i > 0 && (i >= longest || text[i-1] == '\\' || text[i-1] == '%' && (text[i] == '%' || text[i] == '<')) {
			return i
		}
	}
	return len(text)
}

// literal returns text as a value, with the signs that CAD fonts lack changed for their twins.
func literal(text string) string {
	return strings.ReplaceAll(strings.Map(func(r rune) rune {
		switch {
		case r == '⌀':
			return 'Ø'
		case r == '−':
			return '–'
		case unicode.IsSpace(r):
			return ' '
		case r == utf8.RuneError || r > 0xFFFF || !unicode.IsPrint(r):
			return ink.Substitute
		}
		return r
	}, text), "^", "^ ")
}
