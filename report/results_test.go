package report

import (
	"slices"
	"strings"
	"testing"

	"hydronote/calc/grade"
)

// rowWith returns where the last row with that text starts and ends.
func rowWith(t *testing.T, body, text string) (start, end int) {
	t.Helper()
	at := strings.LastIndex(body, ">"+text+"<")
	if at < 0 {
		t.Fatalf("no row has %q", text)
	}
	return strings.LastIndex(body[:at], "<w:tr>"), at + strings.Index(body[at:], "</w:tr>") + len("</w:tr>")
}

func tableRow(cells ...string) string {
	const before, after = "<w:tc><w:p><w:r><w:t>", "</w:t></w:r></w:p></w:tc>"
	return "<w:tr>" + before + strings.Join(cells, after+before) + after + "</w:tr>"
}

func TestASplitResultsTableIsReadWhole(t *testing.T) {
	note := noteOf(t, &Writer{}, variantOf(t, "pipeline/1"), nil, testDetails)
	file := docxOf(t, note)
	const caption, numbers = "<w:p><w:r><w:t>Продолжение таблицы</w:t></w:r></w:p>", "1 2 3 4 5"
	for name, between := range map[string]string{
		"with no head":         "</w:tbl><w:p/><w:tbl>",
		"under column numbers": "</w:tbl>" + caption + "<w:tbl>" + tableRow(strings.Fields(numbers)...),
		"by a row":             tableRow("Продолжение таблицы") + tableRow(strings.Fields(numbers)...),
		"around another table": "</w:tbl><w:tbl>" + tableRow("1", "Другое", "x", "7", "м") + "</w:tbl><w:tbl>",
	} {
		checkFullMarks(t, note, saved(t, name+".docx", withBody(t, file, func(body string) string {
			start, _ := rowWith(t, body, "0,07923")
			return body[:start] + between + body[start:]
		})))
	}
}

func TestARowThatIsGoneIsRemarkedOn(t *testing.T) {
	note := noteOf(t, &Writer{}, variantOf(t, "pipeline/1"), nil, testDetails)
	m := marksOf(t, note, saved(t, "note.docx", withBody(t, docxOf(t, note), func(body string) string {
		start, end := rowWith(t, body, "0,07923")
		return body[:start] + body[end:]
	})))
	at := slices.IndexFunc(m.Results, func(r grade.Result) bool { return r.Verdict == grade.Missing })
	if m.Count(grade.Missing) != 1 || m.Results[at].Key != "Q" || len(m.Notes) != 1 || !strings.Contains(m.Notes[0], "gone from the results table") {
		t.Errorf("%d missing; %q", m.Count(grade.Missing), m.Notes)
	}
}
