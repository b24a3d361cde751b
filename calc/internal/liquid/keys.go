package liquid

import (
	"hydronote/calc/internal/declare"
	"hydronote/variants"
)

// Keys declares what a liquid of that course records, outside any scope.
func Keys(data *variants.Data, course string) declare.Part {
	var names []string
	if c, err := variants.Load[Catalogue](data, catalogueName(course)); err == nil {
		for _, l := range c.Liquid {
			names = append(names, l.Name)
		}
	}
	return declare.Part{
		Values: "{$property}{,_low,_high,_t_low,_t_high,_ref,_t_ref,_beta}",
		Labels: map[string]string{
			"liquid":            "{$liquid}",
			"{$property}_range": "extrapolated",
			"{$property}_law":   "constant formula table linear exponential expansion",
		},
		Warnings: "liquid_extended", Assumptions: "liquid_property",
		Lists: map[string][]string{"liquid": names, "property": {"rho", "nu", "p_vapour", "K_liquid"}},
	}
}

func catalogueName(course string) string { return "liquids/" + course + ".toml" }
