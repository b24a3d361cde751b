package tabular

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"hydronote/variants/internal/office"
)

// This file finds where a workbook's cells stand; excelize reads what they hold.
// Given a whole workbook, excelize takes time in the square of its sheets, of its
// merged ranges and of its unnumbered rows, and memory for every empty cell before
// the last one. BenchmarkLayout shows each.

func parseXLSX(archive *office.Package) (sheets []Sheet, err error) {
	root, err := archive.Related("")
	if err != nil {
		return nil, err
	}
	mainPart := cmp.Or(root.ByType["officeDocument"], "xl/workbook.xml")
	related, err := archive.Related(mainPart)
	if err != nil {
		return nil, err
	}
	cells, err := openCells(archive, related)
	if err != nil {
		return nil, err
	}
	var b budget
	seen := map[string]bool{"": true}
	err = archive.ScanTags(mainPart, func(tag xml.StartElement) error {
		part, state := related.ByID[office.Attribute(tag, "id")], office.Attribute(tag, "state")
		if tag.Name.Local != "sheet" || state != "" && state != "visible" || seen[part] {
			return nil
		}
		seen[part] = true
		w := worksheet{builder: builder{budget: &b, sheet: Sheet{Name: office.Attribute(tag, "name")}}, cells: cells}
		if err := archive.Scan(part, w.visit); err != nil {
			return err
		}
		err := w.flush()
		sheets = append(sheets, w.sheet)
		return err
	})
	return sheets, err
}

// worksheet follows a sheet's XML, and hands the cells that are not empty to excelize.
type worksheet struct {
	builder
	cells *cellReader
	// places are those of the cells that excelize has not read yet.
	places []place

	at    place
	depth int // within the open cell
}

func (w *worksheet) visit(token xml.Token) error {
	tag, opens := token.(xml.StartElement)
	if w.depth > 0 || opens && tag.Name.Local == "c" {
		return w.visitCell(token)
	}
	switch tag.Name.Local {
	case "row":
		number, _ := strconv.Atoi(office.Attribute(tag, "r"))
		w.at = place{row: max(min(number, excelize.TotalRows), w.at.row+1)}
	case "mergeCell":
		from, to, _ := strings.Cut(office.Attribute(tag, "ref"), ":")
		left, top, errFrom := excelize.CellNameToCoordinates(from)
		right, bottom, errTo := excelize.CellNameToCoordinates(to)
		if errFrom == nil && errTo == nil {
			return cmp.Or(w.flush(), w.merge(area{left, top, right, bottom}))
		}
	}
	return nil
}

func (w *worksheet) visitCell(token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		if w.depth++; w.depth == 1 {
			column, _, err := excelize.CellNameToCoordinates(office.Attribute(t, "r"))
			if w.at.column++; err == nil {
				w.at.column = column
			}
			w.cells.begin(t)
			return nil
		}
	case xml.EndElement:
		if w.depth--; w.depth == 0 {
			if w.cells.end() {
				w.places = append(w.places, w.at)
			}
			if w.cells.isFull() {
				return w.readCells()
			}
			return nil
		}
	}
	if !w.cells.copy(token) {
		return cellTooLarge(w.at.row)
	}
	return nil
}

func (w *worksheet) readCells() error {
	contents, err := w.cells.read(w.budget)
	for i := 0; i < len(contents) && err == nil; i++ {
		err = w.put(w.places[i], contents[i])
	}
	w.places = w.places[:0]
	return err
}

func (w *worksheet) flush() error { return cmp.Or(w.readCells(), w.endRow()) }
