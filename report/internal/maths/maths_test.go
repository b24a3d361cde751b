package maths

import (
	"testing"

	"hydronote/calc/formula"
)

func TestBracketsComeFromTheTree(t *testing.T) {
	for source, want := range map[string]string{
		"((a)) + (b*c)":  "a + bc",
		"a - (b - c)":    "a − (b − c)",
		"(a + b)*c":      "(a + b)c",
		"abs(a)^2":       "|a|^2",
		"a*2":            "a·2",
		"(a*b)^2":        "(ab)^2",
		"a^(b/(c + d))":  "a^(b/(c + d))",
		"a*(-b)":         "a(−b)",
		"sin(a)*b":       "sin a·b",
		"tan(a + b)^2":   "tg^2 (a + b)",
		"1.5e-6*a":       "1,5·10^−6·a",
		"2*sqrt(a*b)/c":  "(2√(ab))/c",
		"abs(a - b)/0.5": "|a − b|/0,5",
	} {
		e := formula.MustParse(source)
		var symbols []Node
		for _, name := range e.Names() {
			symbols = append(symbols, Symbol{Text: name, Italic: true})
		}
		if got := Plain(Symbolic(e, symbols)); got != want {
			t.Errorf("%s is set as %q, want %q", source, got, want)
		}
	}
}

func TestNumbersAreBracketedWhereTheyCouldBeMisread(t *testing.T) {
	row := Substituted(formula.MustParse("a - b + c^2*sin(d) + d"), []formula.Digits{"1.5", "-2", "1.31e-6", "30"}, []bool{false, false, false, true})
	if got, want := Plain(row), "1,5 − (−2) + (1,31·10^−6)^2·sin 30° + 30"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestParse(t *testing.T) {
	n, err := Parse(`Re_{кр}`, nil)
	if want := (Scripts{Base: Upright("Re"), Sub: Upright("кр")}); err != nil || n != Node(want) {
		t.Errorf("got %#v (%v)", n, err)
	}
	for _, bad := range []string{`x_`, `\frac{a}`, `(a`, `a}`, `\alpha`, `\text{a`} {
		if _, err := Parse(bad, nil); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}
