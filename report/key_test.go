package report

import (
	"bytes"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"hydronote/calc"
	"hydronote/calc/grade"
	"hydronote/report/internal/answerkey"
	"hydronote/report/internal/layout"
	"hydronote/variants"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func opened(t *testing.T, file *bytes.Buffer) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(file)
	must(t, err)
	return book
}

func TestTheKeyHasEveryVariantAsNumbers(t *testing.T) {
	if testing.Short() {
		t.Skip("it goes through every variant")
	}
	all, err := variants.Builtin().Select()
	must(t, err)
	key := new(Writer).NewKey()
	for _, v := range all {
		s, err := calc.Solve(v, nil)
		must(t, err)
		must(t, key.Add(s))
	}
	var file bytes.Buffer
	must(t, key.WriteXLSX(&file))
	book := opened(t, &file)
	total := 0
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		must(t, err)
		total += len(rows) - 2
	}
	rows, err := book.GetRows("pipeline", excelize.Options{RawCellValue: true})
	must(t, err)
	column := slices.Index(rows[1], "H_available, м")
	cell, _ := excelize.CoordinatesToCellName(column+1, 3)
	kind, _ := book.GetCellType("pipeline", cell)
	head, _ := strconv.ParseFloat(rows[2][column], 64)
	panes, _ := book.GetPanes("pipeline")
	if total != len(all) || rows[2][0] != "pipeline/1" || math.Abs(head-60.0887) > 1e-4 || kind != excelize.CellTypeUnset || !panes.Freeze || panes.YSplit != 2 {
		t.Errorf("%d rows; %s has %v, of type %v; panes %+v", total, rows[2][0], head, kind, panes)
	}

	pages, err := layout.Lay(answerkey.Document(key.tables, testDetails.Date))
	must(t, err)
	for _, fault := range pages.Inspect() {
		// The key keeps each block of variants whole, at the cost of white space.
		if !strings.Contains(fault, "half empty") {
			t.Error(fault)
		}
	}
}

func TestAFormHasNoAnswersAndIsGradedOnceFilled(t *testing.T) {
	for _, v := range lastOfEachCourse(t) {
		var writer Writer
		note := noteOf(t, &writer, v, nil, testDetails)
		forms := writer.NewForms()
		must(t, forms.Add(note.wording.Solution, "Другой", ""))
		must(t, forms.Add(note.wording.Solution, "=1+1", "ГР-1"))
		var file bytes.Buffer
		must(t, forms.WriteXLSX(&file))
		book := opened(t, &file)
		const sheet, firstRow = "=1+1", 8
		for i, control := range note.wording.Solution.Controls {
			cell := "D" + strconv.Itoa(firstRow+i)
			if text, _ := book.GetCellValue(sheet, cell); text != "" {
				t.Errorf("%s: %s holds %q", v.ID(), cell, text)
			}
			must(t, book.SetCellStr(sheet, cell, note.wording.Num(control.Key).Line()))
		}
		path := filepath.Join(t.TempDir(), "form.xlsx")
		must(t, book.SaveAs(path))
		checkFullMarks(t, note, path)
		if m := marksOf(t, note, path); m.Student != "=1+1" || m.Group != "ГР-1" {
			t.Errorf("%s: the form is that of %q, %q", v.ID(), m.Student, m.Group)
		}
	}
}

func TestMarksWorkbook(t *testing.T) {
	result := func(key string, verdict grade.Verdict) grade.Result {
		return grade.Result{Key: key, Unit: "mm", Given: &grade.Datum{Number: 0.082}, Verdict: verdict}
	}
	var file bytes.Buffer
	must(t, WriteMarks(&file, []*grade.Marks{
		{Student: "=1+1", ID: "pipeline/1", Results: []grade.Result{result("a", grade.Wrong), result("b", grade.Wrong)}},
		{Student: "B", ID: "pipeline/2", Results: []grade.Result{result("a", grade.Correct), result("b", grade.Wrong)}},
	}, []string{"x.pdf: unreadable"}))
	book := opened(t, &file)
	for place, want := range map[string]string{
		"Summary!A2": "=1+1", "Summary!D3": "50%", "Summary!E3": "b", "Details!E2": "82", "Details!G4": "correct",
		"Steps!B2": "b", "Steps!D2": "2", "Steps!E2": "1", "Problems!A2": "x.pdf: unreadable",
	} {
		sheet, cell, _ := strings.Cut(place, "!")
		formula, _ := book.GetCellFormula(sheet, cell)
		if got, _ := book.GetCellValue(sheet, cell); got != want || formula != "" {
			t.Errorf("%s is %q, want %q", place, got, want)
		}
	}
}

func TestAPDFCarriesItsSolutionThroughResaving(t *testing.T) {
	details := testDetails
	details.Student = "<a>&]]>"
	note := noteOf(t, &Writer{}, variantOf(t, "pipeline/1"), calc.Pins{"roughness": "0.1mm"}, details)
	path := saved(t, "note.pdf", pdfOf(t, note))
	resaved := filepath.Join(t.TempDir(), "resaved.pdf")
	tool(t, "qpdf", "--object-streams=generate", "--linearize", path, resaved)
	for _, path := range []string{path, resaved} {
		r, err := ReadReference(path)
		must(t, err)
		if r.Student != details.Student || r.Pins["roughness"] != "0.1mm" || r.Inputs["p"].Number != 490500 || r.Inputs["liquid"].Text != "Вода" {
			t.Errorf("got %+v", r)
		}
		checkFullMarks(t, note, path)
	}
	newer := bytes.Replace(pdfOf(t, note), []byte(`{"format":1`), []byte(`{"format":9`), 1)
	if _, err := ReadReference(saved(t, "newer.pdf", newer)); err == nil || !strings.Contains(err.Error(), "update hydronote") {
		t.Errorf("got %v", err)
	}
}
