package grade

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"hydronote/variants"
	"hydronote/variants/tabular"
)

// The fields of an answers table.
const (
	studentField = iota
	groupField
	idField
	schemeField
	keyField
	valueField
	unitField
	fields
)

var fieldNames = func() map[string]int {
	names := map[string]int{}
	for field, spellings := range [fields][]string{
		studentField: {"student", "студент", "ФИО", "ПІБ", "фамилия", "прізвище"},
		groupField:   {"group", "группа", "група"},
		idField:      {"id", "variant", "variant id", "вариант", "варіант"},
		schemeField:  {"scheme", "схема", "№ схемы", "№ схеми", "номер схемы", "номер схеми"},
		keyField:     {"key", "ключ"},
		valueField:   {"value", "answer", "значение", "значення", "ответ", "відповідь"},
		unitField:    {"unit", "units", "единица", "одиниця", "ед. изм.", "од. вим.", "размерность", "розмірність"},
	} {
		for _, s := range spellings {
			names[variants.Fold(s)] = field
		}
	}
	return names
}()

// ReadPapers reads a filled form or a table of answers, in any format that a
// table of variants may have. A table has a row for each answer, with the columns
// student, id, key, value and unit, or a row for each paper, with a column for
// each key. If the error is variants.Faults, the other rows' papers come with it.
func ReadPapers(path string) ([]Paper, error) {
	sheets, err := tabular.Read(path)
	if err != nil {
		return nil, err
	}
	return papersIn(sheets, path)
}

// ReadPapersFrom is ReadPapers for a file's content and name.
func ReadPapersFrom(r io.Reader, name string) ([]Paper, error) {
	sheets, err := tabular.ReadFrom(r, name)
	if err != nil {
		return nil, err
	}
	return papersIn(sheets, name)
}

func papersIn(sheets []tabular.Sheet, path string) ([]Paper, error) {
	r := paperReader{path: path, index: map[[3]string]int{}}
	found := false
	for i := range sheets {
		found = r.readSheet(&sheets[i]) || found
	}
	if !found {
		return nil, fmt.Errorf("%s: no row names the columns of an answers table: student, id, key, value, unit", path)
	}
	// A class's form comes back from each student with one sheet filled in.
	if filled := slices.DeleteFunc(slices.Clone(r.papers), func(p Paper) bool { return len(p.Answers) == 0 }); len(filled) > 0 {
		r.papers = filled
	}
	switch {
	case len(r.faults) > 0:
		return r.papers, r.faults
	case len(r.papers) == 0 || len(r.papers) > 1 && len(r.papers[0].Answers) == 0:
		return nil, errors.New(path + ": there are no answers in it")
	}
	return r.papers, nil
}

type paperReader struct {
	path   string
	papers []Paper
	index  map[[3]string]int
	faults variants.Faults

	// Of the sheet being read.
	sheet   *tabular.Sheet
	columns [fields]int
	// heading is what holds for the whole sheet: the lines above a form's table.
	heading [fields]tabular.Cell
	idRow   tabular.Row
}

func fieldOf(cell tabular.Cell) (field int, ok bool) {
	if cell.Text == "" || len(cell.Text) > 40 || cell.IsNumeral() {
		return 0, false
	}
	field, ok = fieldNames[variants.Fold(cell.Text)]
	return field, ok
}

func columnsOf(row tabular.Row) (columns [fields]int) {
	for field := range columns {
		columns[field] = -1
	}
	for j, cell := range slices.Backward(row.Cells) {
		if field, ok := fieldOf(cell); ok {
			columns[field] = j
		}
	}
	return columns
}

func isLong(columns [fields]int) bool { return columns[keyField] >= 0 && columns[valueField] >= 0 }

func (r *paperReader) readSheet(sheet *tabular.Sheet) bool {
	const headerSearch = 40
	r.sheet, r.heading, r.idRow = sheet, [fields]tabular.Cell{}, tabular.Row{}
	for key, text := range sheet.Properties {
		if field, ok := fieldOf(tabular.Cell{Text: key}); ok {
			r.heading[field].Text = text
		} else if key != "format" {
			r.faults = append(r.faults, fmt.Errorf("%s: unknown key %s", r.path, key))
		}
	}
	top := sheet.Rows[:min(len(sheet.Rows), headerSearch)]
	if at := slices.IndexFunc(top, func(row tabular.Row) bool { return isLong(columnsOf(row)) }); at >= 0 {
		for _, row := range top[:at] {
			r.readHeading(row)
		}
		r.readLong(top[at], sheet.Rows[at+1:])
		return true
	}
	for at, row := range top {
		if c := columnsOf(row); c[idField] >= 0 && c[keyField] < 0 && c[valueField] < 0 && len(row.Cells) > 2 {
			r.readWide(row, sheet.Rows[at+1:])
			return true
		}
	}
	return false
}

// readHeading reads a line such as "Студент | name".
func (r *paperReader) readHeading(row tabular.Row) {
	cells := slices.Compact(slices.DeleteFunc(slices.Clone(row.Cells), func(c tabular.Cell) bool { return c.Text == "" }))
	if len(cells) < 2 {
		return
	}
	if field, ok := fieldOf(cells[0]); ok {
		if r.heading[field] = cells[1]; field == idField {
			r.idRow = row
		}
	}
	if version, _ := strconv.Atoi(cells[1].Text); cells[0].Text == FormMark && version <= FormFormat {
		r.sheet.TakeMarksAsDecimal() // as the form asks
	} else if cells[0].Text == FormMark {
		r.faults = append(r.faults, fmt.Errorf("%s: the form has format %d, newer than this program reads (%d): update hydronote", r.path, version, FormFormat))
	}
}

// A form states its format as FormMark with FormFormat beside it, above its table.
const (
	FormMark   = "hydronote form"
	FormFormat = 1
)

func (r *paperReader) cell(row tabular.Row, field int) tabular.Cell {
	return cmp.Or(row.At(r.columns[field]), r.heading[field])
}

// paperOf returns the paper that a row belongs to, or nil after noting why it has none.
func (r *paperReader) paperOf(row tabular.Row) *Paper {
	student, id, place := r.cell(row, studentField).Text, r.cell(row, idField), r.sheet.Place(r.path, row)
	if r.columns[idField] < 0 && r.idRow.Number > 0 {
		place = r.sheet.Place(r.path, r.idRow)
	}
	switch {
	case student == "" && r.columns[studentField] >= 0:
		r.faults = append(r.faults, fmt.Errorf(`%s, column "student": the cell is empty`, place))
		return nil
	case id.Text == "":
		r.faults = append(r.faults, fmt.Errorf(`%s, column "id": no variant is named`, place))
		return nil
	case id.IsDate():
		r.faults = append(r.faults, fmt.Errorf(`%s, column "id": %q is a date: the spreadsheet has turned the id into one; type the whole id`, place, id.Text))
		return nil
	case student == "":
		student = strings.TrimSuffix(filepath.Base(r.path), filepath.Ext(r.path))
	}
	group := r.cell(row, groupField).Text
	identity := [3]string{strings.ToLower(student), variants.Fold(group), r.cell(row, schemeField).Text + "/" + strings.ToLower(id.Text)}
	if r.columns[studentField] < 0 {
		identity[1] = r.sheet.Name // two sheets of a form are two students, even of one name
	}
	at, known := r.index[identity]
	if !known {
		at, r.index[identity] = len(r.papers), len(r.papers)
		r.papers = append(r.papers, Paper{Student: student, Group: group, ID: id.Text, Scheme: r.cell(row, schemeField).Text, File: r.path, Place: place})
	}
	return &r.papers[at]
}

func (r *paperReader) readLong(head tabular.Row, rows []tabular.Row) {
	r.columns = columnsOf(head)
	for j, key := range head.Cells {
		if r.sheet.Keyed && !slices.Contains(r.columns[:], j) {
			r.faults = append(r.faults, fmt.Errorf("%s: unknown key %s: an answer has student, id, key, value and unit", r.path, key.Text))
		}
	}
	for _, row := range rows {
		key, value := row.At(r.columns[keyField]), row.At(r.columns[valueField])
		if !value.IsNumeral() && (isLong(columnsOf(row)) || row.IsCaption() && (key.Text == "" || key == value || r.cell(row, idField).Text == "")) {
			continue
		}
		place := r.sheet.Place(r.path, row)
		r.carryDown(row)
		switch paper := r.paperOf(row); {
		case paper == nil || value.Text == "":
		case key.Text == "":
			r.faults = append(r.faults, fmt.Errorf(`%s, column "key": the cell is empty`, place))
		case len(row.Cells) > len(head.Cells) && r.sheet.Name == "":
			r.faults = append(r.faults, fmt.Errorf("%s: the cells are out of step with the header; a decimal comma in a comma-separated file needs quotes", place))
		default:
			place += fmt.Sprintf(", column %q", head.At(r.columns[valueField]).Text)
			paper.Answers = append(paper.Answers, AnswerIn(r.sheet, value, key.Text, row.At(r.columns[unitField]).Text, place))
		}
	}
}

// carryDown lets a name, a group and an id be written once, beside the first of their answers.
func (r *paperReader) carryDown(row tabular.Row) {
	student := row.At(r.columns[studentField])
	if r.sheet.Keyed || student.Text == "" {
		return
	}
	another := student != r.heading[studentField]
	for _, field := range []int{studentField, groupField, idField, schemeField} {
		if cell := row.At(r.columns[field]); r.columns[field] >= 0 && (another || cell.Text != "") {
			r.heading[field] = cell
		}
	}
}

// readWide reads a row for each paper, under headers such as "Q" or "Q, л/с".
func (r *paperReader) readWide(head tabular.Row, rows []tabular.Row) {
	r.columns = columnsOf(head)
	for _, row := range rows {
		if row.IsCaption() || row.At(r.columns[idField]) == head.At(r.columns[idField]) {
			continue
		}
		paper := r.paperOf(row)
		for j, cell := range row.Cells {
			header := head.At(j).Text
			if paper == nil || cell.Text == "" || header == "" || slices.Contains(r.columns[:], j) {
				continue
			}
			key, unit, _ := strings.Cut(header, ",")
			place := fmt.Sprintf("%s, column %q", r.sheet.Place(r.path, row), header)
			paper.Answers = append(paper.Answers, AnswerIn(r.sheet, cell, strings.TrimSpace(key), strings.TrimSpace(unit), place))
		}
	}
}
