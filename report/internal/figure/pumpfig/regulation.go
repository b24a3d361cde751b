package pumpfig

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// throttle draws the system with its gate part closed, which moves P to B.
func throttle(v *terms.Wording, _ string) *doc.Picture {
	a := Wanted(v)
	c := closeUp(v, operatingPoint, a.pumped)
	c.guides(a.keys[0], a.keys[1])
	c.network()
	c.set()
	c.curve(figure.Dashes[2], "curve_throttled", "H", v.Word("curve_throttled"))
	c.span(c.at(a.keys[0], a.keys[1]), c.at(a.pumped[0], a.pumped[1]), "H_throttled")
	c.point("P", "Q_operating", "H_operating")
	a.Mark(v, c.Plot)
	c.point(a.pumpedLetter, a.pumped[0], a.pumped[1])
	return c.picture()
}

// bypass draws the system together with the bypass, which moves P to C.
func bypass(v *terms.Wording, _ string) *doc.Picture {
	a := Wanted(v)
	flow, head := a.keys[0], a.keys[1]
	c := closeUp(v, operatingPoint, [2]string{"Q_bypassing", head})
	c.guides(flow, head)
	c.network()
	c.set()
	c.curve(figure.Dashes[2], "curve_bypassed", "H", v.Word("curve_bypassed"))
	c.span(c.at(flow, head), c.at("Q_bypassing", head), "Q_bypass")
	c.point("P", "Q_operating", "H_operating")
	a.Mark(v, c.Plot)
	c.point("C", "Q_bypassing", head)
	return c.picture()
}

// similar draws, from the origin, the parabola through A and its similar point D, and the set's curve
// after the change that the argument names. A change of "speed" is shown on the system's curve,
// and a "trim" in the field of all the trims that are allowed.
func similar(v *terms.Wording, way string) *doc.Picture {
	a := Wanted(v)
	flow := max(v.Get("Q_last"), 1.15*v.Get("Q_similar"), 1.15*v.Get(a.keys[0]))
	c := newChart(v, flow, 0, 1.15*max(highest(v, "curve_set", "H"), highest(v, "curve_similar", "H"), v.Get(a.keys[1])))
	setting := "n_regulated"
	if way == "trim" {
		setting = "D2_trimmed"
		c.trimField()
	} else {
		c.network()
	}
	c.guides(a.keys[0], a.keys[1])
	c.set()
	c.curve(figure.Dashes[4], "curve_parabola", "H", v.Word("curve_parabola_"+way))
	c.whole(figure.Dashes[2], "curve_similar", v.Word("curve_similar", v.Is(setting)))
	a.Mark(v, c.Plot)
	c.point("D", "Q_similar", "H_similar")
	return c.picture()
}

// trimField shades the band between the set's curve and that of the smallest impeller allowed.
func (c *chart) trimField() {
	least := 1 - c.v.Get("trim_limit")
	flows, heads := column(c.v, "curve_set", "Q"), wholeHeads(c.v, "curve_set")
	// Past the data it reaches just beyond the similar point, so that it holds any trim that is allowed.
	reach := max(c.v.Get("Q_last")*(1-1e-9), c.v.Get("Q_similar"))
	if end := slices.IndexFunc(flows, func(q float64) bool { return q >= reach }); end >= 0 {
		flows, heads = flows[:end+1], heads[:end+1]
	}
	xs, ys := slices.Clone(flows), slices.Clone(heads)
	for i, q := range slices.Backward(flows) {
		xs, ys = append(xs, least*q), append(ys, least*least*heads[i])
	}
	c.Shade(zoneTint, xs, ys)
	c.shaded("curve_trim_field")
}
