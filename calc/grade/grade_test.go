package grade_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/calc/grade"
	"hydronote/report"
	"hydronote/variants"
)

// class holds the built-in variants as their notes present them.
type class struct {
	rows       []variants.Variant
	references map[string]*grade.Reference
	grader     *grade.Grader
	writer     report.Writer
}

func newClass(t testing.TB, selectors ...string) *class {
	t.Helper()
	data := variants.Builtin()
	c := &class{references: map[string]*grade.Reference{}}
	var err error
	if c.rows, err = data.Select(selectors...); err != nil {
		t.Fatal(err)
	}
	byCourse := map[string][]*grade.Reference{}
	for _, v := range c.rows {
		if c.references[v.ID()], err = c.solve(v, nil); err != nil {
			t.Fatal(err)
		}
		byCourse[v.Table.Course] = append(byCourse[v.Table.Course], c.references[v.ID()])
	}
	if c.grader, err = grade.NewGrader(data, func(r *grade.Reference) []*grade.Reference { return byCourse[strings.Split(r.ID, "/")[0]] }); err != nil {
		t.Fatal(err)
	}
	return c
}

// newSample is newClass, but a short test gets only every sixteenth variant.
func newSample(t *testing.T, selectors ...string) *class {
	t.Helper()
	if !testing.Short() {
		return newClass(t, selectors...)
	}
	rows, err := variants.Builtin().Select(selectors...)
	if err != nil {
		t.Fatal(err)
	}
	var ids []string
	for group := range slices.Chunk(rows, 16) {
		ids = append(ids, group[0].ID())
	}
	return newClass(t, ids...)
}

func (c *class) solve(v variants.Variant, pins calc.Pins) (*grade.Reference, error) {
	s, err := calc.Solve(v, pins)
	if err != nil {
		return nil, err
	}
	return c.writer.Reference(s)
}

func threeDigits(x float64) formula.Digits {
	return formula.Digits(strconv.FormatFloat(x, 'e', 2, 64))
}

// handIn is the paper of a student who got that solution, and wrote three digits in the note's units.
func handIn(r *grade.Reference) grade.Paper {
	paper := grade.Paper{Student: "Student", ID: r.ID}
	for _, v := range r.Values {
		if v.Control {
			paper.Answers = append(paper.Answers, grade.Answer{Key: v.Key, Text: v.Datum.Text, Digits: threeDigits(v.Unit.FromBase(v.Datum.Number))})
		}
	}
	return paper
}

func verdicts(m *grade.Marks, verdict grade.Verdict) (keys []string) {
	for _, r := range m.Results {
		if r.Verdict == verdict {
			keys = append(keys, r.Key)
		}
	}
	return keys
}

func TestTheReferenceRoundedToThreeDigitsScoresInFull(t *testing.T) {
	c := newSample(t)
	for id, r := range c.references {
		if m := c.grader.Grade(handIn(r), r); m.Count(grade.Correct) != len(m.Results) || len(m.Faults)+len(m.Notes) > 0 {
			t.Errorf("%s: wrong %v, carried %v, accepted %v; %v %v", id, verdicts(m, grade.Wrong), verdicts(m, grade.Carried), verdicts(m, grade.Accepted), m.Faults, m.Notes)
		}
	}
}

// slip returns the paper of a student who got one control value wrong by a factor,
// and went on rightly. It reports false if that is no error: one that cannot be
// solved on from, one too small to see, or another choice that the manual allows.
func (c *class) slip(v variants.Variant, at grade.Value, factor float64) (grade.Paper, bool) {
	wrong := at.Unit.ToBase(threeDigits(at.Unit.FromBase(factor * at.Datum.Number)).Float())
	if at.Datum.Text != "" || math.Abs(wrong-at.Datum.Number) < max(0.02*at.Term, at.Unit.ToBase(map[formula.Unit]float64{"m": 0.003, "deg": 0.3, "%": 0.15}[at.Unit]), 1e-300) {
		return grade.Paper{}, false
	}
	s, err := calc.Solve(v, calc.Pins{at.Key: strconv.FormatFloat(wrong, 'g', -1, 64)})
	if err != nil || at.Free && !slices.ContainsFunc(s.Values, func(v *calc.Value) bool { return v.Disallowed }) {
		return grade.Paper{}, false
	}
	// A choice that looks ahead, such as a pump to its number, would make it two errors.
	for _, before := range controlsOf(c.references[v.ID()]) {
		if before.Key == at.Key {
			break
		}
		if now := s.Value(before.Key); now == nil || now.Text != before.Datum.Text {
			return grade.Paper{}, false
		}
	}
	r, err := c.writer.Reference(s)
	return handIn(r), err == nil
}

func controlsOf(r *grade.Reference) []grade.Value {
	return slices.DeleteFunc(slices.Clone(r.Values), func(v grade.Value) bool { return !v.Control })
}

// Half the diameter is what the printed speed gives in a large К pump, and ns/√2 is that of one eye of two.
var slipsThatAreReadings = map[string]string{"D2_trimmed × 0.5": "reading_pump_speed=printed", "ns × 0.7": "reading_specific_speed=eye"}

func TestOneErrorCarriedThroughGivesOneWrong(t *testing.T) {
	c := newSample(t)
	byCourse := map[string][]variants.Variant{}
	for _, v := range c.rows {
		if len(controlsOf(c.references[v.ID()])) > 0 {
			byCourse[v.Table.Course] = append(byCourse[v.Table.Course], v)
		}
	}
	for course, rows := range byCourse {
		t.Run(course, func(t *testing.T) {
			t.Parallel()
			trials := 400
			if testing.Short() {
				trials = 24
			}
			random := rand.New(rand.NewPCG(7, uint64(len(course))))
			made, carried := 0, 0
			for range trials {
				v := rows[random.IntN(len(rows))]
				r := c.references[v.ID()]
				controls := controlsOf(r)
				at, factor := controls[random.IntN(len(controls))], []float64{0.5, 0.7, 0.85, 1.2, 1.5, 2}[random.IntN(6)]
				paper, ok := c.slip(v, at, factor)
				if !ok {
					continue
				}
				m := c.grader.Grade(paper, r)
				if reading := slipsThatAreReadings[fmt.Sprint(at.Key, " × ", factor)]; reading != "" && strings.Contains(strings.Join(m.Notes, " "), reading) {
					continue
				}
				made, carried = made+1, carried+m.Count(grade.Carried)
				if wrong := verdicts(m, grade.Wrong); !slices.Equal(wrong, []string{at.Key}) || len(m.Faults) > 0 {
					t.Errorf("%s with %s × %g: wrong %v; %v", v.ID(), at.Key, factor, wrong, m.Faults)
				}
			}
			if made < trials/2 || carried < made/2 {
				t.Errorf("only %d of %d trials were errors, with %d values carried", made, trials, carried)
			}
		})
	}
}

// answers reads "key=value unit" pairs.
func answers(id string, pairs ...string) grade.Paper {
	paper := grade.Paper{ID: id}
	for _, pair := range pairs {
		key, text, _ := strings.Cut(pair, "=")
		digits, unit, _ := strings.Cut(text, " ")
		paper.Answers = append(paper.Answers, grade.Answer{Key: key, Text: text, Digits: formula.Digits(digits), Unit: unit})
	}
	return paper
}

func TestMarking(t *testing.T) {
	c := newClass(t, "pipeline")
	for _, test := range []struct {
		name    string
		answers []string
		want    grade.Verdict // of the last answer
		cause   string
	}{
		{"just inside", []string{"H_available=61.29"}, grade.Correct, ""},
		{"just outside", []string{"H_available=61.31"}, grade.Wrong, ""},
		{"two digits are rounding", []string{"lambda_D=0.016"}, grade.Correct, ""},
		{"one digit is not", []string{"lambda_D=0.02"}, grade.Wrong, ""},
		{"another unit", []string{"Q=285 м³/ч"}, grade.Correct, ""},
		{"hours", []string{"Q=285"}, grade.Wrong, "3600"},
		{"sign", []string{"h_local=-28.3"}, grade.Wrong, "sign"},
		{"radius", []string{"Re_d=4.99e5"}, grade.Wrong, "radius for diameter"},
		{"radius in an area", []string{"v_d=40.3"}, grade.Wrong, "radius for diameter"},
		{"allowed choice", []string{"roughness=0.1"}, grade.Accepted, ""},
		// Shifrinson: 0.11·(0.1/100)^0.25.
		{"after a choice", []string{"roughness=0.1", "lambda_d=0.01956"}, grade.Correct, ""},
		{"forbidden choice", []string{"roughness=0.5"}, grade.Wrong, "does not allow"},
		{"after a forbidden choice", []string{"roughness=0.5", "lambda_d=0.02925"}, grade.Carried, ""},
		// Q = v·π·0.08²/4.
		{"carried", []string{"v_outlet=20", "Q=0.1005"}, grade.Carried, ""},
		{"a second error", []string{"v_outlet=20", "Q=0.12"}, grade.Wrong, ""},
		{"the reference is kinder", []string{"v_outlet=20", "Q=0.079"}, grade.Correct, ""},
		{"absurd", []string{"v_outlet=2000", "Q=10.05"}, grade.Wrong, ""},
		// Each within 2 %, but the square is 3.6 % out: 1.1·16.04²/19.62.
		{"drift", []string{"v_outlet=16.04", "h_velocity_outlet=14.42"}, grade.Correct, ""},
	} {
		m := c.grader.Grade(answers("pipeline/1", test.answers...), c.references["pipeline/1"])
		key, _, _ := strings.Cut(test.answers[len(test.answers)-1], "=")
		r := m.Results[slices.IndexFunc(m.Results, func(r grade.Result) bool { return r.Key == key })]
		inInterval := r.Given.Number >= r.Low && r.Given.Number <= r.High
		if r.Verdict != test.want || !strings.Contains(r.Cause, test.cause) || inInterval == (r.Verdict == grade.Wrong) {
			t.Errorf("%s: %s (%s), %v to %v; want %s (%s)", test.name, r.Verdict, r.Cause, r.Low, r.High, test.want, test.cause)
		}
	}
}

func TestAnswersToAnotherVariantAreNamed(t *testing.T) {
	c := newClass(t, "pipeline")
	if first := c.grader.Grade(handIn(c.references["pipeline/37"]), c.references["pipeline/1"]).FirstError(); first == nil || first.Cause != "the answers fit pipeline/37" {
		t.Errorf("got %+v", first)
	}
}

func TestKeysThatDifferOnlyInCaseAreNotGuessed(t *testing.T) {
	c := newClass(t, "pipeline/1")
	m := c.grader.Grade(answers("pipeline/1", "LAMBDA_D=0.016", "h_AVAILABLE=60.1", "Q=1", "Q=2"), c.references["pipeline/1"])
	if got := fmt.Sprint(m.Faults); !strings.Contains(got, "differ only in case") || !strings.Contains(got, "given twice") || m.Count(grade.Correct) != 1 || m.FirstError() != nil {
		t.Errorf("faults %s; correct %v", got, verdicts(m, grade.Correct))
	}
}

func TestAnswerTablesOfEveryShape(t *testing.T) {
	for name, content := range map[string]string{
		"plain.csv":   "student,id,key,value,unit\nA,pipeline/1,Q,71,l/s\nA,pipeline/1,rho,998.2,\n",
		"local.csv":   "Ответы\n\nСтудент;Вариант;Ключ;Значение;Единица\nA;pipeline/1;Q;7,1·10^-2;м³/с\n;;rho;998,2;-\n",
		"wide.tsv":    "student\tid\tQ, л/с\trho\nA\tpipeline/1\t71\t998.2\n",
		"array.toml":  "[[answer]]\nstudent='A'\nid='pipeline/1'\nkey='Q'\nvalue='71 l/s'\n[[answer]]\nstudent='A'\nid='pipeline/1'\nkey='rho'\nvalue=998.2\n",
		"headed.toml": "student='A'\nid='pipeline/1'\nanswers=[{key='Q',value=0.071},{key='rho',value=998}]\n",
		"A.csv":       "id,key,value\npipeline/1,Q,0.071\npipeline/1,rho,998\n",
	} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		papers, err := grade.ReadPapers(path)
		if err != nil || len(papers) != 1 || papers[0].Student != "A" || papers[0].ID != "pipeline/1" {
			t.Fatalf("%s: %+v (%v)", name, papers, err)
		}
		c := newClass(t, "pipeline/1")
		if m := c.grader.Grade(papers[0], c.references["pipeline/1"]); !slices.Equal(verdicts(m, grade.Correct), []string{"rho", "Q"}) {
			t.Errorf("%s: correct %v; %v", name, verdicts(m, grade.Correct), m.Faults)
		}
	}
}

// FuzzAnswers checks that whatever is read can be marked.
func FuzzAnswers(f *testing.F) {
	f.Add("student,id,key,value,unit\nA,pipeline/1,Q,71,l/s\n,,roughness,0.1,\n,,liquid,x,\n,,d,1e300,")
	f.Add("student;id;Q, л/с;rho\nA;1;-0;1e-320")
	c, path := newClass(f, "pipeline/1"), filepath.Join(f.TempDir(), "a.csv")
	f.Fuzz(func(t *testing.T, content string) {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		papers, _ := grade.ReadPapers(path)
		for _, paper := range papers {
			for _, r := range c.grader.Grade(paper, c.references["pipeline/1"]).Results {
				if sum := r.Low + r.High; math.IsNaN(sum) || math.IsInf(sum, 0) {
					t.Errorf("%s: %v to %v", r.Key, r.Low, r.High)
				}
			}
		}
	})
}

// BenchmarkThousandPapers reads and marks, on all cores, 1,000 papers from all
// courses, each with one error carried through. It solves the references too.
func BenchmarkThousandPapers(b *testing.B) {
	c, random := newClass(b), rand.New(rand.NewPCG(1, 1))
	var table strings.Builder
	table.WriteString("student\tid\tkey\tvalue\n")
	for n := 0; n < 1000; {
		v := c.rows[random.IntN(len(c.rows))]
		controls := controlsOf(c.references[v.ID()])
		if len(controls) == 0 {
			continue
		}
		paper, ok := c.slip(v, controls[random.IntN(len(controls))], 1.3)
		if ok {
			n++
		}
		for _, a := range paper.Answers {
			if a.Text == "" {
				a.Text = string(a.Digits)
			}
			fmt.Fprintf(&table, "Student %d\t%s\t%s\t%s\n", n, v.ID(), a.Key, a.Text)
		}
	}
	path := filepath.Join(b.TempDir(), "answers.tsv")
	if err := os.WriteFile(path, []byte(table.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		c := newClass(b)
		papers, err := grade.ReadPapers(path)
		if err != nil || len(papers) != 1000 {
			b.Fatal(len(papers), err)
		}
		var group sync.WaitGroup
		for share := range slices.Chunk(papers, len(papers)/runtime.GOMAXPROCS(0)+1) {
			group.Go(func() {
				for _, paper := range share {
					if c.grader.Grade(paper, c.references[paper.ID]).FirstError() == nil {
						b.Errorf("%s has no error", paper.Student)
					}
				}
			})
		}
		group.Wait()
	}
}
