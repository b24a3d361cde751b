package impeller

import (
	"fmt"
	"math"
	"strconv"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

const (
	// headTolerance is how far the drawn impeller's head may be from the design's.
	headTolerance = 0.02
	// turningRate is the angle, in radians, by which the mean line turns about the axis per metre of radius.
	turningRate = "1/(point_R*tan(point_beta))"
)

// bladePoint is a point of the blade's mean line. Its share runs from 0 at the inlet edge to 1 at
// the outlet edge. Beta is the blade's angle, and theta the angle from the first point, in degrees.
type bladePoint struct{ share, beta, theta float64 }

// profile is 2.4.4: the blade by points, as the manual's table 20. It works the
// step to the second point on the sheet, and returns the mean line.
func (r *rules) profile(s sheet.Sheet) []bladePoint {
	parts := s.Choose("parts", "", float64(r.BladeParts), sheet.Whole, sheet.Within(4, 12), sheet.Allowed(4, 12))
	s.Calc("R_step", "m", "(D2 - D1)/(2*parts)", sheet.Decimals(5))
	s.Calc("v_m_step", "m/s", "(v_m2 - v_m1)/parts", sheet.Signed, sheet.Decimals(3))
	s.Calc("beta_step", "deg", "(beta2 - beta1)/parts", sheet.Signed, sheet.Decimals(3))

	inlet := s.In("before")
	inlet.Calc("point_R", "m", "D1/2", sheet.Positive)
	inlet.Alias("point_v_m", "v_m1")
	inlet.Alias("point_beta", "beta1")
	// A second decimal of a small impeller's rate would need a third one in every angle before it.
	decimals := 2
	if inlet.Eval(turningRate) >= 25 {
		decimals = 1
	}
	inlet.Calc("point_B", "1/m", turningRate, sheet.Positive, sheet.Decimals(decimals))

	sizes := vane.Sizes{D1: s.Get("D1"), B1: s.Get("b1"), D2: s.Get("D2"), B2: s.Get("b2")}
	line := make([]bladePoint, int(parts)+1)
	at := inlet
	for i := range line {
		mean, step := sheet.Blank("point_B_mean", "1/m"), sheet.Blank("point_step", "deg")
		if i > 0 {
			at = nextPoint(s, at, i, sheet.Decimals(decimals))
			mean, step = roundedCell("point_B_mean", "1/m", at.Get("point_B_mean"), decimals), roundedCell("point_step", "deg", at.Get("point_step"), 1)
			line[i].theta = line[i-1].theta + at.Get("point_step")
		}
		line[i].share, line[i].beta = float64(i)/parts, at.Get("point_beta")
		width, velocity, angle := sheet.Num("point_b", "m", sizes.Width(at.Get("point_R"))), at.Cell("point_v_m"), at.Cell("point_beta")
		// The edges' values are printed as they are in the text.
		switch i {
		case 0:
			width = s.Cell("b1").In("point_b")
		case len(line) - 1:
			width, velocity, angle = s.Cell("b2").In("point_b"), s.Cell("v_m2").In("point_v_m"), s.Cell("beta2").In("point_beta")
		}
		s.Row("blade", sheet.Word("point", strconv.Itoa(i+1)), at.Cell("point_R"), velocity, width, angle,
			sheet.Num("point_tan", "", at.Eval("tan(point_beta)")), roundedCell("point_B", "1/m", at.Get("point_B"), decimals),
			mean, step, roundedCell("point_theta", "deg", line[i].theta, 1))
	}
	s.Found("wrap_angle", "deg", line[len(line)-1].theta, sheet.Positive, sheet.Decimals(1))
	s.Calc("blade_pitch", "deg", "360/blades", sheet.Decimals(1))
	return line
}

// roundedCell keeps a column to the decimals of the formula that it repeats.
func roundedCell(column string, unit formula.Unit, x float64, decimals int) sheet.Cell {
	return sheet.Num(column, unit, formula.Fixed(x, decimals).Float())
}

// nextPoint takes that step of the table, by a trapezoid, and returns the view of its end.
func nextPoint(s, before sheet.Sheet, step int, rateDigits sheet.Option) sheet.Sheet {
	at := s.In("worked")
	if step > 1 {
		at = before.Trial()
	}
	for _, name := range []string{"point_R", "point_v_m", "point_beta", "point_B"} {
		at.Alias(name+"_before", before.Value(name).Key)
	}
	at.Calc("point_R", "m", "point_R_before + R_step", sheet.Positive)
	at.Calc("point_v_m", "m/s", "point_v_m_before + v_m_step")
	at.Calc("point_beta", "deg", "point_beta_before + beta_step", sheet.Within(1, 89))
	at.Calc("point_B", "1/m", turningRate, sheet.Positive, rateDigits)
	at.Calc("point_B_mean", "1/m", "(point_B_before + point_B)/2", sheet.Positive, rateDigits)
	at.Calc("point_step", "deg", "(180/pi)*point_B_mean*R_step", sheet.Positive, sheet.Decimals(1))
	return at
}

// nearest rounds a length in metres to a multiple of step millimetres, and not to zero.
func nearest(length, step float64) float64 {
	return max(1, math.Round(1000*length/step)) / (1000 / step)
}

// drawnSizes rounds the sizes for the drawing, and checks by Euler's equation
// that an impeller made to them gives the design head.
func drawnSizes(s sheet.Sheet) vane.Sizes {
	drawn := s.In("drawn")
	size := func(name string, step float64) float64 {
		return drawn.Given(name, "m", nearest(s.Get(name), step), sheet.Positive)
	}
	// A fast impeller's head moves six times as much as its diameter, so a small one needs a finer step.
	outer := s.Get("D2")
	step := firstOrLast([]float64{1, 0.5, 0.1}, func(step float64) bool { return math.Abs(nearest(outer, step)/outer-1) <= 0.0025 })
	sizes := vane.Sizes{D0: s.Get("D0"), Hub: s.Get("d_hub"), D1: size("D1", 0.1), B1: size("b1", 0.1), D2: size("D2", step), B2: size("b2", 0.1)}
	drawn.Calc("u2", "m/s", "pi*D2*n/60")
	meridional := "Q_wheel/(pi*D2*b2)"
	if s.Follows(widthReading, "eye") {
		meridional = "K2*" + meridional
	}
	drawn.Calc("v_m2", "m/s", meridional, sheet.Decimals(2))
	drawn.Calc("v_u2", "m/s", outletSwirl, sheet.Decimals(2))
	if hasSwirl(s) {
		drawn.Calc("H_euler", "m", "K_z*eta_hydraulic*((u2*v_u2 - u1*v_u1)/g)")
	} else {
		drawn.Calc("H_euler", "m", "K_z*eta_hydraulic*(u2*v_u2/g)")
	}
	miss := s.Calc("head_miss", "", "abs(H_euler_drawn - H_impeller)/H_impeller", sheet.Decimals(3))
	if !s.Check("euler", miss <= s.Given("head_tolerance", "", headTolerance)) {
		t := drawn.Trial()
		t.Calc("H_theory", "m", theoreticalHead)
		outerDiameter(t, hasSwirl(s))
		s.Found("D2_remedy", "m", t.Get("D2"))
		s.Warn("euler", fmt.Sprintf("the impeller as drawn gives %.4g m, not the design's %.4g m", drawn.Get("H_euler"), s.Get("H_impeller")))
	}
	return sizes
}
