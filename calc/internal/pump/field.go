package pump

import "hydronote/calc/internal/sheet"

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
func Fields(s sheet.Sheet, points int) []Field {
	const roughly = 14 // halvings
	c := load(s)
	fields := make([]Field, len(c.models))
	for i := range c.models {
		m := c.models[i].rated(s)
		margin := func(q float64) float64 { return m.efficiency(q) - m.bestEfficiency + c.Choice.EfficiencyDrop }
		from, to := crossing(margin, m.bestFlow, 0, roughly), crossing(margin, m.bestFlow, 2*m.lastFlow, roughly)
		f := Field{Name: m.name, Family: m.entry.Family, Stages: m.stages, Trimmed: 1 - c.Choice.allowedTrim(m.specificSpeed(s))}
		for j := range points {
			q := from + (to-from)*float64(j)/float64(max(points-1, 1))
			f.Flows, f.Heads = append(f.Flows, q), append(f.Heads, m.head(q))
		}
		fields[i] = f
	}
	return fields
}
