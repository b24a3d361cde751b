package sheet

import "hydronote/calc/formula"

// Ranged is a value in a data file, with the range in which a student may take another.
type Ranged struct {
	Value   float64
	Allowed [2]float64
}

// HasRange reports whether the file gave a range, in rising order.
func (r Ranged) HasRange() bool { return r.Allowed[0] <= r.Allowed[1] && r.Allowed[1] > 0 }

// Range is the Allowed option for numbers that the file gives in unit.
func (r Ranged) Range(unit formula.Unit) Option {
	return Allowed(unit.ToBase(r.Allowed[0]), unit.ToBase(r.Allowed[1]))
}

// ChooseRanged records a positive value that the file gives in unit.
func (s Sheet) ChooseRanged(name string, unit formula.Unit, r Ranged, options ...Option) float64 {
	return s.Choose(name, unit.Base(), unit.ToBase(r.Value), append([]Option{Positive, r.Range(unit)}, options...)...)
}
