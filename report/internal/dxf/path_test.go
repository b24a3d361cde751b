package dxf

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"hydronote/report/internal/figure"
)

func vectors(points ...figure.P) []r2.Vec {
	all := make([]r2.Vec, len(points))
	for i, p := range points {
		all[i] = r2.Vec(p)
	}
	return all
}

func TestAnArcIsFoundBetweenStraightLines(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		centre, radius := figure.XY(1000*random.Float64(), 800*random.Float64()), 0.5+200*math.Pow(random.Float64(), 3)
		from, sweep := 360*random.Float64(), math.Copysign(5+350*random.Float64(), random.NormFloat64())
		points := append(append([]figure.P{centre}, figure.Arc(centre, radius, from, from+sweep)...), centre)
		got := segmentsOf(vectors(points...))
		if len(got) != 3 || got[0].sweep != 0 || got[2].sweep != 0 ||
			math.Abs(got[1].sweep/degree-sweep) > 1e-5 || distance(got[1].centre, r2.Vec(centre)) > 1e-5 {
			t.Fatalf("%g° of radius %g about %v gives %v", sweep, radius, centre, got)
		}
	}
}

func TestCornersOnACircleStayCorners(t *testing.T) {
	for name, points := range map[string][]r2.Vec{
		"square": vectors(figure.Oblong(0, 0, 0.5, 0.5)...),
		"cones":  {{X: 0, Y: 0}, {X: 10, Y: 2}, {X: 30, Y: 2}, {X: 40, Y: 0}},
		"line":   {{X: 0}, {X: 1}, {X: 2}, {X: 1}},
	} {
		if got := segmentsOf(points); len(got) != 3 {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestWhatAWhiteFillHidesIsCutAway(t *testing.T) {
	xy := figure.XY
	for name, c := range map[string]struct {
		line    []figure.P
		pieces  int
		length  float64
		isAbove bool
	}{
		"through":        {line: []figure.P{xy(-5, 5), xy(15, 5)}, pieces: 2, length: 10},
		"over":           {line: []figure.P{xy(-5, 5), xy(15, 5)}, pieces: 1, length: 20, isAbove: true},
		"inside":         {line: []figure.P{xy(1, 1), xy(9, 9)}},
		"along the edge": {line: []figure.P{xy(-5, 0), xy(15, 0), xy(15, 5)}, pieces: 1, length: 25},
		"by the corners": {line: []figure.P{xy(-3, -3), xy(14, 14)}, pieces: 2, length: 7 * math.Sqrt2},
		"bent inside":    {line: []figure.P{xy(-2, 5), xy(5, 5), xy(5, 13), xy(9, 13)}, pieces: 2, length: 9},
	} {
		d := figure.New()
		d.Fill(figure.White, figure.Oblong(0, 0, 10, 10)...)
		d.Line(figure.Main, c.line...)
		if !c.isAbove {
			d.Fill(figure.White, figure.Oblong(0, 0, 10, 10)...)
		}
		pieces, length := visible(d.Picture().Ink.Shapes), 0.0
		for _, p := range pieces {
			for i, to := range p.points[1:] {
				length += distance(p.points[i], to)
			}
		}
		if len(pieces) != c.pieces || math.Abs(length-c.length) > 1e-9 {
			t.Errorf("%s: %d pieces, %g long", name, len(pieces), length)
		}
	}
}
