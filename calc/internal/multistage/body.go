package multistage

import (
	"math"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

const (
	// keywayCover is the least metal over the corners of the hub's keyway.
	keywayCover = 2.5 * millimetre
	boreChamfer = millimetre
)

// body puts metal round the channel, and weighs it. A hub of d_hub is too thin for a keyway,
// so the impeller begins where its wall has grown enough, and plain sleeves fill the rest.
func (d design) body(c *vane.Channel) {
	disc := d.part("disc", max(3*millimetre, nearest(c.D2/55, millimetre)))
	d.part("wall", 1.6*disc)
	b := vane.Body{Channel: c, Disc: disc, Bore: d.Get("d_shaft"), Seal: max(2*d.Get("r_seal"), c.D0+2*millimetre), Chamfer: boreChamfer, End: vane.Boss}
	shroud, band := b.ShroudOutline(0.15 * b.Seal)
	d.Found("l_seal", "m", band, sheet.Within(millimetre, 10*band))
	d.length("L_front", -shroud[0].Z)

	corner := math.Hypot(b.Bore/2+d.Get("key_depth_hub"), d.Get("key_width")/2)
	b.Boss = d.length("d_boss", max(c.Hub, 2*(corner+keywayCover)))
	b.Face, b.HubFront = b.Boss, -d.length("L_face", max(millimetre, -c.Reach(0, b.Boss)))
	b.HubBack = b.HubFront + d.length("L_hub", max(d.Get("key_length")+disc, 2*disc-b.HubFront))
	hub := b.HubOutline()

	d.take("rho_steel")
	d.Found("V_discs", "m3", vane.Revolved(hub)+vane.Revolved(shroud), sheet.Positive)
	d.Calc("l_blade", "m", "(D2_taken - D1)/(2*sin((beta1 + beta2)/2))", sheet.Positive, sheet.Decimals(3))
	d.Calc("m_wheel", "kg", "rho_steel*(V_discs + blades*l_blade*(s1 + s2)*(b1 + b2_taken)/4)", sheet.Positive)
	if !d.trying {
		vane.RecordLine(d.Sheet, "body_hub", hub)
		vane.RecordLine(d.Sheet, "body_shroud", shroud)
	}
}
