package moodle

import (
	"strings"
	"testing"
)

func TestOnlyTheGradesOfAWorksheetChange(t *testing.T) {
	for _, c := range []struct{ head, row, filled, replaced string }{
		{"\ufeffIdentifier,Full name,Grade,Maximum grade,Feedback comments", "Participant 7,A B,,10.00,\"so, so\nthen\"", "Participant 7,A B,8.50,10.00,\"so, so\nthen\"", ""},
		{"Идентификатор,Полное имя,Оценка,Максимальная оценка", `Участник7,A B,"3,00","5,00"`, `Участник7,A B,"4,25","5,00"`, "3,00"},
		{"Identifiant,Nom complet,Note,Note maximale", "Participant7,A B,85.00,100.00", "Participant7,A B,85.00,100.00", ""},
		{"Identifier,Grade,Last modified (grade)", "Participant 7,,-", "Participant 7,17.00,-", ""},
	} {
		w, err := ReadWorksheet(strings.NewReader(c.head+"\n"+c.row+"\n"), "w.csv")
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		replaced := w.SetGrade(0, 17, 20)
		if err := w.Write(&out); err != nil || out.String() != c.head+"\n"+c.filled+"\n" || replaced != c.replaced || w.Participants[0].ID != "7" {
			t.Errorf("got %q, which replaced %q (%v)", &out, replaced, err)
		}
	}
}

func TestAWorksheetThatCannotGoBackIsRefused(t *testing.T) {
	for content, want := range map[string]string{
		"Identifier;Full name;Grade\nParticipant 7;A;":             "without saving it from Excel",
		"Identifier,Grade,Scale\nParticipant 7,,good":              "a scale of words",
		"Identifier,Full name,Status\nParticipant 7,A,":            "no column is headed Grade",
		"Full name,Grade,Maximum grade\nA,,10":                     `row 2, column "Full name"`,
		"Identifier,Grade,Maximum grade\nParticipant 7,,a hundred": `row 2, column "Maximum grade"`,
	} {
		if _, err := ReadWorksheet(strings.NewReader(content), "w.csv"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", content, err)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add("Identifier,Full name,Grade,Maximum grade\nParticipant 7,A B,,10.00\n")
	f.Fuzz(func(t *testing.T, content string) {
		w, err := ReadWorksheet(strings.NewReader(content), "w.csv")
		if err != nil {
			return
		}
		var out strings.Builder
		w.SetGrade(0, 1, 2)
		if err := w.Write(&out); err != nil {
			t.Fatal(err)
		}
		if again, err := ReadWorksheet(strings.NewReader(out.String()), "w.csv"); err != nil || len(again.Participants) != len(w.Participants) {
			t.Errorf("%q does not read back: %v", &out, err)
		}
	})
}
