package pump

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"hydronote/calc/internal/sheet"
)

// report records how the chosen set meets the duty and the rules.
func (c *candidate) report(d duty) {
	s := c.sheet
	s.Assumption("pump_choice", "sets are compared by their shaft power with assumed penalties, and modelled pumps are added to the manual's")
	s.Given("eta_drop_most", "", c.rules.EfficiencyDrop, fixed)
	s.Found("Q_last", "m3/s", c.lastFlow(), fixed)
	c.head = s.Found("H_offered", "m", c.head, sheet.FromChart, sheet.Possible(func(head float64) error {
		if (head >= d.head) != c.enough {
			return errors.New("the curve passes on the other side of the duty point")
		}
		return nil
	}))
	if c.overreach > c.rules.Overreach {
		s.Label("duty_range", "extended")
	}
	if !s.Check("duty", c.enough) {
		s.Calc("H_shortfall", "m", "H_required - H_offered", sheet.Decimals(2))
		s.Warn("pump_short", fmt.Sprintf("the pump cannot do the duty: %s gives %.4g m at the design flow, and %.4g m is required", c.title(), c.head, d.head))
		return
	}
	c.efficiency = s.Found("eta_offered", "", c.efficiency, sheet.FromChart, sheet.Within(0.001, 1))
	s.Found("eta_peak", "", c.correction.efficiency*c.model.bestEfficiency)
	drop := s.Calc("eta_drop", "", "eta_peak - eta_offered", sheet.Decimals(3), sheet.Signed)
	c.has[flawEfficiency] = drop > c.rules.EfficiencyDrop
	s.Given("ns_viscous", "", c.rules.ViscousNs, fixed)
	for _, rule := range []flaw{flawEfficiency, flawTrim, flawFalling, flawViscous} {
		if rule != flawViscous || d.Viscous {
			s.Check("pump_"+flawNames[rule], !c.has[rule])
		}
	}
	c.warn(d)
}

// warn gives the figures of each rule that the chosen set breaks.
func (c *candidate) warn(d duty) {
	s := c.sheet
	ns := s.Get("ns_pump")
	if c.has[flawEfficiency] {
		s.Warn("pump_inefficient", fmt.Sprintf("%s works at an efficiency of %.2f, %.1f points under its best", c.at(d), c.efficiency, 100*s.Get("eta_drop")))
	}
	if c.overreach > c.rules.Overreach {
		s.Warn("duty_extended", fmt.Sprintf("%s works %.0f %% past the end of its curve, so its head and efficiency are extrapolated", c.at(d), 100*c.overreach))
	}
	if c.has[flawTrim] {
		s.Warn("pump_oversized", fmt.Sprintf("%s gives %.4g m: it would need a trim of %.1f %%, and %.1f %% is allowed", c.at(d), c.head, 100*c.trimTo(d.flow, d.head), 100*c.rules.allowedTrim(ns)))
	}
	if c.has[flawFalling] {
		s.Warn("pump_rising", fmt.Sprintf("%s works on the rising part of its curve, which peaks at %.4g m3/h", c.at(d), cubicHours.FromBase(c.model.peakFlow*c.flowScale())))
	}
	if c.has[flawViscous] {
		s.Warn("pump_viscous", fmt.Sprintf("%s ill suits a liquid of %.3g cSt: it is of the %s family, with ns %.0f, and one with a volute and ns above %g is wanted",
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
	if set.count() > 1 {
		b.WriteString(",")
	}
	return b.String()
}

// shortlist records the chosen set and its nearest rivals, one set of each pump. A verdict is "set_chosen",
// "set_better" for one that costs less, or "set_" and what it loses most by. The label "choice" is
// "cheapest" or, if a pin or a reading has made a rival better, "given". If the chosen set is well past
// its curve, fallback_pump and fallback_count are the first rival that is not.
func (w weights) shortlist(chosen *candidate, ranked []*candidate) {
	s := chosen.sheet
	row := func(c *candidate, verdict string) {
		cells := []sheet.Cell{
			sheet.Word("pump", c.model.name), sheet.Num("pumps_series", "", float64(c.series)), sheet.Num("pumps_parallel", "", float64(c.parallel)),
			sheet.Num("H_offered", "m", c.head), sheet.Blank("eta_offered", ""), sheet.Blank("N", "W"), sheet.Blank("N_weighed", "W"), sheet.Word("verdict", "set_"+verdict),
		}
		if c.enough {
			cells[4], cells[5], cells[6] = sheet.Num("eta_offered", "", c.efficiency), sheet.Num("N", "W", c.power), sheet.Num("N_weighed", "W", c.cost)
		}
		if c == chosen {
			if cells[3] = s.Cell("H_offered"); c.enough {
				cells[4] = s.Cell("eta_offered")
			}
		}
		s.Row("shortlist", cells...)
	}
	row(chosen, "chosen")
	rivals := slices.DeleteFunc(ranked, func(c *candidate) bool {
		return c.model.name == chosen.model.name && c.series == chosen.series && c.parallel == chosen.parallel
	})
	rivals = rivals[:min(len(rivals), shortlisted-1)]
	if i := slices.IndexFunc(rivals, func(c *candidate) bool { return c.enough && !c.has[flawExtended] }); s.Has("duty_range") && i >= 0 {
		s.Label("fallback_pump", rivals[i].model.name)
		s.Given("fallback_count", "", float64(rivals[i].count()), fixed)
	}
	choice := "cheapest"
	for _, rival := range rivals {
		if compare(rival, chosen) < 0 {
			choice = "given"
			row(rival, "better")
		} else {
			row(rival, w.loss(rival, chosen))
		}
	}
	s.Label("choice", choice)
	w.record(s)
}
