package grade

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"hydronote/variants"
	"hydronote/variants/tabular"
)

// ReadPapers reads a filled form or a table of answers, in any format that a
// table of variants may have. A table has a row for each answer, with the columns
// student, id, key, value and unit, or a row for each paper, with a column for
// each key. If the error is variants.Faults, the other rows' papers come with it.
func ReadPapers(path string) ([]Paper, error) {
	sheets, err := tabular.Read(path)
	if err != nil {
		return nil, err
	}
	return Reader{}.papersIn(sheets, path)
}

// Reader reads papers as ReadPapers does, and knows what their files do not say.
type Reader struct {
	// Columns gives headers a meaning: "Response 2" may be "variant", "Q" or "Q, l/s", or "" to leave it out.
	Columns map[string]string
	// NeedNoID lets a paper leave its variant out, where the caller knows who has which.
	NeedNoID bool
}

// ReadPapers reads a file's content. The name is for messages.
func (how Reader) ReadPapers(r io.Reader, name string) ([]Paper, error) {
	sheets, err := tabular.ReadFrom(r, name)
	if err != nil {
		return nil, err
	}
	return how.papersIn(sheets, name)
}

func (how Reader) papersIn(sheets []tabular.Sheet, path string) ([]Paper, error) {
	r := paperReader{Reader: how, path: path, index: map[[3]string]int{}}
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
	Reader
	path   string
	papers []Paper
	index  map[[3]string]int
	faults variants.Faults

	// Of the sheet being read.
	sheet   *tabular.Sheet
	head    tabular.Row
	heading variants.Heading
	// above is what holds for a row that does not say: the lines above a form's
	// table, or the name and id beside an earlier answer.
	above   owner
	idRow   tabular.Row
	isForm  bool
	setting string // the hidden cell of a form
	written []writtenAnswer
	// underHead holds the papers that have a row under the present header.
	underHead map[int]bool
}

// owner says whose a row is, and for which variant.
type owner struct{ student, group, id, scheme tabular.Cell }

func ownerOf(h variants.Heading, row tabular.Row) (o owner, err error) {
	var errs [4]error
	o.student, errs[0] = h.Cell(row, "student")
	o.group, errs[1] = h.Cell(row, "group")
	o.id, errs[2] = h.Cell(row, "id")
	o.scheme, errs[3] = h.Cell(row, "scheme")
	return o, cmp.Or(errs[:]...)
}

func (o owner) or(other owner) owner {
	return owner{cmp.Or(o.student, other.student), cmp.Or(o.group, other.group), cmp.Or(o.id, other.id), cmp.Or(o.scheme, other.scheme)}
}

// writtenAnswer waits for the rest of its student's, which show the decimal mark.
type writtenAnswer struct {
	paper            int
	cell             tabular.Cell
	key, unit, place string
	header           string
}

func isLong(h variants.Heading) bool { return h.Title("key") != "" && h.Title("value") != "" }

func (r *paperReader) isWide(row tabular.Row) bool {
	h := variants.HeadingOf(row)
	return (h.Title("id") != "" || r.NeedNoID && h.Title("student") != "" && len(valueHeaders(row)) > 0) && h.Title("key") == "" && h.Title("value") == "" && len(row.Cells) > 2
}

func (r *paperReader) fault(row tabular.Row, format string, args ...any) {
	r.faults = append(r.faults, fmt.Errorf("%s%w", r.sheet.Place(r.path, row), fmt.Errorf(format, args...)))
}

func (r *paperReader) readSheet(sheet *tabular.Sheet) bool {
	const headerSearch = 40
	r.sheet, r.above, r.idRow, r.written, r.isForm, r.setting = sheet, owner{}, tabular.Row{}, nil, false, ""
	top := sheet.Rows[:min(len(sheet.Rows), headerSearch)]
	renameColumns(top, r.Columns)
	if header := unnamedResponse(top); header != "" {
		r.faults = append(r.faults, fmt.Errorf(`%s: a quiz's export does not say what each question asks: say it, as in --column "%s=Q"`, r.path, header))
		return true
	}
	if at := slices.IndexFunc(top, func(row tabular.Row) bool { return isLong(variants.HeadingOf(row)) }); at >= 0 {
		if r.readTitle(top[:at]) {
			r.readLong(top[at], sheet.Rows[at+1:])
		}
	} else if at := slices.IndexFunc(top, r.isWide); at < 0 {
		return false
	} else if r.readTitle(nil) {
		r.readWide(top[at], sheet.Rows[at+1:])
	}
	r.readNumbers()
	return true
}

// A form states its format as FormMark with FormFormat beside it, above its table.
const (
	FormMark   = "hydronote form"
	FormFormat = 1
)

// readTitle reads the lines such as "Студент | name" above a table, or a TOML
// file's top-level keys. It reports whether they agree with each other.
func (r *paperReader) readTitle(rows []tabular.Row) bool {
	var labels, values tabular.Row
	for _, key := range slices.Sorted(maps.Keys(r.sheet.Properties)) {
		labels.Cells, values.Cells = append(labels.Cells, tabular.Cell{Text: key}), append(values.Cells, tabular.Cell{Text: r.sheet.Properties[key]})
		if key != "format" && roleOf(tabular.Cell{Text: key}) == "" {
			r.faults = append(r.faults, fmt.Errorf("%s: unknown key %s", r.path, key))
		}
	}
	for _, row := range rows {
		cells := slices.Compact(slices.DeleteFunc(slices.Clone(row.Cells), func(c tabular.Cell) bool { return c.Text == "" }))
		if len(cells) < 2 {
			continue
		}
		labels.Cells, values.Cells, values.Number = append(labels.Cells, cells[0]), append(values.Cells, cells[1]), row.Number
		if roleOf(cells[0]) == "id" {
			r.idRow = row
		}
		if version, _ := strconv.Atoi(cells[1].Text); cells[0].Text == FormMark && version <= FormFormat {
			r.sheet.TakeMarksAsDecimal() // as the form asks
			r.isForm, r.setting = true, tabular.Row{Cells: cells}.At(2).Text
		} else if cells[0].Text == FormMark {
			r.faults = append(r.faults, fmt.Errorf("%s: the form has format %d, newer than this program reads (%d): update hydronote", r.path, version, FormFormat))
		}
	}
	var err error
	if r.above, err = ownerOf(variants.HeadingOf(labels), values); err != nil {
		r.faults = append(r.faults, fmt.Errorf("%s, above the table: %w", r.path, err))
	}
	return err == nil
}

func roleOf(label tabular.Cell) string {
	return variants.HeadingOf(tabular.Row{Cells: []tabular.Cell{label}}).Role(0)
}

// paperOf returns the index of the paper that a row belongs to, or -1 after noting why it has none.
func (r *paperReader) paperOf(row tabular.Row, o owner) int {
	student, hasStudents := o.student.Text, r.heading.Title("student") != ""
	idRow, idColumn := row, cmp.Or(r.heading.Title("id"), "id")
	if r.heading.Title("id") == "" && r.idRow.Number > 0 {
		idRow = r.idRow
	}
	switch {
	case student == "" && hasStudents:
		r.fault(idRow, ", column %q: the cell is empty", r.heading.Title("student"))
		return -1
	case o.id.Text == "" && !r.NeedNoID && r.setting == "":
		r.fault(idRow, ", column %q: no variant is named", idColumn)
		return -1
	case o.id.IsDate():
		r.fault(idRow, ", column %q: %q is a date: the spreadsheet has turned the id into one; type the whole id", idColumn, o.id.Text)
		return -1
	case student == "":
		student = strings.TrimSuffix(filepath.Base(r.path), filepath.Ext(r.path))
	}
	identity := [3]string{strings.ToLower(student), variants.Fold(o.group.Text), o.scheme.Text + "/" + strings.ToLower(o.id.Text)}
	if !hasStudents {
		identity[1] = r.sheet.Name // two sheets of a form are two students, even of one name
	}
	at, known := r.index[identity]
	// A second row under the same columns is a second attempt.
	if !known || r.underHead[at] {
		at, r.index[identity] = len(r.papers), len(r.papers)
		r.papers = append(r.papers, Paper{Student: student, Group: o.group.Text, ID: o.id.Text, Scheme: o.scheme.Text, File: r.path, Place: r.sheet.Place(r.path, idRow)})
		r.papers[at].Unsigned, r.papers[at].Unrecorded = o.student.Text == "", r.isForm && r.setting == ""
		r.papers[at].takeFormSetting(r.setting)
	}
	return at
}

// takeFormSetting gives a paper the assignment that its form was made for.
func (p *Paper) takeFormSetting(cell string) {
	if cell == "" {
		return
	}
	setting, err := ParseFormSetting(cell)
	if err != nil {
		p.Notes = append(p.Notes, err.Error()+", so nothing shows which table and pins the form was made with")
		return
	}
	number, _ := strconv.Atoi(path.Base(setting.ID))
	made := variants.NewIndex([]variants.Variant{{Table: &variants.Table{ID: path.Dir(setting.ID)}, Number: number}})
	p.Pins = setting.Pins
	// One form may be handed to a whole class, and each student types a variant in. Its inputs are then another's.
	if _, err := made.Find(p.Scheme, p.ID); err != nil && p.ID != "" {
		p.Notes = append(p.Notes, fmt.Sprintf("the form was made for %s, and its variant was changed to %s", setting.ID, p.ID))
		return
	}
	p.ID, p.Inputs, p.keySum = setting.ID, setting.Inputs, setting.KeySum
}

// readNumbers reads the sheet's answers, each with the decimal mark of its own student.
func (r *paperReader) readNumbers() {
	writer := func(w writtenAnswer) [2]string { return [2]string{r.papers[w.paper].Student, r.papers[w.paper].Group} }
	cells := map[[2]string][]tabular.Cell{}
	for _, w := range r.written {
		cells[writer(w)] = append(cells[writer(w)], w.cell)
	}
	sheets := map[[2]string]*tabular.Sheet{}
	for who, own := range cells {
		sheets[who] = r.sheet.ForWriterOf(own)
	}
	for _, w := range r.written {
		paper := &r.papers[w.paper]
		answer := AnswerIn(sheets[writer(w)], w.cell, w.key, w.unit, w.place)
		answer.header = w.header
		paper.Answers = append(paper.Answers, answer)
	}
}
