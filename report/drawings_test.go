package report

import (
	"fmt"
	"strings"
	"testing"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/maths"
)

// specimen is a sheet with every symbol, on a bush 60 mm across on paper.
func specimen(format figure.Format, scale figure.Scale, remark string) *doc.Figure {
	xy, words := figure.XY, doc.Words
	s := figure.NewSheet(format, scale)
	body, centre := figure.Oblong(45, 200, 95, 240), xy(160, 220)
	s.Hatch(45, 2, body)
	s.Outline(figure.Main, body...)
	s.Line(figure.Centre, xy(40, 220), xy(100, 220))
	s.Line(figure.Hidden, xy(45, 205), xy(95, 205))
	s.Solid(figure.Medium.On("SEAL"), figure.Oblong(80, 214, 90, 226)...)
	s.Vertical(body[0], body[3], 33, words("⌀40H7"))
	s.Datum(xy(33, 200), -90, 6, words("Б"))
	s.Tolerance(figure.RunOut, words("0,05"), words("Б"), xy(52, 240), xy(52, 262), xy(58, 262))
	s.Roughness(xy(68, 240), 0, figure.Machined, words("Ra 1,6"))
	s.Position(xy(90, 235), xy(104, 250), 12)
	s.PositionNear(figure.Below, 3, xy(92, 202))
	s.BreakLine(xy(104, 200), xy(104, 230))
	s.Circle(figure.Main, centre, 30)
	s.Line(figure.Main, figure.Arc(centre, 12, 180, 300)...)
	s.Diameter(centre, 30, 140, 8, words("⌀60±0,1"))
	s.Radius(centre, 12, 230, 26, words("R12"))
	s.AngleBetween(centre, centre.Add(figure.Polar(30, 20)), centre.Add(figure.Polar(30, 60)), 38, words("40°"))
	s.SectionMark(centre.Off(0, 33), centre.Off(0, -33), 180, words("А"))
	s.ViewName(xy(70, 178), words("А–А"), 2)
	s.GeneralRoughness(figure.AsCast, words("Rz 80"))
	for kind := range figure.Symmetry + 1 {
		x := 30 + 19*float64(kind)
		s.Tolerance(kind, words("0,1"), nil, xy(x, 157), xy(x, 164))
	}
	for i, line := range []string{
		"АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ 0123456789", "абвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя №«»()[]%…?!;:’",
		"ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz", "ΔΘΛΞΣΨΩ αβγδεζηθικλμνξπρστυφχψω °±×·−+=≤≥≈→∞√∫ м³/с",
	} {
		s.Text(xy(25, 150-7*float64(i)), figure.RightOf, words(line))
	}
	loss := doc.Math(maths.Scripts{Base: maths.Symbol{Text: "h", Italic: true}, Sub: maths.Upright("тр")})
	head := doc.Math(maths.Fraction{Over: maths.Scripts{Base: maths.Upright("αv"), Sup: maths.Upright("2")}, Under: maths.Upright("2g")})
	s.Table(xy(30, 122), figure.Table{Widths: []float64{0, 60}, Left: []bool{false, true}, Rows: [][]doc.Text{
		{words("Поз."), words("Найменування"), loss, head}, {words("12"), words("Втулка захисна з кільцем ущільнювальним"), words("0,25"), words("1,3")},
	}})
	s.Requirements(words("Неуказанные предельные отклонения размеров: отверстий H14, валов h14, остальных ±IT14/2."), words(remark))
	picture := s.Finish(figure.TitleBlock{Designation: words("КР.01." + format.Name), Material: words("СЧ20 ГОСТ 1412-85"), Mass: words("2,26")})
	return &doc.Figure{Label: format.Name, Sheet: doc.Drawing, Caption: words("Втулка " + format.Name), Draw: func() (*doc.Picture, error) { return picture, nil }}
}

// noteOfDrawings has nothing but the drawings.
func noteOfDrawings(t *testing.T, drawings ...doc.Block) *Note {
	t.Helper()
	note := noteOf(t, &Writer{}, variantOf(t, "pipeline/2"), nil, testDetails)
	note.document.Blocks = drawings
	return note
}

func TestEachDrawingHasItsOwnSheet(t *testing.T) {
	long, _ := figure.SmallestFormat(820, 320)
	note := noteOfDrawings(t, specimen(figure.A4, 1, "Ґрунтувати."), specimen(long, 0.01, "Žluť."), specimen(figure.A3, 0.5, "Ґрунтувати."))
	path := saved(t, "note.pdf", pdfOf(t, note))
	if warnings := note.Warnings(); len(warnings) > 0 {
		t.Error(warnings)
	}
	body := partsOf(t, docxOf(t, note))["word/document.xml"]
	for i, want := range []struct{ points, twips, text string }{
		{"595.28 x 841.89", `w:w="11906" w:h="16838"`, "КР.01.А4|Втулка А4|1:1|⌀40H7|Ґрунтувати|αβγ|Формат А4"},
		// 62 % of 891 mm is the most that fits in 22 inches.
		{"2525.67 x 1190.55", `w:w="31318" w:h="14763"`, "КР.01.А3×3|1:100|Žluť"},
		{"1190.55 x 841.89", `w:w="23811" w:h="16838"`, "КР.01.А3|1:2"},
	} {
		page := fmt.Sprint(i + 1)
		if info := tool(t, "pdfinfo", "-f", page, "-l", page, path); !strings.Contains(info, want.points) {
			t.Errorf("sheet %s of the PDF is not %s:\n%s", page, want.points, info)
		}
		if !strings.Contains(body, want.twips) {
			t.Errorf("no sheet of the DOCX has %s", want.twips)
		}
		text := tool(t, "pdftotext", "-f", page, "-l", page, path, "-")
		for words := range strings.SplitSeq(want.text, "|") {
			if !strings.Contains(text, words) {
				t.Errorf("%q cannot be found on sheet %s", words, page)
			}
		}
	}
}
