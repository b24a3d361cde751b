package grade

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/variants"
)

// referenceFormat is the version of a stored Reference.
const referenceFormat = 1

// Reference is a solved variant as it was issued: all that grading needs, and
// what each PDF carries inside.
type Reference struct {
	Format  int    `json:"format"`
	ID      string `json:"id"`
	Table   string `json:"table"`
	Number  int    `json:"number"`
	Student string `json:"student,omitempty"`
	Group   string `json:"group,omitempty"`
	// Inputs are the variant's cells.
	Inputs map[string]Datum `json:"inputs"`
	Pins   calc.Pins        `json:"pins,omitempty"`
	// Values are in the order of calculation.
	Values []Value `json:"values"`
}

// Value is one value of a Reference.
type Value struct {
	Key   string `json:"key"`
	Datum Datum  `json:"value"`
	// Unit is the one that the note shows it in; the Datum is in the base unit.
	Unit formula.Unit `json:"unit,omitempty"`
	// Name, Symbol and Word are set for what a form asks: what the note calls it, and how it says a text.
	Name      string `json:"name,omitempty"`
	Symbol    string `json:"symbol,omitempty"`
	Word      string `json:"word,omitempty"`
	Control   bool   `json:"control,omitempty"`
	Free      bool   `json:"free,omitempty"`
	FromChart bool   `json:"chart,omitempty"`
	// Term is the largest term of a sum, if that is larger than the sum.
	Term float64 `json:"term,omitempty"`
}

// Datum is a number or, if Text is not empty, a name. In JSON it is a number or a string.
type Datum struct {
	Number float64
	Text   string
}

// MarshalJSON implements json.Marshaler.
func (d Datum) MarshalJSON() ([]byte, error) {
	if d.Text != "" {
		return json.Marshal(d.Text)
	}
	return json.Marshal(d.Number)
}

// UnmarshalJSON implements json.Unmarshaler.
func (d *Datum) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		return json.Unmarshal(text, &d.Text)
	}
	return json.Unmarshal(text, &d.Number)
}

// NewReference returns the reference of a solution, with every value in its base
// unit and unnamed. The report package fills those in as the note has them.
func NewReference(s *calc.Solution) *Reference {
	v := s.Variant
	r := &Reference{Format: referenceFormat, ID: v.ID(), Table: v.Table.ID, Number: v.Number, Inputs: map[string]Datum{}, Pins: s.Pins}
	for key, x := range v.Numbers {
		r.Inputs[key] = Datum{Number: x}
	}
	for key, text := range v.Texts {
		r.Inputs[key] = Datum{Text: text}
	}
	r.Values = make([]Value, len(s.Values))
	for i, value := range s.Values {
		r.Values[i] = Value{
			Key: value.Key, Datum: datumOf(value), Unit: value.Unit,
			Control: slices.Contains(s.Controls, value), Free: isOpen(s, value), FromChart: value.FromChart, Term: largestTerm(value),
		}
	}
	return r
}

// ParseReference reads a stored Reference, of this or any earlier format.
func ParseReference(stored []byte) (*Reference, error) {
	var head struct{ Format int }
	if err := json.Unmarshal(stored, &head); err != nil || head.Format < 1 {
		return nil, errors.New("the solution inside is damaged")
	}
	if head.Format > referenceFormat {
		return nil, fmt.Errorf("the solution inside has format %d, newer than this program reads (%d): update hydronote", head.Format, referenceFormat)
	}
	r := &Reference{}
	if err := json.Unmarshal(stored, r); err != nil {
		return nil, fmt.Errorf("the solution inside is damaged: %w", err)
	}
	for _, v := range r.Values {
		if !v.Unit.Known() {
			return nil, fmt.Errorf("the solution inside has the unknown unit %q: update hydronote", v.Unit)
		}
	}
	return r, nil
}

// isOpen reports whether a student may choose a value of the solution. A name
// that is no control value, such as the tank's type, is part of the assignment.
func isOpen(s *calc.Solution, v *calc.Value) bool {
	return v.Free && (v.Text == "" || slices.Contains(s.Controls, v))
}

func datumOf(v *calc.Value) Datum { return Datum{v.Number, v.Text} }

// largestTerm returns the largest term of a value that is a sum, or zero.
func largestTerm(v *calc.Value) float64 {
	if v.Formula == nil || v.Pinned {
		return 0
	}
	args := make([]float64, len(v.Operands))
	for i, operand := range v.Operands {
		args[i] = operand.Number
	}
	if term := v.Formula.LargestTerm(args...); term > math.Abs(v.Number) {
		return term
	}
	return 0
}

// variantIn rebuilds the variant on today's tables. It reports false if they lack its table.
func (r *Reference) variantIn(data *variants.Data) (variants.Variant, bool) {
	tables, _ := data.Tables()
	at := slices.IndexFunc(tables, func(t *variants.Table) bool { return t.ID == r.Table })
	if at < 0 {
		return variants.Variant{}, false
	}
	return variantOf(tables[at], r.Number, r.Inputs), true
}

func variantOf(table *variants.Table, number int, inputs map[string]Datum) variants.Variant {
	v := variants.Variant{Table: table, Number: number, Numbers: map[string]float64{}, Texts: map[string]string{}}
	for key, d := range inputs {
		if d.Text != "" {
			v.Texts[key] = d.Text
		} else {
			v.Numbers[key] = d.Number
		}
	}
	return v
}

func (r *Reference) course() string {
	course, _, _ := strings.Cut(r.Table, "/")
	return course
}

func (r *Reference) value(key string) (Value, bool) {
	if at := slices.IndexFunc(r.Values, func(v Value) bool { return v.Key == key }); at >= 0 {
		return r.Values[at], true
	}
	return Value{}, false
}
