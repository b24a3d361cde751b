package pumpfig

import (
	"math"
	"slices"
	"strconv"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// extension is the pen of a pump's curve past its data.
var extension = figure.Pen{Width: 0.55, Dash: []float64{0.55, 0.75}}

// chart is a field of head against flow, whose curves are numbered in its key.
type chart struct {
	*figure.Plot
	d *figure.Drawing
	v *terms.Wording
	// The key lists the numbered curves first.
	key, unnumbered []figure.Entry
}

func flowAxis(v *terms.Wording, most float64) figure.Axis {
	return figure.Linear(v, v.Markup("$Q$"), v.UnitOr("Q", "m3/s"), 0, most, 10)
}

func axis(v *terms.Wording, symbol string, unit formula.Unit, least, most float64, ticks int) figure.Axis {
	return figure.Linear(v, v.Markup(symbol), unit, least, most, ticks)
}

func chartOn(v *terms.Wording, flow, head figure.Axis) *chart {
	d := figure.New()
	return &chart{Plot: d.Plot(figure.Box(0, 0, 148, 76), flow, head), d: d, v: v}
}

func newChart(v *terms.Wording, flow, leastHead, head float64) *chart {
	return chartOn(v, flowAxis(v, flow), axis(v, "$H$", "m", leastHead, head, 9))
}

// closeUp returns a chart of the neighbourhood of the duty point and the others,
// each a flow's key and a head's. On the whole curve they would run together.
func closeUp(v *terms.Wording, points ...[2]string) *chart {
	var ranges [2][2]float64
	for i, duty := range Wanted(v).keys {
		low, high := v.Get(duty), v.Get(duty)
		for _, p := range points {
			low, high = min(low, v.Get(p[i])), max(high, v.Get(p[i]))
		}
		margin := max(0.06*high, min(0.9*(high-low), 0.2*high))
		ranges[i] = [2]float64{max(0, low-1.5*margin), high + margin}
	}
	return chartOn(v, axis(v, "$Q$", v.UnitOr("Q", "m3/s"), ranges[0][0], ranges[0][1], 11), axis(v, "$H$", "m", ranges[1][0], ranges[1][1], 10))
}

var operatingPoint = [2]string{"Q_operating", "H_operating"}

// Aim is the point that regulation brings the set to: its flow's key and its head's, its letter,
// and the unregulated set's point at the same flow with its letter.
type Aim struct {
	keys, pumped         [2]string
	letter, pumpedLetter string
}

// Wanted returns the duty point A or, if regulation is only shown on a lower flow, A′.
func Wanted(v *terms.Wording) Aim {
	if v.Has("Q_lower") {
		return Aim{[2]string{"Q_lower", "H_lower"}, [2]string{"Q_lower", "H_offered_lower"}, "A′", "B′"}
	}
	return Aim{[2]string{"Q", "H_required"}, [2]string{"Q", "H_offered"}, "A", "B"}
}

// Mark marks and letters the point.
func (a Aim) Mark(v *terms.Wording, p *figure.Plot) {
	p.Point(v.Get(a.keys[0]), v.Get(a.keys[1]), v.Markup("$"+a.letter+"$"))
}

func column(v *terms.Wording, table, key string) []float64 { return v.Table(table).Column(key).Numbers }

func highest(v *terms.Wording, table, key string) float64 {
	most := 0.0
	for _, x := range column(v, table, key) {
		if !math.IsNaN(x) {
			most = max(most, x)
		}
	}
	return most
}

// curve draws a column of a table against its flow.
func (c *chart) curve(pen figure.Pen, table, key string, name doc.Text) {
	c.numbered(pen, column(c.v, table, "Q"), column(c.v, table, key), name)
}

func (c *chart) numbered(pen figure.Pen, flows, heads []float64, name doc.Text) {
	number := doc.Words(strconv.Itoa(len(c.key) + 1))
	c.Curve(pen, flows, heads, number)
	c.key = append(c.key, figure.Entry{Pen: pen, Text: doc.Join(number, doc.Words(" – "), name)})
}

// whole draws a pump's curve and its extension as one.
func (c *chart) whole(pen figure.Pen, table string, name doc.Text) {
	c.numbered(pen, column(c.v, table, "Q"), wholeHeads(c.v, table), name)
}

func wholeHeads(v *terms.Wording, table string) []float64 {
	heads := slices.Clone(column(v, table, "H"))
	for i, beyond := range column(v, table, "H_extended") {
		if math.IsNaN(heads[i]) {
			heads[i] = beyond
		}
	}
	return heads
}

func (c *chart) isOnePump() bool { return c.v.Rows("curve_single") == 0 }

func (c *chart) setName() doc.Text {
	if c.isOnePump() {
		return c.v.Word("curve_pump")
	}
	return c.v.Word("curve_set")
}

// set draws the set's curve, dotted past its data. The number goes to the part that fills more of the view.
func (c *chart) set() {
	flows, within, beyond := column(c.v, "curve_set", "Q"), column(c.v, "curve_set", "H"), column(c.v, "curve_set", "H_extended")
	last := slices.IndexFunc(beyond, func(head float64) bool { return !math.IsNaN(head) })
	switch end := c.At(flows[last], within[last]); {
	case end.X > c.Frame.Max.X-2 || end.Y < 2 || last == len(flows)-1:
		c.whole(figure.Dashes[0], "curve_set", c.setName())
	case end.X < 15 || end.Y > c.Frame.Max.Y-10:
		c.Curve(figure.Dashes[0], flows, within, nil)
		c.numbered(extension, flows, beyond, c.v.Word("curve_extended"))
	default:
		// A curve's number stands near its end. In a close-up the working points are there, so go backwards.
		solidFlows, solid := slices.Clone(flows), slices.Clone(within)
		if c.At(0, 0).X < 0 {
			slices.Reverse(solidFlows)
			slices.Reverse(solid)
		}
		c.numbered(figure.Dashes[0], solidFlows, solid, c.setName())
		c.Curve(extension, flows, beyond, nil)
		c.unnumbered = append(c.unnumbered, figure.Entry{Pen: extension, Text: c.v.Word("curve_extended")})
	}
}

func (c *chart) network() { c.curve(figure.Dashes[1], "curve_network", "H", c.v.Word("curve_system")) }

func (c *chart) point(letter, flow, head string) {
	c.Point(c.v.Get(flow), c.v.Get(head), c.v.Markup("$"+letter+"$"))
}

func (c *chart) at(flow, head string) figure.P { return c.At(c.v.Get(flow), c.v.Get(head)) }

func (c *chart) guides(flow, head string) { c.Guides(c.v.Get(flow), c.v.Get(head)) }

// span marks the size between two points, if there is room for it.
func (c *chart) span(from, to figure.P, key string) {
	const ring, least = 1.0, 9.0
	if length := to.Sub(from).Len(); length > least {
		c.d.DimensionArrows(from.Towards(to, ring/length), to.Towards(from, ring/length))
		c.Label(c.v.Sym(key), from.Towards(to, 0.5), from.Towards(to, 0.3), from.Towards(to, 0.7))
	}
}

func (c *chart) picture() *doc.Picture {
	c.Key(slices.Concat(c.key, c.unnumbered)...)
	return c.d.Picture()
}
