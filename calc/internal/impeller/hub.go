package impeller

import (
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// hubDiameter records the keyway and the hub's diameter. The manual's hub is barely thicker than a
// small shaft's keyway is deep, so the metal over the keyway's corners may decide instead.
func (r *rules) hubDiameter(s sheet.Sheet) {
	shaft := s.Get("d_shaft")
	key := vane.LoadShafts(s).Key(shaft)
	s.Assume("key_width", "m", key.Width/1000, sheet.Within(0.001, 0.9*shaft))
	s.Assume("key_depth", "m", key.HubDepth/1000, sheet.Within(0.001, 0.5*shaft))
	s.Assume("hub_wall", "m", r.HubWall/1000, sheet.Within(0.0005, 0.05))
	sound := vane.RoundUp(s.Calc("d_hub_least", "m", "2*(sqrt((d_shaft/2 + key_depth)^2 + (key_width/2)^2) + hub_wall)", sheet.Positive), 1)

	r.HubRatio.record(s, "hub_ratio", "")
	allowed := span{r.HubRatio[0] * shaft, r.HubRatio[1] * shaft}
	// The thickest hub of the range leaves most metal over the keyway.
	hub := max(vane.RoundDown(allowed[1], 1), allowed[0])
	if sound > hub+1e-9 && s.Follows(hubReading, "keyway") {
		hub, allowed[1] = sound, max(allowed[1], sound)
	}
	basis := "ratio"
	if s.Choose("d_hub", "m", hub, sheet.Positive, allowed.allowed()) > r.HubRatio[1]*shaft+1e-9 {
		basis = "widened"
	}
	s.Label("hub_basis", basis)
}

// shapeHub records the hub's other sizes. If it is too thin for its keyway, its nose
// is cut back and its boss made wider; neither changes the channel.
func (r *rules) shapeHub(s sheet.Sheet, b *vane.Body) {
	c, depth := b.Channel, s.Get("key_depth")
	least := max(c.Hub, vane.RoundUp(s.Get("d_hub_least"), 1))
	b.Bore = s.Get("d_shaft")
	b.Face, b.Boss = s.Given("d_face", "m", least, sheet.Within(least, c.D0)), s.Given("d_boss", "m", least, sheet.Within(least, c.D0))
	if b.Face >= min(c.Hub+2*c.HubRadius, c.D0) {
		s.Fail("the shaft d_shaft and its keyway do not fit in the hub: widen d_hub and the eye D0")
	}
	b.Chamfer = s.Given("chamfer", "m", vane.RoundDown(min(depth/2, 0.002), 0.5), sheet.Within(0, depth))
	b.HubFront = vane.RoundDown(c.Reach(0, b.Face), 1)
	length := r.hubLength(s, b)
	switch b.HubBack = b.HubFront + length; {
	case isDouble(s):
		b.HubFront, b.HubBack, b.End = (b.Disc-length)/2, (b.Disc+length)/2, vane.SecondFace
	case b.HubBack > b.Disc+1e-6:
		b.End = vane.Boss
	default:
		b.End = vane.Dish
	}
	s.Label("hub_end", string(b.End))
}

// hubLength records the hub's length. The manual's range gives way where the
// channel's turn, a second eye or the seal between stages needs more.
func (r *rules) hubLength(s sheet.Sheet, b *vane.Body) float64 {
	diameter := b.Channel.Hub
	usual := span{vane.RoundUp(r.HubLengthRatio[0]*diameter, 1), vane.RoundDown(r.HubLengthRatio[1]*diameter, 1)}
	r.HubLengthRatio.record(s, "hub_length_ratio", "")
	// A shorter hub would end before the back disc has grown to its thickness.
	least, flush := b.Channel.Reach(b.Disc, b.Boss)-b.HubFront, b.Disc-b.HubFront
	length := usual.clamp(flush + max(b.Disc, diameter/4))
	switch {
	case isDouble(s):
		least = flush - b.HubFront
	case s.Get("stages") > 1:
		least, length = flush, max(length, flush+2*b.Disc)
	case length > flush && length < flush+b.Disc/2 && flush >= usual[0]:
		length = flush
	}
	length = vane.RoundUp(max(length, least), 1)
	length = s.Choose("L_hub", "m", length, sheet.Within(vane.RoundDown(least, 0.1), 5), usual.allowed())
	fit := "usual"
	if length > usual[1]+1e-9 {
		fit = "lengthened"
	}
	s.Label("hub_fit", fit)
	return length
}
