// Package numeric holds the root finder of every course.
package numeric

import "math"

const (
	// precision is the width of the last bracket, as a share of the first one's larger end.
	precision = 1e-13
	// mostSteps is enough for that even if only every fourth step halves the bracket.
	mostSteps = 180
)

// Root returns where surplus changes sign between enough, where it is not negative,
// and short, where it is; either may be the larger. The result is good to about
// twelve digits, and surplus is not negative there: at a jump, such as that of λ
// at a zone limit, it is the limit on enough's side. With no change of sign, Root
// returns enough if surplus is negative there, and short if it is not.
//
// The method is Chandrupatla's: inverse quadratic interpolation where the last three
// points show it to be safe, and halving elsewhere. A smooth curve takes about ten calls.
func Root(surplus func(float64) float64, enough, short float64) float64 {
	// The root lies between newest and other; dropped is the point that newest replaced.
	newest, other := point{enough, surplus(enough)}, point{short, surplus(short)}
	switch {
	case !newest.holds():
		return enough
	case other.holds():
		return short
	}
	tolerance := precision * max(math.Abs(enough), math.Abs(short))
	share, earlier := 0.5, math.Abs(short-enough)
	for step := 1; step <= mostSteps; step++ {
		x := newest.x + share*(other.x-newest.x)
		next, dropped := point{x, surplus(x)}, newest
		if next.holds() != newest.holds() {
			dropped, other = other, newest
		}
		newest = next
		width := math.Abs(other.x - newest.x)
		if newest.y == 0 || width <= tolerance {
			break
		}
		margin := tolerance / (2 * width)
		share = min(max(interpolate(newest, other, dropped), margin), 1-margin)
		switch {
		case step%4 == 0:
			earlier = width
		case step%4 == 3 && width > earlier/2:
			share = 0.5
		}
	}
	if newest.holds() {
		return newest.x
	}
	return other.x
}

type point struct{ x, y float64 }

func (p point) holds() bool { return p.y >= 0 }

// interpolate returns how far from a to b the inverse parabola through the three
// points crosses zero, or a half if that parabola is not monotonic between them.
func interpolate(a, b, c point) float64 {
	along, up := (a.x-b.x)/(c.x-b.x), (a.y-b.y)/(c.y-b.y)
	if up*up < along && (1-up)*(1-up) < 1-along {
		return a.y/(b.y-a.y)*c.y/(b.y-c.y) + (c.x-a.x)/(b.x-a.x)*a.y/(c.y-a.y)*b.y/(c.y-b.y)
	}
	return 0.5
}
