package tabular

import (
	"math"
	"strings"
	"testing"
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

func TestARaisedDigitIsAPowerOrADegreeSign(t *testing.T) {
	for text, want := range map[string]string{"10⁵": "1e5 ", "10⁻⁶ м²/с": "1e-6 м²/с", "8,9·10⁵": "8.9e5 ", "2·10⁰": "2e0 ", "5⁰C": "5 °C", "10⁰": "10 °", "5²": "5 ²"} {
		sheet := FromText([][]string{{text}})
		if digits, unit, err := sheet.Digits(sheet.Rows[0].At(0)); err != nil || string(digits)+" "+unit != want {
			t.Errorf("%q: got %q %q (%v), want %q", text, digits, unit, err, want)
		}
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
