package grade

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"hydronote/calc"
	"hydronote/calc/internal/course"
	"hydronote/calc/internal/sheet"
)

// mostCombinations bounds the ways of reading the manual that are tried for one value.
const mostCombinations = 32

func readingsOf(s *calc.Solution) []sheet.Reading {
	c, _ := course.Named(s.Variant.Table.Course) // it was solved, so it is known
	return c.Readings
}

// firstReadingThat returns the solution under other ways of reading the manual that suits,
// or nil. It tries only the readings that bear on the value, and the fewest changes first.
func firstReadingThat(s *calc.Solution, v Value, solve func(*calc.Solution, calc.Pins) *calc.Solution, suits func(*calc.Solution) bool) *calc.Solution {
	own := s.Value(v.Key)
	before := s.Values
	if own != nil {
		before = before[:slices.Index(before, own)]
	}
	combinations := []calc.Pins{{}}
	// The paper's earlier values were right, so a way that moves them is the less likely one.
	upsets := map[[2]string]int{}
	for _, r := range readingsOf(s) {
		taken := s.Value(r.Key())
		if !slices.Contains(before, taken) {
			continue
		}
		others := slices.Clone(combinations)
		for _, way := range r.Ways {
			if way.Name == taken.Text {
				continue
			}
			// A reading may change what is allowed for a choice without changing the choice.
			other := solve(s, calc.Pins{r.Key(): way.Name})
			if other == nil || !v.Free && isSameValue(own, other.Value(v.Key)) {
				continue
			}
			// If only this way gives the value at all, the other readings show their effect only under it.
			if own == nil && other.Value(v.Key) != nil && !suits(other) {
				if found := firstReadingThat(other, v, solve, suits); found != nil {
					return found
				}
			}
			if slices.ContainsFunc(s.Controls, func(c *calc.Value) bool { return slices.Contains(before, c) && hasMoved(c, other.Value(c.Key)) }) {
				upsets[[2]string{r.Key(), way.Name}] = mostCombinations
			}
			for _, pins := range others {
				pins = maps.Clone(pins)
				pins[r.Key()] = way.Name
				combinations = append(combinations, pins)
			}
		}
	}
	cost := func(pins calc.Pins) (n int) {
		for key, way := range pins {
			n += 1 + upsets[[2]string{key, way}]
		}
		return n
	}
	slices.SortStableFunc(combinations, func(a, b calc.Pins) int { return cost(a) - cost(b) })
	for _, pins := range combinations[1:min(len(combinations), mostCombinations)] {
		if other := solve(s, pins); other != nil && suits(other) {
			return other
		}
	}
	return nil
}

// hasMoved reports whether a value differs by more than a marker would overlook.
func hasMoved(was, now *calc.Value) bool {
	return now == nil || now.Text != was.Text || math.Abs(now.Number-was.Number) > 0.02*math.Abs(was.Number)
}

func isSameValue(a, b *calc.Value) bool {
	return a == b || a != nil && b != nil && datumOf(a) == datumOf(b)
}

// otherWays returns the pins of the ways of reading the manual under which the
// paper's first wrong value is right, or nil if there are none but those tried.
func (m *marker) otherWays(tried map[string]bool) calc.Pins {
	base, first := m.baseline(), m.firstError
	if base == nil || first == nil {
		return nil
	}
	// Most papers keep the reference's choices, and then share the solutions that are tried.
	s, solve := base, m.solveShared
	if first.chosen != nil {
		s, solve = first.chosen, solveWith
	}
	found := firstReadingThat(s, first.value, solve, func(other *calc.Solution) bool {
		if tried[fmt.Sprint(waysOf(other))] {
			return false
		}
		if first.value.Free {
			pins := calc.Pins{first.value.Key: first.answer.pin()}
			maps.Copy(pins, first.answer.partners)
			other = solveWith(other, pins)
			return other != nil && disallowed(other) <= disallowed(s)
		}
		value, ok := track{solution: other}.value(first.value)
		return ok && m.fits(first.answer, value)
	})
	if found == nil {
		return nil
	}
	return waysOf(found)
}

// waysOf returns those of a solution's pins that are readings.
func waysOf(s *calc.Solution) calc.Pins {
	ways := calc.Pins{}
	for _, r := range readingsOf(s) {
		if way, ok := s.Pins[r.Key()]; ok {
			ways[r.Key()] = way
		}
	}
	return ways
}

type sharedKey struct {
	from *calc.Solution
	pins string
}

// solveShared is solveWith for a solution that the grader keeps, and keeps the result too.
func (g *Grader) solveShared(s *calc.Solution, more calc.Pins) *calc.Solution {
	solve, _ := g.shared.LoadOrStore(sharedKey{s, fmt.Sprint(more)}, sync.OnceValue(func() *calc.Solution { return solveWith(s, more) }))
	return solve.(func() *calc.Solution)()
}

// markerUnder returns a marker whose reference is the issued one with the manual read in those ways.
func (g *Grader) markerUnder(issued *Reference, ways calc.Pins) *marker {
	s := g.solveShared(g.baseline(issued), ways)
	if s == nil {
		return nil
	}
	r := NewReference(s)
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
	m.base = s
	for _, reading := range readingsOf(s) {
		was := g.baseline(issued).Value(reading.Key())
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
