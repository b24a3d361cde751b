package multistage

import "hydronote/calc/internal/sheet"

// chooseShaft records the diameter under the impellers. Torsion sets the least; the rule then
// designs the pump round each thicker shaft in turn. The thesis's own pump keeps its author's shaft.
func (d design) chooseShaft() {
	torsion := d.Get("d_torsion")
	d.take("hub_ratio_most", "wheel_ratio_least")
	least := d.shafts.Diameter(torsion)
	diameter, kept := d.authors("d_shaft", "m")
	pin, pinned := d.PinnedNumber("d_shaft", "m")
	switch {
	case kept && within(diameter, torsion, 1.15*torsion):
	case kept || pinned && pin <= 2*torsion:
		diameter = least
	default:
		var found bool
		diameter, found = d.soundShaft(least)
		d.reportSearch("d_shaft", "m", least, diameter, found)
	}
	d.Choose("d_shaft", "m", diameter, sheet.Positive, sheet.Allowed(torsion, max(2*torsion, 1.5*diameter)))
}

// soundShaft returns the thinnest standard shaft that is strong and stiff enough, while the impeller
// has room for it. If there is none, it returns the thickest that fits, which comes nearest.
func (d design) soundShaft(least float64) (diameter float64, found bool) {
	diameter = least
	for next, i := least, 0; i < mostSteps && !found; next, i = d.shafts.Diameter(1.001*next), i+1 {
		fits := d.works(func(t design) bool {
			t.Given("d_shaft", "m", next)
			t.wheel()
			if next != least && (t.Eval("d_hub/D0") > t.Get("hub_ratio_most") || t.Eval("D2_taken/D0") < t.Get("wheel_ratio_least")) {
				return false
			}
			found = t.aroundWheel(t.channel())
			return true
		})
		if !fits {
			break
		}
		diameter = next
	}
	return diameter, found
}

// shaft checks three sections: by each end seal, and under the last impeller.
// It reports whether they hold, and the parts can go on.
func (d design) shaft(lumps []lump) bool {
	d.Calc("R_A", "N", "F_radial*L_load/L_span", sheet.Positive)
	d.Calc("R_B", "N", "F_radial*(L_span - L_load)/L_span", sheet.Positive)
	journal, span, end := d.in("journal"), d.in("span"), d.in("end")
	journal.bend("R_A*L_journal", d.weightMoment(lumps, d.Get("L_journal")))
	span.bend("R_A*(L_span - L_load)", d.weightMoment(lumps, d.Get("L_span")-d.Get("L_load")))
	end.bend("R_B*L_journal", d.weightMoment(lumps, d.Get("L_span")-d.Get("L_journal")))

	d.take("sigma_bending", "sigma_ultimate", "sigma_addend", "K_sigma", "K_tau", "psi_sigma", "psi_tau", "safety_least")
	d.Calc("sigma_endurance", "Pa", "0.35*sigma_ultimate + sigma_addend", sheet.Positive)
	d.Calc("tau_endurance", "Pa", "0.58*sigma_endurance", sheet.Positive)
	atSeal, atWheel := journal.soundDiameter(), span.soundDiameter()
	assembles := d.seats(atSeal)

	journal.Alias("d_section", "d_journal")
	span.Alias("d_section", "d_shaft")
	end.Alias("d_section", "d_end")
	first, second := journal.checkSection("by the drive's seal", atSeal), span.checkSection("under the last impeller", atWheel)
	// Beyond the disc's nut there is neither torque nor axial force.
	end.bendingStress()
	end.Calc("safety", "", "sigma_endurance/((K_sigma/size_factor)*sigma_amplitude)", sheet.Positive, sheet.Decimals(2))
	return end.fatigueVerdict("by the far seal") && first && second && assembles
}

// bend records the moments in the section in view. The radial force may point down, so they add up.
func (d design) bend(byRadialForce string, byWeight float64) {
	d.Calc("M_bending", "N*m", byRadialForce, sheet.Positive)
	d.Found("M_weight", "N*m", byWeight, sheet.Positive)
}

// soundDiameter records the rough size of the section in view, and returns the least standard diameter that will do.
func (d design) soundDiameter() float64 {
	d.Calc("M_equivalent", "N*m", "sqrt(M_bending^2 + 0.75*torque^2)", sheet.Positive, sheet.Decimals(0))
	rough, least := d.Calc("d_required", "m", "cbrt(M_equivalent/(0.1*sigma_bending))", sheet.Positive), d.Get("d_torsion")
	if d.Follows(shaftRule(), "stress") {
		least = max(least, rough)
	}
	diameter, t := d.shafts.Diameter(least), d.trial()
	for range mostSteps {
		if t.Given("d_section", "m", diameter); t.fatigue() >= t.Get("safety_least") {
			break
		}
		diameter = d.shafts.Diameter(1.001 * diameter)
	}
	return diameter
}

func (d design) bendingStress() {
	d.Found("size_factor", "", d.series.SizeFactor.at(d.Get("d_section")/millimetre), sheet.Positive)
	d.Calc("sigma_amplitude", "Pa", "(M_bending + M_weight)/(0.1*d_section^3)", sheet.Positive)
}

// fatigue returns the safety factor of the section in view.
func (d design) fatigue() float64 {
	d.bendingStress()
	d.Calc("sigma_mean", "Pa", "4*F_axial/(pi*d_section^2)")
	d.Calc("tau_amplitude", "Pa", "torque/(2*0.2*d_section^3)", sheet.Positive)
	d.Calc("safety_sigma", "", "sigma_endurance/((K_sigma/size_factor)*sigma_amplitude + psi_sigma*sigma_mean)", sheet.Positive, sheet.Decimals(2))
	d.Calc("safety_tau", "", "tau_endurance/((K_tau/size_factor + psi_tau)*tau_amplitude)", sheet.Positive, sheet.Decimals(2))
	return d.Calc("safety", "", "safety_sigma*safety_tau/sqrt(safety_sigma^2 + safety_tau^2)", sheet.Positive, sheet.Decimals(2))
}

func (d design) fatigueVerdict(where string) bool {
	safety, least := d.Get("safety"), d.Get("safety_least")
	return d.verdict("fatigue", safety >= least, "the shaft %s has a fatigue safety factor of %.2f, under %g", where, safety, least)
}

func (d design) checkSection(where string, remedy float64) bool {
	diameter, required := d.Get("d_section"), d.Get("d_required")
	strong := !d.Follows(shaftRule(), "stress") || d.verdict("stress", within(required, 0, diameter),
		"the shaft %s is %.4g mm, and bending with torsion calls for %.0f mm", where, diameter/millimetre, required/millimetre)
	d.fatigue()
	if d.fatigueVerdict(where) && strong {
		return true
	}
	d.Found("d_remedy", "m", remedy, sheet.Positive)
	return false
}
