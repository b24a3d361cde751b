package impellerfig

import (
	"math"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/terms"
)

// Places on the A3 sheet, mm. The section and the plan share what is left of the side column.
const (
	sideColumn = 338.0
	planHeight = 182.0
	highestRim = 260.0 // of views in line, for a dimension to pass under the corner's box
	tallestCut = 230.0
	widestCut  = 115.0
	bothViews  = 207.0 // the section's length and the plan's diameter together
	leftOfCut  = 40.0  // for dimensions
	arrowRoom  = 9.0   // more, for a view's arrow
	rightOfCut = 42.0
	aroundPlan = 13.0
	leastGap   = 0.8 // between two parallel lines (ГОСТ 2.303)
)

// workingDrawing is the impeller's A3 sheet, in the making.
type workingDrawing struct {
	*figure.Sheet
	v *terms.Wording
}

// wheel draws the working drawing. Where the plan does not fit at the section's
// scale, it becomes a lettered view at a smaller one.
func wheel(v *terms.Wording, _ string) *doc.Picture {
	diameter, length := v.Get("D2_drawn"), v.Get("L_whole")
	scale := min(figure.StandardScale(diameter, tallestCut), figure.StandardScale(length, widestCut))
	w := workingDrawing{figure.NewSheet(figure.A3, scale), v}
	floor := w.requirements() + 8
	widestPlan := max(60, highestRim-floor)
	planScale, left := scale, leftOfCut
	if room := bothViews - scale.Of(length); scale.Of(diameter) > min(widestPlan, room) {
		planScale, left = figure.StandardScale(diameter, min(widestPlan, room-arrowRoom)), leftOfCut+arrowRoom
	}
	radius := planScale.Of(diameter) / 2

	spare := (sideColumn - w.Format.Frame().Min.X - left - scale.Of(length) - rightOfCut - 2*(radius+aroundPlan)) / 3
	front := figure.XY(w.Format.Frame().Min.X+spare+left, planHeight-10)
	centre := figure.XY(sideColumn-spare-aroundPlan-radius, max(front.Y, floor+radius))
	keywayName := v.Word("view_first")
	if planScale == scale {
		front.Y = centre.Y
	} else {
		front.Y, centre.Y = 156, min(centre.Y, planHeight-4)
		w.ViewArrow(front.Off(-left+3, 0), 0, keywayName)
		w.ViewName(centre.Off(0, radius+aroundPlan+10), keywayName, planScale)
		keywayName = v.Word("view_second")
	}
	w.Text(centre.Off(0, radius+aroundPlan+3), figure.Above, v.Word("no_shroud"))
	w.section(front, scale)
	w.ViewArrow(front.Off(scale.Of(length)+rightOfCut, 0), 180, keywayName)
	w.plan(centre, planScale)
	w.keyway(figure.XY(sideColumn+23, 131), keywayName)
	w.bladeTable(figure.XY(sideColumn+3, 259))
	w.GeneralRoughness(figure.AsCast, nil)

	return w.Finish(figure.TitleBlock{
		Designation: figure.Designation(v, "drawing_designation"), Material: v.Num("material"), Mass: terms.Digits(formula.Round(v.Get("mass"), 3)),
	})
}

// millimetres prints a length in metres as a drawing does: to a tenth, with no unit.
func millimetres(metres float64) doc.Text { return terms.Number(math.Round(1e4*metres) / 10) }

// size is the number of a dimension, between a sign and a tolerance.
func (w workingDrawing) size(sign, key, tolerance string) doc.Text {
	return doc.Join(doc.Words(sign), millimetres(w.v.Get(key)), doc.Words(tolerance))
}

// narrow is a horizontal dimension whose number, if it does not fit between the
// arrows, stands on that side of them.
func (w workingDrawing) narrow(a, b figure.P, y float64, side figure.Side, text doc.Text) {
	width := w.Width(text)
	if math.Abs(b.X-a.X) > width+4 {
		w.Horizontal(a, b, y, text)
		return
	}
	w.Horizontal(a, b, y, nil)
	end := figure.XY((a.X+b.X+side.X*math.Abs(b.X-a.X))/2, y)
	w.Line(figure.Thin, end, end.Off(side.X*(width+5), 0))
	w.Text(end.Off(side.X*(width/2+4), 0), figure.Above, text)
}
