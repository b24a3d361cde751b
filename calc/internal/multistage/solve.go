// Package multistage designs a sectional oil pump for a given duty, by the
// method of a master's thesis (СумДУ, 2019) with its errors mended.
package multistage

import (
	"fmt"
	"math"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

var dutyKeys = []string{"Q", "H", "n", "stages", "rho"}

// Solve fills the worksheet of one variant.
func Solve(s sheet.Sheet) {
	d := begin(s)
	d.remarks()
	d.power()
	d.chooseShaft()
	d.wheel()
	channel := d.channel()
	d.blade(d.meridian(channel))
	d.aroundWheel(channel)

	// Every choice that moves one of these values is among them, so a grader can follow a student's own design.
	s.Control("ns", "K_inlet", "eta_volumetric", "eta_hydraulic", "eta_bearings", "eta", "N", "torque", "d_shaft", "d_hub", "D0",
		"k_edge", "blades", "psi1", "beta1", "k_outlet", "psi2", "beta2", "D2", "D2_taken", "b2", "b2_taken", "A_volute",
		"K_inducer", "D_inducer", "r_seal", "F_axial", "F_radial", "key_length", "sigma_crush")
	s.Headline("ns", "D2_taken", "eta", "N")
}

// aroundWheel designs all that follows from the impeller's sizes, and reports whether the shaft will do.
func (d design) aroundWheel(channel *vane.Channel) bool {
	d.guideVanes()
	d.volute()
	d.inducer()
	d.inlet()
	d.forces()
	d.drive()
	d.balanceDisc()
	d.key()
	d.body(channel)
	d.housing()
	d.layout()
	lumps := d.weigh()
	stiff := d.dynamics(lumps)
	return d.shaft(lumps) && stiff
}

func begin(s sheet.Sheet) design {
	d := design{
		Sheet:  s,
		data:   sheet.Load[coefficientsFile](s, coefficientsName),
		series: sheet.Load[seriesFile](s, seriesName),
		shafts: vane.LoadShafts(s),
	}
	thesis := sheet.Load[thesisFile](s, thesisName)
	s.Need(dutyKeys...)
	same := true
	for _, key := range dutyKeys {
		x := s.Input(key)
		own, err := s.Value(key).Unit.Parse(thesis.Duty[key])
		if err != nil {
			s.Fail("%s: duty %s: %w", thesisName, key, err)
		}
		// A flow typed in m³/s to five digits is still the same flow.
		same = same && math.Abs(x-own) <= 1e-4*own
	}
	source := "rules"
	if same {
		d.thesis, source = thesis, "thesis"
	}
	s.Label("choices", source)
	return d
}

func (d design) remarks() {
	if d.thesis != nil {
		d.Assumption("thesis", "the duty is the thesis's, so its author's coefficients and sizes are kept where they pass their checks")
	} else {
		d.Assumption("rules", "coefficients, rounded sizes and the rotor's layout follow the program's rules, inside the thesis's ranges")
	}
	d.Assumption("drawings", "what the thesis reads off its drawings is computed: the meridional section, the blade and the spirals' sections")
	d.Assumption("checks", "the limits on the head, the key's length and the bush's length are not the thesis's")
	d.Assumption("radial", "the radial force acts on the last impeller, the only one in a volute, and is added to the rotor's weight")
	d.Assumption("dynamics", "the thesis has no deflection or critical speed: Rayleigh's method is used, with Lomakin's support of the seals")
	d.Assumption("liquid", "viscosity, the swirl before the impellers and the balance disc's leakage are left out of the head and the efficiency")
	d.Assumption("housing", "the thesis does not size the casing, the tie bolts or the shaft's far end; the suction pressure is taken as zero")
	d.Assumption("zeta", "the thesis's figure 11.1 is lost: the face gap's loss coefficient comes from the denominator of its formula 11.10")
	d.Assumption("misprints", "the thesis's errors are mended in formulas 2.3, 2.5, 2.6, 2.10, 2.26, 3.13, 3.14, 4.11, "+
		"6.2, 6.10, 8.3, 10.10, 10.23, 10.25, 11.6, 11.8, 11.13 and 11.17; the other corrections are readings")
}

// The method's own range of specific speed, and how far it is stretched with a warning.
const (
	nsLow, nsHigh   = 50.0, 150.0
	nsLeast, nsMost = 35.0, 180.0
)

func (d design) requireSpecificSpeed(ns float64) {
	if !within(ns, nsLeast, nsMost) {
		d.Fail("the specific speed of a stage is %.0f, and the method designs for %g to %g: %s", ns, nsLeast, nsMost, d.wayToRange(ns))
	}
	d.Given("ns_low", "", nsLow)
	d.Given("ns_high", "", nsHigh)
	if !within(math.Round(ns), nsLow, nsHigh) {
		d.Warn("ns_range", fmt.Sprintf("the specific speed %.0f is outside the method's %g to %g: %s", ns, nsLow, nsHigh, d.wayToRange(ns)))
	}
}

// wayToRange says which stages or speed bring ns, which grows as n·stages^¾, into the method's range.
func (d design) wayToRange(ns float64) string {
	target, bound, round := nsLow, "at least", math.Ceil
	if ns > nsHigh {
		target, bound, round = nsHigh, "at most", math.Floor
	}
	advice := fmt.Sprintf("set n to %s %.0f rpm", bound, round(d.Get("n")*target/ns))
	stages := round(d.Get("stages") * math.Pow(target/ns, 4.0/3))
	if column, ok := d.Variant().Table.Column("stages"); ok && column.Check(stages) == nil {
		return fmt.Sprintf("set stages to %s %.0f, or %s", bound, stages, advice)
	}
	return advice + ", or change Q or H"
}
