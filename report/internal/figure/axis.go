package figure

import (
	"math"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/terms"
)

// Axis is a scale of a chart. Values are given to it in base units, and shown in Unit.
type Axis struct {
	Title doc.Text
	Unit  formula.Unit
	// Min, Max and Ticks are in Unit.
	Min, Max float64
	Ticks    []float64
	Log      bool

	decimals int
}

// Linear returns an axis with round ticks, at most about that many, that covers
// low to high. The title gets the unit.
func Linear(v *terms.Wording, title doc.Text, unit formula.Unit, low, high float64, ticks int) Axis {
	low, high = unit.FromBase(low), unit.FromBase(high)
	if !(high > low) || math.IsInf(high-low, 0) {
		low, high = min(low, 0), max(high, 0)+1
	}
	step := RoundStep((high - low) / float64(ticks))
	a := Axis{Title: v.Headed(title, unit), Unit: unit, decimals: max(0, int(-math.Floor(math.Log10(step)+1e-9)))}
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-1e-9)
	for i := first; i <= last && len(a.Ticks) < 100; i++ {
		a.Ticks = append(a.Ticks, i*step)
	}
	a.Min, a.Max = first*step, last*step
	return a
}

// RoundStep returns the least of 1, 2 and 5 times a power of ten that is at least x.
func RoundStep(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, m := range []float64{1, 2, 5} {
		if m*power >= x*(1-1e-9) {
			return m * power
		}
	}
	return 10 * power
}

// Logarithmic returns an axis with ticks at 1, 2 and 5 in each decade.
func Logarithmic(v *terms.Wording, title doc.Text, unit formula.Unit, low, high float64) Axis {
	a := Axis{Title: v.Headed(title, unit), Unit: unit, Log: true}
	low, high = unit.FromBase(low), unit.FromBase(high)
	for tick := math.Pow(10, math.Floor(math.Log10(low))); len(a.Ticks) < 100; tick = RoundStep(1.5 * tick) {
		if tick <= low*(1+1e-9) {
			a.Ticks = a.Ticks[:0]
		}
		if a.Ticks = append(a.Ticks, tick); tick >= high && len(a.Ticks) > 1 {
			break
		}
	}
	a.Min, a.Max = a.Ticks[0], a.Ticks[len(a.Ticks)-1]
	return a
}

// share returns how far along the axis a value in Unit lies.
func (a Axis) share(x float64) float64 {
	if a.Log {
		return math.Log(x/a.Min) / math.Log(a.Max/a.Min)
	}
	return (x - a.Min) / (a.Max - a.Min)
}

func (a Axis) tickLabel(x float64) doc.Text {
	if a.Log || x == 0 || a.decimals > 4 {
		return terms.Number(x)
	}
	return terms.Digits(formula.Fixed(x, a.decimals))
}
