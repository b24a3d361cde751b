package figure

import "gonum.org/v1/plot/plotter"

// Shade tints the part of a polygon that is in the field, and leaves the grid
// showing, so that values can still be read off it. Call it before the curves.
func (p *Plot) Shade(tint float64, xs, ys []float64) {
	p.Area(Pen{Width: 0.3, Tint: 0.35}, tint, xs, ys)
	p.draw(&plotter.Grid{Vertical: Grid.style(), Horizontal: Grid.style()})
	p.d.Outline(Medium, p.Frame.Corners()...)
}
