package figure

import "hydronote/report/internal/doc"

// Callout is a label of one or more lines with a leader to a point.
type Callout struct {
	At    P
	Lines []doc.Text
}

// Callouts writes labels in one row above the height y, between left and right,
// each as near over its point as its neighbours allow. The points go from left
// to right. A row that is too long is set smaller.
func (d *Drawing) Callouts(y, left, right float64, callouts ...Callout) {
	const gutter, smallest = 2.2, 6.0
	defer func(size float64) { d.TextSize = size }(d.TextSize)
	// offsets[i] is where label i's middle would be if the row were packed from zero.
	offsets, halves := make([]float64, len(callouts)), make([]float64, len(callouts))
	var total float64
	for ; ; d.TextSize -= 0.5 {
		total = -gutter
		for i, c := range callouts {
			halves[i] = 0
			for _, line := range c.Lines {
				halves[i] = max(halves[i], d.Width(line)/2)
			}
			offsets[i] = total + gutter + halves[i]
			total = offsets[i] + halves[i]
		}
		if total <= right-left || d.TextSize <= smallest {
			break
		}
	}
	shifts := make([]float64, len(callouts))
	for i, c := range callouts {
		shifts[i] = c.At.X - offsets[i]
	}
	for i, shift := range nondecreasing(shifts) {
		shelf := P{offsets[i] + max(left, min(shift, right-total)), y}
		d.Text(shelf.Off(0, -0.3), Above, callouts[i].Lines...)
		d.Line(Thin, shelf.Off(-halves[i], 0), shelf.Off(halves[i], 0))
		d.Line(Thin, shelf, callouts[i].At)
		d.Fill(Black, Arc(callouts[i].At, 0.4, 0, 360)...)
	}
}

// nondecreasing returns the closest sequence that never falls, by pooling
// neighbours that are out of order.
func nondecreasing(xs []float64) []float64 {
	type pool struct{ sum, count float64 }
	var pools []pool
	for _, x := range xs {
		p := pool{x, 1}
		for n := len(pools); n > 0 && pools[n-1].sum/pools[n-1].count > p.sum/p.count; n-- {
			p, pools = pool{p.sum + pools[n-1].sum, p.count + pools[n-1].count}, pools[:n-1]
		}
		pools = append(pools, p)
	}
	var out []float64
	for _, p := range pools {
		for range int(p.count) {
			out = append(out, p.sum/p.count)
		}
	}
	return out
}
