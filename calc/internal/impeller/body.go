package impeller

import (
	"math"
	"slices"
	"strconv"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// body puts metal round the channel: the sizes and outlines of the working drawing.
func (r *rules) body(s sheet.Sheet, line []vane.BladePoint) {
	channel, err := vane.NewChannel(drawnSizes(s))
	s.Must(err)
	s.Given("R_hub", "m", channel.HubRadius)
	s.Given("R_shroud", "m", nearest(channel.ShroudRadius, 0.1))
	if !s.Check("channel", channel.From <= channel.D1/2*(1+1e-9)) {
		s.Found("D_channel", "m", 2*channel.From)
		s.Warn("channel", "a channel of width b1 at D1 cannot be joined to the eye: near the inlet it is drawn with other widths")
	}

	w := firstOrLast(r.Walls, func(w walls) bool { return 1000*channel.D2 <= w.UpTo })
	disc := s.Choose("disc", "m", w.Disc/1000, sheet.Within(0.001, 0.05), sheet.Allowed(0.005, 0.010))
	thickest := s.Choose("delta_middle", "m", max(w.Blade/1000, s.Get("delta")), sheet.Within(0.001, 0.05), sheet.Allowed(s.Get("delta"), 0.02))
	volume := bladeVolume(s, channel, line, thickest) * s.Get("blades") * s.Get("eyes")

	h := r.shapeHub(s, channel, disc)
	backDisc, shroud := h.outline(s.Value("hub_end").Text), shroudOutline(s, channel, disc)
	vane.RecordLine(s, "body_hub", backDisc)
	vane.RecordLine(s, "body_shroud", shroud)
	front, back := min(shroud[0].Z, h.front), max(disc, h.back)
	if isDouble(s) {
		back = disc - front
	}
	s.Given("L_whole", "m", nearest(back-front, 0.1))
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

// bladeVolume records the channel and the drawing's table of the blade, and returns the volume of one blade.
func bladeVolume(s sheet.Sheet, c *vane.Channel, line []vane.BladePoint, thickest float64) (volume float64) {
	edge := s.Get("delta")
	circles := make([]vane.Circle, len(line))
	step := (c.D2 - c.D1) / 2 / float64(len(line)-1)
	for i, p := range line {
		radius := c.D1/2 + step*float64(i)
		circles[i] = c.At(radius)
		thickness := edge + (thickest-edge)*math.Sin(math.Pi*p.Share)
		s.Row("blade_drawn", sheet.Word("point", strconv.Itoa(i+1)), sheet.Num("point_R", "m", radius), sheet.Num("point_theta", "deg", p.Theta),
			sheet.Num("point_delta", "m", thickness), sheet.Num("point_b", "m", circles[i].Width))
		length := step / math.Sin(p.Beta*math.Pi/180)
		if i == 0 || i == len(line)-1 {
			length /= 2
		}
		volume += length * thickness * circles[i].Width
	}
	c.Record(s, circles)
	return volume
}

// shroudOutline returns the section of the shroud with its sealing collar, from the eye's front edge.
func shroudOutline(s sheet.Sheet, c *vane.Channel, disc float64) []vane.Point {
	seal := min(vane.RoundUp(c.D0+2*disc+0.002, 1), vane.RoundUp(0.25*c.D0+0.75*c.D2, 0.5))
	s.Given("D_seal", "m", seal)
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
