package multistage

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"hydronote/calc/formula"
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
	var faults []error
	for _, name := range slices.Sorted(maps.Keys(f.Coefficient)) {
		c := f.Coefficient[name]
		if err := c.validate(); err != nil {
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

// curve is a table of [x, y] with rising x.
type curve [][2]float64

func (c curve) validate(name string) error {
	xs := make(series, len(c))
	for i, point := range c {
		if xs[i] = point[0]; !(point[1] > 0) {
			return fmt.Errorf("%s: row %d needs a value above zero", name, i+1)
		}
	}
	return xs.validate(name)
}

// at is linear between the rows and level beyond them.
func (c curve) at(x float64) float64 {
	for i, b := range c {
		if x > b[0] {
			continue
		}
		if i == 0 {
			return b[1]
		}
		a := c[i-1]
		return a[1] + (b[1]-a[1])*(x-a[0])/(b[0]-a[0])
	}
	return c[len(c)-1][1]
}

// upTo returns the value of the first row that reaches x, or else of the last.
func (c curve) upTo(x float64) float64 {
	if i := slices.IndexFunc(c, func(row [2]float64) bool { return x <= row[0] }); i >= 0 {
		return c[i][1]
	}
	return c[len(c)-1][1]
}

// series is a rising list of standard sizes.
type series []float64

func (s series) validate(name string) error {
	if len(s) == 0 {
		return fmt.Errorf("%s is empty", name)
	}
	previous := 0.0
	for _, x := range s {
		if !(x > previous) {
			return fmt.Errorf("%s must rise from above zero, but has %g after %g", name, x, previous)
		}
		previous = x
	}
	return nil
}

func (s series) toBase(unit formula.Unit) {
	for i, x := range s {
		s[i] = unit.ToBase(x)
	}
}

// atLeast returns the least size that is at least x, or else the largest.
func (s series) atLeast(x float64) float64 {
	i, _ := slices.BinarySearch(s, x*(1-slack))
	return s[min(i, len(s)-1)]
}

// seriesFile is in base units once validated, except for its curves.
type seriesFile struct {
	Nozzle      series `toml:"nozzle_mm"`
	Motor       series `toml:"motor_kW"`
	Synchronous series `toml:"synchronous_rpm"`
	KeyLength   series `toml:"key_length_mm"`
	VoluteWrap  curve  `toml:"volute_wrap"`
	SizeFactor  curve  `toml:"size_factor"`
}

// Validate checks the lists, and converts them to base units.
func (f *seriesFile) Validate() error {
	err := errors.Join(
		f.Nozzle.validate("nozzle_mm"), f.Motor.validate("motor_kW"), f.Synchronous.validate("synchronous_rpm"),
		f.KeyLength.validate("key_length_mm"), f.VoluteWrap.validate("volute_wrap"), f.SizeFactor.validate("size_factor"))
	f.Nozzle.toBase("mm")
	f.KeyLength.toBase("mm")
	f.Motor.toBase("kW")
	return err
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
