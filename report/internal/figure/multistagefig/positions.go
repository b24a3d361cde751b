package multistagefig

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"hydronote/report/internal/figure"
)

// leader joins a point in a part to the middle of its shelf.
type leader struct {
	from, shelf figure.P
	number      int
}

// number writes the parts' numbers on one row of shelves above the casing and another below the
// feet, clear of the extension lines at those x. If the nozzles leave the upper row no room, it stands over them.
func (w view) number(numbers map[part]int, pitch float64, lines ...float64) {
	p := w.pump
	var above, below []leader
	for _, kind := range slices.Sorted(maps.Keys(numbers)) {
		if l := (leader{from: w.at(p.marks[kind].X, p.marks[kind].Y), number: numbers[kind]}); l.from.Y > w.origin.Y {
			above = append(above, l)
		} else {
			below = append(below, l)
		}
	}
	var taken [][2]float64
	for _, x := range lines {
		taken = append(taken, [2]float64{x, 0})
	}
	w.writeRow(below, w.shelves(w.at(0, -p.foot).Y-0.85*pitch, pitch, taken...), pitch)

	y := w.at(0, p.mm("D_cover")/2).Y + pitch/2
	shelves := w.shelves(y, pitch, [2]float64{p.suction.x, p.suction.flange / 2}, [2]float64{p.discharge.x, p.discharge.flange / 2})
	between := slices.DeleteFunc(slices.Clone(shelves), func(at figure.P) bool { return at.X < w.at(p.suction.x, 0).X || at.X > w.at(p.discharge.x, 0).X })
	if len(shelves) < 2*len(above) || len(between) < 3 || w.at(0, min(p.suction.top, p.discharge.top)).Y < y+0.7*pitch {
		shelves = w.shelves(w.at(0, max(p.suction.top, p.discharge.top)).Y+max(16, pitch), pitch)
	}
	w.writeRow(above, shelves, pitch)
}

// shelves returns evenly spaced places at the height y, but for those in the stretches, each a centre and a half width.
func (w view) shelves(y, pitch float64, stretches ...[2]float64) (places []figure.P) {
	for x := w.at(w.pump.left, 0).X + pitch; x < w.at(w.pump.right, 0).X; x += pitch {
		if !slices.ContainsFunc(stretches, func(s [2]float64) bool { return math.Abs(x-w.at(s[0], 0).X) < float64(w.scale)*s[1]+0.6*pitch }) {
			places = append(places, figure.XY(x, y))
		}
	}
	return places
}

// writeRow gives each leader the nearest free shelf, the shortest leaders first, and then
// swaps shelves while that shortens them, which untangles those that cross.
func (w view) writeRow(leaders []leader, free []figure.P, pitch float64) {
	if len(free) < len(leaders) {
		// Only pinned spans make a pump so short.
		for _, l := range leaders {
			w.PositionNear(figure.Above, l.number, l.from)
		}
		return
	}
	cost := func(l leader, shelf figure.P) float64 {
		// An upright leader would be taken for an edge, and a flat one runs through its neighbour's number.
		run, rise := math.Abs(shelf.X-l.from.X), math.Abs(shelf.Y-l.from.Y)
		return math.Hypot(run, rise) + 100*max(0, 0.4*pitch+0.04*rise-run) + 20*max(0, run-0.7*rise)
	}
	slices.SortStableFunc(leaders, func(a, b leader) int { return cmp.Compare(math.Abs(a.from.Y-free[0].Y), math.Abs(b.from.Y-free[0].Y)) })
	for i, l := range leaders {
		best := slices.MinFunc(free, func(a, b figure.P) int { return cmp.Compare(cost(l, a), cost(l, b)) })
		leaders[i].shelf, free = best, slices.DeleteFunc(free, func(at figure.P) bool { return at == best })
	}
	for swapped := true; swapped; {
		swapped = false
		for i := range leaders {
			for j := range i {
				if a, b := &leaders[i], &leaders[j]; cost(*a, b.shelf)+cost(*b, a.shelf) < cost(*a, a.shelf)+cost(*b, b.shelf)-1e-6 {
					a.shelf, b.shelf, swapped = b.shelf, a.shelf, true
				}
			}
		}
	}
	for _, l := range leaders {
		// A shelf leads away from its leader.
		w.Position(l.from, l.shelf.Off(math.Copysign(0.3*pitch, l.from.X-l.shelf.X), 0), l.number)
	}
}
