package tabular

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"hydronote/variants/internal/office"
)

// Excelize keeps some 200 bytes for each tag that it is given, so it is given only so many.
const (
	batchSize     = 256 << 10
	maxStringTags = 2_000_000 // with their attributes
	maxStyleTags  = 1_000_000
)

// cellReader has excelize read a workbook's cells: their types, values, rich text,
// formulas and formats. It opens the workbook's strings and styles with a single
// sheet, which holds one batch of cells after another with no gaps between them.
type cellReader struct {
	book   *excelize.File
	styles []cellStyle

	batch []byte
	tags  []cellTags // of the cells in the batch
	// Of the open cell: where it starts in the batch, and what it has.
	start int
	open  cellTags
}

// cellTags tells a formula whose result is an empty text from one with no result.
type cellTags struct{ hasText, hasFormula, hasValue bool }

const (
	batchSheet = "cells"
	batchPart  = "xl/worksheets/sheet1.xml"
	batchWidth = 26

	mainSpace     = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relationSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	relationsTag  = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
)

func openCells(archive *office.Package, related office.Relationships) (r *cellReader, err error) {
	defer refusePanic(&err)
	sharedStrings, errStrings := boundedPart(archive, related.ByType["sharedStrings"], "texts", maxStringTags)
	styles, errStyles := boundedPart(archive, related.ByType["styles"], "cell styles", maxStyleTags)
	if err := cmp.Or(errStrings, errStyles); err != nil {
		return nil, err
	}
	var file bytes.Buffer
	out := zip.NewWriter(&file)
	for name, text := range map[string]string{
		"_rels/.rels":                relationsTag + `<Relationship Type="` + relationSpace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/_rels/workbook.xml.rels": relationsTag + `<Relationship Id="1" Target="/` + batchPart + `"/></Relationships>`,
		"xl/workbook.xml":            `<workbook xmlns="` + mainSpace + `" xmlns:r="` + relationSpace + `"><sheets><sheet name="` + batchSheet + `" r:id="1"/></sheets></workbook>`,
		"xl/styles.xml":              string(styles),
		batchPart:                    "",
	} {
		part, err := out.CreateHeader(&zip.FileHeader{Name: name})
		if err == nil {
			_, err = part.Write([]byte(text))
		}
		if err != nil {
			return nil, err
		}
	}
	if err := out.Close(); err != nil {
		return nil, err
	}
	// No sheet is in the file yet, so excelize has none to unpack to a temporary file.
	book, err := excelize.OpenReader(&file, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil, office.Damaged(err)
	}
	book.Pkg.Store("xl/sharedStrings.xml", sharedStrings)
	return &cellReader{book: book, styles: stylesOf(book)}, nil
}

// refusePanic turns a panic of excelize, which trusts its input, into an error.
func refusePanic(err *error) {
	if cause := recover(); cause != nil {
		*err = office.Damaged(fmt.Errorf("%v", cause))
	}
}

func boundedPart(archive *office.Package, name, what string, limit int) ([]byte, error) {
	part, err := archive.Bytes(name)
	if bytes.Count(part, []byte("<"))-bytes.Count(part, []byte("</"))+bytes.Count(part, []byte("=")) > limit {
		return nil, fmt.Errorf("the workbook has too many %s: copy the table to a new one", what)
	}
	return part, err
}

func batchName(index int) string {
	return string(rune('A'+index%batchWidth)) + strconv.Itoa(index/batchWidth+1)
}

// begin starts a cell in the batch.
func (r *cellReader) begin(tag xml.StartElement) {
	r.start, r.open = len(r.batch), cellTags{}
	count := len(r.tags)
	if count%batchWidth == 0 {
		if count > 0 {
			r.write("</row>")
		}
		r.write(`<row r="`, strconv.Itoa(count/batchWidth+1), `">`)
	}
	style, _ := strconv.Atoi(office.Attribute(tag, "s"))
	r.write(`<c r="`, batchName(count), `" s="`, strconv.Itoa(style), `" t="`, escape.Replace(office.Attribute(tag, "t")), `">`)
}

var escape = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

func (r *cellReader) write(texts ...string) {
	for _, text := range texts {
		r.batch = append(r.batch, text...)
	}
}

// copy adds a token to the open cell, and reports whether that is still within
// its limit. A shared formula loses its link, which the batch would misplace.
func (r *cellReader) copy(token xml.Token) bool {
	switch t := token.(type) {
	case xml.StartElement:
		r.open.hasFormula, r.open.hasValue = r.open.hasFormula || t.Name.Local == "f", r.open.hasValue || t.Name.Local == "v"
		if value := office.Attribute(t, "val"); value != "" {
			r.write("<", t.Name.Local, ` val="`, escape.Replace(value[:min(len(value), maxCellSize)]), `">`)
		} else {
			r.write("<", t.Name.Local, ">")
		}
	case xml.CharData:
		r.open.hasText = r.open.hasText || len(bytes.TrimSpace(t)) > 0
		r.write(escape.Replace(string(t[:min(len(t), maxCellSize)])))
	case xml.EndElement:
		r.write("</", t.Name.Local, ">")
	}
	return len(r.batch)-r.start <= maxCellSize
}

// end ends the open cell, and reports whether it is kept: an empty one is not.
func (r *cellReader) end() bool {
	if !r.open.hasText && !r.open.hasFormula {
		r.batch = r.batch[:r.start]
		return false
	}
	r.write("</c>")
	r.tags = append(r.tags, r.open)
	return true
}

func (r *cellReader) isFull() bool { return len(r.batch) > batchSize }

// read returns the cells of the batch, and starts another.
func (r *cellReader) read(b *budget) (contents []content, err error) {
	if len(r.tags) == 0 {
		return nil, nil
	}
	defer refusePanic(&err)
	r.book.Sheet.Delete(batchPart)
	r.book.Pkg.Store(batchPart, fmt.Appendf(nil, `<worksheet xmlns="%s"><sheetData>%s</row></sheetData></worksheet>`, mainSpace, r.batch))
	contents = make([]content, len(r.tags))
	for i := range contents {
		var size int
		if contents[i], size, err = r.content(batchName(i), r.tags[i]); err != nil {
			return nil, office.Damaged(err)
		}
		if err := b.read(1, size); err != nil {
			return nil, err
		}
	}
	r.batch, r.tags = r.batch[:0], r.tags[:0]
	return contents, nil
}

// content also returns the size of the cell's text.
func (r *cellReader) content(name string, tags cellTags) (c content, size int, err error) {
	kind, errKind := r.book.GetCellType(batchSheet, name)
	index, errStyle := r.book.GetCellStyle(batchSheet, name)
	if err := cmp.Or(errKind, errStyle); err != nil {
		return c, 0, err
	}
	var style cellStyle
	if index >= 0 && index < len(r.styles) {
		style = r.styles[index]
	}
	if kind == excelize.CellTypeSharedString || kind == excelize.CellTypeInlineString {
		runs, err := r.book.GetCellRichText(batchSheet, name)
		switch _, notIndex := errors.AsType[*strconv.NumError](err); {
		case len(runs) > 0, err != nil && !notIndex:
			text, size := textOf(runs, style)
			return content{Cell: richCell(text)}, size, err
		case kind == excelize.CellTypeSharedString && !tags.hasFormula:
			return content{Cell: Cell{"a string that the workbook lacks", broken}}, 0, nil
		}
	}
	value := ""
	if kind != excelize.CellTypeSharedString {
		if value, err = r.book.GetCellValue(batchSheet, name); err != nil {
			return c, 0, err
		}
	}
	c = content{Cell: valueCell(value, kind, style.format), format: style.format}
	if tags.hasFormula && value == "" && (kind != excelize.CellTypeFormula || !tags.hasValue) {
		c.Cell = noResult
		c.formula, err = r.book.GetCellFormula(batchSheet, name)
	}
	if style.struck {
		c.Cell = c.struckOut()
	}
	return c, len(value), err
}
