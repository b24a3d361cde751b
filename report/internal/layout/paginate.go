package layout

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

const (
	// longestKept is the most that is kept together on one page.
	longestKept = 225 * mm
	// largestHole is the room at the foot of a page that is given up to keep things together.
	largestHole = 35 * mm
)

// paginator fills pages from the top down. A figure that does not fit waits,
// and the text goes on, until the next page.
type paginator struct {
	pages   []*Page
	page    *Page
	frame   doc.Frame // of the pages to come
	below   float64   // the space that the last slab wants under it
	waiting []setBlock
	// squeeze is the share that is left of the space around formulas, tables and figures.
	squeeze float64
}

func paginate(part part, inOrder bool, squeeze float64) []*Page {
	p := &paginator{frame: part.frame, squeeze: squeeze}
	p.open(Portrait)
	p.page.opened = true
	var held []slab // the end of the last block, which stays with the next
	for _, block := range part.blocks {
		if len(held) == 0 && !block.slabs[0].attached {
			p.placeWaiting()
		}
		if block.figure == nil {
			if len(held) > 0 {
				block.slabs = slices.Concat(held, block.slabs)
			}
			held = p.flow(block.slabs, false)
			continue
		}
		held = p.flow(held, true)
		p.waiting = append(p.waiting, block)
		if p.placeWaiting(); inOrder && len(p.waiting) > 0 {
			p.open(Portrait)
			p.placeWaiting()
		}
	}
	p.flow(held, true)
	for p.placeWaiting(); len(p.waiting) > 0; p.placeWaiting() {
		p.open(Portrait)
		p.page.opened = true
	}
	return slices.DeleteFunc(p.pages, (*Page).isEmpty)
}

// open starts a page, in place of the present one if that is empty.
func (p *paginator) open(size Size) {
	opened := false
	if p.page != nil && p.page.isEmpty() {
		p.pages, opened = p.pages[:len(p.pages)-1], p.page.opened
	}
	p.page = newPage(size, p.frame)
	p.page.opened = opened
	p.pages = append(p.pages, p.page)
	if p.frame == doc.Leading {
		p.frame = doc.Framed
	}
}

// between returns the space between two slabs. That around a heading never gives.
func (p *paginator) between(below, above float64) float64 {
	if gap := max(below, above); gap > FloatGap {
		return gap
	}
	return p.squeeze * max(below, above)
}

func (p *paginator) gap(s *slab) float64 {
	if p.page.isEmpty() {
		return 0
	}
	return p.between(p.below, s.above)
}

func (p *paginator) fits(slabs []slab) bool {
	needed := p.gap(&slabs[0]) + slabs[0].Height()
	for i := 1; i < len(slabs); i++ {
		needed += p.between(slabs[i-1].below, slabs[i].above) + slabs[i].Height()
	}
	return needed <= p.page.room()+1e-6
}

// flow places slabs, and returns those at the end that stay with what comes next.
func (p *paginator) flow(slabs []slab, all bool) []slab {
	for len(slabs) > 0 {
		n := 1
		for n < len(slabs) && slabs[n-1].keep {
			n++
		}
		if slabs[n-1].keep && !all {
			break
		}
		if height(slabs[:n]) > longestKept {
			// It would never fit whole: keep only its first lines together.
			n = min(n, slices.IndexFunc(slabs, func(s slab) bool { return !s.title })+2)
		}
		for i := n - 1; i > 0 && p.page.room() > largestHole && !p.fits(slabs[:n]); i-- {
			if slabs[i-1].yields && p.fits(slabs[:i]) {
				n = i
			}
		}
		p.makeRoom(slabs, n)
		p.place(slabs[:n])
		slabs = slabs[n:]
	}
	return slabs
}

// makeRoom turns pages until the first n slabs fit.
func (p *paginator) makeRoom(slabs []slab, n int) {
	for !p.fits(slabs[:n]) && !p.page.isEmpty() {
		p.open(Portrait)
		if table := slabs[0].table; table != nil {
			opening := table.opening(doc.Words(table.Ended))
			if !p.fits(slices.Concat(opening, slabs)) {
				opening = table.opening(doc.Words(table.Continued))
			}
			p.place(opening)
			return
		}
		if !slabs[0].attached || len(p.waiting) > 0 && p.waiting[0].figure.Sheet != doc.InText {
			p.placeWaiting()
		}
	}
}

// placeWaiting places the waiting figures, in order, as far as this page allows.
func (p *paginator) placeWaiting() {
	for ; len(p.waiting) > 0; p.waiting = p.waiting[1:] {
		switch f := p.waiting[0]; {
		case f.figure.Sheet == doc.InText && (p.fits(f.slabs) || p.page.isEmpty()):
			p.place(f.slabs)
		case !p.page.isEmpty():
			return
		case f.figure.Sheet == doc.Landscape:
			p.open(Landscape)
			p.page.y -= max(0, p.page.room()-height(f.slabs)) / 2
			p.below = 0
			p.place(f.slabs)
			p.open(Portrait)
		default:
			p.open(Size{f.picture.Ink.Width, f.picture.Ink.Ascent})
			p.page.drawing, p.page.y = f.figure, p.page.bottom
			p.page.Figures = []Figure{{Picture: f.picture, Label: f.figure.Label}}
			p.page.Marks = []Mark{{Label: f.figure.Label, Y: p.page.Height}}
			p.open(Portrait)
		}
	}
}

func (p *paginator) place(slabs []slab) {
	page := p.page
	for i := range slabs {
		s := &slabs[i]
		top := page.y - p.gap(s)
		baseline := top - s.Ascent
		page.y, p.below, page.endsInTitle = baseline-s.Descent, s.below, s.title
		if s.mark.Label != "" {
			page.Marks = append(page.Marks, Mark{s.mark.Label, top, s.mark.Heading})
		}
		if s.picture != nil {
			at := ink.Point{X: TextLeft + (page.textWidth()-s.Width)/2, Y: baseline}
			page.Figures = append(page.Figures, Figure{s.picture, at, s.mark.Label})
			continue
		}
		page.lines = append(page.lines, placedSlab{s, baseline})
		for _, link := range s.Links {
			page.Links = append(page.Links, Link{ink.Point{X: TextLeft + link.From, Y: page.y}, ink.Point{X: TextLeft + link.To, Y: top}, link.Target})
		}
	}
}

// placedSlab is a slab at its height on a page.
type placedSlab struct {
	*slab
	baseline float64
}

// fillBody copies in the ink of the page's slabs. It waits until the page breaks are settled, since several may be tried.
func (p *Page) fillBody() {
	runs, shapes := 0, 0
	for _, s := range p.lines {
		runs, shapes = runs+len(s.Runs), shapes+len(s.Shapes)
	}
	p.Body.Runs, p.Body.Shapes = make([]ink.Run, 0, runs), make([]ink.Shape, 0, shapes)
	for _, s := range p.lines {
		if s.Count > 0 {
			p.late = append(p.late, lateRun{index: len(p.Body.Runs) + s.Count - 1})
		}
		p.Body.Place(s.Box, TextLeft, s.baseline)
		if s.pageOf != "" {
			p.late = append(p.late, lateRun{len(p.Body.Runs), s.pageOf})
			p.Body.Runs = append(p.Body.Runs, ink.Run{Point: ink.Point{Y: s.baseline}, Size: BodySize})
		}
	}
	p.lines = nil
}
