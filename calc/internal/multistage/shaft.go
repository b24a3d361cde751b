package multistage

import "hydronote/calc/internal/sheet"

// chooseShaft records the diameter under the impellers. Torsion sets the least;
// the rule then looks ahead to bending, and thickens the shaft while the
// impeller has room for it. The thesis's own pump keeps its author's shaft.
func (d design) chooseShaft() {
	torsion := d.Get("d_torsion")
	d.take("hub_ratio_most", "wheel_ratio_least")
	least := d.shafts.Diameter(torsion)
	diameter, kept := d.authors("d_shaft", "m")
	if !kept {
		var found bool
		diameter, found = d.shaftForBending(least)
		d.reportSearch("d_shaft", "m", least, diameter, found)
	} else if !within(diameter, torsion, 1.15*torsion) {
		diameter = least
	}
	d.Choose("d_shaft", "m", diameter, sheet.Positive, sheet.Allowed(torsion, max(2*torsion, diameter)))
}

func (d design) shaftForBending(least float64) (diameter float64, found bool) {
	diameter = least
	for range mostPasses {
		var needed float64
		fits := d.works(func(t design) bool {
			t.Given("d_shaft", "m", diameter)
			t.wheel()
			t.Calc("R2", "m", "D2_taken/2")
			t.axialForce()
			t.radialForce()
			t.reactions()
			t.endurance()
			needed = t.in("span").soundDiameter()
			return diameter == least ||
				t.Eval("d_hub/D0") <= t.Get("hub_ratio_most") && t.Eval("D2_taken/D0") >= t.Get("wheel_ratio_least")
		})
		if !fits {
			break
		}
		if needed <= diameter {
			return diameter, true
		}
		diameter = needed
	}
	return least, false
}

// shaft checks two sections: the thesis's one by the seal, and that under the load.
func (d design) shaft() {
	d.reactions()
	d.endurance()
	torsion := d.Get("d_torsion")
	d.size("d_coupling", d.shafts.Diameter(torsion), torsion, 1.5*torsion)

	journal := d.in("journal")
	needed := journal.soundDiameter()
	d.size("d_journal", d.shafts.Diameter(max(needed, torsion)), needed, 1.5*needed)
	journal.Alias("d_section", "d_journal")
	journal.checkSection("by the seal", needed)

	span := d.in("span")
	needed = span.soundDiameter()
	span.Alias("d_section", "d_shaft")
	span.checkSection("under the last impeller", needed)
}

// reactions loads a beam on two bearings with the radial force at the last impeller.
func (d design) reactions() {
	d.layOut("stage_pitch", 0)
	journal, span, load := d.layOut("L_journal", 0), d.layOut("L_span", 0), d.layOut("L_load", 0)
	if journal >= span-load {
		d.Fail("the last impeller must lie between the seal and the far bearing: raise L_span, or lower L_load or L_journal")
	}
	d.Calc("R_A", "N", "F_radial*L_load/L_span", sheet.Positive)
	d.Calc("R_B", "N", "F_radial*(L_span - L_load)/L_span", sheet.Positive)
	d.In("journal").Calc("M_bending", "N*m", "R_A*L_journal", sheet.Positive)
	d.In("span").Calc("M_bending", "N*m", "R_A*(L_span - L_load)", sheet.Positive)
}

func (d design) endurance() {
	d.take("sigma_bending", "sigma_ultimate", "sigma_addend", "K_sigma", "K_tau", "psi_sigma", "psi_tau", "safety_least")
	d.Calc("sigma_endurance", "Pa", "0.35*sigma_ultimate + sigma_addend", sheet.Positive)
	d.Calc("tau_endurance", "Pa", "0.58*sigma_endurance", sheet.Positive)
}

// soundDiameter records what bending and torsion call for in the section in view,
// and returns the least standard diameter that has that and withstands fatigue.
func (d design) soundDiameter() float64 {
	d.Calc("M_equivalent", "N*m", "sqrt(M_bending^2 + 0.75*torque^2)", sheet.Positive)
	required := d.Calc("d_required", "m", "cbrt(M_equivalent/(0.1*sigma_bending))", sheet.Positive)
	diameter, t := d.shafts.Diameter(required), d.trial()
	for range mostSteps {
		if t.Given("d_section", "m", diameter); t.fatigue() >= t.Get("safety_least") {
			break
		}
		diameter = d.shafts.Diameter(1.001 * diameter)
	}
	return diameter
}

// fatigue returns the safety factor of the section in view.
func (d design) fatigue() float64 {
	d.Found("size_factor", "", d.series.SizeFactor.at(1000*d.Get("d_section")), sheet.Positive)
	d.Calc("sigma_amplitude", "Pa", "M_bending/(0.1*d_section^3)", sheet.Positive)
	d.Calc("sigma_mean", "Pa", "4*F_axial/(pi*d_section^2)")
	d.Calc("tau_amplitude", "Pa", "torque/(2*0.2*d_section^3)", sheet.Positive)
	d.Calc("safety_sigma", "", "sigma_endurance/((K_sigma/size_factor)*sigma_amplitude + psi_sigma*sigma_mean)", sheet.Positive)
	d.Calc("safety_tau", "", "tau_endurance/((K_tau/size_factor + psi_tau)*tau_amplitude)", sheet.Positive)
	return d.Calc("safety", "", "safety_sigma*safety_tau/sqrt(safety_sigma^2 + safety_tau^2)", sheet.Positive)
}

func (d design) checkSection(where string, remedy float64) {
	diameter, required, safety := d.Get("d_section"), d.Get("d_required"), d.fatigue()
	strong := d.verdict("strength", within(required, 0, diameter),
		"the shaft %s is %.4g mm, and bending with torsion calls for %.0f mm", where, 1000*diameter, 1000*required)
	lasting := d.verdict("fatigue", safety >= d.Get("safety_least"),
		"the shaft %s has a fatigue safety factor of %.2f, under %g", where, safety, d.Get("safety_least"))
	if !strong || !lasting {
		d.Found("d_remedy", "m", remedy, sheet.Positive)
	}
}
