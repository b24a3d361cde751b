package typeset

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"hydronote/report/internal/doc"
)

func TestHyphenPoints(t *testing.T) {
	for _, want := range []string{
		"со-про-тив-ле-ние", "тру-бо-про-вод", "коэф-фи-циент", "Рей-нольдса", "роз-ра-ху-нок", "ГОСТУ", "напор", "над-ходження",
	} {
		word := strings.ReplaceAll(want, "-", "")
		got, start := "", 0
		for _, at := range hyphenPoints(word, nil) {
			got, start = got+word[start:at]+"-", at
		}
		if got += word[start:]; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestJustifiedLinesFillTheMeasureAndKeepEveryLetter(t *testing.T) {
	words := strings.Fields("расчёт трубопровода и определение потерь напора в местных сопротивлениях 5\u00a0м насосно-силовое " + strings.Repeat("щ", 90))
	random := rand.New(rand.NewPCG(5, 6))
	squeeze := strings.NewReplacer(" ", "", "-", "")
	for range 200 {
		var text []string
		for range 1 + random.IntN(60) {
			text = append(text, words[random.IntN(len(words))])
		}
		width := 200 + 300*random.Float64()
		lines := Paragraph(doc.Words(strings.Join(text, " ")), Style{Size: 14, Align: Justify, First: 40, Hyphenate: true}, width)
		var printed strings.Builder
		for i, line := range lines {
			run := line.Runs[0]
			printed.WriteString(run.Text)
			end := run.X + run.Width()
			if full := i < len(lines)-1 && strings.Contains(run.Text, " "); end > width+0.5 || full && math.Abs(end-width) > 0.01 {
				t.Fatalf("%q ends at %.2f of %.2f", run.Text, end, width)
			}
		}
		if got, want := squeeze.Replace(printed.String()), squeeze.Replace(strings.Join(text, "")); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	}
}

func TestNoParagraphEndsInTheTailOfAWord(t *testing.T) {
	words := strings.Fields("расчёт трубопровода и определение потерь напоров; в местных сопротивлениях")
	random := rand.New(rand.NewPCG(7, 8))
	hyphens := map[bool]int{}
	for n := range 600 {
		var text []string
		for range 8 + random.IntN(20) {
			text = append(text, words[random.IntN(len(words))])
		}
		whole, greedy := strings.Join(text, " "), n%2 == 0
		lines := Paragraph(doc.Words(whole), Style{Size: 14, Align: Justify, First: 40, Hyphenate: true, Greedy: greedy}, 496)
		for i, line := range lines {
			if line.Hyphenated == nil {
				continue
			}
			hyphens[greedy]++
			if !strings.HasSuffix(whole[:line.HyphenAt]+"-", line.Runs[0].Text) {
				t.Fatalf("%q is said to break after %q", line.Runs[0].Text, whole[:line.HyphenAt])
			}
			if rest := lines[i+1].Runs[0].Text; i == len(lines)-2 && !strings.Contains(rest, " ") {
				t.Errorf("greedy %v: %q ends in %q", greedy, whole, rest)
			}
		}
	}
	if hyphens[true] == 0 || hyphens[false] == 0 {
		t.Errorf("hyphens, by whether the lines were greedy: %v", hyphens)
	}
}
