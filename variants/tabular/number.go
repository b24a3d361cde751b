package tabular

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"hydronote/calc/formula"
)

// decimalMarks is what a sheet shows of how it writes numbers.
type decimalMarks struct {
	comma, point bool // it has a number in which that can only be the decimal mark
	ungrouped    bool
	semicolons   bool // part its cells, as they do where the comma is decimal
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// IsNumeral reports whether the cell starts like a number.
func (c Cell) IsNumeral() bool {
	text := strings.TrimLeft(c.Text, "+-−–.,")
	return c.kind == stored || c.kind == date || text != "" && isDigit(text[0])
}

// mayBeGrouped reports whether digits such as "1,600" could be a whole number in thousands.
func mayBeGrouped(whole, fraction string) bool {
	return len(fraction) == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0'
}

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func (m *decimalMarks) learn(text string) {
	at := strings.IndexAny(text, ".,")
	if at < 0 {
		return
	}
	whole, fraction := strings.TrimPrefix(text[:at], "-"), text[at+1:]
	if fraction != "" && allDigits(whole) && allDigits(fraction) && !mayBeGrouped(whole, fraction) {
		m.comma, m.point = m.comma || text[at] == ',', m.point || text[at] == '.'
	}
}

var (
	// A sign, digits with marks and grouping spaces, a power of ten, and a unit.
	numeral = regexp.MustCompile(`^(?:[≈~Ø⌀] ?)?([+\-−–]?) ?([.,]?\d(?:[\d.,]|[ '’]\d{3})*)` +
		`(?:[eEеЕ]([+\-−]?\d+)| ?[·∙⋅*×xх] ?10(?: ?\^?\(?([+\-−–]\d+)\)?|\^\(?(\d+)\)?|([⁻⁰¹²³⁴-⁹]+)))? ?(.*)$`)
	// A raised zero is a degree sign, even after 10.
	barePower = regexp.MustCompile(`^10[⁻¹²³⁴-⁹]`)
	dateLike  = regexp.MustCompile(`(?i)^(\d{1,4}[./-]\d{1,2}[./-]\d{1,4}( .*)?|\d{1,2}[. -]` + month + `([. -]+\d{2,4})?|` + month + `[. -]\d{1,4})$`)
	grouping  = strings.NewReplacer(" ", "", "'", "", "’", "")
	exponent  = strings.NewReplacer("−", "-", "–", "-", "⁻", "-", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")
)

const month = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|січ|лют|бер|кві|тра|чер|лип|сер|вер|жов|лис|гру)\pL*\.?`

// IsDate reports whether the cell holds a date, which a spreadsheet makes of 4.5 or 3/12.
func (c Cell) IsDate() bool { return c.kind == date || c.kind == typed && dateLike.MatchString(c.Text) }

// TakeMarksAsDecimal says that the sheet's writer does not part thousands, so that 1,600 is 1.6.
func (s *Sheet) TakeMarksAsDecimal() { s.marks.ungrouped = true }

// Number reads a cell of the sheet as a number in the given unit, or in the one
// that the cell names, and returns it in the base unit.
func (s *Sheet) Number(c Cell, unit formula.Unit) (float64, error) {
	digits, named, err := s.Digits(c)
	if err != nil {
		return 0, err
	}
	if named != "" {
		if unit, err = unit.Named(named); err != nil {
			return 0, fmt.Errorf("%q is not a number with a unit: %w", c.Text, err)
		}
	}
	x := unit.ToBase(digits.Float())
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%q is not a finite number", c.Text)
	}
	return x, nil
}

// Digits returns the number in a cell of the sheet with as many digits as were
// written, and the text after it, which should be a unit. It refuses what could
// be read in two ways.
func (s *Sheet) Digits(c Cell) (digits formula.Digits, unit string, err error) {
	switch {
	case c.Text == "":
		return "", "", errors.New("the cell is empty")
	case c.kind == broken:
		return "", "", fmt.Errorf("the formula in the cell gives %s", c.Text)
	case c.kind == stored, c.kind == typed && isPlain(c.Text):
		return formula.Digits(c.Text), "", nil
	case c.IsDate():
		return "", "", fmt.Errorf("%q is a date: the spreadsheet has probably turned a number into one; format the column as text and type it again", c.Text)
	}
	text := c.Text
	if barePower.MatchString(text) {
		text = "1·" + text
	}
	parts := numeral.FindStringSubmatch(text)
	if parts == nil {
		return "", "", fmt.Errorf("%q is not a number", c.Text)
	}
	power, marks := strings.Join(parts[3:7], ""), s.marks
	marks.ungrouped = marks.ungrouped || power != ""
	plain, err := marks.plainDigits(parts[2])
	if err != nil {
		return "", "", fmt.Errorf("%q %w", c.Text, err)
	}
	if power != "" {
		plain += "e" + exponent.Replace(power)
	}
	return formula.Digits(exponent.Replace(strings.TrimPrefix(parts[1], "+")) + plain), strings.Replace(parts[7], "⁰", "°", 1), nil
}

// isPlain reports whether text is digits with at most one point, and has only one reading.
func isPlain(text string) bool {
	whole, fraction, _ := strings.Cut(text, ".")
	return whole != "" && allDigits(whole) && allDigits(fraction) && !mayBeGrouped(whole, fraction)
}

// plainDigits returns digits with a decimal point and no grouping.
func (m decimalMarks) plainDigits(text string) (string, error) {
	spaced := strings.ContainsAny(text, " '’")
	text = grouping.Replace(text)
	last := strings.LastIndexAny(text, ".,")
	if last < 0 {
		return text, nil
	}
	mark, whole, fraction := text[last], text[:last], text[last+1:]
	if strings.ContainsAny(whole, ".,") {
		// Marks before the last one can only part thousands.
		groups := strings.Split(strings.ReplaceAll(whole, ",", "."), ".")
		if strings.IndexByte(whole, mark) >= 0 {
			groups, fraction = append(groups, fraction), ""
		}
		for i, group := range groups {
			if i > 0 && len(group) != 3 || len(group) > 3 || !isDigit(text[0]) {
				return "", errors.New("is not a number")
			}
		}
		return strings.TrimSuffix(strings.Join(groups, "")+"."+fraction, "."), nil
	}
	if !spaced && mayBeGrouped(whole, fraction) && !m.isDecimal(mark) {
		return "", fmt.Errorf("may mean %s.%s or %s%s: write it with no thousands mark, and one decimal mark throughout the file", whole, fraction, whole, fraction)
	}
	return whole + "." + fraction, nil
}

// isDecimal reports whether the rest of the sheet shows the mark to be its decimal one.
func (m decimalMarks) isDecimal(mark byte) bool {
	if m.ungrouped {
		return true
	}
	if mark == ',' {
		return !m.point && (m.comma || m.semicolons)
	}
	return !m.comma && (m.point || !m.semicolons)
}
