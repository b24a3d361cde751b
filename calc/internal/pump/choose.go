package pump

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

// fixed refuses a pin on a figure of the catalogue, which the curves would not follow.
var fixed = sheet.Possible(func(float64) error { return errors.New("it is the catalogue's: add a pump to pumps.toml instead") })

// shortlisted is how many sets the note compares.
const shortlisted = 5

// Choose picks the set for "Q" and "H_required", with "rho" and "nu", and returns
// it corrected for the liquid if that is viscous. Whichever of pump, pumps_series
// and pumps_parallel are pinned, the others are chosen to fit.
//
// It records those three; the pump's pump_family, pump_curve (tabulated or
// modelled), n_pump, pump_eyes, pump_stages, Q_best, H_best, ns_pump, eta_best,
// D2_pump and b2_pump; what Corrected does; and H_offered and eta_offered at the
// design flow. The check "duty" says whether the set gives the head; if it does,
// the checks pump_efficiency, pump_trim, pump_falling and, for a viscous liquid,
// pump_viscous follow. The tables are "shortlist", "pump" and "curve_pump".
func Choose(s sheet.Sheet, viscous bool) Set {
	c := load(s)
	d := duty{s.Get("Q"), s.Get("H_required"), viscous}
	free := c.rank(s, d, c.models, c.Choice.Sets)
	arrangements := c.Choice.arrangements(s)
	fitting := free
	if s.IsPinned("pumps_series") || s.IsPinned("pumps_parallel") {
		fitting = c.rank(s, d, c.models, arrangements)
	}
	chosen := fitting[0]
	// If the set will not do, the fault is the pump's only if no arrangement of it would.
	suspects := []string{"pumps_series", "pumps_parallel", "pump"}
	if name := s.ChooseText("pump", chosen.model.name, c.resolve); s.IsPinned("pump") {
		i := c.byName[variants.Fold(name)]
		chosen = c.rank(s, d, c.models[i:i+1], arrangements)[0]
		if own := c.rank(s, d, c.models[i:i+1], c.Choice.Sets)[0]; !own.enough || own.breaks[ruleEfficiency] {
			slices.Reverse(suspects)
		} else if own.series == chosen.series {
			suspects[0], suspects[1] = suspects[1], suspects[0]
		}
	}
	for i, name := range []string{"pumps_series", "pumps_parallel"} {
		most := slices.MaxFunc(c.Choice.Sets, func(a, b [2]int) int { return cmp.Compare(a[i], b[i]) })[i]
		own := [2]int{chosen.series, chosen.parallel}[i]
		if s.IsPinned(name) {
			own = 1 // so that the pin is held to the range
		}
		s.Choose(name, "", float64(own), sheet.Whole, sheet.Within(1, mostPumps), sheet.Allowed(1, float64(most)))
	}

	set := chosen.Set
	set.correction = onWater
	set.density = s.Given("rho_water", "kg/m3", 1000, fixed)
	set.describe()
	if set.density = s.Get("rho"); viscous {
		set = set.Corrected(s)
	}
	final := set.judge(d)
	final.report(d)
	// A pinned coefficient may excuse the choice, but is not held against it.
	if why := final.fault(free[0]); why != "" && chosen.fault(free[0]) != "" {
		if i := slices.IndexFunc(suspects, s.IsPinned); i >= 0 {
			s.Disallow(suspects[i], why)
		}
	}
	shortlist(&final, free)
	return set
}

// arrangements returns the sets to try: those of the rules that agree with the
// pins or, if none does, the pinned number with each of the other.
func (r rules) arrangements(s sheet.Sheet) [][2]int {
	var agreeing, forced [][2]int
	for _, own := range r.Sets {
		counts := own
		for i, name := range []string{"pumps_series", "pumps_parallel"} {
			if n, pinned := s.PinnedNumber(name, ""); pinned {
				counts[i] = int(min(max(n, 1), mostPumps))
			}
		}
		if counts == own {
			agreeing = append(agreeing, counts)
		} else if !slices.Contains(forced, counts) {
			forced = append(forced, counts)
		}
	}
	if len(agreeing) > 0 {
		return agreeing
	}
	return forced
}

// fault says why the manual would not allow the set, given the best one there is.
func (c *candidate) fault(best candidate) string {
	switch {
	case !best.enough:
	case !c.enough:
		return c.title() + " does not give the required head"
	case c.breaks[ruleEfficiency] && !best.breaks[ruleEfficiency]:
		return c.title() + " works too far from its best efficiency"
	}
	return ""
}

// report records how the chosen set meets the duty and the rules.
func (c *candidate) report(d duty) {
	s := c.sheet
	s.Assumption("pump_choice", "the set is chosen by the manual's rules in a fixed order, from its own pumps and modelled ones")
	s.Found("H_offered", "m", c.head, fixed)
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
		if rule != ruleViscous || d.viscous {
			s.Check("pump_"+name, !c.breaks[rule])
		}
	}
	if c.breaks[ruleEfficiency] {
		s.Warn("pump_inefficient", fmt.Sprintf("%s works %.1f points under its best efficiency", c.title(), 100*s.Get("eta_drop")))
	}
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
	for i := range rivals[:min(len(rivals), shortlisted-1)] {
		order, reason := compare(chosen, &rivals[i])
		if order > 0 {
			reason = "better"
		}
		row(&rivals[i], reason)
	}
}
