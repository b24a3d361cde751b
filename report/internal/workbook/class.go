package workbook

import (
	"io"

	"hydronote/calc/grade"
)

// ClassList writes a list that reads back as a class list. Each row is a name, a group, an id and a hidden setting.
func ClassList(w io.Writer, language string, rows [][4]string) error {
	head := [3]string{"ФИО", "Группа", "Вариант"}
	if language == "uk" {
		head = [3]string{"ПІБ", "Група", "Варіант"}
	}
	b := newBook()
	s := b.newSheet(head[1], page{widths: []float64{5, 48, 16, 22}, headRows: 1, hiddenColumn: 5})
	s.head("№", head[0], head[1], head[2], grade.FormMark)
	// Text cells, so that a spreadsheet does not make a date of an id that is retyped.
	text := style{format: "@", ruled: true}
	for i, row := range rows {
		s.row(20, s.number(float64(i+1), style{ruled: true, centred: true}), s.text(row[0], text), s.text(row[1], text), s.text(row[2], text), s.text(row[3], style{}))
	}
	s.close()
	return b.finish(w)
}
