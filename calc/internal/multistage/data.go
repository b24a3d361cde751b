package multistage

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"hydronote/calc/formula"
	"hydronote/variants"
)

const (
	coefficientsName = "multistage/coefficients.toml"
	seriesName       = "multistage/series.toml"
	thesisName       = "multistage/thesis.toml"

	// mostSteps bounds the search through one coefficient's range.
	mostSteps = 100
)

type coefficientsFile struct {
	Coefficient map[string]coefficient
	Layout      map[string]string
}

// coefficient is a constant or, if it has a range, a free choice. Validate
// turns its numbers into base units.
type coefficient struct {
	Value, Min, Max, Step float64
	ByNs                  curve `toml:"by_ns"`
	Unit                  formula.Unit
	Assumed               bool
}

func (c coefficient) isFree() bool { return c.Max > 0 }

func (c coefficient) holds(x float64) bool { return within(x, c.Min, c.Max) }

// Validate checks the entries, and converts them to base units.
func (f *coefficientsFile) Validate() error {
	builtin, err := builtinCoefficients()
	if err != nil {
		return err
	}
	var faults []error
	for _, name := range slices.Sorted(maps.Keys(f.Coefficient)) {
		c := f.Coefficient[name]
		if err := cmp.Or(c.validate(), c.standsFor(builtin, name)); err != nil {
			faults = append(faults, fmt.Errorf("coefficient %s: %w", name, err))
			continue
		}
		u := c.Unit
		c.Value, c.Min, c.Max, c.Step, c.Unit = u.ToBase(c.Value), u.ToBase(c.Min), u.ToBase(c.Max), u.ToBase(c.Step), u.Base()
		for i := range c.ByNs {
			c.ByNs[i][1] = u.ToBase(c.ByNs[i][1])
		}
		f.Coefficient[name] = c
	}
	for _, name := range slices.Sorted(maps.Keys(f.Layout)) {
		if _, err := formula.Parse(f.Layout[name]); err != nil {
			faults = append(faults, fmt.Errorf("layout %s: %w", name, err))
		}
	}
	return errors.Join(faults...)
}

func builtinCoefficients() (map[string]coefficient, error) {
	text, err := fs.ReadFile(variants.Files(), coefficientsName)
	if err != nil {
		return nil, err
	}
	type unvalidated coefficientsFile
	f, err := variants.Decode[unvalidated](string(text))
	if err != nil {
		return nil, err
	}
	return f.Coefficient, nil
}

// standsFor checks that an edited entry keeps what the formulas and the note rely on.
func (c coefficient) standsFor(builtin map[string]coefficient, name string) error {
	own, ok := builtin[name]
	switch {
	case !ok:
		return errors.New("the method has none of that name")
	case c.Unit.Base() != own.Unit.Base() && own.Unit == "":
		return errors.New("it takes no unit")
	case c.Unit.Base() != own.Unit.Base():
		return fmt.Errorf("it needs a unit such as %q", own.Unit)
	case own.isFree() && !c.isFree():
		return errors.New("it needs min and max; to fix it, make both equal to the value")
	}
	return nil
}

func (c coefficient) validate() error {
	values := []float64{c.Value}
	if len(c.ByNs) > 0 {
		if err := c.ByNs.validate("by_ns"); err != nil {
			return err
		}
		values = nil
		for _, point := range c.ByNs {
			values = append(values, point[1])
		}
	}
	switch {
	case !c.Unit.Known():
		return fmt.Errorf("unknown unit %q", c.Unit)
	case !(slices.Min(values) > 0):
		return errors.New("it needs a value above zero")
	case (c.Min != 0 || c.Max != 0) && !(c.Min > 0 && c.holds(slices.Min(values)) && c.holds(slices.Max(values))):
		return errors.New("min must be above zero, and the value from min to max")
	case c.Step != 0 && !(c.Step > 0 && (c.Max-c.Min)/c.Step <= mostSteps):
		return fmt.Errorf("step must cross the range in at most %d moves", mostSteps)
	}
	return nil
}

// thesisFile holds numbers as text, since each takes the unit of its value.
type thesisFile struct {
	ZetaReading  float64 `toml:"zeta_reading"`
	Duty, Choice map[string]string
}

// Validate checks that the duty is whole.
func (f *thesisFile) Validate() error {
	if !slices.Equal(slices.Sorted(maps.Keys(f.Duty)), slices.Sorted(slices.Values(dutyKeys))) {
		return fmt.Errorf("[duty] must give exactly %v", dutyKeys)
	}
	if !(f.ZetaReading >= 0) {
		return errors.New("zeta_reading cannot be negative")
	}
	return nil
}
