package pump

import (
	"math"
	"math/rand/v2"
	"testing"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

func TestSplineMeetsItsPointsAndNeverOvershoots(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		xs, ys := []float64{0}, []float64{random.Float64()}
		for range 2 + random.IntN(5) {
			xs, ys = append(xs, xs[len(xs)-1]+0.1+random.Float64()), append(ys, random.Float64())
		}
		p := newSpline(xs, ys)
		for i := range xs[1:] {
			for _, share := range []float64{0, 0.1, 0.3, 0.5, 0.7, 0.9, 1} {
				y := p.at(xs[i] + share*(xs[i+1]-xs[i]))
				if y < min(ys[i], ys[i+1])-1e-9 || y > max(ys[i], ys[i+1])+1e-9 || share == 0 && math.Abs(y-ys[i]) > 1e-12 {
					t.Fatalf("through %v, %v: %g at %g of span %d", xs, ys, y, share, i)
				}
			}
		}
	}
}

func withCatalogue(t *testing.T, check func(sheet.Sheet, *catalogue)) {
	found, err := variants.Builtin().Select("pump-unit/1/1")
	if err == nil {
		_, err = sheet.Run(found[0], nil, func(s sheet.Sheet) { check(s, load(s)) })
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestCurvesGoOnPastTheirDataWithoutAStep(t *testing.T) {
	withCatalogue(t, func(s sheet.Sheet, c *catalogue) {
		if want := 12 + 15 + 8 + 5*9; len(c.models) != want {
			t.Errorf("there are %d pumps, want %d", len(c.models), want)
		}
		for i := range c.models {
			m := c.models[i].rated(s)
			last, past, far := m.lastFlow, m.lastFlow*(1+1e-9), 1.3*m.lastFlow
			if math.Abs(m.head(past)-m.head(last)) > 1e-4 || math.Abs(m.efficiency(past)-m.efficiency(last)) > 1e-6 {
				t.Errorf("%s steps at its last point", m.name)
			}
			if m.head(far) >= m.head(last) || m.efficiency(far) >= m.efficiency(last) {
				t.Errorf("%s does not fall past its last point", m.name)
			}
		}
	})
}

func TestModelledPump(t *testing.T) {
	withCatalogue(t, func(s sheet.Sheet, c *catalogue) {
		// Double suction: each eye takes half of 320 m³/h, at 50 m and 1450 rpm.
		m, flow := c.models[c.byName[variants.Fold("Д320-50")]].rated(s), 320.0/3600
		ns := 3.65 * 1450 * math.Sqrt(flow/2) / math.Pow(50, 0.75)
		hydraulic := 1 - 0.42/math.Pow(math.Log10(4250*math.Cbrt(flow/2/1450))-0.172, 2)
		best := hydraulic / (1 + 0.68*math.Pow(ns, -2.0/3)) * 0.98 / (1 + 820/(ns*ns))
		if math.Abs(m.head(flow/2)-57.5) > 1e-9 || math.Abs(m.efficiency(flow/2)-0.75*best) > 1e-9 {
			t.Errorf("at half its flow it gives %g m at %g, want 57.5 m at %g", m.head(flow/2), m.efficiency(flow/2), 0.75*best)
		}
	})
}

func TestAllowedTrimFollowsTable42(t *testing.T) {
	withCatalogue(t, func(_ sheet.Sheet, c *catalogue) {
		for ns, want := range map[float64]float64{40: 0.2, 60: 0.2, 90: 0.175, 250: 0.1, 350: 0.05, 351: 0} {
			if got := c.Choice.allowedTrim(ns); math.Abs(got-want) > 1e-12 {
				t.Errorf("at ns %g the trim may be %g, want %g", ns, got, want)
			}
		}
	})
}
