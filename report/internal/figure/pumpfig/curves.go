package pumpfig

import (
	"slices"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// system draws the required head against the flow, with the duty point A.
func system(v *terms.Wording, _ string) *doc.Picture {
	flow, static := highest(v, "curve_system", "Q"), v.Get("H_static")
	c := newChart(v, flow, min(0, static), 1.06*highest(v, "curve_system", "H"))
	c.guides("Q", "H_required")
	c.curve(figure.Dashes[0], "curve_system", "H", v.Word("curve_system"))
	c.Curve(figure.Dashes[4], []float64{0, flow}, []float64{static, static}, v.Sym("H_static"))
	c.unnumbered = append(c.unnumbered, figure.Entry{Pen: figure.Dashes[4], Text: v.Name("H_static")})
	c.Dots(column(v, "system", "Q"), column(v, "system", "H_required"))
	c.point("A", "Q", "H_required")
	return c.picture()
}

// pump draws one pump's head, efficiency and power on water, one field over another.
// With the argument "viscous" it adds the corrected curves.
func pump(v *terms.Wording, argument string) *doc.Picture {
	const width, gap = 148.0, 6.0
	d, viscous := figure.New(), argument == "viscous"
	x, y := flowAxis(v, highest(v, "curve_pump", "Q")), 0.0
	for i, field := range []struct {
		key, symbol string
		unit        formula.Unit
		height      float64
	}{{"N", "$N$", v.UnitOr("N", "W"), 28}, {"eta", "$η$", "", 28}, {"H", "$H$", "m", 40}} {
		most := highest(v, "curve_pump", field.key)
		if viscous {
			most = max(most, highest(v, "curve_viscous", field.key))
		}
		p := d.Plot(figure.Box(0, y, width, field.height), x, axis(v, field.symbol, field.unit, 0, 1.08*most, int(field.height/5.5)))
		x.Title, y = nil, y+field.height+gap
		draw := func(pen figure.Pen, table string, name doc.Text) {
			p.Curve(pen, column(v, table, "Q"), column(v, table, field.key), name)
		}
		if !viscous {
			draw(figure.Dashes[0], "curve_pump", nil)
			markCatalogue(v, p, field.key)
			continue
		}
		draw(figure.Dashes[0], "curve_pump", doc.Words("1"))
		draw(figure.Dashes[1], "curve_viscous", doc.Words("2"))
		if i == 0 {
			p.Key(figure.Entry{Pen: figure.Dashes[0], Text: doc.Join(doc.Words("1 – "), v.Word("curve_water"))},
				figure.Entry{Pen: figure.Dashes[1], Text: doc.Join(doc.Words("2 – "), v.Word("curve_viscous"))})
		}
	}
	return d.Picture()
}

// markCatalogue dots the tabulated points, and letters the best one O.
func markCatalogue(v *terms.Wording, p *figure.Plot, key string) {
	flows, values := column(v, "pump", "Q"), column(v, "pump", key)
	for i, q := range flows {
		if values[i] > 0 {
			p.Dots([]float64{q}, []float64{values[i]})
		}
	}
	if best := slices.Index(flows, v.Get("Q_best")); best >= 0 {
		p.Point(flows[best], values[best], v.Markup("$O$"))
	}
}

// fit draws the set's curve on water with its parabola, and the two points that fix it.
func fit(v *terms.Wording, _ string) *doc.Picture {
	c := newChart(v, 1.05*highest(v, "curve_fit", "Q"), 0, 1.1*max(highest(v, "curve_fit", "H"), highest(v, "curve_fit", "H_fit")))
	c.curve(figure.Dashes[0], "curve_fit", "H", v.Word("curve_catalogue"))
	c.curve(figure.Dashes[1], "curve_fit", "H_fit", v.Word("curve_fit"))
	for _, n := range []string{"1", "2"} {
		c.point("M_"+n, "Q_fit_"+n, "H_fit_"+n)
	}
	return c.picture()
}

// joint draws the set on the system: the duty point A and the operating point P.
func joint(v *terms.Wording, _ string) *doc.Picture {
	last, flow := v.Get("Q_last"), max(v.Get("Q"), v.Get("Q_operating"))
	head := max(highest(v, "curve_set", "H"), v.Get("H_required"), v.Get("H_operating"))
	c := newChart(v, max(last, 1.12*flow), min(0, v.Get("H_static")), 1.1*head)
	c.guides("Q_operating", "H_operating")
	c.guides("Q", "H_required")
	c.network()
	c.set()
	if !c.isOnePump() {
		c.curve(figure.Dashes[2], "curve_single", "H", v.Word("curve_single"))
	}
	c.point("A", "Q", "H_required")
	c.point("P", "Q_operating", "H_operating")
	return c.picture()
}

// throttle draws the system with its gate part closed, which moves P to B.
func throttle(v *terms.Wording, _ string) *doc.Picture {
	c := closeUp(v, operatingPoint, throttledPoint)
	c.guides("Q", "H_required")
	c.network()
	c.set()
	c.curve(figure.Dashes[2], "curve_throttled", "H", v.Word("curve_throttled"))
	c.span(c.at("Q", "H_required"), c.at("Q", "H_offered"), "H_throttled")
	c.point("P", "Q_operating", "H_operating")
	c.point("A", "Q", "H_required")
	c.point("B", "Q", "H_offered")
	return c.picture()
}

// bypass draws the system together with the bypass, which moves P to C.
func bypass(v *terms.Wording, _ string) *doc.Picture {
	c := closeUp(v, operatingPoint, bypassPoint)
	c.guides("Q", "H_required")
	c.network()
	c.set()
	c.curve(figure.Dashes[2], "curve_bypassed", "H", v.Word("curve_bypassed"))
	c.span(c.at("Q", "H_required"), c.at("Q_bypassing", "H_required"), "Q_bypass")
	c.point("P", "Q_operating", "H_operating")
	c.point("A", "Q", "H_required")
	c.point("C", "Q_bypassing", "H_required")
	return c.picture()
}

// similar draws the parabola through A and its similar point D, and the set's
// curve after a change of "speed" or a "trim", as the argument says.
func similar(v *terms.Wording, way string) *doc.Picture {
	c := closeUp(v, similarPoint)
	c.guides("Q_similar", "H_similar")
	c.guides("Q", "H_required")
	c.network()
	c.set()
	c.curve(figure.Dashes[4], "curve_parabola", "H", v.Word("curve_parabola_"+way))
	setting := map[string]string{"speed": "n_regulated", "trim": "D2_trimmed"}[way]
	c.whole(figure.Dashes[2], "curve_similar", v.Word("curve_similar", v.Is(setting)))
	c.point("A", "Q", "H_required")
	c.point("D", "Q_similar", "H_similar")
	return c.picture()
}
