package multistage

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/integrate/quad"

	"hydronote/calc/formula"
	"hydronote/calc/internal/numeric"
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// gaussPoints are enough to integrate 1/r along a straight piece to about seven digits.
const gaussPoints = 5

// spiral is the passage of a volute or an inlet. Its sections are trapezia that
// stand on one circle between the same walls, with their outer corners rounded.
type spiral struct {
	radius, width float64 // of the base
	flare         float64 // the gain in width per unit of height
	corner        float64 // the corners' radius
	// Below the height full, the corners shrink with the section.
	full float64
}

func (s spiral) widthAt(height float64) float64 { return s.width + s.flare*height }

// cornerAt returns the corners' radius, or as much as a section of that height has room for.
func (s spiral) cornerAt(height float64) float64 {
	return min(s.corner*height/max(height, s.full), 0.7*height, 0.5*s.width)
}

// outline returns half of a section, from the base to the middle of the top.
func (s spiral) outline(height float64) []vane.Point {
	const chords = 8
	lean, corner := math.Atan(s.flare/2), s.cornerAt(height)
	centre := vane.Point{Z: s.widthAt(height-corner)/2 - corner/math.Cos(lean), R: s.radius + height - corner}
	points := append(make([]vane.Point, 0, chords+3), vane.Point{Z: s.width / 2, R: s.radius})
	for i := range chords + 1 {
		sin, cos := math.Sincos(-lean + (math.Pi/2+lean)*float64(i)/chords)
		points = append(points, vane.Point{Z: centre.Z + corner*cos, R: centre.R + corner*sin})
	}
	return append(points, vane.Point{R: s.radius + height})
}

// integral returns ∫b·weight(r) dr over the section of that height.
func (s spiral) integral(height float64, weight func(r float64) float64) (sum float64) {
	points := s.outline(height)
	for i, b := range points[1:] {
		a := points[i]
		sum += (b.R - a.R) * quad.Fixed(func(share float64) float64 {
			return 2 * (a.Z + share*(b.Z-a.Z)) * weight(a.R+share*(b.R-a.R))
		}, 0, 1, gaussPoints, quad.Legendre{}, 0)
	}
	return sum
}

func (s spiral) area(height float64) float64 {
	return s.integral(height, func(float64) float64 { return 1 })
}

func (s spiral) capacity(height float64) float64 {
	return s.integral(height, func(r float64) float64 { return 1 / r })
}

// heightFor returns the height of the section with that capacity.
func (s spiral) heightFor(capacity float64) float64 {
	// The ratio b/r lies between its value at the base and the flare, and the corners take less than half.
	most := 2 * capacity / min(s.width/s.radius, s.flare)
	return numeric.Root(func(height float64) float64 { return s.capacity(height) - capacity }, most, 1e-6*most)
}

// integrate tabulates the flow through the sharp trapezium by steps of radius, as the thesis
// does by hand, and returns the height that passes the design flow. It needs "A",
// "moment" and "Q_design" in view.
func (d design) integrate(table string, s spiral) float64 {
	const mostRows = 40
	rough, t := s.heightFor(d.Get("A")), d.trial()
	step := d.Choose("step", "m", tidy(1/formula.RoundStep(5/rough)), sheet.Within(rough/(mostRows-5), rough))
	flow, sum, before := d.Get("Q_design"), 0.0, 0.0
	for i := range mostRows {
		rise := float64(i) * step
		ratio := s.widthAt(rise) / (s.radius + rise)
		mean, gain := math.NaN(), math.NaN()
		if i > 0 {
			mean = t.Given("B_mean", "", (before+ratio)/2)
			gain = t.Eval("moment*B_mean*step")
			sum += gain
		}
		d.Row(table, sheet.Word("point", strconv.Itoa(i+1)), sheet.Num("r", "m", s.radius+rise), sheet.Num("b", "m", s.widthAt(rise)),
			sheet.Num("B", "", ratio), sheet.Num("B_mean", "", mean), sheet.Num("Q_gain", "m3/s", gain), sheet.Num("Q_sum", "m3/s", sum))
		if before = ratio; sum >= flow {
			return rise - step*(sum-flow)/gain
		}
	}
	return rough
}

// sections finds the design section of the spiral in this scope and checks it,
// then tabulates count sections over wrap degrees, the last being that one.
// The capacity needed may be at most mostRatio of that drawn.
func (d design) sections(name string, s spiral, corner float64, count int, wrap, mostRatio float64) {
	if !d.trying {
		d.Found("h_sharp", "m", d.integrate(name+"_integral", s), sheet.FromChart, sheet.Positive)
	}
	s.corner = corner
	height := s.heightFor(d.Get("A"))
	s.full = d.size("h", above(height, height/50), height, 1.05*height)
	s.corner = d.Found("corner", "m", s.cornerAt(s.full), sheet.Positive)
	d.Found("F", "m2", s.area(s.full), sheet.Positive)
	drawn := s.capacity(s.full)
	d.Found("A_drawn", "m", drawn, sheet.Positive)
	ratio := d.Calc("A_ratio", "", "A/A_drawn", sheet.Decimals(3))
	d.verdict("capacity", within(ratio, 0.95, mostRatio), "the %s needs %.3f of the capacity that its design section has; 0.95 to %g is right", name, ratio, mostRatio)

	for k := 1; k <= count && !d.trying; k++ {
		share, number := float64(k)/float64(count), strconv.Itoa(k)
		h, flow := s.heightFor(share*drawn), d.Cell("Q_design").In("Q_section")
		if k < count {
			flow = sheet.Num("Q_section", "m3/s", share*d.Get("Q_design"))
		}
		d.Row(name+"_sections", sheet.Word("section", number), sheet.Num("phi", "deg", share*wrap),
			flow, sheet.Num("h", "m", nearest(h, markingGrain)),
			sheet.Num("r_outer", "m", nearest(s.radius+h, markingGrain)), sheet.Num("F", "m2", math.Round(1e6*s.area(h))/1e6))
		for _, p := range s.outline(h) {
			d.Row(name+"_outlines", sheet.Word("section", number), sheet.Num("z", "m", p.Z), sheet.Num("r", "m", p.R))
		}
	}
}
