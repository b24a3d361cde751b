package multistage

import (
	"math"

	"hydronote/calc/formula"
)

const (
	// slack keeps a number that sits on a limit inside it.
	slack      = 1e-9
	millimetre = 1e-3
)

func within(x, low, high float64) bool { return x >= low*(1-slack) && x <= high*(1+slack) }

// sizeGrain is the step for a part's size: at most x and 5 mm, and never 2 mm, which would turn 65 mm into 64.
func sizeGrain(x float64) float64 {
	if x >= 5*millimetre {
		return 5 * millimetre
	}
	return min(x, millimetre)
}

// rounded rounds x by round to the largest round step that is at most grain.
func rounded(round func(float64) float64, x, grain float64) float64 {
	perUnit := formula.RoundStep(1 / grain)
	return tidy(round(x*perUnit) / perUnit)
}

// above rounds x up to a round step of at most grain.
func above(x, grain float64) float64 { return rounded(math.Ceil, x-slack*grain, grain) }

// nearest rounds x to a round step of at most grain.
func nearest(x, grain float64) float64 { return rounded(math.Round, x, grain) }

// tidy removes the noise of binary fractions from a round number.
func tidy(x float64) float64 { return math.Round(x*1e9) / 1e9 }
