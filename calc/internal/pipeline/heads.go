package pipeline

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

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
func losses(s sheet.Sheet, l *line, nozzleAtOutlet bool) {
	for _, pipe := range l.pipes {
		in := s.In(pipe)
		in.Given("alpha_flow", "", coriolis(in.Get("Re")), sheet.Positive)
		in.Calc("h_velocity", "m", velocityHead)
	}
	outlet := s.In("outlet")
	outlet.Alias("alpha_flow", "alpha_outlet")
	outlet.Calc("h_velocity", "m", velocityHead)

	for _, p := range l.runs() {
		in := p.values
		in.Calc("h_friction", "m", friction.Loss)
		s.Row("friction", sheet.Word("run", p.number), in.Cell("d"), in.Cell("length"), in.Cell("v"), in.Cell("lambda"), in.Cell("h_friction"))
	}
	s.Calc("h_friction", "m", sumOf("h_friction", l.runs()))

	for _, p := range l.fittings() {
		in := p.values
		if p.kind == kindNozzle && nozzleAtOutlet {
			in.Alias("v", "v_outlet")
		}
		in.Calc("h_local", "m", fitting.Loss)
		s.Row("local", sheet.Word("place", p.number), sheet.Word("fitting", cmp.Or(p.Name, p.kind)), in.Cell("zeta"), in.Cell("v"), in.Cell("h_local"))
	}
	s.Calc("h_local", "m", sumOf("h_local", l.fittings()))

	s.Calc("h_total", "m", "h_friction + h_local")
	s.Calc("H_spent", "m", "h_velocity_outlet + h_total")
	miss := s.Calc("imbalance", "", "(H_available - H_spent)/H_available", sheet.Decimals(4), sheet.Signed)
	if !s.Check("balance", math.Abs(miss) <= balanceTolerance) {
		s.Warn("imbalance", fmt.Sprintf("the head balance is out by %.3g %%: the pinned values disagree with the others", 100*miss))
	}
}

// section is a cross-section just after a part. Heights are above the outlet.
type section struct {
	number             int
	x, z, total, piezo float64
}

// headLines is stage 11: the ordinates of both lines, and the lowest pressure.
func headLines(s sheet.Sheet, l *line, drop float64) {
	at := section{z: drop, total: s.Get("H_available")}
	at.piezo = at.total
	lowest := section{piezo: math.Inf(1)}
	tabulateSection(s, at, "tank")
	for i, p := range l.parts {
		loss, downstream := "h_local", s.In("outlet")
		switch {
		case p.kind == kindRun:
			loss, downstream = "h_friction", p.values
		case p.kind != kindNozzle:
			downstream = l.parts[i+1].values
		}
		at.number, at.x, at.z = i+1, at.x+p.dx, withoutNoise(at.z+p.dz)
		at.total -= p.values.Get(loss)
		at.piezo = withoutNoise(at.total - downstream.Get("h_velocity"))
		if p.kind != kindNozzle && at.piezo-at.z < lowest.piezo-lowest.z {
			lowest = at
		}
		tabulateSection(s, at, p.number)
		s.Row("parts", sheet.Word("kind", p.kind), sheet.Word("number", p.number), sheet.Word("pipe", p.Pipe),
			sheet.Word("dimension", p.dimension), sheet.Word("loss", p.values.Key(loss)),
			sheet.Num("heading", "deg", p.heading), sheet.Num("length", "m", math.Hypot(p.dx, p.dz)))
	}
	lowestPressure(s, lowest)
}

func withoutNoise(height float64) float64 {
	if math.Abs(height) < 1e-9 {
		return 0
	}
	return height
}

func tabulateSection(s sheet.Sheet, at section, after string) {
	s.Row("sections", sheet.Word("section", strconv.Itoa(at.number)), sheet.Word("after", after),
		sheet.Num("x", "m", at.x), sheet.Num("z", "m", at.z), sheet.Num("H_total", "m", at.total),
		sheet.Num("H_piezo", "m", at.piezo), sheet.Num("H_pressure", "m", at.piezo-at.z))
}

func lowestPressure(s sheet.Sheet, lowest section) {
	s.Label("section_lowest", strconv.Itoa(lowest.number))
	s.Found("H_piezo_lowest", "m", lowest.piezo, sheet.Signed)
	s.Found("z_lowest", "m", lowest.z, sheet.Signed)
	s.Given("p_atmosphere", "Pa", sheet.Atmosphere)
	pressure := s.Calc("p_lowest", "Pa", "p_atmosphere + rho*g*(H_piezo_lowest - z_lowest)", sheet.Signed)
	if s.Check("continuity", pressure > s.Get("p_vapour")) {
		return
	}
	s.Calc("p_shortfall", "Pa", "p_vapour - p_lowest")
	s.Warn("vapour", fmt.Sprintf("the pressure in section %d falls under the vapour pressure: the flow will break", lowest.number))
}
