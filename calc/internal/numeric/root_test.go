package numeric

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestRootOfSmoothCurvesTakesFewCalls(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		// A pump H = a − bQ² on a system H = static + kQ².
		a, b, k := 10+100*random.Float64(), 1e3+1e5*random.Float64(), 1e6*random.Float64()
		static, calls := 0.9*a*random.Float64(), 0
		surplus := func(q float64) float64 { calls++; return a - b*q*q - static - k*q*q }
		got, want := Root(surplus, 0, math.Sqrt(a/b)), math.Sqrt((a-static)/(b+k))
		if calls > 22 || math.Abs(got/want-1) > 1e-10 || surplus(got) < 0 {
			t.Fatalf("a %g, b %g, static %g, k %g: %g after %d calls, want %g", a, b, static, k, got, calls, want)
		}
	}
}

func TestRootAtAJumpStaysOnTheSideThatHasEnough(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		limit, drop, side := random.Float64(), math.Pow(10, 6*random.Float64()-3), float64(2*random.IntN(2)-1)
		surplus := func(x float64) float64 {
			if x*side < limit {
				return 1 + limit - x*side
			}
			return -drop
		}
		if got := Root(surplus, 0, side); math.Abs(got*side-limit) > 1e-12 || surplus(got) < 0 {
			t.Fatalf("a jump at %g gives %g, with a surplus of %g", limit*side, got, surplus(got))
		}
	}
}

func TestRootOfAwkwardCurves(t *testing.T) {
	for name, c := range map[string]struct {
		surplus func(float64) float64
		want    float64
	}{
		"never enough":  {func(float64) float64 { return -1 }, 0},
		"always enough": {func(float64) float64 { return 1 }, 2},
		"flat root":     {func(x float64) float64 { return math.Pow(0.7-x, 9) }, 0.7},
		"steep root":    {func(x float64) float64 { return math.Cbrt(0.7 - x) }, 0.7},
		"infinite end":  {func(x float64) float64 { return -math.Log(x / 0.7) }, 0.7},
		"undefined end": {func(x float64) float64 { return math.Sqrt(0.7 - x) }, 0.7},
	} {
		if got := Root(c.surplus, 0, 2); !(math.Abs(got-c.want) < 1e-11) {
			t.Errorf("%s: got %g, want %g", name, got, c.want)
		}
	}
}
