package docx

import (
	"bytes"
	"fmt"
	"math"
	"strings"
)

// markup is XML being written. Elements are written in the order that ECMA-376 gives them.
type markup struct {
	bytes.Buffer
	// holding keeps each paragraph whole, and on the page of the next.
	holding bool
}

const (
	declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	schemas     = "http://schemas.openxmlformats.org/"
	namespaces  = ` xmlns:w="` + schemas + `wordprocessingml/2006/main" xmlns:r="` + schemas + `officeDocument/2006/relationships"` +
		` xmlns:m="` + schemas + `officeDocument/2006/math" xmlns:wp="` + schemas + `drawingml/2006/wordprocessingDrawing"` +
		` xmlns:a="` + schemas + `drawingml/2006/main" xmlns:pic="` + schemas + `drawingml/2006/picture" xmlns:v="urn:schemas-microsoft-com:vml"`
)

func (m *markup) add(pieces ...string) {
	for _, piece := range pieces {
		m.WriteString(piece)
	}
}

func (m *markup) addf(format string, args ...any) { fmt.Fprintf(m, format, args...) }

var escapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// escape makes text fit for an element or an attribute, without what XML cannot hold.
func escape(text string) string {
	return escapes.Replace(strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xFFFE || r == 0xFFFF {
			return -1
		}
		return r
	}, text))
}

// twips converts points to twentieths of a point.
func twips(points float64) int { return int(math.Round(20 * points)) }

// emu converts points to English Metric Units.
func emu(points float64) int { return int(math.Round(12700 * points)) }

// halfPoints is the unit of type sizes.
func halfPoints(points float64) int { return int(math.Round(2 * points)) }

func sizeOf(points float64) string {
	return fmt.Sprintf(`<w:sz w:val="%d"/><w:szCs w:val="%[1]d"/>`, halfPoints(points))
}

func runProperties(properties string) string {
	return when(properties != "", "<w:rPr>"+properties+"</w:rPr>")
}

// run writes text with the given run properties, and optional hyphens at those rising offsets.
func (m *markup) run(properties, text string, hyphens ...int) {
	if text == "" {
		return
	}
	const open = `<w:t xml:space="preserve">`
	m.add("<w:r>", runProperties(properties), open)
	start := 0
	for _, at := range hyphens {
		m.add(escape(text[start:at]), "</w:t><w:softHyphen/>", open)
		start = at
	}
	m.add(escape(text[start:]), "</w:t></w:r>")
}

func (m *markup) fieldMark(properties, kind string) {
	m.add("<w:r>", runProperties(properties), `<w:fldChar w:fldCharType="`, kind, `"/></w:r>`)
}

func (m *markup) openField(properties, code string) {
	m.fieldMark(properties, "begin")
	m.add("<w:r>", runProperties(properties), `<w:instrText xml:space="preserve"> `, escape(code), " </w:instrText></w:r>")
	m.fieldMark(properties, "separate")
}

// field writes a field with its present result.
func (m *markup) field(properties, code, result string) {
	m.openField(properties, code)
	m.run(properties, result)
	m.fieldMark(properties, "end")
}

// openParagraph starts a paragraph of a style, with more paragraph properties.
func (m *markup) openParagraph(style string, properties ...string) {
	m.add(`<w:p><w:pPr><w:pStyle w:val="`, style, `"/>`)
	if m.holding {
		m.add(keepNext, keepLines)
	}
	for _, property := range properties {
		m.add(when(!m.holding || !strings.HasPrefix(property, keepNext), property))
	}
	m.add("</w:pPr>")
}

// gap writes an empty paragraph of exactly that height, and a section's end if there is one.
func (m *markup) gap(height float64, section string) {
	m.openParagraph("Normal", hairline(height), section)
	m.add("</w:p>")
}

// hairline returns the properties of a paragraph that has no text, and exactly that height.
func hairline(height float64) string {
	return fmt.Sprintf(`<w:spacing w:line="%d" w:lineRule="exact"/><w:rPr>%s</w:rPr>`, max(20, twips(height)), sizeOf(1))
}

// openTable starts a table of fixed column widths, in points.
func (m *markup) openTable(style string, indent float64, widths []float64) {
	total := 0
	for _, w := range widths {
		total += twips(w)
	}
	m.addf(`<w:tbl><w:tblPr><w:tblStyle w:val="%s"/><w:tblW w:w="%d" w:type="dxa"/><w:tblInd w:w="%d" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>`,
		style, total, twips(indent))
	for _, w := range widths {
		m.addf(`<w:gridCol w:w="%d"/>`, twips(w))
	}
	m.add("</w:tblGrid>")
}

// openCell starts a cell, with the cell properties that follow its width.
func (m *markup) openCell(width float64, properties ...string) {
	m.addf(`<w:tc><w:tcPr><w:tcW w:w="%d" w:type="dxa"/>`, twips(width))
	m.add(properties...)
	m.add("</w:tcPr>")
}

const (
	keepNext   = "<w:keepNext/>"
	keepLines  = "<w:keepLines/>"
	middle     = `<w:vAlign w:val="center"/>`
	centred    = `<w:jc w:val="center"/>`
	flushLeft  = `<w:jc w:val="left"/>`
	unnumbered = `<w:numPr><w:ilvl w:val="0"/><w:numId w:val="0"/></w:numPr>`
)

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

func border(side string, width float64) string {
	return fmt.Sprintf(`<w:%s w:val="single" w:sz="%d" w:space="0" w:color="000000"/>`, side, int(math.Round(8*width)))
}
