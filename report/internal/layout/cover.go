package layout

import (
	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/typeset"
)

// SignatureColumns are the widths of a signature's role, blank and name, with the gaps between.
var SignatureColumns = [5]float64{66 * mm, 3 * mm, 38 * mm, 5 * mm, 63 * mm}

// Where the parts of the title page start, from the top of the text area.
const (
	CoverMiddle     = 70 * mm
	CoverSignatures = 180 * mm
)

// blank draws a line to write on, with small print under it.
func blank(box *ink.Box, x, width float64, hint string) {
	box.Line(0.4, ink.Point{X: x, Y: -2.5}, ink.Point{X: x + width, Y: -2.5})
	small := ink.Text(hint, ink.Regular, HintSize)
	box.Place(small, x+(width-small.Width)/2, -12)
}

func coverLines(list []doc.Line) []slab {
	var slabs []slab
	for _, line := range list {
		set := lines(line.Text, typeset.Style{Size: line.Size, Align: typeset.Centre}, TextWidth, 1.3*line.Size)
		if line.Hint != "" {
			set = make([]slab, 1)
			set[0].Ascent = line.Size
			blank(&set[0].Box, 15*mm, TextWidth-30*mm, line.Hint)
		}
		slabs = append(slabs, together(set, line.Above, 0, false)...)
	}
	return slabs
}

func coverSlabs(c *doc.Cover, room float64) []slab {
	var slabs []slab
	startAt := func(depth float64, part []slab) {
		if len(part) > 0 {
			part[0].above = max(FloatGap, depth-height(slabs))
		}
		slabs = append(slabs, part...)
	}
	startAt(0, coverLines(c.Head))
	startAt(CoverMiddle, coverLines(c.Middle))
	startAt(CoverSignatures, signatureSlabs(&c.Signatures))
	foot := coverLines([]doc.Line{c.Foot})
	startAt(room-height(foot)-1, foot)
	return slabs
}

func signatureSlabs(s *doc.Signatures) []slab {
	w := SignatureColumns
	slabs := make([]slab, len(s.Rows))
	for i, row := range s.Rows {
		box := &slabs[i].Box
		// Text that needs more lines grows upwards from the blank's line.
		stack := func(text doc.Text, align typeset.Align, x, width float64) {
			set := typeset.Paragraph(text, typeset.Style{Size: BodySize, Align: align}, width)
			for j, line := range set {
				box.Place(line.Box, x, 16*float64(len(set)-1-j))
			}
		}
		stack(row.Role, typeset.Left, 0, w[0])
		blank(box, w[0]+w[1], w[2], s.SignHint)
		stack(doc.Words(row.Name), typeset.Centre, TextWidth-w[4], w[4])
		blank(box, TextWidth-w[4], w[4], s.NameHint)
		slabs[i].above = 14
	}
	return together(slabs, 22, 0, false)
}
