package layout

import (
	"strings"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
)

// Sizes of lettering with capitals 2.5, 3.5, 5 and 7 mm high.
const (
	smallLetters  = 2.5 * mm / ink.Ascent
	normalLetters = 3.5 * mm / ink.Ascent
	largeLetters  = 5 * mm / ink.Ascent
	codeLetters   = 7 * mm / ink.Ascent
)

// drawingForm returns form 1, the title block of a drawing.
func drawingForm(s doc.Stamp, title string, p *doc.Picture) Form {
	label := func(x, y, width float64, text string) Cell { return cell(x, y, width, 5, smallLetters, text) }
	cells := append(leftPart(s, []string{"author", "checker", "technologist", "", "inspector", "approver"}, 4), letterCells(20, 15)...)
	for i := range cells {
		cells[i].Size = smallLetters
	}
	owner := organisation(s)
	owner.Size = normalLetters
	cells = append(cells, owner,
		cell(65, 40, 120, 15, codeLetters, p.Designation),
		cell(65, 15, 70, 25, largeLetters, title), cell(65, 0, 70, 15, normalLetters, p.Material),
		label(135, 35, 15, s.Labels["letter"]), label(150, 35, 17, s.Labels["mass"]), label(167, 35, 18, s.Labels["scale"]),
		cell(150, 20, 17, 15, oneLine(p.Mass, 17), p.Mass), cell(167, 20, 18, 15, oneLine(p.Scale.Name, 18), p.Scale.Name),
		label(135, 15, 20, s.Labels["page"]), label(155, 15, 30, s.Labels["pages"]+" 1"))
	for i := range cells {
		cells[i].Face = ink.Lettering
	}
	return Form{55, cells}
}

// oneLine returns the size at which a number fits a cell of that width unbroken.
func oneLine(number string, width float64) float64 {
	if ink.Lettering.Width(number, largeLetters) > (width-2)*mm {
		return normalLetters
	}
	return largeLetters
}

// DrawingFrame returns the frame and the title block of a drawing's sheet. The
// format is named under them, followed by the remark.
func DrawingFrame(s doc.Stamp, f *doc.Figure, p *doc.Picture, remark string) *ink.Box {
	size := Size{p.Ink.Width, p.Ink.Ascent}
	frame := drawFrame(size, drawingForm(s, f.Caption.Plain(), p))
	text := strings.TrimSpace(s.Labels["format"] + " " + p.Format + remark)
	format := ink.Text(text, ink.Lettering.For(text), smallLetters)
	frame.Place(format, size.Width-15*mm-format.Width, 1.4*mm)
	frame.Width, frame.Ascent, frame.Descent = size.Width, size.Height, 0
	for i := range frame.Shapes {
		frame.Shapes[i].Layer = doc.FrameLayer
	}
	return frame
}
