package mathlayout

import (
	"math"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/maths"
)

func (s style) radical(n maths.Radical) ink.Box {
	body, em := s.set(n.Body), s.size
	top, bottom := body.Ascent+0.14*em, -max(body.Descent, 0.1*em)-0.04*em
	height := top - bottom
	hook := bottom + min(0.5*height, 0.95*em)
	width := min(0.58*em+0.05*height, 0.85*em)

	var box ink.Box
	left := 0.06 * em
	if n.Degree != "" {
		degree := s.smaller().smaller().set(maths.Upright(n.Degree))
		copyAs(&degree, superscriptText(maths.Upright(n.Degree))+"√")
		box.Place(degree, left+0.06*em, hook+0.14*em)
		left += 0.06 * em
	}
	at := func(x, y float64) ink.Point { return ink.Point{X: left + x, Y: y} }
	foot := 0.52 * width
	box.Line(rule*em, at(0, hook-0.08*em), at(0.15*em, hook), at(foot, bottom), at(width, top), at(width+body.Width+0.16*em, top))
	// The down stroke is the thick one.
	box.Shapes = append(box.Shapes, ink.Shape{Points: []ink.Point{
		at(0.10*em, hook-0.02*em), at(0.19*em, hook+0.02*em), at(foot+0.03*em, bottom+0.14*em), at(foot-0.01*em, bottom),
	}})
	box.Take(body, left+width+0.08*em, 0)
	box.Width += 0.14 * em
	box.Ascent, box.Descent = max(box.Ascent, top+0.06*em), -bottom
	return box
}

func (s style) fence(n maths.Fence) ink.Box {
	body := s.set(n.Body)
	measure := body
	if n.Strut != nil {
		measure = s.set(n.Strut)
	}
	reach := max(measure.Ascent-axis*s.size, measure.Descent+axis*s.size)
	box := s.bracket(n.Open, true, reach)
	box.Append(body)
	box.Append(s.bracket(n.Close, false, reach))
	return box
}

// bracket returns a bracket that reaches that far above and below the axis.
func (s style) bracket(sign string, opening bool, reach float64) ink.Box {
	em := s.size
	switch {
	case sign == "":
		return ink.Box{}
	case reach <= 0.72*em:
		return s.symbol(maths.Upright(sign))
	}
	reach = 0.96*reach + 0.04*em
	width := min(0.28*em+0.17*reach, 0.62*em)
	at := func(x, y float64) ink.Point {
		if !opening {
			x = width - x
		}
		return ink.Point{X: x, Y: axis*em + y}
	}
	box := ink.Box{Width: width, Ascent: axis*em + reach, Descent: reach - axis*em}
	outer, inner := 0.09*em, width-0.04*em
	switch sign {
	case "|":
		box.Line(rule*em, at(width/2, -reach), at(width/2, reach))
	case "[", "]":
		box.Line(1.2*rule*em, at(inner, -reach), at(outer+0.06*em, -reach), at(outer+0.06*em, reach), at(inner, reach))
	default:
		// A crescent: two arcs that meet at the tips.
		const steps = 16
		points := make([]ink.Point, 2*(steps+1))
		for i := range steps + 1 {
			t := 2*float64(i)/steps - 1
			bow := 0.65*t*t + 0.35*math.Pow(t, 4)
			x := outer + (inner-outer-0.025*em)*bow
			points[i], points[len(points)-1-i] = at(x, t*reach), at(x+(0.085-0.06*bow)*em, t*reach)
		}
		box.Shapes = append(box.Shapes, ink.Shape{Points: points})
	}
	return box
}
