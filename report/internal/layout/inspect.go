package layout

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// Flaws returns what a user's own text, data or templates can spoil on a page.
func (b *Book) Flaws() []string {
	flaws := slices.Clone(b.Document.Faults)
	if missing := b.missingGlyphs(); missing != "" {
		flaws = append(flaws, fmt.Sprintf("the font lacks %q: a question mark is printed instead", missing))
	}
	for i, p := range b.Pages {
		flaws = append(flaws, onPage(i, p.strays())...)
	}
	return flaws
}

// Inspect reads the finished pages as a standards checker would, and returns
// what it would mark: the Flaws, and faults of the layout itself.
func (b *Book) Inspect() []string {
	faults := b.Flaws()
	for i := range b.Pages {
		faults = append(faults, onPage(i, slices.Concat(b.inspectFlow(i), b.inspectRows(i), b.inspectPieces(i)))...)
	}
	return slices.Concat(faults, b.inspectFloats(), b.inspectContents())
}

func onPage(i int, faults []string) []string {
	for j, fault := range faults {
		faults[j] = fmt.Sprintf("page %d: %s", i+1, fault)
	}
	return faults
}

// missingGlyphs returns the characters that are printed as ink.Substitute, each once.
func (b *Book) missingGlyphs() string {
	var missing []rune
	check := func(runs []ink.Run) {
		for _, run := range runs {
			metrics := run.Style.Metrics()
			for _, r := range run.Text {
				if !metrics.Has(r) && !slices.Contains(missing, r) {
					missing = append(missing, r)
				}
			}
		}
	}
	for _, p := range b.Pages {
		check(p.Body.Runs)
		if p.Frame != nil {
			check(p.Frame.Runs)
		}
		for _, f := range p.Figures {
			check(f.Ink.Runs)
		}
	}
	return string(missing)
}

// strays finds ink outside the text area, and labels that touch something.
func (p *Page) strays() []string {
	const slack = 0.3
	allowed := func(x, y float64) bool {
		if p.drawing != nil {
			inBlock := x > formOrigin(p.Size).X && y < 60*mm-slack
			return !inBlock && x > 20*mm-slack && x < p.Width-5*mm+slack && y > 5*mm && y < p.Height-5*mm+slack
		}
		return x >= TextLeft-slack && x <= TextLeft+TextWidth+slack && y >= p.bottom-slack && y <= p.top+slack
	}
	var faults []string
	check := func(what string, box *ink.Box, at ink.Point) {
		for _, r := range box.Runs {
			sin, cos := math.Sincos(r.Angle)
			width, height := r.Width(), ink.Ascent*r.Size
			for _, c := range [...][2]float64{{0, 0}, {0, height}, {width, 0}, {width, height}} {
				if !allowed(at.X+r.X+c[0]*cos-c[1]*sin, at.Y+r.Y+c[0]*sin+c[1]*cos) {
					faults = append(faults, fmt.Sprintf("%s crosses the text area at %q", what, r.Text))
					return
				}
			}
		}
		for _, s := range box.Shapes {
			if slices.ContainsFunc(s.Points, func(q ink.Point) bool { return !allowed(at.X+s.Offset.X+q.X, at.Y+s.Offset.Y+q.Y) }) {
				faults = append(faults, "a line of "+what+" crosses the text area")
				return
			}
		}
	}
	check("the text", &p.Body, ink.Point{})
	for _, f := range p.Figures {
		check("figure "+f.Label, &f.Ink, f.At)
		for _, fault := range f.Faults {
			faults = append(faults, "figure "+f.Label+": "+fault)
		}
	}
	return faults
}

func (b *Book) inspectFlow(i int) []string {
	var faults []string
	p := b.Pages[i]
	if p.endsInTitle {
		faults = append(faults, "it ends with a heading or a table's head")
	}
	switch empty := p.room() / (p.top - p.bottom); {
	case i+1 < len(b.Pages) && !b.Pages[i+1].opened && empty > mostEmpty:
		faults = append(faults, "it is half empty")
	case !p.opened && empty > mostEmptyLast:
		faults = append(faults, "only a few lines have run on to it")
	}
	if p.Width > p.Height && p.Width < Portrait.Height+mm {
		faults = append(faults, "it is an A4 sheet on its side, which binding would cut")
	}
	if p.frame == doc.Bare && i > 0 && !p.opened {
		faults = append(faults, "the title page or a form has run on to it")
	}
	for _, link := range p.Links {
		if b.PageOf[link.Target] == 0 {
			faults = append(faults, "a reference to "+link.Target+" leads nowhere")
		}
	}
	return faults
}

// inspectContents goes by the ink alone: it reads each page number off the
// contents, and looks for the heading's words on that page.
func (b *Book) inspectContents() []string {
	at := slices.IndexFunc(b.Document.Blocks, func(block doc.Block) bool { _, ok := block.(*doc.Contents); return ok })
	if at < 0 {
		return nil
	}
	const contentsPage = 3
	if len(b.Pages) < contentsPage || b.Pages[contentsPage-1].frame != doc.Leading {
		return []string{"the contents are not on page 3"}
	}
	var numbers []int
	for _, p := range b.Pages[contentsPage-1:] {
		for _, r := range p.Body.Runs {
			if n, err := strconv.Atoi(r.Text); err == nil && r.X > TextLeft+TextWidth-10*mm {
				numbers = append(numbers, n)
			}
		}
	}
	var faults []string
	for i, h := range b.Document.Blocks[at].(*doc.Contents).Entries {
		var title strings.Builder
		for _, span := range h.Title() {
			title.WriteString(span.Words)
		}
		if i >= len(numbers) || numbers[i] < 1 || numbers[i] > len(b.Pages) ||
			!strings.Contains(b.Pages[numbers[i]-1].boldLetters(), letters(title.String())) {
			faults = append(faults, fmt.Sprintf("the contents give a wrong page for %q", title.String()))
		}
	}
	return faults
}

func (p *Page) boldLetters() string {
	var b strings.Builder
	for _, r := range p.Body.Runs {
		if r.Style == ink.Bold {
			b.WriteString(r.Text)
		}
	}
	return letters(b.String())
}

func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}
