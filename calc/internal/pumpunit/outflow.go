package pumpunit

import (
	"math"

	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/sheet"
)

// gravityPipe is a pipe that flows under a head alone.
type gravityPipe struct {
	sheet                             sheet.Sheet
	bore, length, zeta, nu, roughness float64
}

// velocity solves head = (λl/d + Σζ)v²/2g zone by zone. If the head falls in a
// jump of λ, the flow stays at the zone's limit.
func (p gravityPipe) velocity(head float64) (v float64, atLimit bool) {
	energy, slenderness := 2*p.sheet.Get("g")*max(head, 0), p.length/p.bore
	perRe := p.nu / p.bore
	// Laminar: Σζ·v² + 64(ν/d)(l/d)·v = 2gH.
	linear := 64 * perRe * slenderness
	if v = 2 * energy / (linear + math.Sqrt(linear*linear+4*p.zeta*energy)); v < friction.CriticalRe*perRe {
		return v, false
	}
	low := friction.CriticalRe * perRe
	for _, zone := range []struct {
		friction.Zone
		limit float64
	}{{friction.Smooth, friction.SmoothLimit}, {friction.Mixed, friction.RoughLimit}, {friction.Rough, math.Inf(1)}} {
		high := zone.limit * p.nu / p.roughness
		if high <= low {
			continue
		}
		// λ varies as v^(−1/4) at most, so each pass gains a factor of eight.
		v = low
		for range 14 {
			v = math.Sqrt(energy / (p.sheet.At(laws.Of(zone.Zone), v/perRe, p.roughness, p.bore)*slenderness + p.zeta))
		}
		if v < high {
			return max(v, low), v < low
		}
		low = high
	}
	return v, false
}

func (p gravityPipe) flow(head float64) float64 {
	v, _ := p.velocity(head)
	return v * math.Pi * p.bore * p.bore / 4
}

// car is a rail tank car: a horizontal cylinder.
type car struct{ diameter, volume float64 }

// angle returns half the angle that the liquid's surface subtends at the axis, in radians.
func (c car) angle(level float64) float64 { return math.Acos(max(-1, min(1, 1-2*level/c.diameter))) }

func (c car) level(angle float64) float64 { return c.diameter * (1 - math.Cos(angle)) / 2 }

// holds returns the volume under a level.
func (c car) holds(level float64) float64 {
	a := c.angle(level)
	return c.volume * (a - math.Sin(a)*math.Cos(a)) / math.Pi
}

// time returns how long the level takes across a thin layer, at a flow that
// depends on it. The integral of dV/Q is taken by Gauss's three points over the
// angle, in which it is smooth even at the top and the bottom.
func (c car) time(from, to float64, flow func(level float64) float64) float64 {
	node := math.Sqrt(0.6)
	start, half := c.angle(from), (c.angle(to)-c.angle(from))/2
	total := 0.0
	for _, point := range [3][2]float64{{-node, 5.0 / 9}, {0, 8.0 / 9}, {node, 5.0 / 9}} {
		a := start + half*(1+point[0])
		total += point[1] * math.Sin(a) * math.Sin(a) / flow(c.level(a))
	}
	return total * math.Abs(half) * 2 * c.volume / math.Pi
}
