package tabular

import (
	"fmt"

	"hydronote/variants/internal/office"
)

// Limits of what is read. Time and memory grow linearly up to them.
const (
	maxFileSize = 16 << 20
	maxRows     = 50_000 // that are not empty, in a file
	maxColumns  = 1024
	maxCells    = 2_000_000 // in a file, with the gaps in rows
	maxCellSize = 1 << 20   // in a workbook
)

// budget counts a file's rows and cells against the limits.
type budget struct {
	rows, cells int
	// What was read from a workbook, kept or not. One text may stand in many cells.
	cellsRead, textRead int
}

func (b *budget) read(cells, text int) error {
	switch b.cellsRead, b.textRead = b.cellsRead+cells, b.textRead+text; {
	case b.cellsRead > maxCells:
		return errTooManyCells
	case b.textRead > office.MaxUnpacked:
		return office.ErrTooLarge
	}
	return nil
}

func tooManyColumns(row int) error {
	return fmt.Errorf("row %d has more than the limit of %d columns", row, maxColumns)
}

func cellTooLarge(row int) error {
	return fmt.Errorf("a cell takes more than the limit of %d MB in row %d", maxCellSize>>20, row)
}

// add appends a row, unless it is empty.
func (b *budget) add(sheet *Sheet, row Row) error {
	for n := len(row.Cells); n > 0 && row.Cells[n-1] == (Cell{}); n-- {
		row.Cells = row.Cells[:n-1]
	}
	if len(row.Cells) == 0 {
		return nil
	}
	b.rows++
	sheet.Rows = append(sheet.Rows, row)
	switch {
	case b.rows > maxRows:
		return fmt.Errorf("the file has more than the limit of %d rows", maxRows)
	case len(row.Cells) > maxColumns:
		return tooManyColumns(row.Number)
	}
	return b.spend(len(row.Cells))
}

var errTooManyCells = fmt.Errorf("the file has more than the limit of %d cells", maxCells)

func (b *budget) spend(cells int) error {
	if b.cells += cells; b.cells > maxCells {
		return errTooManyCells
	}
	return nil
}
