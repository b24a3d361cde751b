package multistage

import (
	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/interp"

	"hydronote/calc/formula"
	"hydronote/calc/internal/numeric"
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
	d.Calc("k_torque", "", "torque/n^2", sheet.Positive, sheet.Empirical)
	if !d.trying {
		d.tabulateStart()
	}
}

// tabulateStart gives the parabola of the hydraulic torque at round speeds and as a curve, and the
// starting curve: the line AB from rest, then a cubic that is tangent to both, then the parabola.
func (d design) tabulateStart() {
	const points = 36
	full, t := d.Get("n"), d.trial()
	parabola := func(speed float64) float64 {
		t.Given("speed", "rpm", speed)
		return t.Eval("k_torque*speed^2")
	}
	row := func(table string, speed, torque float64) {
		d.Row(table, sheet.Num("speed", "rpm", speed), sheet.Num("M", "N*m", torque))
	}
	step := 1 / formula.RoundStep(4/full)
	for i := 0.0; i*step <= full-step/4; i++ {
		row("torques", tidy(i*step), parabola(i*step))
	}
	top := d.Cell("torque").In("M")
	if d.IsPinned("k_torque") {
		top = sheet.Num("M", "N*m", parabola(full))
	}
	d.Row("torques", sheet.Num("speed", "rpm", full), top)

	slope := (d.Get("M_least") - d.Get("M_start")) / d.Get("n_least")
	line := func(speed float64) float64 { return d.Get("M_start") + slope*speed }
	crossing := numeric.Root(func(speed float64) float64 { return parabola(speed) - line(speed) }, full, 0)
	leave, join := 0.55*crossing, min(1.5*crossing, full)
	var blend interp.PiecewiseCubic
	blend.FitWithDerivatives([]float64{0, leave, join}, []float64{line(0), line(leave), parabola(join)},
		[]float64{slope, slope, fd.Derivative(parabola, join, &fd.Settings{Formula: fd.Central, Step: 1})})
	for i := range points + 1 {
		speed := full * float64(i) / points
		torque := parabola(speed)
		if row("parabola", speed, torque); speed < join {
			torque = blend.Predict(speed)
		}
		row("starting", speed, torque)
	}
}
