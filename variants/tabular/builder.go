package tabular

import (
	"slices"
	"strconv"

	"hydronote/variants/internal/office"
)

// builder makes a Sheet of a workbook's cells, which come in their order.
type builder struct {
	*budget
	sheet Sheet
	row   Row // the open one
}

// place is where a cell stands, from 1.
type place struct{ row, column int }

// content is what a workbook's cell holds: a value, or else a formula with no stored result.
type content struct {
	Cell
	formula string
	format  numberFormat
}

type numberFormat uint8

const (
	plainFormat numberFormat = iota
	dateFormat
	percentFormat
)

func (b *builder) put(at place, c content) error {
	if at.row != b.row.Number {
		if err := b.endRow(); err != nil {
			return err
		}
	}
	b.row.Number = at.row
	if c.formula != "" && c.kind != struck {
		c.Cell = b.calculate(c.formula, c.format)
	}
	switch {
	case c.Text == "":
	case at.column > maxColumns:
		return tooManyColumns(at.row)
	default:
		b.row.put(at.column, c.Cell)
	}
	return nil
}

func (b *builder) endRow() error {
	row := b.row
	if b.row.Cells = nil; !slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.Text != "" && c.kind != struck }) {
		return nil
	}
	return b.add(&b.sheet, row)
}

// put sets the cell in that column, from 1.
func (r *Row) put(column int, cell Cell) {
	if short := column - len(r.Cells); short > 0 {
		r.Cells = append(r.Cells, make([]Cell, short)...)
	}
	r.Cells[column-1] = cell
}

// area is a range of cells, from 1, with its last row and column.
type area struct{ left, top, right, bottom int }

// merge copies the first cell of a range over the rest of it.
func (b *builder) merge(a area) error {
	rows := b.sheet.Rows
	first, found := slices.BinarySearchFunc(rows, a.top, byNumber)
	if !found {
		return nil
	}
	cell, right := rows[first].At(a.left-1), min(a.right, maxColumns)
	for i := first; i < len(rows) && rows[i].Number <= a.bottom && cell != (Cell{}) && a.left <= right; i++ {
		if err := b.spend(max(right-a.left+1, right-len(rows[i].Cells))); err != nil {
			return err
		}
		for column := right; column >= a.left; column-- {
			rows[i].put(column, cell)
		}
	}
	return nil
}

func byNumber(row Row, number int) int { return row.Number - number }

func numberCell(x float64, format numberFormat) Cell {
	switch format {
	case percentFormat:
		return Cell{Text: strconv.FormatFloat(100*x, 'e', 12, 64) + "%"}
	case dateFormat:
		return dateCell(x)
	}
	// A spreadsheet shows 15 digits; the rest is the noise of its formulas.
	return Cell{strconv.FormatFloat(x, 'g', 15, 64), stored}
}

// runSize is the least that a run of text takes in a file.
const runSize = len("<r><t></t></r>")

func richCell(text office.Text) Cell {
	if !text.IsStruck() {
		return textCell(text.String())
	}
	return textCell(text.Plain()).struckOut()
}

func (c Cell) struckOut() Cell {
	if c.Text != "" {
		c.kind = struck
	}
	return c
}
