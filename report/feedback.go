package report

import (
	"io"
	"time"

	"hydronote/calc/grade"
	"hydronote/report/internal/feedback"
	"hydronote/report/internal/layout"
	"hydronote/report/internal/pdf"
	"hydronote/report/internal/workbook"
)

// Feedback says how a student's page is written.
type Feedback struct {
	Date time.Time
	// Reveal shows the right values, which are otherwise withheld so that the work can be done again.
	Reveal bool
}

// WriteFeedback writes, as a PDF in the course's language, what a student should know of a graded paper.
func (w *Writer) WriteFeedback(out io.Writer, m *grade.Marks, how Feedback) error {
	working, err := m.Working()
	if err != nil {
		return err
	}
	wording, err := w.library.Wording(working.Solution)
	if err != nil {
		return err
	}
	document := feedback.Document(wording, m, working, how.Reveal)
	if document.Date = how.Date; wording.Err() != nil {
		return wording.Err()
	}
	book, err := layout.Lay(document)
	if err != nil {
		return err
	}
	return pdf.Write(out, book, nil)
}

// Finding is something about a student that a grader should look at.
type Finding struct{ What, Student, Group, ID, Detail string }

// WriteClassMarks is WriteMarks with a sheet of findings.
func WriteClassMarks(w io.Writer, marks []*grade.Marks, findings []Finding, problems []string) error {
	rows := make([]workbook.Finding, len(findings))
	for i, f := range findings {
		rows[i] = workbook.Finding(f)
	}
	return workbook.Marks(w, marks, problems, rows...)
}
