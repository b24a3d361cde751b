// Package labs solves the three labs on main-line pumps: classification, a
// pump's main parameters, and the regulation of a station.
package labs

import (
	"errors"

	"hydronote/calc/internal/sheet"
)

// Solve fills the worksheet of one variant.
func Solve(s sheet.Sheet) {
	switch id := s.Variant().Table.ID; id {
	case "labs/1":
		classify(s)
	case "labs/2":
		testPump(s)
	case "labs/3":
		regulate(s)
	default:
		s.Fail("there is no method for the table %s: the labs are labs/1, labs/2 and labs/3", id)
	}
}

// conditions is schemes/labs.toml, which explains its keys.
type conditions struct {
	Rig struct {
		SuctionLoss   float64 `toml:"suction_loss_m"`
		HeadTolerance float64 `toml:"head_tolerance_pct"`
		HighestLevel  float64 `toml:"highest_level_m"`
	}
	Line struct {
		Beta, M   float64
		FlowLimit float64 `toml:"flow_limit"`
	}
}

// Validate checks the figures, so that solving need not.
func (c *conditions) Validate() error {
	return errors.Join(
		require(c.Rig.SuctionLoss >= 0, "rig: suction_loss_m cannot be negative"),
		require(c.Rig.HeadTolerance > 0, "rig: head_tolerance_pct must be above zero"),
		require(c.Rig.HighestLevel >= 0, "rig: highest_level_m cannot be negative"),
		require(c.Line.Beta > 0, "line: beta must be above zero"),
		require(c.Line.M >= 0 && c.Line.M <= 1, "line: m is from 0 (rough pipes) to 1 (laminar flow)"),
		require(c.Line.FlowLimit >= 1, "line: flow_limit must be 1 or more"))
}

func require(ok bool, fault string) error {
	if ok {
		return nil
	}
	return errors.New(fault)
}

func loadConditions(s sheet.Sheet) *conditions { return sheet.Load[conditions](s, "schemes/labs.toml") }

// readInputs records the row's numbers, and remarks on where the formulas come from.
func readInputs(s sheet.Sheet, keys ...string) {
	s.Need(keys...)
	for _, key := range keys {
		s.Input(key)
	}
	s.Assumption("formulas", "the manual's formulas are lost: they are restored from their legends")
}
