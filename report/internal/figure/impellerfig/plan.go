package impellerfig

import (
	"math"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// plan draws the impeller from the eye, without its shroud.
func (w workingDrawing) plan(centre figure.P, scale figure.Scale) {
	v := w.v
	rim, count, wrap := scale.Of(v.Get("D2_drawn"))/2, v.Get("blades"), v.Get("wrap_angle")
	start := firstHeading(wrap, 360/count)
	blade := readBlade(v)
	blade.RootR, blade.RootTheta = v.Get("R_root"), v.Get("theta_root")
	blade.DrawAll(w.Drawing, figure.Main, centre, scale, start, int(count))
	// Each blade's top begins where its slanted inlet edge meets the shroud.
	if top := chord(blade.Outline(scale, start), vanefig.Line(v, "channel_edge", scale)[1].Y); top != nil {
		for i := range int(count) {
			w.Line(figure.Main, figure.Placed(centre, 360*float64(i)/count, top...)...)
		}
	}
	w.Circle(figure.Main, centre, rim)
	w.Circle(figure.Main, centre, scale.Of(v.Get("d_face"))/2)
	w.Circle(figure.Centre, centre, scale.Of(v.Get("D1_drawn"))/2)
	w.bore(centre, scale)
	if chamfer, bore := scale.Of(v.Get("chamfer")), scale.Of(v.Get("d_shaft"))/2; chamfer >= leastGap {
		gap := math.Asin(min(1, scale.Of(v.Get("key_width"))/2/(bore+chamfer))) * 180 / math.Pi
		w.Line(figure.Main, figure.Arc(centre, bore+chamfer, 90+gap, 450-gap)...)
	}
	vanefig.Cross(w.Drawing, centre, rim)

	angle := func(from, to, inner float64) {
		w.Line(figure.Thin, centre.Add(figure.Polar(inner, from)), centre.Add(figure.Polar(rim+9, from)))
		w.Line(figure.Thin, centre.Add(figure.Polar(rim, to)), centre.Add(figure.Polar(rim+9, to)))
		w.Angle(centre, from, to, rim+7, v.WithUnit(terms.Number(math.Round(10*(to-from))/10), "deg"))
	}
	angle(start, start+wrap, scale.Of(v.Get("D1_drawn"))/2)
	angle(start+wrap, start+wrap+360/count, rim)
	vanefig.Rotation(w.Drawing, centre, rim+5, min(start-22, -45))
}

// firstHeading returns where the dimensioned blade starts: about the upper right
// quarter, and with no extension line so near a centre line as to merge with it.
func firstHeading(wrap, pitch float64) float64 {
	isClear := func(heading float64) bool { return math.Abs(math.Remainder(heading, 90)) >= 7 }
	for _, shift := range []float64{0, -5, 5, -10, 10, -15, 15, -20} {
		if start := 45 - wrap/2 + shift; isClear(start) && isClear(start+wrap) && isClear(start+wrap+pitch) {
			return start
		}
	}
	return 45 - wrap/2
}

// chord returns the line across a blade's outline at that radius, or nil if there is none.
func chord(outline []figure.P, radius float64) []figure.P {
	var ends []figure.P
	for i := 1; i < len(outline); i++ {
		if a, b := outline[i-1].Len()-radius, outline[i].Len()-radius; (a > 0) != (b > 0) {
			ends = append(ends, outline[i-1].Towards(outline[i], a/(a-b)))
		}
	}
	if len(ends) != 2 {
		return nil
	}
	return ends
}

// bore draws the hole with its keyway upwards, and returns the keyway's top left corner.
func (w workingDrawing) bore(centre figure.P, scale figure.Scale) figure.P {
	radius, half := scale.Of(w.v.Get("d_shaft"))/2, scale.Of(w.v.Get("key_width"))/2
	top, gap := radius+scale.Of(w.v.Get("key_depth")), math.Asin(min(1, half/radius))*180/math.Pi
	w.Outline(figure.Main, append(figure.Arc(centre, radius, 90+gap, 450-gap), centre.Off(half, top), centre.Off(-half, top))...)
	return centre.Off(-half, top)
}

// keyway draws the local view of the bore.
func (w workingDrawing) keyway(centre figure.P, letter doc.Text) {
	v := w.v
	scale := figure.StandardScale(v.Get("d_shaft"), 44)
	radius := scale.Of(v.Get("d_shaft")) / 2
	left := w.bore(centre, scale)
	right, bottom := figure.XY(2*centre.X-left.X, left.Y), centre.Off(0, -radius)
	w.Line(figure.Centre, centre.Off(-radius-3, 0), centre.Off(radius+3, 0))
	w.Line(figure.Centre, bottom.Off(0, -3), figure.XY(centre.X, left.Y+3))
	w.narrow(left, right, left.Y+8, figure.RightOf, w.size("", "key_width", "JS9"))
	w.Horizontal(centre.Off(-radius, 0), centre.Off(radius, 0), bottom.Y-11, w.size("Ø", "d_shaft", "H7"))
	tolerance := "drawing_keyway_small"
	if v.Get("key_depth") > 0.003 {
		tolerance = "drawing_keyway_large"
	}
	w.Vertical(bottom, right, centre.X+radius+28, v.Word(tolerance, millimetres(v.Get("d_shaft")+v.Get("key_depth"))))
	w.roughness(bottom.Off(radius+3, 0), v.Word("drawing_fine"))
	w.ViewName(figure.XY(centre.X+8, left.Y+18), letter, scale)
}
