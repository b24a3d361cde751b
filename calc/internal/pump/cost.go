package pump

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"hydronote/calc/internal/sheet"
)

// flaw is something that a set is penalised for.
type flaw int

const (
	flawCount flaw = iota
	flawExtended
	flawCavitation
	flawEfficiency
	flawTrim
	flawFalling
	flawViscous
	flawField
	flawModelled
	flaws
)

// flawNames are the keys of the weights, and the ends of the keys of checks and verdicts.
var flawNames = [flaws]string{"count", "extended", "cavitation", "efficiency", "trim", "falling", "viscous", "field", "modelled"}

// weights is the table "weight" of pumps.toml: the share by which each flaw raises a set's cost.
type weights map[string]float64

func (w weights) validate() error {
	for _, name := range slices.Sorted(maps.Keys(w)) {
		if !slices.Contains(flawNames[:], name) {
			return fmt.Errorf("weight: there is no %q; there are: %s", name, strings.Join(flawNames[:], ", "))
		}
		if !(w[name] >= 0 && w[name] <= 100) {
			return fmt.Errorf("weight: %s must be from 0 to 100", name)
		}
	}
	return nil
}

// record records each weight as "penalty_" and its name.
func (w weights) record(s sheet.Sheet) {
	for _, name := range flawNames {
		s.Given("penalty_"+name, "", w[name], fixed)
	}
}

// factor returns what a flaw multiplies the set's cost by. Each further pump counts
// once, and so does each tenth, begun, by which the flow lies past the curve.
func (w weights) factor(c *candidate, f flaw) float64 {
	if !c.has[f] {
		return 1
	}
	factor := 1 + w[flawNames[f]]
	switch f {
	case flawCount:
		return math.Pow(factor, float64(c.count()-1))
	case flawExtended:
		return math.Pow(factor, math.Ceil(10*c.overreach))
	}
	return factor
}

// cost returns the shaft power at the design flow, raised for each flaw.
func (w weights) cost(c *candidate) float64 {
	cost := c.power
	for f := range flaws {
		cost *= w.factor(c, f)
	}
	return cost
}

// loss names what a rival loses most by: "head", "power" or a flaw.
func (w weights) loss(rival, chosen *candidate) string {
	if !rival.enough {
		return "head"
	}
	reason, most := "power", rival.power/chosen.power
	for f, name := range flawNames {
		if ratio := w.factor(rival, flaw(f)) / w.factor(chosen, flaw(f)); ratio > most {
			reason, most = name, ratio
		}
	}
	return reason
}

// isBeatenBy reports whether the rival is so plainly better that no weights may prefer the set.
func (c *candidate) isBeatenBy(rival *candidate) bool {
	const pastCurve, forCurve, forCavitation = 0.05, 1.3, 1.5
	isWorse := func(f flaw) bool { return rival.has[f] && !c.has[f] }
	if !rival.enough || rival.count() > 2 || rival.has[flawExtended] || isWorse(flawCavitation) || isWorse(flawViscous) {
		return false
	}
	efficient := !rival.has[flawEfficiency]
	return c.count() > 1 && rival.count() == 1 && efficient && rival.power <= c.power ||
		c.overreach > pastCurve && rival.power <= forCurve*c.power ||
		c.has[flawCavitation] && !rival.has[flawCavitation] && efficient && rival.power <= forCavitation*c.power
}
