package tabular

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		row  string // its first cell is read, in metres
		want float64
	}{
		{"4,5\tx", 4.5}, {"1\u00a0600,5\tx", 1600.5}, {"1,234.5\tx", 1234.5}, {"1.234,5\tx", 1234.5}, {"1,234,567\tx", 1234567},
		{"−1,5E-03\tx", -0.0015}, {"1,31·10⁻⁶\tx", 1.31e-6}, {"2*10^3\tx", 2000}, {",5\tx", 0.5}, {"68 мм\tx", 0.068}, {"'7\tx", 7},
		{"0,125\tx", 0.125}, {"≈10,2\tx", 10.2}, {"Ø76 мм\tx", 0.076}, {"8,5 × 10 -6\tx", 8.5e-6}, {"8,564e-7\t2.5", 8.564e-7}, {"1,600;x", 1.6}, {"1,600\t2,5", 1.6}, {"1.600,x", 1.6}, {"1.600;2.5", 1.6}, {`="12";x`, 12},
	} {
		sheets, _ := parse([]byte(c.row), ".csv")
		if got, err := sheets[0].Number(sheets[0].Rows[0].At(0), "m"); err != nil || got != c.want {
			t.Errorf("%q: got %v (%v), want %v", c.row, got, err, c.want)
		}
	}
	for row, want := range map[string]string{
		"1,600\tx": "may mean", "1,600\t2.5": "may mean", "13.000;2,5": "may mean", "4-May\tx": "is a date", "04.05.2026\tx": "is a date",
		"тра.04\tx": "is a date", "1,2,3\tx": "not a number", "1 2\tx": "not a number", "5 кг\tx": "no unit", "1e999\tx": "not a finite", "0x10\tx": "not a number",
	} {
		sheets, _ := parse([]byte(row), ".csv")
		if got, err := sheets[0].Number(sheets[0].Rows[0].At(0), "m"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v (%v), want %q", row, got, err, want)
		}
	}
}

func TestNumbersAsPeopleWriteThem(t *testing.T) {
	for want, texts := range map[string][]string{
		"0.071": {"0,071.", "0.071.", "0,071,", "0,071;", "=0,071", "Q=0,071", "Q = 0.071.", "Q₁ ≈ 0,071", "Відповідь: 0,071", "71/1000", "142 / 2000",
			"Q = v·S = 14,12·0,00503 = 0,071", "0, 071", "０，０７１", "+0,071", "~0,071", "0,071 ."},
		"0.071 м3/с": {"0,071 м3/с.", "0,071м3/с", "Q=0,071 (м3/с)", "0,071 [м3/с]", "0,071, м3/с", "0,071. м3/с", "71/1000 м3/с"},
		"7.1e-2":     {"7,1 e-2", "7,1e -2", "7.1 Е−2", "7,1·10⁻²", "7,1 10⁻²", "7,1•10^(-2)", "7,1 Х 10^{–2}", "7,1*10**-2", "7,1×10⁽⁻²⁾.", "7,1*10-2"},
		"1e-6":       {"10^-6", "10⁻⁶", "ν=10^(−6)"}, "1e5": {"10⁵", "10^5", "10⁺⁵"}, "-1e3": {"−10³"}, "2e0": {"2·10⁰"},
		"9.035": {"9,035.", "=9,035"}, "0.07096": {"0,070 96"}, "0.070961": {"0,070 961"}, "894500": {"894 500", "894 500.", "894'500"},
		"-1.21": {"－1,21", "— 1,21", "‑1,21", "H = -1,21"}, "5": {"5,", "=20/4"}, "1.5": {"3/2"}, "14.12": {"1412/100"},
		"5 °C": {"5⁰C", "5^0C", "5 °C"}, "10 °": {"10⁰"}, "25.500 °": {"25°30′", "25⁰ 30'"}, "1500 1/хв": {"1500 1/хв", "1 500 1/хв"},
		"": {"0,071.5", "0.071.000", "1234 567", "1,5 100", "5²", "8,9·105", "8,9 105", "5^1", "5 1", "3-4", "2,4 ± 0,2", "1/0", "89/81", "1 1/2", "1/2·10⁵", "10^0,5",
			"60 при Q=0,07", "Q=0,071; H=60", "Q=0,071 H=60", "<=5", ">5", "Q=", "=A1", "=2*3", "60,09 14,12", "К20/18", "1:2", "1,234.567,890", "5\ufffd6", "4.5.26."},
	} {
		for _, text := range texts {
			sheet := FromText([][]string{{text}})
			sheet.TakeMarksAsDecimal()
			if digits, unit, err := sheet.Digits(sheet.Rows[0].At(0)); strings.TrimSpace(string(digits)+" "+unit) != want || (err == nil) != (want != "") {
				t.Errorf("%q: got %q %q (%v), want %q", text, digits, unit, err, want)
			}
		}
	}
}

func TestAnySpellingOfANumberIsThatNumber(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	for range 3000 {
		whole, fraction, power := strconv.Itoa(random.IntN(2000)), strconv.Itoa(random.IntN(2000)), strconv.Itoa(random.IntN(13)-6)
		want, _ := strconv.ParseFloat(whole+"."+fraction, 64)
		text := pick("", "=", "d=", "d = ", "≈") + whole + pick(",", ".") + fraction
		if random.IntN(2) == 0 {
			want, _ = strconv.ParseFloat(whole+"."+fraction+"e"+power, 64)
			text += pick("e", " E", "·10^", " * 10^") + power
		}
		text += pick("", " м", "m", " (м)") + pick("", ".", ",", ";")
		sheet := FromText([][]string{{text}})
		sheet.TakeMarksAsDecimal()
		if got, err := sheet.Number(sheet.Rows[0].At(0), "m"); err != nil || got != want {
			t.Fatalf("%q: got %v (%v), want %v", text, got, err, want)
		}
	}
}

func TestQuotedLineBreaksAndDittoMarks(t *testing.T) {
	for content, want := range map[string]string{
		"n;v\n1;a\n2;\"\nb\"\n3;c":          "1:n|v 2:1|a 3:2|b 5:3|c",
		"n;v\n1;a\n2;\" \r\nb\r\n\"\r\n3;c": "1:n|v 2:1|a 3:2|b 6:3|c",
		"v,n\n\"\na, b\",1\n\",5\",2":       "1:v|n 2:a, b|1 4:,5|2",
		"n;v\n1;a\n2;\"\n3;\"\n4;b":         "1:n|v 2:1|a 3:2|a 4:3|a 5:4|b",
		"v;w;n\na;b;1\n\";\";2\n\";c;3":     "1:v|w|n 2:a|b|1 3:a|b|2 4:a|c|3",
		"n;v;w\n1;a;x\n2;\";y\n3;1/2\";z":   "1:n|v|w 2:1|a|x 3:2|a|y 4:3|1/2\"|z",
		"n;v\n1;a\n2;\"\n3;\"b\"":           "1:n|v 2:1|a 3:2|a 4:3|b",
	} {
		if got := shown(t, []byte(content), ".csv"); got != want {
			t.Errorf("%q: got %q, want %q", content, got, want)
		}
	}
}

func TestEveryCodePageIsToldFromTheOthers(t *testing.T) {
	const class = "Фамилия;Группа;Вариант\nСтудент Первый;ГР-21;1\nПример Имя;ГР-21;2\nОбразец Отчество;МВ-22;3"
	check := func(page *charmap.Charmap, text string) {
		content, err := page.NewEncoder().Bytes([]byte(text))
		if got, _ := decode(content); err != nil || got != text {
			t.Fatalf("%s: got %q (%v), want %q", page, got, err, text)
		}
	}
	for _, page := range []*charmap.Charmap{charmap.Windows1251, charmap.CodePage866, charmap.KOI8U, charmap.MacintoshCyrillic} {
		for _, text := range []string{class, strings.ToUpper(class), strings.ToLower(class), "name;id\nСтудент А;1\nПример Имя;2"} {
			check(page, text)
		}
	}
	words := strings.Fields("СТУДЕНТ П.П. ПРИКЛАД ЗРАЗОК ІМ’Я ПРІЗВИЩЕ ВОДА НАФТА МАСЛО ГР-21 ПІБ А Б ЇЖАК ФИО ПОПОВНЕННЯ № °С – «К» м об/хв Вода кВт")
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		var text string
		for range 1 + random.IntN(5) {
			text += words[random.IntN(len(words))] + ";1\n"
		}
		check(charmap.Windows1251, strings.Repeat(text, 1+random.IntN(40)))
	}
}

func TestRowsKeepTheirNumbersInTheFile(t *testing.T) {
	sheets, err := parse([]byte("a;\"two\nlines; \"\"quoted\"\"\"\n\nb;\"open\nc;d"), ".csv")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, row := range sheets[0].Rows {
		got = append(got, string(rune('0'+row.Number))+row.At(1).Text)
	}
	if want := `1two lines; "quoted"|4"open|5d`; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestCodePages(t *testing.T) {
	for content, want := range map[string]string{"Lef\xe8vre;1": "Lefèvre;1", "h\xe2\xf1, \xec;\xc2\xee\xe4\xe0": "hвс, м;Вода", "A;\xc1": "A;Б"} {
		if got, err := decode([]byte(content)); err != nil || got != want {
			t.Errorf("got %q (%v), want %q", got, err, want)
		}
	}
}

func checkSheets(t *testing.T, sheets []Sheet) {
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			for _, cell := range row.Cells {
				if n, err := sheet.Number(cell, "m"); err == nil && (math.IsNaN(n) || math.IsInf(n, 0)) {
					t.Errorf("%q is read as %v", cell.Text, n)
				}
			}
		}
		if turned := sheet.Transposed(); len(turned.Rows) > maxColumns {
			t.Errorf("a sheet has %d columns", len(turned.Rows))
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{"a;b\n1,5;\"\n", "sep=,\n\"a\"\"\",1e5", "\xff\xfea\x00\t\x001\x00", "1 000,5·10^(-3) мм\t04.май"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		if sheets, err := parse(content, ".csv"); err == nil {
			checkSheets(t, sheets)
		}
	})
}
