package layout

import (
	"math"
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/typeset"
)

// Form is a title block of ГОСТ 2.104, in millimetres from its bottom left corner.
type Form struct {
	Height float64
	Cells  []Cell
}

// FormWidth is the width of every Form.
const FormWidth = 185.0

// Cell is a ruled cell of a Form.
type Cell struct {
	X, Y, Width, Height float64
	Text                string
	Size                float64 // of the type, in points
	Face                ink.Style
	Left                bool
	// Light is set for the rows that thin lines part.
	Light bool
	// Field is set where a writer puts the page's number or the number of pages.
	Field Field
}

// Field is a Cell's content that depends on the page.
type Field uint8

// The fields.
const (
	NoField Field = iota
	PageNumber
	PageCount
)

const labelSize = 9.0

// leftPart is the 65 mm that all forms share: signature rows, the header, and change rows.
func leftPart(s doc.Stamp, roles []string, changeRows int) []Cell {
	var cells []Cell
	y := 0.0
	row := func(widths []float64, light bool, texts ...string) {
		x := 0.0
		for i, w := range widths {
			c := Cell{X: x, Y: y, Width: w, Height: 5, Size: labelSize, Light: light, Left: light}
			if i < len(texts) {
				c.Text = texts[i]
			}
			cells, x = append(cells, c), x+w
		}
		y += 5
	}
	names := map[string]string{"author": s.Student, "checker": s.Supervisor}
	for _, role := range slices.Backward(roles) {
		row([]float64{17, 23, 15, 10}, true, s.Labels[role], shortName(names[role]))
	}
	columns := []float64{7, 10, 23, 15, 10}
	row(columns, false, s.Labels["change"], s.Labels["sheet"], s.Labels["document"], s.Labels["sign"], s.Labels["date"])
	for range changeRows {
		row(columns, true)
	}
	return cells
}

func cell(x, y, width, height, size float64, text string) Cell {
	return Cell{X: x, Y: y, Width: width, Height: height, Size: size, Text: text}
}

func field(x, y, width, height, size float64, f Field) Cell {
	return Cell{X: x, Y: y, Width: width, Height: height, Size: size, Field: f}
}

// letterCells are the three boxes of the stage letter.
func letterCells(y, height float64) []Cell {
	return []Cell{cell(135, y, 5, height, labelSize, ""), cell(140, y, 5, height, labelSize, ""), cell(145, y, 5, height, labelSize, "")}
}

func organisation(s doc.Stamp) Cell {
	text := s.Institution
	if text != "" && s.Group != "" {
		text += ", "
	}
	return cell(135, 0, 50, 15, 11, text+s.Group)
}

// FormOf returns the title block of a framed page: form 2 or form 2a.
func FormOf(s doc.Stamp, frame doc.Frame) Form {
	if frame == doc.Framed {
		return Form{15, append(leftPart(s, nil, 2),
			cell(65, 0, 110, 15, 16, s.Designation),
			cell(175, 8, 10, 7, labelSize, s.Labels["sheet"]), field(175, 0, 10, 8, 12, PageNumber))}
	}
	cells := append(leftPart(s, []string{"author", "checker", "", "inspector", "approver"}, 2),
		cell(65, 25, 120, 15, 16, s.Designation),
		cell(65, 0, 70, 25, 12, s.Title+". "+s.Kind),
		cell(135, 20, 15, 5, labelSize, s.Labels["letter"]),
		cell(150, 20, 15, 5, labelSize, s.Labels["page"]), field(150, 15, 15, 5, 10, PageNumber),
		cell(165, 20, 20, 5, labelSize, s.Labels["pages"]), field(165, 15, 20, 5, 10, PageCount),
		organisation(s))
	return Form{40, append(cells, letterCells(15, 5)...)}
}

// Line widths of the frame, in points.
const (
	ThickLine = 0.5 * mm
	ThinLine  = 0.18 * mm
)

// drawFrame returns the frame and the title block of a sheet, without its fields.
func drawFrame(size Size, form Form) *ink.Box {
	box := &ink.Box{}
	outline := func(width, x0, y0, x1, y1 float64) {
		box.Shapes = append(box.Shapes, ink.Shape{Width: width, Closed: true, Points: []ink.Point{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}})
	}
	origin := formOrigin(size)
	outline(ThickLine, 20*mm, 5*mm, size.Width-5*mm, size.Height-5*mm)
	outline(ThickLine, origin.X, origin.Y, size.Width-5*mm, origin.Y+form.Height*mm)
	for _, c := range form.Cells {
		x, y := origin.X+c.X*mm, origin.Y+c.Y*mm
		right, top := x+c.Width*mm, y+c.Height*mm
		if c.Light {
			box.Line(ThinLine, ink.Point{X: x, Y: top}, ink.Point{X: right, Y: top})
			box.Line(ThickLine, ink.Point{X: right, Y: y}, ink.Point{X: right, Y: top})
		} else {
			outline(ThickLine, x, y, right, top)
		}
		box.Place(c.Set(), x, y)
	}
	return box
}

func formOrigin(size Size) ink.Point { return ink.Point{X: size.Width - (5+FormWidth)*mm, Y: 5 * mm} }

// Set returns the cell's text, from the cell's bottom left corner. Text that is
// too long is set smaller, and on a single line condensed as well.
func (c Cell) Set() ink.Box {
	const padding, smallest = 0.6 * mm, 5.0
	var box ink.Box
	width, height := c.Width*mm-2*padding, c.Height*mm
	middle := 0.3 // of a line, in ems above its baseline
	if c.Face == ink.Lettering {
		middle = ink.Ascent / 2
	}
	style := typeset.Style{Face: c.Face, Size: c.Size, Align: typeset.Centre}
	set := typeset.Paragraph(doc.Words(c.Text), style, width)
	for c.Height > 10 && style.Size > smallest && float64(len(set))*1.15*style.Size > height-2*padding {
		style.Size = c.smaller(style.Size)
		set = typeset.Paragraph(doc.Words(c.Text), style, width)
	}
	if len(set) > 0 && (c.Height <= 10 || float64(len(set))*1.15*style.Size > height) {
		line := ink.Text(c.Text, c.Face.For(c.Text), c.Size)
		if line.Width > 1.6*width {
			line = ink.Text(c.Text, c.Face.For(c.Text), max(smallest, c.Size*1.6*width/line.Width))
		}
		line.Runs[0].Squeeze, line.Width = max(0, 1-width/line.Width), min(line.Width, width)
		x := padding + (width-line.Width)/2
		if c.Left {
			x = padding + min(0.4*mm, width-line.Width)
		}
		box.Place(line, x, height/2-middle*line.Runs[0].Size)
		return box
	}
	for i, line := range set {
		box.Place(line.Box, padding, height/2+(float64(len(set)-1)/2-float64(i))*1.15*style.Size-middle*style.Size)
	}
	return box
}

// smaller returns the next size of type to try. The standard heights of lettering fall by √2.
func (c Cell) smaller(size float64) float64 {
	if c.Face == ink.Lettering {
		return size / math.Sqrt2
	}
	return size - 0.5
}

// furnish adds each page's frame, title block and number.
func (b *Book) furnish() {
	type kind struct {
		Size
		doc.Frame
	}
	frames, forms := map[kind]*ink.Box{}, map[kind]Form{}
	for i, p := range b.Pages {
		number := strconv.Itoa(i + 1)
		switch k := (kind{p.Size, p.frame}); {
		case p.drawing != nil:
			p.Frame = DrawingFrame(b.Document.Stamp, p.drawing, p.Figures[0].Picture, "")
		case p.frame == doc.Numbered:
			text := ink.Text(number, ink.Regular, SmallSize)
			p.Numbers.Place(text, p.Width-10*mm-text.Width, p.Height-13*mm)
		case p.frame != doc.Bare:
			if _, drawn := frames[k]; !drawn {
				forms[k] = FormOf(b.Document.Stamp, p.frame)
				frames[k] = drawFrame(p.Size, forms[k])
			}
			p.Frame = frames[k]
			for _, c := range forms[k].Cells {
				if c.Field != NoField {
					c.Text = map[Field]string{PageNumber: number, PageCount: strconv.Itoa(b.sheets())}[c.Field]
					p.Numbers.Place(c.Set(), formOrigin(p.Size).X+c.X*mm, formOrigin(p.Size).Y+c.Y*mm)
				}
			}
		}
	}
}
