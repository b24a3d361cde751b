package layout

import (
	"math"
	"strings"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/typeset"
)

// contentsIndent returns the indent of an entry of the contents.
func contentsIndent(h *doc.Heading) float64 { return float64(h.Level-1) * 5 * mm }

// The manual allows from single to one-and-a-half spacing (5.1).
const singleLeading, widestLeading = 1.15 * BodySize, 1.5 * 1.15 * BodySize

// fewestEntries is the least that the contents may leave for their last page.
const fewestEntries = 10

// contentsSlabs sets the contents closer if they then fit the room on their first
// page, and wider if the second would otherwise get only a few entries.
func (p *part) contentsSlabs(c *doc.Contents, room float64) []slab {
	slabs := entrySlabs(c)
	n := len(slabs)
	leading := min(Leading, room/float64(n))
	if leading < singleLeading {
		// Some entries take two lines.
		leading = min(max(Leading, room/float64(max(1, n-fewestEntries-3))), widestLeading)
		for i := max(0, n-fewestEntries-2); i < n-1; i++ {
			slabs[i].reluctance = forbidden
		}
	}
	leading = math.Floor(20*leading) / 20 // as a DOCX holds it
	for i := range slabs {
		slabs[i].Ascent, slabs[i].Descent = 0.72*leading, 0.28*leading
	}
	p.book.ContentsLeading = leading
	return slabs
}

// HeadsEntries reports whether the next entry of the contents is a part of this one, and so stays with it.
func HeadsEntries(c *doc.Contents, i int) bool {
	return i+1 < len(c.Entries) && c.Entries[i+1].Level > c.Entries[i].Level
}

func entrySlabs(c *doc.Contents) []slab {
	const numberRoom, dotPitch = 12 * mm, 0.5 * BodySize
	var slabs []slab
	for n, h := range c.Entries {
		style := typeset.Style{Size: BodySize, First: contentsIndent(h), Rest: contentsIndent(h)}
		if h.Number != "" {
			style.Rest += ink.Regular.Width(h.Number+" ", BodySize)
		}
		set := together(lines(h.Title(), style, TextWidth-numberRoom, Leading), 0, 0, false)
		if len(set) == 0 {
			continue
		}
		last := &set[len(set)-1]
		// Dots stand on one grid, so that they line up down the page.
		from := float64(int(last.Width/dotPitch)+1) * dotPitch
		if dots := int((TextWidth - 7*mm - from) / dotPitch); dots > 0 {
			last.Place(ink.Text(strings.Repeat(". ", dots), ink.Regular, BodySize), from, 0)
		}
		last.pageOf, last.keep, last.title = h.Label, HeadsEntries(c, n), HeadsEntries(c, n)
		for i := range set {
			set[i].Links = []typeset.Link{{From: style.First, To: TextWidth, Target: h.Label}}
		}
		slabs = append(slabs, set...)
	}
	return slabs
}
