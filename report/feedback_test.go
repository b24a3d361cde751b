package report

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/calc/grade"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/feedback"
	"hydronote/report/internal/layout"
	"hydronote/report/internal/maths"
	"hydronote/variants"
)

func mustHave[T any](t *testing.T) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// feedbackOn marks a paper against a variant, and returns the text of its page and its layout.
func feedbackOn(t *testing.T, w *Writer, v variants.Variant, paper grade.Paper, reveal bool) (text string, book *layout.Book) {
	t.Helper()
	key := mustHave[*grade.Reference](t)(w.Reference(mustHave[*calc.Solution](t)(calc.Solve(v, nil))))
	m := mustHave[*grade.Grader](t)(grade.NewGrader(v.Table.Data(), nil)).Grade(paper, key)
	working := mustHave[grade.Working](t)(m.Working())
	wording, err := w.library.Wording(working.Solution)
	if err != nil {
		t.Fatal(err)
	}
	document := feedback.Document(wording, m, working, reveal)
	for _, block := range document.Blocks {
		switch b := block.(type) {
		case *doc.Paragraph:
			text += b.Text.Line() + "\n"
		case *doc.Formula:
			text += doc.Math(b.Row).Line() + "\n"
		case *doc.Table:
			for _, row := range b.Rows {
				text += row[0].Line() + ": " + row[1].Line() + "\n"
			}
		}
	}
	if err := w.WriteFeedback(io.Discard, m, Feedback{}); err != nil {
		t.Fatal(err)
	}
	return text, mustHave[*layout.Book](t)(layout.Lay(document))
}

func paperOfAnswers(t *testing.T, answers ...string) grade.Paper {
	table := "student;id;key;value\n"
	for _, a := range answers {
		table += "$x$ {1};1;" + strings.Replace(a, "=", ";", 1) + "\n"
	}
	return mustHave[[]grade.Paper](t)(grade.Reader{}.ReadPapers(strings.NewReader(table), "a.csv"))[0]
}

func TestFeedbackShowsTheFirstWrongStepAndWithholdsItsResult(t *testing.T) {
	var w Writer
	v := variantOf(t, "pipeline/1")
	// 10 + 490500/(1000·9.81) is 60 m, and with 15.1 m the flow is 0.0396 m³/s.
	paper := paperOfAnswers(t, "rho=1000", "H_available=15,1", "v_outlet=7,87", "Q=0,0396", "p_lowest=не знаю")
	text, _ := feedbackOn(t, &w, v, paper, false)
	for _, want := range []string{
		"$x$ {1}\n", "Оценка: 16 из 100", "Первая ошибка: располагаемый напор, H = 15,1 м", "H = 10 + 490500/(1000·9,81).",
		"Верно (1): ρ = 1000", "перенесена прежняя ошибка (2): v_к = 7,87 м/с; Q = 0,0396", "не прочитана (1): наименьшее",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the page lacks %q:\n%s", want, text)
		}
	}
	revealed, _ := feedbackOn(t, &w, v, paper, true)
	if right := regexp.MustCompile(`60,0|0,0792`); right.MatchString(text) || len(right.FindAllString(revealed, -1)) != 3 {
		t.Errorf("withheld:\n%srevealed:\n%s", text, revealed)
	}
	// The velocity is an answer too, and this paper has not given it.
	if text, _ = feedbackOn(t, &w, v, paperOfAnswers(t, "Q=79,2"), false); strings.Contains(text, "15,7") || !strings.Contains(text, "Вероятная причина: множитель 1000") {
		t.Errorf("the page is\n%s", text)
	}
}

func TestEveryPlainCauseIsTranslated(t *testing.T) {
	var w Writer
	for _, factor := range []float64{-1, 3.6, 4, 10, 60, 100, 1000, 3600, 1e4, 1e6} {
		if text, _ := feedbackOn(t, &w, variantOf(t, "pipeline/1"), paperOfAnswers(t, fmt.Sprintf("Q=%.4e", 0.0792*factor)), false); !regexp.MustCompile(`причина: (потер|переп|множ|в пл|запят)`).MatchString(text) {
			t.Errorf("a factor of %g gives\n%s", factor, text)
		}
	}
}

func TestFeedbackNamesTheReadingThatWasFollowed(t *testing.T) {
	var w Writer
	v := variantOf(t, "pipeline/1")
	theirs := mustHave[*calc.Solution](t)(calc.Solve(v, calc.Pins{"reading_nozzle_velocity": "outlet"}))
	paper := grade.NewReference(theirs).Paper()
	if text, _ := feedbackOn(t, &w, v, paper, false); !strings.Contains(text, "потери в сопле отнесены к скорости истечения") || !strings.Contains(text, "Ошибок не найдено") {
		t.Errorf("the page is\n%s", text)
	}
}

// A slip in each control value of one variant of each course gives a clean page in the course's language.
func TestFeedbackIsOneCleanPage(t *testing.T) {
	var w Writer
	for _, id := range []string{"pipeline/1", "pump-unit/3/12", "impeller/1", "multistage/1", "labs/2/4"} {
		v := variantOf(t, id)
		s := mustHave[*calc.Solution](t)(calc.Solve(v, nil))
		for i, control := range s.Controls {
			slipped, err := calc.Solve(v, calc.Pins{control.Key: fmt.Sprint(1.3 * control.Number)})
			if err != nil || testing.Short() && i%10 > 0 {
				continue
			}
			paper := grade.NewReference(slipped).Paper()
			paper.Student, paper.Pins = "Студент А", nil
			if text, book := feedbackOn(t, &w, v, paper, false); len(book.Pages) > 1 || len(book.Flaws()) > 0 || strings.Contains(text, "reading_") || strings.Contains(text, "{") || strings.ContainsFunc(text, maths.IsEmbedded) {
				t.Errorf("%s, %s: %d pages, %q\n%s", id, control.Key, len(book.Pages), book.Flaws(), text)
			}
		}
	}
}

func TestEveryReadingHasItsWords(t *testing.T) {
	var w Writer
	tables, _ := variants.Builtin().Tables()
	for i, table := range tables {
		if i > 0 && tables[i-1].Course == table.Course {
			continue
		}
		wording, err := w.library.Wording(&calc.Solution{Variant: variants.Variant{Table: table}})
		if err != nil {
			t.Fatal(err)
		}
		for key, ways := range mustHave[calc.Keys](t)(calc.KeysOf(table)).Labels {
			for _, way := range ways {
				if strings.HasPrefix(key, "reading_") && !wording.HasWord(key+"="+way) {
					t.Errorf("templates/common/%s.feedback.toml lacks %s=%s", table.Language, key, way)
				}
			}
		}
	}
}
