package labsfig

import (
	"math"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// Places along the rig's pipe, which lies on the pump's axis at y = 0.
const (
	tankWidth  = 31.0
	suctionDim = 39.0
	boosterX   = 43.0
	valveX     = 59.0
	inletX     = 75.0
	pumpX      = 96.0
	outletX    = 117.0
	meterX     = 134.0
	pipeEnd    = 168.0
	pumpRadius = 6.5
)

var pipePen = figure.Pen{Width: 0.7}

// rig draws lab 2's test rig with the variant's readings and levels.
func rig(v *terms.Wording, _ string) *doc.Picture {
	d := figure.New()
	drawSupply(d, v)
	d.Arrow(pipePen, xy(pumpX, 0), xy(pipeEnd, 0))
	d.Text(xy(pipeEnd-13, -2), figure.Below, v.Word("to_line"))

	d.Valve(xy(valveX, 0), 0, 8)
	d.Position(xy(valveX+2.5, -0.5), xy(valveX+7, -10), 2)
	drawGauges(d, v)
	drawUnit(d, v)
	drawFlowMeter(d, v)
	return d.Picture()
}

// drawSupply draws the tank, with its oil at the worst level that the pump allows: over the axis if
// it needs a boost, and else under it. A boost that no tank could give comes from a booster pump.
func drawSupply(d *figure.Drawing, v *terms.Wording) {
	const lifted, riser = -36, tankWidth - 6
	floor, surface := -6.0, 14.0
	switch {
	case v.Chose("supply", "lift"):
		floor, surface = lifted-14, lifted
		d.Vertical(xy(suctionDim, 0), xy(tankWidth, surface), suctionDim, v.Is("H_suction_allowed"))
	case v.Chose("supply", "level"):
		surface = 36
		d.Vertical(xy(suctionDim, 0), xy(tankWidth, surface), suctionDim, v.Is("H_boost"))
	}
	lid := surface + 8
	d.Tank(figure.Rect{Min: xy(0, floor), Max: xy(tankWidth, lid)}, surface, true)
	if surface < 0 {
		d.Line(pipePen, xy(riser, floor+4), xy(riser, 0), xy(pumpX, 0))
		d.Text(xy(tankWidth/2, floor-0.3), figure.Below, v.Is("p0"))
		d.Position(xy(5, lid), xy(10, lid+8), 1)
		return
	}
	d.Line(pipePen, xy(tankWidth, 0), xy(pumpX, 0))
	d.Text(xy(tankWidth/2, lid+0.3), figure.Above, v.Is("p0"))
	d.Position(xy(10, -2), xy(5, -14), 1)
	if v.Chose("supply", "booster") {
		booster := xy(boosterX, 0)
		drawPump(d, booster, 0.8*pumpRadius)
		d.Position(booster.Off(-1.5, 2.5), booster.Off(2, 10), 8)
		d.Text(booster.Off(-2, -13), figure.Below, doc.Join(v.Sym("H_boost"), doc.Words("\u00a0≥\u00a0"), v.Val("H_boost")))
		d.Line(figure.Thin, booster.Off(0, -0.8*pumpRadius), booster.Off(0, -13))
	}
}

// drawPump draws a pump that delivers to the right (ГОСТ 2.782).
func drawPump(d *figure.Drawing, at figure.P, radius float64) {
	disc(d, figure.Main, at, radius)
	d.Fill(figure.Black, at.Off(radius, 0), at.Off(0.42*radius, 0.34*radius), at.Off(0.42*radius, -0.34*radius))
}

// drawGauges stands each gauge at its level; the higher one is drawn higher.
func drawGauges(d *figure.Drawing, v *terms.Wording) {
	const middle, swing, radius = 25.0, 7.0, 2.6
	rise := v.Get("z2") - v.Get("z1")
	shift := swing * rise / max(math.Abs(rise), 0.7)
	for _, g := range []struct {
		x, height, side float64
		pressure, level string
	}{
		{inletX, middle - shift, -1, "p1", "z1"},
		{outletX, middle + shift, 1, "p2", "z2"},
	} {
		foot, neck := xy(g.x, 0), xy(g.x, g.height-4-radius)
		d.Line(figure.Medium, foot, neck)
		d.Dot(foot)
		centre := d.Gauge(neck, 90)
		d.Text(centre.Off(0, radius+0.6), figure.Above, v.Is(g.pressure))

		// The level is marked on an extension line from the gauge's centre.
		mark := centre.Off(7*g.side, 0)
		d.Line(figure.Thin, centre.Off(radius*g.side, 0), centre.Off(25*g.side, 0))
		d.Fill(figure.Black, mark, mark.Off(1.2, 2.2), mark.Off(-1.2, 2.2))
		d.Text(centre.Off(15*g.side, -0.2), figure.Below, v.Is(g.level))
		d.Position(centre.Add(figure.Polar(radius, -90-50*g.side)), centre.Off(-7*g.side, -7), 3)
	}
}

// drawUnit draws the pump, its motor and the wattmeter.
func drawUnit(d *figure.Drawing, v *terms.Wording) {
	const motorRadius, meterRadius = 5.0, 4.0
	pump, motor, meter := xy(pumpX, 0), xy(pumpX, -21), xy(pumpX+24, -21)
	for _, side := range []float64{-0.7, 0.7} {
		d.Line(figure.Medium, pump.Off(side, 0), motor.Off(side, motorRadius-0.2))
	}
	d.Line(figure.Medium, motor.Off(motorRadius, 0), meter.Off(-meterRadius, 0))
	d.Line(figure.Medium, meter.Off(meterRadius, 0), meter.Off(12, 0))
	for i := range 3 {
		// Three strokes: a three-phase supply.
		at := motor.Off(11+1.4*float64(i), 0)
		d.Line(figure.Thin, at.Off(-0.8, -1.5), at.Off(0.8, 1.5))
	}
	drawPump(d, pump, pumpRadius)
	d.Position(pump.Off(-2.5, -3), pump.Off(-10, -10), 4)

	disc(d, figure.Main, motor, motorRadius)
	d.Position(motor.Add(figure.Polar(motorRadius, 180)), motor.Off(-12, -3), 5)
	d.Text(motor.Off(-3, -motorRadius-1), figure.Below, v.Is("n"))
	disc(d, figure.Medium, meter, meterRadius)
	d.Position(meter.Add(figure.Polar(meterRadius, 60)), meter.Off(6, 8), 6)
	d.Text(meter.Off(5, -motorRadius-1), figure.Below, v.Is("W"))
	d.Text(motor, figure.On, v.Word("motor_letter"))
	d.Text(meter, figure.On, v.Word("wattmeter_letter"))
}

func drawFlowMeter(d *figure.Drawing, v *terms.Wording) {
	const radius = 3.6
	at := xy(meterX, 0)
	disc(d, figure.Medium, at, radius)
	// Two arcs, back to back: a flow meter after ГОСТ 2.781.
	d.Line(figure.Medium, figure.Arc(at.Off(0, 4.6), 4, 235, 305)...)
	d.Line(figure.Medium, figure.Arc(at.Off(0, -4.6), 4, 55, 125)...)
	d.Position(at.Add(figure.Polar(radius, -70)), at.Off(5, -13), 7)
	d.Text(xy(pipeEnd-14, 2), figure.Above, v.Is("Q"))
}

func disc(d *figure.Drawing, pen figure.Pen, centre figure.P, radius float64) {
	d.Solid(pen, figure.Arc(centre, radius, 0, 360)[1:]...)
}
