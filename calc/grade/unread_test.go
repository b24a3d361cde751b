package grade_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/calc/grade"
)

// rewritten returns the paper with the text in place of one answer.
func rewritten(paper grade.Paper, key, text string) grade.Paper {
	paper.Answers = slices.Clone(paper.Answers)
	paper.Answers[slices.IndexFunc(paper.Answers, func(a grade.Answer) bool { return a.Key == key })] = grade.Answer{Key: key, Text: text}
	return paper
}

func resultOf(m *grade.Marks, key string) grade.Result {
	return m.Results[slices.IndexFunc(m.Results, func(r grade.Result) bool { return r.Key == key })]
}

func TestPumpsAndPipesAreReadAsPeopleWriteThem(t *testing.T) {
	c := newClass(t, "pump-unit/3/12")
	theirs, err := c.solve(c.rows[0], calc.Pins{"d_suction": "100mm", "pump": "К20/30"})
	if err != nil {
		t.Fatal(err)
	}
	for _, written := range [][2]string{
		{"pump", "Насос К20/30"}, {"pump", "2К-6"}, {"pump", "К20/30 (2К-6)"},
		{"d_suction", "108х4"}, {"d_suction", "Ø108×4 мм"}, {"d_suction", "труба 108 x 4,0"},
	} {
		m := c.grader.Grade(rewritten(handIn(theirs), written[0], written[1]), c.references["pump-unit/3/12"])
		if m.Score() < 1 || len(m.Faults) > 0 {
			t.Errorf("%s: wrong %v, missing %v; %v", written[1], verdicts(m, grade.Wrong), verdicts(m, grade.Missing), m.Faults)
		}
	}
}

func TestAnUnreadAnswerMakesNothingWrongThatRestsOnIt(t *testing.T) {
	c := newClass(t, "pump-unit/3/12")
	key := c.references["pump-unit/3/12"]
	for unread, pins := range map[string]calc.Pins{"d_delivery": {"d_delivery": "82mm"}, "pump": {"pump": "К45/55"}} {
		theirs, err := c.solve(c.rows[0], pins)
		if err != nil {
			t.Fatal(err)
		}
		m := c.grader.Grade(rewritten(handIn(theirs), unread, "см. рисунок"), key)
		if m.FirstError() != nil || len(m.Faults) != 1 || !strings.HasPrefix(resultOf(m, unread).Cause, "not read") ||
			!strings.Contains(fmt.Sprint(m.Results), "rests on "+unread) {
			t.Errorf("%s: wrong %v, missing %v; %v", unread, verdicts(m, grade.Wrong), verdicts(m, grade.Missing), m.Faults)
		}
	}
	// The static head owes nothing to the bore, so its error stands.
	paper := rewritten(answers("pump-unit/3/12", "d_delivery=0", "H_static=3"), "d_delivery", "?")
	if m := c.grader.Grade(paper, key); !slices.Equal(verdicts(m, grade.Wrong), []string{"H_static"}) {
		t.Errorf("wrong %v", verdicts(m, grade.Wrong))
	}
}

func TestAResultThatOnlyRepeatsItsInputIsFlagged(t *testing.T) {
	c := newClass(t, "pump-unit/3/12")
	key := c.references["pump-unit/3/12"]
	// The variant's flow is 30 m³/h, and a К20/30 runs at 2900 rpm.
	m := c.grader.Grade(answers("pump-unit/3/12", "pump=К20/30", "Q_operating=30", "n_regulated=2900"), key)
	for result, source := range map[string]string{"Q_operating": "Q", "n_regulated": "n_pump"} {
		if r := resultOf(m, result); r.Verdict != grade.Wrong && r.Cause != "only repeats "+source {
			t.Errorf("%s is %s (%s)", result, r.Verdict, r.Cause)
		}
	}
	if notes := strings.Join(m.Notes, "; "); !strings.Contains(notes, "only repeats") {
		t.Errorf("the notes are %q", notes)
	}
	if m := c.grader.Grade(handIn(key), key); len(m.Notes) > 0 {
		t.Errorf("the key itself gets %q", m.Notes)
	}
}

// A head and an efficiency that are each read 3 % out put the power 6 % out.
func TestHonestReadingsOfAChartCostNothing(t *testing.T) {
	c := newClass(t, "pump-unit/1/2")
	key := c.references["pump-unit/1/2"]
	// By hand: 749·9.81·(15.4/3600)·34/0.59 = 1811 W, where the curves give 33.03 m and 0.606.
	for _, paper := range [][]string{{"N_throttle=1.81"}, {"H_offered=34", "eta_offered=0.59", "N_throttle=1.81"}} {
		if m := c.grader.Grade(answers("pump-unit/1/2", paper...), key); m.Count(grade.Correct) != len(paper) {
			t.Errorf("%v: wrong %v; %v", paper, verdicts(m, grade.Wrong), m.Notes)
		}
	}
	m := c.grader.Grade(answers("pump-unit/1/2", "eta_offered=0.5", "N_throttle=2.08"), key)
	if !slices.Equal(verdicts(m, grade.Carried), []string{"N_throttle"}) {
		t.Errorf("after a misread efficiency: wrong %v, carried %v", verdicts(m, grade.Wrong), verdicts(m, grade.Carried))
	}
}
