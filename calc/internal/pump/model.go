package pump

import (
	"errors"
	"slices"

	"gonum.org/v1/gonum/interp"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// A modelled pump has H = H_n(modelShutOff − modelFall·x²) and η = η_n(2x − x²),
// where x = Q/Q_n runs up to modelReach.
const (
	modelFall    = 0.2
	modelShutOff = 1 + modelFall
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
	// bestEfficiency is zero for a modelled pump until rate fills it in, and ns.
	bestEfficiency, ns float64
	// The curve's data end at lastFlow. Past it, and all along if modelled, H = a − bQ².
	lastFlow, a, b float64
	// Between fieldFrom and fieldTo the efficiency is near its best. They too are found by rate.
	fieldFrom, fieldTo float64
	// peakFlow is where the head is highest.
	peakFlow float64
	// points are the flows that the note tabulates.
	points              []float64
	heads, efficiencies *interp.FritschButland // nil if modelled
}

func newModel(e entry, f family, stages int) (model, error) {
	m := model{entry: e, family: f, stages: stages}
	if len(e.Flow) == 0 {
		m.bestFlow, m.bestHead = cubicHours.ToBase(e.NominalFlow), e.NominalHead*float64(stages)
		m.a, m.b = modelShutOff*m.bestHead, modelFall*m.bestHead/(m.bestFlow*m.bestFlow)
		m.lastFlow = modelReach * m.bestFlow
		for _, x := range []float64{0, 0.25, 0.5, 0.75, 1, modelReach} {
			m.points = append(m.points, x*m.bestFlow)
		}
		return m, nil
	}
	var heads []float64
	for i, flow := range e.Flow {
		m.points, heads = append(m.points, litres.ToBase(flow)), append(heads, e.Head[i]*float64(stages))
	}
	m.heads, m.efficiencies = new(interp.FritschButland), new(interp.FritschButland)
	err := errors.Join(m.heads.Fit(m.points, heads), m.efficiencies.Fit(m.points, e.Efficiency))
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
	return m, err
}

func (m *model) isModelled() bool { return m.heads == nil }

// rate finds the specific speed of one eye and stage at the best point, the best
// efficiency by Lomakin if the pump is modelled, and the ends of its working field.
func (m *model) rate(s sheet.Sheet, r *rules) {
	flow, head := m.bestFlow/float64(m.family.Eyes), m.bestHead/float64(m.stages)
	m.ns = vane.Ns(s, flow, head, m.entry.Speed)
	if m.isModelled() {
		m.bestEfficiency = vane.BestEfficiency(s, flow, head, m.entry.Speed)
	}
	m.fieldFrom, m.fieldTo = m.zone(r.EfficiencyDrop)
}

// asPrinted returns a copy with the speed, the shut-off head or both as the manual prints them.
func (m *model) asPrinted(s sheet.Sheet, r *rules, speed, shutOff bool) *model {
	e := m.entry
	if speed && e.PrintedSpeed > 0 {
		e.Speed = e.PrintedSpeed
	}
	if shutOff && e.PrintedShutOff > 0 {
		e.Head = slices.Concat([]float64{e.PrintedShutOff}, e.Head[1:])
	}
	printed, err := newModel(e, m.family, m.stages)
	s.Must(err)
	printed.name = m.name
	printed.rate(s, r)
	return &printed
}

func (m *model) head(flow float64) float64 {
	if m.isModelled() || flow > m.lastFlow {
		return max(0, m.a-m.b*flow*flow)
	}
	return m.heads.Predict(flow)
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
	return m.efficiencies.Predict(flow)
}
