package pumpunit

import (
	"hydronote/calc/internal/declare"
	"hydronote/calc/internal/liquid"
	"hydronote/calc/internal/pipe"
	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

// Readings lists where the manual can be read in more than one way.
func Readings() []sheet.Reading {
	return append(pump.Readings(), alphaReading, wheelFlowReading, suctionSpeedReading, suctionReading, liftReading, tankReading)
}

// Keys declares what the course records.
func Keys(data *variants.Data) []declare.Part {
	file, err := variants.Load[schemeFile](data, schemesName)
	if err != nil {
		file = &schemeFile{} // solving reports it
	}
	return []declare.Part{liquid.Keys(data, "pump-unit"), file.Keys(), pump.Keys(), {
		Values: `V_car D_car L_car level S_surface H_pond {rho,nu}_sample
			k_reserve N_drive N_motor k_trim eta_trimmed N_trimmed H_surplus H_surplus_small N_saving{,_least} N_regulated N_saved
			p_atmosphere p_vacuum p_inlet H_boiling NPSH_available Q_wheel H_wheel ns_duty c_cavitation sigma phi_cavitation
			NPSH_required H_suction_allowed H_spare H_lift_safe H_lowering p_boost
			k_vacuum NPSH_vacuum H_suction_sigma {H_rise,NPSH,z_car}_adopted
			z_car z_outlet H_driving H_start {Q,mu,t}_gravity {d,t}_narrower
			{l,z,v,zeta_sum,alpha,lambda,h,p}_crest h_siphon z_crest_most
			E_steel sigma_allowed ovality wall_factor p_outlet c_wave p_hammer t_phase p_most wall_required{,_main} wall_safe
			{D,H,H1,L,d,r,h}_tank p0 F_x F_upper F_z F_end F_lid{,_x,_z} lid_angle h_centroid V_cone F_cone F_plug p_bottom wall_{mean,hoop,least,tank} weld weld_tank
			p_lowest p_mean H_test V_{main,compressed,stretched,pressurise,water}
			H{,_piezo}_{inlet,outlet}`,
		Labels: map[string]string{
			"questions specialisation purpose source target tank": declare.AnyText,
			"asked_{$question}":    "yes",
			"liquid_sample":        "{$liquid}",
			"way":                  "by_throttle by_speed by_trim",
			"bypass_load":          "overload",
			"regulated_efficiency": "low",
			"gravity_mode":         "drain load",
			"zone_gravity":         "limit",
			"main_profile":         "climbing",
			"tank_shape":           "upright horizontal sphere cone lid",
		},
		Checks:      "cavitation gravity_time siphon wall wall_main",
		Warnings:    "questions_dropped cavitation gravity_time siphon wall",
		Assumptions: "scheme pipes cavitation lift branches gravity main tank tank_shape",
		Tables: map[string]string{
			"regulation":     "way Q_pumps H_pumps eta_plant N N_share",
			"layers":         "layer level V_layer H_layer Re lambda Q_layer t_layer t_elapsed",
			"curve_transfer": "t level Q",
		},
		// The manual numbers the formulas of its section 4.2 alone.
		Formulas: map[string]string{
			"d_estimate": "4.1", pipe.Velocity: "4.1", "H_geometric": "4.3", "H_static": "4.3", "H_static + h_total": "4.3",
			"D_equivalent": "4.4", "Q_corrected": "4.5", "H_corrected": "4.5", "eta_corrected": "4.5", "N_corrected": "4.6",
			"eta_throttle": "4.7", "eta_bypass": "4.8", "n_regulated": "4.9", "c_parabola": "4.11", "H_similar": "4.11",
			"D2_trimmed": "4.12", "NPSH_vacuum": "4.18", "NPSH_available": "4.19", "NPSH_adopted": "4.19", "H_suction_allowed": "4.19",
		},
		Lists: map[string][]string{"line": {"suction", "delivery", "main", "gravity"}, "question": declare.Numbers(11)},
	}}
}
