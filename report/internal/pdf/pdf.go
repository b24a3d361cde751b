// Package pdf writes laid-out pages as a PDF file.
package pdf

import (
	"io"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/layout"
)

// Write writes the book. The same book and payload give the same bytes.
// The payload is text that ReadPayload gets back, or nil.
func Write(w io.Writer, book *layout.Book, payload []byte) error {
	d := book.Document
	f := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: layout.Portrait.Width, Ht: layout.Portrait.Height}})
	f.SetAutoPageBreak(false, 0)
	f.SetCatalogSort(true)
	f.SetCreationDate(d.Date)
	f.SetModificationDate(d.Date)
	f.SetProducer("hydronote", false)
	f.SetTitle(basicPlane(d.Stamp.Title+". "+d.Stamp.Designation), true)
	if d.Stamp.Student != "" {
		f.SetAuthor(basicPlane(d.Stamp.Student), true)
	}
	f.SetLang(d.Language)
	f.SetXmpMetadata(packet(payload))

	links := map[string]int{}
	for i, page := range book.Pages {
		for _, mark := range page.Marks {
			links[mark.Label] = f.AddLink()
			f.SetLink(links[mark.Label], page.Height-mark.Y, i+1)
		}
	}
	c := &canvas{pdf: f, used: new(glyphSets)}
	lastHeight := book.Pages[len(book.Pages)-1].Height
	level := -1
	for _, page := range book.Pages {
		f.AddPageFormat("P", fpdf.SizeType{Wd: page.Width, Ht: page.Height})
		drawPage(c, page)
		for _, l := range page.Links {
			f.Link(l.Min.X, page.Height-l.Max.Y, l.Max.X-l.Min.X, l.Max.Y-l.Min.Y, links[l.Target])
		}
		for _, mark := range page.Marks {
			if h := mark.Heading; h != nil {
				level = min(level+1, h.Level-1)
				// fpdf measures every bookmark from the top of the last page.
				f.Bookmark(basicPlane(h.Title().Line()), level, lastHeight-mark.Y)
			}
		}
	}
	embedGlyphs(f, c.used)
	return f.Output(w)
}

func drawPage(c *canvas, page *layout.Page) {
	c.startPage()
	for _, figure := range page.Figures {
		c.Push()
		c.Translate(vg.Point{X: vg.Length(figure.At.X), Y: vg.Length(figure.At.Y)})
		figure.Ink.Draw(c)
		c.Pop()
	}
	c.box(page.Body)
	c.box(page.Furniture)
	c.flush()
}

// embedGlyphs tells fpdf which characters the canvas printed, by printing them
// in a template that no page uses: it has no other way to add to a subset.
func embedGlyphs(f *fpdf.Fpdf, used *glyphSets) {
	f.CreateTemplate(func(t *fpdf.Tpl) {
		for style := range ink.Styles {
			if runes := used[style].runes; len(runes) > 0 {
				t.SetFont(families[style], "", 1)
				t.Text(0, 0, string(runes))
			}
		}
	})
}

// basicPlane replaces the characters above U+FFFF, on which fpdf panics.
func basicPlane(text string) string {
	return strings.Map(func(r rune) rune {
		if r > 0xFFFF {
			return ink.Substitute
		}
		return r
	}, text)
}
