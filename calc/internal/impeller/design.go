package impeller

import (
	"fmt"
	"math"
	"strings"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// design is the manual's 2.4: an impeller for one pump of the chosen set.
func design(s sheet.Sheet) {
	r := sheet.Load[rules](s, "parts/impeller.toml")
	r.duty(s)
	r.efficiency(s)
	r.shaft(s)
	r.hubDiameter(s)
	r.eye(s)
	r.blades(s)
	triangles(s)
	r.body(s, r.profile(s))

	s.Assumption("design", "the manual's b1 and b2 are illegible and are taken from continuity; the refined β2 and the blade count get wider ranges than it recommends")
	s.Assumption("body", "the manual's drawing is lost: the hub's shape, the seal, the keyway, the tolerances and the material are typical ones")
	s.Control("stages", "eyes", "n", "ns", "eta", "d_shaft", "d_hub", "D0", "b1", "attack", "K1", "beta1", "blades", "beta2", "D2", "b2", "wrap_angle")
}

// efficiency is the first half of 2.4.1. A small impeller takes a wider inlet.
func (r *rules) efficiency(s sheet.Sheet) {
	reducedInlet, factor := vane.ReducedInletOf("Q_impeller"), r.InletFactor
	usual := s.Trial()
	usual.Given("K_inlet", "", factor)
	if 1000*usual.Eval(reducedInlet) < r.SmallInlet.Below && !s.IsPinned("K_inlet") && s.Follows(inletReading, "raised") {
		s.Given("D_small", "m", r.SmallInlet.Below/1000)
		factor = r.SmallInlet.Factor
	}
	s.Choose("K_inlet", "", factor, sheet.Positive, sheet.Allowed(3.5, 5))
	s.Calc("D_reduced", "m", reducedInlet, sheet.Positive)
	mechanical := vane.MechanicalEfficiency
	if s.Follows(mechanicalReading, "quotient") {
		mechanical = "1/(0.98*(1 + 820/ns^2))"
	}
	vane.Efficiencies(s, mechanical)
}

// shaft is the rest of 2.4.1: the power and the shaft. Lomakin's efficiency is that on
// water, so for a viscous liquid it is lowered as much as the chosen pump's.
func (r *rules) shaft(s sheet.Sheet) {
	s.Calc("N", "W", "rho*g*Q_design*H_design/eta", sheet.Positive)
	torque := vane.Torque
	if s.Has("k_eta") && s.Get("k_eta") < 1 && s.Follows(shaftReading, "viscous") {
		s.Calc("N_viscous", "W", "N/k_eta", sheet.Positive)
		torque = strings.Replace(torque, "N", "N_viscous", 1)
	}
	s.Calc("omega", "rad/s", vane.AngularSpeed, sheet.Positive)
	s.Calc("torque", "N*m", torque, sheet.Positive)
	stress := r.StressSingle
	if isDouble(s) {
		stress = r.StressDouble
	}
	s.Choose("tau_allowed", "Pa", 1e6*stress, sheet.Positive, sheet.Allowed(15e6, 25e6))
	least := s.Calc("d_shaft_least", "m", vane.ShaftDiameter, sheet.Positive)
	shaft := standardSize(s, "d_shaft", least)
	if !s.Check("shaft", shaft >= least*(1-1e-9)) {
		s.Warn("shaft_thin", fmt.Sprintf("the shaft of %.4g mm is thinner than the %.4g mm that the torque needs", 1000*shaft, 1000*least))
	}
}

// standardSize records the least standard diameter from least. A student may
// take the next but one, having chosen other coefficients within their ranges.
func standardSize(s sheet.Sheet, name string, least float64) float64 {
	series := vane.LoadShafts(s)
	size := series.Diameter(least)
	return s.Choose(name, "m", size, sheet.Positive, sheet.Allowed(least, series.Diameter(size+1e-5)))
}

func isDouble(s sheet.Sheet) bool { return s.Get("eyes") > 1.5 }

// hasSwirl reports whether the flow enters the blades already turning.
func hasSwirl(s sheet.Sheet) bool { return math.Abs(s.Get("v_u1")) > 1e-9 }

// countsSwirl reports whether the rim's speed is to make up for a swirl at the inlet.
func countsSwirl(s sheet.Sheet) bool { return hasSwirl(s) && s.Follows(swirlReading, "counted") }

// eye is the part of 2.4.2 that does not depend on the blades.
func (r *rules) eye(s sheet.Sheet) {
	s.Calc("Q_wheel", "m3/s", "Q_impeller/eta_volumetric", sheet.Positive)
	s.Given("alpha0", "", r.EyeFactor, sheet.Positive)
	first := s.In("start")
	first.Calc("v0", "m/s", vane.EyeVelocity, sheet.Positive)
	if standardSize(s, "D0", first.Calc("D0", "m", vane.EyeDiameter, sheet.Positive)) <= s.Get("d_hub") {
		s.Fail("the eye D0 is no wider than the hub d_hub: widen the one or narrow the other")
	}
	s.Calc("v0", "m/s", "4*Q_wheel/(pi*(D0^2 - d_hub^2))", sheet.Positive)
	s.Choose("edge_ratio", "", r.EdgeRatio[vane.Class(s.Value("class").Text)], sheet.Positive, sheet.Allowed(0.8, 1))
	s.Calc("D1", "m", inletDiameter, sheet.Positive)
	s.Calc("u1", "m/s", "pi*D1*n/60", sheet.Positive)
	if s.Follows(widthReading, "eye") {
		s.Calc("b1", "m", inletWidth, sheet.Positive)
	}
	if isDouble(s) {
		s.Calc("v_u1", "m/s", "0.12*cbrt(Q_wheel^2*n)/D1", sheet.Signed)
	} else {
		s.Given("v_u1", "m/s", 0, sheet.Signed)
	}
	if s.Get("v_u1") >= s.Get("u1") {
		s.Fail("the swirl v_u1 is no less than the blade's speed u1: raise D1 or the speed")
	}
}

// triangles completes both triangles of velocities.
func triangles(s sheet.Sheet) {
	if hasSwirl(s) {
		s.Calc("v1", "m/s", "sqrt(v_m1^2 + v_u1^2)", sheet.Decimals(1))
		flowAngle(s, "alpha1", "v_m1", "v_u1")
	}
	s.Calc("w1", "m/s", "v_m1/sin(beta1_flow)", sheet.Decimals(1))
	s.Calc("v_u2", "m/s", outletSwirl, sheet.Decimals(1))
	s.Calc("w2", "m/s", "v_m2/sin(beta2)", sheet.Decimals(1))
	s.Calc("v2", "m/s", "sqrt(v_m2^2 + v_u2^2)", sheet.Decimals(1))
	flowAngle(s, "alpha2", "v_m2", "v_u2")
}

// flowAngle records the absolute velocity's angle, which is obtuse if a pin has turned the swirl backwards.
func flowAngle(s sheet.Sheet, name, meridional, swirl string) {
	if s.Get(swirl) > 0 {
		s.Calc(name, "deg", "atan("+meridional+"/"+swirl+")", sheet.Decimals(1))
	} else {
		s.Calc(name, "deg", "90 - atan("+swirl+"/"+meridional+")", sheet.Decimals(1))
	}
}
