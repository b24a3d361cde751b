package multistage

import (
	"math"
	"strconv"

	"hydronote/calc/internal/sheet"
)

// point is a place in a meridional plane: along the axis, and from it.
type point struct{ z, r float64 }

// spiral is the passage of a volute or an inlet. Its sections are trapezia that
// stand on one circle between the same walls, with their outer corners rounded.
type spiral struct {
	radius, width float64 // of the base
	flare         float64 // the gain in width per unit of height
	rounding      float64 // the corners' radius over the height
}

func (s spiral) widthAt(height float64) float64 { return s.width + s.flare*height }

// largestCorner is the radius that a section of that height and base has room for.
func largestCorner(height, width float64) float64 { return min(0.7*height, 0.5*width) }

// outline returns half of a section, from the base to the middle of the top.
func (s spiral) outline(height float64) []point {
	const chords = 8
	lean, corner := math.Atan(s.flare/2), min(s.rounding*height, largestCorner(height, s.width))
	centre := point{s.widthAt(height-corner)/2 - corner/math.Cos(lean), s.radius + height - corner}
	points := append(make([]point, 0, chords+3), point{s.width / 2, s.radius})
	for i := range chords + 1 {
		sin, cos := math.Sincos(-lean + (math.Pi/2+lean)*float64(i)/chords)
		points = append(points, point{centre.z + corner*cos, centre.r + corner*sin})
	}
	return append(points, point{0, s.radius + height})
}

// measure returns a section's area and its capacity ∫b/r dr, by Simpson's rule along each side.
func (s spiral) measure(height float64) (area, capacity float64) {
	points := s.outline(height)
	for i, b := range points[1:] {
		a := points[i]
		area += (a.z + b.z) * (b.r - a.r)
		capacity += (a.z/a.r + 4*(a.z+b.z)/(a.r+b.r) + b.z/b.r) * (b.r - a.r) / 3
	}
	return area, capacity
}

// heightFor returns the height of the section with that capacity.
func (s spiral) heightFor(capacity float64) float64 {
	height := capacity * s.radius / s.width
	for range 40 {
		_, got := s.measure(height)
		if height *= capacity / got; math.Abs(got/capacity-1) < 1e-7 {
			break
		}
	}
	return height
}

// integrate tabulates the flow through the sharp trapezium by steps of radius,
// as the thesis does by hand, and returns the height that passes the design flow.
// It needs "A" and "moment" in view.
func (d design) integrate(table string, s spiral) float64 {
	const mostRows = 40
	capacity, moment := d.Get("A"), d.Get("moment")
	rough := s.heightFor(capacity)
	step := d.Choose("step", "m", roundStep(rough/5), sheet.Within(rough/(mostRows-5), rough))
	sum, before, height := 0.0, 0.0, rough
	for i := range mostRows {
		rise := float64(i) * step
		ratio := s.widthAt(rise) / (s.radius + rise)
		mean, gain := math.NaN(), math.NaN()
		if i > 0 {
			mean = (before + ratio) / 2
			gain, sum = moment*mean*step, sum+mean*step
		}
		d.Row(table, sheet.Word("point", strconv.Itoa(i+1)), sheet.Num("r", "m", s.radius+rise), sheet.Num("b", "m", s.widthAt(rise)),
			sheet.Num("B", "", ratio), sheet.Num("B_mean", "", mean), sheet.Num("Q_gain", "m3/s", gain), sheet.Num("Q_sum", "m3/s", moment*sum))
		if before = ratio; sum >= capacity {
			height = rise - (sum-capacity)/mean
			break
		}
	}
	return height
}

// sections finds the design section of the spiral in this scope and checks it,
// then tabulates count sections over wrap degrees, the last being that one.
// The capacity needed may be at most mostRatio of that drawn.
func (d design) sections(name string, s spiral, corner float64, count int, wrap, mostRatio float64) {
	sharp := d.Found("h_sharp", "m", d.integrate(name+"_integral", s), sheet.FromChart, sheet.Positive)
	capacity, height := d.Get("A"), sharp
	for range mostPasses {
		s.rounding = corner / height
		height = s.heightFor(capacity)
	}
	height = d.size("h", above(height, height/50), height, 1.05*height)
	s.rounding = d.Found("corner", "m", min(corner, largestCorner(height, s.width)), sheet.Positive) / height
	area, drawn := s.measure(height)
	d.Found("F", "m2", area, sheet.Positive)
	d.Found("A_drawn", "m", drawn, sheet.Positive)
	ratio := d.Calc("A_ratio", "", "A/A_drawn")
	d.verdict("capacity", within(ratio, 0.95, mostRatio), "the %s needs %.3f of the capacity that its design section has; 0.95 to %g is right", name, ratio, mostRatio)

	for k := 1; k <= count; k++ {
		share, number := float64(k)/float64(count), strconv.Itoa(k)
		h := s.heightFor(share * drawn)
		area, _ := s.measure(h)
		d.Row(name+"_sections", sheet.Word("section", number), sheet.Num("phi", "deg", share*wrap),
			sheet.Num("Q_section", "m3/s", share*capacity*d.Get("moment")), sheet.Num("h", "m", nearest(h, markingGrain)),
			sheet.Num("r_outer", "m", nearest(s.radius+h, markingGrain)), sheet.Num("F", "m2", math.Round(1e6*area)/1e6))
		for _, p := range s.outline(h) {
			d.Row(name+"_outlines", sheet.Word("section", number), sheet.Num("z", "m", p.z), sheet.Num("r", "m", p.r))
		}
	}
}
