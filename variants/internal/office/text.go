package office

import (
	"slices"
	"strings"
	"unicode"
)

// Script is where a run stands against the line.
type Script uint8

// The scripts.
const (
	Baseline Script = iota
	Raised
	Lowered
)

// ScriptNamed returns the script of a vertAlign value.
func ScriptNamed(name string) Script {
	switch name {
	case "superscript":
		return Raised
	case "subscript":
		return Lowered
	}
	return Baseline
}

// Run is a piece of text in one format.
type Run struct {
	Text   string
	Script Script
	Struck bool
}

// Text is formatted text.
type Text []Run

// IsStruck reports whether there is text, and all of it is struck out.
func (t Text) IsStruck() bool {
	return slices.ContainsFunc(t, func(r Run) bool { return r.Struck && !r.isBlank() }) &&
		!slices.ContainsFunc(t, func(r Run) bool { return !r.Struck && !r.isBlank() })
}

func (r Run) isBlank() bool { return strings.TrimSpace(r.Text) == "" }

// Plain returns all the characters, whatever their format.
func (t Text) Plain() string {
	var out strings.Builder
	for _, run := range t {
		out.WriteString(run.Text)
	}
	return out.String()
}

// String returns what the text says, without what is struck out. Raised digits
// become superscript characters, so that 10⁵ and 5⁰C are never 105 and 50C.
func (t Text) String() string {
	var out strings.Builder
	// With nothing on the line, nothing is above or below it.
	level := !slices.ContainsFunc(t, func(r Run) bool { return r.Script == Baseline && !r.isBlank() })
	for _, run := range t {
		switch before := out.String(); {
		case run.Struck:
		case level:
			out.WriteString(run.Text)
		case run.Script == Raised && slices.Contains([]string{"o", "O", "о", "О"}, strings.TrimSpace(run.Text)):
			out.WriteString("°")
		case run.Script == Raised:
			out.WriteString(superscripts.Replace(run.Text))
		case run.Script == Lowered && endsInNumber(before):
			out.WriteString(subscripts.Replace(run.Text))
		default:
			out.WriteString(run.Text) // the index of a symbol is typed on the line as often as not
		}
	}
	return out.String()
}

func endsInNumber(text string) bool {
	const longest = 40
	text = text[max(0, len(text)-longest):]
	rest := []rune(strings.TrimRight(text, "0123456789"))
	return string(rest) != text && (len(rest) == 0 || !unicode.IsLetter(rest[len(rest)-1]))
}

var (
	superscripts = translation("0123456789+-−–‐‑—()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁻⁻⁻⁽⁾")
	subscripts   = translation("0123456789", "₀₁₂₃₄₅₆₇₈₉")
)

func translation(from, to string) *strings.Replacer {
	var pairs []string
	for i, r := range []rune(from) {
		pairs = append(pairs, string(r), string([]rune(to)[i]))
	}
	return strings.NewReplacer(pairs...)
}

// symbolFont is what the font Symbol draws for the codes from 0x20 to 0xFF.
var symbolFont = []rune(" !∀#∃%&∋()*+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~" +
	strings.Repeat("\ufffd", 33) +
	"€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\ufffd〉∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭\ufffd")

// InFont returns the characters that the font draws for the text. Symbol fonts
// have their own codes; an unknown sign becomes U+FFFD, so that it never just vanishes.
func InFont(text, font string) string {
	const private = 0xF000
	isSymbol := strings.EqualFold(font, "Symbol")
	return strings.Map(func(r rune) rune {
		switch code := r &^ private; {
		case r != code && r != code+private, code < 0x20, code > 0xFF, r == '\u00a0':
			return r
		case isSymbol:
			return symbolFont[code-0x20]
		case r >= private:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
