package docx

import (
	"fmt"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/layout"
)

// cover spaces the parts of the title page as the PDF does.
func (w *writer) cover(c *doc.Cover) {
	gaps := layout.CoverGaps(c)
	w.coverLines(c.Head, 0)
	w.coverLines(c.Middle, gaps[0])
	w.signatures(&c.Signatures, gaps[1]-14)
	// Some room is left, so that a longer name does not push the year off the page.
	w.coverLines([]doc.Line{c.Foot}, max(0, gaps[2]-50))
}

func (w *writer) coverLines(lines []doc.Line, above float64) {
	for i, line := range lines {
		if i > 0 {
			above = line.Above
		}
		if line.Hint == "" {
			w.open("Centred", spacing(above, 0, 1.3*line.Size))
			w.text(line.Text, when(line.Size != layout.BodySize, sizeOf(line.Size)))
			w.add("</w:p>")
			continue
		}
		w.open("Centred", "<w:pBdr>"+border("bottom", 0.5)+"</w:pBdr>", spacing(above, 0, line.Size), fmt.Sprintf(`<w:ind w:left="%d" w:right="%[1]d"/>`, twips(15*mm)))
		w.add("</w:p>")
		w.open("Hint")
		w.run("", line.Hint)
		w.add("</w:p>")
	}
}

func (w *writer) signatures(s *doc.Signatures, above float64) {
	widths := layout.SignatureColumns[:]
	cell := func(j int, ruled bool, style, properties string, text doc.Text) {
		w.openCell(widths[j], when(ruled, "<w:tcBorders>"+border("bottom", 0.5)+"</w:tcBorders>"), `<w:vAlign w:val="bottom"/>`)
		w.openParagraph(style, properties)
		w.text(text, "")
		w.add("</w:p></w:tc>")
	}
	w.gap(above, "")
	w.openTable("Layout", 0, widths)
	for _, row := range s.Rows {
		w.add("<w:tr>")
		for j, text := range []doc.Text{row.Role, nil, nil, nil, doc.Words(row.Name)} {
			cell(j, j == 2 || j == 4, "Normal", keepNext+spacing(10, 0, 16)+when(j > 0, centred), text)
		}
		w.add("</w:tr><w:tr>")
		for j, hint := range []string{"", "", s.SignHint, "", s.NameHint} {
			cell(j, false, "Hint", "", doc.Words(hint))
		}
		w.add("</w:tr>")
	}
	w.closeTable(1)
}
