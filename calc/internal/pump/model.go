package pump

import (
	"slices"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// A modelled pump has H = H_n(1.2 − 0.2x²) and η = η_n(2x − x²), x = Q/Q_n, up to x = 1.3.
const (
	modelShutOff = 1.2
	modelReach   = 1.3
)

// leastEfficiency keeps a power finite where a curve has run out of head.
const leastEfficiency = 0.01

// model is one pump on water, with all its stages.
type model struct {
	name   string
	entry  entry
	family family
	stages int

	bestFlow, bestHead float64
	// bestEfficiency is zero for a modelled pump until rated fills it in.
	bestEfficiency float64
	// The curve's data end at lastFlow. Past it, and all along if modelled, H = a − bQ².
	lastFlow, a, b float64
	// peakFlow is where the head is highest.
	peakFlow float64
	// points are the flows that the note tabulates.
	points              []float64
	heads, efficiencies *spline // nil if modelled
}

func newModel(e entry, f family, stages int) model {
	m := model{entry: e, family: f, stages: stages}
	if len(e.Flow) == 0 {
		m.bestFlow, m.bestHead = cubicHours.ToBase(e.NominalFlow), e.NominalHead*float64(stages)
		m.a, m.b = modelShutOff*m.bestHead, (modelShutOff-1)*m.bestHead/(m.bestFlow*m.bestFlow)
		m.lastFlow = modelReach * m.bestFlow
		for _, x := range []float64{0, 0.25, 0.5, 0.75, 1, modelReach} {
			m.points = append(m.points, x*m.bestFlow)
		}
		return m
	}
	var heads []float64
	for i, flow := range e.Flow {
		m.points, heads = append(m.points, litres.ToBase(flow)), append(heads, e.Head[i]*float64(stages))
	}
	m.heads, m.efficiencies = newSpline(m.points, heads), newSpline(m.points, e.Efficiency)
	best, last := slices.Index(e.Efficiency, slices.Max(e.Efficiency)), len(heads)-1
	m.bestFlow, m.bestHead, m.bestEfficiency = m.points[best], heads[best], e.Efficiency[best]
	m.lastFlow = m.points[last]
	for i, head := range heads {
		if head >= slices.Max(heads) {
			m.peakFlow = m.points[i]
		}
	}
	// Through the second point and the last, as the manual's example fits it.
	m.b = (heads[1] - heads[last]) / (m.lastFlow*m.lastFlow - m.points[1]*m.points[1])
	m.a = heads[last] + m.b*m.lastFlow*m.lastFlow
	return m
}

func (m *model) isModelled() bool { return m.heads == nil }

// specificSpeed is per eye and stage, at the best point.
func (m *model) specificSpeed(s sheet.Sheet) float64 {
	return vane.Ns(s, m.bestFlow/float64(m.family.Eyes), m.bestHead/float64(m.stages), m.entry.Speed)
}

// rated returns a copy with its best efficiency, by Lomakin if it is modelled.
func (m model) rated(s sheet.Sheet) *model {
	if m.isModelled() {
		m.bestEfficiency = vane.BestEfficiency(s, m.bestFlow/float64(m.family.Eyes), m.bestHead/float64(m.stages), m.entry.Speed)
	}
	return &m
}

func (m *model) head(flow float64) float64 {
	if m.isModelled() || flow > m.lastFlow {
		return max(0, m.a-m.b*flow*flow)
	}
	return m.heads.at(flow)
}

// efficiency goes on past the last point as if the power kept its slope, which
// brings it to zero together with the head.
func (m *model) efficiency(flow float64) float64 {
	switch {
	case flow > m.lastFlow:
		power := func(q float64) float64 { return q * m.head(q) / m.efficiency(q) }
		const step = 0.05
		end := power(m.lastFlow)
		slope := max(0, end-power((1-step)*m.lastFlow)) / (step * m.lastFlow)
		return min(m.bestEfficiency, max(leastEfficiency, flow*m.head(flow)/(end+slope*(flow-m.lastFlow))))
	case m.isModelled():
		x := flow / m.bestFlow
		return m.bestEfficiency * x * (2 - x)
	}
	return m.efficiencies.at(flow)
}
