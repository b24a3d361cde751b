package layout

import (
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
)

// Lay sets the document on pages.
func Lay(d *doc.Document) (*Book, error) { return lay(d, false) }

// LayInOrder is Lay as a word processor does it: no figure floats, and no space gives.
func LayInOrder(d *doc.Document) (*Book, error) { return lay(d, true) }

func lay(d *doc.Document, inOrder bool) (*Book, error) {
	parts, err := setParts(d.Blocks)
	if err != nil {
		return nil, err
	}
	book := &Book{Document: d, PageOf: map[string]int{}}
	for _, part := range parts {
		pages := paginate(part, inOrder, 1)
		// Less space around formulas and figures may save a part's last few lines a page of their own.
		for _, squeeze := range []float64{0.7, 0.45} {
			if !inOrder && endsInStub(pages) {
				if tighter := paginate(part, inOrder, squeeze); len(tighter) < len(pages) {
					pages = tighter
				}
			}
		}
		book.Pages = append(book.Pages, pages...)
	}
	for _, page := range book.Pages {
		page.fillBody()
	}
	book.number()
	book.furnish()
	return book, nil
}

// endsInStub reports whether the last page of text is one that ran on, and is nearly empty.
func endsInStub(pages []*Page) bool {
	for _, p := range slices.Backward(pages) {
		if p.Size == Portrait && p.drawing == nil {
			return p != pages[0] && p.room() > 0.8*(p.top-p.bottom)
		}
	}
	return false
}

// part is the blocks from one page break to the next, set but not yet on pages.
type part struct {
	frame  doc.Frame
	blocks []setBlock
}

type setBlock struct {
	slabs []slab
	// Of a figure.
	figure  *doc.Figure
	picture *doc.Picture
}

func setParts(blocks []doc.Block) ([]part, error) {
	parts := []part{{}}
	for i, block := range blocks {
		previous, next := doc.Neighbours(blocks, i)
		var set setBlock
		switch b := block.(type) {
		case *doc.Break:
			parts = append(parts, part{frame: b.Frame})
			continue
		case *doc.Figure:
			picture, err := b.Draw()
			if err != nil {
				return nil, err
			}
			set = setBlock{figureSlabs(b, picture), b, picture}
		default:
			set.slabs = slabsOf(block, previous, next)
			for j := range set.slabs {
				set.slabs[j].attached = isAttached(block, previous)
			}
		}
		if last := &parts[len(parts)-1]; len(set.slabs) > 0 {
			last.blocks = append(last.blocks, set)
		}
	}
	return parts, nil
}

func slabsOf(block, previous, next doc.Block) []slab {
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

// lateRun is a run of a page's body that holds the page of a label or, with none, the number of pages.
type lateRun struct {
	index int
	label string
}

// number finds each label's page, and writes the page numbers into the text.
func (b *Book) number() {
	for i, p := range b.Pages {
		for _, mark := range p.Marks {
			b.PageOf[mark.Label] = i + 1
		}
	}
	for _, p := range b.Pages {
		for _, late := range p.late {
			run := &p.Body.Runs[late.index]
			if late.label == "" {
				run.Text = strconv.Itoa(b.sheets())
				continue
			}
			run.Text = strconv.Itoa(b.PageOf[late.label])
			run.X = TextLeft + TextWidth - run.Width()
		}
	}
}
