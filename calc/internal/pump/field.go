package pump

import (
	"hydronote/calc/internal/numeric"
	"hydronote/calc/internal/sheet"
)

// Field is the working field of one pump of the catalogue, on water: the part of
// its curve where the efficiency is near its best, and all that trimming makes of it.
type Field struct {
	Name, Family string
	Stages       int
	// Flows and Heads run along the curve at the full diameter.
	Flows, Heads []float64
	// Trimmed is the least diameter as a share of the full one. The field's lower
	// edge has the flows times it and the heads times its square.
	Trimmed float64
}

// Fields returns the field of every pump, with that many points along each. It records nothing.
// The fields are shared: do not change them.
func Fields(s sheet.Sheet, points int) []Field {
	type key struct {
		*catalogue
		points int
	}
	c := load(s)
	return sheet.Remember(s, key{c, points}, func() []Field { return c.fields(points) })
}

func (c *catalogue) fields(points int) []Field {
	fields := make([]Field, len(c.models))
	numbers := make([]float64, 2*points*len(fields))
	for i := range c.models {
		m := &c.models[i]
		from, to := m.fieldFrom, m.fieldTo
		f := Field{Name: m.name, Family: m.entry.Family, Stages: m.stages, Trimmed: 1 - c.Choice.allowedTrim(m.ns)}
		f.Flows, f.Heads, numbers = numbers[:points:points], numbers[points:2*points:2*points], numbers[2*points:]
		for j := range points {
			q := from + (to-from)*float64(j)/float64(max(points-1, 1))
			f.Flows[j], f.Heads[j] = q, m.head(q)
		}
		fields[i] = f
	}
	return fields
}

// zone returns the flows on water between which the efficiency is within drop of its best.
func (m *model) zone(drop float64) (from, to float64) {
	margin := func(q float64) float64 { return m.efficiency(q) - m.bestEfficiency + drop }
	return numeric.Root(margin, m.bestFlow, 0), numeric.Root(margin, m.bestFlow, 2*m.lastFlow)
}

// recordZone records the set's working zone on its liquid: the flows Q_zone_from and Q_zone_to,
// between which the efficiency is near its best and the data hold, and the table "curve_efficiency" (Q, eta).
func (set Set) recordZone() {
	const steps = 40
	s := set.sheet
	from, to := set.model.zone(set.rules.EfficiencyDrop / set.correction.efficiency)
	s.Found("Q_zone_from", "m3/s", from*set.flowScale(), fixed)
	s.Found("Q_zone_to", "m3/s", min(to*set.flowScale(), set.lastFlow()), fixed)
	if s.IsDraft() {
		return
	}
	most := max(set.lastFlow(), s.Get("Q"), s.Get("Q_operating"))
	for i := range steps + 1 {
		q := most * float64(i) / steps
		s.Row("curve_efficiency", sheet.Num("Q", "m3/s", q), sheet.Num("eta", "", set.Efficiency(q)))
	}
}
