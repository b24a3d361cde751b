package impeller

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/integrate"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// measured records a size that is read off the outlines. A pin would change the
// drawing's number and not its line, so it is refused.
func measured(s sheet.Sheet, name string, length float64) float64 {
	size := nearest(length, 0.1)
	if math.Abs(s.Given(name, "m", size)-size) > 1e-9 {
		s.Fail("%s is measured on the impeller's outline and cannot be set: change D0, d_hub, b1, b2 or L_hub instead", name)
	}
	return size
}

// meridian fits the channel to the drawing's sizes, and records what shapes its walls.
//
// The shroud leans at the rim, so a last circle of diameter b2 would leave a
// wider gap there. A cylindrical blade's triangle holds for the radial velocity,
// so it is that gap which must be b2, and the circles shrink until it is.
func meridian(s sheet.Sheet, sizes vane.Sizes) *vane.Channel {
	const attempts, tolerance = 6, 1e-3
	b2 := sizes.B2
	channel, err := vane.NewChannel(sizes)
	s.Must(err)
	for range attempts {
		wall := channel.ShroudWall()
		gap := -wall[len(wall)-1].Z
		if math.Abs(gap/b2-1) < tolerance {
			break
		}
		sizes.B2 *= b2 / gap
		channel, err = vane.NewChannel(sizes)
		s.Must(err)
	}
	measured(s, "d_last_circle", channel.B2)
	measured(s, "R_hub", channel.HubRadius)
	measured(s, "R_shroud", channel.ShroudRadius)
	if !s.Check("channel", channel.From <= channel.D1/2*(1+1e-9)) {
		s.Found("D_channel", "m", 2*channel.From)
		s.Warn("channel", "a channel of width b1 at D1 cannot be joined to the eye: near the inlet it is drawn with other widths")
	}
	return channel
}

// drawnBlade records the channel's circles and the drawing's table of the blade,
// and returns the volume of one blade.
func drawnBlade(s sheet.Sheet, c *vane.Channel, line []bladePoint, thickest float64) float64 {
	edge := s.Get("delta")
	row := func(number int, radius, theta, thickness float64, angle, circle sheet.Cell) {
		s.Row("blade_drawn", sheet.Word("point", strconv.Itoa(number)), sheet.Num("point_R", "m", radius),
			sheet.Num("point_theta", "deg", theta), angle, sheet.Num("point_delta", "m", thickness), circle)
	}
	// The slanted inlet edge meets the hub inside D1. The blade goes on to there with
	// R·tan β unchanged, as the flow's angle does. What it gains there it loses at the shroud.
	root := measured(s, "R_root", min(c.Edge()[0].R, c.D1/2))
	theta := s.Calc("theta_root", "deg", "(180/pi)*((2*R_root - D1_drawn)/(D1_drawn*tan(beta1)))", sheet.Signed, sheet.Decimals(1))
	row(0, root, theta, edge, sheet.Blank("point_beta", "deg"), sheet.Blank("point_circle", "m"))

	circles := make([]vane.Circle, len(line))
	radii, areas := make([]float64, len(line)), make([]float64, len(line))
	step := (c.D2 - c.D1) / 2 / float64(len(line)-1)
	for i, p := range line {
		radius := c.D1/2 + step*float64(i)
		circles[i] = c.At(radius)
		thickness := edge + (thickest-edge)*math.Sin(math.Pi*p.share)
		row(i+1, radius, p.theta, thickness, sheet.Num("point_beta", "deg", p.beta), sheet.Num("point_circle", "m", circles[i].Width))
		radii[i], areas[i] = radius, thickness*circles[i].Width/math.Sin(p.beta*math.Pi/180)
	}
	c.Record(s, circles)
	return integrate.Trapezoidal(radii, areas)
}
