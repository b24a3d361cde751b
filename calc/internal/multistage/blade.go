package multistage

import (
	"math"
	"strconv"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

const (
	degree = math.Pi / 180
	// markingGrain is how finely a pattern is marked out, m.
	markingGrain = 1e-4
	// leastWrap is one and a half pitches, in degrees.
	leastWrap = "1.5*(360/blades)"
)

// camber is a blade's line on the unrolled cylinder, from its outlet edge: it
// keeps the outlet angle for a while, then a parabola turns it to the inlet angle.
type camber struct {
	streamline
	straight, wrap    float64 // degrees
	outSlope, inSlope float64
}

// depth returns the conformal depth at that many degrees from the outlet edge.
func (c camber) depth(phi float64) float64 {
	curved := max(0, phi-c.straight)
	return degree * (c.outSlope*phi + (c.inSlope-c.outSlope)*curved*curved/(2*(c.wrap-c.straight)))
}

// blade profiles the blade by mapping each stream surface conformally on a cylinder.
func (d design) blade(lines []streamline) {
	d.take("k_edge_shroud", "k_edge_hub")
	d.In("a").Calc("D_edge", "m", "k_edge_shroud*D0", sheet.Positive)
	d.In("b").Calc("D_edge", "m", "D1", sheet.Positive)
	d.In("c").Calc("D_edge", "m", "d_hub + k_edge_hub*(D1 - d_hub)", sheet.Positive)
	rim := d.Get("D2_taken") / 2
	cylinder := d.Choose("R_cylinder", "m", above(1.1*rim, rim/10), sheet.Positive)
	d.Given("grid_count", "", 10, sheet.Within(4, 20))
	d.Given("grid_angle", "deg", 10, sheet.Within(5, 30))
	d.Calc("grid_height", "m", "R_cylinder/grid_count", sheet.Positive)
	d.Calc("grid_width", "m", "pi*R_cylinder*grid_angle/180", sheet.Positive)

	shortest := math.Inf(1)
	for _, line := range lines {
		on := d.In(line.name)
		depth, ok := line.depthOf(on.Get("D_edge") / 2)
		if !ok {
			d.Fail("the leading edge misses streamline %s: change k_edge, or lower stages or n to get a larger impeller", line.name)
		}
		on.Calc("u_edge", "m/s", "pi*D_edge*n/60", sheet.Positive)
		on.Calc("beta_flow", "deg", "atan(v_m1/u_edge)", sheet.Positive)
		if angle := on.Calc("beta_edge", "deg", "beta_flow + attack", sheet.Positive); angle < 2 || angle > 88 {
			d.Fail("the blade's inlet angle on streamline %s is %.0f°: change beta1", line.name, angle)
		}
		shortest = min(shortest, on.Found("L_map", "m", cylinder*depth, sheet.Within(0, cylinder*line.depths[len(line.depths)-1]))/cylinder)
	}
	outSlope := math.Tan(d.Get("beta2") * degree)
	room := shortest / outSlope / degree
	straight := d.Choose("wrap_straight", "deg", min(math.Ceil(180/d.Get("blades")), math.Floor(0.8*room)), sheet.Within(0, 0.95*room))

	cambers := make([]camber, len(lines))
	for i, line := range lines {
		on := d.In(line.name)
		wrap := on.Calc("wrap", "deg", "wrap_straight + 2*((180/pi)*(L_map/R_cylinder) - wrap_straight*tan(beta2))/(tan(beta_edge) + tan(beta2))")
		if wrap <= straight || wrap > 360 {
			d.Fail("the blade wraps %.0f° on streamline %s, which cannot be made: change beta1 or beta2", wrap, line.name)
		}
		cambers[i] = camber{line, straight, wrap, outSlope, math.Tan(on.Get("beta_edge") * degree)}
		d.Row("edges", sheet.Word("line", "line_"+line.name), on.Cell("D_edge"), on.Cell("u_edge"), on.Cell("beta_flow"),
			on.Cell("beta_edge"), on.Cell("L_map"), on.Cell("wrap"))
	}
	least := d.Calc("wrap_least", "deg", leastWrap)
	d.verdict("wrap", d.Get("wrap_b") >= least, "the blade wraps %.0f°, under one and a half pitches, %.0f°", d.Get("wrap_b"), least)
	d.tabulateParallels(cambers)
	d.tabulateBlade(cambers)
}

// tabulateParallels parts each streamline into pieces of one conformal height.
func (d design) tabulateParallels(cambers []camber) {
	const mostRows = 60
	count := d.Get("grid_count")
	for k := range mostRows {
		cells, filled := []sheet.Cell{sheet.Word("point", strconv.Itoa(k+1))}, false
		for _, c := range cambers {
			radius, length := math.NaN(), math.NaN()
			if end := float64(k+1) / count; end <= c.depth(c.wrap) {
				_, from := c.at(float64(k) / count)
				p, to := c.at(end)
				radius, length, filled = (to-from)*count, to-from, true
				vane.RecordLine(d.Sheet, "parallels_"+c.name, []vane.Point{p})
			}
			cells = append(cells, sheet.Num("r_piece_"+c.name, "m", nearest(radius, markingGrain)), sheet.Num("l_piece_"+c.name, "m", nearest(length, 1e-5)))
		}
		if !filled {
			return
		}
		d.Row("parallels", cells...)
	}
}

// tabulateBlade gives the blade's points in meridional planes, and its three lines for the figures.
func (d design) tabulateBlade(cambers []camber) {
	const parts = 16
	longest := 0.0
	for _, c := range cambers {
		longest = max(longest, c.wrap)
		vane.RecordLine(d.Sheet, "streamline_"+c.name, c.points)
		for i := range parts + 1 {
			phi := c.wrap * float64(i) / parts
			p, _ := c.at(c.depth(phi))
			d.Row("blade_"+c.name, sheet.Num("phi", "deg", phi), sheet.Num("L", "m", d.Get("R_cylinder")*c.depth(phi)),
				sheet.Num("Z", "m", p.Z), sheet.Num("R", "m", p.R))
		}
	}
	for phi := 0.0; phi <= longest; phi += d.Get("grid_angle") {
		cells := []sheet.Cell{sheet.Num("phi", "deg", phi)}
		for _, c := range cambers {
			p := vane.Point{Z: math.NaN(), R: math.NaN()}
			if phi <= c.wrap {
				p, _ = c.at(c.depth(phi))
			}
			cells = append(cells, sheet.Num("r_"+c.name, "m", nearest(p.R, markingGrain)), sheet.Num("depth_"+c.name, "m", nearest(math.Abs(p.Z), markingGrain)))
		}
		d.Row("blade_points", cells...)
	}
}
