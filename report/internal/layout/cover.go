package layout

import (
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/typeset"
)

// SignatureColumns are the widths of a signature's role, blank and name, with the gaps between.
var SignatureColumns = [5]float64{66 * mm, 3 * mm, 38 * mm, 5 * mm, 63 * mm}

// Where the parts of the title page start, from the top of the text area.
const (
	coverMiddle     = 70 * mm
	coverSignatures = 180 * mm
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

func coverParts(c *doc.Cover) [4][]slab {
	return [4][]slab{coverLines(c.Head), coverLines(c.Middle), signatureSlabs(&c.Signatures), coverLines([]doc.Line{c.Foot})}
}

// CoverGaps returns the space above the middle, the signatures and the foot of a title page.
func CoverGaps(c *doc.Cover) (gaps [3]float64) {
	parts := coverParts(c)
	depth := 0.0
	for i, start := range [3]float64{coverMiddle, coverSignatures, newPage(Portrait, doc.Bare).room() - height(parts[3]) - 1} {
		depth += height(parts[i])
		gaps[i] = max(FloatGap, start-depth)
		depth += gaps[i]
	}
	return gaps
}

func coverSlabs(c *doc.Cover) []slab {
	parts := coverParts(c)
	for i, gap := range CoverGaps(c) {
		if part := parts[i+1]; len(part) > 0 {
			part[0].above = gap
		}
	}
	return slices.Concat(parts[:]...)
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
