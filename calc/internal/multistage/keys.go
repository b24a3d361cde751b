package multistage

import (
	"hydronote/calc/internal/declare"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

// Readings lists where the manual can be read in more than one way.
func Readings() []sheet.Reading { return nil }

// Keys declares what the course records.
func Keys(data *variants.Data) []declare.Part {
	lists := map[string][]string{"line": {"a", "b", "c"}, "spiral": {"volute", "inlet"}, "seat": {"journal", "span"}}
	if file, err := variants.Load[coefficientsFile](data, coefficientsName); err == nil {
		for name := range file.Coefficient {
			lists["coefficient"] = append(lists["coefficient"], name)
		}
		for name := range file.Layout {
			lists["layout"] = append(lists["layout"], name)
		}
	}
	// Each of these warns under its own key when it fails.
	const checks = `inlet_angle blockage_inlet head blockage_outlet wrap vane_diffuser capacity_{$spiral} erosion stall motor
		{strength,fatigue}_{$seat} key_crush key_shear key_room disc_front disc_share leakage bush`
	return []declare.Part{{
		Values: `{$coefficient}{,_low,_high,_usual} {$layout}{,_rule}
			H_stage ns{,_low,_high} D_reduced eta{,_volumetric,_hydraulic,_disc} Q_impeller H_theory N N_max omega torque
			d_torsion d_shaft{,_usual} d_hub{,_exact} D0 v0 D1 u1 v_m1 beta1_flow psi{1,2}_refined b1
			v_m2{,_free,_taken} w_ratio D2{,_guess,_taken} beta2 u2{,_guess,_taken} v_u2{,_infinite} K_z H_infinite b2{,_taken} H_made head_ratio
			F_eye F_outlet R_{hub,shroud}_wall R_cylinder grid_{count,angle,height,width}
			{D_edge,u_edge,beta_flow,beta_edge,L_map,wrap}_{$line} wrap_{straight,least}
			D3{,_taken} b3 vanes v_m3 v_u3 alpha3_{flow,blocked,blade} t3 psi3 R3{,_spiral} a3{,_taken} F3 l_channel F4 a4 b4
			{R_base,b_base,moment,Q_design,A,step,h_sharp,h,corner,corner_wanted,F,A_drawn,A_ratio,wrap}_{$spiral}
			R2 d_throat D_{discharge,suction}{,_exact} L_diffuser moment_eye L_{reach,straight,transition} h_fifth
			{D,u,v_m,beta_flow,beta,lead,H,w}_inducer erosion n_erosion l_tip l_root H_drop npsh{,_inducer,_offered,_needed,_shortfall}
			r_hub eta_wheel H_potential H_unbalanced T1 T2 F_axial F_radial
			N_motor motor_margin n_synchronous slip M_{rated,start,least} n_least k_torque
			R_A R_B sigma_endurance tau_endurance d_coupling d_journal
			{M_bending,M_equivalent,d_required,size_factor,sigma_amplitude,sigma_mean,tau_amplitude,safety_sigma,safety_tau,safety,d_remedy}_{$seat}
			key_{width,height,depth,length,length_needed} {sigma_crush,tau_shear}{,_allowed}
			dp l_bush_least R_outer ratio_bush ratio_inner f1 f2 Phi force_ratio S_front force_front zeta_reading zeta_at_reading k_zeta S_bush
			{drop_share,gap}_first gap_remedy {zeta_formula,entry_share,zeta_face,S_face,q,leakage,drop_ratio,l_bush}{,_first}`,
		Labels: map[string]string{
			"choices":                       "thesis rules",
			"drive":                         "direct converter",
			"{$coefficient,d_shaft}_search": "moved exhausted",
		},
		Checks:      checks,
		Warnings:    checks + " ns_range",
		Assumptions: "thesis rules range moved drawings inlet outlet_angle checks radial zeta misprints",
		Tables: map[string]string{
			"channel_{hub,shroud,mean,edge} body_{hub,shroud} {parallels,streamline}_{$line}": "Z R",
			"channel_circles":     "Z R b",
			"area_curve":          "l F",
			"areas":               "point l r b F",
			"edges":               "line D_edge u_edge beta_flow beta_edge L_map wrap",
			"parallels":           "point {r,l}_piece_{$line}",
			"blade_{$line}":       "phi L Z R",
			"blade_points":        "phi {r,depth}_{$line}",
			"{$spiral}_integral":  "point r b B B_mean Q_gain Q_sum",
			"{$spiral}_sections":  "section phi Q_section h r_outer F",
			"{$spiral}_outlines":  "section z r",
			"side_heads":          "r H_side",
			"torques starting":    "speed M",
			"disc_characteristic": "gap F_disc leakage",
		},
		Lists: lists,
	}}
}
