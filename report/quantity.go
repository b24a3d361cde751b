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
	voice, err := w.library.Voice(s)
	if err != nil {
		return nil, err
	}
	quantities := make([]Quantity, len(values))
	for i, v := range values {
		quantities[i].Unit = voice.Unit(v.Key)
		if voice.HasTerm(v.Key) {
			quantities[i].Name = voice.Name(v.Key).Line()
			quantities[i].Symbol = maths.Plain(voice.Symbol(v.Key))
		}
	}
	return quantities, voice.Err()
}
