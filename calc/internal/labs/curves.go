package labs

import (
	"math"

	"hydronote/calc/formula"
	"hydronote/calc/internal/numeric"
	"hydronote/calc/internal/sheet"
)

var (
	stationCurve = formula.MustParse(stationHead, "Q", "K", "a", "b")
	lineCurve    = formula.MustParse(lineLoss, "Q", "beta", "m", "nu", "L", "D")
)

// curves are the heads of lab 3's station and line against the flow.
type curves struct {
	s             sheet.Sheet
	station, line func(flow float64) float64
	// runOut is the flow at which the station's head falls to zero.
	runOut float64
}

func newCurves(s sheet.Sheet) curves {
	k, a, b := s.Get("K"), s.Get("a"), s.Get("b")
	beta, m, nu, length, bore := s.Get("beta"), s.Get("m"), s.Get("nu"), s.Get("L"), s.Get("D")
	return curves{
		s:       s,
		station: func(flow float64) float64 { return s.At(stationCurve, flow, k, a, b) },
		line:    func(flow float64) float64 { return s.At(lineCurve, flow, beta, m, nu, length, bore) },
		runOut:  s.Calc("Q_run_out", "m3/s", "sqrt(a/b)", sheet.Positive),
	}
}

// crossing finds the working flow. One curve falls to zero and the other rises from it, so there is exactly one.
func (c curves) crossing() float64 {
	return numeric.Root(func(flow float64) float64 { return c.station(flow) - c.line(flow) }, 0, c.runOut)
}

// requireHead stops at a pinned flow that the station cannot give.
func (c curves) requireHead(key string, flow float64) {
	if flow >= c.runOut {
		c.s.Fail("%s is %.0f m3/h, and the station gives no head past %.0f m3/h: lower it",
			key, perHour.FromBase(flow), perHour.FromBase(c.runOut))
	}
}

// tabulate records the table "heads" at round flows that reach past the
// crossing, and works one of its rows in the scope "sample".
func (c curves) tabulate(crossing float64) {
	const intervals, worked = 9, 3
	top := min(c.runOut, 2*crossing)
	step := perHour.ToBase(formula.RoundStep(perHour.FromBase(top)/intervals, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8))

	sample := c.s.In("sample")
	sample.Given("Q", "m3/s", worked*step, sheet.Positive)
	sample.Calc("h", "m", lineLoss, sheet.Empirical)
	sample.Calc("H", "m", stationHead)

	row := func(flow, head float64) {
		c.s.Row("heads", sheet.Num("Q", "m3/s", flow), sheet.Num("h", "m", c.line(flow)), sheet.Num("H", "m", head))
	}
	last := math.Floor(top / step)
	for i := range int(last) + 1 {
		if flow := float64(i) * step; i == worked {
			c.s.Row("heads", sample.Cell("Q"), sample.Cell("h"), sample.Cell("H"))
		} else {
			row(flow, c.station(flow))
		}
	}
	if last*step < crossing {
		row(c.runOut, 0)
	}
}

// trace records the table "curves" for the chart. The valve and the bypass pipe
// each lose head as the square of their flow. The valve's loss adds to the line's
// at one flow; the pipe's flow adds to the line's at one head.
func (c curves) trace() {
	const intervals = 60
	s := c.s
	reduced, wasted, returned, bypassHead := s.Get("Q_reduced"), s.Get("h_valve"), s.Get("Q_return"), s.Get("H_bypass")
	top := 2 * max(s.Get("Q_operating"), s.Get("Q_bypass"), reduced) // past the edge of the chart
	for i := range intervals + 1 {
		flow := top * float64(i) / intervals
		loss, share := c.line(flow), flow/reduced
		s.Row("curves", sheet.Num("Q", "m3/s", flow), sheet.Num("H", "m", c.station(flow)), sheet.Num("h", "m", loss),
			sheet.Num("h_throttled", "m", loss+wasted*share*share),
			sheet.Num("Q_bypassed", "m3/s", flow+returned*math.Sqrt(loss/bypassHead)))
	}
}
