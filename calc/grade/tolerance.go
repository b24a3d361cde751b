package grade

import (
	"errors"
	"fmt"
	"math"

	"hydronote/calc/formula"
)

// tolerances is tolerances.toml, which explains its keys.
type tolerances struct {
	Default float64 `toml:"default_pct"`
	Chart   float64 `toml:"chart_pct"`
	Term    float64 `toml:"term_pct"`
	Absurd  float64 `toml:"absurd_factor"`
	Floor   map[formula.Unit]float64
	Key     map[string]float64 `toml:"key_pct"`
}

// Validate refuses what could only be a slip.
func (t *tolerances) Validate() error {
	var faults []error
	check := func(name string, percent float64) {
		if !(percent >= 0 && percent < 100) {
			faults = append(faults, fmt.Errorf("%s must be from 0 to under 100 per cent", name))
		}
	}
	check("default_pct", t.Default)
	check("chart_pct", t.Chart)
	check("term_pct", t.Term)
	for key, percent := range t.Key {
		check(key, percent)
	}
	for unit, floor := range t.Floor {
		if !unit.Known() || !(floor >= 0) {
			faults = append(faults, fmt.Errorf("floor: %q must be a unit, with a floor of zero or more", unit))
		}
	}
	if t.Absurd != 0 && !(t.Absurd > 1) {
		faults = append(faults, errors.New("absurd_factor must be above 1"))
	}
	return errors.Join(faults...)
}

// over returns the tolerances with those that they leave out taken from base.
func (t tolerances) over(base *tolerances) *tolerances {
	for own, other := range map[*float64]float64{&t.Default: base.Default, &t.Chart: base.Chart, &t.Term: base.Term, &t.Absurd: base.Absurd} {
		if *own == 0 {
			*own = other
		}
	}
	if t.Floor == nil {
		t.Floor = base.Floor
	}
	return &t
}

// margin returns how far a student's value may be from the right one, apart from rounding.
func (t *tolerances) margin(course string, v Value) float64 {
	percent, own := t.Key[course+"/"+v.Key]
	if !own {
		percent, own = t.Key[v.Key]
	}
	switch {
	case own:
	case v.FromChart:
		percent = t.Chart
	default:
		percent = t.Default
	}
	return max(percent/100*math.Abs(v.Datum.Number), min(t.Term, percent)/100*v.Term, v.Unit.ToBase(t.Floor[v.Unit]))
}

// rounding returns the room for a student's rounding to that last place. It is
// never more than rounding to two digits would take.
func rounding(lastPlace float64, v Value) float64 {
	shown := math.Abs(v.Unit.FromBase(v.Datum.Number))
	if shown == 0 {
		return 0
	}
	return min(lastPlace, v.Unit.ToBase(math.Pow(10, math.Floor(math.Log10(shown))-1))) / 2 * (1 + 1e-9)
}

// isAbsurd reports whether a wrong value is so far out that the student should have seen it.
func (t *tolerances) isAbsurd(given float64, v Value) bool {
	size := math.Abs(v.Datum.Number)
	return math.Abs(given) >= t.Absurd*0.98*max(size, v.Term) && size > 0 || v.Term == 0 && math.Abs(given) <= size/(t.Absurd*0.98)
}
