package impeller

import (
	"math"
	"slices"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// body puts metal round the channel: the sizes and outlines of the working drawing.
func (r *rules) body(s sheet.Sheet, line []bladePoint) {
	channel := meridian(s, drawnSizes(s))
	w := firstOrLast(r.Walls, func(w walls) bool { return 1000*channel.D2 <= w.UpTo })
	disc := s.Choose("disc", "m", w.Disc/1000, sheet.Within(0.001, 0.05), sheet.Allowed(0.005, 0.010))
	thickest := s.Choose("delta_middle", "m", max(w.Blade/1000, s.Get("delta")), sheet.Within(0.001, 0.05), sheet.Allowed(s.Get("delta"), 0.02))
	volume := drawnBlade(s, channel, line, thickest) * s.Get("blades") * s.Get("eyes")

	h := r.shapeHub(s, channel, disc)
	backDisc, shroud := h.outline(s.Value("hub_end").Text), shroudOutline(s, channel, disc)
	vane.RecordLine(s, "body_hub", backDisc)
	vane.RecordLine(s, "body_shroud", shroud)
	front, back := min(shroud[0].Z, h.front), max(disc, h.back)
	if isDouble(s) {
		back = disc - front
	}
	measured(s, "L_whole", back-front)
	volume += revolved(backDisc) + s.Get("eyes")*revolved(shroud)

	names := make([]string, len(r.Material))
	for i, m := range r.Material {
		names[i] = m.Name
	}
	suited := firstOrLast(r.Material, func(m material) bool {
		return (m.Liquids == nil || slices.Contains(m.Liquids, s.Value("liquid").Text)) && (m.UpTo <= 0 || s.Get("u2_drawn") <= m.UpTo)
	})
	chosen := r.Material[slices.Index(names, s.ChooseText("material", suited.Name, sheet.OneOf("material", names...)))]
	s.Assume("rho_material", "kg/m3", chosen.Density, sheet.Positive)
	s.Found("V_metal", "m3", volume)
	s.Calc("mass", "kg", "rho_material*V_metal")
}

// shroudOutline returns the section of the shroud with its sealing collar, from the eye's front edge.
func shroudOutline(s sheet.Sheet, c *vane.Channel, disc float64) []vane.Point {
	seal := min(vane.RoundUp(c.D0+2*disc+0.002, 1), vane.RoundUp(0.25*c.D0+0.75*c.D2, 0.5))
	seal = s.Given("D_seal", "m", seal, sheet.Within(min(seal, c.D0+0.002), max(seal, 0.25*c.D0+0.75*c.D2)))
	outside := vane.Beyond(vane.UpTo(c.Shroud(disc), c.D2/2), seal/2)
	front := -vane.RoundUp(max(-c.Front, max(0.008, c.D0/10)-outside[0].Z), 1)
	slices.Reverse(outside)
	return slices.Concat([]vane.Point{{Z: front, R: c.D0 / 2}}, c.ShroudWall(), outside, []vane.Point{{Z: front, R: seal / 2}})
}

// revolved returns the volume that a polygon sweeps about the axis (Pappus).
func revolved(polygon []vane.Point) float64 {
	sum := 0.0
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		sum += (b.Z - a.Z) * (a.R*a.R + a.R*b.R + b.R*b.R)
	}
	return math.Pi * math.Abs(sum) / 3
}
