// Package multistagefig draws the figures of the multistage course, to scale,
// from the values and tables of a solution.
package multistagefig

import (
	"math"
	"slices"

	"gonum.org/v1/plot/tools/bezier"
	"gonum.org/v1/plot/vg"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func {
	return map[string]figure.Func{
		"scheme": scheme, "triangles": triangles, "meridian": meridian, "area_chart": areaChart,
		"streamlines": streamlines, "conformal": conformal, "plan": plan, "vanes": guideVanes,
		"sections": sections, "volute": volute, "inlet": inlet, "inducer": inducer,
		"thrust": thrust, "starting": starting, "shaft": shaft, "key": key, "disc": disc, "disc_chart": discChart,
		"pump_sheet": pumpSheet, "wheel_sheet": wheelSheet, "shaft_sheet": shaftSheet,
	}
}

const (
	degree = math.Pi / 180
	// metal is the tint of parts that are not cut.
	metal = 0.8
)

var origin figure.P

// sized returns "D = 270": a value with the digits that the text gives it, and no unit.
func sized(v *terms.Wording, key string) doc.Text {
	return doc.Join(v.Sym(key), doc.Words(" = "), v.Num(key))
}

// column returns a column of numbers; never an empty one, so that a missing
// table gives the wording's error and no panic.
func column(v *terms.Wording, table, key string) []float64 {
	if numbers := v.Table(table).Column(key).Numbers; len(numbers) > 0 {
		return numbers
	}
	return []float64{1, 1}
}

func last[T any](items []T) T { return items[len(items)-1] }

// flipped mirrors points in the x axis.
func flipped(points []figure.P) []figure.P {
	points = slices.Clone(points)
	for i := range points {
		points[i].Y = -points[i].Y
	}
	return points
}

func shifted(points []figure.P, dx float64) []figure.P {
	return figure.Placed(figure.XY(dx, 0), 0, points...)
}

func tinted(d *figure.Drawing, tint float64, pen figure.Pen, points []figure.P) {
	d.Fill(tint, points...)
	d.Outline(pen, points...)
}

// cut draws a part in section.
func cut(d *figure.Drawing, hatch float64, points []figure.P) {
	d.Fill(figure.White, points...)
	d.Hatch(hatch, 1.8, points)
	d.Outline(figure.Main, points...)
}

// curve returns points of the Bézier curve with those control points.
func curve(controls ...figure.P) []figure.P {
	const parts = 24
	given := make([]vg.Point, len(controls))
	for i, p := range controls {
		given[i] = vg.Point{X: vg.Length(p.X), Y: vg.Length(p.Y)}
	}
	var points []figure.P
	for _, p := range bezier.New(given...).Curve(make([]vg.Point, parts+1)) {
		points = append(points, figure.XY(float64(p.X), float64(p.Y)))
	}
	return points
}

// radius draws a size from the axis of rotation, y = 0, up to a point, on a line at x.
func radius(d *figure.Drawing, to figure.P, x float64, text doc.Text) {
	d.Vertical(figure.XY(x, 0), to, x, text)
}

// diameter is radius for a diameter whose other half is not drawn: it has one arrow.
func diameter(d *figure.Drawing, to figure.P, x float64, text doc.Text) {
	end := figure.XY(x, to.Y)
	d.Line(figure.Thin, to, end.Off(math.Copysign(1.5, x-to.X), 0))
	foot := min(-3, to.Y-d.Width(text)-6)
	d.Line(figure.Thin, figure.XY(x, foot), end)
	d.Arrowhead(end, 90)
	d.TurnedText(figure.XY(x, (foot+to.Y-3)/2), figure.Above, 90, text)
}

// outside writes text just beyond a point, away from the origin.
func outside(d *figure.Drawing, at figure.P, text doc.Text) {
	out := figure.Polar(1, at.Angle())
	d.LabelOn(figure.Side(out.Times(1/max(math.Abs(out.X), math.Abs(out.Y)))), text, at)
}
