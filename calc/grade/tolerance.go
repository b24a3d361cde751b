package grade

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/variants"
)

// toleranceFile is tolerances.toml, which explains its keys. What it leaves out is nil.
type toleranceFile struct {
	Default *float64 `toml:"default_pct"`
	Chart   *float64 `toml:"chart_pct"`
	Term    *float64 `toml:"term_pct"`
	Absurd  *float64 `toml:"absurd_factor"`
	Floor   map[formula.Unit]float64
	Key     map[string]float64 `toml:"key_pct"`
}

// Validate refuses what could only be a slip.
func (f *toleranceFile) Validate() error {
	var faults []error
	check := func(name string, percent *float64) {
		if percent != nil && !(*percent >= 0 && *percent < 100) {
			faults = append(faults, fmt.Errorf("%s must be from 0 to under 100 per cent", name))
		}
	}
	check("default_pct", f.Default)
	check("chart_pct", f.Chart)
	check("term_pct", f.Term)
	for key, percent := range f.Key {
		check(key, &percent)
	}
	for unit, floor := range f.Floor {
		if !unit.Known() || !(floor >= 0) {
			faults = append(faults, fmt.Errorf("floor: %q must be a unit, with a floor of zero or more", unit))
		}
	}
	if f.Absurd != nil && !(*f.Absurd > 1) {
		faults = append(faults, errors.New("absurd_factor must be above 1"))
	}
	return errors.Join(faults...)
}

// tolerances are a data folder's, with what it leaves out taken from the built-in ones.
type tolerances struct {
	Default, Chart, Term, Absurd float64
	Floor                        map[formula.Unit]float64
	Key                          map[string]float64
}

func loadTolerances(data *variants.Data) (*tolerances, error) {
	const name = "tolerances.toml"
	own, err := variants.Load[toleranceFile](data, name)
	base, baseErr := variants.Load[toleranceFile](variants.Builtin(), name)
	if err = cmp.Or(err, baseErr); err != nil {
		return nil, err
	}
	t := &tolerances{
		Default: *cmp.Or(own.Default, base.Default), Chart: *cmp.Or(own.Chart, base.Chart), Term: *cmp.Or(own.Term, base.Term),
		Absurd: *cmp.Or(own.Absurd, base.Absurd), Floor: base.Floor, Key: base.Key,
	}
	maps.Copy(t.Floor, own.Floor)
	added := maps.Clone(own.Key)
	maps.DeleteFunc(added, func(key string, _ float64) bool { return base.Key[key] > 0 })
	maps.Copy(t.Key, own.Key)
	if err := checkKeys(data, added); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return t, nil
}

// checkKeys refuses a tolerance for a key that no variant has, which would silently not apply.
func checkKeys(data *variants.Data, percents map[string]float64) error {
	if len(percents) == 0 {
		return nil
	}
	var known []string
	tables, _ := data.Tables() // whoever grades against a faulty table is told of it
	for i, table := range tables {
		if i > 0 && tables[i-1].Course == table.Course {
			continue
		}
		keys, err := calc.KeysOf(table)
		if err != nil {
			return err
		}
		for _, key := range slices.Concat(keys.Values, keys.Retired) {
			known = append(known, key, table.Course+"/"+key)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(percents)) {
		if !slices.Contains(known, key) {
			return fmt.Errorf("no variant has the value %q; nearest: %s", key, strings.Join(variants.Nearest(key, known), ", "))
		}
	}
	return nil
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
	// A little under the factor, so that a slipped decimal point counts however it was rounded.
	size, factor := math.Abs(v.Datum.Number), 0.98*t.Absurd
	if v.Free {
		factor *= t.Absurd // the manual's own range may span one such factor
	}
	return math.Abs(given) >= factor*max(size, v.Term) && size > 0 || v.Term == 0 && math.Abs(given) <= size/factor
}
