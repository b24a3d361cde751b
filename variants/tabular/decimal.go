package tabular

import (
	"fmt"
	"strings"
)

// decimalMarks is what a sheet shows of how it writes numbers.
type decimalMarks struct {
	comma, point bool // it has a number in which that can only be the decimal mark
	ungrouped    bool
	semicolons   bool // part its cells, as they do where the comma is decimal
	// oneWriter is set if the marks are one person's, who may well use both.
	oneWriter bool
}

// TakeMarksAsDecimal says that the sheet's writer does not part thousands, so that 1,600 is 1.6.
func (s *Sheet) TakeMarksAsDecimal() { s.marks.ungrouped = true }

// ForWriterOf returns the sheet as it reads the cells that one person wrote in it.
// Those show that person's decimal mark; if they do not, any mark that the sheet shows will do.
func (s *Sheet) ForWriterOf(cells []Cell) *Sheet {
	own := *s
	own.marks.comma, own.marks.point, own.marks.oneWriter = false, false, true
	for _, cell := range cells {
		own.marks.learn(cell)
	}
	if !own.marks.comma && !own.marks.point {
		own.marks.comma, own.marks.point = s.marks.comma || s.marks.semicolons, s.marks.point || !s.marks.semicolons
	}
	return &own
}

// mayBeGrouped reports whether digits such as "1,600" could be a whole number in thousands.
func mayBeGrouped(whole, fraction string) bool {
	return len(fraction) == 3 && len(whole) >= 1 && len(whole) <= 3 && whole[0] != '0'
}

func allDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func (m *decimalMarks) learn(cell Cell) {
	text := cell.Text
	if cell.kind != typed || (m.comma || !strings.Contains(text, ",")) && (m.point || !strings.Contains(text, ".")) || !strings.ContainsAny(text, "0123456789") {
		return
	}
	// A heading such as "2.1 Initial data" is no number with a unit.
	const longestUnit = 12
	n, ok := numeralIn(text)
	at := strings.IndexAny(n.figures, ".,")
	if !ok || at < 0 || len(n.unit) > longestUnit || n.power != "" {
		return
	}
	if whole, fraction := n.figures[:at], n.figures[at+1:]; allDigits(whole) && allDigits(fraction) && !mayBeGrouped(whole, fraction) {
		m.comma, m.point = m.comma || n.figures[at] == ',', m.point || n.figures[at] == '.'
	}
}

var grouping = strings.NewReplacer("'", " ", "’", " ", ", ", ",", ". ", ".")

// plainDigits returns digits with a decimal point and no grouping.
func (m decimalMarks) plainDigits(text string) (string, error) {
	text = grouping.Replace(text)
	whole, fraction, mark := text, "", byte(0)
	// A mark that stands twice can only part thousands.
	if last := strings.LastIndexAny(text, ".,"); last >= 0 && strings.IndexByte(text, text[last]) == last {
		whole, fraction, mark = text[:last], text[last+1:], text[last]
	}
	groups := strings.Split(strings.NewReplacer(",", " ", ".", " ").Replace(whole), " ")
	for i, group := range groups[1:] {
		if !mayBeGrouped(groups[0], group) || i > 0 && strings.Contains(whole, ",") && strings.Contains(whole, ".") {
			return "", errNoNumber
		}
	}
	if places := strings.Fields(fraction); len(places) > 1 && len(places[0]) != 3 {
		return "", errNoNumber
	}
	if len(groups) == 1 && mayBeGrouped(whole, fraction) && !m.isDecimal(mark) {
		return "", fmt.Errorf("may mean %s.%s or %s%s: write it with no thousands mark, and one decimal mark throughout", whole, fraction, whole, fraction)
	}
	return strings.TrimSuffix(strings.Join(groups, "")+"."+strings.ReplaceAll(fraction, " ", ""), "."), nil
}

// isDecimal reports whether the other numbers show the mark to be a decimal one.
func (m decimalMarks) isDecimal(mark byte) bool {
	switch {
	case m.ungrouped, m.oneWriter && m.comma && m.point:
		return true
	case mark == ',':
		return !m.point && (m.comma || m.semicolons)
	}
	return !m.comma && (m.point || !m.semicolons)
}
