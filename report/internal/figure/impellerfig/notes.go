package impellerfig

import (
	"math"
	"strconv"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// tick draws the bare sign of roughness (ГОСТ 2.309) and returns the top of its long leg.
func (w workingDrawing) tick(at figure.P, size float64) figure.P {
	top := at.Add(figure.Polar(9.5*size, 60))
	w.Line(figure.Pen{Width: 0.25 * size}, at.Add(figure.Polar(4.4*size, 120)), at, top)
	return top
}

// roughness marks a machined surface.
func (w workingDrawing) roughness(at figure.P, text doc.Text) {
	w.TextSize = 12
	top := w.tick(at, 1)
	w.Line(figure.Pen{Width: 0.25}, at.Add(figure.Polar(4.4, 120)), at.Add(figure.Polar(4.4, 60)))
	w.Line(figure.Pen{Width: 0.25}, top, top.Off(w.Width(text)+1, 0))
	w.Text(top.Off(w.Width(text)/2+0.5, 0), figure.Below, text)
	w.TextSize = figureSize
}

// castSurfaces says, in the sheet's corner, that unmarked surfaces stay as cast.
func (w workingDrawing) castSurfaces(at figure.P) {
	const size = 1.5 // of the signs on the views
	w.tick(at, size)
	w.Circle(figure.Pen{Width: 0.25 * size}, at.Off(0, 2.54*size), 1.27*size)
	at = at.Off(3, 0)
	w.tick(at.Off(14, 0), 1)
	w.Line(figure.Pen{Width: 0.25}, figure.Arc(at.Off(18, 4), 9, 150, 210)...)
	w.Line(figure.Pen{Width: 0.25}, figure.Arc(at.Off(12.5, 4), 9, -30, 30)...)
}

// bladeTable writes the blade's coordinates down from its top left corner.
func (w workingDrawing) bladeTable(corner figure.P) {
	const head, tallest = 7.5, 62.0
	v, t := w.v, w.v.Table("blade_drawn")
	pitch := min(5.5, tallest/float64(t.Len()))
	w.TextSize = 11
	bottom, x := corner.Y-head-pitch*float64(t.Len()), corner.X
	for _, column := range t.Columns {
		unit, width, title := v.UnitOr(column.Key, column.Unit), 15.0, v.Word("column_number")
		if column.Texts != nil {
			width = 9
		} else {
			title = v.Headed(v.Sym(column.Key), unit)
		}
		w.Text(figure.XY(x+width/2, corner.Y-head/2), figure.On, title)
		for i := range t.Len() {
			cell := doc.Words("–")
			if column.Texts != nil {
				cell = doc.Words(column.Texts[i])
			} else if !math.IsNaN(column.Numbers[i]) {
				cell = terms.Digits(formula.Fixed(unit.FromBase(column.Numbers[i]), 1))
			}
			w.Text(figure.XY(x+width/2, corner.Y-head-pitch*(float64(i)+0.5)), figure.On, cell)
		}
		w.Outline(figure.Main, figure.Box(x, bottom, width, corner.Y-bottom).Corners()...)
		x += width
	}
	for i := range t.Len() {
		pen, y := figure.Thin, corner.Y-head-pitch*float64(i)
		if i == 0 {
			pen = figure.Main
		}
		w.Line(pen, figure.XY(corner.X, y), figure.XY(x, y))
	}
	w.TextSize = figureSize
	w.Text(figure.XY((corner.X+x)/2, corner.Y+1), figure.Above, v.Word("drawing_table"))
}

// requirements writes the words drawing_note_1, drawing_note_2 and so on over the
// title block, and returns the height that they reach.
func (w workingDrawing) requirements() float64 {
	const pitch = 5.0
	v := w.v
	var lines []doc.Text
	for i := 1; v.HasWord("drawing_note_" + strconv.Itoa(i)); i++ {
		lines = append(lines, doc.Join(doc.Words(strconv.Itoa(i)+". "), v.Word("drawing_note_"+strconv.Itoa(i),
			v.Num("blades"), millimetres(v.Get("disc")), millimetres(v.Get("chamfer")))))
	}
	w.TextSize = 11.5
	for i, line := range lines {
		w.Text(figure.XY(figure.SheetStamp.Min.X+3, figure.SheetStamp.Max.Y+1+pitch*float64(len(lines)-i)), figure.RightOf, line)
	}
	w.TextSize = figureSize
	return figure.SheetStamp.Max.Y + 1 + pitch*float64(len(lines))
}
