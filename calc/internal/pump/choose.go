package pump

import (
	"cmp"
	"errors"
	"slices"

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
// pump_viscous follow, and duty_range is "extended" if the design flow is well past
// the data. The tables are "shortlist", "pump" and "curve_pump".
func Choose(s sheet.Sheet, needs Needs) Set {
	c := load(s)
	d := duty{s.Get("Q"), s.Get("H_required"), needs}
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
	if set.density = s.Get("rho"); needs.Viscous {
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
