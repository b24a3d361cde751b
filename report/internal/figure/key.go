package figure

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// Entry is one line of a chart's key. One with no Pen is text alone.
type Entry struct {
	Pen  Pen
	Text doc.Text
}

// Key writes the key under the field, in as many columns as fit.
func (p *Plot) Key(entries ...Entry) {
	p.d.Key(P{p.Frame.middle().X, p.Frame.Min.Y - 14}, p.Frame.Max.X-p.Frame.Min.X+10, entries...)
}

// Key writes a key downwards from the middle of its top edge. Each column is a gonum legend.
func (d *Drawing) Key(top P, width float64, entries ...Entry) {
	const sample, space, gutter, pitch = 12.0, 2.0, 7.0, 5.4
	c := newCanvas(d)
	letters := newLettering(c, space)
	// Every entry takes the height of plain letters, so that the columns share their baselines.
	ascent, descent := ink.Ascent*d.TextSize/ink.MM, ink.Descent*d.TextSize/ink.MM
	leading := pitch - ascent - descent
	order := make([]int, len(entries))
	for i, e := range entries {
		order[i] = i
		letters.add(strconv.Itoa(i), e.Text, func(r Rect) Rect { return Rect{P{0, -descent}, P{r.Max.X, ascent}} })
	}

	var columns []plot.Legend
	total := math.Inf(1)
	var widths []float64
	for rows := 1; total > width && rows <= len(entries); rows++ {
		columns, widths, total = nil, nil, -gutter
		for chunk := range slices.Chunk(order, rows) {
			column, widest := plot.NewLegend(), 0.0
			column.Top, column.Left, column.TextStyle.Handler = true, true, letters
			column.ThumbnailWidth, column.Padding = millimetres(sample), millimetres(leading)
			for _, i := range chunk {
				name := strconv.Itoa(i)
				column.Add(name, &plotter.Line{LineStyle: entries[i].Pen.style()})
				widest = max(widest, sample+space+letters.entries[name].room.Max.X+gutter)
			}
			columns, widths, total = append(columns, column), append(widths, widest), total+widest
		}
	}
	corner := top.Off(-total/2, -leading/2)
	for i, column := range columns {
		column.Draw(c.over(Rect{corner, corner}))
		corner.X += widths[i]
	}
}
