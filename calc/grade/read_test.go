package grade_test

import (
	"fmt"
	"strings"
	"testing"

	"hydronote/calc/grade"
)

// papersOf gives each paper as its student, id and answers, and then the faults.
func papersOf(content string) string {
	papers, err := grade.Reader{}.ReadPapers(strings.NewReader(content), "a.csv")
	var out []string
	for _, p := range papers {
		line := p.Student + " " + p.ID + ":"
		for _, a := range p.Answers {
			line += fmt.Sprintf(" %s=%s%s", a.Key, a.Digits, a.Unit)
		}
		out = append(out, line)
	}
	if err != nil {
		out = append(out, err.Error())
	}
	return strings.Join(out, " | ")
}

func TestEachAnswerIsItsOwnStudents(t *testing.T) {
	for content, want := range map[string]string{
		"ID;ПІБ;Варіант;Ключ;Значення\n2;A;1;Q;5":                      "A 1: Q=5",
		"Варіант;ПІБ;ID;Q\n1;A;2;5":                                    "A 1: Q=5",
		"ID;2\nВаріант;1\nПрізвище;A\nІм'я;B\nkey;value\nQ;5":          "A B 1: Q=5",
		"Прізвище;Ім'я;Варіант;Q\nS;A;1;5\nS;B;1;6":                    "S A 1: Q=5 | S B 1: Q=6",
		"Прізвище,Імʼя,Варіант,Q\nS,A,1,5\nЗагальне середнє,,,5":       "S A 1: Q=5",
		"Прізвище та ім’я;Варіант;Q\n\"\nS A\";1;5\nS B;1;\"6\n\"":     "S A 1: Q=5 | S B 1: Q=6",
		"student;id;key;value\nA;1;Q;5\n;2;Q;6\n;;H;7":                 "A 1: Q=5 | A 2: Q=6 H=7",
		"student;id;key;value\nA;1;Q;5\nB\n;1;H;7":                     "A 1: Q=5 | B 1: H=7",
		"student;id;key;value\nA;1;Q;5\nid;student;key;value\n2;B;H;7": "A 1: Q=5 | B 2: H=7",
		"student;id;Q;H\nA;1;5;6\nstudent;id;H;Q\nB;1;6;5":             "A 1: Q=5 H=6 | B 1: H=6 Q=5",
		"student;id;Q;H\n;;л/с;м\nA;1;5;6":                             "A 1: Q=5л/с H=6м",
		"student,id,Q,H\nA,1,0.5,6,":                                   "A 1: Q=0.5 H=6",
		// The decimal mark is each student's own.
		"student;id;H;v\nA;1;60,09;9,035\nB;1;60.09;9.035\nC;1;;9,035\nD;1;0.5;894,500": "A 1: H=60.09 v=9.035 | B 1: H=60.09 v=9.035 | C 1: v=9.035 | D 1: H=0.5 v=",
		"student\tid\tkey\tvalue\nA\t1\tQ\tQ=0,071.\nA\t2\tv\t9,035.":                   "A 1: Q=0.071 | A 2: v=9.035",
	} {
		if got := papersOf(content); got != want {
			t.Errorf("%q:\ngot  %s\nwant %s", content, got, want)
		}
	}
}

func TestRowsWithTwoReadingsAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		"student,id,H,v\nA,1,60,09,14,12":                 "a.csv, row 2: the row has more cells than the header; a decimal comma",
		"student,id,H,v\nA,1,60,1,":                       "a.csv, row 2: the row has more cells than the header; a decimal comma",
		"student,id,Q,v\nA,1,0,071":                       `a.csv, row 2, column "Q": 0 and 071 look like one number`,
		"student;id;H;v\nA;1;;60;14":                      "a.csv, row 2: the row has more cells than the header",
		"student,id,key,value\nA,1,Q,0,071":               "a.csv, row 2: the row has more cells than the header",
		"student;Варіант;Вариант;Q\nA;1;2;5":              `a.csv, row 2, columns 2 ("Варіант") and 3 ("Вариант") both give the id, as "1" and "2"`,
		"student;id;variant;Q\nA;pipeline/1;2;5":          `a.csv, row 2, columns 2 ("id") and 3 ("variant") both give the id`,
		"student;id;key;value;answer\nA;1;Q;5;6":          `a.csv, row 2, columns 4 ("value") and 5 ("answer") both give the value`,
		"Варіант;1\nВаріант;2\nСтудент;A\nkey;value\nQ;5": "a.csv, above the table:",
	} {
		if got := papersOf(content); !strings.HasPrefix(got, want) {
			t.Errorf("%q:\ngot  %s\nwant %s", content, got, want)
		}
	}
}
