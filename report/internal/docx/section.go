package docx

import (
	"fmt"
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/layout"
)

const mm = ink.MM

// section is the sheet and the frame of a run of pages.
type section struct {
	size  layout.Size
	frame doc.Frame
	// drawing is the label of a drawing, whose picture has the frame in it.
	drawing string
}

// framed returns a drawing with its frame and title block. Word has no page over 22 inches
// long, so a larger sheet is reduced, and says so in its margin.
func (w *writer) framed(f *doc.Figure, p *doc.Picture) *doc.Picture {
	const longestPage = 22 * 72
	stamp, remark := w.document.Stamp, ""
	percent := min(100, int(100*longestPage/p.Ink.Width))
	if percent < 100 {
		remark = fmt.Sprintf(", %s %d %%", stamp.Labels["reduced"], percent)
	}
	sheet := *layout.DrawingFrame(stamp, f, p, remark)
	sheet.Place(p.Ink, 0, 0)
	sheet.Scale(float64(percent) / 100)
	return &doc.Picture{Ink: sheet}
}

// properties returns the section's properties, and makes the headers and footers that they name.
func (w *writer) properties(s section) string {
	var m markup
	reference := func(kind, pages, name string, content func(*markup)) {
		m.addf(`<w:%sReference w:type="%s" r:id="%s"/>`, kind, pages, w.margin(kind, name, content))
	}
	blank := func(m *markup) { m.gap(1, "") }
	frame := func(m *markup) { drawFrame(m, s.size) }
	block := func(form layout.Form) func(*markup) {
		return func(m *markup) { titleBlock(m, form, s.size, len(w.book.Pages)) }
	}
	sheet := strconv.Itoa(int(s.size.Width))
	m.add("<w:sectPr>")
	switch s.frame {
	case doc.Bare:
		reference("header", "default", "blank", blank)
		reference("footer", "default", "blank", blank)
	case doc.Numbered:
		reference("header", "default", "number", func(m *markup) {
			m.openParagraph("Header")
			m.field("", "PAGE", "1")
			m.add("</w:p>")
		})
		reference("footer", "default", "blank", blank)
	default:
		reference("header", "default", "frame"+sheet, frame)
		reference("footer", "default", "form2a"+sheet, block(layout.FormOf(w.document.Stamp, doc.Framed)))
		if s.frame == doc.Leading {
			reference("header", "first", "firstframe", frame)
			reference("footer", "first", "form2", block(layout.FormOf(w.document.Stamp, doc.Leading)))
		}
	}
	// The taller block of the first page pushes the text up by itself.
	top, bottom := layout.Margins(s.frame)
	if s.frame == doc.Leading {
		top, bottom = layout.Margins(doc.Framed)
	}
	m.addf(`<w:type w:val="nextPage"/><w:pgSz w:w="%d" w:h="%d"%s/>`, twips(s.size.Width), twips(s.size.Height), when(s.size.Width > s.size.Height, ` w:orient="landscape"`))
	// The footer ends in a paragraph one point high, under the title block.
	m.addf(`<w:pgMar w:top="%d" w:right="%d" w:bottom="%d" w:left="%d" w:header="%d" w:footer="%d" w:gutter="0"/>`,
		twips(top), twips(10*mm), twips(bottom), twips(layout.TextLeft), twips(9*mm), twips(5*mm-1.7))
	m.add(when(s.frame == doc.Leading, "<w:titlePg/>"), "</w:sectPr>")
	return m.String()
}

// margin returns the relationship of a header or a footer, which it makes once for each name.
func (w *writer) margin(kind, name string, content func(*markup)) string {
	if id, made := w.margins[kind+name]; made {
		return id
	}
	var m markup
	tag := map[string]string{"header": "w:hdr", "footer": "w:ftr"}[kind]
	m.add(declaration, "<", tag, namespaces, ">")
	content(&m)
	m.add("</", tag, ">")
	w.margins[kind+name] = w.addPart(fmt.Sprintf("%s%d.xml", kind, len(w.margins)+1), kind, m.Bytes())
	return w.margins[kind+name]
}

// drawFrame is in VML, as the shapes that replaced it are not part of ECMA-376.
func drawFrame(m *markup, size layout.Size) {
	m.openParagraph("Header")
	m.addf(`<w:r><w:pict><v:rect style="position:absolute;margin-left:%.2fpt;margin-top:%.2fpt;width:%.2fpt;height:%.2fpt;z-index:-1;`+
		`mso-position-horizontal-relative:page;mso-position-vertical-relative:page" filled="f" strokecolor="black" strokeweight="%.2fpt"/></w:pict></w:r></w:p>`,
		20*mm, 5*mm, size.Width-25*mm, size.Height-10*mm, layout.ThickLine)
}

// titleBlock writes a form as a table on the grid of all its cells' edges.
func titleBlock(m *markup, form layout.Form, size layout.Size, pages int) {
	var xs, ys []float64
	for _, c := range form.Cells {
		xs, ys = append(xs, c.X, c.X+c.Width), append(ys, c.Y, c.Y+c.Height)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	xs, ys = slices.Compact(xs), slices.Compact(ys)
	widths := make([]float64, len(xs)-1)
	for j := range widths {
		widths[j] = (xs[j+1] - xs[j]) * mm
	}
	m.gap(9*mm, "")
	m.openTable("Layout", size.Width-(5+layout.FormWidth)*mm-layout.TextLeft, widths)
	for i := len(ys) - 1; i > 0; i-- {
		m.addf(`<w:tr><w:trPr><w:cantSplit/><w:trHeight w:val="%d" w:hRule="exact"/></w:trPr>`, twips((ys[i]-ys[i-1])*mm))
		for j := 0; j < len(widths); {
			c := form.Cells[slices.IndexFunc(form.Cells, func(c layout.Cell) bool { return c.X == xs[j] && c.Y < ys[i] && c.Y+c.Height >= ys[i] })]
			span := slices.Index(xs, c.X+c.Width) - j
			starts := c.Y+c.Height == ys[i]
			merge := when(c.Height > ys[i]-ys[i-1], `<w:vMerge w:val="`+map[bool]string{true: "restart", false: "continue"}[starts]+`"/>`)
			m.openCell(c.Width*mm, fmt.Sprintf(`<w:gridSpan w:val="%d"/>`, span), merge, borders(form, c), middle)
			m.openParagraph("Stamp", when(c.Left, indent(2, 0)+flushLeft), when(c.Height > 10, fmt.Sprintf(`<w:ind w:left="%d" w:right="%[1]d"/>`, twips(0.6*mm))))
			if starts {
				stampText(m, c, pages)
			}
			m.add("</w:p></w:tc>")
			j += span
		}
		m.add("</w:tr>")
	}
	m.add("</w:tbl>")
	m.gap(1, "")
}

// borders leaves the edges on the frame to the frame, and draws thin lines only between light rows.
func borders(form layout.Form, c layout.Cell) string {
	rule := func(side string, neighbourY float64) string {
		if c.Light && slices.ContainsFunc(form.Cells, func(o layout.Cell) bool { return o.Light && o.Y == neighbourY }) {
			return border(side, layout.ThinLine)
		}
		return border(side, layout.ThickLine)
	}
	return "<w:tcBorders>" + rule("top", c.Y+c.Height) + border("left", layout.ThickLine) + when(c.Y > 0, rule("bottom", c.Y-c.Height)) +
		when(c.X+c.Width < layout.FormWidth, border("right", layout.ThickLine)) + "</w:tcBorders>"
}

func stampText(m *markup, c layout.Cell, pages int) {
	switch set := c.Set(); {
	case c.Field == layout.PageNumber:
		m.field(sizeOf(c.Size), "PAGE", "3")
	case c.Field == layout.PageCount:
		m.field(sizeOf(c.Size), "NUMPAGES", strconv.Itoa(pages))
	case len(set.Runs) > 0:
		// As small and as condensed as the PDF has it, with a little to spare for the rules.
		r := set.Runs[0]
		scale := 100
		if len(set.Runs) == 1 && r.Width() > (c.Width-1.8)*mm {
			scale = max(1, int(100*(1-r.Squeeze)*(c.Width-1.8)*mm/r.Width()))
		}
		m.run(fmt.Sprintf(`<w:w w:val="%d"/>`, scale)+sizeOf(float64(int(2*r.Size))/2), c.Text)
	}
}
