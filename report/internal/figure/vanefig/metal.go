package vanefig

import (
	"slices"

	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// metal is an impeller's section on paper, and the sizes that are measured on it. Its lines are
// those of the upper half, about the point where the axis meets the back disc's inner face.
type metal struct {
	hub, shroud, wall []figure.P
	// These are radii. The hub's wall starts from neck, and boss is zero if the hub has none.
	bore, face, neck, boss, eye, seal, rim float64
	// These are places along the axis: the ends of the impeller, of its hub and of the seal band.
	front, back, hubFront, hubBack, mouth, bandEnd float64
	disc, chamfer                                  float64
}

func readMetal(v *terms.Wording, scale figure.Scale, double bool) metal {
	m := metal{hub: Line(v, "body_hub", scale), shroud: Line(v, "body_shroud", scale), wall: Line(v, "channel_shroud", scale)}
	fromEnd := func(line []figure.P, n int) figure.P { return line[max(0, len(line)-n)] }
	m.bore, m.face, m.neck = fromEnd(m.hub, 1).Y, m.hub[1].Y, Line(v, "channel_hub", scale)[0].Y
	m.eye, m.seal, m.rim = m.shroud[0].Y, fromEnd(m.shroud, 1).Y, fromEnd(m.wall, 1).Y
	m.hubFront, m.hubBack, m.chamfer = m.hub[0].X, fromEnd(m.hub, 3).X, m.hub[0].Y-m.bore
	m.mouth, m.bandEnd = m.shroud[0].X, fromEnd(m.shroud, 2).X
	for _, p := range m.hub {
		if p.Y > m.rim-1e-6 {
			m.disc = max(m.disc, p.X)
		}
	}
	m.front, m.back = min(m.mouth, m.hubFront), max(m.disc, m.hubBack)
	if double {
		m.back = m.disc - m.front
	} else if m.hubBack > m.disc+1e-6 {
		m.boss = fromEnd(m.hub, 4).Y
	}
	return m
}

// otherSide returns the points of a double-suction impeller's second half.
func (m metal) otherSide(points ...figure.P) []figure.P {
	other := slices.Clone(points)
	for i := range other {
		other[i].X = m.disc - other[i].X
	}
	return other
}
