package tabular

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// textCell tidies what was typed.
func textCell(text string) Cell {
	if strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' }) {
		text = strings.Map(func(r rune) rune {
			if unicode.In(r, unicode.Cf, unicode.Cc) && !unicode.IsSpace(r) {
				return -1
			}
			return r
		}, text)
		text = norm.NFC.String(strings.Join(strings.Fields(text), " "))
	}
	// An apostrophe keeps a spreadsheet from taking text for a formula or a number.
	if len(text) > 1 && text[0] == '\'' && strings.ContainsRune("=+-@0123456789", rune(text[1])) {
		text = text[1:]
	}
	if strings.Trim(text, "-‐‑‒–—−") == "" {
		return Cell{}
	}
	return Cell{Text: text}
}

var dittoMarks = []string{`"`, `''`, "»", "«", "„", "“", "”", "〃", "″", "//", "||", "то же", "те саме", "те ж", "ditto"}

func isDitto(c Cell) bool {
	if c.kind != typed || c.Text == "" || len(c.Text) > 20 || '0' <= c.Text[0] && c.Text[0] <= '9' {
		return false
	}
	return slices.Contains(dittoMarks, strings.ToLower(strings.Trim(c.Text, "-‐‑‒–—− ")))
}

var totalWords = []string{
	"total", "average", "overall average", "group average", "разом", "усього", "всього", "середнє", "загальне середнє",
	"итого", "всего", "среднее", "общее среднее",
}

// isTotal reports whether a row sums up the others. Its sum of variants is no variant.
func isTotal(row Row) bool {
	at := slices.IndexFunc(row.Cells, func(c Cell) bool { return c.Text != "" })
	return at >= 0 && slices.Contains(totalWords, strings.ToLower(strings.TrimSuffix(row.Cells[at].Text, ":")))
}

// finish fills in the ditto marks, and sees how the sheet writes decimals.
func (s *Sheet) finish() {
	// A ditto under a repeated header means the last row of data, which has digits in it.
	var above Row
	for _, row := range s.Rows {
		numeric := false
		for j, cell := range row.Cells {
			if isDitto(cell) && !s.Keyed && above.At(j).Text != "" {
				row.Cells[j] = above.At(j)
			}
			numeric = numeric || row.Cells[j].IsNumeral()
			s.marks.learn(cell)
		}
		if numeric || len(above.Cells) == 0 || !slices.ContainsFunc(above.Cells, Cell.IsNumeral) {
			above = row
		}
	}
}
