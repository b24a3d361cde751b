package labsfig

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// workingPoint names the flow and the head of a point, and the word for its letter.
type workingPoint struct{ letter, flow, head string }

var (
	operating = workingPoint{"point_operating", "Q_operating", "H_operating"}
	throttled = workingPoint{"point_throttle", "Q_reduced", "H_throttle"}
	bypassed  = workingPoint{"point_bypass", "Q_bypass", "H_bypass"}
	onTheLine = workingPoint{"point_line", "Q_reduced", "h_reduced"}
)

// extent returns the least and the greatest flow and head of the four points.
func extent(v *terms.Wording) (flows, heads [2]float64) {
	var qs, hs []float64
	for _, p := range []workingPoint{operating, throttled, bypassed, onTheLine} {
		qs, hs = append(qs, v.Get(p.flow)), append(hs, v.Get(p.head))
	}
	return [2]float64{slices.Min(qs), slices.Max(qs)}, [2]float64{slices.Min(hs), slices.Max(hs)}
}

// chart draws lab 3's whole combined characteristic with the three working points.
func chart(v *terms.Wording, _ string) *doc.Picture {
	flows, heads := extent(v)
	// The chart ends where the station's head does, unless that is far off.
	widest := max(flows[1], min(v.Get("Q_run_out"), 1.5*flows[1]))
	highest := slices.Max(append(heads[:], v.Table("heads").Column("H").Numbers...))

	d := figure.New()
	plot := field(d, v, 105, [2]float64{0, widest}, [2]float64{0, 1.04 * highest})
	key := drawCurves(plot, v)
	for _, p := range []workingPoint{operating, throttled, bypassed} {
		plot.Guides(v.Get(p.flow), v.Get(p.head))
	}
	mark(plot, v, operating, throttled, bypassed)
	plot.Key(key...)
	return d.Picture()
}

// points enlarges the chart around the working points, and dimensions what the
// valve and the bypass waste.
func points(v *terms.Wording, _ string) *doc.Picture {
	flows, heads := extent(v)
	around := func(span [2]float64, share float64) [2]float64 {
		margin := share * max(span[1]-span[0], 0.001*span[1])
		return [2]float64{max(0, span[0]-margin), span[1] + margin}
	}
	d := figure.New()
	plot := field(d, v, 90, around(flows, 0.4), around(heads, 0.45))
	drawCurves(plot, v)

	at := func(p workingPoint) figure.P { return plot.At(v.Get(p.flow), v.Get(p.head)) }
	if feasible(v) {
		d.DimensionBetween(at(onTheLine), at(throttled), at(onTheLine), at(throttled), v.Is("h_valve"))
		d.DimensionBetween(at(onTheLine), at(bypassed), at(onTheLine), at(bypassed), v.Is("Q_return"))
	}
	mark(plot, v, operating, throttled, bypassed, onTheLine)
	return d.Picture()
}

func field(d *figure.Drawing, v *terms.Wording, height float64, flows, heads [2]float64) *figure.Plot {
	return d.Plot(figure.Box(0, 0, 148, height),
		figure.Linear(v, v.Sym("Q"), "m3/h", flows[0], flows[1], 10),
		figure.Linear(v, v.Sym("H"), "m", heads[0], heads[1], 10))
}

// feasible is false if pins have left the valve or the bypass nothing to take.
func feasible(v *terms.Wording) bool { return v.Get("h_valve") > 0 && v.Get("Q_return") > 0 }

// drawCurves draws and numbers the curves, and returns their key.
func drawCurves(plot *figure.Plot, v *terms.Wording) []figure.Entry {
	curves := []struct {
		number, word, flow, head string
		pen                      figure.Pen
	}{
		{"1", "curve_station", "Q", "H", figure.Pen{Width: 0.7}},
		{"2", "curve_line", "Q", "h", figure.Dashes[4]},
		{"3", "curve_throttled", "Q", "h_throttled", figure.Dashes[2]},
		{"4", "curve_bypassed", "Q_bypassed", "h", figure.Dashes[3]},
	}
	if !feasible(v) {
		curves = curves[:2]
	}
	t := v.Table("curves")
	var key []figure.Entry
	for _, c := range curves {
		plot.Curve(c.pen, t.Column(c.flow).Numbers, t.Column(c.head).Numbers, doc.Words(c.number))
		key = append(key, figure.Entry{Pen: c.pen, Text: v.Word(c.word)})
	}
	return key
}

func mark(plot *figure.Plot, v *terms.Wording, marked ...workingPoint) {
	for _, p := range marked {
		plot.Point(v.Get(p.flow), v.Get(p.head), v.Word(p.letter))
	}
}
