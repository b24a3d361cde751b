// Package pdf writes laid-out pages as a PDF file, and reads back the payload that it carries.
package pdf

import (
	"fmt"
	"io"
	"strings"

	"gonum.org/v1/plot/vg"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/layout"
)

// writer is the state of one file.
type writer struct {
	*file
	canvas
	pages, resources ref
	// destinations gives each label's page and height on it.
	destinations map[string]string
	// frames are drawn once, and shown on every page that shares one.
	frames     map[*ink.Box]ref
	frameNames strings.Builder
}

// Write writes the book. The same book and payload give the same bytes.
// The payload is text that ReadPayload gets back, or nil.
func Write(out io.Writer, book *layout.Book, payload []byte) error {
	w := &writer{file: newFile(), destinations: map[string]string{}, frames: map[*ink.Box]ref{}}
	defer files.Put(w.file)
	w.pages, w.resources = w.reserve(), w.reserve()
	pages := make([]ref, len(book.Pages))
	for i, page := range book.Pages {
		pages[i] = w.reserve()
		for _, mark := range page.Marks {
			w.destinations[mark.Label] = fmt.Sprintf("[%s/XYZ null %.0f null]", pages[i], mark.Y+layout.Leading/2)
		}
	}
	for i, page := range book.Pages {
		w.page(pages[i], page)
	}
	w.put(w.pages, "/Type/Pages/Count %d/Kids%s", len(pages), pages)
	var fonts strings.Builder
	for style := range ink.Styles {
		if len(w.subsets[style].runes) > 0 {
			fmt.Fprintf(&fonts, "/F%d %s", style, w.subsets[style].embed(w.file, style))
		}
	}
	w.put(w.resources, "/Font<<%s>>/XObject<<%s>>", &fonts, &w.frameNames)

	d, metadata := book.Document, ""
	if payload != nil {
		// Not compressed, as XMP asks, so that any program can find it.
		metadata = "/Metadata " + w.plainStream("/Type/Metadata/Subtype/XML", packet(payload)).String()
	}
	catalogue := w.put(w.reserve(), "/Type/Catalog/Pages %s/Outlines %s/PageMode/UseOutlines/Lang%s%s",
		w.pages, writeOutline(w.file, book, w.destinations), textString(d.Language), metadata)
	info := w.put(w.reserve(), "/Title%s/Author%s/Producer(hydronote)/CreationDate(D:%s)/ModDate(D:%[3]s)",
		textString(d.Stamp.Title+". "+d.Stamp.Designation), textString(d.Stamp.Student), d.Date.Format("20060102150405"))
	w.finish(catalogue, info)
	_, err := out.Write(w.Bytes())
	return err
}

func (w *writer) page(r ref, page *layout.Page) {
	sheet := fmt.Sprintf("[0 0 %.2f %.2f]", page.Width, page.Height)
	if page.Frame != nil && w.frames[page.Frame] == 0 {
		w.start()
		w.box(page.Frame)
		frame := w.stream(fmt.Sprintf("/Type/XObject/Subtype/Form/BBox%s/Resources %s", sheet, w.resources), w.content())
		w.frames[page.Frame] = frame
		fmt.Fprintf(&w.frameNames, "/X%d %s", int(frame), frame)
	}
	w.start()
	if page.Frame != nil {
		w.out = fmt.Appendf(w.out, "/X%d Do\n", int(w.frames[page.Frame]))
	}
	for _, figure := range page.Figures {
		w.Push()
		w.Translate(vg.Point{X: vg.Length(figure.At.X), Y: vg.Length(figure.At.Y)})
		figure.Ink.Draw(&w.canvas)
		w.Pop()
	}
	w.box(&page.Body)
	w.box(&page.Numbers)

	var links []ref
	for _, l := range page.Links {
		if destination, ok := w.destinations[l.Target]; ok {
			links = append(links, w.put(w.reserve(), "/Type/Annot/Subtype/Link/Border[0 0 0]/Rect[%.1f %.1f %.1f %.1f]/Dest%s", l.Min.X, l.Min.Y, l.Max.X, l.Max.Y, destination))
		}
	}
	w.put(r, "/Type/Page/Parent %s/MediaBox%s/Resources %s/Contents %s/Annots%s", w.pages, sheet, w.resources, w.stream("", w.content()), links)
}
