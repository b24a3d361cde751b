package tabular

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"hydronote/variants/internal/office/officetest"
)

// workbookOf takes the XML inside the parts, and the inside of each sheet.
func workbookOf(sharedStrings, styles string, sheets ...string) officetest.Parts {
	root := func(name, inside string) string {
		return fmt.Sprintf(`<%s xmlns="%s" xmlns:r="%s">%s</%[1]s>`, name, mainSpace, relationSpace, inside)
	}
	parts := officetest.Parts{
		"_rels/.rels":          officetest.Relationships("officeDocument", "xl/workbook.xml"),
		"xl/sharedStrings.xml": root("sst", sharedStrings), "xl/styles.xml": root("styleSheet", styles),
	}
	var list strings.Builder
	var related []string
	for i, sheet := range sheets {
		fmt.Fprintf(&list, `<sheet name="S%d" r:id="%[1]d"/>`, i)
		related = append(related, "worksheet", fmt.Sprintf("worksheets/sheet%d.xml", i))
		parts["xl/"+related[2*i+1]] = root("worksheet", sheet)
	}
	parts["xl/workbook.xml"] = root("workbook", "<sheets>"+list.String()+"</sheets>")
	parts["xl/_rels/workbook.xml.rels"] = officetest.Relationships(append(related, "sharedStrings", "sharedStrings.xml", "styles", "styles.xml")...)
	return parts
}

func inRow(cells string) string { return "<sheetData><row>" + cells + "</row></sheetData>" }

// shown gives each row as its number and its cells.
func shown(t *testing.T, content []byte, extension string) string {
	t.Helper()
	sheets, err := parse(content, extension)
	if err != nil {
		return "error: " + err.Error()
	}
	var rows []string
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			var cells []string
			for _, cell := range row.Cells {
				cells = append(cells, cell.Text)
			}
			rows = append(rows, fmt.Sprintf("%d:%s", row.Number, strings.Join(cells, "|")))
		}
	}
	return strings.Join(rows, " ")
}

func run(text, format string) string { return "<r><rPr>" + format + "</rPr><t>" + text + "</t></r>" }

const raised, lowered = `<vertAlign val="superscript"/>`, `<vertAlign val="subscript"/>`

func TestRichTextSaysWhatItShows(t *testing.T) {
	for text, want := range map[string]string{
		run("8,9·10", "") + run("5", raised):                            "8,9·10⁵",
		run("10", "<b/>") + run("–", raised) + run("6", raised):         "10⁻⁶",
		run("5", "") + run("0", raised) + run("С", ""):                  "5⁰С",
		run("5", "") + run("о", raised) + run("С", ""):                  "5°С",
		run("Q, м", "") + run("3", raised) + run("/с", ""):              "Q, м³/с",
		run("H", "") + run("0", lowered):                                "H0",
		run("5", "") + run("1", lowered):                                "5₁",
		run("14", raised) + run(",12", raised):                          "14,12",
		run("15", "<strike/>") + run("14,12", `<strike val="0"/>`):      "14,12",
		run("a", `<rFont val="Symbol"/>`) + run(" &amp; &lt;b&gt;", ""): "α & <b>",
		`<t>Вода</t><rPh sb="0" eb="1"><t>ミズ</t></rPh>`:                 "Вода",
		`<t xml:space="preserve"> a_x000D_b_x005F_x0041_ </t>`:          "a b_x0041_",
		`<t><![CDATA[1<2]]></t><!-- </c> --><phoneticPr fontId="1"/>`:   "1<2",
	} {
		file := workbookOf("<si>"+text+"</si>", "", inRow(`<c t="s"><v>0</v></c><c t="inlineStr"><v>4</v><is>`+text+"</is></c>"))
		if got := shown(t, file.Zip(t), ".xlsx"); got != "1:"+want+"|"+want {
			t.Errorf("%s: got %q, want %q twice", text, got, want)
		}
	}
}

func TestWorksheets(t *testing.T) {
	const styles = `<numFmts><numFmt numFmtId="164" formatCode="d/m"/><numFmt numFmtId="165" formatCode="0.0&quot; mm&quot;"/></numFmts>` +
		`<cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="9"/><xf numFmtId="165"/></cellXfs>`
	for _, c := range [][2]string{
		{inRow(`<c s="1"><v>46146</v></c><c s="2"><v>0.75</v></c><c s="3"><v>0.30000000000000004</v></c><c s="99"><v>1</v></c>`), "1:2026-05-04|7.500000000000e+01%|0.3|1"},
		{inRow(`<c t="b"><v>1</v></c><c t="e"><v>#DIV/0!</v></c><c t="s"><v>7</v></c><c t="inlineStr"><v>a</v></c>`), "1:true|#DIV/0!|a string that the workbook lacks|a"},
		{inRow(`<c><v>2</v></c><c><f>A1*3</f></c><c t="str"><f>""</f><v></v></c><c><f>A1*3</f><v>7</v></c>`), "1:2|6||7"},
		{inRow(`<c><v>2</v></c><c><f t="shared" si="0" ref="B1:C1">A1*3</f></c><c><f t="shared" si="0"/></c>`), "1:2|6|" + noResult.Text},
		{inRow(`<x:c r="B1" t="s"><x:v>0</x:v></x:c><c r="XFD1" s="1"/>`), "1:|text"},
		{`<sheetData><row r="1000000"><c><v>1</v></c></row><row r="1048576"/></sheetData>`, "1000000:1"},
		{`<sheetData><row><c><v>1</v></c></row><row><c r="C2"><v>2</v></c></row></sheetData><mergeCells><mergeCell ref="A1:B2"/></mergeCells>`, "1:1|1 2:1|1|2"},
		{inRow(`<c r="AMK1"><v>1</v></c>`), "error: row 1 has more than the limit of 1024 columns"},
	} {
		if got := shown(t, workbookOf("<si><t>text</t></si>", styles, c[0]).Zip(t), ".xlsx"); got != c[1] {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestStruckOutRowsAreSkippedAndHiddenOnesRead(t *testing.T) {
	const styles = `<fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId="1"/></cellXfs>`
	file := workbookOf("<si><t>a</t></si><si><r><t>old</t></r>"+run("new", "")+"</si>", styles, `<sheetData><row hidden="1"><c><v>1</v></c></row>`+
		`<row><c s="1"><v>2</v></c><c s="1" t="s"><v>0</v></c></row><row><c s="1"><v>3</v></c><c s="1" t="s"><v>1</v></c></row></sheetData>`).Zip(t)
	if got := shown(t, file, ".xlsx"); got != "1:1 3:3|new" {
		t.Fatalf("got %q", got)
	}
	sheets, _ := parse(file, ".xlsx")
	if x, err := sheets[0].Number(sheets[0].Rows[1].At(0), ""); err == nil || err.Error() != `"3" is struck out` {
		t.Errorf("got %v (%v)", x, err)
	}
}

func TestCellsKeepTheirPlacesAcrossBatches(t *testing.T) {
	var rows strings.Builder
	var want []string
	for i := 1; i <= 6000; i++ {
		fmt.Fprintf(&rows, `<row r="%d"><c><v>%d</v></c><c s="1"/><c><f>A%[1]d*2</f></c></row>`, 3*i, i)
		want = append(want, fmt.Sprintf("%d:%d||%d", 3*i, i, 2*i))
	}
	file := workbookOf("", "", "<sheetData>"+rows.String()+"</sheetData>", inRow("<c><v>5</v></c>"))
	if got := shown(t, file.Zip(t), ".xlsx"); got != strings.Join(want, " ")+" 1:5" {
		t.Errorf("got %.200q", got)
	}
}

func TestPartsAreFoundByTheirRelationships(t *testing.T) {
	usual := workbookOf("<si><t>text</t></si>", `<cellXfs><xf numFmtId="14"/></cellXfs>`, inRow(`<c t="s"><v>0</v></c><c><v>46146</v></c>`))
	file := officetest.Parts{
		"_rels/.rels":            officetest.Relationships("officeDocument", "/a/Book2.xml"),
		`a\book2.xml`:            strings.Replace(usual["xl/workbook.xml"], "S0", "A name: longer than Excel would ever allow", 1),
		"a/_rels/Book2.xml.rels": officetest.Relationships("worksheet", "../the%20sheet.xml", "sharedStrings", "t.xml", "styles", "/f.xml"),
		"the sheet.xml":          usual["xl/worksheets/sheet0.xml"], "a/t.xml": usual["xl/sharedStrings.xml"], "f.xml": usual["xl/styles.xml"],
	}
	if got := shown(t, file.Zip(t), ".xlsx"); got != "1:text|2026-05-04" {
		t.Errorf("got %q", got)
	}
}

func TestDamagedAndOversizedWorkbooksAreRefused(t *testing.T) {
	if testing.Short() {
		t.Skip("it makes files at the limits")
	}
	temporary := t.TempDir()
	for _, name := range []string{"TMPDIR", "TMP"} {
		t.Setenv(name, temporary)
	}
	first := `<c t="s"><v>0</v></c>`
	for _, c := range []struct {
		want string
		file officetest.Parts
	}{
		{"damaged", workbookOf("<si><r/></si>", "", inRow(first))}, // excelize panics on it
		{"damaged", workbookOf("<si><t>", "", inRow(first))},
		{"damaged", workbookOf("", "<cellXfs>", inRow(first))},
		{"damaged", workbookOf("", "", inRow("<c><v>1</c></v>"))},
		{"do not nest", workbookOf("", "", "<sheetData><row>")},
		{"do not nest", workbookOf("", "", strings.Repeat("<a>", 2000))},
		{"too many attributes", workbookOf("", "", "<a"+strings.Repeat(` a=""`, 200_000)+"/>")},
		{"too many texts", workbookOf(strings.Repeat("<si/>", maxStringTags), "", "")},
		{"too many cell styles", workbookOf("", strings.Repeat("<xf/>", maxStyleTags), "")},
		{"a cell takes more than", workbookOf("", "", inRow("<c><is>"+strings.Repeat("<r/>", maxCellSize/4)+"</is></c>"))},
		{"unpacks to more than", workbookOf("<si><t>"+strings.Repeat("a", 17<<20)+"</t></si>", "", inRow(strings.Repeat(first, 8)))},
		{"limit of 2000000 cells", workbookOf("", "", inRow("<c><v>1</v></c>")+strings.Repeat(`<mergeCell ref="A1:XFD1048576"/>`, 2000))},
		{"not an Excel workbook", officetest.Parts{"a.txt": "a"}},
	} {
		if got := shown(t, c.file.Zip(t), ".xlsx"); !strings.HasPrefix(got, "error") || !strings.Contains(got, c.want) {
			t.Errorf("got %.200q, want %q", got, c.want)
		}
	}
	if left, err := os.ReadDir(temporary); err != nil || len(left) > 0 {
		t.Errorf("temporary files: %v (%v)", left, err)
	}
}

// FuzzWorksheet varies the XML inside a workbook, which random bytes would never reach.
func FuzzWorksheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" s="1"><v>46146</v></c><c t="s"><v>0</v></c><c><f>B2*2</f></c></row><mergeCell ref="B2:D9"/>`,
		"<si>"+run("a_x000D_", raised)+"</si>", `<numFmts><numFmt numFmtId="164" formatCode="0%"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs>`)
	f.Add(`<row><c r="A1"><v>1</v></c></row><mergeCell ref="A1:XFD1048576"/>`, "", "")
	f.Fuzz(func(t *testing.T, sheet, sharedStrings, styles string) {
		if sheets, err := parse(workbookOf(sharedStrings, styles, sheet).Zip(t), ".xlsx"); err == nil {
			checkSheets(t, sheets)
		}
	})
}

// BenchmarkLayout shows why excelize is not given a whole workbook: alone, its
// time or memory for a row grows with n, or is out of all proportion.
func BenchmarkLayout(b *testing.B) {
	rows := func(n int, format string) string {
		var out strings.Builder
		for i := 1; i <= n; i++ {
			out.WriteString(strings.ReplaceAll(format, "#", fmt.Sprint(i)))
		}
		return out.String()
	}
	const row = `<row r="#"><c r="A#"><v>1</v></c></row>`
	data := func(n int, format string) string { return "<sheetData>" + rows(n, format) + "</sheetData>" }
	for _, c := range []struct {
		name   string
		sizes  []int
		sheets func(n int) []string
	}{
		{"merged", []int{2500, 25_000}, func(n int) []string {
			return []string{data(n, row) + "<mergeCells>" + rows(n, `<mergeCell ref="A#:B#"/>`) + "</mergeCells>"}
		}},
		{"sheets", []int{2500, 25_000}, func(n int) []string { return strings.Split(rows(n/10, data(10, row)+"\n"), "\n")[:n/10] }},
		{"unnumbered", []int{2500, 25_000}, func(n int) []string { return []string{data(n, `<row><c><v>1</v></c></row>`)} }},
		{"gaps", []int{100}, func(n int) []string { return []string{data(n, `<row r="#"><c r="A#"><v>1</v></c><c r="XFD#"/></row>`)} }},
	} {
		for _, n := range c.sizes {
			sheets := c.sheets(n)
			file := workbookOf("", "", sheets...).Zip(b)
			measure := func(name string, read func() error) {
				b.Run(fmt.Sprintf("%s/%d/%s", c.name, n, name), func(b *testing.B) {
					b.ReportAllocs()
					for b.Loop() {
						if err := read(); err != nil {
							b.Fatal(err)
						}
					}
					b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*n), "µs/row")
				})
			}
			measure("alone", func() error { return readAlone(file, n/len(sheets)) })
			measure("batched", func() error { _, err := parse(file, ".xlsx"); return err })
		}
	}
}

// readAlone asks excelize for the first column of each sheet.
func readAlone(file []byte, rows int) error {
	book, err := excelize.OpenReader(bytes.NewReader(file), excelize.Options{RawCellValue: true})
	if err != nil {
		return err
	}
	for _, sheet := range book.GetSheetList() {
		if _, err := book.GetMergeCells(sheet, true); err != nil {
			return err
		}
		for i := 1; i <= rows; i++ {
			if _, err := book.GetCellType(sheet, fmt.Sprint("A", i)); err != nil {
				return err
			}
			if value, err := book.GetCellValue(sheet, fmt.Sprint("A", i)); err != nil || value != "1" {
				return fmt.Errorf("got %q: %w", value, err)
			}
		}
	}
	return book.Close()
}
