// Package typeset breaks running text into lines.
package typeset

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// Align is how lines stand in their measure.
type Align uint8

// The alignments.
const (
	Left Align = iota
	Centre
	Justify
)

// Style is how a paragraph is set. Lengths are in points.
type Style struct {
	// Face is ink.Regular, or ink.Lettering on a drawing.
	Face  ink.Style
	Size  float64
	Align Align
	// First is the indent of the first line, and Rest that of the others.
	First, Rest float64
	Hyphenate   bool
	// Greedy fills one line after another, as a word processor does.
	Greedy bool
}

// Line is one line, with its origin at the left edge of the measure.
type Line struct {
	ink.Box
	Links []Link
	// Count is the index of the run that stands for the page count, plus one.
	Count int
	// Hyphenated is the span whose word the line breaks, if any, and HyphenAt the offset of the break.
	Hyphenated *doc.Span
	HyphenAt   int
}

// Link is a stretch of a line that refers to a label.
type Link struct {
	From, To float64
	Target   string
}

const (
	spaceWidth  = 0.25  // ems
	hyphenWidth = 0.333 // ems
	// A space may shrink to 0.8 of itself; at 1.6 of itself it counts as fully stretched.
	shrink, stretch = 0.2, 0.6
	// shortestTail is the least, in ems, of a last line that starts inside a word.
	shortestTail = 5
)

// Natural sets text on one line.
func Natural(text doc.Text, size float64) ink.Box { return Style{Size: size}.Natural(text) }

// Natural sets text on one line, flush left.
func (st Style) Natural(text doc.Text) (box ink.Box) {
	st.Align = Left
	st.withItems(text, func(items []item) { box = st.line(items, 0, math.Inf(1), true).Box })
	return box
}

// Extent returns the narrowest measure that breaks no word, and the width on one line.
func Extent(text doc.Text, size float64) (least, natural float64) {
	st := Style{Size: size}
	st.withItems(text, func(items []item) { least, natural = widestWord(items), st.naturalWidth(items) })
	return least, natural
}

func (st Style) naturalWidth(items []item) (width float64) {
	for i := range items {
		if width += items[i].width; items[i].after == space && i < len(items)-1 {
			width += spaceWidth * st.Size
		}
	}
	return width
}

// Paragraph breaks text into lines of the given width, choosing all breaks
// together so that the spaces are as even as they can be (Knuth and Plass).
func Paragraph(text doc.Text, st Style, width float64) (lines []Line) {
	st.withItems(text, func(items []item) { lines = st.lines(items, width) })
	return lines
}

func (st Style) lines(items []item, width float64) []Line {
	switch {
	case len(items) == 0:
		return nil
	case st.First+st.naturalWidth(items) <= width:
		return []Line{st.line(items, st.First, width, true)}
	}
	if room := width - max(st.First, st.Rest); widestWord(items) > room+1e-6 {
		items = st.splitOverlong(items, room)
	}
	ends := st.breaks(items, width)
	lines := make([]Line, 0, len(ends))
	start := 0
	for _, end := range ends {
		lines = append(lines, st.line(items[start:end], st.indent(start), width, end == len(items)))
		start = end
	}
	return lines
}

func (st Style) indent(firstItem int) float64 {
	if firstItem == 0 {
		return st.First
	}
	return st.Rest
}

// breaks returns the index after the last item of each line.
func (st Style) breaks(items []item, width float64) []int {
	n := len(items)
	if n == 1 {
		return []int{1}
	}
	if st.Greedy {
		return st.greedyBreaks(items, width)
	}
	spare := math.Inf(1)
	if st.Align == Justify {
		spare = max(width/4, 2*widestWord(items)) + st.Rest
	}
	cost, from := make([]float64, n+1), make([]int, n+1)
	for end := 1; end <= n; end++ {
		cost[end] = math.Inf(1)
		after := items[end-1].after
		if after == glued && end < n {
			continue
		}
		natural, spaces := 0.0, 0.0
		if after == hyphen {
			natural = hyphenWidth * st.Size
		}
		for start := end - 1; start >= 0; start-- {
			natural += items[start].width
			spaces += float64(items[start].ties) * spaceWidth * st.Size
			if start < end-1 && items[start].after == space {
				natural += spaceWidth * st.Size
				spaces += spaceWidth * st.Size
			}
			// No line of several words is left this empty while the next word would fit on it.
			if math.IsInf(cost[start], 1) || start > 0 && end < n && natural+spare < width {
				continue
			}
			c, fits := st.lineCost(width-st.indent(start)-natural, spaces, natural, end == n)
			if !fits && !math.IsInf(cost[end], 1) {
				break
			}
			if after == hyphen || after == joint && end < n {
				c += 2500
			}
			if start > 0 && items[start-1].after == hyphen && (after == hyphen || end == n) {
				c += 6000 // two hyphens running, or one before the last line
				if end == n && (spaces == 0 || natural < shortestTail*st.Size) {
					c += 1e9 // which is little but the tail of that word
				}
			}
			if cost[start]+c < cost[end] {
				cost[end], from[end] = cost[start]+c, start
			}
		}
	}
	var ends []int
	for end := n; end > 0; end = from[end] {
		ends = append(ends, end)
	}
	slices.Reverse(ends)
	return ends
}

func (st Style) lineCost(slack, spaces, natural float64, last bool) (cost float64, fits bool) {
	give := 0.0
	if st.Align == Justify {
		give = shrink * spaces
	}
	var ratio float64
	switch {
	case slack < -give-1e-6:
		return 1e18, false
	case slack < -1e-6:
		ratio = -slack / give
	case st.Align == Centre:
		ratio = slack / (slack + natural) // lines of like length
	case last && natural < 2.5*st.Size:
		ratio = 0.9 // a stub of a last line
	case last:
	case st.Align == Left:
		ratio = slack / (slack + natural)
	default:
		ratio = slack / (stretch*spaces + 0.01*st.Size)
	}
	badness := 10 + 100*min(ratio*ratio*ratio, 1e5)
	return badness * badness, true
}

func (st Style) line(items []item, indent, width float64, last bool) Line {
	var few [8]piece
	pieces := st.merge(few[:0], items, last)
	natural, spaces, runs := 0.0, 0, 0
	for _, p := range pieces {
		runs += len(p.box.Runs)
		natural += p.box.Width
		spaces += p.spaces
	}
	slack, extra := width-indent-natural, 0.0
	switch {
	case st.Align == Centre:
		indent += slack / 2
	case spaces > 0 && (st.Align == Justify && !last || slack < 0):
		extra = slack / float64(spaces)
	}
	line := Line{Box: ink.Box{Width: indent, Ascent: ink.Ascent * st.Size, Descent: ink.Descent * st.Size}}
	if n := len(items); !last && items[n-1].after == hyphen {
		line.Hyphenated, line.HyphenAt = items[n-1].span, items[n-1].end
	}
	if len(pieces) > 1 {
		line.Runs = make([]ink.Run, 0, runs)
	}
	for _, p := range pieces {
		from := line.Width
		if p.spaces > 0 {
			p.box.Runs[0].Stretch = extra
			p.box.Width += extra * float64(p.spaces)
		}
		line.Take(p.box, from, 0)
		if p.span.Target != "" {
			line.Links = append(line.Links, Link{from, line.Width, p.span.Target})
		}
		if p.span.PageCount {
			line.Count = len(line.Runs)
		}
	}
	return line
}

// piece is one run of a line, or one formula.
type piece struct {
	box    ink.Box
	span   *doc.Span
	spaces int
}

func (st Style) merge(pieces []piece, items []item, last bool) []piece {
	words := make([]byte, 0, 256)
	var open *doc.Span
	flush := func() {
		if text := string(words); text != "" {
			pieces = append(pieces, piece{ink.Text(text, st.faceOf(open, text), st.Size), open, ink.Spaces(text)})
		}
		words = words[:0]
	}
	plain := &doc.Span{}
	for i, it := range items {
		if it.math != nil {
			flush()
			pieces, open = append(pieces, piece{box: *it.math, span: it.span}), plain
		} else {
			if open != it.span && (open == nil || !alike(open, it.span)) {
				flush()
			}
			open = it.span
			words = append(words, it.span.Words[it.start:it.end]...)
		}
		switch final := i == len(items)-1; {
		case !final && it.after == space:
			if !alike(open, open) {
				flush()
				open = plain
			}
			words = append(words, ' ')
		case final && !last && it.after == hyphen:
			words = append(words, '-')
		}
	}
	flush()
	return pieces
}

// alike reports whether two spans can share a run: links and counts have their own.
func alike(a, b *doc.Span) bool {
	return a.Bold == b.Bold && a.Target == "" && b.Target == "" && !a.PageCount && !b.PageCount
}
