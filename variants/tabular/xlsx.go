package tabular

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// workbook reads an XLSX file in one pass. Excelize's own streaming reader gives
// neither a cell's type nor its format, which tell a date from a number, and its
// other one takes time in the square of the merged cells.
type workbook struct {
	parts   map[string]*zip.File
	strings []Cell
	formats []numberFormat // by style
	budget  budget
}

type numberFormat uint8

const (
	plainFormat numberFormat = iota
	dateFormat
	percentFormat
)

func parseXLSX(content []byte) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged or cut short: %w", err)
	}
	w := &workbook{parts: map[string]*zip.File{}}
	var unpacked uint64
	for _, part := range archive.File {
		// The reader fails on a part that is longer than it says.
		if unpacked += min(part.UncompressedSize64, maxUnpackedSize+1); unpacked > maxUnpackedSize {
			return nil, fmt.Errorf("the workbook unpacks to more than the limit of %d MB", maxUnpackedSize>>20)
		}
		w.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))] = part
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, errors.New("this is not an Excel workbook; if it is a spreadsheet, " + saveAsXLSX)
	}
	return w.sheets()
}

// scan calls visit for each start tag, end tag and piece of text of a part, if it exists.
func (w *workbook) scan(name string, visit func(xml.Token) error) error {
	part := w.parts[strings.ToLower(name)]
	if part == nil {
		return nil
	}
	reader, err := part.Open()
	if err != nil {
		return fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer reader.Close() //nolint:errcheck // it was only read
	decoder := xml.NewDecoder(reader)
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("the workbook is damaged: %s: %w", name, err)
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

func (w *workbook) scanTags(name string, visit func(xml.StartElement)) error {
	return w.scan(name, func(token xml.Token) error {
		if tag, ok := token.(xml.StartElement); ok {
			visit(tag)
		}
		return nil
	})
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (w *workbook) sheets() ([]Sheet, error) {
	targets := map[string]string{}
	var visible []xml.StartElement
	err := errors.Join(
		w.scanTags("xl/_rels/workbook.xml.rels", func(tag xml.StartElement) {
			target, absolute := strings.CutPrefix(attribute(tag, "Target"), "/")
			if !absolute {
				target = path.Join("xl", target)
			}
			targets[attribute(tag, "Id")], targets[path.Base(attribute(tag, "Type"))] = target, target
		}),
		w.scanTags("xl/workbook.xml", func(tag xml.StartElement) {
			if state := attribute(tag, "state"); tag.Name.Local == "sheet" && (state == "" || state == "visible") {
				visible = append(visible, tag.Copy())
			}
		}))
	if err = errors.Join(err, w.readStrings(targets["sharedStrings"]), w.readFormats(targets["styles"])); err != nil {
		return nil, err
	}
	var sheets []Sheet
	for _, tag := range visible {
		target := targets[attribute(tag, "id")]
		r := sheetReader{workbook: w, sheet: Sheet{Name: attribute(tag, "name")}}
		if err := w.scan(target, r.visit); err != nil {
			return nil, err
		}
		delete(w.parts, strings.ToLower(target)) // no part is read twice, whatever the sheets say
		sheets = append(sheets, r.sheet)
	}
	return sheets, nil
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func xmlText(text []byte) Cell {
	if !bytes.Contains(text, []byte("_x")) {
		return textCell(string(text))
	}
	return textCell(escapedCharacter.ReplaceAllStringFunc(string(text), func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	}))
}

func (w *workbook) readStrings(name string) error {
	var text []byte
	inText, phonetic := false, false
	return w.scan(name, func(token xml.Token) error {
		switch t := token.(type) {
		case xml.StartElement:
			inText, phonetic = t.Name.Local == "t", phonetic || t.Name.Local == "rPh"
		case xml.CharData:
			if inText && !phonetic {
				text = append(text, t...)
			}
		case xml.EndElement:
			if inText = false; t.Name.Local == "si" {
				w.strings, text, phonetic = append(w.strings, xmlText(text)), text[:0], false
			}
		}
		if len(w.strings) > maxCells {
			return w.budget.spend(len(w.strings))
		}
		return nil
	})
}

func (w *workbook) readFormats(name string) error {
	codes := map[string]string{}
	inCellStyles := false
	return w.scanTags(name, func(tag xml.StartElement) {
		switch id := attribute(tag, "numFmtId"); tag.Name.Local {
		case "numFmt":
			codes[id] = attribute(tag, "formatCode")
		case "cellXfs", "cellStyleXfs":
			inCellStyles = tag.Name.Local == "cellXfs"
		case "xf":
			if inCellStyles {
				w.formats = append(w.formats, formatOf(id, codes[id]))
			}
		}
	})
}

// Quoted text, [colours and locales], escaped characters and padding say nothing of a format's kind.
var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general)`)

func formatOf(id, code string) numberFormat {
	code = strings.ToLower(formatLiterals.ReplaceAllString(code[:min(len(code), 255)], ""))
	switch n, _ := strconv.Atoi(id); {
	case n == 9, n == 10, strings.Contains(code, "%"):
		return percentFormat
	case n >= 14 && n <= 22, n >= 45 && n <= 47, strings.ContainsAny(code, "dmyh"):
		return dateFormat
	}
	return plainFormat
}
