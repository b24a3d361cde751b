package job

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"text/tabwriter"

	"hydronote/calc/formula"
	"hydronote/calc/grade"
	"hydronote/report"
)

// WriteText writes a line for each paper, after every value of every paper if details is set.
func (g *Grading) WriteText(w io.Writer, details bool) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, m := range g.Marks {
		if details {
			writeDetails(table, m)
		}
	}
	if len(g.Marks) > 0 {
		fmt.Fprintln(table, "STUDENT\tVARIANT\tSCORE\tWRONG\tCARRIED\tMISSING\tFIRST ERROR")
	}
	for _, m := range g.Marks {
		first := "-"
		if r := m.FirstError(); r != nil {
			if first = fmt.Sprintf("%s = %s, not %s", r.Key, showDatum(*r.Given, r.Unit), showAccepted(*r)); r.Cause != "" {
				first += " (" + r.Cause + ")"
			}
		}
		fmt.Fprintf(table, "%s\t%s\t%.0f %%\t%d\t%d\t%d\t%s\n", m.Student, m.ID, math.Round(100*m.Score()),
			m.Count(grade.Wrong), m.Count(grade.Carried), m.Count(grade.Missing), first)
	}
	for _, m := range g.Marks {
		for _, note := range m.Notes {
			fmt.Fprintf(table, "note: %s: %s\n", m.Student, note)
		}
	}
	return table.Flush()
}

func writeDetails(table io.Writer, m *grade.Marks) {
	fmt.Fprintf(table, "%s, %s\n  KEY\tGIVEN\tREFERENCE\tACCEPTED\tMARKED BY\tVERDICT\n", m.Student, m.ID)
	for _, r := range m.Results {
		given, verdict := "-", string(r.Verdict)
		if r.Given != nil {
			given = showDatum(*r.Given, r.Unit)
		}
		if r.Cause != "" {
			verdict += ": " + r.Cause
		}
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\t%s\t%s\n", r.Key, given, showDatum(r.Reference, r.Unit), showAccepted(r), r.Basis, verdict)
	}
	fmt.Fprintln(table)
}

func showDatum(d grade.Datum, unit formula.Unit) string {
	if d.Text != "" {
		return d.Text
	}
	return withUnit(formula.Round(unit.FromBase(d.Number), formula.Significant), unit)
}

func showAccepted(r grade.Result) string {
	if r.Expected.Text != "" || r.Low == r.High {
		return showDatum(r.Expected, r.Unit)
	}
	return string(formula.Round(r.Unit.FromBase(r.Low), formula.Significant)) + " to " + showDatum(grade.Datum{Number: r.High}, r.Unit)
}

type marksJSON struct {
	Schema     int          `json:"schema"`
	Student    string       `json:"student"`
	Group      string       `json:"group,omitempty"`
	ID         string       `json:"id"`
	File       string       `json:"file"`
	Score      float64      `json:"score"`
	FirstError *string      `json:"first_error"`
	Results    []resultJSON `json:"results"`
	Notes      []string     `json:"notes"`
}

type resultJSON struct {
	Key       string        `json:"key"`
	Given     *grade.Datum  `json:"given"`
	Reference grade.Datum   `json:"reference"`
	Unit      formula.Unit  `json:"unit"`
	Verdict   grade.Verdict `json:"verdict"`
	Basis     grade.Basis   `json:"basis"`
	Expected  grade.Datum   `json:"expected"`
	Interval  []float64     `json:"interval,omitempty"`
	Cause     string        `json:"cause,omitempty"`
}

// WriteJSON writes a line of JSON for each paper.
func (g *Grading) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	for _, m := range g.Marks {
		line := marksJSON{
			Schema: jsonSchema, Student: m.Student, Group: m.Group, ID: m.ID, File: m.File, Score: m.Score(),
			Results: []resultJSON{}, Notes: append([]string{}, m.Notes...),
		}
		if first := m.FirstError(); first != nil {
			line.FirstError = &first.Key
		}
		for _, r := range m.Results {
			result := resultJSON{r.Key, r.Given, r.Reference, r.Unit.Base(), r.Verdict, r.Basis, r.Expected, nil, r.Cause}
			if r.Expected.Text == "" {
				result.Interval = []float64{r.Low, r.High}
			}
			line.Results = append(line.Results, result)
		}
		if err := encoder.Encode(line); err != nil {
			return err
		}
	}
	return nil
}

// WriteXLSX writes the marks and the problems as a workbook.
func (g *Grading) WriteXLSX(w io.Writer) error { return report.WriteMarks(w, g.Marks, g.Problems) }
