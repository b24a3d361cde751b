package layout

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/typeset"
)

// Sizes of a table, in points.
const (
	CellPadding = 1.6 * mm
	RowHeight   = 8 * mm // the least that ГОСТ 2.105 allows
	ruleWidth   = 0.5
	// A table no taller than this is not split.
	smallTable = 62 * mm
)

// tableFlow is what a table needs to go on over another page.
type tableFlow struct {
	*doc.Table
	head slab
}

// ColumnWidths fits a table to the text width, and returns the size of type at
// which it breaks no word, if any does.
func ColumnWidths(t *doc.Table) (widths []float64, size float64) {
	if size = SmallSize; t.Compact {
		size = HintSize
	}
	for ; ; size-- {
		least, natural := make([]float64, len(t.Head)), make([]float64, len(t.Head))
		measure := func(row []doc.Text, isHead bool) {
			for j, cell := range row {
				word, whole := typeset.Extent(cell, size)
				if isHead && whole > 30*mm {
					whole = max(word, whole/2) // a long head would rather wrap than widen its column
				}
				least[j], natural[j] = max(least[j], min(word, TextWidth/3)+2*CellPadding), max(natural[j], whole+2*CellPadding)
			}
		}
		measure(t.Head, true)
		for _, row := range t.Rows {
			measure(row, false)
		}
		if sum(least) <= TextWidth || size <= HintSize {
			return share(least, natural, t.Left), size
		}
	}
}

func sum(xs []float64) float64 {
	total := 0.0
	for _, x := range xs {
		total += x
	}
	return total
}

// share gives each column what it needs, and shares out the rest or the lack.
func share(least, natural []float64, wordy []bool) []float64 {
	widths := make([]float64, len(least))
	// Short cells stay on one line while phrases can give way.
	firm := make([]float64, len(least))
	for j := range firm {
		if firm[j] = natural[j]; wordy[j] || natural[j] > 40*mm {
			firm[j] = least[j]
		}
	}
	between := func(low, high []float64) {
		for j := range widths {
			widths[j] = low[j] + (high[j]-low[j])*(TextWidth-sum(low))/(sum(high)-sum(low))
		}
	}
	switch {
	case sum(natural) <= TextWidth:
		for j := range widths {
			widths[j] = natural[j] + (TextWidth-sum(natural))/float64(len(widths))
		}
	case sum(firm) <= TextWidth:
		between(firm, natural)
	case sum(least) <= TextWidth:
		between(least, firm)
	default:
		between(make([]float64, len(least)), least)
	}
	return widths
}

func tableSlabs(t *doc.Table) []slab {
	widths, size := ColumnWidths(t)
	flow := &tableFlow{Table: t, head: rowSlab(t.Head, widths, make([]bool, len(widths)), size, t.Compact)}
	flow.head.keep, flow.head.title = true, true
	// A second rule parts the head from the rows.
	flow.head.Descent += 1.6
	flow.head.Shapes = append(flow.head.Shapes, ink.Shape{Width: ruleWidth, Points: []ink.Point{
		{}, {Y: -flow.head.Descent}, {X: TextWidth, Y: -flow.head.Descent}, {X: TextWidth},
	}})

	slabs := flow.opening(t.Caption)
	slabs[0].mark.Label = t.Label
	for i, row := range t.Rows {
		s := rowSlab(row, widths, t.Left, size, t.Compact)
		if i < len(t.Shaded) && t.Shaded[i] {
			s.Shapes = slices.Insert(s.Shapes, 0, ink.Shape{Tint: 0.93, Points: s.Shapes[len(s.Shapes)-1].Points})
		}
		s.table, s.keep = flow, i == 0 || i == len(t.Rows)-2
		slabs = append(slabs, s)
	}
	if tall := height(slabs); tall <= smallTable || t.Compact && tall <= longestKept {
		slabs = together(slabs, FloatGap, 0, false)
	}
	last := &slabs[len(slabs)-1]
	last.keep, last.below = false, FloatGap
	return slabs
}

// opening returns a caption and the head.
func (f *tableFlow) opening(caption doc.Text) []slab {
	slabs := together(lines(caption, typeset.Style{Size: BodySize}, TextWidth, 17), 0, 7, true)
	for i := range slabs {
		slabs[i].title = true
	}
	slabs = append(slabs, f.head)
	slabs[0].above = FloatGap - 2
	return slabs
}

func rowSlab(cells []doc.Text, widths []float64, left []bool, size float64, compact bool) slab {
	columns := make([][]slab, len(cells))
	tallest, padding := RowHeight, 6.0
	if compact {
		tallest, padding = 0, 1.5
	}
	for j, cell := range cells {
		style := typeset.Style{Size: size, Align: typeset.Centre}
		if left[j] {
			style.Align = typeset.Left
		}
		columns[j] = lines(cell, style, widths[j]-2*CellPadding+1e-3, 1.2*size)
		tallest = max(tallest, height(columns[j])+padding)
	}
	var row slab
	row.Runs = make([]ink.Run, 0, 2*len(cells))
	x := 0.0
	for j, column := range columns {
		y := -(tallest - height(column)) / 2
		for _, line := range column {
			row.Place(line.Box, x+CellPadding, y-line.Ascent)
			y -= line.Height()
		}
		if j > 0 {
			row.Box.Line(ruleWidth, ink.Point{X: x}, ink.Point{X: x, Y: -tallest})
		}
		x += widths[j]
	}
	row.Shapes = append(row.Shapes, ink.Shape{Width: ruleWidth, Closed: true, Points: []ink.Point{
		{}, {X: TextWidth}, {X: TextWidth, Y: -tallest}, {Y: -tallest},
	}})
	row.Ascent, row.Descent = 0, tallest
	return row
}
