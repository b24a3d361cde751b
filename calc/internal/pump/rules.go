package pump

import (
	"errors"
	"fmt"
	"slices"
)

// rules is the table "choice" of pumps.toml.
type rules struct {
	Sets           [][2]int
	EfficiencyDrop float64 `toml:"efficiency_drop"`
	ViscousNs      float64 `toml:"viscous_ns"`
	Overreach      float64
	SmallExcess    float64   `toml:"small_excess"`
	LowerFlow      float64   `toml:"lower_flow"`
	TrimNs         []float64 `toml:"trim_ns"`
	TrimLimit      []float64 `toml:"trim_limit"`
}

func (r *rules) validate() error {
	switch {
	case len(r.Sets) == 0 || slices.ContainsFunc(r.Sets, func(n [2]int) bool { return min(n[0], n[1]) < 1 || max(n[0], n[1]) > mostPumps }):
		return fmt.Errorf("choice: sets are pairs of numbers from 1 to %d", mostPumps)
	case !(r.EfficiencyDrop > 0 && r.EfficiencyDrop < 1):
		return errors.New("choice: efficiency_drop lies between 0 and 1")
	case !(r.Overreach >= 0 && r.SmallExcess >= 0):
		return errors.New("choice: overreach and small_excess are not below zero")
	case !(r.LowerFlow >= 0.5 && r.LowerFlow < 1):
		return errors.New("choice: lower_flow is at least 0.5, and under 1")
	case len(r.TrimNs) < 2 || len(r.TrimNs) != len(r.TrimLimit) || !rises(r.TrimNs):
		return errors.New("choice: trim_ns must rise, and have a trim_limit each")
	case !(slices.Min(r.TrimLimit) >= 0 && slices.Max(r.TrimLimit) < 1):
		return errors.New("choice: a trim_limit is a share, from 0 to under 1")
	}
	return nil
}

// allowedTrim returns the share of the diameter that may be trimmed off at that specific speed.
func (r *rules) allowedTrim(ns float64) float64 {
	switch i, _ := slices.BinarySearch(r.TrimNs, ns); i {
	case 0:
		return r.TrimLimit[0]
	case len(r.TrimNs):
		return 0
	default:
		return r.TrimLimit[i-1] + (r.TrimLimit[i]-r.TrimLimit[i-1])*(ns-r.TrimNs[i-1])/(r.TrimNs[i]-r.TrimNs[i-1])
	}
}
