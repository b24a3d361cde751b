package impellerfig

import (
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/pumpfig"
	"hydronote/report/internal/terms"
)

// trimming draws the whole curve before and after trimming, or after the change of speed that stands in for it,
// with the points of table 18.
func trimming(v *terms.Wording, _ string) *doc.Picture {
	d := figure.New()
	column := func(table, key string) []float64 { return v.Table(table).Column(key).Numbers }
	most := func(duty string, keys ...string) float64 {
		return slices.Max(slices.Concat([]float64{v.Get(duty)}, column("trimming", keys[0]), column("trimming", keys[1])))
	}
	plot := d.Plot(figure.Box(0, 0, 148, 80),
		figure.Linear(v, v.Markup("$Q$"), v.UnitOr("Q", "m3/s"), 0, 1.06*most("Q", "Q_before", "Q_after"), 10),
		figure.Linear(v, v.Markup("$H$"), "m", 0, 1.1*most("H_required", "H_before", "H_after"), 9))
	after := v.Word("curve_after", v.Is("D2_trimmed"))
	if v.Has("n_regulated") {
		after = v.Word("curve_similar", v.Is("n_regulated"))
	}
	var key []figure.Entry
	for i, c := range []struct {
		table string
		pen   figure.Pen
		name  doc.Text
		// side, if set, puts the number there on the curve's left part, far from the crowd at A and D.
		side figure.Side
	}{
		{"curve_network", figure.Dashes[1], v.Word("curve_system"), figure.On},
		{"curve_set", figure.Dashes[0], v.Word("curve_before", v.Is("D2_pump")), figure.Above},
		{"curve_parabola", figure.Dashes[4], v.Word("curve_parabola_trim"), figure.On},
		{"curve_similar", figure.Dashes[2], after, figure.Below},
	} {
		number := doc.Words(strconv.Itoa(i + 1))
		flows, heads := column(c.table, "Q"), column(c.table, "H")
		if at := slices.IndexFunc(flows, func(q float64) bool { return q > 0.22*v.Get("Q") }); c.side != figure.On && at >= 0 && heads[at] > 0 {
			plot.Curve(c.pen, flows, heads, nil)
			d.LabelOn(c.side, number, plot.At(flows[at], heads[at]))
		} else {
			plot.Curve(c.pen, flows, heads, number)
		}
		key = append(key, figure.Entry{Pen: c.pen, Text: doc.Join(number, doc.Words(" – "), c.name)})
	}
	if v.Get("Q_similar") > v.Get("Q_last") {
		dotted := figure.Pen{Width: 0.35, Dash: figure.Dashes[3].Dash}
		plot.Curve(dotted, column("curve_set", "Q"), column("curve_set", "H_extended"), nil)
		plot.Curve(dotted, column("curve_similar", "Q"), column("curve_similar", "H_extended"), nil)
		key = append(key, figure.Entry{Pen: dotted, Text: v.Word("curve_extended")})
	}
	for _, state := range []string{"before", "after"} {
		plot.Dots(column("trimming", "Q_"+state), column("trimming", "H_"+state))
	}
	pumpfig.Wanted(v).Mark(v, plot)
	plot.Point(v.Get("Q_similar"), v.Get("H_similar"), v.Markup("$D$"))
	plot.Key(key...)
	return d.Picture()
}
