package report

import (
	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/report/internal/maths"
)

// Quantity is how a note presents a value, as plain text.
type Quantity struct {
	// Name and Symbol are in the note's language. Either may be empty.
	Name, Symbol string
	// Unit is the one that the note shows the value in.
	Unit formula.Unit
}

// Quantities returns the presentation of each of the solution's given values.
func (w *Writer) Quantities(s *calc.Solution, values []*calc.Value) ([]Quantity, error) {
	wording, err := w.library.Wording(s)
	if err != nil {
		return nil, err
	}
	quantities := make([]Quantity, len(values))
	for i, v := range values {
		quantities[i].Unit = wording.Unit(v.Key)
		if wording.HasTerm(v.Key) {
			quantities[i].Name = wording.Name(v.Key).Line()
			quantities[i].Symbol = maths.Plain(wording.Symbol(v.Key))
		}
	}
	return quantities, wording.Err()
}
