package compose

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/maths"
	"hydronote/report/internal/terms"
)

// The functions here write the rows of a table in the markup of templates.

func (c *composer) row(cells ...doc.Text) string {
	var b strings.Builder
	for _, cell := range cells {
		b.WriteString("|" + c.embed(cell))
	}
	return b.String() + "|\n"
}

func (c *composer) valuesHead() []doc.Text {
	v := c.wording
	return []doc.Text{v.Word("column_name"), v.Word("column_symbol"), v.Word("column_value"), v.Word("column_unit")}
}

func (c *composer) valueCells(key string) []doc.Text {
	v := c.wording
	cells := []doc.Text{v.Name(key).Capitalised(), v.Sym(key), v.Num(key), doc.Words(v.UnitName(v.Unit(key)))}
	for i, cell := range cells {
		if cell.Plain() == "" {
			cells[i] = doc.Words("–")
		}
	}
	return cells
}

// values lists those of the keys that the solution has: name, symbol, value, unit.
func (c *composer) values(keys []string) string {
	rows := []string{c.row(c.valuesHead()...)}
	for _, key := range keys {
		if c.wording.Has(key) {
			rows = append(rows, c.row(c.valueCells(key)...))
		}
	}
	return strings.Join(rows, "")
}

// inputs lists the variant's cells, in the order of its table.
func (c *composer) inputs() string {
	var keys []string
	for _, column := range c.wording.Solution.Variant.Table.Columns {
		keys = append(keys, column.Key)
	}
	return c.values(keys)
}

// controls lists the values that a grader checks, numbered.
func (c *composer) controls() string {
	rows := []string{c.row(append([]doc.Text{c.wording.Word("column_number")}, c.valuesHead()...)...)}
	for i, value := range c.wording.Solution.Controls {
		rows = append(rows, c.row(append([]doc.Text{doc.Words(strconv.Itoa(i + 1))}, c.valueCells(value.Key)...)...))
	}
	return strings.Join(rows, "")
}

// identifiers lists the inputs and the control values with the keys that the program knows them by.
func (c *composer) identifiers() string {
	w := c.wording
	rows := []string{c.row(w.Word("column_name"), w.Word("column_symbol"), w.Word("column_identifier"), w.Word("column_unit"))}
	for _, value := range w.Solution.Values {
		if value.Kind == calc.Input || slices.Contains(w.Solution.Controls, value) {
			cells := c.valueCells(value.Key)
			cells[2], cells[3] = doc.Words(value.Key), doc.Words(cmp.Or(w.UnitName(value.Unit), "–"))
			rows = append(rows, c.row(cells...))
		}
	}
	return strings.Join(rows, "")
}

// columns shows a table of the solution: the given columns, or else all.
func (c *composer) columns(name string, keys ...string) string {
	columns := c.cells(name, keys, true)
	var rows strings.Builder
	for i := range c.wording.Table(name).Len() + 1 {
		cells := make([]doc.Text, len(columns))
		for j, column := range columns {
			cells[j] = column[i]
		}
		rows.WriteString(c.row(cells...))
	}
	return rows.String()
}

// across is columns turned on its side: a row for each column.
func (c *composer) across(name string, keys ...string) string {
	var rows strings.Builder
	for _, cells := range c.cells(name, keys, false) {
		rows.WriteString(c.row(cells...))
	}
	return rows.String()
}

// cells returns each column's head and then its cells.
func (c *composer) cells(name string, keys []string, aligned bool) [][]doc.Text {
	table := c.wording.Table(name)
	columns := table.Columns
	if len(keys) > 0 {
		columns = nil
		for _, key := range keys {
			columns = append(columns, table.Column(key))
		}
	}
	all := make([][]doc.Text, len(columns))
	for i, column := range columns {
		unit := c.wording.UnitOr(column.Key, column.Unit)
		head := c.wording.Headed(c.symbolOrName(column.Key).Capitalised(), unit)
		if last := len(head) - 1; unit != "" {
			// In a narrow column the unit may go under its symbol.
			head[last].Words = strings.Replace(head[last].Words, "\u00a0", " ", 1)
		}
		all[i] = append([]doc.Text{head}, c.numberCells(column, unit, aligned)...)
		for _, text := range column.Texts {
			cell := c.wording.Translate(text)
			if aligned && startsWithWord(cell.Plain()) {
				cell = cell.Capitalised()
			}
			all[i] = append(all[i], cell)
		}
	}
	return all
}

// startsWithWord reports whether text starts with two small letters, as no symbol does.
func startsWithWord(text string) bool {
	letters := []rune(text)
	return len(letters) > 1 && unicode.IsLower(letters[0]) && (unicode.IsLower(letters[1]) || letters[1] == '\u00a0') &&
		unicode.Is(unicode.Cyrillic, letters[0])
}

// numberCells prints a column with the same decimals all the way down, padded
// with figure spaces so that, centred, its digits stand under one another.
func (c *composer) numberCells(column calc.Column, unit formula.Unit, aligned bool) []doc.Text {
	numbers := make([]float64, len(column.Numbers))
	for i, x := range column.Numbers {
		numbers[i] = unit.FromBase(x)
	}
	if digits := c.ownDigits(column, unit); digits != nil {
		return ownCells(digits, aligned)
	}
	decimals, uniform := columnDecimals(numbers)
	cells := make([]doc.Text, len(numbers))
	widest := 0
	for _, x := range numbers {
		if !math.IsNaN(x) {
			widest = max(widest, len(formula.Fixed(x, decimals)))
		}
	}
	for i, x := range numbers {
		switch digits := string(formula.Fixed(x, decimals)); {
		case math.IsNaN(x):
			cells[i] = doc.Words("–")
		case !uniform:
			cells[i] = terms.Number(x)
		case aligned:
			cells[i] = doc.Words(strings.Repeat("\u2007", widest-len(digits)) + maths.Decimal(digits))
		default:
			cells[i] = doc.Words(maths.Decimal(digits))
		}
	}
	return cells
}

// ownDigits gives each value in a column the digits that it has everywhere else in the note.
// It returns nil if the column rounds no such value, and so may print its numbers alike.
func (c *composer) ownDigits(column calc.Column, unit formula.Unit) []formula.Digits {
	// The steps of an iteration have the digits of the result that they lead to.
	others := formula.Significant
	if result := c.wording.Solution.Value(column.Key); result != nil && result.Kind == calc.Result && result.Text == "" {
		others = max(others, result.Digits(result.Unit).Count())
	}
	digits, rounds := make([]formula.Digits, len(column.Numbers)), false
	for i, x := range column.Numbers {
		switch x, value := unit.FromBase(x), column.Value(i); {
		case value != nil:
			digits[i] = value.Digits(unit)
			rounds = rounds || math.Abs(digits[i].Float()-x) > 1e-9*math.Abs(x)
		case !math.IsNaN(x):
			digits[i] = formula.Round(x, others)
		}
	}
	if !rounds {
		return nil
	}
	return digits
}

// ownCells pads numbers on both sides so that, centred, their commas stand under one another.
func ownCells(digits []formula.Digits, aligned bool) []doc.Text {
	before, after := 0, 0
	for _, d := range digits {
		whole, decimals, _ := strings.Cut(string(d), ".")
		before, after = max(before, len(whole)), max(after, len(decimals))
		aligned = aligned && !strings.Contains(string(d), "e")
	}
	cells := make([]doc.Text, len(digits))
	for i, d := range digits {
		switch whole, decimals, hasComma := strings.Cut(string(d), "."); {
		case d == "":
			cells[i] = doc.Words("–")
		case !aligned:
			cells[i] = terms.Digits(d)
		default:
			tail := strings.Repeat("\u2007", after-len(decimals))
			if !hasComma && after > 0 {
				tail = "\u00a0" + tail // as wide as a comma
			}
			cells[i] = doc.Words(strings.Repeat("\u2007", before-len(whole)) + maths.Decimal(string(d)) + tail)
		}
	}
	return cells
}

// columnDecimals gives the largest number four digits and, at the cost of one
// more, the smallest four too, or of two more, two. It reports false if no one format suits them all.
func columnDecimals(numbers []float64) (decimals int, uniform bool) {
	largest, smallest := 0.0, math.Inf(1)
	for _, x := range numbers {
		if x = math.Abs(x); x > 0 {
			largest, smallest = max(largest, x), min(smallest, x)
		}
	}
	if largest == 0 {
		return 0, true
	}
	needs := func(x float64, digits int) int { return digits - 1 - int(math.Floor(math.Log10(x)+1e-12)) }
	decimals = max(0, min(needs(smallest, 4), needs(largest, 5)), min(needs(smallest, 2), needs(largest, 6)))
	for decimals > 0 && allExact(numbers, decimals-1) {
		decimals--
	}
	return decimals, largest < 1e7 && largest >= 1e-3 && smallest >= math.Pow10(-decimals)/2
}

func allExact(numbers []float64, decimals int) bool {
	for _, x := range numbers {
		if scaled := x * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) > 1e-9*math.Abs(scaled) {
			return false
		}
	}
	return true
}
