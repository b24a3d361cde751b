package impellerfig

import (
	"math"
	"strconv"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// roughness marks a machined surface.
func (w workingDrawing) roughness(at figure.P, text doc.Text) {
	w.Roughness(at, 0, figure.Machined, text)
}

// bladeTable writes the blade's coordinates down from its top left corner.
func (w workingDrawing) bladeTable(corner figure.P) {
	v, t := w.v, w.v.Table("blade_drawn")
	rows := make([][]doc.Text, t.Len()+1)
	for _, column := range t.Columns {
		unit, title := v.UnitOr(column.Key, column.Unit), v.Word("column_number")
		if column.Texts == nil {
			title = v.Headed(v.Sym(column.Key), unit)
		}
		rows[0] = append(rows[0], title)
		for i := range t.Len() {
			cell := doc.Words("–")
			if column.Texts != nil {
				cell = doc.Words(column.Texts[i])
			} else if !math.IsNaN(column.Numbers[i]) {
				cell = terms.Digits(formula.Fixed(unit.FromBase(column.Numbers[i]), 1))
			}
			rows[i+1] = append(rows[i+1], cell)
		}
	}
	w.TextSize = figure.SmallLetters
	table := w.Table(corner, figure.Table{Rows: rows})
	w.TextSize = figure.NormalLetters
	w.Text(figure.XY((table.Min.X+table.Max.X)/2, corner.Y+1), figure.Above, v.Word("drawing_table"))
}

// requirements writes the words drawing_note_1, drawing_note_2 and so on over the
// title block, and returns the height that they reach.
func (w workingDrawing) requirements() float64 {
	v := w.v
	var items []doc.Text
	for i := 1; v.HasWord("drawing_note_" + strconv.Itoa(i)); i++ {
		items = append(items, v.Word("drawing_note_"+strconv.Itoa(i), v.Num("blades"), millimetres(v.Get("disc")), millimetres(v.Get("chamfer"))))
	}
	w.TextSize = figure.SmallLetters
	defer func() { w.TextSize = figure.NormalLetters }()
	return w.Requirements(items...)
}
