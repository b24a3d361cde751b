package pipeline

import (
	"fmt"
	"math"
	"strconv"

	"hydronote/calc/internal/sheet"
)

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
	lowestPressure(s, lowest, l.parts[max(lowest.number, 1)-1])
}

func withoutNoise(height float64) float64 {
	if math.Abs(height) < 1e-9 {
		return 0
	}
	return height
}

// tabulateSection adds a row to "sections", which the figures are drawn from, and to
// "ordinates", which is printed: there all columns end at one decimal place.
func tabulateSection(s sheet.Sheet, at section, after string) {
	s.Row("sections", sheet.Num("x", "m", at.x), sheet.Num("z", "m", at.z),
		sheet.Num("H_total", "m", at.total), sheet.Num("H_piezo", "m", at.piezo))

	perMetre := max(100, math.Pow(10, 3-math.Floor(math.Log10(s.Get("H_available")))))
	rounded := func(key string, metres float64) sheet.Cell {
		return sheet.Num(key, "m", withoutNoise(math.Round(metres*perMetre)/perMetre))
	}
	s.Row("ordinates", sheet.Word("section", strconv.Itoa(at.number)), sheet.Word("after", after),
		rounded("x", at.x), rounded("z", at.z), rounded("H_total", at.total),
		rounded("H_piezo", at.piezo), rounded("H_pressure", at.piezo-at.z))
}

func lowestPressure(s sheet.Sheet, lowest section, after *part) {
	after.values.Label("lowest_after", after.kind)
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
