package report

import (
	"bytes"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/report/internal/compose"
	"hydronote/report/internal/layout"
	"hydronote/report/internal/pdf"
	"hydronote/variants/testdata/datatest"
)

func TestEveryAssignmentIsShortAndClean(t *testing.T) {
	var writer Writer
	forEveryVariant(t, func(t *testing.T, s *calc.Solution) {
		document, err := writer.library.Assignment(s, compose.Details(testDetails))
		if err != nil {
			t.Fatal(err)
		}
		book, err := layout.Lay(document)
		if err != nil {
			t.Fatal(err)
		}
		if flaws := book.Flaws(); len(book.Pages) > 2 || len(flaws) > 0 {
			t.Errorf("%d pages; %v", len(book.Pages), flaws)
		}
	})
}

func TestAnAssignmentHoldsNoAnswer(t *testing.T) {
	var out bytes.Buffer
	s, err := calc.Solve(variantOf(t, "pipeline/1"), nil)
	if err == nil {
		err = new(Writer).WriteAssignment(&out, s, testDetails)
	}
	if err != nil {
		t.Fatal(err)
	}
	if payload, err := pdf.ReadPayload(out.Bytes()); err == nil {
		t.Errorf("it carries %s", payload)
	}

	leaking := datatest.With(t, "templates/pipeline/task.tmpl", `{{define "task"}}{{ref "inputs"}} {{val "Q"}}{{end}}`)
	if s, err = calc.Solve(datatest.Select(t, leaking, "pipeline/1")[0], nil); err != nil {
		t.Fatal(err)
	}
	if err := new(Writer).WriteAssignment(&out, s, testDetails); err == nil || !strings.Contains(err.Error(), "Q is an answer") {
		t.Errorf("got %v", err)
	}
}
