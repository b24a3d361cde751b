package impeller

import (
	"fmt"
	"math"
	"strconv"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// headTolerance is how far the drawn impeller's head may be from the design's.
const headTolerance = 0.02

// profile is 2.4.4: the blade by points, as the manual's table 20. It returns the mean line.
func (r *rules) profile(s sheet.Sheet) []vane.BladePoint {
	parts := s.Choose("parts", "", float64(r.BladeParts), sheet.Whole, sheet.Within(4, 12), sheet.Allowed(4, 12))
	s.Calc("R_step", "m", "(D2 - D1)/(2*parts)")
	s.Calc("v_m_step", "m/s", "(v_m2 - v_m1)/parts", sheet.Signed)
	s.Calc("beta_step", "deg", "(beta2 - beta1)/parts", sheet.Signed)

	sizes := vane.Sizes{D1: s.Get("D1"), B1: s.Get("b1"), D2: s.Get("D2"), B2: s.Get("b2")}
	line := vane.MeanLine(sizes.D1/2, s.Get("beta1"), sizes.D2/2, s.Get("beta2"), int(parts))
	for i, p := range line {
		mean, step := sheet.Num("point_B_mean", "1/m", p.MeanRate), sheet.Num("point_step", "deg", p.Step)
		if i == 0 {
			mean, step = sheet.Blank("point_B_mean", "1/m"), sheet.Blank("point_step", "deg")
		}
		s.Row("blade", sheet.Word("point", strconv.Itoa(i+1)), sheet.Num("point_R", "m", p.R),
			sheet.Num("point_v_m", "m/s", s.Get("v_m1")+p.Share*(s.Get("v_m2")-s.Get("v_m1"))),
			sheet.Num("point_b", "m", sizes.Width(p.R)), sheet.Num("point_beta", "deg", p.Beta),
			sheet.Num("point_tan", "", 1/(p.R*p.Rate)), sheet.Num("point_B", "1/m", p.Rate),
			mean, step, sheet.Num("point_theta", "deg", p.Theta))
	}
	s.Found("wrap_angle", "deg", line[len(line)-1].Theta, sheet.Positive)
	s.Calc("blade_pitch", "deg", "360/blades")
	return line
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
	drawn.Calc("v_m2", "m/s", "K2*Q_wheel/(pi*D2*b2)")
	drawn.Calc("v_u2", "m/s", "u2 - v_m2/tan(beta2)")
	if hasSwirl(s) {
		drawn.Calc("H_euler", "m", "K_z*eta_hydraulic*((u2*v_u2 - u1*v_u1)/g)")
	} else {
		drawn.Calc("H_euler", "m", "K_z*eta_hydraulic*(u2*v_u2/g)")
	}
	miss := s.Calc("head_miss", "", "abs(H_euler_drawn - H_impeller)/H_impeller", sheet.Decimals(4))
	if !s.Check("euler", miss <= s.Given("head_tolerance", "", headTolerance)) {
		t := drawn.Trial()
		t.Calc("H_theory", "m", theoreticalHead)
		outerDiameter(t)
		s.Found("D2_remedy", "m", t.Get("D2"))
		s.Warn("euler", fmt.Sprintf("the impeller as drawn gives %.4g m, not the design's %.4g m", drawn.Get("H_euler"), s.Get("H_impeller")))
	}
	return sizes
}
