package job

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/calc/grade"
	"hydronote/report"
	"hydronote/variants"
)

var autumn = time.Date(2026, 11, 20, 10, 0, 0, 0, time.UTC)

func check[T any](t testing.TB, value T, err error) T {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func solution(t testing.TB, v variants.Variant, pins calc.Pins) *calc.Solution {
	t.Helper()
	s, err := calc.Solve(v, pins)
	return check(t, s, err)
}

func written(t testing.TB, write func(io.Writer) error) string {
	t.Helper()
	var content strings.Builder
	err := write(&content)
	return check(t, content.String(), err)
}

var fixtureWriter report.Writer

func blankForm(t testing.TB, s *calc.Solution, student string) string {
	t.Helper()
	forms := fixtureWriter.NewForms()
	return written(t, check(t, forms, forms.Add(s, student, "")).WriteXLSX)
}

// filledIn returns a form with a solution's control values to three digits. Edits then replace the
// text of a key, or of a cell such as "!C2".
func filledIn(t testing.TB, form string, s *calc.Solution, edits map[string]string) string {
	t.Helper()
	book, err := excelize.OpenReader(strings.NewReader(form))
	sheet := check(t, book, err).GetSheetName(0)
	reference, err := fixtureWriter.Reference(s)
	cells := map[string]string{}
	for _, v := range check(t, reference, err).Values {
		if v.Control && v.Datum.Text != "" {
			cells[v.Key] = v.Datum.Text
		} else if v.Control {
			cells[v.Key] = strings.ReplaceAll(string(formula.Round(v.Unit.FromBase(v.Datum.Number), 3)), ".", ",")
		}
	}
	for key, text := range edits {
		if cells[key] = text; key[0] == '!' {
			check(t, 0, book.SetCellStr(sheet, key[1:], text))
		}
	}
	rows, err := book.GetRows(sheet)
	for i, row := range check(t, rows, err) {
		if len(row) > 5 && cells[row[5]] != "" {
			check(t, 0, book.SetCellStr(sheet, "D"+strconv.Itoa(i+1), cells[row[5]]))
		}
	}
	return written(t, func(w io.Writer) error { return book.Write(w) })
}

// zipped takes names and contents in turn.
func zipped(t testing.TB, changed time.Time, files ...string) string {
	t.Helper()
	return written(t, func(w io.Writer) error {
		archive := zip.NewWriter(w)
		for file := range slices.Chunk(files, 2) {
			entry, err := archive.CreateHeader(&zip.FileHeader{Name: file[0], Method: zip.Deflate, Modified: changed})
			if _, err = io.WriteString(check(t, entry, err), file[1]); err != nil {
				return err
			}
		}
		return archive.Close()
	})
}

func unzipped(t testing.TB, content string) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader([]byte(content)), int64(len(content)))
	files := map[string]string{}
	for _, entry := range check(t, archive, err).File {
		r, err := entry.Open()
		text, err := io.ReadAll(check(t, r, err))
		files[entry.Name] = string(check(t, text, err))
	}
	return files
}

// graded grades files, given as names and contents in turn. The class list may be empty.
func graded(t *testing.T, chosen *Selection, classList string, files ...string) *Grading {
	t.Helper()
	g := &Grading{}
	if g.Against(chosen); classList != "" {
		must(t, g.WithRoster(*upload("class.csv", classList)))
	}
	return gradeFiles(t, g, files...)
}

func gradeFiles(t *testing.T, g *Grading, files ...string) *Grading {
	t.Helper()
	var inputs []Input
	for file := range slices.Chunk(files, 2) {
		inputs = append(inputs, *upload(file[0], file[1]))
	}
	must(t, g.Grade(t.Context(), inputs))
	return g
}

// outline gives each mark with its findings, then who has no mark, and then the number of problems.
func outline(g *Grading) string {
	var lines []string
	for _, a := range g.counted {
		line := fmt.Sprintf("%s %s %s", a.marks.Student, a.marks.ID, percent(a.marks))
		for _, f := range a.findings {
			line += " " + f.Kind.Key()
		}
		lines = append(lines, line)
	}
	for _, f := range g.class.absent(g.counted) {
		lines = append(lines, f.Student+" "+f.Kind.Key())
	}
	if len(g.Problems) > 0 {
		lines = append(lines, fmt.Sprint("problems: ", len(g.Problems)))
	}
	return strings.Join(lines, " | ")
}

func checkOutline(t *testing.T, g *Grading, want string) {
	t.Helper()
	if got := outline(g); got != want {
		t.Errorf("got  %s\nwant %s\n%s%q", got, want, written(t, func(w io.Writer) error { return g.WriteText(w, false) }), g.Problems)
	}
}

func checkNote(t *testing.T, m *grade.Marks, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(m.Notes, "\n"), want) {
		t.Errorf("the notes on %s lack %q: %q", m.Student, want, m.Notes)
	}
}
