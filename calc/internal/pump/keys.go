package pump

import (
	"hydronote/calc/internal/declare"
)

// Keys declares what the choice of a set, its curves and its regulation record.
func Keys() declare.Part {
	return declare.Part{
		Values: `pumps_series pumps_parallel fallback_count rho_water
			n_pump pump_eyes pump_stages Q_best H_best eta_best Q_eye H_stage ns_pump D2_pump b2_pump Q_last
			H_offered H_shortfall eta_offered eta_peak eta_drop eta_drop_most ns_viscous
			{Q,H}_fit_{1,2} a_fit b_fit Q_operating H_operating eta_operating N_useful N_operating Q_excess
			k_blades D_equivalent Re_pump B_viscous B_most k_Q k_H k_eta {Q,H,eta,N}_corrected
			H_throttled zeta_throttle eta_throttle N_throttle Q_bypassing eta_bypassing Q_bypass eta_bypass N_bypass
			c_parabola {Q,H,eta}_similar n_regulated N_speed D2_trimmed trim trim_limit`,
		Labels: map[string]string{
			"pump fallback_pump pump_family":          declare.AnyText,
			"pump_curve":                              "tabulated modelled",
			"pump_sizes":                              "estimated",
			"viscous_rows operating_range duty_range": "extended",
		},
		Checks: "duty trim pump_{efficiency,trim,falling,viscous}",
		Warnings: `pump_short pump_inefficient pump_oversized pump_rising pump_viscous pump_extended duty_extended
			trim zone_jump viscous_range`,
		Assumptions: "pump_choice pump_modelled pump_impeller viscous_method",
		Tables: map[string]string{
			"shortlist":                     "pump pumps_series pumps_parallel H_offered eta_offered trim N verdict",
			"pump curve_pump curve_viscous": "Q H eta N",
			"fit curve_fit":                 "Q H H_fit",
			"viscous":                       "Q H eta k_head {Q,H,eta,N}_corrected",
			"curve_{set,single,similar}":    "Q H H_extended",
			"curve_{network,throttled,bypassed,parabola}": "Q H",
		},
	}
}
