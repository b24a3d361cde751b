// Package labsfig draws the figures of the labs: a pump's design, the test rig,
// and the combined characteristic of a station and its line.
package labsfig

import (
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
)

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func {
	return map[string]figure.Func{"design": design, "rig": rig, "chart": chart, "points": points}
}

func xy(x, y float64) figure.P { return figure.XY(x, y) }

// position writes the number of a part on a shelf, with a leader to the part.
func position(d *figure.Drawing, number int, part, elbow figure.P) {
	shelf := 5.0
	if elbow.X < part.X {
		shelf = -shelf
	}
	d.Line(figure.Thin, part, elbow, elbow.Off(shelf, 0))
	d.Fill(figure.Black, figure.Arc(part, 0.4, 0, 360)...)
	d.Text(elbow.Off(shelf/2, -0.2), figure.Above, doc.Words(strconv.Itoa(number)))
}
