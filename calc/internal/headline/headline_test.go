package headline

import (
	"math"
	"testing"

	"hydronote/calc/geometry"
)

func TestTraceFollowsBernoulli(t *testing.T) {
	// A pump draws from a surface 3 m under it, through a riser and a 3-4-5 slope that runs back.
	pond := &geometry.Part{Kind: geometry.Pond, Z: -3}
	got := Trace(pond, -3, -3, []Step{
		{&geometry.Part{Kind: geometry.Entry, Z: -3, Heading: 90}, 0.1, 0.2},
		{&geometry.Part{Length: 3, Heading: 90}, 0.3, 0.2},
		{&geometry.Part{Kind: geometry.Pump}, -10, 0.5},
		{&geometry.Part{Length: 5, Z: 3, Heading: 143.13}, 3.1, 0.5},
		{&geometry.Part{Kind: geometry.Exit, Z: 3}, 0.5, 0},
	})
	want := [][6]float64{ // distance, x, z, total, piezometric and pressure head
		{0, 0, -3, -3, -3, 0},
		{0, 0, -3, -3.1, -3.3, -0.3},
		{3, 0, 0, -3.4, -3.6, -3.6},
		{3, 0, 0, 6.6, 6.1, 6.1},
		{8, -4, 3, 3.5, 3, 0},
		{8, -4, 3, 3, 3, 0},
	}
	if len(got) != len(want) || got[0].After != pond {
		t.Fatalf("got %d sections, the first after %v", len(got), got[0].After)
	}
	for i, at := range got {
		for j, x := range [6]float64{at.Distance, at.X, at.Z, at.Total, at.Piezometric, PressureHead(at)} {
			if math.Abs(x-want[i][j]) > 1e-12 {
				t.Errorf("section %d, column %d: got %v, want %v", i, j, x, want[i][j])
			}
		}
	}
}
