package impeller

import (
	"hydronote/calc/internal/declare"
	"hydronote/calc/internal/liquid"
	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

// Readings lists where the manual can be read in more than one way.
func Readings() []sheet.Reading { return nil }

// Keys declares what the course records.
func Keys(data *variants.Data) []declare.Part {
	file, err := variants.Load[schemeFile](data, schemesName)
	if err != nil {
		file = &schemeFile{} // solving reports it
	}
	return []declare.Part{liquid.Keys(data, "impeller"), file.Keys(), pump.Keys(), {
		Values: `t_viscosity Q_field H_field trim_flow trim_head D2_least N_trimmed N_throttled
			ns_{least,most,unchanged} Q_design H_design stages eyes n n_remedy Q_impeller H_impeller ns
			K_inlet D_reduced eta{,_hydraulic,_volumetric,_mechanical} N omega torque
			tau_allowed d_shaft{,_least} hub_ratio_{least,most} d_hub
			Q_wheel alpha0 {v0,D0,beta2,a_euler}{,_start} edge_ratio u1 v_u1 K_z H_theory delta K_tolerance
			{attack,beta1,beta2,beta2_advised,blades}_{least,most} blades{,_usual,_exact} K{1,2}{,_first,_refined,_change}
			attack v_m1 beta1 beta1_flow {D1,b1,v_m2,b2,v_u2}{,_drawn} {u2,D2}{,_drawn,_start} v1 v2 w1 w2 alpha1 alpha2
			parts R_step v_m_step beta_step wrap_angle blade_pitch H_euler_drawn head_miss head_tolerance
			d_last_circle R_hub R_shroud D_channel D2_remedy disc delta_middle R_root theta_root
			key_width key_depth d_face d_boss chamfer hub_length_ratio_{least,most} L_hub D_seal L_whole rho_material V_metal mass`,
		Labels: map[string]string{
			"circuit":       "open loop",
			"pressures":     "swapped",
			"liquid_data":   "assumed",
			"field_place":   "inside outside",
			"similar_range": "extended",
			"head_basis":    "required pump",
			"layout":        "kept set changed",
			"class":         "slow normal fast",
			"beta2_basis":   "refined kept",
			"hub_fit":       "usual lengthened",
			"hub_end":       "boss face dish",
			"material":      declare.AnyText,
		},
		Checks:      "ns shaft blockage beta1 beta2 blades euler channel",
		Warnings:    "viscosity_elsewhere liquid_hot own_head ns_range shaft_thin blockage out_of_range euler channel",
		Assumptions: "scheme pressures kilometres gate liquid_tables design body",
		Tables: map[string]string{
			"fields":      "pump Q H trimmed",
			"trimming":    "Q H_parabola {Q,H}_{before,after}",
			"passes":      "pass K1 K2 beta1 blades beta2 D2 K{1,2}_{refined,change}",
			"blade":       "point point_{R,v_m,b,beta,tan,B,B_mean,step,theta}",
			"blade_drawn": "point point_{R,theta,delta,circle}",
			"channel_{hub,shroud,mean,edge} body_{hub,shroud}": "Z R",
			"channel_circles": "Z R b",
		},
		Lists: map[string][]string{"line": {"suction", "delivery"}},
	}}
}
