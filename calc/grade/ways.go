package grade

import (
	"cmp"
	"fmt"
	"strings"

	"hydronote/calc"
	"hydronote/calc/internal/sheet"
)

// mostMistakes bounds the wrong values of a paper for which another reading is sought.
const mostMistakes = 3

// otherWays returns the earliest of the paper's first few mistakes that ways of reading the manual
// put right, and their pins. Those before it may be plain slips. The pins are nil if no ways but those tried do so.
func (m *marker) otherWays(tried map[string]bool) (nth int, ways calc.Pins) {
	for nth, wrong := range m.mistakes[:min(len(m.mistakes), mostMistakes)] {
		if ways := m.waysThatExplain(wrong, tried); ways != nil {
			return nth, ways
		}
	}
	return 0, nil
}

func (m *marker) waysThatExplain(wrong mistake, tried map[string]bool) calc.Pins {
	start := cmp.Or(wrong.before, m.baseline())
	if start == nil {
		return nil
	}
	found := search{m.Grader, wrong.value, func(from *sheet.Solution, ways calc.Pins) *sheet.Solution {
		pins := withPins(from.Pins, ways)
		if tried[fmt.Sprint(waysAmong(pins))] || !m.isRightWith(start, pins, wrong) {
			return nil
		}
		return m.solveWith(from, ways)
	}}.from(start)
	if found == nil {
		return nil
	}
	return waysAmong(found.Pins)
}

// isRightWith reports whether more pins make a wrong value right or, if it is a choice, allowed.
func (m *marker) isRightWith(s *sheet.Solution, more calc.Pins, wrong mistake) bool {
	if wrong.value.Free {
		return m.allows(s, withPins(more, calc.Pins{wrong.value.Key: wrong.answer.pin()}, wrong.answer.partners))
	}
	now := m.peek(s, more, wrong.value.Key)
	return now != nil && m.fits(wrong.answer, wrong.value.as(now))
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
// reading explains an early error, against that. A paper gets the reading that leaves it the fewest
// errors, so one that only strays into another reading for a step gains nothing by it.
func (g *Grader) markByBestReading(issued *Reference, answers map[string]*parsed) *marker {
	best := newMarker(g, issued)
	best.markAll(answers)
	// Two readings may explain one value alike, so when one leads nowhere the next is tried.
	tried := map[string]bool{}
	for path := []*marker{best}; len(path) > 0 && len(best.mistakes) > 0 && len(tried) < mostCombinations; {
		last := path[len(path)-1]
		nth, ways := last.otherWays(tried)
		if ways == nil {
			path = path[:len(path)-1]
			continue
		}
		tried[fmt.Sprint(ways)] = true
		m := g.markerUnder(issued, ways)
		if m == nil {
			continue
		}
		if m.markAll(answers); len(m.mistakes) < len(best.mistakes) {
			best = m
		}
		if nth < len(m.mistakes) && m.mistakes[nth].place > last.mistakes[nth].place {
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
