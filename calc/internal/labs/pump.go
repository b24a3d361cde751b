package labs

import (
	"errors"
	"fmt"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

const (
	catalogueFile = "pumps/labs.toml"
	// perHour is the manual's unit of flow.
	perHour formula.Unit = "m3/h"
)

// catalogue is pumps/labs.toml, which explains its keys.
type catalogue struct {
	Pump []pump

	names []string
}

type pump struct {
	Name         string
	Flow         float64 `toml:"Q_m3h"`
	Head         float64 `toml:"H_m"`
	Eyes, Stages int
	A            float64 `toml:"a_m"`
	B            float64 `toml:"b_h2_m5"`
}

// Validate checks the entries and lists their names.
func (c *catalogue) Validate() error {
	faults := []error{require(len(c.Pump) > 0, "there is no pump in it")}
	for i, p := range c.Pump {
		if err := errors.Join(checkName(p.Name, c.names), p.validate()); err != nil {
			faults = append(faults, fmt.Errorf("pump %d (%s): %w", i+1, p.Name, err))
		}
		c.names = append(c.names, p.Name)
	}
	return errors.Join(faults...)
}

func checkName(name string, earlier []string) error {
	folded := variants.Fold(name)
	taken := slices.ContainsFunc(earlier, func(other string) bool { return variants.Fold(other) == folded })
	return require(folded != "" && !taken, "it needs a name of its own")
}

func (p pump) validate() error {
	return errors.Join(
		require(p.Flow > 0 && p.Head > 0, "Q_m3h and H_m must be above zero"),
		require(p.Eyes == 1 || p.Eyes == 2, "eyes is 1 or 2"),
		require(p.Stages >= 1, "stages must be 1 or more"),
		require(p.hasCurve() || p.A == 0 && p.B == 0, "give both a_m and b_h2_m5, above zero, or neither"),
		require(!p.hasCurve() || p.A > p.B*p.Flow*p.Flow, "its curve gives no head at the nominal flow: b_h2_m5 is for Q in m3/h"))
}

func (p pump) hasCurve() bool { return p.A > 0 && p.B > 0 }

// takePump records "pump" from the variant's cell, and its nominal flow.
func takePump(s sheet.Sheet) pump {
	c := sheet.Load[catalogue](s, catalogueFile)
	p := c.Pump[slices.Index(c.names, s.InputText("pump", sheet.OneOf("pump", c.names...)))]
	s.Given("Q_nominal", "m3/s", perHour.ToBase(p.Flow), sheet.Positive)
	return p
}

// recordCurve records "a" and "b" of H = a − bQ², in SI.
func (p pump) recordCurve(s sheet.Sheet) {
	s.Given("a", "m", p.A, sheet.Positive)
	s.Given("b_hourly", "", p.B, sheet.Positive)
	s.Calc("b", "s2/m5", "3600^2*b_hourly", sheet.Positive, sheet.Empirical)
}
