package pumpfig

import (
	"math"
	"strconv"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// extension is the pen of a pump's curve past its data.
var extension = figure.Pen{Width: 0.35, Dash: []float64{0.5, 0.9}}

// chart is a field of head against flow, whose curves are numbered in its key.
type chart struct {
	*figure.Plot
	d       *figure.Drawing
	v       *terms.Voice
	key     []figure.Entry
	numbers int
}

func flowAxis(v *terms.Voice, most float64) figure.Axis {
	return figure.Linear(v, v.Markup("$Q$"), v.UnitOr("Q", "m3/s"), 0, most, 10)
}

func axis(v *terms.Voice, symbol string, unit formula.Unit, least, most float64, ticks int) figure.Axis {
	return figure.Linear(v, v.Markup(symbol), unit, least, most, ticks)
}

func newChart(v *terms.Voice, flow, leastHead, head float64) *chart {
	d := figure.New()
	return &chart{Plot: d.Plot(figure.Box(0, 0, 148, 76), flowAxis(v, flow), axis(v, "$H$", "m", leastHead, head, 9)), d: d, v: v}
}

// setChart returns a chart that holds the set's curve, the duty point and those flows.
func setChart(v *terms.Voice, flows ...string) *chart {
	flow := max(v.Get("Q_last"), 1.15*v.Get("Q"))
	for _, key := range flows {
		flow = max(flow, 1.08*v.Get(key))
	}
	head := max(highest(v, "curve_set", "H"), v.Get("H_required"), v.Get("H_operating"))
	return newChart(v, flow, min(0, v.Get("H_static")), 1.1*head)
}

func column(v *terms.Voice, table, key string) []float64 { return v.Table(table).Column(key).Numbers }

func highest(v *terms.Voice, table, key string) float64 {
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
	c.numbers++
	number := doc.Words(strconv.Itoa(c.numbers))
	c.Curve(pen, column(c.v, table, "Q"), column(c.v, table, key), number)
	c.key = append(c.key, figure.Entry{Pen: pen, Text: doc.Join(number, doc.Words(" – "), name)})
}

// set draws the set's curve, and its extension if one of those flows lies on it.
func (c *chart) set(flows ...string) {
	word := "curve_pump"
	if c.v.Solution.Tables["curve_single"] != nil {
		word = "curve_set"
	}
	c.curve(figure.Dashes[0], "curve_set", "H", c.v.Word(word))
	for _, key := range append(flows, "Q") {
		if c.v.Get(key) > c.v.Get("Q_last") {
			c.extend("curve_set")
			c.key = append(c.key, figure.Entry{Pen: extension, Text: c.v.Word("curve_extended")})
			return
		}
	}
}

func (c *chart) extend(table string) {
	c.Curve(extension, column(c.v, table, "Q"), column(c.v, table, "H_extended"), nil)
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
	c.Key(c.key...)
	return c.d.Picture()
}
