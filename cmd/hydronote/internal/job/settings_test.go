package job

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/calc/grade"
	"hydronote/report"
)

func TestAClassListRemembersItsTableAndPins(t *testing.T) {
	// Variant 2 has other inputs than the built-in one, and no built-in table has a variant 900.
	own := selection(t, nil, "pipeline/5", "pipeline/6")
	own.Variants[0].Number, own.Variants[1].Number, own.Pins = 2, 900, calc.Pins{"H0": "20 м"}
	issued := newMemory()
	assign := func(s *Selection) error {
		_, err := s.Assign(t.Context(), *upload("dean.csv", "ПІБ;Варіант\nСтудент А;2\nСтудент Б;900"), 1, report.Details{Date: autumn}, issued, Observer{})
		return err
	}
	must(t, assign(own))
	paper := func(who string, s *calc.Solution, edits map[string]string) string {
		names, _ := fs.Glob(issued.files, "*/*"+who+"-form.xlsx")
		return filledIn(t, string(issued.files[names[0]].Data), s, edits)
	}
	classList := string(issued.files[ClassListName].Data)
	a, b := paper("А", solution(t, own.Variants[0], own.Pins), nil), paper("Б", solution(t, own.Variants[1], own.Pins), nil)
	builtIn := selection(t, nil, "pipeline")
	checkOutline(t, graded(t, builtIn, classList, "a.xlsx", a, "b.xlsx", b), "Студент А pipeline/2 100 % | Студент Б pipeline/900 100 %")
	checkOutline(t, graded(t, builtIn, "", "a.xlsx", a, "b.xlsx", b), "Студент А pipeline/2 100 % own_assignment | Студент Б pipeline/900 100 % own_assignment")

	// А answers the built-in variant instead, and changes the hidden cell to suit.
	easy := solution(t, builtIn.Variants[1], nil)
	genuine, err := own.settingOf(own.Variants[0]).Cell()
	must(t, err)
	forged, err := grade.SettingOf(easy).Cell()
	must(t, err)
	for cell, note := range map[string]string{strings.Replace(genuine, `"20`, `"10`, 1): "was edited", " ": "other forms", forged: "other forms"} {
		a := paper("А", easy, map[string]string{"!G6": cell})
		if m := graded(t, builtIn, classList, "a.xlsx", a).Marks[0]; m.Count(grade.Wrong) == 0 {
			t.Errorf("with the class list, the cell %q leaves nothing wrong", cell)
		}
		checkNote(t, graded(t, builtIn, "", "a.xlsx", a, "b.xlsx", b).Marks[0], note)
	}

	own.Pins = nil
	if err := assign(own); err == nil || !strings.Contains(err.Error(), "other pins") {
		t.Errorf("assigning again without the pins gave %v", err)
	}
}

func TestPlainAnswersOnAForm(t *testing.T) {
	chosen := selection(t, nil, "pump-unit/3/12")
	right := solution(t, chosen.Variants[0], nil)
	form := blankForm(t, right, "А")
	score := func(edits map[string]string) float64 {
		return graded(t, chosen, "", "a.xlsx", filledIn(t, form, right, edits)).Marks[0].Score()
	}
	percentage := fmt.Sprintf("%.0f", 100*right.Value("eta_offered").Number)
	for _, edits := range []map[string]string{
		{"!C4": "Варіант № 12"}, {"eta_offered": percentage}, {"pumps_series": "0", "pumps_parallel": "немає"},
	} {
		if got := score(edits); got != 1 {
			t.Errorf("%v scores %g", edits, got)
		}
	}
	if plain, padded := score(map[string]string{"F_x": "1"}), score(map[string]string{"F_x": "1", "eta_offered": percentage}); plain != padded || plain == 1 {
		t.Errorf("an optional line takes the score from %g to %g", plain, padded)
	}
	if got := score(map[string]string{"eta_offered": "0,2"}); got == 1 {
		t.Error("a wrong reading costs nothing")
	}
}

func TestFormsOfSeveralSheetsHaveTheSameBytes(t *testing.T) {
	forms, _, err := selection(t, nil, "pipeline/1-12").Forms(t.Context(), nil, Observer{})
	must(t, err)
	if first, second := written(t, forms.WriteXLSX), written(t, forms.WriteXLSX); first != second {
		t.Error("two runs differ")
	}
}

func TestAFormSetWithOtherDataGetsARemark(t *testing.T) {
	chosen := selection(t, nil, "pipeline/1")
	right := solution(t, chosen.Variants[0], nil)
	if notes := graded(t, chosen, "", "a.xlsx", filledIn(t, blankForm(t, right, "А"), right, nil)).Marks[0].Notes; len(notes) > 0 {
		t.Errorf("with the same data, the notes are %q", notes)
	}
	// Another liquid in a data folder changes the answers, and neither the inputs nor the pins.
	other := solution(t, chosen.Variants[0], calc.Pins{"rho": "900"})
	other.Pins = nil
	checkNote(t, graded(t, chosen, "", "a.xlsx", filledIn(t, blankForm(t, other, "А"), other, nil)).Marks[0], "give the --data")
}

func TestAnotherChoiceThanTheOneSetGetsARemark(t *testing.T) {
	chosen := selection(t, nil, "pipeline/1")
	chosen.Pins = calc.Pins{"roughness": "0.1mm"}
	set, own := solution(t, chosen.Variants[0], chosen.Pins), solution(t, chosen.Variants[0], calc.Pins{"roughness": "0.02mm"})
	checkNote(t, graded(t, chosen, "", "a.xlsx", filledIn(t, blankForm(t, set, "А"), own, nil)).Marks[0], "sets roughness=0.1mm")
}
