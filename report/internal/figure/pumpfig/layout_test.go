package pumpfig

import (
	"math"
	"testing"

	"hydronote/calc"
	"hydronote/calc/geometry"
	"hydronote/report/internal/figure"
	"hydronote/variants"
)

func TestEveryDrawingKeepsGreaterHeightsGreater(t *testing.T) {
	all, err := variants.Builtin().Select("pump-unit")
	if err != nil {
		t.Fatal(err)
	}
	compared := 0
	for i, v := range all {
		if testing.Short() && i%7 > 0 {
			continue
		}
		s, err := calc.Solve(v, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, route := range []*geometry.Route{&s.Route, s.Route.AsGiven} {
			if route == nil {
				continue
			}
			l := newLayout(route, 1, 1, figure.XY(240, 100))
			drawn := func(h height) float64 { return math.Abs(l.y(h.vessel, h.z) - l.y(h.vessel, h.zOther)) }
			for _, a := range l.heights {
				for _, b := range l.heights {
					if math.Abs(s.Value(a.key).Number) <= math.Abs(s.Value(b.key).Number)+1e-6 {
						continue
					}
					if compared++; drawn(a) <= drawn(b) {
						t.Errorf("%s: %s is drawn %.1f mm long, and the smaller %s %.1f", v.ID(), a.key, drawn(a), b.key, drawn(b))
					}
				}
			}
		}
	}
	if compared == 0 {
		t.Error("no drawing has two heights")
	}
}
