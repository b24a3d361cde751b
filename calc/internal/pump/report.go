package pump

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"hydronote/calc/internal/sheet"
)

// report records how the chosen set meets the duty and the rules.
func (c *candidate) report(d duty) {
	s := c.sheet
	s.Assumption("pump_choice", "the order of the rules for choosing a set is assumed, and modelled pumps are added to the manual's")
	s.Found("H_offered", "m", c.head, fixed)
	if c.extended {
		s.Label("duty_range", "extended")
	}
	if !s.Check("duty", c.enough) {
		s.Calc("H_shortfall", "m", "H_required - H_offered")
		s.Warn("pump_short", fmt.Sprintf("the pump cannot do the duty: %s gives %.4g m at the design flow, and %.4g m is required", c.title(), c.head, d.head))
		return
	}
	s.Found("eta_offered", "", c.efficiency, sheet.Within(0.001, 1))
	s.Found("eta_peak", "", c.correction.efficiency*c.model.bestEfficiency)
	s.Calc("eta_drop", "", "eta_peak - eta_offered", sheet.Decimals(3), sheet.Signed)
	s.Given("eta_drop_most", "", c.rules.EfficiencyDrop, fixed)
	s.Given("ns_viscous", "", c.rules.ViscousNs, fixed)
	for rule, name := range ruleNames {
		if rule != ruleViscous || d.Viscous {
			s.Check("pump_"+name, !c.breaks[rule])
		}
	}
	c.warn(d)
}

// warn gives the figures of each rule that the chosen set breaks.
func (c *candidate) warn(d duty) {
	s := c.sheet
	ns := s.Get("ns_pump")
	if c.breaks[ruleEfficiency] {
		s.Warn("pump_inefficient", fmt.Sprintf("%s works at an efficiency of %.2f, %.1f points under its best", c.at(d), c.efficiency, 100*s.Get("eta_drop")))
	}
	if c.extended {
		s.Warn("duty_extended", fmt.Sprintf("%s works %.0f %% past the end of its curve, so its head and efficiency are extrapolated", c.at(d), 100*(d.flow/c.lastFlow()-1)))
	}
	if c.breaks[ruleTrim] {
		s.Warn("pump_oversized", fmt.Sprintf("%s gives %.4g m: it would need a trim of %.1f %%, and %.1f %% is allowed", c.at(d), c.head, 100*c.trim, 100*c.rules.allowedTrim(ns)))
	}
	if c.breaks[ruleFalling] {
		s.Warn("pump_rising", fmt.Sprintf("%s works on the rising part of its curve, which peaks at %.4g m3/h", c.at(d), cubicHours.FromBase(c.model.peakFlow*c.flowScale())))
	}
	if c.breaks[ruleViscous] {
		s.Warn("pump_viscous", fmt.Sprintf("%s ill suits a liquid of %.3g cSt: it is a %s pump of ns %.0f, and one with a volute and ns above %g is wanted",
			c.at(d), centistokes.FromBase(s.Get("nu")), c.model.entry.Family, ns, c.rules.ViscousNs))
	}
}

// at begins a warning about the set at that duty.
func (set Set) at(d duty) string {
	return fmt.Sprintf("at %.4g m3/h and %.4g m, %s", cubicHours.FromBase(d.flow), d.head, set.title())
}

func (set Set) title() string {
	var b strings.Builder
	b.WriteString(set.model.name)
	if set.series > 1 {
		fmt.Fprintf(&b, ", %d in series", set.series)
	}
	if set.parallel > 1 {
		fmt.Fprintf(&b, ", %d in parallel", set.parallel)
	}
	if set.series*set.parallel > 1 {
		b.WriteString(",")
	}
	return b.String()
}

// shortlist records the chosen set and its nearest rivals. A verdict is "set_chosen",
// "set_better" for one that a pin has passed over, or "set_" and what it loses by.
// If the chosen set is extended, fallback_pump and fallback_count are the first rival that is not.
func shortlist(chosen *candidate, ranked []candidate) {
	row := func(c *candidate, verdict string) {
		cells := []sheet.Cell{
			sheet.Word("pump", c.model.name), sheet.Num("pumps_series", "", float64(c.series)), sheet.Num("pumps_parallel", "", float64(c.parallel)),
			sheet.Num("H_offered", "m", c.head), sheet.Blank("eta_offered", ""), sheet.Blank("trim", ""), sheet.Blank("N", "W"), sheet.Word("verdict", "set_"+verdict),
		}
		if c.enough {
			cells[4], cells[5], cells[6] = sheet.Num("eta_offered", "", c.efficiency), sheet.Num("trim", "", math.Round(1000*c.trim)/1000), sheet.Num("N", "W", 10*math.Round(c.power/10))
		}
		c.sheet.Row("shortlist", cells...)
	}
	row(chosen, "chosen")
	rivals := slices.DeleteFunc(ranked, func(c candidate) bool {
		return c.model.name == chosen.model.name && c.series == chosen.series && c.parallel == chosen.parallel
	})
	rivals = rivals[:min(len(rivals), shortlisted-1)]
	if i := slices.IndexFunc(rivals, func(c candidate) bool { return c.enough && !c.extended }); chosen.extended && i >= 0 {
		chosen.sheet.Label("fallback_pump", rivals[i].model.name)
		chosen.sheet.Given("fallback_count", "", float64(rivals[i].series*rivals[i].parallel), fixed)
	}
	for i := range rivals {
		order, reason := compare(chosen, &rivals[i])
		if order > 0 {
			reason = "better"
		}
		row(&rivals[i], reason)
	}
}
