package multistage

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/interp"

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
	xs, ys := make([]float64, len(c)), make([]float64, len(c))
	for i, point := range c {
		xs[i], ys[i] = point[0], point[1]
	}
	var line interp.PiecewiseLinear
	if len(c) == 1 || line.Fit(xs, ys) != nil {
		return ys[0]
	}
	return line.Predict(x)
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

// bearing is a bearing's bore, outer diameter and width, in millimetres.
type bearing [3]float64

func (b bearing) bore() float64 { return tidy(b[0] * millimetre) }

func validateBearings(bearings []bearing) error {
	bores := make(series, len(bearings))
	for i, b := range bearings {
		if bores[i] = b[0]; !(b[1] > b[0] && b[2] > 0) {
			return fmt.Errorf("bearing_mm: row %d needs an outer diameter above its bore, and a width", i+1)
		}
	}
	return bores.validate("bearing_mm")
}

// seriesFile is in base units once validated, except for its tables.
type seriesFile struct {
	Nozzle      series    `toml:"nozzle_mm"`
	Motor       series    `toml:"motor_kW"`
	Synchronous series    `toml:"synchronous_rpm"`
	KeyLength   series    `toml:"key_length_mm"`
	VoluteWrap  curve     `toml:"volute_wrap"`
	SizeFactor  curve     `toml:"size_factor"`
	ShaftThread curve     `toml:"shaft_thread_mm"`
	StudThread  curve     `toml:"stud_thread_mm"`
	Bearing     []bearing `toml:"bearing_mm"`
}

// Validate checks the lists, and converts them to base units.
func (f *seriesFile) Validate() error {
	err := errors.Join(
		f.Nozzle.validate("nozzle_mm"), f.Motor.validate("motor_kW"), f.Synchronous.validate("synchronous_rpm"),
		f.KeyLength.validate("key_length_mm"), f.VoluteWrap.validate("volute_wrap"), f.SizeFactor.validate("size_factor"),
		f.ShaftThread.validate("shaft_thread_mm"), f.StudThread.validate("stud_thread_mm"), validateBearings(f.Bearing))
	f.Nozzle.toBase("mm")
	f.KeyLength.toBase("mm")
	f.Motor.toBase("kW")
	return err
}
