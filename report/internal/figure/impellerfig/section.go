package impellerfig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
)

// cut is the axial section on the sheet. Its lines are those of the upper half,
// about origin, where the axis meets the back disc's inner face.
type cut struct {
	workingDrawing
	scale                   figure.Scale
	origin                  figure.P
	hub, shroud, wall, edge []figure.P
	// front and back are the x of the impeller's two ends, from origin.
	front, back float64
	double      bool
}

// of returns a value's length on paper.
func (c cut) of(key string) float64 { return c.scale.Of(c.v.Get(key)) }

// half places points of the upper half: side is 1 for that half, and −1 for the lower.
func (c cut) half(side float64, points ...figure.P) []figure.P {
	placed := make([]figure.P, len(points))
	for i, p := range points {
		placed[i] = c.origin.Off(p.X, side*p.Y)
	}
	return placed
}

// mirrored returns the points of a double-suction impeller's other side.
func (c cut) mirrored(points []figure.P) []figure.P {
	other := make([]figure.P, len(points))
	for i, p := range points {
		other[i] = figure.XY(c.of("disc")-p.X, p.Y)
	}
	return other
}

// section draws the axial section, from the point where the axis enters it.
func (w workingDrawing) section(entry figure.P, scale figure.Scale) {
	c := cut{
		workingDrawing: w, scale: scale, double: w.v.Get("eyes") > 1.5,
		hub: vanefig.Line(w.v, "body_hub", scale), shroud: vanefig.Line(w.v, "body_shroud", scale),
		wall: vanefig.Line(w.v, "channel_shroud", scale), edge: vanefig.Line(w.v, "channel_edge", scale),
	}
	c.front = min(c.hub[0].X, c.shroud[0].X)
	c.origin, c.back = entry.Off(-c.front, 0), c.front+c.of("L_whole")
	c.metal()
	c.linesBeyond()
	c.diameters()
	c.lengths()
	c.radii()
}

// metal hatches the cut. Blades, like ribs, are not hatched along their length.
func (c cut) metal() {
	keyed := slices.Clone(c.hub)
	for i := range keyed {
		keyed[i].Y = max(keyed[i].Y, c.of("d_shaft")/2+c.of("key_depth"))
	}
	areas := [][]figure.P{c.half(1, keyed...), c.half(-1, c.hub...)}
	shrouds, edges := [][]figure.P{c.shroud}, [][]figure.P{c.edge}
	if c.double {
		shrouds, edges = append(shrouds, c.mirrored(c.shroud)), append(edges, c.mirrored(c.edge))
	}
	for _, side := range []float64{1, -1} {
		for i, shroud := range shrouds {
			areas = append(areas, c.half(side, shroud...))
			c.Line(figure.Main, c.half(side, edges[i]...)...)
		}
	}
	for _, area := range areas {
		c.Hatch(45, max(1.2, min(2, c.of("disc")/2.5)), area)
		c.Outline(figure.Main, area...)
	}
}

// linesBeyond draws the edges that are seen behind the cut, and the axis.
func (c cut) linesBeyond() {
	across := func(x, radius float64) { c.Line(figure.Main, c.origin.Off(x, radius), c.origin.Off(x, -radius)) }
	bore, rim, chamfer := c.of("d_shaft")/2, c.of("D2_drawn")/2, c.of("chamfer")
	face, end := c.hub[0].X, c.hub[0].X+c.of("L_hub")
	across(c.shroud[0].X, c.shroud[0].Y)
	across(face, bore+c.of("key_depth"))
	across(end, bore+c.of("key_depth"))
	// The keyway's side meets the bore a little under the bore's top.
	meeting := bore * math.Cos(math.Asin(min(1, c.of("key_width")/2/bore)))
	c.Line(figure.Main, c.origin.Off(face, meeting), c.origin.Off(end, meeting))
	if chamfer >= leastGap {
		c.Line(figure.Main, c.origin.Off(face+chamfer, meeting), c.origin.Off(face+chamfer, -bore))
		c.Line(figure.Main, c.origin.Off(end-chamfer, meeting), c.origin.Off(end-chamfer, -bore))
	}
	outlet := []figure.P{figure.XY(c.wall[len(c.wall)-1].X, rim), figure.XY(0, rim)}
	switch {
	case c.double:
		outlet[1] = c.mirrored(outlet)[0]
		across(c.of("disc")-c.shroud[0].X, c.shroud[0].Y)
		c.Line(figure.Centre, c.origin.Off(c.of("disc")/2, rim+3), c.origin.Off(c.of("disc")/2, -rim-3))
	case end < c.of("disc"):
		across(c.of("disc"), rim)
	}
	c.Line(figure.Main, c.half(1, outlet...)...)
	c.Line(figure.Main, c.half(-1, outlet...)...)
	c.Line(figure.Centre, c.origin.Off(c.front-3, 0), c.origin.Off(c.back+3, 0))
}

// diameter draws a diameter on the line at x. Its number stands over the axis (1) or
// under it (−1) if there is room, so that those of neighbouring lines are staggered.
func (c cut) diameter(from figure.P, x, side float64, text doc.Text) {
	low, high, width := c.origin.Off(from.X, -from.Y), c.origin.Add(from), c.Width(text)
	if side == 0 || from.Y < width+7 {
		c.Vertical(low, high, c.origin.X+x, text)
		return
	}
	c.Vertical(low, high, c.origin.X+x, nil)
	c.TurnedText(c.origin.Off(x, side*(width/2+2)), figure.Above, 90, text)
}

func (c cut) diameters() {
	collar, rim := figure.XY(c.shroud[0].X, c.of("D_seal")/2), figure.XY(c.of("disc"), c.of("D2_drawn")/2)
	c.diameter(figure.XY(c.hub[0].X, c.of("d_face")/2), c.front-10, 0, c.size("Ø", "d_face", ""))
	c.diameter(c.shroud[0], c.front-18, 1, c.size("Ø", "D0", ""))
	c.diameter(collar, c.front-26, -1, c.size("Ø", "D_seal", "h8"))
	c.Line(figure.Thin, c.origin.Off(c.front-26, collar.Y), c.origin.Off(c.front-36, collar.Y))
	c.roughness(c.origin.Off(c.front-33, collar.Y), c.v.Word("drawing_fine"))

	inlet := vanefig.Line(c.v, "channel_circles", c.scale)[:1]
	if c.double {
		inlet = c.mirrored(inlet)
	}
	x := c.back + 12
	if c.v.Chose("hub_end", "boss") {
		c.diameter(figure.XY(c.back, c.of("d_boss")/2), x, 0, c.size("Ø", "d_boss", ""))
		x += 8
	}
	c.diameter(inlet[0], x, -1, c.size("Ø", "D1_drawn", ""))
	c.diameter(rim, c.back+28, 1, c.size("Ø", "D2_drawn", "h11"))
	c.roughness(c.origin.Off(c.back+9, rim.Y), c.v.Word("drawing_rough"))
}

func (c cut) lengths() {
	rim, disc, hub := c.of("D2_drawn")/2, c.of("disc"), c.of("d_face")/2
	top, level := c.origin.Off(0, rim), c.origin.Y-rim-2 // ГОСТ 2.307 wants 10 mm to the first line
	c.narrow(top.Off(c.wall[len(c.wall)-1].X, 0), top, top.Y+10, figure.LeftOf, c.size("", "b2_drawn", ""))
	below := func(a, b figure.P, side figure.Side, text doc.Text) {
		level -= 8
		c.narrow(c.origin.Add(a), c.origin.Add(b), level, side, text)
	}
	mouth := figure.XY(c.shroud[0].X, -c.of("D_seal")/2)
	face, end := figure.XY(c.hub[0].X, -hub), figure.XY(c.hub[0].X+c.of("L_hub"), -hub)
	first, last := mouth, end
	switch {
	case c.double && face.X < mouth.X:
		first = face
	case c.double:
		last = figure.XY(c.back, mouth.Y)
	case end.X < disc:
		last = figure.XY(disc, -rim)
	}
	below(figure.XY(0, -rim), figure.XY(disc, -rim), figure.LeftOf, c.size("", "disc", ""))
	if c.v.Chose("hub_end", "boss") {
		end.Y = -c.of("d_boss") / 2
		last = end
		below(figure.XY(disc, -rim), end, figure.RightOf, millimetres((end.X-disc)/c.scale.Of(1)))
	}
	if end.X < disc-0.01 {
		below(end, last, figure.RightOf, millimetres((disc-end.X)/c.scale.Of(1)))
	}
	if face != first || end != last {
		below(face, end, figure.RightOf, c.size("", "L_hub", ""))
	}
	below(first, last, figure.RightOf, c.size("", "L_whole", ""))
}

// clearOfEdge reports whether a point of the upper half is in the eye, ahead of the blades' inlet edge.
func (c cut) clearOfEdge(p figure.P) bool {
	along, to := c.edge[1].Sub(c.edge[0]), p.Sub(c.edge[0])
	return p.Y < c.of("D0")/2-0.5 && along.X*to.Y-along.Y*to.X > 0
}

// radii dimensions the hub's arc in the upper half, and the shroud's in the lower.
func (c cut) radii() {
	leader := func(side float64, tip figure.P, heading, rise float64, key string) {
		way := figure.Polar(1, heading)
		knee := tip.Add(way.Times((c.of("D_seal")/2 + rise - tip.Y) / way.Y))
		text := c.size("R", key, "")
		end := figure.XY(min(knee.X, c.front)-c.Width(text)-3, knee.Y)
		points := c.half(side, tip, knee, end)
		c.Line(figure.Thin, points...)
		c.Arrowhead(points[0], points[0].Sub(points[1]).Angle())
		c.Text(points[2].Off(c.Width(text)/2+1, 0), figure.Above, text)
	}
	hub := c.of("R_hub")
	centre, text := figure.XY(-hub, c.of("d_hub")/2+hub), c.size("R", "R_hub", "")
	// In a wide eye the number fits in the channel, and no leader need cross the shroud.
	tip, length := centre.Add(figure.Polar(hub, -62)), c.Width(text)+5
	if tail := tip.Add(figure.Polar(length, 118)); c.clearOfEdge(tail.Add(figure.Polar(5.5, 28))) && c.clearOfEdge(tip.Towards(tail, 0.25).Add(figure.Polar(5.5, 28))) && length < hub {
		c.Line(figure.Thin, c.half(1, tip, tail)...)
		c.Arrowhead(c.origin.Add(tip), -62)
		c.TurnedText(c.origin.Add(tail).Add(figure.Polar(c.Width(text)/2, -62)), figure.Above, -62, text)
	} else {
		leader(1, centre.Add(figure.Polar(hub, -70)), 110, 14, "R_hub")
	}
	// The shroud's arc starts at the last point of the eye's cylinder.
	eye, shroud := c.of("D0")/2, c.of("R_shroud")
	start := c.wall[max(1, slices.IndexFunc(c.wall, func(p figure.P) bool { return p.Y > eye+1e-6 }))-1]
	leader(-1, start.Off(0, shroud).Add(figure.Polar(shroud, -72)), 108, 10, "R_shroud")
}
