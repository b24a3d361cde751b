package multistage

import (
	"math"

	"hydronote/calc/internal/sheet"
)

// forces finds the axial and the radial force, and tabulates the head beside the discs.
func (d design) forces() {
	d.axialForce()
	d.radialForce()
	const points = 16
	t := d.trial()
	for i := range points + 1 {
		t.Given("r", "m", d.Get("r_hub")+(d.Get("R2")-d.Get("r_hub"))*float64(i)/points)
		t.Calc("H_side", "m", "H_potential - (omega^2/(8*g))*(R2^2 - r^2)")
		d.Row("side_heads", t.Cell("r"), t.Cell("H_side"))
	}
}

// axialForce takes the liquid beside the discs to turn at half the impeller's speed.
func (d design) axialForce() {
	d.Calc("r_hub", "m", "d_hub/2", sheet.Positive)
	eye := d.Get("D0")
	if seal := d.layOut("r_seal", 0.53*eye, sheet.Allowed(0.5*eye, 0.75*eye)); seal <= d.Get("r_hub") || seal >= d.Get("R2") {
		d.Fail("the front seal, of radius %.0f mm, must lie between the hub and the impeller's rim: change r_seal, or lower stages or n", 1000*seal)
	}
	d.Calc("eta_wheel", "", "sqrt(eta_hydraulic)", sheet.Positive)
	d.Calc("H_potential", "m", "eta_wheel*H_theory*(1 - g*H_theory/(2*u2^2))", sheet.Positive)
	d.Calc("H_unbalanced", "m", "H_potential - (omega^2/(8*g))*(R2^2 - (r_seal^2 + r_hub^2)/2)")
	d.Calc("T1", "N", "pi*rho*g*(r_seal^2 - r_hub^2)*H_unbalanced")
	d.Calc("T2", "N", "rho*Q*v0")
	if d.Calc("F_axial", "N", "stages*(T1 - T2)", sheet.Positive) <= 0 {
		d.Fail("the rotor is not pushed towards the suction, so a balance disc cannot work: lower D2_taken or raise r_seal")
	}
}

func (d design) radialForce() {
	d.take("K_radial")
	d.Calc("F_radial", "N", "K_radial*rho*g*H*D2_taken*b2_taken", sheet.Positive)
}

// drive chooses the motor and tabulates the torque that resists its start.
func (d design) drive() {
	needed, speed := d.Get("N_max"), d.Get("n")
	rule := d.series.Motor.atLeast(needed)
	power := d.Choose("N_motor", "W", rule, sheet.Positive, sheet.Allowed(needed, max(rule, 1.3*needed)))
	d.Calc("motor_margin", "", "N_motor/N")
	d.verdict("motor", within(needed, 0, power), "the motor of %.4g kW is under the %.4g kW needed: share the duty between pumps, or take a larger one", power/1000, needed/1000)

	d.take("slip_most")
	d.Given("n_synchronous", "rpm", d.series.Synchronous.atLeast(speed), sheet.Positive)
	coupling := "converter"
	if within(d.Calc("slip", "", "(n_synchronous - n)/n_synchronous", sheet.Signed), 0, d.Get("slip_most")) {
		coupling = "direct"
	}
	d.Label("drive", coupling)

	d.Calc("M_rated", "N*m", "N/omega", sheet.Positive)
	d.Calc("M_start", "N*m", "0.21*M_rated", sheet.Positive)
	d.Calc("n_least", "rpm", "0.3*n", sheet.Within(0.05*speed, 0.6*speed))
	d.Calc("M_least", "N*m", "0.03*torque", sheet.Positive)
	k := d.Calc("k_torque", "", "torque/n^2", sheet.Positive)
	step := roundStep(speed / 4)
	for i := 0.0; ; i++ {
		at := i * step
		if at > speed-step/4 {
			at = speed
		}
		if d.Row("torques", sheet.Num("speed", "rpm", at), sheet.Num("M", "N*m", k*at*at)); at == speed {
			break
		}
	}
	d.startingCurve(k)
}

// startingCurve follows the line AB from rest, then a tangent arc into the parabola.
func (d design) startingCurve(k float64) {
	const points = 12
	start, full := d.Get("M_start"), d.Get("n")
	fall := (start - d.Get("M_least")) / d.Get("n_least")
	row := func(n, m float64) { d.Row("starting", sheet.Num("speed", "rpm", n), sheet.Num("M", "N*m", m)) }
	crossing := (math.Sqrt(fall*fall+4*k*start) - fall) / (2 * k)
	leave, join := 0.55*crossing, min(1.5*crossing, full)
	corner := (start + k*join*join) / (fall + 2*k*join)
	row(0, start)
	for i := range points {
		t := float64(i) / points
		a, b, c := (1-t)*(1-t), 2*t*(1-t), t*t
		row(a*leave+b*corner+c*join, a*(start-fall*leave)+b*(start-fall*corner)+c*k*join*join)
	}
	for i := range 2*points + 1 {
		n := join + (full-join)*float64(i)/(2*points)
		row(n, k*n*n)
	}
}
