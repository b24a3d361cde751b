// Package fitting gives the loss coefficients that follow from a fitting's geometry.
package fitting

import "hydronote/calc/internal/sheet"

// Loss is Weisbach's head loss in a fitting, m.
const Loss = "zeta*(v^2/(2*g))"

// Bend records "zeta" of a smooth bend from the turning angle "phi" in degrees,
// the radius "R" and the bore "d" in view.
//
// Source: Idelchik, Handbook of Hydraulic Resistance, diagram 6-1, without the
// friction along the bend. It holds for Re above 2·10⁵ and R/d from 0.5. He gives
// the angle factor up to 70°, at 90° and from 100°; between them it is linear.
func Bend(s sheet.Sheet) float64 {
	switch phi := s.Get("phi"); {
	case phi <= 70:
		s.Calc("A_bend", "", "0.9*sin(phi)")
	case phi < 90:
		s.Calc("A_bend", "", "1 - (1 - 0.9*sin(70))*((90 - phi)/20)")
	case phi == 90:
		s.Given("A_bend", "", 1)
	case phi < 100:
		s.Calc("A_bend", "", "1 + 0.08889*((phi - 90)/10)")
	default:
		s.Calc("A_bend", "", "0.7 + 0.35*(phi/90)")
	}
	if s.Get("R") >= s.Get("d") {
		s.Calc("B_bend", "", "0.21*sqrt(d/R)")
	} else {
		s.Calc("B_bend", "", "0.21*(d/R)^2.5")
	}
	return s.Calc("zeta", "", "A_bend*B_bend")
}

// Expansion records "zeta" of a sudden expansion (Borda and Carnot) from the
// areas "S_narrow" and "S_wide" in view, at the narrow pipe's velocity.
func Expansion(s sheet.Sheet) float64 { return s.Calc("zeta", "", "(1 - S_narrow/S_wide)^2") }

// Contraction is Expansion for a sudden contraction (Idelchik, Re above 10⁴).
func Contraction(s sheet.Sheet) float64 { return s.Calc("zeta", "", "0.5*(1 - S_narrow/S_wide)") }
