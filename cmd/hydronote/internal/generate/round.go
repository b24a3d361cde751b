package generate

import (
	"math"
	"math/rand/v2"
	"slices"

	"hydronote/calc/formula"
)

// numberRange is the round numbers between a column's least and greatest values.
type numberRange struct {
	low, high, step float64
}

// rangeOf takes the coarsest step of 1 or 5 times a power of ten on which most values lie.
func rangeOf(values []float64) numberRange {
	r := numberRange{low: slices.Min(values), high: slices.Max(values)}
	if r.low == r.high {
		return r
	}
	for power := int(math.Ceil(math.Log10(r.high - r.low))); ; power-- {
		for _, r.step = range []float64{math.Pow10(power), 5 * math.Pow10(power-1)} {
			on := 0
			for _, x := range values {
				if math.Abs(x/r.step-math.Round(x/r.step)) < 1e-6 {
					on++
				}
			}
			steps := (r.high - r.low) / r.step
			if 4*on >= 3*len(values) && steps >= 1 || steps >= 200 {
				return r
			}
		}
	}
}

func (r numberRange) draw(random *rand.Rand) float64 {
	// Over a wide range the small values would otherwise hardly ever come up.
	if r.low > 0 && r.high > 10*r.low {
		return r.round(r.low * math.Pow(r.high/r.low, random.Float64()))
	}
	return r.round(r.low - r.step/2 + (r.high-r.low+r.step)*random.Float64())
}

// near returns a round number within about an eighth of x.
func (r numberRange) near(x float64, random *rand.Rand) float64 {
	return r.round(x * (1 + (random.Float64()-0.5)/4))
}

// round returns the nearest number on a step and in the range, with three digits at most.
func (r numberRange) round(x float64) float64 {
	if r.step == 0 {
		return r.low
	}
	first, last := math.Ceil(r.low/r.step-1e-6), math.Floor(r.high/r.step+1e-6)
	x = r.step * max(first, min(math.Round(x/r.step), last))
	if short := formula.Round(x, 3).Float(); short >= r.low && short <= r.high {
		return short
	}
	return max(r.low, min(formula.Round(x, 12).Float(), r.high))
}
