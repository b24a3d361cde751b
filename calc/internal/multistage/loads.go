package multistage

import "hydronote/calc/internal/sheet"

// sideHead is the head beside a disc at the radius r, where the liquid turns at half the impeller's speed.
const sideHead = "H_potential - (omega^2/(8*g))*(R2^2 - r^2)"

// forces finds the axial and the radial force, and tabulates the head beside the discs.
func (d design) forces() {
	d.axialForce()
	d.radialForce()
	if d.trying {
		return
	}
	const points = 16
	t := d.trial()
	for i := range points + 1 {
		t.Given("r", "m", d.Get("r_hub")+(d.Get("R2")-d.Get("r_hub"))*float64(i)/points)
		t.Calc("H_side", "m", sideHead)
		d.Row("side_heads", t.Cell("r"), t.Cell("H_side"))
	}
}

func (d design) axialForce() {
	d.Calc("r_hub", "m", "d_hub/2", sheet.Positive)
	eye := d.Get("D0")
	if seal := d.layOut("r_seal", 0.53*eye, sheet.Allowed(0.5*eye, 0.75*eye)); seal <= d.Get("r_hub") || seal >= d.Get("R2") {
		d.Fail("the front seal, of radius %.0f mm, must lie between the hub and the impeller's rim: change r_seal, or lower stages or n", 1000*seal)
	}
	d.Calc("eta_wheel", "", "sqrt(eta_hydraulic)", sheet.Positive)
	d.Calc("H_potential", "m", "eta_wheel*H_theory*(1 - g*H_theory/(2*u2^2))", sheet.Positive)
	ring := d.byReading("r_seal^2 + r_hub^2", sidePressure(), "difference", "r_seal^2 - r_hub^2")
	d.Calc("H_unbalanced", "m", "H_potential - (omega^2/(8*g))*(R2^2 - ("+ring+")/2)")
	d.Calc("T1", "N", "pi*rho*g*(r_seal^2 - r_hub^2)*H_unbalanced")
	d.Calc("T2", "N", "rho*Q*v0")
	if d.Calc("F_axial", "N", "stages*(T1 - T2)", sheet.Positive) <= 0 {
		d.Fail("the rotor is not pushed towards the suction, so a balance disc cannot work: lower D2_taken or raise r_seal")
	}
}

func (d design) radialForce() {
	d.take("K_radial")
	d.Calc("F_radial", "N", "K_radial*rho*g*"+d.byReading("H_stage", radialHead(), "pump", "H")+"*D2_taken*b2_taken", sheet.Positive)
}
