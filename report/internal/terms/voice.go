package terms

import (
	"fmt"
	"strconv"
	"strings"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/maths"
)

// Voice says the values of one solution. A missing value, term or word gives
// something blank and is kept for Err, so callers need not check each phrase.
type Voice struct {
	Solution *calc.Solution

	terms *Terms
	known map[string]term
	err   error
}

// Of returns a voice for the solution. It is not safe for concurrent use.
func (t *Terms) Of(s *calc.Solution) *Voice {
	return &Voice{Solution: s, terms: t, known: map[string]term{}}
}

// Err returns the first thing that was asked for and missing.
func (v *Voice) Err() error { return v.err }

// Fail keeps an error for Err.
func (v *Voice) Fail(err error) {
	if v.err == nil {
		v.err = err
	}
}

// Language returns "ru" or "uk".
func (v *Voice) Language() string { return v.terms.language }

// Has reports whether the solution has a value of that key.
func (v *Voice) Has(key string) bool { return v.Solution.Value(key) != nil }

// Value returns the value of that key.
func (v *Voice) Value(key string) *calc.Value {
	value := v.Solution.Value(key)
	if value == nil {
		v.Fail(fmt.Errorf("the solution has no value %q", key))
		return &calc.Value{Key: key, Name: key}
	}
	return value
}

// Get returns the number of that key, in its base unit.
func (v *Voice) Get(key string) float64 { return v.Value(key).Number }

// Table returns the solution's table of that name.
func (v *Voice) Table(name string) *calc.Table {
	t := v.Solution.Tables[name]
	if t == nil {
		v.Fail(fmt.Errorf("the solution has no table %q", name))
		return &calc.Table{}
	}
	return t
}

// lookUp finds a key's own term, else that of its name with its scope's index.
// The key may be a column's, which no value has.
func (v *Voice) lookUp(key string) (term, bool) {
	t, ok := v.known[key]
	if !ok {
		if t, ok = v.derive(key); ok {
			v.known[key] = t
		}
	}
	return t, ok
}

func (v *Voice) derive(key string) (term, bool) {
	if t, ok := v.entry(key); ok {
		return t, true
	}
	name, scope := key, ""
	if value := v.Solution.Value(key); value != nil {
		name, scope = value.Name, value.Scope
	} else if cut := strings.LastIndex(key, "_"); cut > 0 {
		name, scope = key[:cut], key[cut+1:]
	}
	base, ok := v.entry(name)
	return v.terms.scoped(base, scope), ok
}

// entry prefers the term that is given for the variant's own table.
func (v *Voice) entry(key string) (term, bool) {
	t, ok := v.terms.values[v.Solution.Variant.Table.ID+" "+key]
	if !ok {
		t, ok = v.terms.values[key]
	}
	return t, ok
}

func (v *Voice) term(key string) term {
	t, ok := v.lookUp(key)
	if !ok {
		v.Fail(fmt.Errorf("the terms have no entry for the value %q", key))
	}
	return t
}

// HasTerm reports whether the key has a name, and so can be shown.
func (v *Voice) HasTerm(key string) bool {
	_, ok := v.lookUp(key)
	return ok
}

// Symbol returns the key's symbol, or nil if it has none.
func (v *Voice) Symbol(key string) maths.Node { return v.term(key).symbol }

// Sym returns the key's symbol as text.
func (v *Voice) Sym(key string) doc.Text {
	if symbol := v.Symbol(key); symbol != nil {
		return doc.Math(symbol)
	}
	return nil
}

// Name returns what the key's value is called.
func (v *Voice) Name(key string) doc.Text { return v.term(key).name }

// Unit returns the unit that the note shows a value in: that of its term, or of
// its column if it is an input, or the base unit.
func (v *Voice) Unit(key string) formula.Unit {
	value := v.Value(key)
	own := value.Unit
	if column, ok := v.Solution.Variant.Table.Column(key); ok && value.Kind == calc.Input {
		own = column.Unit
	}
	return v.UnitOr(key, own)
}

// UnitOr returns the unit of the key's term, if it has one, and else own.
func (v *Voice) UnitOr(key string, own formula.Unit) formula.Unit {
	t, _ := v.lookUp(key)
	if !t.hasUnit {
		return own
	}
	if t.unit.Base() != own.Base() {
		v.Fail(fmt.Errorf("the term for %q has the unit %q, but the value is in %q", key, t.unit, own))
	}
	return t.unit
}

// Label returns a unit as the note prints it.
func (v *Voice) Label(unit formula.Unit) string { return unit.Label(v.terms.language) }

// Headed returns "Q, м³/с": the head of a column or an axis.
func (v *Voice) Headed(text doc.Text, unit formula.Unit) doc.Text {
	if unit == "" {
		return text
	}
	return doc.Join(text, doc.Words(",\u00a0"+v.UnitName(unit)))
}

// UnitName returns a unit as it stands with no number before it.
func (v *Voice) UnitName(unit formula.Unit) string {
	if unit == "deg" {
		return "град"
	}
	return v.Label(unit)
}

// Digits returns printed digits as text.
func Digits(d formula.Digits) doc.Text {
	if strings.Contains(string(d), "e") {
		return doc.Math(maths.Number(d))
	}
	return doc.Words(maths.Decimal(string(d)))
}

// Number returns x with four significant digits, or fewer if it has no more.
func Number(x float64) doc.Text { return Digits(formula.Round(x, formula.Significant)) }

// WithUnit returns a number and its unit, which no line break parts.
func (v *Voice) WithUnit(number doc.Text, unit formula.Unit) doc.Text {
	switch unit {
	case "":
		return number
	case "deg":
		return doc.Join(number, doc.Words("°"))
	}
	return doc.Join(number, doc.Words("\u00a0"+v.Label(unit)))
}

// Num returns the key's number in the unit that it is shown in, or its text, translated.
func (v *Voice) Num(key string) doc.Text {
	value := v.Value(key)
	if value.Text != "" {
		return v.Translate(value.Text)
	}
	return Digits(value.Digits(v.Unit(key)))
}

// Val returns "60,09 м".
func (v *Voice) Val(key string) doc.Text { return v.WithUnit(v.Num(key), v.Unit(key)) }

// Is returns "H = 60,09 м".
func (v *Voice) Is(key string) doc.Text {
	return doc.Join(v.Sym(key), doc.Words("\u00a0=\u00a0"), v.Val(key))
}

// Translate returns the word for a text value, or the text itself if there is none.
func (v *Voice) Translate(text string) doc.Text {
	if _, ok := v.terms.words[text]; ok {
		return v.Word(text)
	}
	return doc.Words(Clean(text))
}

// HasWord reports whether the terms have that word.
func (v *Voice) HasWord(name string) bool {
	_, ok := v.terms.words[name]
	return ok
}

// Word returns an entry of [words], with args in place of its {1}, {2} and so on.
// An entry for the variant's own table, such as "labs/2 work", comes first.
func (v *Voice) Word(name string, args ...doc.Text) doc.Text {
	markup, ok := v.terms.words[v.Solution.Variant.Table.ID+" "+name]
	if !ok {
		markup, ok = v.terms.words[name]
	}
	if !ok {
		v.Fail(fmt.Errorf("the terms have no word %q", name))
	}
	for i := range args {
		markup = strings.ReplaceAll(markup, "{"+strconv.Itoa(i+1)+"}", Embed(i))
	}
	return v.Markup(markup, args...)
}

// Markup reads markup from the program's own source, such as "$z_1$".
func (v *Voice) Markup(markup string, pieces ...doc.Text) doc.Text {
	text, err := Markup(markup, pieces)
	v.Fail(err)
	return text
}

// Source returns an entry of [sources]: a line of the list of references.
func (v *Voice) Source(name string) doc.Text {
	markup, ok := v.terms.sources[name]
	if !ok {
		v.Fail(fmt.Errorf("the terms have no source %q", name))
	}
	return v.Markup(markup)
}

// UnitOf returns the unit in which formulas take the key: a value's base unit,
// or for a symbol that is no value, the unit of its term.
func (v *Voice) UnitOf(key string) formula.Unit {
	if value := v.Solution.Value(key); value != nil {
		return value.Unit
	}
	return v.term(key).unit
}
