package grade

import (
	"errors"
	"fmt"

	"hydronote/calc"
	"hydronote/calc/internal/sheet"
)

// nameIn returns a named choice as the catalogue spells it. A name that the catalogue
// lacks is an error: nothing is known of it, so it can be neither right nor wrong.
func (m *marker) nameIn(v Value, a parsed) (string, error) {
	base := m.baseline()
	if isSame(a, v) || base == nil {
		return a.Text, nil
	}
	s, err := m.draft(base.Variant, withPins(base.Pins, calc.Pins{v.Key: a.Text}), reaches(v.Key))
	if refused, ok := errors.AsType[*sheet.PinError](err); ok && refused.Key == v.Key {
		return "", fmt.Errorf("%w; add it to the data folder to have it marked", refused.Cause)
	}
	if err != nil || s.Value(v.Key) == nil {
		return a.Text, nil //nolint:nilerr // the name is known; marking tells what is wrong with the choice
	}
	return s.Value(v.Key).Text, nil
}

// unreadBehind returns the key of an answer that could not be read and that the value may rest on.
func (m *marker) unreadBehind(v Value) string {
	for _, unread := range m.unread {
		if unread.Datum.Text != "" || m.moves(unread, v, 0.5) || m.moves(unread, v, 2) {
			return unread.Key
		}
	}
	return ""
}

// moves reports whether scaling one value may change a later one.
func (m *marker) moves(earlier, later Value, factor float64) bool {
	scaled, ok := m.solve(m.own.pins, earlier.Key, Datum{Number: factor * earlier.Datum.Number})
	if !ok {
		return true
	}
	was, _ := m.own.value(later)
	now, ok := scaled.value(later)
	return !ok || !isSame(parsed{Datum: now.Datum, lastPlace: m.margin(was)}, was)
}
