package ink

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// Matrix is an affine map: x' = A·x + C·y + E, y' = B·x + D·y + F.
type Matrix struct{ A, B, C, D, E, F float64 }

// Apply maps a point.
func (m Matrix) Apply(p vg.Point) Point {
	x, y := float64(p.X), float64(p.Y)
	return Point{m.A*x + m.C*y + m.E, m.B*x + m.D*y + m.F}
}

// Graphics is what a canvas draws with.
type Graphics struct {
	Matrix
	LineWidth float64
	Dash      []float64
	Grey      uint8
}

// State is the half of a vg.Canvas that does not depend on the file format. A
// writer embeds it and adds Stroke, Fill and FillString.
type State struct {
	Graphics
	saved []Graphics
}

// NewState returns the state of a fresh canvas.
func NewState() State { return State{Graphics: Graphics{Matrix: Matrix{A: 1, D: 1}, LineWidth: 1}} }

// SetLineWidth implements vg.Canvas.
func (s *State) SetLineWidth(w vg.Length) { s.LineWidth = float64(w) }

// SetLineDash implements vg.Canvas.
func (s *State) SetLineDash(pattern []vg.Length, _ vg.Length) {
	s.Dash = nil
	for _, d := range pattern {
		s.Dash = append(s.Dash, float64(d))
	}
}

// SetColor implements vg.Canvas. Notes are black and white.
func (s *State) SetColor(c color.Color) { s.Grey = color.GrayModel.Convert(c).(color.Gray).Y }

// Rotate implements vg.Canvas.
func (s *State) Rotate(rad float64) {
	if rad == 0 {
		return
	}
	sin, cos := math.Sincos(rad)
	s.A, s.B, s.C, s.D = s.A*cos+s.C*sin, s.B*cos+s.D*sin, s.C*cos-s.A*sin, s.D*cos-s.B*sin
}

// Translate implements vg.Canvas.
func (s *State) Translate(by vg.Point) {
	origin := s.Apply(by)
	s.E, s.F = origin.X, origin.Y
}

// Scale implements vg.Canvas.
func (s *State) Scale(x, y float64) { s.A, s.B, s.C, s.D = s.A*x, s.B*x, s.C*y, s.D*y }

// Push implements vg.Canvas.
func (s *State) Push() { s.saved = append(s.saved, s.Graphics) }

// Pop implements vg.Canvas.
func (s *State) Pop() {
	last := len(s.saved) - 1
	s.Graphics, s.saved = s.saved[last], s.saved[:last]
}

// DrawImage implements vg.Canvas. Figures are vectors, so nothing calls it.
func (s *State) DrawImage(vg.Rectangle, image.Image) { panic("ink: a figure drew a raster image") }

// Outline returns the mapped points of a path that Box.Draw made: one line of
// straight pieces. It reuses the buffer.
func (s *State) Outline(path vg.Path, buffer []Point) (points []Point, closed bool) {
	points = buffer[:0]
	for _, c := range path {
		if c.Type == vg.CloseComp {
			return points, true
		}
		points = append(points, s.Apply(c.Pos))
	}
	return points, false
}
