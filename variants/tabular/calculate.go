package tabular

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"hydronote/calc/formula"
)

var excelSpellings = strings.NewReplacer("$", "", "PI()", "pi", "SQRT(", "sqrt(", "ABS(", "abs(", "E+", "e+", "E-", "e-")

var noResult = Cell{"no result: open the workbook in a spreadsheet program and save it again", broken}

// calculate works out a formula that was saved without its result,
// as scripts do. It does plain arithmetic on the cells before this one, and no more.
func (b *builder) calculate(source string, format numberFormat) Cell {
	const longest = 8192 // in Excel
	if len(source) > longest {
		return noResult
	}
	source = excelSpellings.Replace(strings.TrimPrefix(source, "="))
	expr, err := formula.Parse(source)
	// A spreadsheet reads -2^2 and 2^3^2 in its own way.
	if err != nil || strings.Contains(source, "^") && (strings.Contains(source, "-") || strings.Count(source, "^") > 1) {
		return noResult
	}
	args := make([]float64, len(expr.Names()))
	for i, name := range expr.Names() {
		column, number, err := excelize.CellNameToCoordinates(name)
		row := b.row
		if at, found := slices.BinarySearchFunc(b.sheet.Rows, number, byNumber); found {
			row = b.sheet.Rows[at]
		}
		cell := row.At(column - 1)
		if err != nil || row.Number != number || cell.kind != stored {
			return noResult
		}
		args[i], _ = strconv.ParseFloat(cell.Text, 64)
	}
	x, err := expr.Eval(args...)
	if err != nil {
		return Cell{"an error: " + err.Error(), broken}
	}
	return numberCell(x, format)
}
