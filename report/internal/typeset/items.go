package typeset

import (
	"strings"
	"sync"
	"unicode/utf8"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/mathlayout"
)

// gap is what may follow an item.
type gap uint8

const (
	glued  gap = iota // nothing: the word goes on
	space             // a line may end here
	hyphen            // a line may end here with a hyphen
	joint             // a line may end here as it is: after a hyphen, or inside an overlong word
)

// item is a piece of text that is never broken.
type item struct {
	span       *doc.Span
	start, end int      // in the span's words
	math       *ink.Box // instead of words
	width      float64
	ties       int // no-break spaces in it
	after      gap
}

func (st Style) faceOf(s *doc.Span, words string) ink.Style {
	if s.Bold && st.Face == ink.Regular {
		return ink.Bold
	}
	return st.Face.For(words)
}

// itemBuffers are reused: a paragraph's items are many, and of no use once it is set.
var itemBuffers = sync.Pool{New: func() any { return new([]item) }}

// withItems calls use with the text's items, which it must not keep.
func (st Style) withItems(text doc.Text, use func([]item)) {
	buffer := itemBuffers.Get().(*[]item)
	*buffer = st.appendItems((*buffer)[:0], text)
	use(*buffer)
	itemBuffers.Put(buffer)
}

func (st Style) appendItems(items []item, text doc.Text) []item {
	for i := range text {
		span := &text[i]
		if span.Math != nil {
			box := mathlayout.Inline(span.Math, st.Face, st.Size)
			items = append(items, item{span: span, math: &box, width: box.Width})
			continue
		}
		for at := 0; at < len(span.Words); {
			length := strings.IndexByte(span.Words[at:], ' ')
			if length < 0 {
				items = st.appendWord(items, span, at, len(span.Words))
				break
			}
			if length > 0 {
				items = st.appendWord(items, span, at, at+length)
			}
			if len(items) > 0 {
				items[len(items)-1].after = space
			}
			at += length + 1
		}
	}
	return items
}

func (st Style) appendWord(items []item, span *doc.Span, start, end int) []item {
	add := func(to int, after gap) {
		words := span.Words[start:to]
		items = append(items, item{span: span, start: start, end: to, after: after, width: st.faceOf(span, words).Width(words, st.Size), ties: strings.Count(words, "\u00a0")})
		start = to
	}
	for start < end {
		// Take the word up to and including its next hyphen.
		part, after := end, glued
		if i := strings.IndexByte(span.Words[start:end], '-'); i > 4 && end-(start+i) > 5 {
			part, after = start+i+1, joint
		}
		if st.Hyphenate && part-start >= 2*shortestHyphenated {
			var buffer [8]int
			origin := start
			for _, point := range hyphenPoints(span.Words[start:part], buffer[:0]) {
				add(origin+point, hyphen)
			}
		}
		add(part, after)
	}
	return items
}

// splitOverlong lets a word that no line could hold break between any letters.
func (st Style) splitOverlong(items []item, width float64) []item {
	var out []item
	for first := 0; first < len(items); {
		last, total := first, items[first].width
		for items[last].after == glued && last+1 < len(items) {
			last++
			total += items[last].width
		}
		for _, it := range items[first : last+1] {
			if total <= width || it.math != nil {
				out = append(out, it)
				continue
			}
			for at := it.start; at < it.end; {
				_, size := utf8.DecodeRuneInString(it.span.Words[at:])
				letter := item{span: it.span, start: at, end: at + size, after: joint}
				letter.width = st.faceOf(it.span, it.span.Words).Width(it.span.Words[at:at+size], st.Size)
				if at += size; at == it.end && it.after != glued {
					letter.after = it.after
				}
				out = append(out, letter)
			}
		}
		first = last + 1
	}
	return out
}

// widestWord returns the width of the widest stretch that has no break in it.
func widestWord(items []item) float64 {
	widest, current := 0.0, 0.0
	for _, it := range items {
		current += it.width
		widest = max(widest, current)
		if it.after != glued {
			current = 0
		}
	}
	return widest
}
