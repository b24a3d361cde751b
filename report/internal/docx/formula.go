package docx

import (
	"hydronote/report/internal/doc"
	"hydronote/report/internal/layout"
)

// formula puts a numbered formula in a table with no rules: beside a tab, Word would set it small,
// as one in running text. LibreOffice keeps no table of one row with a paragraph, so a second row
// holds its substitution or, before its legend, nothing.
func (w *writer) formula(f *doc.Formula, previous, next doc.Block) {
	const openRow, wholeRow = "<w:tr><w:trPr><w:cantSplit/></w:trPr>", `<w:gridSpan w:val="2"/>`
	keep := layout.Explains(next, f)
	switch {
	case f.Number != "":
		w.openTable("Layout", 0, []float64{layout.TextWidth - layout.NumberWidth, layout.NumberWidth})
		w.add(openRow)
		w.openCell(layout.TextWidth-layout.NumberWidth, middle)
		w.formulaLines(f, keep, keep)
		w.add("</w:tc>")
		w.openCell(layout.NumberWidth, middle)
		gap := w.book.Equations[f].Gap
		w.openParagraph("Formula", when(keep, keepNext), spacing(gap, gap, layout.Leading), `<w:jc w:val="right"/>`)
		w.run("", "(")
		w.number(formulas, f.Label, f.Number)
		w.run("", ")")
		w.add("</w:p></w:tc></w:tr>")
		if layout.Substitutes(next, f) {
			return
		}
		if keep {
			w.add(openRow)
			w.openCell(layout.TextWidth, wholeRow)
			w.openParagraph("Normal", keepNext, hairline(1))
			w.add("</w:p></w:tc></w:tr>")
		}
		w.closeTable(0)
	case layout.Substitutes(f, previous):
		w.add(openRow)
		w.openCell(layout.TextWidth, wholeRow)
		w.formulaLines(f, keep, keep) // a row is kept with the next by its first line
		w.add("</w:tc></w:tr>")
		w.closeTable(0)
	default:
		w.formulaLines(f, true, keep)
	}
}

// formulaLines gives each line the height that was planned for it, which a taller formula may exceed.
// The last line, and the others, may each be kept with what follows them.
func (w *writer) formulaLines(f *doc.Formula, keepOthers, keepLast bool) {
	set := w.book.Equations[f]
	for i, line := range set.Lines {
		// A short formula is centred on the page, not on its cell.
		short := f.Number != "" && line.Width < layout.TextWidth-2*layout.NumberWidth
		w.openParagraph("Formula", when(keepLast || keepOthers && i < len(set.Lines)-1, keepNext), spacing(set.Gap, set.Gap, line.Height), when(short, indent(layout.NumberWidth, 0)))
		w.add("<m:oMathPara>")
		w.equation(line.Row)
		w.add("</m:oMathPara></w:p>")
	}
	w.closable = 0 // LibreOffice takes a paragraph with only a formula and a section's end for an empty one
}
