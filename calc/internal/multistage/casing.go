package multistage

import "hydronote/calc/internal/sheet"

// volute sizes the last stage's spiral casing and its diffuser.
func (d design) volute() {
	d.Calc("R2", "m", "D2_taken/2", sheet.Positive)
	d.take("k_volute_width", "flare_volute", "k_corner")
	v := d.in("volute")
	s := spiral{flare: d.Get("flare_volute")}
	s.radius = v.Calc("R_base", "m", "(1 + 0.001*ns)*R2", sheet.Positive)
	s.width = v.Calc("b_base", "m", "k_volute_width*b2_taken", sheet.Positive)
	corner := v.Calc("corner_wanted", "m", "k_corner*b_base", sheet.Positive)
	wrap := v.Given("wrap", "deg", d.series.VoluteWrap.upTo(d.Get("ns")), sheet.Within(180, 360))
	v.Calc("moment", "m2/s", "g*H_theory/omega", sheet.Positive)
	v.Calc("Q_design", "m3/s", "(wrap/360)*Q", sheet.Positive)
	v.Calc("A", "m", "Q_design/moment", sheet.Positive)
	v.sections("volute", s, corner, 8, wrap, 1)

	throat := d.Calc("d_throat", "m", "sqrt(4*F_volute/pi)", sheet.Positive)
	const bore = "sqrt(4*Q/(pi*v_nozzle))"
	d.fit("v_nozzle", d.usual("v_nozzle"), func(t design) bool { return t.Eval(bore) >= 1.2*throat })
	exact := d.Calc("D_discharge_exact", "m", bore, sheet.Positive)
	if d.size("D_discharge", d.series.Nozzle.atLeast(max(exact, 1.2*throat)), 0.9*exact, 1.35*exact) <= throat {
		d.Fail("the discharge nozzle is no wider than the volute's throat of %.0f mm: raise D_discharge", 1000*throat)
	}
	d.take("cone")
	d.Calc("L_diffuser", "m", "(D_discharge - d_throat)/(2*tan(cone/2))", sheet.Positive)
}

// inlet sizes the semi-spiral suction chamber and its nozzle.
func (d design) inlet() {
	d.take("K_spiral", "k_inlet_width", "flare_inlet")
	v := d.in("inlet")
	v.Calc("A", "m", "K_spiral*cbrt(Q_impeller/n)", sheet.Positive)
	d.Calc("moment_eye", "m2/s", "0.06*cbrt(Q_impeller^2*n)", sheet.Positive)
	v.Calc("moment", "m2/s", "2*moment_eye", sheet.Positive)
	v.Calc("Q_design", "m3/s", "moment*A", sheet.Positive)
	s := spiral{flare: d.Get("flare_inlet")}
	s.radius = v.Calc("R_base", "m", "D0/2", sheet.Positive)
	s.width = v.Calc("b_base", "m", "k_inlet_width*D0", sheet.Positive)
	v.sections("inlet", s, 0.4*s.width, 4, 180, 1.05)

	const bore = "K_nozzle*cbrt(Q_impeller/n)"
	eye := d.Get("D0")
	d.fit("K_nozzle", d.usual("K_nozzle"), func(t design) bool { return t.Eval(bore) >= 1.25*eye })
	exact := d.Calc("D_suction_exact", "m", bore, sheet.Positive)
	d.size("D_suction", d.series.Nozzle.atLeast(max(0.92*exact, 1.25*eye)), 0.85*exact, 1.35*exact)
	d.take("k_reach", "k_straight", "k_fifth", "rib_angle")
	d.Calc("L_reach", "m", "k_reach*D_suction", sheet.Positive)
	d.Calc("L_straight", "m", "k_straight*D_suction", sheet.Positive)
	d.Calc("L_transition", "m", "2*D0", sheet.Positive)
	d.Calc("h_fifth", "m", "k_fifth*D_suction", sheet.Positive)
}
