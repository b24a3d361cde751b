package mathlayout

import (
	"strings"
	"testing"

	"hydronote/report/internal/maths"
)

func TestLongFormulasBreakAtARepeatedOperator(t *testing.T) {
	sum := strings.Repeat("123,45 + ", 14) + "1"
	for name, markup := range map[string]string{
		"sum":      "h = " + sum + " = 2",
		"product":  "h = " + strings.ReplaceAll(sum, "+", "*") + " = 2",
		"brackets": "h = 2*(" + sum + ")^2 = 2",
		"fraction": `h = \frac{` + sum + `}{3} = 2`,
		"root":     `h = \sqrt{\frac{2}{` + sum + `}} = 2`,
	} {
		n, err := maths.Parse(markup, nil)
		if err != nil {
			t.Fatal(err)
		}
		const width = 300
		lines := Break(n.(maths.Row), 14, width)
		terms := 0
		for i, line := range lines {
			terms += strings.Count(maths.Plain(line), "123,45")
			if got := Display(line, 14).Width; got > width {
				t.Errorf("%s: line %d is %.0f wide", name, i+1, got)
			}
			if i == 0 {
				continue
			}
			end, _ := lines[i-1][len(lines[i-1])-1].(maths.Operator)
			if start, _ := line[0].(maths.Operator); start != end || start == maths.Beside || start == maths.Times {
				t.Errorf("%s: line %d starts with %q after %q", name, i+1, start, end)
			}
		}
		if terms != 14 || len(lines) < 2 {
			t.Errorf("%s: %d terms on %d lines", name, terms, len(lines))
		}
	}
}

// FuzzMarkup checks that whatever parses can be laid out and broken.
func FuzzMarkup(f *testing.F) {
	for _, seed := range []string{`z_0 + \frac{p_0}{ρg} = \sum_{i=1}^{n}{h_i}`, `\cbrt{|x|}^{-1}`, `[a]_{}^{}`, `\int{}`, `()^{aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, markup string) {
		if n, err := maths.Parse(markup, nil); err == nil && len(markup) < 300 && len(Break(maths.Row{n}, 14, 100)) == 0 {
			t.Errorf("%q gives no lines", markup)
		}
	})
}
