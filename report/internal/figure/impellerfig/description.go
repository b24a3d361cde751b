package impellerfig

import (
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// chosenPump draws the scheme of the chosen pump, as its family is usually built.
func chosenPump(v *terms.Wording, _ string) *doc.Picture {
	p := vanefig.Pump{
		DoubleEntry: v.Get("pump_eyes") > 1.5, Stages: int(v.Get("pump_stages")),
		Impeller: "closed", Seal: "gland", Bearings: []vanefig.Bearing{{Load: "radial"}},
	}
	p.Sectional, p.Overhung = p.Stages > 1, p.Stages == 1 && !p.DoubleEntry
	switch {
	case v.Chose("pump_family", "sectional"):
		p.Balancing = "disc"
	case v.Chose("pump_family", "oil"):
		p.Seal, p.Balancing, p.Bearings = "mechanical", "holes", append(p.Bearings, vanefig.Bearing{Load: "radial_thrust"})
	case v.Chose("pump_family", "inline"):
		p.Seal, p.Vertical, p.InLine = "mechanical", true, true
	}
	return p.Draw()
}
