package impeller

import (
	"math"
	"slices"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// The least metal over the keyway's corners at the hub's face, where the wall only starts to grow, and along its boss, m.
const faceWall, bossWall = 0.001, 0.0025

// hub is the impeller's hub. Its sizes are radii, and places along the axis as in vane.Point.
type hub struct {
	channel          *vane.Channel
	disc             float64
	bore, face, boss float64
	chamfer          float64
	front, back      float64
}

// turn returns the centre of the arc between the hub and the back disc.
func (h *hub) turn() vane.Point {
	return vane.Point{Z: -h.channel.HubRadius, R: h.channel.Hub/2 + h.channel.HubRadius}
}

// reach returns where an arc about the turn's centre has grown to the radius r.
func (h *hub) reach(arc, r float64) float64 {
	rise := max(0, h.turn().R-r)
	return h.turn().Z + math.Sqrt(max(0, arc*arc-rise*rise))
}

// shapeHub records the keyway and the hub's sizes. The manual's hub is barely
// thicker than a small shaft's keyway is deep, so its thin nose may be cut off
// and its boss made wider; neither changes the channel.
func (r *rules) shapeHub(s sheet.Sheet, c *vane.Channel, disc float64) *hub {
	shaft := s.Get("d_shaft")
	key := vane.LoadShafts(s).Key(shaft)
	width := s.Assume("key_width", "m", key.Width/1000, sheet.Within(0.001, 0.9*shaft))
	depth := s.Assume("key_depth", "m", key.HubDepth/1000, sheet.Within(0.001, 0.5*shaft))
	corner := math.Hypot(shaft/2+depth, width/2)
	covering := func(name string, wall float64) float64 {
		least := max(c.Hub, vane.RoundUp(2*(corner+wall), 1))
		return s.Given(name, "m", least, sheet.Within(least, c.D0)) / 2
	}
	h := &hub{channel: c, disc: disc, bore: shaft / 2, face: covering("d_face", faceWall), boss: covering("d_boss", bossWall)}
	if h.face >= min(h.turn().R, c.D0/2) {
		s.Fail("the shaft d_shaft and its keyway do not fit in the hub: widen d_hub and the eye D0")
	}
	h.chamfer = s.Given("chamfer", "m", vane.RoundDown(min(depth/2, 0.002), 0.5), sheet.Within(0, depth))
	h.front = vane.RoundDown(h.reach(c.HubRadius, h.face), 1)
	length := r.hubLength(s, h)
	if isDouble(s) {
		h.front = (disc - length) / 2
	}
	h.back = h.front + length
	end := "dish"
	switch {
	case isDouble(s):
		end = "face"
	case h.back > disc+1e-6:
		end = "boss"
	}
	s.Label("hub_end", end)
	return h
}

// hubLength records the hub's length. The manual's range gives way where the
// channel's turn, a second eye or the seal between stages needs more.
func (r *rules) hubLength(s sheet.Sheet, h *hub) float64 {
	diameter := h.channel.Hub
	usual := span{vane.RoundUp(r.HubLengthRatio[0]*diameter, 1), vane.RoundDown(r.HubLengthRatio[1]*diameter, 1)}
	r.HubLengthRatio.record(s, "hub_length_ratio", "")
	// A shorter hub would end before the back disc has grown to its thickness.
	least, flush := h.reach(h.channel.HubRadius+h.disc, h.boss)-h.front, h.disc-h.front
	length := usual.clamp(flush + max(h.disc, diameter/4))
	switch {
	case isDouble(s):
		least = flush - h.front
	case s.Get("stages") > 1:
		least, length = flush, max(length, flush+2*h.disc)
	case length > flush && length < flush+h.disc/2 && flush >= usual[0]:
		length = flush
	}
	length = vane.RoundUp(max(length, least), 1)
	length = s.Choose("L_hub", "m", length, sheet.Within(vane.RoundDown(least, 0.1), 5), usual.allowed(1))
	fit := "usual"
	if length > usual[1]+1e-9 {
		fit = "lengthened"
	}
	s.Label("hub_fit", fit)
	return length
}

// outline returns the section of the hub and the back disc, from the bore's front
// end. The hub ends in a second "face", in a "boss" behind a flat disc, or in the
// "dish" of a disc of even thickness.
func (h *hub) outline(end string) []vane.Point {
	radius, rim := h.channel.HubRadius, h.channel.D2/2
	angleAt := func(z, arc float64) float64 { return math.Asin(min(1, (z-h.turn().Z)/arc)) }
	points := slices.Concat(
		[]vane.Point{{Z: h.front, R: h.bore + h.chamfer}, {Z: h.front, R: h.face}},
		vane.Arc(h.turn(), radius, angleAt(h.reach(radius, h.face), radius), math.Pi/2),
		[]vane.Point{{R: rim}})
	switch end {
	case "face":
		for _, p := range slices.Backward(points[1:]) {
			points = append(points, vane.Point{Z: h.disc - p.Z, R: p.R})
		}
	case "boss":
		fillet := min(h.disc, (h.back-h.disc)/2, (rim-h.boss)/2)
		points = append(points, vane.Point{Z: h.disc, R: rim})
		points = append(points, vane.Arc(vane.Point{Z: h.disc + fillet, R: h.boss + fillet}, fillet, -math.Pi/2, 0)...)
		points = append(points, vane.Point{Z: h.back, R: h.boss})
	default:
		points = append(points, vane.Point{Z: h.disc, R: rim})
		points = append(points, vane.Arc(h.turn(), radius+h.disc, math.Pi/2, angleAt(h.back, radius+h.disc))...)
	}
	return append(points,
		vane.Point{Z: h.back, R: h.bore + h.chamfer}, vane.Point{Z: h.back - h.chamfer, R: h.bore}, vane.Point{Z: h.front + h.chamfer, R: h.bore})
}
