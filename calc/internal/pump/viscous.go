package pump

import (
	"fmt"
	"math"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
)

// The correction for viscosity of ANSI/HI 9.6.7. The standard takes cSt, m³/h,
// metres per stage and rpm at the best point on water; here the units are SI. It
// holds for Newtonian liquids and radial impellers, from B = 1 to 40.
var (
	parameterB       = formula.MustParse("16.5*(10^6*nu_pumped)^0.5*H_stage^0.0625/((3600*Q_best)^0.375*n_pump^0.25)")
	flowFactor       = formula.MustParse("exp(-0.165*lg(B)^3.15)")
	efficiencyFactor = formula.MustParse("B^(-0.0547*B^0.69)")
)

const mostB = 40

// correction holds the factors of flow, head and efficiency at the best point.
type correction struct{ flow, head, efficiency float64 }

var onWater = correction{1, 1, 1}

func (m *model) correction(s sheet.Sheet, nu float64) correction {
	return correctionAt(s, s.At(parameterB, nu, m.bestHead/float64(m.stages), m.bestFlow, m.entry.Speed))
}

func correctionAt(s sheet.Sheet, b float64) correction {
	if b = min(b, mostB); b <= 1 {
		return onWater
	}
	flow := s.At(flowFactor, b)
	return correction{flow, flow, s.At(efficiencyFactor, b)}
}

// headAt returns the factor of head at that share of the best flow. The shut-off head does not change.
func (c correction) headAt(share float64) float64 {
	if c.head >= 1 {
		return 1
	}
	root := math.Sqrt(share)
	return max(0, 1-(1-c.head)*root*math.Sqrt(root))
}

// Corrected returns the set as it works on the liquid "nu" and "rho" of that view.
// It records Aizenshtein's k_blades, D_equivalent and Re_pump; then B_viscous,
// k_Q, k_H and k_eta; the best point Q_corrected, H_corrected, eta_corrected and
// N_corrected; the table "viscous" (Q, H, eta, k_head, and those four), with viscous_rows
// if its last row is past the data; and "curve_viscous".
func (set Set) Corrected(liquid sheet.Sheet) Set {
	s := set.sheet
	s.Alias("nu_pumped", liquid.Value("nu").Key)
	s.Alias("rho_pumped", liquid.Value("rho").Key)
	s.Choose("k_blades", "", 0.97, sheet.Within(0.1, 1), sheet.Allowed(0.96, 0.98))
	s.Calc("D_equivalent", "m", "sqrt(4*D2_pump*b2_pump*k_blades)", sheet.Positive)
	s.Calc("Re_pump", "", "Q_best/(D_equivalent*nu_pumped)")

	b := s.Calc("B_viscous", "", parameterB.String(), sheet.Positive, sheet.Empirical)
	if b > mostB {
		s.Warn("viscous_range", fmt.Sprintf("B is %.3g, past the %d that ANSI/HI 9.6.7 holds to: the pump will do worse than the note says", b, mostB), "B_viscous")
		s.Given("B_most", "", mostB)
		s.Alias("B", "B_most")
	} else {
		s.Alias("B", "B_viscous")
	}
	standard := correctionAt(s, b)
	factor := func(name, source string, own float64) float64 {
		if b <= 1 {
			source = "1"
		}
		return s.Calc(name, "", source, sheet.Within(0.01, 1), sheet.FromChart, sheet.AllowedIf(nearChart(own)))
	}
	set.correction = correction{
		factor("k_Q", flowFactor.String(), standard.flow),
		factor("k_H", "k_Q", standard.head),
		factor("k_eta", efficiencyFactor.String(), standard.efficiency),
	}
	set.density = liquid.Get("rho")

	s.Calc("Q_corrected", "m3/s", "k_Q*Q_best", sheet.Positive)
	s.Calc("H_corrected", "m", "k_H*H_best", sheet.Positive)
	s.Calc("eta_corrected", "", "k_eta*eta_best", sheet.Positive)
	s.Calc("N_corrected", "W", "rho_pumped*g*Q_corrected*H_corrected/eta_corrected")
	set.tabulateCorrection()
	s.Assumption("viscous_method", "Aizenshtein's chart is not at hand: the viscous coefficients are those of ANSI/HI 9.6.7")
	return set
}

// nearChart accepts a coefficient read off Aizenshtein's chart. At the manual's own
// point the two differ by a quarter of the correction; about twice that is allowed.
func nearChart(standard float64) func(float64) bool {
	return func(k float64) bool { return math.Abs(k-standard) <= 0.04+0.4*(1-standard) }
}

func (set Set) tabulateCorrection() {
	s, m, one := set.sheet, set.model, set.single()
	for _, share := range []float64{0.6, 0.8, 1, 1.2} {
		water := share * m.bestFlow
		if water > m.lastFlow {
			s.Label("viscous_rows", "extended")
		}
		if share == 1 {
			s.Row("viscous", s.Cell("Q_best").In("Q"), s.Cell("H_best").In("H"), s.Cell("eta_best").In("eta"), s.Cell("k_H").In("k_head"),
				s.Cell("Q_corrected"), s.Cell("H_corrected"), s.Cell("eta_corrected"), s.Cell("N_corrected"))
			continue
		}
		flow := water * set.correction.flow
		s.Row("viscous", sheet.Num("Q", "m3/s", water), sheet.Num("H", "m", m.head(water)), sheet.Num("eta", "", m.efficiency(water)),
			sheet.Num("k_head", "", set.correction.headAt(share)), sheet.Num("Q_corrected", "m3/s", flow), sheet.Num("H_corrected", "m", one.Head(flow)),
			sheet.Num("eta_corrected", "", one.Efficiency(flow)), sheet.Num("N_corrected", "W", one.Power(flow)))
	}
	one.plot("curve_viscous")
}
