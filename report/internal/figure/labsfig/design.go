package labsfig

import (
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// design draws the scheme of lab 1's pump of that number from its features.
func design(v *terms.Wording, number string) *doc.Picture {
	is := func(feature, answer string) bool { return v.Chose(feature+"_"+number, answer) }
	which := func(feature string, answers ...string) string {
		for _, answer := range answers {
			if is(feature, answer) {
				return answer
			}
		}
		return ""
	}
	p := vanefig.Pump{
		DoubleEntry: is("entry", "double"), Overhung: is("mounting", "overhung"), Vertical: is("axis", "vertical"), Sectional: is("casing", "sectional"),
		Stages:    int(v.Get("stages_" + number)),
		Impeller:  which("impeller", "closed", "semi_open", "open"),
		Seal:      which("seal", "lip", "gland", "mechanical"),
		Balancing: which("balancing", "cut_shroud", "holes", "ribs", "slot_seal", "disc"),
	}
	for _, load := range []string{"radial", "radial_thrust", "thrust"} {
		if v.Has(load + "_" + number) {
			p.Bearings = append(p.Bearings, vanefig.Bearing{Load: load, Sliding: is(load, "sliding")})
		}
	}
	return p.Draw()
}
