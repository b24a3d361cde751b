package layout

import (
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// paginator fills pages from the top down. A figure that does not fit waits,
// and the text goes on, until the next page.
type paginator struct {
	book    *Book
	page    *Page
	frame   doc.Frame // of the pages to come
	below   float64   // the space that the last slab wants under it
	waiting []float
	inOrder bool
	late    []func() // what needs the final page numbers
}

type float struct {
	*doc.Figure
	picture *doc.Picture
	slabs   []slab
}

// Lay sets the document on pages.
func Lay(d *doc.Document) (*Book, error) { return (&paginator{}).lay(d) }

// LayInOrder is Lay as a word processor does it: no figure floats.
func LayInOrder(d *doc.Document) (*Book, error) { return (&paginator{inOrder: true}).lay(d) }

func (p *paginator) lay(d *doc.Document) (*Book, error) {
	p.book = &Book{Document: d, PageOf: map[string]int{}}
	p.open(Portrait)
	var held []slab // the end of the last block, which stays with the next
	for i, block := range d.Blocks {
		var previous, next doc.Block
		if i > 0 {
			previous = d.Blocks[i-1]
		}
		if i+1 < len(d.Blocks) {
			next = d.Blocks[i+1]
		}
		switch b := block.(type) {
		case *doc.Break:
			p.flow(held, true)
			held = nil
			p.startPart(b.Frame)
		case *doc.Figure:
			p.flow(held, true)
			held = nil
			if err := p.figure(b); err != nil {
				return nil, err
			}
		default:
			slabs := p.slabs(block, previous, next)
			for j := range slabs {
				slabs[j].attached = isAttached(block, previous)
			}
			if held = p.flow(append(held, slabs...), false); len(held) == 0 && !isAttached(next, block) {
				p.placeWaiting()
			}
		}
	}
	p.flow(held, true)
	p.startPart(doc.Bare)
	p.book.Pages = p.book.Pages[:len(p.book.Pages)-1]
	for _, fill := range p.late {
		fill()
	}
	p.book.furnish()
	return p.book, nil
}

func (p *paginator) slabs(block, previous, next doc.Block) []slab {
	switch b := block.(type) {
	case *doc.Cover:
		return coverSlabs(b)
	case *doc.Signatures:
		return signatureSlabs(b)
	case *doc.Heading:
		return headingSlabs(b, previous)
	case *doc.Contents:
		return contentsSlabs(b)
	case *doc.Paragraph:
		return paragraphSlabs(b, next)
	case *doc.Formula:
		return formulaSlabs(b, next)
	case *doc.Legend:
		return legendSlabs(b, next)
	case *doc.Table:
		return tableSlabs(b)
	}
	return nil
}

// isAttached reports whether a block goes on from a formula, so that no figure may come between them.
func isAttached(block, previous doc.Block) bool {
	_, afterFormula := previous.(*doc.Formula)
	_, afterLegend := previous.(*doc.Legend)
	switch b := block.(type) {
	case *doc.Formula:
		return afterFormula || afterLegend
	case *doc.Paragraph:
		return b.Kind == doc.Continued
	case *doc.Legend:
		return true
	}
	return false
}

// open starts a page, in place of the present one if that is empty.
func (p *paginator) open(size Size) {
	opened := false
	if p.page != nil && p.page.isEmpty() {
		p.book.Pages, opened = p.book.Pages[:len(p.book.Pages)-1], p.page.opened
	}
	p.page = newPage(size, p.frame)
	p.page.opened = opened
	p.book.Pages = append(p.book.Pages, p.page)
	if p.frame == doc.Leading {
		p.frame = doc.Framed
	}
}

// startPart places the figures that still wait, and starts a page with that frame.
func (p *paginator) startPart(frame doc.Frame) {
	for len(p.waiting) > 0 {
		p.open(Portrait)
		p.page.opened = true
		p.placeWaiting()
	}
	p.frame = frame
	p.open(Portrait)
	p.page.opened = true
}

func (p *paginator) fits(slabs []slab) bool {
	return p.gap(slabs[0])+height(slabs) <= p.page.room()+1e-6
}

func (p *paginator) gap(s slab) float64 {
	if p.page.isEmpty() {
		return 0
	}
	return max(s.above, p.below)
}

// longestKept is the most that is kept together on one page.
const longestKept = 225 * mm

// largestHole is the room at the foot of a page that is given up to keep things together.
const largestHole = 35 * mm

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
		for !p.fits(slabs[:n]) && !p.page.isEmpty() {
			p.open(Portrait)
			if table := slabs[0].table; table != nil {
				p.continueTable(table, slabs)
				break
			}
			if !slabs[0].attached || len(p.waiting) > 0 && p.waiting[0].Sheet != doc.InText {
				p.placeWaiting()
			}
		}
		p.place(slabs[:n])
		slabs = slabs[n:]
	}
	return slabs
}

func (p *paginator) continueTable(table *tableFlow, rows []slab) {
	opening := table.opening(doc.Words(table.Ended))
	if height(opening)+height(rows) > p.page.room() {
		opening = table.opening(doc.Words(table.Continued))
	}
	p.place(opening)
}

func (p *paginator) figure(f *doc.Figure) error {
	picture, err := f.Draw()
	if err != nil {
		return err
	}
	width := TextWidth
	if f.Sheet == doc.Landscape {
		width = newPage(Landscape, p.frame).textWidth()
	}
	p.waiting = append(p.waiting, float{f, picture, figureSlabs(f, picture, width)})
	if p.placeWaiting(); p.inOrder && len(p.waiting) > 0 {
		p.open(Portrait)
		p.placeWaiting()
	}
	return nil
}

// placeWaiting places the waiting figures, in order, as far as this page allows.
func (p *paginator) placeWaiting() {
	for len(p.waiting) > 0 {
		f := p.waiting[0]
		switch {
		case f.Sheet == doc.InText && (p.fits(f.slabs) || p.page.isEmpty()):
			p.place(f.slabs)
		case !p.page.isEmpty():
			return
		case f.Sheet == doc.Landscape:
			p.open(Landscape)
			p.page.y -= max(0, p.page.room()-height(f.slabs)) / 2
			f.slabs[0].above, p.below = 0, 0
			p.place(f.slabs)
			p.open(Portrait)
		default:
			p.open(A3)
			p.page.drawing, p.page.y = f.Figure, p.page.bottom
			p.page.Figures = []Figure{{Picture: f.picture, Label: f.Label}}
			p.mark(Mark{Label: f.Label, Y: p.page.Height})
			p.open(Portrait)
		}
		p.waiting = p.waiting[1:]
	}
}

func (p *paginator) mark(m Mark) {
	p.page.Marks = append(p.page.Marks, m)
	p.book.PageOf[m.Label] = len(p.book.Pages)
}

func (p *paginator) place(slabs []slab) {
	page := p.page
	if page.Body.Runs == nil {
		// Room for a usual page, which would otherwise be copied as it grows.
		page.Body.Runs, page.Body.Shapes = make([]ink.Run, 0, 256), make([]ink.Shape, 0, 32)
	}
	for _, s := range slabs {
		top := page.y - p.gap(s)
		baseline := top - s.Ascent
		page.y, p.below, page.endsInTitle = baseline-s.Descent, s.below, s.title
		if s.mark.Y = top; s.mark.Label != "" {
			p.mark(s.mark)
		}
		if s.picture != nil {
			at := ink.Point{X: TextLeft + (page.textWidth()-s.Width)/2, Y: baseline}
			page.Figures = append(page.Figures, Figure{s.picture, at, s.mark.Label})
			continue
		}
		if s.Count > 0 {
			run := len(page.Body.Runs) + s.Count - 1
			p.late = append(p.late, func() { page.Body.Runs[run].Text = strconv.Itoa(p.book.sheets()) })
		}
		page.Body.Place(s.Box, TextLeft, baseline)
		if s.pageOf != "" {
			run, label := len(page.Body.Runs), s.pageOf
			page.Body.Runs = append(page.Body.Runs, ink.Run{Point: ink.Point{Y: baseline}, Size: BodySize})
			p.late = append(p.late, func() {
				number := &page.Body.Runs[run]
				number.Text = strconv.Itoa(p.book.PageOf[label])
				number.X = TextLeft + TextWidth - number.Width()
			})
		}
		for _, link := range s.Links {
			page.Links = append(page.Links, Link{ink.Point{X: TextLeft + link.From, Y: page.y}, ink.Point{X: TextLeft + link.To, Y: top}, link.Target})
		}
	}
}
