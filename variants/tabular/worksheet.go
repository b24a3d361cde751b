package tabular

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// sheetReader follows the XML of one worksheet.
type sheetReader struct {
	*workbook
	sheet Sheet
	row   Row

	// The open cell.
	column, style        int
	kind                 string
	text, formula        []byte
	hasFormula, hasValue bool
	into                 *[]byte
}

func (r *sheetReader) visit(token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		return r.open(t)
	case xml.CharData:
		if r.into != nil {
			*r.into = append(*r.into, t...)
		}
	case xml.EndElement:
		switch r.into = nil; t.Name.Local {
		case "c":
			return r.closeCell()
		case "row":
			row := r.row
			r.row.Cells = nil
			return r.budget.add(&r.sheet, row)
		}
	}
	return nil
}

func (r *sheetReader) open(tag xml.StartElement) error {
	switch tag.Name.Local {
	case "row":
		number, _ := strconv.Atoi(attribute(tag, "r"))
		r.row, r.column = Row{Number: max(number, r.row.Number+1)}, 0
	case "c":
		column, _, err := excelize.CellNameToCoordinates(attribute(tag, "r"))
		if r.column++; err == nil {
			r.column = column
		}
		r.style, _ = strconv.Atoi(attribute(tag, "s"))
		r.kind, r.text, r.formula, r.hasFormula, r.hasValue = attribute(tag, "t"), r.text[:0], r.formula[:0], false, false
	case "v", "t":
		r.into, r.hasValue = &r.text, true
	case "f":
		r.into, r.hasFormula = &r.formula, true
	case "mergeCell":
		return r.merge(attribute(tag, "ref"))
	}
	return nil
}

func (r *sheetReader) closeCell() error {
	cell := r.cell()
	switch {
	case cell == Cell{} || r.column < 1:
		return nil
	case r.column > maxColumns:
		return fmt.Errorf("row %d has more than the limit of %d columns", r.row.Number, maxColumns)
	}
	r.row.put(r.column, cell)
	return nil
}

// put sets the cell in that column, from 1.
func (r *Row) put(column int, cell Cell) {
	if short := column - len(r.Cells); short > 0 {
		r.Cells = append(r.Cells, make([]Cell, short)...)
	}
	r.Cells[column-1] = cell
}

func (r *sheetReader) cell() Cell {
	text := string(r.text)
	switch {
	case r.hasFormula && !r.hasValue, r.hasFormula && text == "" && r.kind != "str":
		return r.calculate()
	case text == "":
		return Cell{}
	case r.kind == "s":
		if i, err := strconv.Atoi(text); err == nil && i >= 0 && i < len(r.strings) {
			return r.strings[i]
		}
		return Cell{"a string that the workbook lacks", broken}
	case r.kind == "e":
		return Cell{text, broken}
	case r.kind == "d":
		return Cell{text, date}
	case r.kind == "b":
		return Cell{Text: strconv.FormatBool(text == "1")}
	case r.kind == "" || r.kind == "n":
		if x, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
			return r.number(x)
		}
	}
	return xmlText(r.text)
}

func (r *sheetReader) number(x float64) Cell {
	// A spreadsheet shows 15 digits; the rest is the noise of its formulas.
	digits := func(x float64) string { return strconv.FormatFloat(x, 'g', 15, 64) }
	if r.style >= 0 && r.style < len(r.formats) {
		switch r.formats[r.style] {
		case percentFormat:
			return Cell{Text: strconv.FormatFloat(100*x, 'e', 12, 64) + "%"}
		case dateFormat:
			day, _ := excelize.ExcelDateToTime(x, false)
			return Cell{day.Format(time.DateOnly), date}
		}
	}
	return Cell{digits(x), stored}
}

// merge copies the first cell of a range over the rest of it.
func (r *sheetReader) merge(reference string) error {
	from, to, _ := strings.Cut(reference, ":")
	left, top, errFrom := excelize.CellNameToCoordinates(from)
	right, bottom, errTo := excelize.CellNameToCoordinates(to)
	rows := r.sheet.Rows
	first, found := slices.BinarySearchFunc(rows, top, byNumber)
	if errFrom != nil || errTo != nil || !found {
		return nil //nolint:nilerr // a range that names nothing merges nothing
	}
	cell := rows[first].At(left - 1)
	right = min(right, maxColumns)
	for i := first; i < len(rows) && rows[i].Number <= bottom && cell != (Cell{}) && left <= right; i++ {
		if err := r.budget.spend(max(right-left+1, right-len(rows[i].Cells))); err != nil {
			return err
		}
		for column := right; column >= left; column-- {
			rows[i].put(column, cell)
		}
	}
	return nil
}
