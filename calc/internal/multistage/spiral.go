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
func (d design) sections(name string, s spiral, corner float64, count int, wrap float64) {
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
	d.verdict("capacity", within(ratio, 0.95, 1), "the %s needs %.3f of the capacity that its design section has; 0.95 to 1 is right", name, ratio)

	for k := 1; k <= count; k++ {
		share, number := float64(k)/float64(count), strconv.Itoa(k)
		h := s.heightFor(share * drawn)
		area, _ := s.measure(h)
		d.Row(name+"_sections", sheet.Word("section", number), sheet.Num("phi", "deg", share*wrap),
			sheet.Num("Q_section", "m3/s", share*capacity*d.Get("moment")), sheet.Num("h", "m", h),
			sheet.Num("r_outer", "m", s.radius+h), sheet.Num("F", "m2", area))
		for _, p := range s.outline(h) {
			d.Row(name+"_outlines", sheet.Word("section", number), sheet.Num("z", "m", p.z), sheet.Num("r", "m", p.r))
		}
	}
}

// volute sizes the last stage's spiral casing and its diffuser.
func (d design) volute() {
	d.Calc("R2", "m", "D2_taken/2", sheet.Positive)
	d.take("k_volute_width", "flare_volute", "k_corner")
	v := d.in("volute")
	s := spiral{flare: d.Get("flare_volute")}
	s.radius = v.Calc("R_base", "m", "(1 + 0.001*ns)*R2", sheet.Positive)
	s.width = v.Calc("b_base", "m", "k_volute_width*b2_taken", sheet.Positive)
	corner := v.Calc("corner_wanted", "m", "k_corner*b_base", sheet.Positive)
	wrap := v.Given("wrap", "deg", d.series.VoluteWrap.upTo(d.Get("ns")), sheet.Within(180, 360))
	v.Calc("moment", "m2/s", "g*H_theory/omega", sheet.Positive)
	v.Calc("Q_design", "m3/s", "(wrap/360)*Q", sheet.Positive)
	v.Calc("A", "m", "Q_design/moment", sheet.Positive)
	v.sections("volute", s, corner, 8, wrap)

	throat := d.Calc("d_throat", "m", "sqrt(4*F_volute/pi)", sheet.Positive)
	const bore = "sqrt(4*Q/(pi*v_nozzle))"
	d.fit("v_nozzle", d.usual("v_nozzle"), func(t design) bool { return t.Eval(bore) >= 1.2*throat })
	exact := d.Calc("D_discharge_exact", "m", bore, sheet.Positive)
	if d.size("D_discharge", d.series.Nozzle.atLeast(max(exact, 1.2*throat)), 0.9*exact, 1.35*exact) <= throat {
		d.Fail("the discharge nozzle is no wider than the volute's throat of %.0f mm: raise D_discharge", 1000*throat)
	}
	d.take("cone")
	d.Calc("L_diffuser", "m", "(D_discharge - d_throat)/(2*tan(cone/2))", sheet.Positive)
}

// inlet sizes the semi-spiral suction chamber and its nozzle.
func (d design) inlet() {
	d.take("K_spiral", "k_inlet_width", "flare_inlet")
	v := d.in("inlet")
	v.Calc("A", "m", "K_spiral*cbrt(Q_impeller/n)", sheet.Positive)
	d.Calc("moment_eye", "m2/s", "0.06*cbrt(Q_impeller^2*n)", sheet.Positive)
	v.Calc("moment", "m2/s", "2*moment_eye", sheet.Positive)
	v.Calc("Q_design", "m3/s", "moment*A", sheet.Positive)
	s := spiral{flare: d.Get("flare_inlet")}
	s.radius = v.Calc("R_base", "m", "D0/2", sheet.Positive)
	s.width = v.Calc("b_base", "m", "k_inlet_width*D0", sheet.Positive)
	v.sections("inlet", s, 0.4*s.width, 4, 180)

	const bore = "K_nozzle*cbrt(Q_impeller/n)"
	eye := d.Get("D0")
	d.fit("K_nozzle", d.usual("K_nozzle"), func(t design) bool { return t.Eval(bore) >= 1.25*eye })
	exact := d.Calc("D_suction_exact", "m", bore, sheet.Positive)
	d.size("D_suction", d.series.Nozzle.atLeast(max(0.92*exact, 1.25*eye)), 0.85*exact, 1.35*exact)
	d.take("k_reach", "k_straight", "k_fifth", "rib_angle")
	d.Calc("L_reach", "m", "k_reach*D_suction", sheet.Positive)
	d.Calc("L_straight", "m", "k_straight*D_suction", sheet.Positive)
	d.Calc("L_transition", "m", "2*D0", sheet.Positive)
	d.Calc("h_fifth", "m", "k_fifth*D_suction", sheet.Positive)
}
