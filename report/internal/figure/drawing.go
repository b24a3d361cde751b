// Package figure is the drawing board of every figure: lines, hatching,
// dimensions, symbols and charts in millimetres, with labels that find room
// for themselves and report it if they cannot.
package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/terms"
)

// Func draws one figure of a note. The argument is what follows a colon in the
// template's "@figure name:argument".
type Func func(v *terms.Wording, argument string) *doc.Picture

// The largest pictures that fit, leaving room for a caption and two lines of key.
const (
	TextWidth       = 175.0
	TextHeight      = 220.0
	LandscapeWidth  = 250.0
	LandscapeHeight = 153.0
)

// Pen is a kind of line, in millimetres.
type Pen struct {
	Width float64
	Dash  []float64
	// Tint is 0 for black. Labels may stand on a tinted line, and blank out a thin one.
	Tint float64
	// Layer is the line's role, and its layer in a DXF. With none, the width tells an outline from a thin line.
	Layer string
}

// On returns the pen on a layer of a course's own, named in Latin capitals.
func (pen Pen) On(layer string) Pen {
	pen.Layer = layer
	return pen
}

// Pens after ГОСТ 2.303.
var (
	Main   = Pen{Width: 0.5}
	Medium = Pen{Width: 0.35}
	Thin   = Pen{Width: 0.18}
	Hidden = Pen{Width: 0.25, Dash: []float64{2, 1}, Layer: doc.HiddenLayer}
	Centre = Pen{Width: 0.18, Dash: []float64{7, 1.2, 0.6, 1.2}, Layer: doc.CentreLayer}
	Grid   = Pen{Width: 0.12, Tint: 0.62}
)

// Dashes tell curves apart; they are solid, dashed, dash-dot, dotted, long-dashed and dash-dot-dot.
var Dashes = []Pen{
	{Width: 0.5},
	{Width: 0.45, Dash: []float64{2.6, 1.3}},
	{Width: 0.45, Dash: []float64{4.5, 1.1, 0.6, 1.1}},
	{Width: 0.5, Dash: []float64{0.5, 1}},
	{Width: 0.35, Dash: []float64{6, 1.6}},
	{Width: 0.35, Dash: []float64{4, 1, 0.5, 1, 0.5, 1}},
}

// Tints of filled areas.
const (
	Black  = 0.0
	Liquid = 0.9
	White  = 1.0
)

// Drawing collects a figure. Later shapes cover earlier ones; labels come last.
type Drawing struct {
	// TextSize is that of the labels added from now on, in points.
	TextSize float64

	face      ink.Style
	layer     string // of all that is drawn now, if set
	shapes    []ink.Shape
	obstacles []obstacle
	labels    []*label
	faults    []string
}

// obstacle is a line, or an area, that labels keep off.
type obstacle struct {
	points []P
	bounds Rect
	margin float64
	area   bool
}

// New returns an empty drawing.
func New() *Drawing { return &Drawing{TextSize: 11} }

func (d *Drawing) isSheet() bool { return d.face == ink.Lettering }

// OnLayer puts the lines and the text that draw makes on a layer, but for pens that name their own.
func (d *Drawing) OnLayer(layer string, draw func()) {
	defer d.onLayer(layer)()
	draw()
}

// onLayer sets the layer until the returned function is called. An outer call wins.
func (d *Drawing) onLayer(layer string) (restore func()) {
	previous := d.layer
	d.layer = cmp.Or(previous, layer)
	return func() { d.layer = previous }
}

func (d *Drawing) add(shape ink.Shape, points []P) bool {
	if len(points) < 2 {
		return false
	}
	role := doc.OutlineLayer
	if shape.Width > 0 && shape.Width < Medium.Width*ink.MM {
		role = doc.ThinLayer
	} else if shape.Width == 0 && shape.Tint > 0 {
		role = doc.HatchLayer
	}
	shape.Layer = cmp.Or(shape.Layer, d.layer, role)
	shape.Points = make([]ink.Point, len(points))
	for i, p := range points {
		if math.IsNaN(p.X+p.Y) || math.Abs(p.X)+math.Abs(p.Y) > 1e4 {
			d.faults = append(d.faults, fmt.Sprintf("a shape has the point (%g, %g)", p.X, p.Y))
			return false
		}
		shape.Points[i] = ink.Point{X: p.X * ink.MM, Y: p.Y * ink.MM}
	}
	d.shapes = append(d.shapes, shape)
	return true
}

func pointsOf(s ink.Shape) []P {
	points := make([]P, len(s.Points))
	for i, p := range s.Points {
		points[i] = P(p).Times(1 / ink.MM)
	}
	return points
}

func shapeBounds(s ink.Shape) Rect {
	low, high := s.Points[0], s.Points[0]
	for _, p := range s.Points[1:] {
		low, high = ink.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, ink.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return Rect{P{low.X / ink.MM, low.Y / ink.MM}, P{high.X / ink.MM, high.Y / ink.MM}}
}

func (d *Drawing) stroke(pen Pen, closed bool, points []P) bool {
	shape := ink.Shape{Closed: closed, Width: pen.Width * ink.MM, Tint: pen.Tint, Layer: pen.Layer}
	for _, length := range pen.Dash {
		shape.Dash = append(shape.Dash, length*ink.MM)
	}
	return d.add(shape, points) && pen.Tint == 0
}

func (d *Drawing) obstruct(points []P, margin float64, area bool) {
	d.obstacles = append(d.obstacles, obstacle{slices.Clone(points), bounds(points...).Grown(margin), margin, area})
}

// Line draws straight pieces through the points.
func (d *Drawing) Line(pen Pen, points ...P) {
	if d.stroke(pen, false, points) {
		d.obstruct(points, pen.Width/2, false)
	}
}

// Outline draws a closed line through the points.
func (d *Drawing) Outline(pen Pen, points ...P) {
	if d.stroke(pen, true, points) {
		d.obstruct(append(slices.Clone(points), points[0]), pen.Width/2, false)
	}
}

// Fill fills a polygon. Labels may stand on a light tint.
func (d *Drawing) Fill(tint float64, points ...P) {
	if d.add(ink.Shape{Tint: tint}, points) && tint < 0.5 {
		d.KeepOut(points...)
	}
}

// Solid draws a white polygon with an outline, which hides what is under it.
func (d *Drawing) Solid(pen Pen, points ...P) {
	d.Fill(White, points...)
	d.Outline(pen, points...)
}

// KeepOut keeps labels out of a polygon.
func (d *Drawing) KeepOut(polygon ...P) {
	if len(polygon) > 2 {
		d.obstruct(append(slices.Clone(polygon), polygon[0]), 0, true)
	}
}

// Circle draws a circle.
func (d *Drawing) Circle(pen Pen, centre P, radius float64) {
	d.Outline(pen, Arc(centre, radius, 0, 360)[1:]...)
}

// Dot marks a point with a small black disc.
func (d *Drawing) Dot(at P) { d.Fill(Black, Arc(at, dotRadius, 0, 360)...) }

// Mark marks a working point with a ring.
func (d *Drawing) Mark(at P) { d.Solid(Medium, Arc(at, markRadius, 0, 360)[1:]...) }

const dotRadius, markRadius = 0.6, 1

// Hatch shades the area inside an odd number of the polygons with thin lines at
// that angle and spacing, and keeps labels out of the first.
func (d *Drawing) Hatch(degrees, spacing float64, polygons ...[]P) {
	var turned [][]P
	for _, polygon := range polygons {
		turned = append(turned, Placed(P{}, -degrees, polygon...))
	}
	area := bounds(slices.Concat(turned...)...)
	for y := math.Ceil(area.Min.Y/spacing) * spacing; y < area.Max.Y && area.Max.Y-area.Min.Y < 1e4; y += spacing {
		var xs []float64
		for _, polygon := range turned {
			for i, a := range polygon {
				if b := polygon[(i+1)%len(polygon)]; (a.Y > y) != (b.Y > y) {
					xs = append(xs, a.X+(y-a.Y)*(b.X-a.X)/(b.Y-a.Y))
				}
			}
		}
		slices.Sort(xs)
		for i := 0; i+1 < len(xs); i += 2 {
			d.stroke(Thin.On(doc.HatchLayer), false, Placed(P{}, degrees, P{xs[i], y}, P{xs[i+1], y}))
		}
	}
	d.KeepOut(polygons[0]...)
}

// Picture places the labels and returns the figure, cropped to its ink.
func (d *Drawing) Picture() *doc.Picture {
	whole, extent := d.finish()
	extent = extent.Grown(0.4)
	var cropped ink.Box
	cropped.Place(whole, -extent.Min.X*ink.MM, -extent.Min.Y*ink.MM)
	size := extent.Max.Sub(extent.Min)
	cropped.Width, cropped.Ascent, cropped.Descent = size.X*ink.MM, size.Y*ink.MM, 0
	return &doc.Picture{Ink: cropped, Faults: d.faults}
}

func (d *Drawing) finish() (whole ink.Box, extent Rect) {
	d.placeLabels()
	corners := make([]P, 0, 2*(len(d.shapes)+len(d.labels)))
	for _, s := range d.shapes {
		r := shapeBounds(s)
		corners = append(corners, r.Min, r.Max)
	}
	whole.Shapes = d.shapes
	for _, l := range d.labels {
		for i := range l.box.Shapes {
			l.box.Shapes[i].Layer = l.layer
		}
		l.box.Turn(l.place.degrees * math.Pi / 180)
		whole.Place(l.box, l.place.origin.X*ink.MM, l.place.origin.Y*ink.MM)
		corners = append(corners, l.bounds.Min, l.bounds.Max)
	}
	if len(corners) == 0 {
		d.faults = append(d.faults, "nothing is drawn")
		return whole, extent
	}
	return whole, bounds(corners...)
}
