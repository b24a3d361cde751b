package vane

import (
	"math"
	"math/rand/v2"
	"testing"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.6g, want %.6g", what, got, want)
	}
}

// The multistage thesis prints ns 77.9 for 150 m³/h, 520 m in 6 stages and 2970 rpm.
func TestSimilarity(t *testing.T) {
	_, err := sheet.Run(variants.Variant{}, nil, func(s sheet.Sheet) {
		near(t, "ns", Ns(s, 150.0/3600, 520.0/6, 2970), 77.9, 0.05)
		// D = 102.5 mm, so the efficiencies are 0.8758, 0.9641 and 0.8633.
		near(t, "efficiency", BestEfficiency(s, 150.0/3600, 520.0/6, 2970), 0.7289, 5e-4)
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestStandardSizes(t *testing.T) {
	shafts, err := variants.Load[Shafts](variants.Builtin(), "parts/shafts.toml")
	if err != nil {
		t.Fatal(err)
	}
	for d, want := range map[float64]float64{0.004: 0.010, 0.0221: 0.024, 0.055: 0.055, 0.131: 0.140} {
		near(t, "shaft", shafts.Diameter(d), want, 1e-12)
	}
	near(t, "key of 22 mm", shafts.Key(0.022).Width, 6, 0)
	near(t, "key of 24 mm", shafts.Key(0.024).Width, 8, 0)
}

// A ring from 1 to 2 in radius and 3 long has the volume 9π.
func TestRevolvedVolume(t *testing.T) {
	near(t, "volume", Revolved([]Point{{0, 1}, {3, 1}, {3, 2}, {0, 2}}), 9*math.Pi, 1e-12)
}

func distance(p Point, wall []Point) float64 {
	least := math.Inf(1)
	for i := 1; i < len(wall); i++ {
		a, step := p.sub(wall[i-1]), wall[i].sub(wall[i-1])
		share := max(0, min(1, (a.Z*step.Z+a.R*step.R)/(step.Z*step.Z+step.R*step.R)))
		least = min(least, a.addScaled(step, -share).length())
	}
	return least
}

func TestCirclesTouchBothWalls(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	for range 200 {
		z := Sizes{D0: 0.04 + 0.3*random.Float64()}
		speed := random.Float64()
		z.Hub = z.D0 * mix(0.15, mix(0.6, 0.35, speed), random.Float64())
		z.D1, z.D2 = z.D0*mix(1, 0.8, speed), z.D0*mix(3.5, 1.3, speed)
		z.B1 = (z.D0*z.D0 - z.Hub*z.Hub) / (4 * z.D1)
		z.B2 = z.B1 * z.D1 / z.D2 * mix(1, 1.3, random.Float64())
		c, err := NewChannel(z)
		if err != nil {
			t.Fatalf("%+v: %v", z, err)
		}
		near(t, "b1", c.At(z.D1/2).Width, z.B1, 1e-9)
		near(t, "b2", c.At(z.D2/2).Width, z.B2, 1e-9)
		circles := c.Circles(8, 8)
		near(t, "the eye's area", circles[0].Area(), math.Pi*(z.D0*z.D0-z.Hub*z.Hub)/4, 1e-8)
		near(t, "the eye's middle streamline", circles[0].Across(0.5).R, math.Sqrt((z.D0*z.D0+z.Hub*z.Hub)/8), 1e-3*z.D0)
		for _, circle := range circles {
			near(t, "the gap to the hub", distance(circle.Centre, c.HubWall()), circle.Width/2, 1e-3*z.D0)
			near(t, "the gap to the shroud", distance(circle.Centre, append(c.ShroudWall()[:1], c.Shroud(0)...)), circle.Width/2, 1e-3*z.D0)
		}
		if t.Failed() {
			t.Fatalf("%+v", *c)
		}
	}
}

func TestImpossibleChannelIsAnError(t *testing.T) {
	if _, err := NewChannel(Sizes{D0: 0.1, Hub: 0.03, D1: 0.08, B1: 0.03, D2: 0.09, B2: 0.02}); err == nil {
		t.Error("an impeller smaller than its eye has a channel")
	}
}
