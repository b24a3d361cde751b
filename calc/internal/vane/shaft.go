package vane

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"hydronote/calc/internal/sheet"
)

// Formulas of the shaft, from the power N in W, the speed n in rpm and the
// lowered allowed stress tau_allowed in Pa.
const (
	AngularSpeed = "pi*n/30"
	Torque       = "N/omega"
	// ShaftDiameter counts torsion alone.
	ShaftDiameter = "cbrt(16*torque/(pi*tau_allowed))"
)

// Shafts is the file parts/shafts.toml.
type Shafts struct {
	Diameters []float64 `toml:"diameters_mm"`
	Keys      []Key
}

// Key is a parallel key and the depths of its keyways, in millimetres.
type Key struct {
	UpTo       float64 `toml:"up_to_mm"`
	Width      float64 `toml:"width_mm"`
	Height     float64 `toml:"height_mm"`
	ShaftDepth float64 `toml:"shaft_depth_mm"`
	HubDepth   float64 `toml:"hub_depth_mm"`
}

// LoadShafts returns the standard shafts and keys.
func LoadShafts(s sheet.Sheet) *Shafts { return sheet.Load[Shafts](s, "parts/shafts.toml") }

// Validate checks that both series rise.
func (f *Shafts) Validate() error {
	if len(f.Diameters) == 0 || !(f.Diameters[0] > 0) || !slices.IsSorted(f.Diameters) {
		return errors.New("diameters_mm must be above zero and rise")
	}
	if len(f.Keys) == 0 {
		return errors.New("there are no keys")
	}
	for i, k := range f.Keys {
		if !(min(k.UpTo, k.Width, k.Height, k.ShaftDepth, k.HubDepth) > 0) {
			return fmt.Errorf("key %d: all five sizes must be above zero", i+1)
		}
		if i > 0 && k.UpTo <= f.Keys[i-1].UpTo {
			return fmt.Errorf("key %d: up_to_mm must rise", i+1)
		}
	}
	return nil
}

// slack keeps a size that is standard but for floating-point noise, mm.
const slack = 1e-6

// Diameter returns the least standard diameter that is not below d. Both are in metres.
func (f *Shafts) Diameter(d float64) float64 {
	if i, _ := slices.BinarySearch(f.Diameters, 1000*d-slack); i < len(f.Diameters) {
		return f.Diameters[i] / 1000
	}
	return RoundUp(d, 10)
}

// Key returns the key for a shaft of d metres; past the series, its last.
func (f *Shafts) Key(d float64) Key {
	for _, k := range f.Keys {
		if 1000*d <= k.UpTo+slack {
			return k
		}
	}
	return f.Keys[len(f.Keys)-1]
}

// RoundUp rounds a length in metres up to a multiple of step millimetres.
func RoundUp(length, step float64) float64 {
	return math.Ceil((1000*length-slack)/step) * step / 1000
}

// RoundDown is RoundUp the other way.
func RoundDown(length, step float64) float64 {
	return math.Floor((1000*length+slack)/step) * step / 1000
}
