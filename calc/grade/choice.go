package grade

import (
	"cmp"
	"slices"
	"strings"

	"hydronote/calc"
	"hydronote/calc/internal/sheet"
)

// judgeChoice marks a value that the manual leaves free, and makes what follows rest on it.
func (m *marker) judgeChoice(v Value, a parsed) (Verdict, Basis, Value) {
	chosen, _ := m.chosen.value(v)
	own, _ := m.own.value(v)
	// The choice that is meant, if the answer is that one rounded.
	taken := v
	taken.Datum, taken.Word = a.Datum, ""
	for _, candidate := range []Value{own, chosen, v} {
		if isSame(a, candidate) {
			taken = candidate
		}
	}
	if taken.Datum == v.Datum {
		a.partners = nil // they are then judged one by one
	}
	nextChosen, allowed := m.follow(m.chosen, chosen, taken, a.partners)
	nextOwn, allowedOwn := nextChosen, allowed
	if m.own.solution != m.chosen.solution {
		nextOwn, allowedOwn = m.follow(m.own, own, taken, a.partners)
	}
	verdict, basis := Correct, ByChoices
	switch {
	case taken.Datum == v.Datum:
		basis = ByReference
	case taken.Datum == chosen.Datum && allowed:
	case allowed:
		verdict = Accepted
	case allowedOwn && m.erred:
		verdict, basis = Carried, ByOwnValues
	default:
		return Wrong, ByReference, v
	}
	if m.own = nextOwn; allowed {
		m.chosen = nextChosen
	}
	return verdict, basis, taken
}

// follow moves a track on from its own choice to the student's, if it can be
// solved, and reports whether the manual allows that choice there.
func (m *marker) follow(t track, now, taken Value, partners calc.Pins) (next track, allowed bool) {
	if now.Datum == taken.Datum && len(partners) == 0 {
		return t, true
	}
	next, ok := m.solveChoice(t, taken.Key, taken.Datum, partners)
	if !ok || next.solution.Value(taken.Key) == nil {
		return t, false
	}
	return next, disallowed(next.solution) <= disallowed(cmp.Or(t.solution, m.baseline()))
}

func (m *marker) solveChoice(t track, key string, d Datum, partners calc.Pins) (track, bool) {
	return m.solve(withPins(t.pins, partners), key, d)
}

// refusal says why the manual does not allow the track's choice of that key, in the solver's words if it has any.
func (t track) refusal(key string) string {
	const refused = "a choice that the manual does not allow"
	for _, w := range t.solution.Warnings {
		if _, why, ok := strings.Cut(w.Text, ": "); ok && w.Key == "pin_disallowed" && slices.Contains(w.About, key) {
			return refused + ": " + why
		}
	}
	return refused
}

// rangeOf returns what the manual allows for a choice, or the choice alone if its rule is no plain range.
func (m *marker) rangeOf(v Value) (low, high float64) {
	for _, s := range []*sheet.Solution{m.own.solution, m.baseline()} {
		if s != nil && s.Value(v.Key) != nil && len(s.Value(v.Key).Range) == 2 {
			return s.Value(v.Key).Range[0], s.Value(v.Key).Range[1]
		}
	}
	return v.Datum.Number, v.Datum.Number
}
