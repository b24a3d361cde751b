package tabular

import (
	"errors"
	"slices"
	"strings"
)

// parseDelimited reads CSV, TSV and Excel's TXT. It is not encoding/csv, for which
// a ditto mark opens a quotation that swallows the rest of the file.
func parseDelimited(text string) (Sheet, error) {
	var sheet Sheet
	s := splitter{text: text, line: 1}
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.HasPrefix(strings.ToLower(first), "sep=") {
		s = splitter{text: rest, line: 2, delimiter: first[4]}
	} else {
		s.delimiter = delimiterOf(text)
	}
	sheet.delimiter, sheet.marks.semicolons = s.delimiter, s.delimiter == ';'
	var b budget
	for s.text != "" {
		if err := b.add(&sheet, s.row()); err != nil {
			return Sheet{}, err
		}
	}
	return sheet, nil
}

// delimiterOf prefers a tab or a semicolon, since commas also stand in numbers and headers.
func delimiterOf(text string) byte {
	const sample = 50
	best, most := byte(','), 0
	for _, delimiter := range []byte("\t;|,") {
		s := splitter{text: text, delimiter: delimiter}
		rows, split := 0, 0
		for s.text != "" && rows < sample {
			cells := s.row().Cells
			if len(cells) > 1 {
				split++
			}
			if len(cells) > 1 || cells[0].Text != "" {
				rows++
			}
		}
		if 2*split > rows {
			return delimiter
		}
		if split > most {
			best, most = delimiter, split
		}
	}
	return best
}

type splitter struct {
	text      string
	delimiter byte
	line      int
	widest    int // of the rows so far
}

func (s *splitter) row() Row {
	row := Row{Number: s.line}
	for {
		// Past the limit, only note that there is more.
		if cell := textCell(s.field()); len(row.Cells) <= maxColumns {
			row.Cells = append(row.Cells, cell)
		} else if cell.Text != "" {
			row.Cells[maxColumns] = cell
		}
		row.fields++
		if s.widest = max(s.widest, row.fields); s.text == "" {
			return row
		}
		end := s.text[0]
		if s.text = s.text[1:]; end == '\n' {
			s.line++
			return row
		}
	}
}

func (s *splitter) endsField(at int) bool {
	return at == len(s.text) || s.text[at] == s.delimiter || s.text[at] == '\n'
}

func (s *splitter) skipSpaces(at int) int {
	for at < len(s.text) && s.text[at] == ' ' && s.delimiter != ' ' {
		at++
	}
	return at
}

func (s *splitter) field() string {
	if field, ok := s.quoted(); ok {
		return field
	}
	end := 0
	for !s.endsField(end) {
		end++
	}
	field := s.text[:end]
	s.text = s.text[end:]
	return field
}

// quoted reads a field in quotes, if the quotes open and close as they should.
func (s *splitter) quoted() (string, bool) {
	start := s.skipSpaces(0)
	// Excel writes ="0123" to keep a cell as text.
	if strings.HasPrefix(s.text[start:], `="`) {
		start++
	}
	if !strings.HasPrefix(s.text[start:], `"`) {
		return "", false
	}
	for at := start + 1; ; at += 2 {
		next := strings.IndexByte(s.text[at:], '"')
		if next < 0 {
			return "", false
		}
		if at += next; strings.HasPrefix(s.text[at:], `""`) {
			continue
		}
		end := s.skipSpaces(at + 1)
		if !s.endsField(end) {
			return "", false
		}
		field := s.text[start+1 : at]
		if s.endsField(s.skipSpaces(start+1)) && s.isBetweenDittos(field) {
			return "", false
		}
		s.text = s.text[end:]
		s.line += strings.Count(field, "\n")
		return strings.ReplaceAll(field, `""`, `"`), true
	}
}

// isBetweenDittos tells what stands between a ditto mark and a later quote from a
// quoted field that starts with a line break or a delimiter.
func (s *splitter) isBetweenDittos(field string) bool {
	field = strings.TrimRight(field, " ")
	delimiters := strings.Count(field, string(s.delimiter))
	if last := field[max(0, len(field)-1):]; last == "\n" || last == string(s.delimiter) {
		return delimiters > 0 || strings.TrimSpace(field) == ""
	}
	return delimiters >= max(2, s.widest-1)
}

// CheckRow returns an error if a line of a text file has more cells than its
// header, since any of them may then stand under the wrong heading.
func (s *Sheet) CheckRow(header, row Row) error {
	switch last := row.At(len(row.Cells) - 1); {
	case s.delimiter == 0:
	case s.delimiter == ',' && (len(row.Cells) > header.fields || row.fields > header.fields && mayHaveSplitNumber(row)),
		s.delimiter == ',' && len(row.Cells) > len(header.Cells) && last.IsNumeral():
		return errors.New("the row has more cells than the header; a decimal comma, or any other, in a comma-separated file needs quotes")
	case len(row.Cells) > header.fields, len(row.Cells) > len(header.Cells) && last.IsNumeral():
		return errors.New("the row has more cells than the header: remove the extra one, or give its column a heading")
	}
	return nil
}

// mayHaveSplitNumber reports whether two whole numbers stand side by side in a row with no decimals.
func mayHaveSplitNumber(row Row) bool {
	if slices.ContainsFunc(row.Cells, func(c Cell) bool { return c.IsNumeral() && strings.ContainsAny(c.Text, ".,") }) {
		return false
	}
	for j, cell := range row.Cells {
		if whole := strings.TrimLeft(cell.Text, "-−"); whole != "" && allDigits(whole) && row.At(j+1).IsNumeral() {
			return true
		}
	}
	return false
}
