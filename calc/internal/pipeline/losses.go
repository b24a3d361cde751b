package pipeline

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"hydronote/calc/internal/fitting"
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/sheet"
)

const (
	velocityHead = "alpha_flow*(v^2/(2*g))"
	// balanceTolerance is the closing error that passes stage 10.
	balanceTolerance = 0.001
)

// losses is stages 7 to 10: every head, each at its own velocity, and their balance.
func losses(s sheet.Sheet, l *line) {
	for _, pipe := range l.pipes {
		in := s.In(pipe)
		in.Given("alpha_flow", "", coriolis(s, in.Get("Re")), sheet.Positive)
		in.Calc("h_velocity", "m", velocityHead)
	}
	outlet := s.In("outlet")
	outlet.Alias("alpha_flow", "alpha_outlet")
	outlet.Calc("h_velocity", "m", velocityHead)

	for _, p := range l.runs() {
		in := p.values
		in.Calc("h_friction", "m", friction.Loss)
		s.Row("friction", sheet.Word("run", p.number), p.bore(), in.Cell("length"), in.Cell("v"), in.Cell("lambda"), in.Cell("h_friction"))
	}
	s.Calc("h_friction", "m", sumOf("h_friction", l.runs()))

	for _, p := range l.fittings() {
		in := p.values
		if p.kind == kindNozzle && l.nozzleAtOutlet {
			in.Alias("v", "v_outlet")
		}
		in.Calc("h_local", "m", fitting.Loss)
		s.Row("local", sheet.Word("place", p.number), sheet.Word("fitting", p.name()), in.Cell("zeta"), in.Cell("v"), in.Cell("h_local"))
	}
	s.Calc("h_local", "m", sumOf("h_local", l.fittings()))
	largest := slices.MaxFunc(l.fittings(), func(a, b *part) int { return cmp.Compare(a.values.Get("h_local"), b.values.Get("h_local")) })
	largest.values.Label("largest", largest.name())

	s.Calc("h_total", "m", "h_friction + h_local")
	s.Calc("H_spent", "m", "h_velocity_outlet + h_total")
	miss := s.Calc("imbalance", "", "(H_available - H_spent)/H_available", sheet.Decimals(4), sheet.Signed)
	if !s.Check("balance", math.Abs(miss) <= s.Given("imbalance_limit", "", balanceTolerance, sheet.Positive)) {
		s.Warn("imbalance", fmt.Sprintf("the head balance is out by %.3g %%: the pinned values disagree with the others", 100*miss))
	}
}
