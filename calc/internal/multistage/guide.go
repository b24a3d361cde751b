package multistage

import "hydronote/calc/internal/sheet"

// The thesis's vane thickness belongs to this diameter, m.
const thesisD3 = 0.28

// guideVanes sizes the spiral and the diffuser of one channel between stages.
func (d design) guideVanes() {
	d.take("k_vane_gap", "vane_margin")
	exact, wheel, gap := d.Calc("D3", "m", "k_vane_gap*D2_taken", sheet.Positive), d.Get("D2_taken"), d.coefficient("k_vane_gap")
	diameter := d.size("D3_taken", nearest(exact, exact/100), gap.Min*wheel, gap.Max*wheel)
	if diameter <= wheel {
		d.Fail("the guide vanes start inside the impeller: raise D3_taken")
	}
	d.Calc("b3", "m", "b2_taken + vane_margin", sheet.Positive)
	blades := int(d.Get("blades"))
	vanes := blades + 2
	for !coprime(vanes, blades) {
		vanes++
	}
	d.Choose("vanes", "", float64(vanes), sheet.Whole, sheet.Within(5, 30), sheet.AllowedIf(func(x float64) bool { return coprime(int(x), blades) }))

	d.Calc("v_m3", "m/s", "Q/(pi*D3_taken*b3)", sheet.Positive)
	d.takeAt("k_swirl", d.startAt("k_swirl", nearest(d.Get("K_z"), 0.01)))
	d.Calc("v_u3", "m/s", "k_swirl*v_u2_infinite*(D2_taken/D3_taken)", sheet.Positive)
	d.Calc("alpha3_flow", "deg", "atan(v_m3/v_u3)", sheet.Positive)
	d.Calc("t3", "m", "pi*D3_taken/vanes", sheet.Positive)
	d.takeAt("s3", d.startAt("s3", d.usual("s3")*diameter/thesisD3))
	if d.Calc("psi3", "", "1 - s3/(t3*sin(alpha3_flow))", sheet.Positive) <= 0.2 {
		d.Fail("the guide vanes all but close their passage: lower s3, vanes or b3, or raise Q")
	}
	d.Calc("alpha3_blocked", "deg", "atan(v_m3/(psi3*v_u3))", sheet.Positive)
	d.take("mu")
	d.Calc("alpha3_blade", "deg", "atan(mu*tan(alpha3_blocked))", sheet.Within(1, 80))

	d.Calc("R3", "m", "D3_taken/2", sheet.Positive)
	d.Calc("R3_spiral", "m", "R3*exp((2*pi/vanes)*mu*tan(alpha3_flow))", sheet.Positive)
	if d.Calc("a3", "m", "(R3_spiral - R3)*cos(alpha3_blade) - s3", sheet.Positive, sheet.Decimals(4)) <= 0 {
		d.Fail("the guide vanes leave no throat: lower s3, vanes or alpha3_blade")
	}
	d.roundUp("a3", 0.05, 1.1)
	d.Calc("F3", "m2", "a3_taken*b3", sheet.Positive)
	d.fit("k_area", d.usual("k_area"), func(t design) bool {
		_, found := t.search("k_channel", t.usual("k_channel"), design.vaneDiffuser)
		return found
	})
	d.fit("k_channel", d.usual("k_channel"), design.vaneDiffuser)
	d.showRange("cone_channel")
	d.vaneDiffuser()
}

// vaneDiffuser widens the channel alike in both directions.
func (d design) vaneDiffuser() bool {
	d.Calc("l_channel", "m", "k_channel*a3_taken", sheet.Positive)
	d.Calc("F4", "m2", "k_area*F3", sheet.Positive)
	d.Calc("a4", "m", "a3_taken*sqrt(k_area)", sheet.Positive)
	d.Calc("b4", "m", "F4/a4", sheet.Positive)
	cone := d.Calc("cone_channel", "deg", "2*atan((sqrt(F4/pi) - sqrt(F3/pi))/l_channel)", sheet.Decimals(1))
	return d.verdict("vane_diffuser", d.inRange("cone_channel"), "the guide vanes' diffuser opens at %.1f°, outside the method's range", cone)
}

// coprime blade counts keep two blades from passing two vanes at once.
func coprime(a, b int) bool {
	for b != 0 {
		a, b = b, a%b
	}
	return a == 1
}
