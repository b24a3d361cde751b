package maths

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Parse reads the maths markup of templates and terms, a small part of TeX:
//
//	H_{кр}  v_d^2  \frac{a}{b}  \sqrt{x}  \cbrt{x}  \sum_{i=1}^{n}{body}
//	\int_{a}^{b}{body}  \text{upright}  \, (thin space)  ~ (space)  * (dot)
//
// Greek letters and signs are typed as they are. Latin letters are italic, except
// the names of functions, Re and Roman numerals in \text. Brackets stretch.
// For every character of the private use planes it asks embedded for a node.
func Parse(markup string, embedded func(rune) Node) (Node, error) {
	p := parser{text: []rune(markup), embedded: embedded}
	row := p.row(0)
	if p.err != nil {
		return nil, fmt.Errorf("maths %q: %w", markup, p.err)
	}
	return single(row), nil
}

// IsEmbedded reports whether r stands for a ready-made piece in markup.
func IsEmbedded(r rune) bool { return r >= FirstEmbedded }

// FirstEmbedded is the first character that stands for a ready-made piece.
const FirstEmbedded = '\U000F0000'

var uprightWords = []string{"arcsin", "arctg", "const", "NPSH", "sin", "cos", "ctg", "exp", "max", "min", "Re", "lg", "ln", "tg"}

const maxDepth = 50

type parser struct {
	text     []rune
	pos      int
	depth    int
	embedded func(rune) Node
	err      error
}

func single(row Row) Node {
	if len(row) == 1 {
		return row[0]
	}
	return row
}

func (p *parser) fail(format string, what string) {
	if p.err == nil {
		p.err = fmt.Errorf(format, what)
	}
	p.pos = len(p.text)
}

func (p *parser) take(prefix string) bool {
	want := []rune(prefix)
	if len(p.text)-p.pos < len(want) || !slices.Equal(p.text[p.pos:p.pos+len(want)], want) {
		return false
	}
	p.pos += len(want)
	return true
}

// row reads up to the closing character, or to the end if that is zero.
func (p *parser) row(closing rune) Row {
	if p.depth++; p.depth > maxDepth {
		p.fail("%s", "nested too deeply")
	}
	defer func() { p.depth-- }()
	row := Row{}
	for p.pos < len(p.text) {
		switch r := p.text[p.pos]; {
		case r == closing:
			p.pos++
			return row
		case r == ' ':
			p.pos++
		case strings.ContainsRune("+-−±*·×=<>≤≥≈≠→", r):
			p.pos++
			row = append(row, operator(r, row))
		default:
			row = append(row, p.scripted(p.atom())...)
		}
	}
	if closing != 0 {
		p.fail("%q is missing", string(closing))
	}
	return row
}

// operator returns a sign: a bare one if nothing stands to its left.
func operator(r rune, before Row) Node {
	op := Operator(r)
	switch r {
	case '-':
		op = Minus
	case '*':
		op = Times
	}
	if len(before) > 0 {
		if _, afterOperator := before[len(before)-1].(Operator); !afterOperator {
			return op
		}
	}
	if op.IsRelation() {
		return op
	}
	return Upright(string(op))
}

func (p *parser) scripted(base Node) Row {
	sub, sup := p.limits()
	name := baseText(base)
	if sub != nil || sup != nil {
		if inner, ok := base.(Scripts); ok && sub == nil && inner.Sup == nil {
			base, sub = inner.Base, inner.Sub
		}
		base = Scripts{base, sub, sup}
	}
	if p.pos < len(p.text) && slices.Contains([]string{"arcsin", "arctg", "sin", "cos", "ctg", "lg", "ln", "tg"}, name) {
		return Row{base, Thin}
	}
	return Row{base}
}

func (p *parser) limits() (sub, sup Node) {
	for {
		switch {
		case sub == nil && p.take("_"):
			sub = p.argument()
		case sup == nil && p.take("^"):
			sup = p.argument()
		default:
			return sub, sup
		}
	}
}

// argument reads a group in braces, or else one character.
func (p *parser) argument() Node {
	if p.take("{") {
		return single(p.row('}'))
	}
	if p.pos == len(p.text) {
		p.fail("%s", "an argument is missing")
		return Row{}
	}
	p.pos++
	return p.character(p.text[p.pos-1])
}

func (p *parser) character(r rune) Node {
	if IsEmbedded(r) && p.embedded != nil {
		return p.embedded(r)
	}
	if r == '\'' {
		r = '′'
	}
	return Symbol{Text: string(r), Italic: r < unicode.MaxASCII && unicode.IsLetter(r)}
}

func (p *parser) span(in func(i int) bool) string {
	start := p.pos
	for p.pos < len(p.text) && in(p.pos) {
		p.pos++
	}
	return string(p.text[start:p.pos])
}

func (p *parser) atom() Node {
	r := p.text[p.pos]
	digitAt := func(i int) bool { return i < len(p.text) && unicode.IsDigit(p.text[i]) }
	switch {
	case r == '\\':
		return p.command()
	case r == '{':
		return p.argument()
	case p.take("("):
		return Brackets(p.row(')'))
	case p.take("["):
		return Fence{Open: "[", Close: "]", Body: p.row(']')}
	case p.take("|"):
		return Fence{Open: "|", Close: "|", Body: p.row('|')}
	case p.take("~"):
		return Space
	case r == '}' || r == ')' || r == ']':
		p.fail("%q closes nothing", string(r))
		return Row{}
	case unicode.IsDigit(r):
		return Upright(Decimal(p.span(func(i int) bool {
			return digitAt(i) || (p.text[i] == ',' || p.text[i] == '.') && digitAt(i+1)
		})))
	case unicode.Is(unicode.Cyrillic, r):
		return Upright(p.span(func(i int) bool { return unicode.Is(unicode.Cyrillic, p.text[i]) || p.text[i] == '.' }))
	}
	for _, word := range uprightWords {
		if rune(word[0]) == r && p.take(word) {
			return Upright(word)
		}
	}
	p.pos++
	return p.character(r)
}

func (p *parser) command() Node {
	switch {
	case p.take(`\frac`):
		return Fraction{p.argument(), p.argument()}
	case p.take(`\sqrt`):
		return Radical{Body: p.argument()}
	case p.take(`\cbrt`):
		return Radical{Body: p.argument(), Degree: "3"}
	case p.take(`\sum`):
		return p.large("∑")
	case p.take(`\int`):
		return p.large("∫")
	case p.take(`\,`):
		return Thin
	case p.take(`\text{`):
		text := p.span(func(i int) bool { return p.text[i] != '}' })
		if !p.take("}") {
			p.fail("%q is missing", "}")
		}
		return Upright(text)
	}
	p.pos++
	p.fail(`unknown command \%s`, p.span(func(i int) bool { return unicode.IsLetter(p.text[i]) }))
	return Row{}
}

func (p *parser) large(sign string) Node {
	from, to := p.limits()
	p.span(func(i int) bool { return p.text[i] == ' ' })
	return Large{Sign: sign, From: from, To: to, Body: p.argument()}
}
