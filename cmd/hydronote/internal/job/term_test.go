package job

import (
	"encoding/csv"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"time"

	"hydronote/calc"
	"hydronote/report"
	"hydronote/variants"
	"hydronote/variants/tabular"
)

func TestATermOfThirtyFromTheDeansListToTheWorksheet(t *testing.T) {
	if testing.Short() {
		t.Skip("it writes 30 assignments")
	}
	const students = 30
	// The dean writes the whole name, and Moodle the given one first.
	surname := func(n int) string { return fmt.Sprintf("Студент%02d", n) }
	inMoodle := func(n int) string { return fmt.Sprintf("Ім'я %s_%d_assignsubmission_file/", surname(n), 700+n) }
	dean := "№ з/п;Прізвище, ім'я та по батькові;Група\n"
	worksheet := "\ufeffІдентифікатор,Повне ім’я,Статус,Оцінка,Максимальна оцінка,Остання зміна (оцінка),Коментар\n"
	for n := range students {
		dean += fmt.Sprintf("%d;%s Ім’я По-батькові;ГР-21\n", n+1, surname(n))
		worksheet += fmt.Sprintf("Учасник %d,Ім'я %s,Здано,,\"20,00\",-,\n", 700+n, surname(n))
	}
	chosen, issued := selection(t, nil, "pipeline"), newMemory()
	assigned, err := chosen.Assign(t.Context(), *upload("dean.csv", dean), 2026, report.Details{Date: autumn}, issued, Observer{})
	if must(t, err); assigned != students {
		t.Fatalf("%d were assigned", assigned)
	}
	g := &Grading{}
	g.Against(chosen)
	must(t, g.WithRoster(issued.input(ClassListName)))
	must(t, g.WithWorksheet(*upload("grades.csv", worksheet)))

	variant := func(n int) variants.Variant { return g.class.seats[n].Variant }
	// paper is student n's own form with the work of student of, done from those pins.
	paper := func(n, of int, pins calc.Pins, edits map[string]string) string {
		names, _ := fs.Glob(issued.files, "*/*"+surname(n)+"*-form.xlsx")
		return filledIn(t, string(issued.files[names[0]].Data), solution(t, variant(of), pins), edits)
	}
	slip := func(n int) calc.Pins {
		return calc.Pins{"H_available": fmt.Sprint(1.5 * solution(t, variant(n), nil).Value("H_available").Number)}
	}
	const absent, late, emailed, doubled, improved, swapped, copied, unreadable, smudged, slipped, nested, punctual = 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11
	files := []string{
		inMoodle(doubled) + "form.xlsx", paper(doubled, doubled, nil, nil),
		inMoodle(doubled) + "form (1).xlsx", paper(doubled, doubled, slip(doubled), nil),
		inMoodle(improved) + "form.xlsx", paper(improved, improved, slip(improved), nil),
		inMoodle(swapped) + "form.xlsx", paper(swapped, punctual, nil, map[string]string{"!C4": variant(punctual).ID()}),
		inMoodle(copied) + "form.xlsx", paper(punctual, punctual, nil, nil),
		inMoodle(unreadable) + "form.xlsx", "not a workbook",
		inMoodle(smudged) + "form.xlsx", paper(smudged, smudged, nil, map[string]string{"p_lowest": "див. графік"}),
		inMoodle(slipped) + "form.xlsx", paper(slipped, slipped, slip(slipped), nil),
		inMoodle(nested) + "work.zip", zipped(t, autumn, "work/form.xlsx", paper(nested, nested, nil, map[string]string{"!C2": ""})),
	}
	for n := punctual; n < students; n++ {
		files = append(files, inMoodle(n)+"form.xlsx", paper(n, n, nil, nil))
	}
	// The later download comes first, so that only its time can tell.
	gradeFiles(t, g,
		"late.zip", zipped(t, autumn.Add(72*time.Hour), inMoodle(late)+"form.xlsx", paper(late, late, nil, nil), inMoodle(improved)+"form.xlsx", paper(improved, improved, nil, nil)),
		"moodle.zip", zipped(t, autumn, files...),
		"by mail.xlsx", paper(emailed, emailed, nil, nil))

	var findings []string
	for _, f := range g.Findings {
		findings = append(findings, f.Kind.Key()+" "+strings.Fields(f.Student)[0])
	}
	want := []string{
		"sent_nothing " + surname(absent), "unreadable " + surname(unreadable), "other_variant " + surname(swapped), "other_variant " + surname(copied),
		"other_file " + surname(copied), "sent_twice " + surname(improved), "sent_twice " + surname(doubled),
		"shared_errors " + surname(swapped), "shared_errors " + surname(copied),
	}
	if !slices.Equal(findings, want) || len(g.Problems) != 2 {
		t.Errorf("findings %q\nwant     %q\nproblems %q", findings, want, g.Problems)
	}

	filled := written(t, g.WriteWorksheet)
	rows, err := csv.NewReader(strings.NewReader(filled)).ReadAll()
	if must(t, err); !strings.HasPrefix(filled, strings.SplitAfter(worksheet, "\n")[0]) || len(rows) != students+1 {
		t.Fatalf("the worksheet is\n%s", filled)
	}
	// One value lost of 19 is 95 of 100, and so 19 of Moodle's 20.
	grades := map[int]string{absent: "", unreadable: "", doubled: "19,00", smudged: "19,00", slipped: "19,00"}
	pages := unzipped(t, written(t, func(w io.Writer) error {
		_, err := g.WriteFeedbackZip(t.Context(), w, report.Feedback{Date: autumn})
		return err
	}))
	for n, row := range rows[1:] {
		grade, special := grades[n]
		if !special {
			grade = "20,00"
		}
		if n == swapped || n == copied {
			if row[3] == "" || row[3] == "20,00" {
				t.Errorf("%s has %q for another's work", surname(n), row[3])
			}
		} else if row[3] != grade {
			t.Errorf("%s has %q, not %q", surname(n), row[3], grade)
		}
		page := inMoodle(n) + "feedback-" + dashed(variant(n).ID()) + "-" + surname(n) + "-Імя-По-батькові.pdf"
		if strings.HasPrefix(pages[page], "%PDF") != (grade != "") {
			t.Errorf("%s has the grade %q, and %d bytes of %s", surname(n), grade, len(pages[page]), page)
		}
	}
	sheets, err := tabular.ReadFrom(strings.NewReader(written(t, g.WriteXLSX)), "marks.xlsx")
	if must(t, err); len(pages) != students-2 || len(sheets[0].Rows) != 1+students-2 || sheets[3].Name != "Class" || len(sheets[3].Rows) != 1+len(want) {
		t.Errorf("%d pages, and %d rows of marks", len(pages), len(sheets[0].Rows))
	}
}

// BenchmarkThousandForms reads and marks a zip from Moodle with 1,000 XLSX forms of all courses,
// a third of them with a slip, against a class list. It solves the references too.
func BenchmarkThousandForms(b *testing.B) {
	choose := func() *Selection {
		s, err := Select(b.Context(), Request{Data: variants.Builtin()}, Observer{})
		return check(b, s, err)
	}
	rows, random := choose().Variants, rand.New(rand.NewPCG(1, 1))
	classList, files := "name,id\n", []string{}
	for n := 0; n < 1000; {
		v := rows[random.IntN(len(rows))]
		right := solution(b, v, nil)
		if len(right.Controls) == 0 {
			continue
		}
		own := right
		if slipped := right.Controls[random.IntN(len(right.Controls))]; n%3 == 0 {
			var err error
			if own, err = calc.Solve(v, calc.Pins{slipped.Key: fmt.Sprint(1.3 * slipped.Number)}); err != nil {
				continue
			}
		}
		n++
		name := fmt.Sprintf("Student N%d", n)
		classList += name + "," + v.ID() + "\n"
		files = append(files, fmt.Sprintf("%s_%d_assignsubmission_file/form.xlsx", name, n), filledIn(b, blankForm(b, right, name), own, nil))
	}
	download := zipped(b, autumn, files...)
	defer debug.SetGCPercent(debug.SetGCPercent(300)) // as the command does
	for b.Loop() {
		g := &Grading{}
		g.Against(choose())
		check(b, 0, g.WithRoster(*upload("class.csv", classList)))
		if err := g.Grade(b.Context(), []Input{*upload("moodle.zip", download)}); err != nil || len(g.Marks) != 1000 {
			b.Fatal(len(g.Marks), err, g.Problems)
		}
	}
}
