package grade

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"hydronote/calc"
	"hydronote/calc/internal/sheet"
)

// baseline returns the reference solved anew, or nil if it can no longer be made to come out the same.
func (g *Grader) baseline(r *Reference) *sheet.Solution {
	solve, _ := g.baselines.LoadOrStore(r, sync.OnceValue(func() *sheet.Solution { return g.solveAsIssued(r) }))
	return solve.(func() *sheet.Solution)()
}

// solveAsIssued solves a reference's variant. An earlier release may have chosen
// otherwise, or read the manual otherwise, so wherever the solution first departs from
// the reference, it takes the reference's own choice, or the reading that gives its value.
func (g *Grader) solveAsIssued(r *Reference) *sheet.Solution {
	v, ok := r.variantIn(g.data)
	if !ok {
		return nil
	}
	s, err := g.draft(v, r.Pins, nil)
	if err != nil {
		return nil
	}
	// A choice that looks ahead may send the search back, but not for ever.
	for range 2 * len(r.Values) {
		at := slices.IndexFunc(r.Values, func(v Value) bool { return (v.Control || v.Free) && g.departs(r, v, s) })
		if at < 0 {
			return s
		}
		issued := r.Values[at]
		var next *sheet.Solution
		if _, pinned := s.Pins[issued.Key]; issued.Free && !pinned {
			next = g.solveWith(s, choiceAt(r.Values[at:]))
		}
		if next == nil || disallowed(next) > disallowed(s) {
			next = cmp.Or(g.readingAsIssued(r, at, s), next)
		}
		if s = next; s == nil {
			return nil
		}
	}
	return nil
}

// readingAsIssued returns s under the reading that gives the reference's value at that place, or nil.
func (g *Grader) readingAsIssued(r *Reference, at int, s *sheet.Solution) *sheet.Solution {
	issued := r.Values[at]
	return search{g, issued, func(from *sheet.Solution, ways calc.Pins) *sheet.Solution {
		// A way that an earlier value called for stands, or two values could undo each other's for ever.
		pins := withPins(from.Pins, ways)
		for key, pin := range s.Pins {
			if pins[key] != pin {
				return nil
			}
		}
		other := g.solveWith(from, ways)
		chosen := other
		if other != nil && issued.Free {
			chosen = g.solveWith(other, choiceAt(r.Values[at:]))
		}
		if chosen == nil || g.departs(r, issued, chosen) || disallowed(chosen) > disallowed(s) {
			return nil
		}
		return other
	}}.from(s)
}

// departs reports whether a solution's value is far enough from the issued one to change a mark.
func (g *Grader) departs(r *Reference, issued Value, s *sheet.Solution) bool {
	now := s.Value(issued.Key)
	switch {
	case now == nil:
		return issued.Control
	case issued.Free && !now.Free && !issued.Control:
		return false
	}
	room := g.tolerances.margin(r.course(), issued) / 2
	if issued.Free && now.Formula == nil {
		room = 1e-6 * math.Abs(issued.Datum.Number)
	}
	return now.Text != issued.Datum.Text || math.Abs(now.Number-issued.Datum.Number) > room
}

// choiceAt returns the first of the values as a pin, with the numbers that are chosen together with a name.
func choiceAt(values []Value) calc.Pins {
	pins := calc.Pins{values[0].Key: values[0].Datum.pin()}
	for _, v := range partners(values) {
		pins[v.Key] = v.Datum.pin()
	}
	return pins
}

// partners returns the choices that directly follow the first of the values, if that
// is a named choice: a pump is right or wrong only with how many there are of it.
func partners(values []Value) []Value {
	end := 1
	for values[0].Free && values[0].Datum.Text != "" && end < len(values) && values[end].Free && values[end].Datum.Text == "" {
		end++
	}
	return values[1:end]
}
