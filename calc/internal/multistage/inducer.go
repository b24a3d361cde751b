package multistage

import "hydronote/calc/internal/sheet"

// inducer sizes the screw before the first impeller, and checks it for erosion and stall.
func (d design) inducer() {
	d.take("attack_inducer", "k_head_drop", "lambda_inducer", "erosion_limit", "k_solidity")
	d.takeAt("blades_inducer", d.usual("blades_inducer"), sheet.Whole)
	d.fit("K_inducer", d.usual("K_inducer"), design.screw)
	if !d.screw() {
		d.Calc("n_erosion", "rpm", "60*erosion_limit/(pi*D_inducer_taken^1.5)", sheet.Empirical)
	}
	d.Calc("v_m_inducer", "m/s", "4*Q_impeller/(pi*(D_inducer_taken^2 - d_hub^2))", sheet.Positive, sheet.Decimals(2))
	d.Calc("beta_flow_inducer", "deg", "atan(v_m_inducer/u_inducer)", sheet.Positive, sheet.Decimals(2))
	d.Calc("beta_inducer", "deg", "beta_flow_inducer + attack_inducer", sheet.Within(1, 80))
	d.Calc("lead_inducer", "m", "pi*D_inducer_taken*tan(beta_inducer)", sheet.Positive, sheet.Decimals(3))
	d.Calc("l_tip", "m", "k_solidity*(pi*D_inducer_taken/blades_inducer)", sheet.Positive)
	d.Calc("L_blades", "m", "l_tip*sin(beta_inducer)", sheet.Positive, sheet.Decimals(3))
	d.Calc("l_root", "m", "1.7*(pi*d_hub/blades_inducer)", sheet.Positive)

	d.Calc("H_inducer", "m", "0.195*u_inducer^2*tan(attack_inducer)", sheet.Positive, sheet.Empirical)
	d.Calc("H_drop", "m", "k_head_drop*H_inducer")
	d.Calc("w_inducer", "m/s", d.byReading("v_m_inducer/sin(beta_flow_inducer)", inducerAngle(), "blade", "v_m_inducer/sin(beta_inducer)"), sheet.Positive, sheet.Decimals(1))
	d.Calc("npsh_inducer", "m", "v_m_inducer^2/(2*g) + lambda_inducer*(w_inducer^2/(2*g))", sheet.Positive, sheet.Decimals(2))
	d.Calc("npsh_offered", "m", "npsh_inducer + H_inducer - H_drop", sheet.Decimals(1))
	d.take("C_cavitation")
	// Rudnev's critical suction head.
	d.Calc("npsh", "m", "10*(n*sqrt(Q_impeller)/C_cavitation)^(4/3)", sheet.Positive, sheet.Empirical)
	d.fit("k_stall", d.usual("k_stall"), design.feedsImpeller)
	if !d.feedsImpeller() {
		d.Calc("npsh_shortfall", "m", "npsh_needed - npsh_offered")
	}
}

func (d design) screw() (lasts bool) {
	if d.Calc("D_inducer", "m", "sqrt(K_inducer^2*(Q_impeller/n)^(2/3) + d_hub^2)", sheet.Positive) <= 1.05*d.Get("d_hub") {
		d.Fail("the inducer is no wider than its hub: raise D_inducer")
	}
	d.roundUp("D_inducer", max(0.01, 1.01*millimetre/d.Get("D_inducer")), 1.05)
	d.Calc("u_inducer", "m/s", "pi*D_inducer_taken*n/60", sheet.Positive)
	erosion, limit := d.Calc("erosion", "", "u_inducer*sqrt(D_inducer_taken)", sheet.Empirical, sheet.Decimals(1)), d.Get("erosion_limit")
	return d.verdict("erosion", erosion < limit, "the inducer's erosion parameter is %.1f against a limit of %g: lower n", erosion, limit)
}

func (d design) feedsImpeller() bool {
	needed, offered := d.Calc("npsh_needed", "m", "k_stall*npsh"), d.Get("npsh_offered")
	return d.verdict("stall", offered >= needed, "the inducer offers the impeller %.1f m of the %.1f m that it needs", offered, needed)
}
