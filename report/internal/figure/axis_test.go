package figure

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"hydronote/calc/formula"
)

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		name      string
		ticker    plot.Ticker
		low, high float64
		want      string
	}{
		{"47/10 rounds up to 5", roundTicks(10), 0, 47, "0 5 10 15 20 25 30 35 40 45 50"},
		{"0.83/5 rounds up to 0.2", roundTicks(5), 0, 0.83, "0 0.2 0.4 0.6 0.8 1.0"},
		{"below zero", roundTicks(4), -13, 22, "-20 -10 0 10 20 30"},
		{"a close-up", roundTicks(4), 41.93, 42.11, "41.90 41.95 42.00 42.05 42.10 42.15"},
		{"0.1+0.2 is no more than 0.3", roundTicks(3), 0, math.Nextafter(0.3, 1), "0 0.1 0.2 0.3"},
		{"tiny", roundTicks(2), 0, 4e-6, "0 2e-6 4e-6"},
		{"no range", roundTicks(5), 3, 3, ""},
		{"not a number", roundTicks(5), 0, math.NaN(), ""},
		{"endless", roundTicks(5), 0, math.Inf(1), ""},
		{"a catalogue's", decadeTicks{}, 4.2, 160, "4 5 7 10 15 20 30 40 50 70 100 150 200"},
		{"ends on ticks", decadeTicks{}, 0.3, 1, "0.3 0.4 0.5 0.7 1"},
		{"three decades", decadeTicks{}, 0.7, 600, "0.5 1 2 5 10 20 50 100 200 500 1000"},
		{"one value", decadeTicks{}, 20, 20, "20 30"},
		{"the logarithm of zero", decadeTicks{}, 0, 10, ""},
	} {
		var labels []string
		for _, tick := range c.ticker.Ticks(c.low, c.high) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestTicksJustCoverTheRangeAndSayWhereTheyStand(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		low := math.Pow(10, 6*random.Float64()-2)
		high, steps := low*(1.1+400*math.Pow(random.Float64(), 4)), 2+random.IntN(11)
		for _, ticker := range []plot.Ticker{roundTicks(steps), decadeTicks{}} {
			ticks := ticker.Ticks(low, high)
			n := len(ticks)
			if ticks[0].Value > low || ticks[1].Value <= low || ticks[n-2].Value >= high || ticks[n-1].Value < high {
				t.Fatalf("%T from %g to %g: %v", ticker, low, high, ticks)
			}
			if ticker == roundTicks(steps) && n > steps+2 {
				t.Fatalf("%d ticks for %d steps from %g to %g", n, steps, low, high)
			}
			for _, tick := range ticks {
				if math.Abs(formula.Digits(tick.Label).Float()-tick.Value) > 1e-9*tick.Value {
					t.Fatalf("%T labels %g as %s", ticker, tick.Value, tick.Label)
				}
			}
		}
	}
}
