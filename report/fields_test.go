package report

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"hydronote/report/internal/doc"
)

// numberedNote is a real note with a body of known numbers in place of its own.
func numberedNote(t *testing.T) *Note {
	note := noteOf(t, &Writer{}, variantOf(t, "pipeline/1"), nil, testDetails)
	var formula doc.Formula
	var figure doc.Figure
	for _, block := range note.document.Blocks {
		if f, ok := block.(*doc.Formula); ok {
			formula = *f
		} else if f, ok := block.(*doc.Figure); ok && figure.Draw == nil {
			figure = *f
		}
	}
	blocks := []doc.Block{&doc.Break{Frame: doc.Framed}}
	for _, h := range []*doc.Heading{{Number: "1"}, {Number: "2"}, {Appendix: "Приложение А"}} {
		prefix := strings.TrimPrefix(h.Number+h.Appendix, "Приложение ")
		h.Level, h.Label, h.Text = 1, prefix, doc.Words("Глава")
		blocks = append(blocks, h)
		for _, number := range []string{prefix + ".1", prefix + ".2"} {
			formula, figure := formula, figure
			formula.Label, formula.Number = "e"+number, number
			figure.Label, figure.Caption, figure.Key = "f"+number, doc.Text{{Words: "Рисунок "}, {Words: number, Own: true}, {Words: ";"}}, nil
			blocks = append(blocks, &doc.Paragraph{Text: doc.Text{
				{Words: "см. "}, {Words: number, Target: "e" + number}, {Words: "/"}, {Words: number, Target: "t" + number},
				{Words: "/"}, {Words: number, Target: "f" + number}, {Words: "/"}, {Words: prefix, Target: prefix}, {Words: ";"},
			}}, &formula, &figure, &doc.Table{
				Label: "t" + number, Caption: doc.Text{{Words: "Таблица "}, {Words: number, Own: true}, {Words: ";"}},
				Head: []doc.Text{doc.Words("x")}, Rows: [][]doc.Text{{doc.Words("y")}}, Left: []bool{false},
			})
		}
	}
	note.document.Blocks = blocks
	return note
}

func TestDOCXNumbersFollowWhatAStudentInserts(t *testing.T) {
	if testing.Short() {
		t.Skip("LibreOffice is slow to start")
	}
	file, profile := docxOf(t, numberedNote(t)), t.TempDir()
	// What Word's Insert Caption writes, before any field is updated.
	inserted := func(series string) string {
		return `<w:p><w:fldSimple w:instr=" SEQ ` + series + ` \* ARABIC \s 1 "><w:r><w:t>9</w:t></w:r></w:fldSimple></w:p>`
	}
	edited := withBody(t, file, func(body string) string {
		// A section before the first, and at the start of the next two a formula and a figure, and a table.
		const heading, text = `<w:p><w:pPr><w:pStyle w:val="Heading1"/>`, `<w:p><w:pPr><w:pStyle w:val="BodyText"/>`
		body = strings.Replace(body, heading, heading+`</w:pPr><w:r><w:t>Новая</w:t></w:r></w:p>`+heading, 1)
		pieces := strings.Split(body, text)
		pieces[0] += inserted("Формула") + inserted("Рисунок")
		pieces[2] += inserted("Таблица")
		return strings.Join(pieces, text)
	})
	numbers := regexp.MustCompile(`см\.[^;]*;|\([\dа]\.\d\)|(рисунок|таблица)[\dа.]+;`)
	for name, c := range map[string]struct {
		file []byte
		want [6][4]string // the formula, the table, the figure and the section
	}{
		"as built": {file, [6][4]string{
			{"1.1", "1.1", "1.1", "1"}, {"1.2", "1.2", "1.2", "1"}, {"2.1", "2.1", "2.1", "2"}, {"2.2", "2.2", "2.2", "2"}, {"а.1", "а.1", "а.1", "а"}, {"а.2", "а.2", "а.2", "а"},
		}},
		"edited": {edited, [6][4]string{
			{"2.2", "2.1", "2.2", "2"}, {"2.3", "2.2", "2.3", "2"}, {"3.1", "3.2", "3.1", "3"}, {"3.2", "3.3", "3.2", "3"}, {"а.1", "а.1", "а.1", "а"}, {"а.2", "а.2", "а.2", "а"},
		}},
	} {
		// Saving in LibreOffice's own format and opening that updates every field.
		updated := converted(t, profile, converted(t, profile, saved(t, "note.docx", c.file), "odt"), "pdf")
		got := strings.Join(numbers.FindAllString(squeezed(tool(t, "pdftotext", "-raw", updated, "-")), -1), "")
		want := ""
		for _, n := range c.want {
			want += fmt.Sprintf("см.%s/%s/%s/%s;(%[1]s)рисунок%[3]s;таблица%[2]s;", n[0], n[1], n[2], n[3])
		}
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}

func TestTheOnlyFigureOfATextIsNumberOne(t *testing.T) {
	for id, lone := range map[string]bool{"labs/2/4": true, "labs/3/4": false} {
		var captions []string
		for _, block := range noteOf(t, &Writer{}, variantOf(t, id), nil, testDetails).document.Blocks {
			if f, ok := block.(*doc.Figure); ok {
				captions = append(captions, f.Caption.Line())
			}
		}
		if lone != (len(captions) == 1) || lone != strings.HasPrefix(captions[0], "Рисунок 1 ") {
			t.Errorf("%s: %q", id, captions)
		}
	}
}
