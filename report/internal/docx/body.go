package docx

import (
	"fmt"
	"strconv"
	"strings"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/emf"
	"hydronote/report/internal/layout"
	"hydronote/report/internal/mathlayout"
)

// writeBody writes the blocks as the body of the document.
func (w *writer) writeBody(blocks []doc.Block) {
	w.section = section{size: layout.Portrait}
	for i, block := range blocks {
		previous, next := doc.Neighbours(blocks, i)
		_, isBreak := block.(*doc.Break)
		if figure, _ := block.(*doc.Figure); !isBreak && (figure == nil || figure.Sheet == doc.InText) {
			w.enter(section{size: layout.Portrait, frame: w.frame})
		}
		switch b := block.(type) {
		case *doc.Break:
			w.frame, w.newPage = b.Frame, true
		case *doc.Cover:
			w.cover(b)
		case *doc.Signatures:
			w.signatures(b, 10)
		case *doc.Heading:
			w.heading(b, previous)
		case *doc.Contents:
			w.contents(b)
		case *doc.Paragraph:
			w.paragraph(b, next)
		case *doc.Formula:
			w.formula(b, next)
		case *doc.Legend:
			w.legend(b)
		case *doc.Table:
			w.table(b)
		case *doc.Figure:
			w.figure(b)
		}
	}
	w.add(w.properties(w.section))
}

// enter ends the present section if the next block needs another, or a new page.
func (w *writer) enter(s section) {
	if w.section.frame == doc.Leading && !w.newPage && s.size == w.section.size {
		return
	}
	if w.section.frame == doc.Leading && w.frame == doc.Leading {
		s.frame, w.frame = doc.Framed, doc.Framed
	}
	if s != w.section || w.newPage {
		// The last paragraph carries the section's end; one of its own could spill onto a page.
		if end := w.properties(w.section); w.closable > 0 {
			tail := string(w.Bytes()[w.closable:])
			w.Truncate(w.closable)
			w.add(end, tail)
		} else {
			w.gap(1, end)
		}
		w.section, w.closable = s, 0
	}
	w.newPage = false
}

// open starts a paragraph of the body itself, which a section may end with.
func (w *writer) open(style string, properties ...string) {
	w.openParagraph(style, properties...)
	w.closable = w.Len() - len("</w:pPr>")
}

func (w *writer) closeTable(below float64) {
	w.add("</w:tbl>")
	if w.closable = 0; below > 0 {
		w.gap(below, "")
		w.closable = w.Len() - len("</w:pPr></w:p>")
	}
}

// bookmark returns the name of a label's bookmark. Word takes only letters and digits.
func (w *writer) bookmark(label string) string {
	if w.bookmarks[label] == 0 {
		w.bookmarks[label] = len(w.bookmarks) + 1
	}
	return "_Toc" + strconv.Itoa(900000+w.bookmarks[label])
}

func (w *writer) mark(label string) {
	if label != "" {
		name := w.bookmark(label)
		w.addf(`<w:bookmarkStart w:id="%d" w:name="%s"/><w:bookmarkEnd w:id="%[1]d"/>`, w.bookmarks[label], name)
	}
}

// text writes running text. Size is the run property of a size other than the style's.
func (w *writer) text(text doc.Text, size string) {
	for _, span := range text {
		properties := when(span.Bold, "<w:b/>") + size
		switch {
		case span.Math != nil && isTypable(span.Math, false):
			w.typed(span.Math, size, "")
		case span.Math != nil:
			w.equation(span.Math)
		case span.PageCount:
			w.field(properties, "NUMPAGES", strconv.Itoa(len(w.book.Pages)))
		case span.Target != "":
			w.add(`<w:hyperlink w:anchor="`, w.bookmark(span.Target), `">`)
			w.run(properties, span.Words)
			w.add("</w:hyperlink>")
		default:
			w.run(properties, span.Words)
		}
	}
}

func (w *writer) heading(h *doc.Heading, previous doc.Block) {
	style, text := "Heading"+strconv.Itoa(h.Level), h.Text
	automatic := h.Number != "" && h.Number[0] >= '1' && h.Number[0] <= '9'
	switch {
	case h.Appendix != "":
		style = "AppendixHeading"
	case h.Unlisted:
		style = "UnlistedHeading"
	case !automatic:
		text = h.Title()
	}
	_, afterBreak := previous.(*doc.Break)
	_, afterHeading := previous.(*doc.Heading)
	w.open(style, when(!automatic && !h.Unlisted, unnumbered), when(afterBreak || afterHeading, spacing(0, layout.HeadingBelow, layout.Leading)))
	w.mark(h.Label)
	if h.Appendix != "" {
		w.run("", h.Appendix+" ")
		w.add("<w:r><w:br/></w:r>")
	}
	w.text(text, "")
	w.add("</w:p>")
}

func (w *writer) contents(c *doc.Contents) {
	for i, h := range c.Entries {
		w.open("TOC" + strconv.Itoa(h.Level))
		if i == 0 {
			w.openField("", `TOC \o "1-2" \h \z \u`)
		}
		w.add(`<w:hyperlink w:anchor="`, w.bookmark(h.Label), `">`)
		w.text(h.Title(), "")
		w.add("<w:r><w:tab/></w:r>")
		w.field("", "PAGEREF "+w.bookmark(h.Label)+` \h`, strconv.Itoa(w.book.PageOf[h.Label]))
		w.add("</w:hyperlink></w:p>")
	}
	// The field ends in a paragraph of its own, so that updating it leaves the section's end alone.
	w.open("Normal")
	if len(c.Entries) > 0 {
		w.fieldMark("", "end")
	}
	w.add("</w:p>")
	w.closable = 0
}

func (w *writer) paragraph(p *doc.Paragraph, next doc.Block) {
	text, keep := p.Text, when(layout.Introduces(p, next), keepNext)
	switch p.Kind {
	case doc.Item:
		marker := text[0].Words
		if text = text[1:]; strings.HasPrefix(marker, "1)") {
			w.lists++
		}
		if strings.Contains(marker, ")") {
			w.open("ListNumber", keep, numbered(dashNumbering+w.lists, 0))
		} else {
			w.open("ListBullet", keep)
		}
	case doc.Continued:
		w.open("BodyContinued", keep)
	case doc.Centred:
		w.open("Centred", keep)
	default:
		w.open("BodyText", keep)
	}
	w.text(text, "")
	w.add("</w:p>")
}

// formula puts a numbered formula in a table with no rules: beside a tab, Word
// would set it small, as one in running text.
func (w *writer) formula(f *doc.Formula, next doc.Block) {
	// Word's Cambria Math is wider than Times by about this much.
	const numberWidth, wider = 16 * mm, 1.12
	width := layout.TextWidth
	if f.Number != "" {
		width -= numberWidth
		w.openTable("Layout", 0, []float64{width, numberWidth})
		w.add("<w:tr><w:trPr><w:cantSplit/></w:trPr>")
		w.openCell(width, middle)
	}
	lines := mathlayout.Break(f.Row, layout.BodySize, width/wider)
	keep := layout.Explains(next, f)
	for i, line := range lines {
		// A short formula is centred on the page, not on its cell.
		short := f.Number != "" && mathlayout.Display(line, layout.BodySize).Width*wider < width-numberWidth
		w.open("Formula", when(keep || i < len(lines)-1, keepNext), when(short, indent(numberWidth, 0)))
		w.add("<m:oMathPara>")
		w.equation(line)
		w.add("</m:oMathPara></w:p>")
	}
	w.closable = 0 // LibreOffice takes a paragraph with only a formula and a section's end for an empty one
	if f.Number != "" {
		w.add("</w:tc>")
		w.openCell(numberWidth, middle)
		w.openParagraph("Formula", when(keep, keepNext), `<w:jc w:val="right"/>`)
		w.mark(f.Label)
		w.run("", "("+f.Number+")")
		w.add("</w:p></w:tc></w:tr>")
		w.closeTable(0)
	}
}

func (w *writer) legend(l *doc.Legend) {
	for i, item := range l.Items {
		w.open("Legend")
		w.run("", when(i == 0, l.Where))
		w.add("<w:r><w:tab/></w:r>")
		w.text(item, "")
		w.add("</w:p>")
	}
}

func (w *writer) table(t *doc.Table) {
	if len(t.Caption) > 0 {
		w.open("TableCaption")
		w.mark(t.Label)
		w.text(t.Caption, "")
		w.add("</w:p>")
	} else {
		w.gap(layout.FloatGap, "")
	}
	widths, size := layout.ColumnWidths(t)
	w.openTable("TableGrid", 0, widths)
	const shortTable = 5
	for i, row := range append([][]doc.Text{t.Head}, t.Rows...) {
		isHead := i == 0
		keep := i < len(t.Rows) && (i <= 1 || i == len(t.Rows)-1 || len(t.Rows) <= shortTable)
		w.addf(`<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="%d"/>%s</w:trPr>`, twips(layout.RowHeight-0.5), when(isHead, "<w:tblHeader/>"))
		for j, cell := range row {
			w.openCell(widths[j], when(isHead, `<w:tcBorders><w:bottom w:val="double" w:sz="4" w:space="0" w:color="000000"/></w:tcBorders>`), middle)
			w.openParagraph("TableText", when(keep, keepNext), when(t.Left[j] && !isHead, flushLeft))
			w.text(cell, when(size != layout.SmallSize, sizeOf(size)))
			w.add("</w:p></w:tc>")
		}
		w.add("</w:tr>")
	}
	w.closeTable(layout.FloatGap)
}

func (w *writer) figure(f *doc.Figure) {
	picture := w.pictures[f.Label]
	switch f.Sheet {
	case doc.Landscape:
		w.newPage = true
		w.enter(section{size: layout.Landscape, frame: w.frame})
	case doc.Drawing:
		picture = w.framed(f, picture)
		w.enter(section{size: layout.Size{Width: picture.Ink.Width, Height: picture.Ink.Ascent}, frame: doc.Bare, drawing: f.Label})
	}
	w.open("Figure", when(f.Sheet != doc.InText, spacing(0, 2, 1)))
	w.mark(f.Label)
	w.picture(f, picture)
	w.add("</w:p>")
	if f.Sheet == doc.Drawing {
		return
	}
	if len(f.Key) > 0 {
		w.open("FigureKey")
		w.text(f.Key, "")
		w.add("</w:p>")
	}
	w.open("Caption", when(f.Sheet == doc.Landscape, spacing(2, 0, 17)))
	w.text(f.Caption, "")
	w.add("</w:p>")
}

func (w *writer) picture(f *doc.Figure, p *doc.Picture) {
	w.figures++
	name := fmt.Sprintf("figure%d.emf", w.figures)
	id := w.addPart("media/"+name, "image", emf.Draw(&p.Ink))
	size := fmt.Sprintf(`cx="%d" cy="%d"`, emu(p.Ink.Width), emu(p.Ink.Ascent))
	description := f.Caption.Line() + when(len(f.Key) > 0, ". "+f.Key.Line())
	tag := "inline"
	if w.add("<w:r><w:drawing>"); f.Sheet == doc.Drawing {
		// A drawing has the coordinates of its sheet.
		tag = "anchor"
		w.add(`<wp:anchor simplePos="0" relativeHeight="1" behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1"><wp:simplePos x="0" y="0"/>`,
			`<wp:positionH relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionH>`,
			`<wp:positionV relativeFrom="page"><wp:posOffset>0</wp:posOffset></wp:positionV><wp:extent `, size, "/><wp:wrapNone/>")
	} else {
		w.add(`<wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent `, size, "/>")
	}
	w.addf(`<wp:docPr id="%d" name="%s" descr="%s"/>`, w.figures, name, escape(description))
	w.add(`<a:graphic><a:graphicData uri="`, schemas, `drawingml/2006/picture"><pic:pic><pic:nvPicPr><pic:cNvPr id="0" name="`, name, `"/><pic:cNvPicPr/></pic:nvPicPr>`,
		`<pic:blipFill><a:blip r:embed="`, id, `"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>`,
		`<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext `, size, `/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>`,
		"</pic:pic></a:graphicData></a:graphic></wp:", tag, "></w:drawing></w:r>")
}
