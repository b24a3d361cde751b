package grade

import (
	"cmp"
	"fmt"
	"strings"

	"hydronote/calc"
	"hydronote/calc/internal/sheet"
)

// otherWays returns the pins of the ways of reading the manual under which the
// paper's first wrong value is right, or nil if there are none but those tried.
func (m *marker) otherWays(tried map[string]bool) calc.Pins {
	base, first := m.baseline(), m.firstError
	if base == nil || first == nil {
		return nil
	}
	start := cmp.Or(first.chosen, base)
	found := search{m.Grader, first.value, func(from *sheet.Solution, ways calc.Pins) *sheet.Solution {
		pins := withPins(from.Pins, ways)
		if tried[fmt.Sprint(waysAmong(pins))] || !m.isRightWith(start, pins, first) {
			return nil
		}
		return m.solveWith(from, ways)
	}}.from(start)
	if found == nil {
		return nil
	}
	return waysAmong(found.Pins)
}

// isRightWith reports whether more pins make the first error right or, if it is a choice, allowed.
func (m *marker) isRightWith(s *sheet.Solution, more calc.Pins, first *firstError) bool {
	if first.value.Free {
		return m.allows(s, withPins(more, calc.Pins{first.value.Key: first.answer.pin()}, first.answer.partners))
	}
	now := m.peek(s, more, first.value.Key)
	return now != nil && m.fits(first.answer, first.value.as(now))
}

// waysAmong returns those of the pins that are readings.
func waysAmong(pins calc.Pins) calc.Pins {
	ways := calc.Pins{}
	for key, way := range pins {
		if strings.HasPrefix(key, sheet.ReadingPrefix) {
			ways[key] = way
		}
	}
	return ways
}

// markerUnder returns a marker whose reference is the issued one with the manual read in those ways.
func (g *Grader) markerUnder(issued *Reference, ways calc.Pins) *marker {
	base := g.baseline(issued)
	whole, err := calc.Solve(base.Variant, withPins(base.Pins, ways))
	if err != nil {
		return nil
	}
	r := NewReference(whole)
	for i := range r.Values {
		v := &r.Values[i]
		own, ok := issued.value(v.Key)
		if v.Control = v.Control && own.Control; ok {
			v.Name, v.Unit = own.Name, own.Unit
		}
		if v.Datum == own.Datum {
			v.Word = own.Word
		}
	}
	m := newMarker(g, r)
	m.base = g.solveWith(base, ways)
	for _, reading := range readingsOf(base) {
		was := base.Value(reading.Key())
		for _, way := range reading.Ways {
			if ways[reading.Key()] == way.Name && (was == nil || was.Text != way.Name) {
				m.notes = append(m.notes, fmt.Sprintf("follows another reading of the manual, %s=%s: %s", reading.Key(), way.Name, way.Says))
			}
		}
	}
	return m
}

// markByBestReading marks the answers against the reference and then, for as long as another
// reading explains the first error, against that. A paper gets the reading that leaves it the fewest
// errors, so one that only strays into another reading for a step gains nothing by it.
func (g *Grader) markByBestReading(issued *Reference, answers map[string]*parsed) *marker {
	best := newMarker(g, issued)
	best.markAll(answers)
	// Two readings may explain one value alike, so when one leads nowhere the next is tried.
	tried := map[string]bool{}
	for path := []*marker{best}; len(path) > 0 && best.errors() > 0 && len(tried) < mostCombinations; {
		last := path[len(path)-1]
		ways := last.otherWays(tried)
		if ways == nil {
			path = path[:len(path)-1]
			continue
		}
		tried[fmt.Sprint(ways)] = true
		m := g.markerUnder(issued, ways)
		if m == nil {
			continue
		}
		if m.markAll(answers); m.errors() < best.errors() {
			best = m
		}
		if m.firstError != nil && m.firstError.place > last.firstError.place {
			path = append(path, m)
		}
	}
	for i := range best.results {
		// The marks still show the issued value as the reference.
		result := &best.results[i]
		if own, ok := issued.value(result.Key); ok && own.Datum != result.Reference {
			if result.Reference = own.Datum; result.Basis == ByReference {
				result.Basis = ByChoices
			}
		}
	}
	return best
}
