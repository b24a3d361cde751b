package multistage

import (
	"math"

	"hydronote/calc/internal/sheet"
)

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
	k := d.Calc("k_torque", "", "torque/n^2", sheet.Positive, sheet.Empirical)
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
