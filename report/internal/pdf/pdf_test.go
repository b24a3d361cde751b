package pdf

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/layout"
	"hydronote/report/internal/maths"
	"hydronote/report/internal/typeset"
)

func bookOf(t *testing.T, blocks ...doc.Block) *layout.Book {
	t.Helper()
	book, err := layout.Lay(&doc.Document{Language: "uk", Date: time.Date(2026, 9, 1, 0, 0, 0, 0, time.UTC), Blocks: blocks})
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func bookOfRuns(t *testing.T, runs ...ink.Run) *layout.Book {
	t.Helper()
	book := bookOf(t)
	book.Pages = []*layout.Page{{Size: layout.Portrait, Body: ink.Box{Runs: runs}}}
	return book
}

func written(t *testing.T, book *layout.Book) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, book, []byte("payload")); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// readWith runs a command line on the book's file, for which FILE stands. CI must have the program.
func readWith(t *testing.T, book *layout.Book, line string) string {
	t.Helper()
	words, path := strings.Fields(line), filepath.Join(t.TempDir(), "book.pdf")
	if _, err := exec.LookPath(words[0]); err != nil && os.Getenv("CI") == "" {
		t.Skipf("%s is not installed", words[0])
	}
	if err := os.WriteFile(path, written(t, book), 0o600); err != nil {
		t.Fatal(err)
	}
	words[slices.Index(words, "FILE")] = path
	out, err := exec.CommandContext(t.Context(), words[0], words[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, out)
	}
	return string(out)
}

func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }

func picture(label string, sheet doc.Sheet, text doc.Text) *doc.Figure {
	return &doc.Figure{Label: label, Sheet: sheet, Draw: func() (*doc.Picture, error) {
		var p doc.Picture
		p.Ink.Place(typeset.Natural(text, 12), 100, 300)
		if sheet == doc.Drawing {
			p.Ink.Width, p.Ink.Ascent = 594*ink.MM, 420*ink.MM
		}
		return &p, nil
	}}
}

func TestCopiedTextKeepsItsExponents(t *testing.T) {
	for markup, want := range map[string]string{
		"10^5": "10⁵", "10^{-6}": "10⁻⁶", "d^2": "d²", "2^{10}": "2¹⁰", "x^0": "x⁰", "d_1^2": "d1²",
		"k^{0,25}": "k^(0,25)", "x^n": "x^n", "e^{a+b}": "e^(a+b)", "e^{x^2}": "e^(x^2)",
	} {
		node, err := maths.Parse(markup, nil)
		if err != nil {
			t.Fatal(err)
		}
		text := doc.Join(doc.Words("від "), doc.Math(node), doc.Words(" до"))
		book := bookOf(t,
			&doc.Paragraph{Text: text},
			&doc.Formula{Row: maths.Row{maths.Upright("від"), node, maths.Upright("до")}},
			&doc.Table{Head: []doc.Text{text}, Rows: [][]doc.Text{{text}}, Left: []bool{false}, Caption: doc.Words("Таблиця")},
			picture("f", doc.InText, text))
		if got := readWith(t, book, "pdftotext -raw FILE -"); strings.Count(squeezed(got), "від"+want+"до") != 5 {
			t.Errorf("%s is not %s in the prose, the formula, both cells and the figure:\n%s", markup, want, got)
		}
	}
}

// printable returns the characters of the face that leave a mark of their own, and are written from left to right.
func printable(style ink.Style) (runes []rune) {
	for r := range rune(ink.RuneLimit) {
		if style.Metrics().Has(r) && strconv.IsPrint(r) && r != ' ' && style.Metrics().Advance(r) > 0 && (r < 0x590 || r > 0x5FF) {
			runes = append(runes, r)
		}
	}
	return runes
}

func TestEveryCharacterOfTheFacesIsCopiedAsItself(t *testing.T) {
	for style := range ink.Styles {
		var runs []ink.Run
		for line := range slices.Chunk(printable(style), 50) {
			runs = append(runs, ink.Run{Point: ink.Point{X: 20, Y: 800 - 15*float64(len(runs))}, Text: string(line), Style: style, Size: 9})
		}
		got := readWith(t, bookOfRuns(t, runs...), "pdftotext -raw FILE -")
		for _, run := range runs {
			if !strings.Contains(squeezed(got), run.Text) {
				t.Errorf("face %d: %q is not in the text", style, run.Text)
			}
		}
	}
}

// A one-byte font finds its glyphs by name, and the Unicode font by number, so each checks the other.
func TestUsualCharactersLookAsInTheWholeFace(t *testing.T) {
	var runs []ink.Run
	for style := range ink.Styles {
		for _, r := range usualCharacters[style][1:] {
			if !style.Metrics().Has(r) {
				t.Errorf("face %d lacks %c", style, r)
			}
			at := ink.Point{X: float64(20 + 22*(len(runs)%25)), Y: float64(800 - 24*(len(runs)/25))}
			runs = append(runs, ink.Run{Point: at, Text: string(r), Style: style, Size: 16})
		}
	}
	book := bookOfRuns(t, runs...)
	if fonts := readWith(t, book, "pdffonts FILE"); strings.Contains(fonts, "CID") {
		t.Errorf("a usual character needs the Unicode font:\n%s", fonts)
	}
	usual := readWith(t, book, "pdftoppm -gray -r 72 FILE")

	fonts := byteFonts
	t.Cleanup(func() { byteFonts = fonts })
	for style := range ink.Styles {
		empty := *fonts[style]()
		empty.codes = [ink.RuneLimit]byte{}
		byteFonts[style] = func() *byteFont { return &empty }
	}
	if usual != readWith(t, book, "pdftoppm -gray -r 72 FILE") {
		t.Error("the pages differ")
	}
}

var wordBox = regexp.MustCompile(`xMin="([\d.]+)".*xMax="([\d.]+)".*>(.+)</word>`)

func TestWordsEndWhereTheLayoutMeasuredThem(t *testing.T) {
	const word, size, stretch = "AVATAR,ГАТУЛЬ(ščő)", 14, 3.3
	var unkerned float64
	for _, r := range word {
		unkerned += ink.Regular.Width(string(r), size)
	}
	width := ink.Regular.Width(word, size)
	if unkerned-width < 5 {
		t.Fatalf("kerning saves only %.1f pt", unkerned-width)
	}
	run := ink.Run{Point: ink.Point{X: 30, Y: 700}, Text: word + " " + word + "\u2002" + word, Size: size, Stretch: stretch}
	second := run
	second.Y, second.Stretch = 650, 0
	words := wordBox.FindAllStringSubmatch(readWith(t, bookOfRuns(t, run, second), "pdftotext -bbox FILE -"), -1)
	const space, enSpace = size / 4., size / 2.
	ends := []float64{
		width, 2*width + space + stretch, 3*width + space + stretch + enSpace,
		width, 2*width + space, 3*width + space + enSpace,
	}
	if len(words) != len(ends) {
		t.Fatalf("words: %q", words)
	}
	for i, want := range ends {
		if got, _ := strconv.ParseFloat(words[i][2], 64); math.Abs(got-run.X-want) > 0.05 {
			t.Errorf("word %d ends at %.2f, not %.2f", i, got-run.X, want)
		}
	}
}

func TestAnyTextGivesASoundFileWithTheSameBytes(t *testing.T) {
	const odd = "Ёж) \\ \r (ő č \U0001F600 \xff\xe2\x82 \x00 \uffff {nb} 中"
	book := bookOf(t, &doc.Break{Frame: doc.Framed}, &doc.Heading{Level: 1, Label: "h", Text: doc.Words(odd)}, &doc.Paragraph{Text: doc.Words(odd)})
	book.Document.Stamp.Student, book.Document.Stamp.Title = "Ґалаґан (\U0001F600)", odd
	readWith(t, book, "qpdf --check FILE")
	if text := readWith(t, book, "pdftotext -raw FILE -"); !strings.Contains(squeezed(text), `Ёж)\?(őč??????{nb}?`) {
		t.Errorf("text: %q", text)
	}
	if info := readWith(t, book, "pdfinfo FILE"); !strings.Contains(info, book.Document.Stamp.Student) {
		t.Errorf("the author is lost:\n%s", info)
	}
	first := written(t, book)
	for range 3 {
		if !bytes.Equal(first, written(t, book)) {
			t.Fatal("the bytes differ")
		}
	}
	if payload, err := ReadPayload(first); string(payload) != "payload" || !bytes.Contains(first, []byte("/Lang (uk)")) {
		t.Errorf("the payload is %q (%v), or the language is lost", payload, err)
	}
}

func TestLinksAndBookmarksLandOnTheirHeadings(t *testing.T) {
	first, second := &doc.Heading{Level: 1, Label: "a", Text: doc.Words("Один")}, &doc.Heading{Level: 3, Label: "b", Text: doc.Words("Два")}
	// The sheets differ in height, and the last is not the usual one.
	book := bookOf(t, &doc.Break{Frame: doc.Framed}, &doc.Contents{Entries: []*doc.Heading{first, second}},
		&doc.Break{Frame: doc.Framed}, first, &doc.Paragraph{Text: doc.Words("Текст")}, picture("f", doc.Landscape, nil),
		&doc.Break{Frame: doc.Framed}, second, &doc.Paragraph{Text: doc.Words("Текст")}, picture("g", doc.Drawing, nil))
	var file struct{ Pages []struct{ Object string } }
	if err := json.Unmarshal([]byte(readWith(t, book, "qpdf --json --json-key=pages FILE")), &file); err != nil || len(file.Pages) != 5 {
		t.Fatalf("%d pages (%v)", len(file.Pages), err)
	}
	// Each heading is at the top of its page's text, 282 mm up, with half a line shown above it.
	for _, page := range []int{2, 4} {
		destination := fmt.Sprintf("/Dest [%s /XYZ 0 %.2f null]", file.Pages[page-1].Object, 282*ink.MM+layout.Leading/2)
		if n := bytes.Count(written(t, book), []byte(destination)); n != 2 {
			t.Errorf("%d of a link and a bookmark have %s", n, destination)
		}
	}
}
