// Package labsfig draws the figures of the labs: a pump's design, the test rig,
// and the combined characteristic of a station and its line.
package labsfig

import (
	"hydronote/report/internal/figure"
)

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func {
	return map[string]figure.Func{"design": design, "rig": rig, "chart": chart, "points": points}
}

func xy(x, y float64) figure.P { return figure.XY(x, y) }
