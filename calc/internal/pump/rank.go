package pump

import (
	"cmp"
	"slices"

	"hydronote/calc/internal/sheet"
)

// The rules that a set may break, most serious first.
const (
	ruleEfficiency = iota
	ruleTrim
	ruleFalling
	ruleViscous
	ruleCount
)

var ruleNames = [ruleCount]string{"efficiency", "trim", "falling", "viscous"}

// Needs is what a course asks of a set besides the flow and the head.
type Needs struct {
	Viscous bool
	// InField prefers a pump that is still near its best efficiency once trimmed
	// to the duty: one whose working field holds the duty point.
	InField bool
}

// duty is what a set has to do.
type duty struct {
	flow, head float64
	Needs
}

// candidate is a set at the design flow.
type candidate struct {
	Set
	head, efficiency, power, trim float64
	enough                        bool
	// extended is set if the design flow is so far past the data that the efficiency is a guess.
	extended bool
	// offField is set if the duty asks for the working field, and lies to one side of it.
	offField bool
	breaks   [ruleCount]bool
}

func (set Set) judge(d duty) candidate {
	const roughly = 20 // halvings
	m := set.model
	c := candidate{Set: set, head: set.Head(d.flow)}
	if c.enough = c.head >= d.head*(1-1e-9); !c.enough {
		return c
	}
	ns := m.specificSpeed(set.sheet)
	c.efficiency, c.power = set.Efficiency(d.flow), set.Power(d.flow)
	similar := set.similarFlow(d.head/(d.flow*d.flow), roughly)
	c.trim = max(0, 1-d.flow/similar)
	c.offField = d.InField && m.bestEfficiency-m.efficiency(set.onWater(similar)) > set.rules.EfficiencyDrop
	c.extended = d.flow > (1+set.rules.Overreach)*set.lastFlow()
	c.breaks = [ruleCount]bool{
		ruleEfficiency: set.correction.efficiency*m.bestEfficiency-c.efficiency > set.rules.EfficiencyDrop,
		ruleTrim:       c.trim > set.rules.allowedTrim(ns),
		ruleFalling:    set.onWater(d.flow) < m.peakFlow,
		ruleViscous:    d.Viscous && (ns <= set.rules.ViscousNs || !m.family.Volute),
	}
	return c
}

// compare orders two candidates, the better first, and names what decides.
func compare(a, b *candidate) (order int, reason string) {
	worse := func(x, y bool) int {
		switch {
		case x == y:
			return 0
		case x:
			return 1
		}
		return -1
	}
	if !a.enough || !b.enough {
		return cmp.Or(worse(!a.enough, !b.enough), cmp.Compare(b.head, a.head)), "head"
	}
	for rule, name := range ruleNames {
		if order := worse(a.breaks[rule], b.breaks[rule]); order != 0 {
			return order, name
		}
	}
	if order := worse(a.offField, b.offField); order != 0 {
		return order, "field"
	}
	if order := worse(a.model.isModelled(), b.model.isModelled()); order != 0 {
		return order, "modelled"
	}
	if order := cmp.Compare(a.series*a.parallel, b.series*b.parallel); order != 0 {
		return order, "count"
	}
	return cmp.Compare(a.power, b.power), "power"
}

// rank returns the best few sets of those pumps, the best first.
func (c *catalogue) rank(s sheet.Sheet, d duty, models []model, arrangements [][2]int) []candidate {
	best := make([]candidate, 0, shortlisted+1)
	nu, density := s.Get("nu"), s.Get("rho")
	for i := range models {
		set := Set{sheet: s, rules: c.Choice, model: models[i].rated(s), correction: onWater, density: density}
		if d.Viscous {
			set.correction = set.model.correction(s, nu)
		}
		for _, counts := range arrangements {
			set.series, set.parallel = counts[0], counts[1]
			next := set.judge(d)
			at := len(best)
			for ; at > 0; at-- {
				if order, _ := compare(&next, &best[at-1]); order >= 0 {
					break
				}
			}
			if at < shortlisted {
				best = slices.Insert(best, at, next)
				best = best[:min(len(best), shortlisted)]
			}
		}
	}
	return best
}
