package formula

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestEval(t *testing.T) {
	for source, want := range map[string]float64{
		"1 + 2*3": 7, "(1 + 2)*3": 9, "8/4/2": 1, "2^3^2": 512, "-2^2": -4, "2^-1": 0.5, "1 - 2 - 3": -4,
		"sqrt(16) + cbrt(-8)": 2, "lg(1000)*ln(exp(2))": 6, "sin(30) + cos(60) + tan(45)": 2, "asin(0.5) + atan(1)": 75,
		"abs(-1.5e-3)": 0.0015, "0.1 + 0.2 - 0.3": 0, "pi": math.Pi,
	} {
		if got, err := MustParse(source).Eval(); err != nil || math.Abs(got-want) > 1e-12*math.Abs(want) {
			t.Errorf("%s = %v (%v), want %v", source, got, err, want)
		}
	}
}

func TestDomainErrors(t *testing.T) {
	for source, cause := range map[string]string{
		"1/(2 - 2)": "division by zero", "sqrt(-1)": "sqrt(-1)", "ln(0)": "ln(0)", "(-8)^0.5": "fractional power",
		"asin(2)": "asin(2)", "tan(90)": "tan(90)", "10^400": "too large", "0^-1": "division by zero",
	} {
		if got, err := MustParse(source).Eval(); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s = %v (%v), want an error with %q", source, got, err, cause)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, source := range []string{"", "1 +", "(1", "1)", "2 3", "sqrt 4", "1..2", "2e", "λ", strings.Repeat("(", 1e5)} {
		if _, err := Parse(source); err == nil {
			t.Errorf("%.20q was accepted", source)
		}
	}
}

func TestDigits(t *testing.T) {
	for _, c := range []struct{ got, want Digits }{
		{Round(60.0887, 4), "60.09"}, {Round(88473.2, 4), "88473"}, {Round(884732.1, 4), "8.847e5"},
		{Round(1.3104e-6, 4), "1.310e-6"}, {Round(0.0012344, 4), "0.001234"}, {Round(16, 4), "16"}, {Round(0.011375, 4), "0.01138"}, {Round(227.65e6, 4), "2.277e8"},
		{Round(9.99996, 4), "10.00"}, {Round(99999.7, 4), "1.000e5"}, {Round(-0.5, 4), "-0.5"}, {Round(math.Copysign(0, -1), 4), "0"},
		{Given(998.23), "998.23"}, {Given(490500), "490500"}, {Given(2.06e11), "2.06e11"}, {Given(20.0 / 3600), "0.005556"},
		{Given(0.0007), "0.0007"}, {Given(6e-5), "6e-5"}, {Fixed(-0.001, 2), "0.00"},
	} {
		if c.got != c.want {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

func TestSubstituteLengthensOnlyWhatItMust(t *testing.T) {
	e := MustParse("k*(a - b)")
	args := []float64{2.00001, 1000.123456, 1000.023456}
	got := e.Text(e.Substitute(args, []Digits{"2.000", "1000", "1000"}, "0.2000"))
	if !strings.HasPrefix(got, "2.000*(1000.1") {
		t.Errorf("got %s", got)
	}
}

func TestAResultPrintedAsZeroRoundsToZero(t *testing.T) {
	got := MustParse("(a - b)/a").Substitute([]float64{42.1161, 42.1161}, []Digits{"42.116", "42.12"}, "0.0000")
	if got[0] != "42.116" || got[1] != "42.116" {
		t.Errorf("the operands are %v", got)
	}
}

func TestSubstitutionsGiveTheirResults(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, source := range []string{"a*b/c", "(a - b)/c", "a^3 - b^2*c", "0.11*(abs(a/b) + 68/c^2)^0.25", "a*sin(b) - -c"} {
		e := MustParse(source)
		for range 500 {
			args, shown := make([]float64, 3), make([]Digits, 3)
			for i := range args {
				args[i] = random.NormFloat64() * math.Pow10(random.IntN(9)-4)
				shown[i] = Round(args[i], Significant)
			}
			exact, _ := e.Eval(args...)
			result := Round(exact, Significant)
			text := e.Text(e.Substitute(args, shown, result))
			if got, err := MustParse(text).Eval(); err != nil || math.Abs(got-result.Float()) > result.LastPlace() {
				t.Fatalf("%s = %v (%v), printed as %s", text, got, err, result)
			}
		}
	}
}

func TestUnits(t *testing.T) {
	for _, c := range []struct {
		unit Unit
		text string
		want float64
	}{
		{"m", "68mm", 0.068}, {"m", "0,068", 0.068}, {"mm", "68", 0.068}, {"m3/s", "36 м³/год", 0.01}, {"Pa", "5 кгс/см²", 490500},
		{"Pa", "1mmHg", 133.322}, {"Pa", "1 атм", 101325}, {"m2/s", "1.2 Ст", 1.2e-4}, {"", "70%", 0.7}, {"C", "−5 °С", -5}, {"N*m", "2 кН·м", 2000},
		{"C", "293,15 К", 20}, {"rpm", "50 об/с", 3000}, {"m", "12 м вод. ст.", 12}, {"Pa", "2 м вод. ст.", 19620},
	} {
		if got, err := c.unit.Parse(c.text); err != nil || got != c.want {
			t.Errorf("%q = %v (%v), want %v", c.text, got, err, c.want)
		}
	}
	for _, text := range []string{"5kg", "mm", "NaN", "1e999", ""} {
		if got, err := Unit("m").Parse(text); err == nil {
			t.Errorf("%q was read as %v m", text, got)
		}
	}
}

func TestNoTwoUnitsShareASpelling(t *testing.T) {
	for u, info := range units {
		for _, s := range append(strings.Fields(info.also), string(u), info.ru, info.uk) {
			if got, _ := u.Named(s); got != u {
				t.Errorf("%q, a spelling of %q, is read as %q", s, u, got)
			}
		}
	}
}

// FuzzParse checks that whatever parses also prints as text with the same value.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0.11*(k/d + 68/Re)^0.25", "-(-a)^-b", "a/(b/c) - (d - e)", "sin(-1e-3)", "(a^b)^c"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		e, err := Parse(source)
		if err != nil || len(source) > 200 {
			return
		}
		args, digits := make([]float64, len(e.Names())), make([]Digits, len(e.Names()))
		for i := range args {
			args[i] = float64(i%5) - 1.5
			digits[i] = Given(args[i])
		}
		text := e.Text(digits)
		again, err := Parse(text)
		if err != nil {
			t.Fatalf("%q prints as %q: %v", source, text, err)
		}
		want, wantErr := e.Eval(args...)
		got, gotErr := again.Eval()
		if (wantErr == nil) != (gotErr == nil) || got != want {
			t.Fatalf("%q = %v (%v), but %q = %v (%v)", source, want, wantErr, text, got, gotErr)
		}
	})
}

func TestRoundStep(t *testing.T) {
	for _, c := range []struct {
		x, want float64
		factors []float64
	}{
		{1, 1, nil}, {1.01, 2, nil}, {0.3, 0.5, nil}, {0.1 + 0.1, 0.2, nil}, {5.1, 10, nil}, {1000, 1000, nil}, {0.0007, 0.001, nil},
		{210, 250, []float64{1, 2, 2.5, 4}}, {41, 100, []float64{1, 2, 2.5, 4}},
	} {
		if got := RoundStep(c.x, c.factors...); math.Abs(got/c.want-1) > 1e-12 {
			t.Errorf("RoundStep(%g, %v) = %g, want %g", c.x, c.factors, got, c.want)
		}
	}
}
