package report

import (
	"hydronote/report/internal/doc"
	"hydronote/report/internal/dxf"
	"hydronote/report/internal/layout"
)

// DXF returns a file for each drawing that follows the note, in order, and none if it has no drawings.
// The main view of each is in real millimetres. The same solution and details give the same bytes.
func (n *Note) DXF() ([][]byte, error) {
	var files [][]byte
	for _, block := range n.document.Blocks {
		f, isFigure := block.(*doc.Figure)
		if !isFigure || f.Sheet != doc.Drawing {
			continue
		}
		picture, err := f.Draw()
		if err != nil {
			return nil, err
		}
		files = append(files, dxf.Sheet(picture, layout.DrawingFrame(n.document.Stamp, f, picture, "")))
	}
	return files, nil
}
