package pump

import (
	"math"
	"testing"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

func withCatalogue(t *testing.T, check func(*catalogue)) {
	found, err := variants.Builtin().Select("pump-unit/1/1")
	if err == nil {
		_, err = sheet.Run(found[0], nil, func(s sheet.Sheet) { check(load(s)) })
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestCurvesGoOnPastTheirDataWithoutAStep(t *testing.T) {
	withCatalogue(t, func(c *catalogue) {
		for i := range c.models {
			m := &c.models[i]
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

func TestTabulatedCurvesMeetTheirPointsAndNeverOvershoot(t *testing.T) {
	withCatalogue(t, func(c *catalogue) {
		for _, m := range c.models {
			for i := 1; i < len(m.entry.Head); i++ {
				from, to := m.entry.Head[i-1], m.entry.Head[i]
				for share := 0.0; share < 1; share += 0.125 {
					head := m.head(m.points[i-1] + share*(m.points[i]-m.points[i-1]))
					if head < min(from, to)-1e-9 || head > max(from, to)+1e-9 || share == 0 && math.Abs(head-from) > 1e-9 {
						t.Errorf("%s gives %g m at %g of span %d", m.name, head, share, i)
					}
				}
			}
		}
	})
}

func TestModelledPump(t *testing.T) {
	withCatalogue(t, func(c *catalogue) {
		// Double suction: each eye takes half of 320 m³/h, at 50 m and 1450 rpm.
		m, flow := &c.models[c.byName[variants.Fold("Д320-50")]], 320.0/3600
		ns := 3.65 * 1450 * math.Sqrt(flow/2) / math.Pow(50, 0.75)
		hydraulic := 1 - 0.42/math.Pow(math.Log10(4250*math.Cbrt(flow/2/1450))-0.172, 2)
		best := hydraulic / (1 + 0.68*math.Pow(ns, -2.0/3)) * 0.98 / (1 + 820/(ns*ns))
		if math.Abs(m.head(flow/2)-57.5) > 1e-9 || math.Abs(m.efficiency(flow/2)-0.75*best) > 1e-9 {
			t.Errorf("at half its flow it gives %g m at %g, want 57.5 m at %g", m.head(flow/2), m.efficiency(flow/2), 0.75*best)
		}
	})
}

func TestAllowedTrimFollowsTable42(t *testing.T) {
	withCatalogue(t, func(c *catalogue) {
		for ns, want := range map[float64]float64{40: 0.2, 60: 0.2, 90: 0.175, 250: 0.1, 350: 0.05, 351: 0} {
			if got := c.Choice.allowedTrim(ns); math.Abs(got-want) > 1e-12 {
				t.Errorf("at ns %g the trim may be %g, want %g", ns, got, want)
			}
		}
	})
}
