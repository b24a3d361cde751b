package report

import (
	"regexp"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/report/internal/doc"
)

// wordsOf returns all that a note says outside its formulas and pictures.
func wordsOf(note *Note) string {
	var b strings.Builder
	b.WriteString(proseOf(note))
	for _, block := range note.document.Blocks {
		var texts []doc.Text
		switch block := block.(type) {
		case *doc.Figure:
			texts = []doc.Text{block.Caption, block.Key}
		case *doc.Legend:
			texts = block.Items
		case *doc.Table:
			texts = append([]doc.Text{block.Caption}, block.Head...)
			for _, row := range block.Rows {
				texts = append(texts, row...)
			}
		}
		for _, text := range texts {
			b.WriteString(text.Line() + "\n")
		}
	}
	return b.String()
}

// asides are the words of a remark on the source, or a variant's id.
var asides = regexp.MustCompile(`(?i)недоступ|утрачен|утерян|неразборч|опечат|ошибочн|с ошибк|восстановлен[аы]? по|не сказано|в пособии не|` +
	`нерозбірл|друкарськ|помилков|з помилк|втрачено |відновлено за|першоджерел|(pipeline|pump-unit|impeller|labs|multistage)/\d`)

func TestEveryNoteKeepsRemarksOnItsSourceToItself(t *testing.T) {
	forEveryNote(t, func(t *testing.T, note *Note) {
		for line := range strings.Lines(wordsOf(note)) {
			if word := asides.FindString(line); word != "" {
				t.Errorf("%q in: %s", word, line)
			}
		}
	})
}

func TestRemarksArePrintedWhenAskedFor(t *testing.T) {
	for _, id := range []string{"pipeline/58", "pump-unit/5/10", "impeller/7/1", "labs/2/4", "multistage/1"} {
		s, err := calc.Solve(variantOf(t, id), nil)
		if err != nil {
			t.Fatal(err)
		}
		note, err := new(Writer).NoteWithRemarks(s, testDetails)
		if err != nil {
			t.Fatal(err)
		}
		if checkPages(t, note); !asides.MatchString(wordsOf(note)) {
			t.Errorf("%s says nothing of its source", id)
		}
	}
}
