// Package pumpunitfig draws the figures of the pump-unit course: those of any
// pump installation, the tank of question 9 and the rail car's chart.
package pumpunitfig

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/pumpfig"
	"hydronote/report/internal/terms"
)

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func {
	figures := pumpfig.Figures()
	figures["tank"], figures["transfer"] = tank, transfer
	return figures
}

// transfer draws the level in the car and the flow against time.
func transfer(v *terms.Wording, _ string) *doc.Picture {
	d, t := figure.New(), v.Table("curve_transfer")
	if t.Len() == 0 {
		return d.Picture()
	}
	times, levels, flows := t.Column("t").Numbers, t.Column("level").Numbers, t.Column("Q").Numbers
	limit, top := v.Get("tau"), slices.Max(levels)
	x := figure.Linear(v, v.Markup("$T$"), "min", 0, 1.04*max(slices.Max(times), limit), 12)
	lower := d.Plot(figure.Box(0, 0, 148, 26), x, figure.Linear(v, v.Markup("$Q$"), v.UnitOr("Q", "m3/s"), 0, 1.1*slices.Max(flows), 4))
	x.Title = nil
	upper := d.Plot(figure.Box(0, 32, 148, 44), x, figure.Linear(v, v.Sym("level"), "m", 0, 1.04*top, 7))
	upper.Curve(figure.Dashes[0], times, levels, doc.Words("1"))
	upper.Curve(figure.Dashes[2], []float64{limit, limit}, []float64{0, 3 * top}, doc.Words("3"))
	lower.Curve(figure.Dashes[1], times, flows, doc.Words("2"))
	lower.Curve(figure.Dashes[2], []float64{limit, limit}, []float64{0, 3 * slices.Max(flows)}, nil)
	lower.Key(figure.Entry{Pen: figure.Dashes[0], Text: v.Word("curve_level")},
		figure.Entry{Pen: figure.Dashes[1], Text: v.Word("curve_flow")},
		figure.Entry{Pen: figure.Dashes[2], Text: v.Word("curve_limit")})
	return d.Picture()
}
