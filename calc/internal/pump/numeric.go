package pump

import "slices"

// spline is the piecewise cubic of Fritsch and Butland (1984), which never
// overshoots its points. It needs three or more.
type spline struct{ xs, ys, slopes []float64 }

func newSpline(xs, ys []float64) *spline {
	last := len(xs) - 1
	widths, chords := make([]float64, last), make([]float64, last)
	for i := range last {
		widths[i] = xs[i+1] - xs[i]
		chords[i] = (ys[i+1] - ys[i]) / widths[i]
	}
	slopes := make([]float64, last+1)
	for i := 1; i < last; i++ {
		if chords[i-1]*chords[i] > 0 {
			before, after := 2*widths[i]+widths[i-1], widths[i]+2*widths[i-1]
			slopes[i] = (before + after) / (before/chords[i-1] + after/chords[i])
		}
	}
	// An end takes the slope of the parabola through three points, kept from overshooting.
	end := func(near, far int) float64 {
		slope := chords[near] + (chords[near]-chords[far])*widths[near]/(widths[near]+widths[far])
		return max(min(0, 3*chords[near]), min(slope, max(0, 3*chords[near])))
	}
	slopes[0], slopes[last] = end(0, 1), end(last-1, last-2)
	return &spline{xs, ys, slopes}
}

func (p *spline) at(x float64) float64 {
	above, _ := slices.BinarySearch(p.xs, x)
	i := min(max(above, 1), len(p.xs)-1) - 1
	width := p.xs[i+1] - p.xs[i]
	t := (x - p.xs[i]) / width
	return p.ys[i] + (p.ys[i+1]-p.ys[i])*t*t*(3-2*t) + width*t*(1-t)*(p.slopes[i]*(1-t)-p.slopes[i+1]*t)
}

// crossing returns where surplus changes sign between a flow at which it is not
// negative and one at which it is. At a jump it stays on the first one's side.
func crossing(surplus func(float64) float64, enough, short float64, halvings int) float64 {
	for range halvings {
		if middle := (enough + short) / 2; surplus(middle) >= 0 {
			enough = middle
		} else {
			short = middle
		}
	}
	return enough
}

// exact is the number of halvings that brings a flow to about twelve digits.
const exact = 42
