package figure

import (
	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/typeset"
)

// Table is a ruled table on a drawing, such as a parts list. Its first row is the head.
type Table struct {
	Rows [][]doc.Text
	// Widths are those of the columns. One that is zero or missing fits its widest
	// cell; in a narrower one, the text wraps.
	Widths []float64
	// Left is set for the columns that are flush left under the head. It may be short.
	Left []bool
	// RowHeight is the least height of a row: if zero, twice that of a capital.
	RowHeight float64
}

const cellPadding = 1.2

// setTable is a Table with its cells broken into lines.
type setTable struct {
	widths, heights []float64
	cells           [][][]typeset.Line
	size            P
}

func (d *Drawing) setTable(t Table) (set setTable) {
	for _, row := range t.Rows {
		for j, cell := range row {
			if j == len(set.widths) {
				set.widths = append(set.widths, 0)
			}
			if j < len(t.Widths) && t.Widths[j] > 0 {
				set.widths[j] = t.Widths[j]
			} else {
				set.widths[j] = max(set.widths[j], d.Width(cell)+2*cellPadding+1)
			}
		}
	}
	for i, row := range t.Rows {
		cells, height := make([][]typeset.Line, len(row)), max(t.RowHeight, 2*d.capital())
		for j, cell := range row {
			style := d.textStyle()
			if i == 0 || j >= len(t.Left) || !t.Left[j] {
				style.Align = typeset.Centre
			}
			cells[j] = typeset.Paragraph(cell, style, (set.widths[j]-2*cellPadding)*ink.MM)
			for _, line := range cells[j] { // a subscript needs more room than a descender
				height = max(height, d.linePitch()*float64(len(cells[j])-1)+d.capital()+2*line.Descent/ink.MM+0.8)
			}
		}
		set.cells, set.heights, set.size.Y = append(set.cells, cells), append(set.heights, height), set.size.Y+height
	}
	for _, width := range set.widths {
		set.size.X += width
	}
	return set
}

// TableSize returns the width and the height that Table would take.
func (d *Drawing) TableSize(t Table) P { return d.setTable(t).size }

// Table draws a table down from its top left corner, and returns its bounds.
func (d *Drawing) Table(corner P, t Table) Rect {
	defer d.onLayer(doc.TextLayer)()
	set := d.setTable(t)
	r := Box(corner.X, corner.Y-set.size.Y, set.size.X, set.size.Y)
	d.Outline(Main, r.Corners()...)
	y := corner.Y
	for i, row := range set.cells {
		if i == 1 {
			d.Line(Main, P{r.Min.X, y}, P{r.Max.X, y})
		} else if i > 1 {
			d.Line(Thin, P{r.Min.X, y}, P{r.Max.X, y})
		}
		x := corner.X
		for j, lines := range row {
			first := y - (set.heights[i]+d.capital()-d.linePitch()*float64(len(lines)-1))/2
			for k, line := range lines {
				d.put(line.Box, P{x + cellPadding, first - d.linePitch()*float64(k)}, 0)
			}
			x += set.widths[j]
		}
		y -= set.heights[i]
	}
	x := corner.X
	for j := 1; j < len(set.widths); j++ {
		x += set.widths[j-1]
		d.Line(Main, P{x, r.Min.Y}, P{x, r.Max.Y})
	}
	return r
}
