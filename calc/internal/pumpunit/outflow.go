package pumpunit

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"hydronote/calc/formula"
	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/numeric"
	"hydronote/calc/internal/sheet"
)

// The formulas that the note works out once, and that the layers repeat.
var (
	discharge = formula.MustParse("mu*(pi*d^2/4)*sqrt(2*g*H_start)", "mu", "d", "g", "H_start")
	// balancingLambda spends the whole head. At a zone's limit it lies inside the jump.
	balancingLambda = formula.MustParse("(2*g*H_start/v^2 - zeta_sum)*(d/l)", "g", "H_start", "v", "zeta_sum", "d", "l")
	surfaceArea     = formula.MustParse("2*L_car*sqrt(level*(D_car - level))", "L_car", "level", "D_car")
)

// flowUnder returns the flow whose losses in the pipe spend the head. If the head
// falls in a jump of λ, the flow stays at the zone's limit.
func flowUnder(s sheet.Sheet, p installation.Pipe, head float64) float64 {
	if head <= 0 {
		return 0
	}
	// In square roots the surplus is nearly linear, so the search is short.
	surplus := func(flow float64) float64 { return math.Sqrt(head) - math.Sqrt(p.At(flow).Loss) }
	most := s.At(discharge, 1, p.Bore, s.Get("g"), head)
	for surplus(most) >= 0 {
		most *= 2
	}
	return numeric.Root(surplus, 0, most)
}

// car is a rail tank car: a horizontal cylinder.
type car struct {
	sheet            sheet.Sheet
	diameter, length float64
}

// angle returns half the angle that the liquid's surface subtends at the axis, in radians.
func (c car) angle(level float64) float64 { return math.Acos(max(-1, min(1, 1-2*level/c.diameter))) }

func (c car) level(angle float64) float64 { return c.diameter * (1 - math.Cos(angle)) / 2 }

// volume returns what the car holds between two levels.
func (c car) volume(from, to float64) float64 {
	return c.integrate(from, to, 8, func(float64) float64 { return 1 })
}

// time returns how long the level takes across a thin layer, at a flow that depends on it.
func (c car) time(from, to float64, flow func(level float64) float64) float64 {
	return c.integrate(from, to, 3, func(level float64) float64 { return 1 / flow(level) })
}

// integrate sums f over the volume between two levels, by that many of Gauss's points.
// It goes by the angle, in which the volume is smooth even at the top and the bottom.
func (c car) integrate(from, to float64, points int, f func(level float64) float64) float64 {
	perAngle := func(angle float64) float64 {
		level := c.level(angle)
		return f(level) * c.sheet.At(surfaceArea, c.length, level, c.diameter) * c.diameter * math.Sin(angle) / 2
	}
	return quad.Fixed(perAngle, c.angle(min(from, to)), c.angle(max(from, to)), points, quad.Legendre{}, 0)
}
