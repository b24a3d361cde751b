package impellerfig

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// Places on the A3 sheet, mm. The section and the plan share what is left of the side column.
const (
	sideColumn   = 338.0
	planHeight   = 182.0
	widestPlan   = 172.0
	tallestCut   = 230.0
	widestCut    = 115.0
	bothViews    = 197.0 // the section's length and the plan's diameter together
	leftOfCut    = 49.0  // for dimensions and a view's arrow
	rightOfCut   = 42.0
	aroundPlan   = 13.0
	figureSize   = 14.0 // points: capitals of about 3.5 mm
	viewNameSize = 20.0
)

// workingDrawing is the impeller's A3 sheet, in the making.
type workingDrawing struct {
	*figure.Drawing
	v *terms.Voice
	// main is the scale of the title block.
	main figure.Scale
}

// wheel draws the working drawing. Where the plan does not fit at the section's
// scale, it becomes a lettered view at a smaller one.
func wheel(v *terms.Voice, _ string) *doc.Picture {
	diameter, length := v.Get("D2_drawn"), v.Get("L_whole")
	scale := min(figure.StandardScale(diameter, tallestCut), figure.StandardScale(length, widestCut))
	w := workingDrawing{figure.New(), v, scale}
	w.TextSize = figureSize
	planScale := min(scale, figure.StandardScale(diameter, min(widestPlan, bothViews-scale.Of(length))))
	radius := planScale.Of(diameter) / 2

	spare := (sideColumn - figure.SheetFrame.Min.X - leftOfCut - scale.Of(length) - rightOfCut - 2*(radius+aroundPlan)) / 3
	front := figure.XY(figure.SheetFrame.Min.X+spare+leftOfCut, planHeight-10)
	centre := figure.XY(sideColumn-spare-aroundPlan-radius, max(front.Y, 94+radius))
	keywayName := v.Word("view_first")
	if planScale == scale {
		front.Y = centre.Y
	} else {
		front.Y, centre.Y = 156, min(centre.Y, planHeight-4)
		w.viewArrow(front.Off(-leftOfCut+3, 0), 0, keywayName)
		w.viewName(centre.Off(0, radius+aroundPlan+8), keywayName, planScale)
		keywayName = v.Word("view_second")
	}
	w.Text(centre.Off(0, radius+aroundPlan+1), figure.Above, v.Word("no_shroud"))
	w.section(front, scale)
	w.viewArrow(front.Off(scale.Of(length)+rightOfCut, 0), 180, keywayName)
	w.plan(centre, planScale)
	w.keyway(figure.XY(sideColumn+22, 135), keywayName)
	w.bladeTable(figure.XY(sideColumn+4, 262))
	w.requirements()
	w.castSurfaces(figure.XY(388, 275))

	designation := designationOf(v)
	corner := figure.Box(figure.SheetFrame.Min.X, figure.SheetFrame.Max.Y-14, 70, 14)
	w.Line(figure.Main, corner.Min.Off(0.2, 0), corner.Corners()[1], corner.Max.Off(0, -0.2))
	w.TurnedText(corner.Min.Towards(corner.Max, 0.5), figure.On, 180, designation)

	sheet := w.Sheet()
	sheet.Designation, sheet.Material, sheet.Scale = designation.Plain(), v.Num("material").Plain(), scale.String()
	sheet.Mass = terms.Digits(formula.Round(v.Get("mass"), 3)).Plain()
	return sheet
}

// designationOf returns the drawing's code, numbered by scheme and variant as the note's is.
func designationOf(v *terms.Voice) doc.Text {
	_, table, _ := strings.Cut(v.Solution.Variant.Table.ID, "/")
	scheme, _ := strconv.Atoi(table)
	return v.Word("drawing_designation", doc.Words(fmt.Sprintf("%02d.%03d", scheme, v.Solution.Variant.Number)))
}

// millimetres prints a length in metres as a drawing does: to a tenth, with no unit.
func millimetres(metres float64) doc.Text { return terms.Number(math.Round(1e4*metres) / 10) }

// size is the number of a dimension, between a sign and a tolerance.
func (w workingDrawing) size(sign, key, tolerance string) doc.Text {
	return doc.Join(doc.Words(sign), millimetres(w.v.Get(key)), doc.Words(tolerance))
}

func (w workingDrawing) large(at figure.P, text doc.Text) {
	w.TextSize = viewNameSize
	w.Text(at, figure.Above, text)
	w.TextSize = figureSize
}

func (w workingDrawing) viewArrow(tail figure.P, heading float64, letter doc.Text) {
	tip := tail.Add(figure.Polar(11, heading))
	w.Arrow(figure.Main, tail, tip)
	w.large(tail.Towards(tip, 0.35).Off(0, 1), letter)
}

func (w workingDrawing) viewName(at figure.P, letter doc.Text, scale figure.Scale) {
	if scale != w.main {
		letter = doc.Join(letter, doc.Words(" ("+scale.String()+")"))
	}
	w.large(at, letter)
}

// plan draws the impeller from the eye, without its shroud.
func (w workingDrawing) plan(centre figure.P, scale figure.Scale) {
	v := w.v
	rim, count, wrap := scale.Of(v.Get("D2_drawn"))/2, v.Get("blades"), v.Get("wrap_angle")
	start := 45 - wrap/2
	readBlade(v).DrawAll(w.Drawing, figure.Main, centre, scale, start, int(count))
	w.Circle(figure.Main, centre, rim)
	w.Circle(figure.Main, centre, scale.Of(v.Get("d_face"))/2)
	w.Circle(figure.Centre, centre, scale.Of(v.Get("D1_drawn"))/2)
	w.bore(centre, scale)
	vanefig.Cross(w.Drawing, centre, rim)

	angle := func(from, to, inner float64) {
		w.Line(figure.Thin, centre.Add(figure.Polar(inner, from)), centre.Add(figure.Polar(rim+9, from)))
		w.Line(figure.Thin, centre.Add(figure.Polar(rim, to)), centre.Add(figure.Polar(rim+9, to)))
		w.Angle(centre, from, to, rim+7, v.WithUnit(terms.Number(math.Round(10*(to-from))/10), "deg"))
	}
	angle(start, start+wrap, scale.Of(v.Get("D1_drawn"))/2)
	angle(start+wrap, start+wrap+360/count, rim)
	vanefig.Rotation(w.Drawing, centre, rim+5, min(start-22, -45))
}

// bore draws the hole with its keyway upwards, and returns the keyway's top left corner.
func (w workingDrawing) bore(centre figure.P, scale figure.Scale) figure.P {
	radius, half := scale.Of(w.v.Get("d_shaft"))/2, scale.Of(w.v.Get("key_width"))/2
	top, gap := radius+scale.Of(w.v.Get("key_depth")), math.Asin(min(1, half/radius))*180/math.Pi
	w.Outline(figure.Main, append(figure.Arc(centre, radius, 90+gap, 450-gap), centre.Off(half, top), centre.Off(-half, top))...)
	return centre.Off(-half, top)
}

// keyway draws the local view of the bore.
func (w workingDrawing) keyway(centre figure.P, letter doc.Text) {
	v := w.v
	scale := figure.StandardScale(v.Get("d_shaft"), 40)
	radius := scale.Of(v.Get("d_shaft")) / 2
	left := w.bore(centre, scale)
	right, bottom := figure.XY(2*centre.X-left.X, left.Y), centre.Off(0, -radius)
	w.Line(figure.Centre, centre.Off(-radius-3, 0), centre.Off(radius+3, 0))
	w.Line(figure.Centre, bottom.Off(0, -3), figure.XY(centre.X, left.Y+3))
	w.narrow(left, right, left.Y+8, figure.RightOf, w.size("", "key_width", "JS9"))
	w.Horizontal(centre.Off(-radius, 0), centre.Off(radius, 0), bottom.Y-11, w.size("Ø", "d_shaft", "H7"))
	tolerance := "drawing_keyway_small"
	if v.Get("key_depth") > 0.003 {
		tolerance = "drawing_keyway_large"
	}
	w.Vertical(bottom, right, centre.X+radius+29, v.Word(tolerance, millimetres(v.Get("d_shaft")+v.Get("key_depth"))))
	w.roughness(bottom.Off(radius+3, 0), v.Word("drawing_fine"))
	w.viewName(figure.XY(centre.X+8, left.Y+18), letter, scale)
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

// tick draws the bare sign of roughness (ГОСТ 2.309) and returns the top of its long leg.
func (w workingDrawing) tick(at figure.P) figure.P {
	top := at.Add(figure.Polar(9.5, 60))
	w.Line(figure.Pen{Width: 0.25}, at.Add(figure.Polar(4.4, 120)), at, top)
	return top
}

// roughness marks a machined surface.
func (w workingDrawing) roughness(at figure.P, text doc.Text) {
	w.TextSize = 12
	top := w.tick(at)
	w.Line(figure.Pen{Width: 0.25}, at.Add(figure.Polar(4.4, 120)), at.Add(figure.Polar(4.4, 60)))
	w.Line(figure.Pen{Width: 0.25}, top, top.Off(w.Width(text)+1, 0))
	w.Text(top.Off(w.Width(text)/2+0.5, 0), figure.Below, text)
	w.TextSize = figureSize
}

// castSurfaces says, in the sheet's corner, that unmarked surfaces stay as cast.
func (w workingDrawing) castSurfaces(at figure.P) {
	w.tick(at)
	w.Circle(figure.Pen{Width: 0.25}, at.Off(0, 2.8), 1.3)
	w.tick(at.Off(14, 0))
	w.Line(figure.Pen{Width: 0.25}, figure.Arc(at.Off(18, 4), 9, 150, 210)...)
	w.Line(figure.Pen{Width: 0.25}, figure.Arc(at.Off(12.5, 4), 9, -30, 30)...)
}

// bladeTable writes the blade's coordinates down from its top left corner.
func (w workingDrawing) bladeTable(corner figure.P) {
	const pitch, head = 6.0, 8.0
	v, t := w.v, w.v.Table("blade_drawn")
	w.TextSize = 11
	bottom, x := corner.Y-head-pitch*float64(t.Len()), corner.X
	for _, column := range t.Columns {
		unit, width, title := v.UnitOr(column.Key, column.Unit), 15.0, v.Word("column_number")
		if column.Texts != nil {
			width = 9
		} else {
			title = v.Headed(v.Sym(column.Key), unit)
		}
		w.Text(figure.XY(x+width/2, corner.Y-head/2), figure.On, title)
		for i := range t.Len() {
			cell := doc.Words(strconv.Itoa(i + 1))
			if column.Texts == nil {
				cell = terms.Digits(formula.Fixed(unit.FromBase(column.Numbers[i]), 1))
			}
			w.Text(figure.XY(x+width/2, corner.Y-head-pitch*(float64(i)+0.5)), figure.On, cell)
		}
		w.Outline(figure.Main, figure.Box(x, bottom, width, corner.Y-bottom).Corners()...)
		x += width
	}
	for i := range t.Len() {
		pen, y := figure.Thin, corner.Y-head-pitch*float64(i)
		if i == 0 {
			pen = figure.Main
		}
		w.Line(pen, figure.XY(corner.X, y), figure.XY(x, y))
	}
	w.TextSize = figureSize
	w.Text(figure.XY((corner.X+x)/2, corner.Y+1), figure.Above, v.Word("drawing_table"))
}

// requirements writes the words drawing_note_1, drawing_note_2 and so on over the title block.
func (w workingDrawing) requirements() {
	const pitch = 5.0
	v := w.v
	var lines []doc.Text
	for i := 1; v.HasWord("drawing_note_" + strconv.Itoa(i)); i++ {
		lines = append(lines, doc.Join(doc.Words(strconv.Itoa(i)+". "), v.Word("drawing_note_"+strconv.Itoa(i),
			v.Num("blades"), millimetres(v.Get("disc")), millimetres(v.Get("chamfer")))))
	}
	w.TextSize = 11.5
	for i, line := range lines {
		w.Text(figure.XY(figure.SheetStamp.Min.X+3, figure.SheetStamp.Max.Y+1+pitch*float64(len(lines)-i)), figure.RightOf, line)
	}
	w.TextSize = figureSize
}
