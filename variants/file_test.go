package variants

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func saved(t testing.TB, name string, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func sameCells(a, b Variant) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-12*math.Abs(y) }
	return a.ID() == b.ID() && maps.EqualFunc(a.Numbers, b.Numbers, near) &&
		maps.EqualFunc(a.Texts, b.Texts, func(x, y string) bool { return Fold(x) == Fold(y) })
}

func TestEveryTableSurvivesEveryFormat(t *testing.T) {
	if testing.Short() {
		t.Skip("it goes through every variant")
	}
	data := Builtin()
	tables, err := data.Tables()
	if err != nil {
		t.Fatal(err)
	}
	identical := func(a, b Variant) bool {
		return a.ID() == b.ID() && maps.Equal(a.Numbers, b.Numbers) && maps.Equal(a.Texts, b.Texts) &&
			slices.Equal(a.Doubtful, b.Doubtful) && slices.Equal(a.Assumed, b.Assumed) && a.Repeats == b.Repeats
	}
	roundTrip := func(format string, selectors ...string) {
		want, _ := data.Select(selectors...)
		var out bytes.Buffer
		if err := Write(&out, format, want); err != nil {
			t.Fatal(err)
		}
		got, notes, err := data.SelectFrom(saved(t, "table"+format, out.Bytes()), selectors...)
		if err != nil || len(notes) > 0 || !slices.EqualFunc(got, want, identical) {
			t.Errorf("%v as %s: %d rows of %d; %v %v", selectors, format, len(got), len(want), notes, err)
		}
	}
	for _, table := range tables {
		for _, format := range append(Formats(), semicolons) {
			roundTrip(format, table.ID)
		}
	}
	roundTrip(".xlsx")
}

// clean is pipeline/1 and pipeline/2, with a bar for the delimiter.
const (
	cleanHead = "variant|p_kgf_cm2|H0_m|h_m|d_m|l1_m|l2_m|D_m|L1_m|L2_m|d_nozzle_m|R_m|t_C|liquid|scheme\n"
	cleanRow1 = "1|5|10|4|0.1|10|5|0.2|20|10|0.08|0.2|20|Вода|А\n"
	cleanRow2 = "2|4|10|3.5|0.15|10|12|0.2|12|10|0.06|0.3|20|Вода|Б\n"
	clean     = cleanHead + cleanRow1 + cleanRow2
	// As the manual prints it.
	manualHead = "Номер варианта|Рм|Н₀|h|d|l₁|l₂|D|L₁|L₂|dс|R|t|Жид- кость|Схема\n|кг/см²|м|м|м|м|м|м|м|м|м|м|°С||\n"
)

func with(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

func encoded(e encoding.Encoding, text string) string {
	out, _ := encoding.ReplaceUnsupported(e.NewEncoder()).String(text)
	return strings.ReplaceAll(out, "\x1a", "?")
}

func transposed(text string) string {
	var lines []string
	for i, line := range strings.Split(strings.TrimSpace(text), "\n") {
		for j, cell := range strings.Split(line, "|") {
			if i == 0 {
				lines = append(lines, cell)
			} else {
				lines[j] += "|" + cell
			}
		}
	}
	return strings.Join(lines, "\n")
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want, _ := Builtin().Select("pipeline/1-2")
	tabs := with(clean, "|", "\t")
	for name, text := range map[string]string{
		"commas":                           with(clean, "|", ","),
		"decimal commas":                   with(clean, "|", ";", ".", ",", "\n", "\r\n"),
		"quoted commas":                    `"` + strings.TrimSuffix(with(clean, "|", `","`, ".", ",", "\n", "\"\n\""), `"`),
		"BOM and sep":                      "\ufeffsep=;\n" + with(clean, "|", ";"),
		"old Mac":                          with(tabs, "\n", "\r"),
		"Windows-1251":                     encoded(charmap.Windows1251, with(tabs, "p_kgf_cm2", "Рм, кгс/см²")),
		"DOS":                              encoded(charmap.CodePage866, with(tabs, "variant", "Номер варианта", "liquid", "Жидкость")),
		"UTF-16":                           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tabs),
		"UTF-16 with no BOM":               encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), tabs),
		"manual's header":                  with(manualHead+cleanRow1+cleanRow2, "|", "\t"),
		"units in header":                  with(clean, "|", ";", "p_kgf_cm2", "Давление Pм, кгс/см2", "H0_m", "H0 (м)", "h_m", "h [m]", "R_m", "R м"),
		"other units":                      with(cleanHead, "|", ";", "d_m", "d, мм", "p_kgf_cm2", "p_kPa") + with(cleanRow1+cleanRow2, "1|5|", "1;490,5;", "2|4|", "2;392,4;", "|0.1|", ";100;", "|0.15|", ";150;", ".", ",", "|", ";"),
		"unit in a cell":                   with(tabs, "0.08", "80\u00a0мм", "0.06", "6·10⁻²"),
		"spaces":                           with(tabs, "\t", "\u00a0\t ", "Вода", "\u200bВОДА"),
		"title and gaps":                   with("Приложение Б. Исходные данные\n\n"+cleanHead+"\n||||\n"+cleanRow1+"\n"+cleanRow2+"Примечание: трубы новые\n", "|", ";"),
		"repeated header":                  with(manualHead+"1|2|3|4|5|6|7|8|9|10|11|12|13|14|15\n"+cleanRow1+"Продолжение таблицы 1\n"+manualHead+cleanRow2, "|", "\t"),
		"ditto marks":                      with(cleanHead+cleanRow1+`2|4|"|3.5|0.15|»|12|-//-|12|—"—|0.06|0.3|〃|то же|Б`, "|", "\t"),
		"dashes":                           with(tabs, "variant", "l_m\tvariant", "\n1", "\n-\t1", "\n2", "\n—\t2"),
		"a running number":                 with(clean, "variant", "№|№ варианта", "\n1", "\n7|1", "\n2", "\n8|2"),
		"a comma after each row":           with(cleanHead, "|", ",") + with(cleanRow1+cleanRow2, "|", ",", "\n", ",\n"),
		"Latin letters":                    with(tabs, "\tА", "\tA", "Вода", "Boдa"),
		"on its side, as the labs' manual": with("Таблица 2.1\nПараметр|Номер варианта\n"+with(transposed(clean), "variant", ""), "|", "\t"),
		"on its side":                      with(transposed(clean), "|", "\t"),
	} {
		got, notes, err := Builtin().SelectFrom(saved(t, "table.csv", []byte(text)), "pipeline")
		if err != nil || len(notes) > 0 || !slices.EqualFunc(got, want, sameCells) {
			t.Errorf("%s: got %v; %v %v", name, got, notes, err)
		}
	}
}

func TestBadFilesSayWhereAndWhy(t *testing.T) {
	for _, c := range []struct {
		name, text string
		good       int
		want       []string
	}{
		{"t.csv", with(clean, "3.5", "abc", "0.15", "-1", "|12|0.2", "|04.май|0.2"), 1, []string{
			`t.csv, row 3, column "h_m": "abc" is not a number`, `column "d_m": -1 m is impossible`, `column "l2_m": "04.май" is a date`,
		}},
		{"t.csv", strings.ToLower(clean), 0, []string{"d and D are different columns", "l1 and L1 are different columns"}},
		{"t.csv", with(clean, "|20|10|0.08", "|1,600|10|0.08"), 1, []string{"may mean 1.600 or 1600"}},
		{"t.csv", clean + cleanRow1, 2, []string{"row 4, column \"variant\": variant 1 is also in row 2"}},
		{"t.csv", with(clean, "1|5|", "|5|", "2|4|", "2||"), 0, []string{`row 2, column "variant": the cell is empty`, `row 3, column "p_kgf_cm2": the cell is empty`}},
		{"t.csv", with(clean, "H0_m", "H0, кг"), 0, []string{`"кг" is no unit for this quantity`}},
		{"t.csv", with(clean, "|t_C", "|temp"), 0, []string{`column "t_C": the table lacks this column`}},
		{"t.csv", with(clean, "|Б", ",Б,5", "|", ","), 1, []string{"more cells than the header"}},
		{"t.csv", transposed(with(clean, "3.5", "x")), 1, []string{`column C, row 4 ("h_m")`}},
		{"t.csv", with(clean, "|Б", "|x|Б"), 1, []string{"row 3: the row has more cells than the header"}},
		{"t.csv", with(cleanHead, "\n", ",alpha_deg\n", "|", ",") + "1,5,10,4,5,1,10,5,2,20,10,1,2,20,Вода,А,\n", 0, []string{"more cells than the header"}},
		{"t.csv", with(transposed(clean), "h_m|4|3.5", "h_m|4|3|5"), 0, []string{`row 4 ("h_m"): the row has more cells`}},
		{"t.csv", cleanHead + cleanRow1 + with(cleanHead, "H0_m|h_m", "h_m|H0_m") + cleanRow2, 1, []string{`row 3, column "h_m": this header differs from the one in row 1`}},
		{"t.csv", cleanHead + cleanRow1 + with(cleanHead, "R_m", "R_mm") + cleanRow2, 1, []string{"this header differs"}},
		{"t.csv", with(clean, "variant", "Варіант|variant", "\n1", "\n7|1", "\n2", "\n8|2"), 0, []string{"this column twice"}},
		{"t.csv", with(clean, "\n2|", "\n6/3|"), 1, []string{"6/3 is no variant number"}},
		{"t.csv", "a|b\n1|2", 0, []string{"no row names the columns of pipeline"}},
		{"t.xls", "\xD0\xCF\x11\xE0 old", 0, []string{"old Excel file", "Save As"}},
		{"t.xlsx", "PK\x03\x04 cut", 0, []string{"damaged"}},
		{"t.toml", "rows = [{variant = 1, p_Pa = 1}, {variant = 2, lqiuid = 'x'}]", 0, []string{`row 2, column "lqiuid": unknown key; nearest: liquid`}},
		{"t.toml", "tabel = 'pipeline'\nrows = []", 0, []string{"unknown key tabel"}},
		{"t.toml", "format = 2\nrows = []", 0, []string{"update hydronote"}},
		{"t.toml", "rows = " + strings.Repeat("[ ", 1e6), 0, []string{"nested too deeply"}},
		{"t.csv", cleanHead + strings.Repeat("1\n", 50_000), 0, []string{"limit of 50000 rows"}},
		{"t.csv", strings.Repeat("x", 16<<20+1), 0, []string{"limit of 16 MB"}},
	} {
		rows, _, err := Builtin().SelectFrom(saved(t, c.name, []byte(c.text)), "pipeline")
		for _, want := range c.want {
			if err == nil || !strings.Contains(err.Error(), want) || len(rows) != c.good {
				t.Errorf("got %d rows and %v; want %d and %q", len(rows), err, c.good, want)
			}
		}
	}
}

func TestFaultsOfRowsNotAskedForAreLeftOut(t *testing.T) {
	path := saved(t, "t.csv", []byte(with(clean, "3.5", "x")))
	if rows, _, err := Builtin().SelectFrom(path, "pipeline/1"); err != nil || len(rows) != 1 {
		t.Errorf("pipeline/1: %d rows, %v", len(rows), err)
	}
	if _, _, err := Builtin().SelectFrom(path, "pipeline/2"); !errors.As(err, new(Faults)) {
		t.Errorf("pipeline/2: %v", err)
	}
}

// workbookOf puts the clean table on the sheet "Дані" from B3, with numbers as text, and lets change alter it.
func workbookOf(t *testing.T, change func(*excelize.File) error) string {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("Дані")
	err = errors.Join(err, book.SetCellStr("Sheet1", "A1", "Інструкція"))
	for i, line := range strings.Split(strings.TrimSpace(clean), "\n") {
		cells := strings.Split(line, "|")
		err = errors.Join(err, book.SetSheetRow("Дані", fmt.Sprintf("B%d", i+3), &cells))
	}
	path := filepath.Join(t.TempDir(), "t.xlsx")
	if err = errors.Join(err, change(book), book.SaveAs(path)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWorkbooksAsPeopleMakeThem(t *testing.T) {
	want, _ := Builtin().Select("pipeline/1-2")
	path := workbookOf(t, func(book *excelize.File) error {
		hidden, err := book.NewSheet("Торік")
		return errors.Join(err, book.CopySheet(hidden-1, hidden), book.SetSheetVisible("Торік", false),
			book.SetCellStr("Дані", "B1", "Таблиця 1"), book.MergeCell("Дані", "B1", "P1"),
			book.MergeCell("Дані", "O4", "O5"), book.MergeCell("Дані", "D4", "D5"),
			book.SetCellInt("Дані", "E4", 4), book.SetCellValue("Дані", "E5", nil), book.SetCellFormula("Дані", "E5", "$E$4-1/2"))
	})
	if got, _, err := Builtin().SelectFrom(path); err != nil || !slices.EqualFunc(got, want, sameCells) {
		t.Errorf("got %v (%v)", got, err)
	}
}

func TestBadWorkbooks(t *testing.T) {
	for want, change := range map[string]func(*excelize.File) error{
		`sheet "Дані", row 5, column "h_m": "2026-05-04" is a date`: func(book *excelize.File) error {
			style, err := book.NewStyle(&excelize.Style{NumFmt: 16})
			return errors.Join(err, book.SetCellInt("Дані", "E5", 46146), book.SetCellStyle("Дані", "E5", "E5", style))
		},
		"save it again": func(book *excelize.File) error {
			return errors.Join(book.SetCellValue("Дані", "E5", nil), book.SetCellFormula("Дані", "E5", "VLOOKUP(1,A:B,2)"))
		},
		`name the one to use "pipeline"`: func(book *excelize.File) error {
			twin, err := book.NewSheet("Копія")
			return errors.Join(err, book.CopySheet(twin-1, twin))
		},
		"unpacks to more than the limit": func(book *excelize.File) error {
			book.Pkg.Store("xl/media/filler.bin", make([]byte, 129<<20))
			return nil
		},
	} {
		if _, _, err := Builtin().SelectFrom(workbookOf(t, change), "pipeline"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheCSVForAUkrainianExcel(t *testing.T) {
	rows, _ := Builtin().Select("pipeline/2")
	var out bytes.Buffer
	err := Write(&out, semicolons, rows)
	if text := out.String(); err != nil || !strings.HasPrefix(text, "\ufeffvariant;") || !strings.Contains(text, "\r\n2;4;10;3,5;") || strings.Contains(text, ".") {
		t.Errorf("got %q (%v)", text, err)
	}
}

func TestWrittenTextIsNoFormula(t *testing.T) {
	rows, _ := Builtin().Select("pipeline/1")
	v := rows[0]
	v.Texts = map[string]string{"liquid": "=1+1", "scheme": `"{{.}}" <a>`}
	for _, format := range Formats() {
		var out bytes.Buffer
		if err := Write(&out, format, []Variant{v}); err != nil {
			t.Fatal(err)
		}
		got, _, err := Builtin().SelectFrom(saved(t, "t"+format, out.Bytes()), "pipeline")
		if err != nil || !maps.Equal(got[0].Texts, v.Texts) || bytes.Contains(out.Bytes(), []byte(",=1+1")) {
			t.Errorf("%s: got %v (%v)", format, got, err)
		}
	}
}

// FuzzTable checks that every row that is accepted is whole and possible.
func FuzzTable(f *testing.F) {
	f.Add([]byte(clean), false)
	f.Add([]byte(with(manualHead+cleanRow1, "|", ";", ".", ",")), false)
	f.Add([]byte(transposed(clean)), false)
	f.Add([]byte("rows = [{variant = 1, p_Pa = 1e5, H0_m = '5'}]"), true)
	data, dir := Builtin(), f.TempDir()
	f.Fuzz(func(t *testing.T, content []byte, isTOML bool) {
		path := filepath.Join(dir, map[bool]string{true: "t.toml", false: "t.csv"}[isTOML])
		if err := os.WriteFile(path, content, 0o600); err != nil {
			t.Fatal(err)
		}
		rows, _, err := data.SelectFrom(path, "pipeline")
		if len(rows) == 0 && err == nil {
			t.Error("no rows and no error")
		}
		for _, v := range rows {
			for _, c := range v.Table.Columns {
				x, isNumber := v.Numbers[c.Key]
				if isNumber && (math.IsNaN(x) || c.Check(x) != nil) || !isNumber && !c.Optional && v.Texts[c.Key] == "" {
					t.Errorf("%s: %s = %v", v.ID(), c.Key, x)
				}
			}
		}
	})
}

// BenchmarkRead shows that time and memory per row do not grow with the table.
func BenchmarkRead(b *testing.B) {
	data := Builtin()
	models, _ := data.Select("pipeline")
	for _, format := range []string{".csv", ".xlsx", ".toml"} {
		for _, n := range []int{1000, 10_000, 40_000} {
			b.Run(fmt.Sprintf("%s/%d", format[1:], n), func(b *testing.B) {
				rows := make([]Variant, n)
				for i := range rows {
					rows[i] = models[i%len(models)]
					rows[i].Number = i
				}
				var out bytes.Buffer
				if err := Write(&out, format, rows); err != nil {
					b.Fatal(err)
				}
				path := saved(b, "t"+format, out.Bytes())
				b.ReportAllocs()
				for b.Loop() {
					if got, _, err := data.SelectFrom(path, "pipeline"); err != nil || len(got) != n {
						b.Fatal(len(got), err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*n), "µs/row")
			})
		}
	}
}
