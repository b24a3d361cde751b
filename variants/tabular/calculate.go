package tabular

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"hydronote/calc/formula"
)

var excelSpellings = strings.NewReplacer("$", "", "PI()", "pi", "SQRT(", "sqrt(", "ABS(", "abs(", "E+", "e+", "E-", "e-")

// calculate works out the open cell's formula, which was saved without its result,
// as scripts do. It does plain arithmetic on the cells before this one, and no more.
func (r *sheetReader) calculate() Cell {
	failed := Cell{"no result: open the workbook in a spreadsheet program and save it again", broken}
	source := excelSpellings.Replace(strings.TrimPrefix(string(r.formula), "="))
	expr, err := formula.Parse(source)
	// A spreadsheet reads -2^2 and 2^3^2 in its own way.
	if err != nil || strings.Contains(source, "^") && (strings.Contains(source, "-") || strings.Count(source, "^") > 1) {
		return failed
	}
	args := make([]float64, len(expr.Names()))
	for i, name := range expr.Names() {
		column, number, err := excelize.CellNameToCoordinates(name)
		row := r.row
		if at, found := slices.BinarySearchFunc(r.sheet.Rows, number, byNumber); found {
			row = r.sheet.Rows[at]
		}
		cell := row.At(column - 1)
		if err != nil || row.Number != number || cell.kind != stored {
			return failed
		}
		args[i], _ = strconv.ParseFloat(cell.Text, 64)
	}
	x, err := expr.Eval(args...)
	if err != nil {
		return Cell{"an error: " + err.Error(), broken}
	}
	return r.number(x)
}

func byNumber(row Row, number int) int { return row.Number - number }
