package tabular

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"hydronote/variants/internal/office"
)

// odsReader follows the content of an OpenDocument spreadsheet.
type odsReader struct {
	budget budget
	styles map[string]odsStyle
	style  string // the one being defined
	sheets []Sheet
	inBook bool
	// skipped counts the open elements within one that shows nothing in the grid.
	skipped int

	// Of the open sheet.
	builder      *builder
	columnStyles []string
	merged       []area
	// Of the open row, which may stand for several like it.
	row, rows int
	cells     []odsCell
	column    int
	// Of the open cell: its tag, its text, and the styles of the open spans.
	cell  xml.StartElement
	text  office.Text
	spans []odsStyle
}

type odsStyle struct {
	office.Run
	font           string
	hidden, isPart bool // isPart is set within a paragraph
}

type odsCell struct {
	content
	column, columns int
}

func parseODS(archive *office.Package) ([]Sheet, error) {
	err := archive.ScanTags("META-INF/manifest.xml", func(tag xml.StartElement) error {
		if tag.Name.Local == "encryption-data" {
			return errors.New("the file has a password: save it with none")
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	r := odsReader{styles: map[string]odsStyle{}}
	err = archive.Scan("content.xml", r.visit)
	return r.sheets, err
}

func (r *odsReader) visit(token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		if r.skipped > 0 || r.isAside(t) {
			r.skipped++
			return nil
		}
		return r.open(t)
	case xml.CharData:
		if r.skipped == 0 {
			return r.write(string(t))
		}
	case xml.EndElement:
		if r.skipped > 0 {
			r.skipped--
			return nil
		}
		return r.close(t.Name.Local)
	}
	return nil
}

// isAside reports whether an element is a comment, a drawing, a record of changes or a hidden sheet.
func (r *odsReader) isAside(tag xml.StartElement) bool {
	if tag.Name.Local == "table" {
		return !r.inBook || r.builder != nil || r.styles[office.Attribute(tag, "style-name")].hidden
	}
	return tag.Name.Space == "draw" || slices.Contains([]string{"annotation", "shapes", "tracked-changes", "dde-links", "ruby-text"}, tag.Name.Local)
}

// count reads an attribute that says how many there are.
func count(tag xml.StartElement, name string) int {
	const most = 1 << 24
	n, _ := strconv.Atoi(office.Attribute(tag, name))
	return min(max(n, 1), most)
}

func (r *odsReader) open(tag xml.StartElement) error {
	switch name := tag.Name.Local; {
	case name == "spreadsheet":
		r.inBook = true
	case !r.inBook:
		return r.define(tag)
	case name == "table":
		r.builder = &builder{budget: &r.budget, sheet: Sheet{Name: office.Attribute(tag, "name")}}
		r.columnStyles, r.merged, r.row = nil, nil, 1
	case name == "table-column":
		n := min(count(tag, "number-columns-repeated"), maxColumns-len(r.columnStyles))
		r.columnStyles = append(r.columnStyles, slices.Repeat([]string{office.Attribute(tag, "default-cell-style-name")}, n)...)
	case name == "table-row":
		r.rows, r.cells, r.column = count(tag, "number-rows-repeated"), r.cells[:0], 1
	case name == "table-cell", name == "covered-table-cell":
		style := office.Attribute(tag, "style-name")
		if style == "" && r.column >= 1 && r.column <= len(r.columnStyles) {
			style = r.columnStyles[r.column-1]
		}
		r.cell, r.text, r.spans = tag.Copy(), r.text[:0], append(r.spans[:0], r.styles[style])
	case len(r.spans) == 0:
	case name == "p", name == "h", name == "span":
		look := r.spans[len(r.spans)-1]
		if own, ok := r.styles[office.Attribute(tag, "style-name")]; ok {
			look = own
		}
		look.isPart = true
		if r.spans = append(r.spans, look); name != "span" {
			return r.write(" ")
		}
	case name == "s", name == "tab", name == "line-break":
		return r.write(" ")
	}
	return nil
}

// define reads the styles, which stand before the sheets.
func (r *odsReader) define(tag xml.StartElement) error {
	style := r.styles[r.style]
	switch tag.Name.Local {
	case "style":
		r.style = office.Attribute(tag, "name")
		return nil
	case "table-properties":
		style.hidden = office.Attribute(tag, "display") == "false"
	case "text-properties":
		position, _, _ := strings.Cut(office.Attribute(tag, "text-position"), " ")
		switch rise, _ := strconv.ParseFloat(strings.TrimSuffix(position, "%"), 64); {
		case position == "super", rise > 0:
			style.Script = office.Raised
		case position == "sub", rise < 0:
			style.Script = office.Lowered
		}
		style.Struck = cmp.Or(office.Attribute(tag, "text-line-through-style"), "none") != "none"
		style.font = office.Attribute(tag, "font-name")
	}
	if r.style != "" {
		r.styles[r.style] = style
	}
	if len(r.styles) > maxStyleTags {
		return errors.New("the workbook has too many cell styles: copy the table to a new one")
	}
	return nil
}

func (r *odsReader) write(text string) error {
	if len(r.spans) == 0 || !r.spans[len(r.spans)-1].isPart {
		return nil
	}
	look := r.spans[len(r.spans)-1]
	look.Text = office.InFont(text, look.font)
	if r.text = append(r.text, look.Run); len(r.text) > maxCellSize/runSize || len(text) > maxCellSize {
		return cellTooLarge(r.row)
	}
	return nil
}

func (r *odsReader) close(name string) error {
	switch {
	case name == "style":
		r.style = ""
	case r.builder == nil:
	case (name == "p" || name == "h" || name == "span") && len(r.spans) > 1:
		r.spans = r.spans[:len(r.spans)-1]
	case (name == "table-cell" || name == "covered-table-cell") && len(r.spans) > 0:
		return r.closeCell(name == "table-cell")
	case name == "table-row":
		return r.closeRow()
	case name == "table":
		b := r.builder
		err := b.endRow()
		for i := 0; i < len(r.merged) && err == nil; i++ {
			err = b.merge(r.merged[i])
		}
		r.sheets, r.builder = append(r.sheets, b.sheet), nil
		if len(r.sheets) > maxRows {
			return fmt.Errorf("the file has more than the limit of %d sheets", maxRows)
		}
		return err
	}
	return nil
}

func (r *odsReader) closeCell(isShown bool) error {
	c := odsCell{r.content(), r.column, count(r.cell, "number-columns-repeated")}
	r.column, r.spans = r.column+c.columns, r.spans[:0]
	if !isShown || c.Text == "" {
		return nil
	}
	if r.column-1 > maxColumns {
		return tooManyColumns(r.row)
	}
	if columns, rows := count(r.cell, "number-columns-spanned"), count(r.cell, "number-rows-spanned"); columns > 1 || rows > 1 {
		r.merged = append(r.merged, area{c.column, r.row, c.column + columns - 1, r.row + rows - 1})
	}
	r.cells = append(r.cells, c)
	return nil
}

func (r *odsReader) closeRow() error {
	for i := 0; i < r.rows && len(r.cells) > 0; i++ {
		for _, c := range r.cells {
			// A repeated cell costs as much as those it stands for.
			if err := r.budget.read(c.columns, c.columns*(len(c.Text)+len(c.formula))); err != nil {
				return err
			}
			for j := range c.columns {
				if err := r.builder.put(place{r.row + i, c.column + j}, c.content); err != nil {
					return err
				}
			}
		}
	}
	r.row, r.cells = r.row+r.rows, r.cells[:0]
	return nil
}

var odsReferences = strings.NewReplacer("of:", "", "[.", "", "]", "")

func (r *odsReader) content() content {
	value := func(name string) string { return office.Attribute(r.cell, name) }
	c := content{Cell: richCell(r.text)}
	x, err := strconv.ParseFloat(value("value"), 64)
	switch kind := value("value-type"); {
	case slices.ContainsFunc(r.cell.Attr, func(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" }):
		c.kind = broken
	case kind == "percentage" && err == nil:
		c.Cell = numberCell(x, percentFormat)
	case (kind == "float" || kind == "currency") && err == nil:
		c.Cell = numberCell(x, plainFormat)
	case kind == "date", kind == "time":
		c.Cell = Cell{cmp.Or(value("date-value"), c.Text), date}
	case kind == "boolean":
		c.Cell = Cell{Text: value("boolean-value")}
	case kind == "" && len(r.text) == 0 && value("formula") != "":
		c.Cell, c.formula = noResult, odsReferences.Replace(value("formula"))
	case len(r.text) == 0:
		c.Cell = textCell(value("string-value"))
	}
	if r.text.IsStruck() {
		c.Cell = c.struckOut()
	}
	return c
}
