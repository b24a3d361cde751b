package workbook

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"hydronote/calc/formula"
	"hydronote/calc/grade"
)

var verdicts = []grade.Verdict{grade.Correct, grade.Accepted, grade.Carried, grade.Wrong, grade.Missing}

var verdictFills = map[grade.Verdict]string{grade.Correct: green, grade.Accepted: blue, grade.Carried: yellow, grade.Wrong: red, grade.Missing: grey}

var (
	plain   = style{ruled: true}
	wrapped = style{ruled: true, wrap: true, small: true}
	centred = style{ruled: true, centred: true}
	percent = style{ruled: true, centred: true, format: "0%"}
)

// Marks writes the sheets Summary, Details, Steps and, if there are any, Problems.
func Marks(w io.Writer, marks []*grade.Marks, problems []string) error {
	b := newBook()
	summary(b, marks)
	details(b, marks)
	steps(b, marks)
	if len(problems) > 0 {
		s := b.newSheet("Problems", page{widths: []float64{120}, landscape: true, headRows: 1})
		s.head("Not graded")
		for _, problem := range problems {
			s.row(0, s.text(problem, style{ruled: true, wrap: true}))
		}
		s.close()
	}
	return b.finish(w)
}

func summary(b *book, marks []*grade.Marks) {
	s := b.newSheet("Summary", page{widths: []float64{28, 9, 16, 7, 20, 32, 9, 10, 9, 8, 9, 30, 22}, landscape: true, headRows: 1, headColumn: true})
	s.head("Student", "Group", "Variant", "Score", "First error", "Likely cause", "Correct", "Accepted", "Carried", "Wrong", "Missing", "Notes", "File")
	for _, m := range marks {
		first, look := cmp.Or(m.FirstError(), &grade.Result{}), plain
		if first.Key != "" {
			look.fill = red
		}
		cells := []excelize.Cell{
			s.text(m.Student, plain), s.text(m.Group, plain), s.text(m.ID, plain), s.number(m.Score(), percent), s.text(first.Key, look), s.text(first.Cause, wrapped),
		}
		for _, verdict := range verdicts {
			cells = append(cells, s.number(float64(m.Count(verdict)), centred))
		}
		s.row(0, append(cells, s.text(strings.Join(m.Notes, "; "), wrapped), s.text(m.File, wrapped))...)
	}
	s.close()
}

func details(b *book, marks []*grade.Marks) {
	s := b.newSheet("Details", page{widths: []float64{26, 16, 20, 40, 11, 7, 10, 11, 12, 11, 11, 11, 32}, landscape: true, headRows: 1, headColumn: true})
	s.head("Student", "Variant", "Key", "Name", "Given", "Unit", "Verdict", "Reference", "Marked by", "Expected", "From", "To", "Likely cause")
	for _, m := range marks {
		for i, r := range m.Results {
			who, look := plain, centred
			who.bold, look.fill = i == 0, verdictFills[r.Verdict]
			given, low, high := s.text("", look), s.text("", plain), s.text("", plain)
			if r.Given != nil {
				given = s.datum(*r.Given, r.Unit, look)
			}
			if r.Expected.Text == "" {
				low, high = s.number(r.Unit.FromBase(r.Low), centred), s.number(r.Unit.FromBase(r.High), centred)
			}
			s.row(0, s.text(m.Student, who), s.text(m.ID, who), s.text(r.Key, plain), s.text(r.Name, wrapped), given, s.text(string(r.Unit), centred),
				s.text(string(r.Verdict), look), s.datum(r.Reference, r.Unit, centred), s.text(string(r.Basis), centred),
				s.datum(r.Expected, r.Unit, centred), low, high, s.text(r.Cause, wrapped))
		}
	}
	s.close()
}

func (s *sheet) datum(d grade.Datum, unit formula.Unit, look style) excelize.Cell {
	if d.Text != "" {
		return s.text(d.Text, look)
	}
	return s.number(unit.FromBase(d.Number), look)
}

// steps lists the values that anyone got wrong, the most often first.
func steps(b *book, marks []*grade.Marks) {
	type tally struct {
		course, key, name    string
		papers, wrong, first int
	}
	var tallies []*tally
	index := map[[2]string]*tally{}
	for _, m := range marks {
		course, _, _ := strings.Cut(m.ID, "/")
		first := m.FirstError()
		for _, r := range m.Results {
			t := index[[2]string{course, r.Key}]
			if t == nil {
				t = &tally{course: course, key: r.Key, name: r.Name}
				index[[2]string{course, r.Key}], tallies = t, append(tallies, t)
			}
			if t.papers++; r.Verdict == grade.Wrong {
				if t.wrong++; r.Key == first.Key {
					t.first++
				}
			}
		}
	}
	slices.SortStableFunc(tallies, func(a, b *tally) int { return cmp.Or(b.wrong-a.wrong, b.first-a.first) })
	s := b.newSheet("Steps", page{widths: []float64{14, 24, 60, 10, 14, 10, 10}, landscape: true, headRows: 1})
	s.head("Course", "Key", "Name", "Wrong", "As first error", "Papers", "Share")
	for _, t := range tallies {
		if t.wrong > 0 {
			s.row(0, s.text(t.course, plain), s.text(t.key, plain), s.text(t.name, plain), s.number(float64(t.wrong), centred),
				s.number(float64(t.first), centred), s.number(float64(t.papers), centred), s.number(float64(t.wrong)/float64(t.papers), percent))
		}
	}
	s.close()
}
