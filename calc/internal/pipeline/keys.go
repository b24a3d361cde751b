package pipeline

import (
	"hydronote/calc/internal/declare"
	"hydronote/calc/internal/fitting"
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/liquid"
	"hydronote/variants"
)

// Keys declares what the course records.
func Keys(data *variants.Data) []declare.Part {
	lists := map[string][]string{"pipe": {"d", "D"}}
	if file, err := variants.Load[schemeFile](data, schemesName); err == nil {
		lists["scheme"] = file.names()
		for state := range file.Valve {
			lists["valve"] = append(lists["valve"], state)
		}
		// Runs and fittings take turns only as a rule, and the valve adds one of each.
		most := 0
		for _, sc := range file.Scheme {
			most = max(most, len(sc.Line)+1)
		}
		lists["run"] = declare.Numbers(most)
		for n := range most {
			lists["place"] = append(lists["place"], roman(n+1))
		}
	}
	return []declare.Part{liquid.Keys(data, "pipeline"), {
		Values: `H_available outlet_miss z_entry Re_critical roughness zeta_{entry,valve,nozzle} alpha_outlet
			Re_relative_{smooth,rough} {Re_change,imbalance}_limit
			{length,H_critical}_{$run} {phi,A_bend,B_bend,zeta}_{$place}
			{S,h_velocity}_{$pipe,outlet} {length_sum,zeta_sum,Re_relative,alpha_flow}_{$pipe}
			{Re,lambda,resistance,v}{,_first}_{$pipe} Re_{next,change}_first_{$pipe} {v_outlet,Q}{,_first}
			h_friction{,_$run} h_local{,_$place} h_total H_spent imbalance
			H_{piezo,pressure}_lowest z_lowest p_atmosphere p_lowest p_shortfall`,
		Labels: map[string]string{
			"scheme":          "{$scheme}",
			"valve":           "{$valve}",
			"nozzle_velocity": "outlet pipe",
			"derived_{$run}":  "yes",
			"outlet_level":    "level apart",
			"regime_{$run,outlet} regime_first_{$pipe}": "laminar turbulent",
			"zone_{$pipe}":               "laminar smooth mixed rough",
			"change_{$place}":            "expansion contraction",
			"lowest_after_{$run,$place}": "run entry bend expansion contraction valve other",
			"{same_as,angle,largest}_{$place} halved_with_{$run} section_lowest": declare.AnyText,
		},
		Checks:      "balance continuity",
		Warnings:    "slope_open equal_bores reversed_bores nozzle_narrow nozzle_wide bend_tight zone_limit imbalance vapour",
		Assumptions: "scheme valve_place nozzle bends angles shifrinson laminar_coriolis",
		Tables: map[string]string{
			"regimes":     "run bore length H_critical regime",
			"resistances": "place fitting bore zeta",
			"passes":      "pass lambda_{$pipe} v_outlet Q Re_{$pipe} Re_change",
			"friction":    "run bore length v lambda h_friction",
			"local":       "place fitting zeta v h_local",
			"ordinates":   "section after x z H_total H_piezo H_pressure",
		},
		Lists: lists,
		// The manual numbers two formulas 17, and two 19.
		Formulas: map[string]string{
			"H_available": "2", "H_spent": "4", friction.Loss: "5", fitting.Loss: "6", pipeVelocity: "8", resistance: "9",
			friction.Reynolds: "12", "Re_d": "12", "Re_D": "12", "H_critical": "14", flowRate: "16",
			friction.Stokes.String(): "17", friction.Blasius.String(): "17", friction.Altshul.String(): "18",
			friction.Shifrinson.String(): "19", "v_outlet": "19", velocityHead: "20", "imbalance": "21",
		},
		Retired: "misprints parts sections",
	}}
}
