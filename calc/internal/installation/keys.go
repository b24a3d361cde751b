package installation

import (
	"hydronote/calc/internal/declare"
)

// Keys declares what a System records, with its pipes and fittings. The course gives the list "line".
func (m *Method) Keys() declare.Part {
	var fittings []string
	for key := range m.Fitting {
		fittings = append(fittings, key)
	}
	return declare.Part{
		Values: `nu_viscous roughness Re_critical H_lift H_rise H_geometric H_static h_total H_required H_source H_end H_target
			{v_least,v_most,v_aim,d_estimate,d,wall,D_outer,v}_{$line} {d_nearest,H_nearest,H_wider,head_cut}_delivery
			{l,zeta_sum,Re,Re_smooth,Re_rough,lambda,alpha,h_friction,h_local,h,h_velocity}_{$line}
			{zeta,zeta_low,zeta_high,at_low,at_high}_{$fitting}{,_$line}`,
		Labels: map[string]string{
			"fluidity":                     "thin viscous",
			"zone_{$line}":                 "laminar smooth mixed rough",
			"standard_{$line}":             declare.AnyText,
			"zeta_law_{$fitting}{,_$line}": "constant table held linear",
		},
		Checks:   "velocity_{suction,delivery} head_balance",
		Warnings: "velocity fitting_held line_short head_balance",
		Tables: map[string]string{
			"fittings_{$line}": "fitting count zeta",
			"system":           "Q {v,Re,lambda,h}_{$line} H_required",
			"curve_system":     "Q H",
			"sections":         "section after distance z_axis h_loss H_total H_piezo H_pressure",
		},
		Retired: "route heights",
		Lists:   map[string][]string{"fitting": fittings},
	}
}
