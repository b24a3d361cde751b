// Package roster reads a class list: who has which variant.
package roster

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"hydronote/variants"
	"hydronote/variants/tabular"
)

// Student is one line of a class list.
type Student struct {
	Name, Group string
	Variant     variants.Variant
}

// The fields of a class list, in the order that one with no header has them.
const (
	name = iota
	group
	id
	scheme
	givenName
	patronymic
	fields
)

var headers = [fields][]string{
	name: {
		"name", "student", "full name", "surname", "ФИО", "ПІБ", "ПІП", "студент", "фамилия", "прізвище", "фамилия и инициалы",
		"фамилия, имя, отчество", "фамилия, имя", "прізвище та ініціали", "прізвище, ім'я, по батькові", "прізвище, ім'я", "ФИО студента", "ПІБ студента",
	},
	group:      {"group", "группа", "група"},
	id:         {"id", "variant", "variant id", "вариант", "варіант", "номер варианта", "номер варіанта", "№ варианта", "№ варіанта"},
	scheme:     {"scheme", "схема", "№ схемы", "№ схеми", "номер схемы", "номер схеми"},
	givenName:  {"first name", "given name", "имя", "ім'я"},
	patronymic: {"отчество", "по батькові"},
}

// columns gives each field's column, or -1.
type columns [fields]int

func headerOf(row tabular.Row) (c columns, ok bool) {
	for field, spellings := range headers {
		c[field] = slices.IndexFunc(row.Cells, func(cell tabular.Cell) bool {
			folded := variants.Fold(cell.Text)
			return slices.ContainsFunc(spellings, func(s string) bool { return variants.Fold(s) == folded })
		})
	}
	return c, max(c[name], c[givenName]) >= 0 && c[id] >= 0
}

// positionsIn reads the first line of a list with no header: perhaps a running
// number, then the name, perhaps the group, and the id.
func positionsIn(row tabular.Row) (c columns, ok bool) {
	c = columns{0, -1, len(row.Cells) - 1, -1, -1, -1}
	if row.At(0).IsNumeral() {
		c[name] = 1
	}
	if c[id] == c[name]+2 {
		c[group] = c[name] + 1
	}
	return c, c[id] == c[name]+1 || c[group] > 0
}

// Read is ReadFrom for a file.
func Read(path string, chosen []variants.Variant) (students []Student, faults []error, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close() //nolint:errcheck // it was only read
	return ReadFrom(file, path, chosen)
}

// ReadFrom reads a class list whose variants are among the chosen ones. The faults
// are those of the lines that it leaves out.
func ReadFrom(file io.Reader, path string, chosen []variants.Variant) (students []Student, faults []error, err error) {
	sheets, err := tabular.ReadFrom(file, path)
	if err != nil {
		return nil, nil, err
	}
	r := reader{path: path, index: variants.NewIndex(chosen)}
	for i := range sheets {
		r.sheet(&sheets[i], len(sheets) == 1)
	}
	if len(r.students)+len(r.faults) == 0 {
		return nil, nil, fmt.Errorf("%s: no students found: a class list has the columns name, group and id", path)
	}
	return r.students, r.faults, nil
}

type reader struct {
	path     string
	index    *variants.Index
	students []Student
	faults   []error
}

func (r *reader) sheet(sheet *tabular.Sheet, only bool) {
	const headerSearch = 40
	top := sheet.Rows[:min(len(sheet.Rows), headerSearch)]
	at := slices.IndexFunc(top, func(row tabular.Row) bool { _, ok := headerOf(row); return ok })
	var c columns
	var head tabular.Row
	switch {
	case at >= 0:
		head = sheet.Rows[at]
		c, _ = headerOf(head)
	case only && len(top) > 0 && !sheet.Keyed:
		var ok bool
		if c, ok = positionsIn(top[0]); !ok {
			return
		}
	default:
		return
	}
	for j, key := range head.Cells {
		if sheet.Keyed && !slices.Contains(c[:], j) {
			r.faults = append(r.faults, fmt.Errorf("%s: unknown key %s: a student has name, group and id", r.path, key.Text))
		}
	}
	for _, row := range sheet.Rows[at+1:] {
		if !row.At(c[id]).IsNumeral() {
			if _, repeated := headerOf(row); repeated || row.IsCaption() && row.At(c[name]).Text == "" {
				continue
			}
		}
		student, field, err := r.student(row, c)
		if err != nil {
			column := head.At(c[field]).Text
			if column == "" {
				column = headers[field][0]
			}
			r.faults = append(r.faults, fmt.Errorf("%s, column %q: %w", sheet.Place(r.path, row), column, err))
			continue
		}
		r.students = append(r.students, student)
	}
}

func (r *reader) student(row tabular.Row, c columns) (s Student, field int, err error) {
	s.Name = strings.Join(strings.Fields(row.At(c[name]).Text+" "+row.At(c[givenName]).Text+" "+row.At(c[patronymic]).Text), " ")
	s.Group = row.At(c[group]).Text
	cell := row.At(c[id])
	switch {
	case s.Name == "":
		return s, name, errors.New("the cell is empty")
	case strings.Trim(s.Name, "0123456789. ") == "":
		return s, name, fmt.Errorf("%q is a number, not a name", s.Name)
	case cell.IsDate():
		return s, id, fmt.Errorf("%q is a date: the spreadsheet has turned the id into one; type the whole id, such as pump-unit/3/12", cell.Text)
	case row.At(c[group]).IsDate():
		return s, group, fmt.Errorf("%q is a date: the spreadsheet has turned the group into one; format the column as text and type it again", s.Group)
	}
	s.Variant, err = r.index.Find(row.At(c[scheme]).Text, cell.Text)
	return s, id, err
}
