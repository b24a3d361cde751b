package multistage

import (
	"errors"
	"fmt"
	"slices"

	"hydronote/calc/formula"
)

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
