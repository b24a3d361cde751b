package layout

import (
	"slices"
	"strings"
	"testing"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/maths"
)

func prose(lines int) *doc.Paragraph {
	return &doc.Paragraph{Text: doc.Words(strings.Repeat("вода идёт по трубе из бака вниз и там её ждёт насос с мотором да кран ", lines))}
}

func drawn(draw func(d *figure.Drawing)) *doc.Figure {
	return &doc.Figure{Label: "f", Caption: doc.Words("Рисунок"), Draw: func() (*doc.Picture, error) {
		d := figure.New()
		draw(d)
		return d.Picture(), nil
	}}
}

func box(width, height float64) *doc.Figure {
	return drawn(func(d *figure.Drawing) { d.Outline(figure.Main, figure.Box(0, 0, width, height).Corners()...) })
}

func laid(t *testing.T, blocks ...doc.Block) *Book {
	t.Helper()
	book, err := Lay(&doc.Document{Blocks: append([]doc.Block{&doc.Break{Frame: doc.Framed}}, blocks...)})
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func textOf(p *Page) string {
	var b strings.Builder
	for _, r := range p.Body.Runs {
		b.WriteString(r.Text + "|")
	}
	return b.String()
}

// The page test is only as good as Inspect: each flaw must be seen.
func TestInspectSeesEachFlaw(t *testing.T) {
	for want, block := range map[string]doc.Block{
		"the text crosses":  &doc.Formula{Row: maths.Row{maths.Upright(strings.Repeat("8", 90))}},
		"figure f crosses":  box(180, 20),
		"the font lacks":    &doc.Paragraph{Text: doc.Words("⌀")},
		"leads nowhere":     &doc.Paragraph{Text: doc.Text{{Words: "1", Target: "lost"}}},
		"ends with a head":  &doc.Heading{Level: 2, Text: doc.Words("Итог")},
		"are not on page 3": &doc.Contents{},
		`touches the label`: drawn(func(d *figure.Drawing) {
			d.Text(figure.XY(0, 0), figure.On, doc.Words("ab"))
			d.Text(figure.XY(1, 1), figure.On, doc.Words("cd"))
		}),
		`"ab" touches a lin`: drawn(func(d *figure.Drawing) {
			d.Text(figure.XY(0, 0), figure.On, doc.Words("ab"))
			d.Circle(figure.Thin, figure.XY(9, 0), 9)
		}),
	} {
		if faults := laid(t, prose(2), block).Inspect(); len(faults) != 1 || !strings.Contains(faults[0], want) {
			t.Errorf("want one fault with %q, got %q", want, faults)
		}
	}
}

func TestInspectReadsTheContentsOffThePage(t *testing.T) {
	h := &doc.Heading{Level: 1, Text: doc.Words("Введение"), Label: "intro"}
	book := laid(t, prose(1), &doc.Break{}, prose(1), &doc.Break{Frame: doc.Leading}, &doc.Contents{Entries: []*doc.Heading{h}},
		&doc.Break{Frame: doc.Framed}, prose(50), h, prose(1))
	if faults := book.Inspect(); len(faults) > 0 {
		t.Fatal(faults)
	}
	runs := book.Pages[2].Body.Runs
	if runs[len(runs)-1].Text != "5" {
		t.Fatalf("the contents end with %q", runs[len(runs)-1].Text)
	}
	if runs[len(runs)-1].Text = "4"; len(book.Inspect()) != 1 {
		t.Error("a wrong page number was not seen")
	}
}

func TestAFigureFloatsAndTheTextFillsThePage(t *testing.T) {
	book := laid(t, prose(18), box(100, 150), prose(30))
	if first := book.Pages[0]; len(first.Figures) > 0 || first.room() > 3*Leading || book.PageOf["f"] != 2 {
		t.Errorf("page 1 has %.0f pt free, and the figure is on page %d", first.room(), book.PageOf["f"])
	}
}

func TestALongTableRepeatsItsHead(t *testing.T) {
	var starts []string
	for _, p := range laid(t, rowsOf("", 70)).Pages {
		starts = append(starts, strings.Join(strings.Split(textOf(p), "|")[:2], " "))
	}
	if want := []string{"Таблица Шаг", "Продолжение Шаг", "Окончание Шаг"}; !slices.Equal(starts, want) {
		t.Errorf("pages start with %q, want %q", starts, want)
	}
}

func TestNoLineStandsAlone(t *testing.T) {
	for before := 30; before < 45; before++ {
		second := &doc.Paragraph{Text: prose(6).Text.Emboldened()}
		for i, p := range laid(t, prose(before), second).Pages {
			bold := 0
			for _, r := range p.Body.Runs {
				bold += int(r.Style) / 2
			}
			if bold == 1 {
				t.Errorf("after %d lines, page %d has one line of a paragraph", before, i+1)
			}
		}
	}
}

func TestTitleBlocksTileAndHoldLongText(t *testing.T) {
	long := strings.Repeat("Длиннофамильный", 4)
	stamp := doc.Stamp{Student: long + " Имя Отчество", Institution: strings.Repeat(long+" ", 5), Title: long, Designation: long}
	for _, form := range []Form{FormOf(stamp, doc.Leading), FormOf(stamp, doc.Framed), drawingForm(stamp, long, &doc.Picture{})} {
		area := 0.0
		for _, c := range form.Cells {
			area += c.Width * c.Height
			for _, r := range c.Set().Runs {
				if r.X < 0 || r.X+r.Width() > c.Width*mm || r.Y < 0 || r.Y+0.7*r.Size > c.Height*mm {
					t.Errorf("%q leaves its cell", r.Text)
				}
			}
		}
		if area != FormWidth*form.Height {
			t.Errorf("the cells of the form %v high cover %v mm²", form.Height, area)
		}
	}
}

func TestSpaceGivesToSaveAStubOfAPage(t *testing.T) {
	var blocks []doc.Block
	for range 16 {
		blocks = append(blocks, &doc.Paragraph{Text: doc.Words("Тогда")}, &doc.Formula{Row: maths.Row{maths.Upright("1")}})
	}
	// 16·(2·19.5 + 2·6) − 6 = 810 points, on a page that has 714; with the gaps at 0.45, 708.
	if pages := laid(t, blocks...).Pages; len(pages) != 1 {
		t.Errorf("%d pages", len(pages))
	}
}
