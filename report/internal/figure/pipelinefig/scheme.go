package pipelinefig

import (
	"math"
	"slices"

	"hydronote/calc/geometry"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// The tank's sizes are not given, so every figure draws it alike.
const (
	tankWidth  = 22.0
	tankFloor  = 8.0 // under the entry
	tankDome   = 8.0 // over the surface
	heightsGap = 8.0 // between the dimensions to the left of it
)

// schemeDrawing is the dimensioned line, on the note's scheme or on the drawing, once its parts are placed.
type schemeDrawing struct {
	*figure.Drawing
	piping
	v     *terms.Wording
	parts []part
	size  func(key string) doc.Text
	// level returns where a height is drawn.
	level func(geometry.Level) float64
	// jetShift moves the nozzle's bore to the right, off the piezometric line.
	jetShift float64
}

// scheme draws the line with its dimensions, not to scale.
func scheme(v *terms.Wording, _ string) *doc.Picture {
	route := v.Solution.Route
	s := schemeDrawing{
		Drawing: figure.New(), v: v, parts: partsOf(route), size: v.Is,
		piping: piping{width: byBore(v, 2.4, 4), wall: figure.Main, bendRadius: 4, nozzleLength: 6, mouth: 1.3, valve: 5},
	}
	s.TextSize = 11
	depth := route.Heights[0]
	scale := arrange(route, s.parts)
	onPaper := func(z float64) float64 { return scale.perMetre * (z - s.parts[0].after.Z) }
	s.level = func(at geometry.Level) float64 {
		if at.Vessel == nil {
			return onPaper(at.Z)
		}
		return max(onPaper(depth.From.Z)+scale.of(depth.To.Z-depth.From.Z), tankFloor)
	}
	s.draw(-tankWidth-heightsGap*float64(len(route.Heights))-2, s.parts[len(s.parts)-1].to.X)
	s.Line(figure.Centre, s.side(s.parts, 0)...)
	s.drawValves(s.Drawing, s.parts)
	return s.Picture()
}

// draw draws all but the valves, with the datum from left to right.
func (s schemeDrawing) draw(left, right float64) {
	entry := s.parts[0].to
	s.drawTank()
	datum := s.level(geometry.Level{})
	tip := s.piping.draw(s.Drawing, s.parts)
	opening := s.width(s.parts[0]) - s.wall.Width
	s.Fill(figure.Liquid, figure.Box(entry.X-0.5, entry.Y-opening/2, 1, opening).Corners()...)
	s.drawDatum(figure.XY(left, datum), right)
	s.drawJet(tip)

	s.OnLayer(doc.DimensionLayer, func() {
		s.dimensionRuns()
		s.markAngles()
		s.markBore("d")
		s.markBore("D")
	})
	s.numberParts()
	s.LabelOn(figure.Side{X: 1, Y: -1}, s.v.Word("outlet_plane"), tip.Off(1, -0.5))
}

func (s schemeDrawing) drawTank() {
	route, entry := s.v.Solution.Route, s.parts[0].to
	vessel := route.Parts[0]
	surface := s.level(geometry.Level{Vessel: vessel, Z: vessel.Z})
	tank := figure.Rect{Min: entry.Off(-tankWidth, -tankFloor), Max: figure.XY(entry.X, surface+tankDome)}
	s.Tank(tank, surface, true)
	s.KeepOut(figure.Rect{Min: tank.Min, Max: figure.XY(entry.X, surface)}.Corners()...)
	s.Text(figure.XY(entry.X-0.5, surface), figure.Side{X: -1, Y: 1}, s.v.Word("surface_plane"))
	gauge := s.Gauge(figure.XY(entry.X-tankWidth/2, tank.Max.Y), 90)
	s.LabelOn(figure.Side{X: -0.48, Y: 1}, s.v.Is(vessel.SettingKey), gauge.Off(0, 2.5))
	left := tank.Min.X
	for _, h := range slices.Backward(route.Heights) {
		left -= heightsGap
		low, high, text := min(s.level(h.From), s.level(h.To)), max(s.level(h.From), s.level(h.To)), s.size(h.Key)
		s.Line(figure.Thin, figure.XY(tank.Min.X, low), figure.XY(left+0.5, low))
		s.Line(figure.Thin, figure.XY(tank.Min.X, high), figure.XY(left+0.5, high))
		dimensionUpright(s.Drawing, left+2, low, high, text)
	}
}

// drawDatum draws the plane 0–0, except inside the pipes that lie in it.
func (s schemeDrawing) drawDatum(start figure.P, right float64) {
	s.LabelOn(figure.Side{X: 1, Y: -1}, s.v.Word("datum"), start, start.Off(-3, 0))
	for _, p := range s.parts {
		if p.isRun() && p.isLevel() && math.Abs(p.to.Y-start.Y) < s.width(p)/2+0.3 && p.to.X > start.X {
			s.Line(figure.Centre, start, figure.XY(max(start.X, p.from.X), start.Y))
			start.X = p.to.X
		}
	}
	if right > start.X {
		s.Line(figure.Centre, start, figure.XY(right, start.Y))
	}
}

func (s schemeDrawing) drawJet(tip figure.P) {
	last := len(s.parts) - 2
	heading := s.parts[last].Heading
	s.Arrow(figure.Medium, tip.Add(figure.Polar(2, heading)), tip.Add(figure.Polar(10, heading)))
	s.dimensionAcross(tip, s.mouth, s.dimensionSide(last)+180, s.jetShift, "d_nozzle")
}

func (s schemeDrawing) numberParts() {
	for i, p := range s.parts {
		at, distance := p.to, s.width(p)/2+0.8
		var direction float64
		switch p.Kind {
		case geometry.Run:
			continue
		case geometry.Entry:
			at, direction = p.to.Off(3, 0), s.dimensionSide(1)+180
		case geometry.Bend:
			distance, direction = 1, outward(s.parts, i)
			if turn := s.turn(i); isShallow(turn) {
				at, distance = p.to.Add(figure.Polar(3.5, p.Heading)), s.width(p)/2
				direction = p.Heading + math.Copysign(90, turn)
			} else if s.showsAngle(i) && p.isUpright() {
				direction -= math.Copysign(25, turn)
			}
		case geometry.Valve:
			distance, direction = s.width(p)/2+1.5, p.Heading-90
		case geometry.Nozzle:
			at, direction = p.to.Sub(figure.Polar(5, p.Heading)), s.dimensionSide(i-1)
		default:
			direction = s.dimensionSide(i-1) + 180
			if s.dimensionSide(i-1) != s.dimensionSide(i+1) {
				at = at.Sub(figure.Polar(4, p.Heading))
			}
		}
		labelTowards(s.Drawing, p.name(), at, distance, direction)
	}
	for i, p := range s.parts {
		if !p.isRun() {
			continue
		}
		at, direction := p.along(0.5), s.dimensionSide(i)
		if s.showsAngle(i-1) && isShallow(s.turn(i-1)) {
			at, direction = p.along(0.6), direction+180
		}
		labelTowards(s.Drawing, p.name(), at, s.width(p)/2, direction)
	}
}
