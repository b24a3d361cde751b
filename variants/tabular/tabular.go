// Package tabular reads tables and text as people really save them: XLSX, ODS, TOML,
// and delimited text in any of the usual encodings.
package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"hydronote/variants/internal/office"
)

// Sheet is a grid of cells: a sheet of a workbook, a text file, or an array of a TOML file.
type Sheet struct {
	// Name is empty for a text file.
	Name string
	// Rows leaves out those that are empty, struck out or totals. Merged cells and ditto marks are filled in.
	Rows []Row
	// Keyed is set for TOML, whose first row holds the keys and has the number 0.
	Keyed bool
	// Properties are a TOML file's top-level values.
	Properties map[string]string

	marks     decimalMarks
	delimiter byte // of a text file
}

// Row is a row and its number in the file, from 1.
type Row struct {
	Number int
	Cells  []Cell

	// fields counts those of a line of text, the empty ones at its end too.
	fields int
}

// At returns the cell in that column, from 0, which may be past the row's end.
func (r Row) At(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// Cell is one cell. Sheet.Number reads it as a number.
type Cell struct {
	// Text has single ordinary spaces. It is empty for a dash, which means no value.
	Text string

	kind cellKind
}

type cellKind uint8

const (
	typed  cellKind = iota // text, which may spell a number
	stored                 // a number that the file holds as one
	date
	broken // a formula with an error or no result
	struck
)

// IsStruck reports whether the whole cell is struck out, in a row that is not.
func (c Cell) IsStruck() bool { return c.kind == struck }

// Read reads the sheets of a file, whose kind it tells from the content.
func Read(path string) ([]Sheet, error) {
	content, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return parseNamed(content, path)
}

// ReadFrom is Read for a file's content. The name is for messages, and tells TOML by its extension.
func ReadFrom(r io.Reader, name string) ([]Sheet, error) {
	content, err := readAll(r, name)
	if err != nil {
		return nil, err
	}
	return parseNamed(content, name)
}

func parseNamed(content []byte, name string) ([]Sheet, error) {
	sheets, err := parse(content, strings.ToLower(filepath.Ext(name)))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return sheets, nil
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	defer file.Close() //nolint:errcheck // it was only read
	return readAll(file, path)
}

func readAll(r io.Reader, name string) ([]byte, error) {
	content, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	switch {
	case err != nil:
		return nil, fileError(name, err)
	case len(content) > maxFileSize:
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d MB", name, maxFileSize>>20)
	}
	return content, nil
}

func fileError(name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

const saveAsXLSX = `open it and use "Save As" with the type "Excel Workbook (.xlsx)"`

func parse(content []byte, extension string) ([]Sheet, error) {
	var sheets []Sheet
	var err error
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		sheets, err = parseWorkbook(content)
	case bytes.HasPrefix(content, []byte("\xD0\xCF\x11\xE0")):
		err = errors.New("this is an old Excel file (.xls), or one with a password: " + saveAsXLSX + " and no password")
	case bytes.HasPrefix(content, []byte("%PDF")):
		err = errors.New("this is a PDF, not a table")
	case len(content) == 0:
		err = errors.New("the file is empty")
	case extension == ".xlsx", extension == ".ods":
		err = errors.New("the file is named " + extension + " but is no workbook: " + saveAsXLSX)
	default:
		sheets, err = parseText(content, extension)
	}
	for i := range sheets {
		if !sheets[i].Keyed {
			sheets[i].Rows = slices.DeleteFunc(sheets[i].Rows, isTotal)
		}
		sheets[i].finish()
	}
	return sheets, err
}

func parseWorkbook(content []byte) (sheets []Sheet, err error) {
	archive, err := office.Open(content)
	switch {
	case err != nil:
	case archive.Size > office.MaxUnpacked:
		err = office.ErrTooLarge
	case archive.Has("content.xml"), archive.Has("META-INF/manifest.xml"):
		sheets, err = parseODS(archive)
	default:
		sheets, err = parseXLSX(archive)
	}
	switch {
	case err != nil:
		return nil, err
	case len(sheets) == 0:
		return nil, errors.New("this is not an Excel workbook; if it is a spreadsheet, " + saveAsXLSX)
	}
	return sheets, nil
}

func parseText(content []byte, extension string) ([]Sheet, error) {
	text, err := decode(content)
	switch {
	case err != nil:
		return nil, err
	case extension == ".toml":
		return parseTOML(text)
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		return nil, errors.New("this is a web page or XML, not a table: " + saveAsXLSX)
	}
	sheet, err := parseDelimited(text)
	return []Sheet{sheet}, err
}

// Transposed returns the sheet with its rows as columns. Row numbers are then
// the file's columns, from 1. It is empty if the sheet is too long to be meant so.
func (s *Sheet) Transposed() Sheet {
	t := Sheet{Name: s.Name, marks: s.marks}
	if len(s.Rows) > maxColumns {
		return t
	}
	for i, row := range s.Rows {
		for j, cell := range row.Cells {
			if j == len(t.Rows) {
				t.Rows = append(t.Rows, Row{Number: j + 1, Cells: make([]Cell, len(s.Rows))})
			}
			t.Rows[j].Cells[i] = cell
		}
	}
	return t
}

// FromText returns a sheet of cells that were typed somewhere other than a table file.
func FromText(rows [][]string) Sheet {
	var sheet Sheet
	for i, texts := range rows {
		row := Row{Number: i + 1}
		for _, text := range texts {
			row.Cells = append(row.Cells, textCell(text))
		}
		sheet.Rows = append(sheet.Rows, row)
	}
	sheet.finish()
	return sheet
}

// IsCaption reports whether the row holds one text and nothing else, merged or not.
func (r Row) IsCaption() bool {
	text := ""
	for _, cell := range r.Cells {
		if cell.Text != "" && (text != "" && cell.Text != text || cell.IsNumeral()) {
			return false
		}
		text = max(text, cell.Text)
	}
	return true
}

// Place names a row of the sheet for a message: its file, sheet and number.
func (s *Sheet) Place(file string, row Row) string {
	if s.Name == "" || s.Keyed {
		return fmt.Sprintf("%s, row %d", file, row.Number)
	}
	return fmt.Sprintf("%s, sheet %q, row %d", file, s.Name, row.Number)
}
