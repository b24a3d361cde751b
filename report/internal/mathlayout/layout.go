// Package mathlayout turns a formula's tree into ink. Lengths are in ems of the
// current size and follow TeX's, adjusted to the proportions of Times.
package mathlayout

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"hydronote/report/internal/ink"
	"hydronote/report/internal/maths"
)

const (
	axis = 0.253 // the height of a minus sign, and so of a fraction's bar
	rule = 0.046
)

// style is the size at which a node is set.
type style struct {
	size   float64
	script bool // in a script: no space around operators
	inline bool // in running text or inside a fraction: smaller fractions
	base   float64
	face   ink.Style // of upright letters
}

// Display sets a formula that has a line of its own.
func Display(n maths.Node, size float64) ink.Box { return style{size: size, base: size}.set(n) }

// Inline sets a formula in running text.
func Inline(n maths.Node, face ink.Style, size float64) ink.Box {
	return style{size: size, base: size, inline: true, face: face}.set(n)
}

func (s style) smaller() style {
	return style{size: max(0.7*s.size, 0.55*s.base), script: true, inline: true, base: s.base, face: s.face}
}

func (s style) set(n maths.Node) ink.Box {
	switch n := n.(type) {
	case maths.Row:
		return s.row(n)
	case maths.Symbol:
		return s.symbol(n)
	case maths.Operator:
		return s.operator(n)
	case maths.Fraction:
		return s.fraction(n)
	case maths.Radical:
		return s.radical(n)
	case maths.Scripts:
		return s.scripts(n)
	case maths.Fence:
		return s.fence(n)
	case maths.Large:
		return s.large(n)
	}
	return ink.Box{}
}

func (s style) row(row maths.Row) ink.Box {
	if len(row) == 1 {
		return s.set(row[0])
	}
	box := ink.Box{Runs: make([]ink.Run, 0, 2*len(row))}
	for _, n := range row {
		box.Append(s.set(n))
	}
	return box
}

func (s style) symbol(n maths.Symbol) ink.Box {
	if n == maths.Thin {
		return ink.Box{Width: 0.17 * s.size}
	}
	face := s.face.For(n.Text)
	if n.Italic && face == ink.Regular {
		face = ink.Italic
	}
	box := ink.Text(n.Text, face, s.size)
	if !strings.ContainsAny(n.Text, "fgjpqyQJруфцщдДЦЩβγζημξρφχψ()[]/,;") {
		box.Descent = 0.02 * s.size
	}
	if face == ink.Italic {
		// These lean out of their box, to the left below the baseline.
		if strings.ContainsAny(n.Text, "fjp") {
			box.Runs[0].X = 0.08 * s.size
			box.Width += 0.08 * s.size
		}
		box.Width += overhang(n) * s.size
	}
	return box
}

// overhang is how far an italic letter leans past its width at the top.
func overhang(n maths.Node) float64 {
	symbol, ok := n.(maths.Symbol)
	if !ok || !symbol.Italic {
		return 0
	}
	switch r, _ := utf8.DecodeLastRuneInString(symbol.Text); {
	case r == 'f':
		return 0.15
	case strings.ContainsRune("FHIJKMNPTUVWXY", r):
		return 0.09
	case unicode.IsUpper(r) || strings.ContainsRune("dlt", r):
		return 0.04
	}
	return 0.02
}

func (s style) operator(op maths.Operator) ink.Box {
	space := 0.22
	switch {
	case s.script:
		space = 0.03
	case op == maths.Beside:
		space = 0.04
	case op == maths.Times:
		space = 0.09
	case op.IsRelation():
		space = 0.28
	}
	box := ink.Box{Width: space * s.size}
	if op != maths.Beside {
		box.Take(s.symbol(maths.Upright(string(op))), box.Width, 0)
	}
	box.Width += space * s.size
	return box
}

func (s style) fraction(n maths.Fraction) ink.Box {
	inner, gap, raise, lower := s, 0.16, 0.66, 0.66
	if s.inline {
		inner, gap, raise, lower = s.smaller(), 0.07, 0.42, 0.36
	}
	over, under := inner.set(n.Over), inner.set(n.Under)
	side, bar := 0.1*s.size, max(over.Width, under.Width)+0.16*s.size
	box := ink.Box{Width: bar + 2*side}
	box.Take(over, side+(bar-over.Width)/2, max(raise*s.size, (axis+gap)*s.size+over.Descent))
	box.Place(under, side+(bar-under.Width)/2, -max(lower*s.size, (gap-axis)*s.size+under.Ascent))
	box.Line(rule*s.size, ink.Point{X: side, Y: axis * s.size}, ink.Point{X: side + bar, Y: axis * s.size})
	return box
}

func (s style) scripts(n maths.Scripts) ink.Box {
	box := s.set(n.Base)
	end, small := box.Width, s.smaller()
	// Scripts on a bracket hang from its ends; on a letter, from the baseline.
	raise := max(0.40*s.size, box.Ascent-0.42*s.size)
	lower := max(0.19*s.size, box.Descent-0.1*s.size)
	var sub, sup ink.Box
	if n.Sub != nil {
		sub = small.set(n.Sub)
	}
	if n.Sup != nil {
		sup = small.set(n.Sup)
		copyAs(&sup, superscriptText(n.Sup))
		raise = max(raise, sup.Descent+0.15*s.size)
	}
	if n.Sub != nil && n.Sup != nil {
		lower = max(lower, 0.26*s.size)
		raise = max(raise, sub.Ascent-lower+sup.Descent+0.06*s.size)
	}
	if n.Sub != nil {
		tuck := overhang(n.Base)
		if s.face == ink.Lettering {
			tuck = 0.04 // all its letters slope alike
		}
		box.Place(sub, end-tuck*s.size+0.02*s.size, -lower)
	}
	if n.Sup != nil {
		box.Place(sup, end+0.02*s.size, raise)
	}
	box.Width += 0.04 * s.size
	return box
}

func (s style) large(n maths.Large) ink.Box {
	scale := 1.45
	if s.inline {
		scale = 1
	}
	sign := ink.Text(n.Sign, s.face, scale*s.size)
	// The glyphs of both signs are centred this far above their baseline.
	middle := 0.24
	if n.Sign == "∫" {
		middle, sign.Ascent = 0.40, 0.92*scale*s.size
	}
	from, to := s.smaller().set(n.From), s.smaller().set(n.To)
	width := max(sign.Width, from.Width, to.Width)
	var box ink.Box
	box.Place(sign, (width-sign.Width)/2, (axis-middle*scale)*s.size)
	top, bottom := box.Ascent, box.Descent
	if n.To != nil {
		box.Place(to, (width-to.Width)/2, top+0.1*s.size+to.Descent)
	}
	if n.From != nil {
		box.Place(from, (width-from.Width)/2, -bottom-0.08*s.size-from.Ascent)
	}
	box.Width = width + 0.15*s.size
	box.Append(s.set(n.Body))
	return box
}
