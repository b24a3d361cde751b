package multistage

import "hydronote/calc/internal/sheet"

const spiralConstant = "K_spiral*cbrt(Q_impeller/n)"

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
	if d.size("D_discharge", d.series.Nozzle.atLeast(max(0.95*exact, 1.2*throat)), 0.9*exact, 1.35*exact) <= throat {
		d.Fail("the discharge nozzle is no wider than the volute's throat of %.0f mm: raise D_discharge", 1000*throat)
	}
	d.take("cone")
	d.Calc("L_diffuser", "m", "(D_discharge - d_throat)/(2*tan(cone/2))", sheet.Positive)
}

// inlet sizes the semi-spiral suction chamber, its nozzle, and the cone from the inducer to the eye.
func (d design) inlet() {
	circle, width := "D0", "k_inlet_width*D_inducer_taken"
	if d.Follows(inletSize(), "inducer") {
		circle = "D_inducer_taken"
	}
	d.take("K_spiral", "flare_inlet")
	v := d.in("inlet")
	d.Calc("moment_eye", "m2/s", "0.06*cbrt(Q_impeller^2*n)", sheet.Positive)
	v.Calc("moment", "m2/s", "2*moment_eye", sheet.Positive)
	if d.Follows(inletSize(), "constant") {
		width = "k_eye_width*D0"
		d.take("k_eye_width")
		v.Calc("A", "m", spiralConstant, sheet.Positive)
		v.Calc("Q_design", "m3/s", "moment*A", sheet.Positive)
	} else {
		d.take("k_inlet_width")
		v.Calc("A_least", "m", spiralConstant, sheet.Positive)
		v.Calc("Q_design", "m3/s", d.byReading("Q_impeller/2", inletSize(), "table", "Q_impeller"), sheet.Positive)
		v.Calc("A", "m", "Q_design/moment", sheet.Positive)
	}
	s := spiral{flare: d.Get("flare_inlet")}
	s.radius = v.Calc("R_base", "m", circle+"/2", sheet.Positive)
	s.width = v.Calc("b_base", "m", width, sheet.Positive)
	v.sections("inlet", s, 0.4*s.width, 4, 180, 1.05)
	d.suctionNozzle(max(1.25*d.Get("D0"), d.Get(circle)))
	d.inletVerdict()
}

func (d design) suctionNozzle(least float64) {
	const bore = "K_nozzle*cbrt(Q_impeller/n)"
	d.fit("K_nozzle", d.usual("K_nozzle"), func(t design) bool { return t.Eval(bore) >= least })
	exact := d.Calc("D_suction_exact", "m", bore, sheet.Positive)
	rule := d.series.Nozzle.atLeast(max(0.92*exact, least))
	if own, ok := d.authors("D_suction", "m"); ok && within(own, least, 1.35*exact) {
		rule = own
	}
	d.Choose("D_suction", "m", rule, sheet.Positive, sheet.Allowed(min(rule, 0.85*exact), max(rule, 1.35*exact)))
	d.take("k_reach", "k_straight", "rib_angle")
	const fifth = "k_fifth*D_suction"
	d.fit("k_fifth", d.usual("k_fifth"), func(t design) bool { return t.Eval(fifth) >= 1.1*t.Get("h_inlet") })
	d.Calc("L_reach", "m", "k_reach*D_suction", sheet.Positive)
	d.Calc("L_straight", "m", "k_straight*D_suction", sheet.Positive)
	d.Calc("L_transition", "m", "2*D0", sheet.Positive)
	d.Calc("h_fifth", "m", fifth, sheet.Positive)
}

// inletVerdict checks that the flow only speeds up on its way into the inducer, as a suction passage needs.
func (d design) inletVerdict() {
	d.Assumption("inlet", "the inlet's design section feeds half of the circle that it stands on, and a cone leads from the inducer to the eye")
	nozzle := d.Calc("v_suction", "m/s", "4*Q/(pi*D_suction^2)", sheet.Positive)
	section, screw := d.Calc("v_section", "m/s", "Q_impeller/(2*F_inlet)", sheet.Positive), d.Get("v_m_inducer")
	opening := min(2*d.Get("R_base_inlet"), d.Get("D_suction"))
	d.verdict("inlet_fit", max(nozzle, section) <= screw && within(d.Get("D_inducer_taken"), 0, opening),
		"the inlet does not suit its inducer: it opens to %.0f mm for one of %.0f mm, and its flow reaches %.1f m/s against %.1f m/s there",
		opening/millimetre, d.Get("D_inducer_taken")/millimetre, max(nozzle, section), screw)
	d.take("cone_inducer")
	cone := d.Calc("L_cone_exact", "m", "(D_inducer_taken - D0)/(2*tan(cone_inducer/2))", sheet.Signed, sheet.Decimals(4))
	d.length("L_cone", max(5*millimetre, nearest(cone, millimetre)))
}
