package multistagefig

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// vaneChannel is one channel of the guide vanes, in metres, with the flow going anticlockwise.
// Its outer wall is the spiral and then a straight line; its inner wall is the next vane's back.
type vaneChannel struct {
	spiral                  []figure.P
	throat, exit, exitInner figure.P
}

func readVaneChannel(v *terms.Wording) (c vaneChannel) {
	const parts = 16
	base, pitch := v.Get("R3"), 360/v.Get("vanes")
	growth := math.Log(1 + (v.Get("a3_taken")+v.Get("s3"))/math.Cos(v.Get("alpha3_blade")*degree)/base)
	for i := range parts + 1 {
		share := float64(i) / parts
		c.spiral = append(c.spiral, figure.Polar(base*math.Exp(growth*share), pitch*share))
	}
	heading := pitch + 90 - math.Atan(growth/(pitch*degree))/degree
	a3, a4, length := v.Get("a3_taken"), v.Get("a4"), v.Get("l_channel")
	// The diffuser widens outwards, which leaves the next vane its thickness.
	corners := figure.Placed(last(c.spiral), heading, figure.XY(0, a3), figure.XY(length, a3-a4), figure.XY(length, a3))
	c.throat, c.exit, c.exitInner = corners[0], corners[1], corners[2]
	return c
}

// vane returns the outline of the vane whose tip starts the channel's spiral.
func (c vaneChannel) vane(pitch, thickness float64) []figure.P {
	back, heading := c.throat.Turn(-pitch), c.exitInner.Sub(c.throat).Angle()-pitch
	along, rim := figure.Polar(1, heading), c.exit.Len()
	reach := back.X*along.X + back.Y*along.Y
	end := back.Add(along.Times(math.Sqrt(max(0, reach*reach+rim*rim-back.Len()*back.Len())) - reach))
	outline := append(slices.Clone(c.spiral), c.exit)
	for i := 1.0; i <= 12; i++ {
		outline = append(outline, figure.Polar(rim, c.exit.Angle()+(end.Angle()-c.exit.Angle())*i/12))
	}
	return append(outline, back, c.spiral[0].Off(0.6*thickness, 0))
}

func guideVanes(v *terms.Wording, _ string) *doc.Picture {
	const rim = 62.0
	d := figure.New()
	c, count := readVaneChannel(v), v.Get("vanes")
	scale := figure.FittedScale(c.exit.Len(), rim)
	// On paper the flow goes clockwise, with the first channel's diffuser at the top.
	first := 90 + c.exit.Angle()/2 + 180/count
	place := func(turn float64, points ...figure.P) []figure.P {
		points = flipped(points)
		for i, p := range points {
			points[i] = p.Times(scale.Of(1)).Turn(first + turn)
		}
		return points
	}
	outline := c.vane(360/count, v.Get("s3"))
	for i := range int(count) {
		vane := place(360*float64(i)/count, outline...)
		tinted(d, metal, figure.Medium, vane)
		d.KeepOut(vane...)
	}
	base := scale.Of(v.Get("R3"))
	d.Circle(figure.Thin, origin, base)
	vanefig.Cross(d, origin, rim)
	vanefig.Rotation(d, origin, 0.8*base, -135)
	d.DimensionBetween(figure.Polar(base, 200), figure.Polar(base, 20), figure.Polar(base, 200), figure.Polar(base, 20), sized(v, "D3_taken"))

	p := place(0, last(c.spiral), c.throat, c.exit, c.exitInner)
	d.DimensionArrows(p[0], p[1])
	d.DimensionArrows(p[2], p[3])
	// The throat is too narrow for its figure, which goes on the dimension line's inward end.
	foot := p[1].Add(figure.Polar(8, p[1].Sub(p[0]).Angle()))
	d.Line(figure.Thin, p[1], foot)
	d.LabelOn(figure.Side{X: -0.6, Y: -1}, sized(v, "a3_taken"), foot)
	d.Label(sized(v, "a4"), p[2].Towards(p[3], 0.5), p[2])
	across := figure.Polar(1, p[0].Sub(p[1]).Angle())
	lift := across.Times(rim + 8 - (p[1].X*across.X + p[1].Y*across.Y))
	d.DimensionBetween(p[0], p[2], p[1].Add(lift), p[3].Add(lift), sized(v, "l_channel"))
	return d.Picture()
}
