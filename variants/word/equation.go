package word

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"hydronote/variants/internal/office"
)

// maxEquation is the length at which an equation is cut: each level of one copies those within it.
const maxEquation = 20_000

// equation writes Office Math on one line.
func (f *flow) equation(e *element, look format) string {
	var out []byte
	// A fraction beside a number must not become more of its digits.
	wasFraction := false
	for _, c := range shownChildren(e) {
		text := f.construct(c, look)
		if text == "" {
			continue
		}
		if (wasFraction || c.name == "f") && len(out) > 0 && isFigure(rune(out[len(out)-1])) && isFigure(rune(text[0])) {
			out = append(out, ' ')
		}
		if out, wasFraction = append(out, text...), c.name == "f"; len(out) > maxEquation {
			return strings.ToValidUTF8(string(out[:maxEquation]), "") + "\ufffd"
		}
	}
	return string(out)
}

func isFigure(r rune) bool { return '0' <= r && r <= '9' }

func (f *flow) construct(e *element, look format) string {
	part := func(name string) string { return f.equation(e.child(name), look) }
	properties := e.child(e.name + "Pr")
	if properties.child("ctrlPr").isRemoved() {
		return f.equation(e, look)
	}
	switch e.name {
	case "r":
		run := flow{formats: f.formats}
		run.readAll(e, look)
		// What stands before the run is its base.
		return append(office.Text{{Text: "x"}}, run.text...).String()[1:]
	case "f":
		return operand(part("num")) + "/" + operand(part("den"))
	case "sSub", "sSup", "sSubSup":
		return part("e") + lowered(part("sub")) + raised(part("sup"))
	case "sPre":
		return " " + lowered(part("sub")) + raised(part("sup")) + part("e")
	case "rad":
		if degree := part("deg"); degree != "" {
			return "(" + part("e") + ")^(1/" + operand(degree) + ")"
		}
		return "√" + operand(part("e"))
	case "nary":
		return properties.child("chr").valueOr("∫") + lowered(part("sub")) + raised(part("sup")) + " " + part("e")
	case "func":
		return part("fName") + " " + operand(part("e"))
	case "limLow":
		return part("e") + lowered(part("lim"))
	case "limUpp":
		return part("e") + raised(part("lim"))
	case "d":
		return properties.child("begChr").valueOr("(") + f.list(e, properties.child("sepChr").valueOr("|"), look) + properties.child("endChr").valueOr(")")
	case "eqArr", "m", "mr":
		return f.list(e, "; ", look)
	case "phant":
		if show := properties.child("show"); show != nil && !show.isOn() {
			return ""
		}
	}
	return f.equation(e, look)
}

func (f *flow) list(e *element, separator string, look format) string {
	var items []string
	for _, c := range shownChildren(e) {
		items = append(items, f.construct(c, look))
	}
	return strings.Join(items, separator[:min(len(separator), utf8.UTFMax)])
}

// operand brackets all but a number or a word.
func operand(text string) string {
	text = strings.TrimSpace(text)
	isNumber := !strings.ContainsFunc(text, func(r rune) bool { return !isFigure(r) && r != ',' && r != '.' })
	first, _ := utf8.DecodeRuneInString(text)
	isWord := unicode.IsLetter(first) && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) && r != '_' })
	if isNumber || isWord {
		return text
	}
	return "(" + text + ")"
}

func lowered(text string) string {
	if text == "" {
		return ""
	}
	return "_" + operand(text)
}

func raised(text string) string {
	switch text = strings.TrimSpace(text); {
	case text == "°", text == "∘":
		return "°"
	case strings.Trim(text, "0123456789+-−– ") == "", text == "o", text == "о":
		return office.Text{{Text: "x"}, {Text: text, Script: office.Raised}}.String()[1:]
	}
	return "^(" + text + ")"
}
