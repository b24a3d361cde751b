// Package maths is the tree of a typeset formula, which knows no file format.
package maths

import (
	"strings"

	"hydronote/calc/formula"
)

// Node is a piece of a formula.
type Node interface{ node() }

type (
	// Row is nodes side by side.
	Row []Node
	// Symbol is letters, digits or a sign that takes no space around it.
	Symbol struct {
		Text   string
		Italic bool
	}
	// Operator is a sign with space around it. A line may break at one.
	Operator string
	// Fraction is a built-up fraction.
	Fraction struct{ Over, Under Node }
	// Radical is a root; Degree is empty for a square one.
	Radical struct {
		Body   Node
		Degree string
	}
	// Scripts is a base with a subscript, a superscript or both; the other is nil.
	Scripts struct{ Base, Sub, Sup Node }
	// Fence is a body in stretched brackets. Half of a pair that is broken over
	// lines lacks one bracket, and takes its height from Strut.
	Fence struct {
		Open, Close string
		Body, Strut Node
	}
	// Large is a sum or an integral sign, with its limits or nil, and what it applies to.
	Large struct {
		Sign           string
		From, To, Body Node
	}
)

// Operators with rules of their own.
const (
	// Beside is a product written with no sign.
	Beside Operator = ""
	Times  Operator = "·"
	Cross  Operator = "×"
	Equals Operator = "="
	Minus  Operator = "−"
)

// Thin is the space after a function's name; Space is the one before a unit.
var (
	Thin  = Symbol{Text: "\u2009"}
	Space = Symbol{Text: "\u00a0"}
)

func (Row) node()      {}
func (Symbol) node()   {}
func (Operator) node() {}
func (Fraction) node() {}
func (Radical) node()  {}
func (Scripts) node()  {}
func (Fence) node()    {}
func (Large) node()    {}

// IsRelation reports whether the operator compares its sides.
func (o Operator) IsRelation() bool { return strings.ContainsAny(string(o), "=<>≤≥≈≠→") }

// Upright returns text as an upright Symbol.
func Upright(text string) Symbol { return Symbol{Text: text} }

// Brackets returns body in round brackets.
func Brackets(body Node) Fence { return Fence{Open: "(", Close: ")", Body: body} }

var localDigits = strings.NewReplacer(".", ",", "-", "−")

// Decimal returns digits with a decimal comma and a true minus.
func Decimal(digits string) string { return localDigits.Replace(digits) }

// Number returns printed digits as they stand on the page: 1,31·10⁻⁶.
func Number(d formula.Digits) Node {
	mantissa, exponent, scientific := strings.Cut(string(d), "e")
	if !scientific {
		return Upright(Decimal(mantissa))
	}
	return Scripts{Base: Upright(Decimal(mantissa) + "·10"), Sup: Upright(Decimal(exponent))}
}

// Plain returns the formula as one line of text, for bookmarks, spreadsheets and terminals.
func Plain(n Node) string {
	group := func(n Node) string {
		if row, ok := n.(Row); ok && len(row) > 1 {
			return "(" + Plain(n) + ")"
		}
		return Plain(n)
	}
	switch n := n.(type) {
	case Row:
		var b strings.Builder
		for _, child := range n {
			b.WriteString(Plain(child))
		}
		return b.String()
	case Symbol:
		return strings.ReplaceAll(n.Text, Thin.Text, " ")
	case Operator:
		if n == Beside || n == Times {
			return string(n)
		}
		return " " + string(n) + " "
	case Fraction:
		return group(n.Over) + "/" + group(n.Under)
	case Radical:
		return n.Degree + "√" + group(n.Body)
	case Scripts:
		text := Plain(n.Base)
		if n.Sub != nil {
			text += "_" + Plain(n.Sub)
		}
		if n.Sup != nil {
			text += "^" + group(n.Sup)
		}
		return text
	case Fence:
		return n.Open + Plain(n.Body) + n.Close
	case Large:
		return n.Sign + Plain(n.Body)
	}
	return ""
}
