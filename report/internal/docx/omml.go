package docx

import (
	"regexp"
	"slices"
	"strings"

	"hydronote/report/internal/maths"
)

// equation writes a formula as Office Math.
func (m *markup) equation(n maths.Node) {
	m.add("<m:oMath>")
	m.math(n)
	m.add("</m:oMath>")
}

func (m *markup) argument(name string, n maths.Node) {
	m.add("<m:", name, ">")
	m.math(n)
	m.add("</m:", name, ">")
}

func (m *markup) mathRun(text string) {
	m.add(`<m:r><w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr><m:t>`, escape(text), "</m:t></m:r>")
}

var numeral = regexp.MustCompile(`^−?\d+(,\d+)?(·10)?$`)

func (m *markup) symbol(s maths.Symbol) {
	switch {
	case s.Italic:
		m.mathRun(s.Text)
	case numeral.MatchString(s.Text):
		// Not as text: LibreOffice sets a numerator that starts with text flush left.
		m.mathRun(strings.ReplaceAll(s.Text, "·", "⋅"))
	default:
		m.uprightRun(s.Text)
	}
}

// uprightRun is ordinary text in a formula, in the text's own font.
func (m *markup) uprightRun(text string) {
	m.add(`<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">`, escape(text), "</m:t></m:r>")
}

func (m *markup) math(n maths.Node) {
	switch n := n.(type) {
	case maths.Row:
		m.mathRow(n)
	case maths.Symbol:
		m.symbol(n)
	case maths.Operator:
		if n == maths.Times {
			m.mathRun("⋅")
		} else if n != maths.Beside {
			m.mathRun(string(n))
		}
	case maths.Fraction:
		m.add("<m:f>")
		m.argument("num", n.Over)
		m.argument("den", n.Under)
		m.add("</m:f>")
	case maths.Radical:
		m.add("<m:rad>")
		if n.Degree == "" {
			m.add(`<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>`)
		} else {
			m.argument("deg", maths.Upright(n.Degree))
		}
		m.argument("e", n.Body)
		m.add("</m:rad>")
	case maths.Scripts:
		m.scripts(n)
	case maths.Fence:
		m.add(`<m:d><m:dPr><m:begChr m:val="`, escape(n.Open), `"/><m:endChr m:val="`, escape(n.Close), `"/></m:dPr>`)
		m.argument("e", n.Body)
		m.add("</m:d>")
	case maths.Large:
		m.add(`<m:nary><m:naryPr><m:chr m:val="`, n.Sign, `"/><m:limLoc m:val="undOvr"/>`,
			when(n.From == nil, `<m:subHide m:val="1"/>`), when(n.To == nil, `<m:supHide m:val="1"/>`), "</m:naryPr>")
		m.argument("sub", n.From)
		m.argument("sup", n.To)
		m.argument("e", n.Body)
		m.add("</m:nary>")
	}
}

func (m *markup) mathRow(row maths.Row) {
	for i, n := range row {
		// LibreOffice marks an operator that lacks an operand as an error.
		if op, ok := n.(maths.Operator); ok && op != maths.Beside && (i == 0 || i == len(row)-1) {
			m.uprightRun(when(i > 0, " ") + string(op) + when(i == 0, " "))
		} else {
			m.math(n)
		}
	}
}

func (m *markup) scripts(n maths.Scripts) {
	name := "sSubSup"
	switch {
	case n.Sup == nil:
		name = "sSub"
	case n.Sub == nil:
		name = "sSup"
	}
	m.add("<m:", name, ">")
	m.argument("e", n.Base)
	if n.Sub != nil {
		m.argument("sub", n.Sub)
	}
	if n.Sup != nil {
		m.argument("sup", n.Sup)
	}
	m.add("</m:", name, ">")
}

// isTypable reports whether a formula in running text is only letters, signs and
// one level of scripts. Such a one is written as text, in the text's own font.
func isTypable(n maths.Node, inScript bool) bool {
	switch n := n.(type) {
	case nil, maths.Symbol, maths.Operator:
		return true
	case maths.Row:
		return !slices.ContainsFunc(n, func(child maths.Node) bool { return !isTypable(child, inScript) })
	case maths.Fence:
		return isTypable(n.Body, inScript)
	case maths.Scripts:
		return !inScript && (n.Sub == nil || n.Sup == nil) && isTypable(n.Base, false) && isTypable(n.Sub, true) && isTypable(n.Sup, true)
	}
	return false
}

func (m *markup) typed(n maths.Node, size, script string) {
	switch n := n.(type) {
	case maths.Row:
		for _, child := range n {
			m.typed(child, size, script)
		}
	case maths.Symbol:
		if n == maths.Thin {
			n.Text = when(script == "", "\u00a0") // a line could break at a thin space
		}
		m.run(when(n.Italic, "<w:i/>")+size+script, n.Text)
	case maths.Operator:
		space := when(script == "" && n != maths.Times && n != maths.Beside, "\u00a0")
		m.run(size+script, space+string(n)+space)
	case maths.Fence:
		m.run(size+script, n.Open)
		m.typed(n.Body, size, script)
		m.run(size+script, n.Close)
	case maths.Scripts:
		m.typed(n.Base, size, "")
		m.typed(n.Sub, size, `<w:vertAlign w:val="subscript"/>`)
		m.typed(n.Sup, size, `<w:vertAlign w:val="superscript"/>`)
	}
}
