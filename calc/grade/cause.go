package grade

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
)

// slip is a factor that a plain mistake puts into a value, either way.
type slip struct {
	factor float64
	cause  string
	units  []formula.Unit // in which it is likely; none means any
}

var slips = []slip{
	{factor: 1000, cause: "a factor of 1000: mm and m, l and m³, or a kilo"},
	{factor: 3600, cause: "a factor of 3600: hours and seconds"},
	{factor: 3.6, cause: "a factor of 3.6: l/s and m³/h", units: []formula.Unit{"m3/s"}},
	{factor: 60, cause: "a factor of 60: minutes and seconds", units: []formula.Unit{"s", "rpm", "m/s", "m3/s", "rad/s"}},
	{factor: 1e6, cause: "a factor of a million: a mega, or mm² and m²"},
	{factor: 1e4, cause: "a factor of 10 000: cm² and m²"},
	{factor: 100, cause: "a factor of 100: per cent, or cm and m"},
	{factor: 10, cause: "a factor of 10: a slipped decimal point"},
	{factor: 4, cause: "a factor of 4: radius for diameter in an area", units: []formula.Unit{"m2", "m3", "m/s", "m3/s", "N"}},
}

// causeOf names the slip that would turn the expected value into the answer, if one does.
func (m *marker) causeOf(a parsed, expected Value) string {
	if expected.Datum.Text != "" || a.Number == 0 || expected.Datum.Number == 0 {
		return ""
	}
	undoes := func(factor float64) bool {
		return m.fits(parsed{Datum: Datum{Number: a.Number / factor}, lastPlace: a.lastPlace / math.Abs(factor)}, expected) &&
			math.Abs(a.Number/factor/expected.Datum.Number-1) < 0.1
	}
	base := expected.Unit.Base()
	isDiameter := base == "m" && strings.ContainsAny(expected.Key[:1], "dD")
	switch {
	case undoes(-1):
		return "the sign is wrong"
	case (isDiameter || strings.HasPrefix(expected.Key, "Re")) && (undoes(2) || undoes(0.5)):
		return "a factor of 2: radius for diameter"
	}
	for _, s := range slips {
		likely := len(s.units) == 0 || slices.Contains(s.units, base)
		if likely && (undoes(s.factor) || undoes(1/s.factor)) {
			return s.cause
		}
	}
	return ""
}

// repeated flags a chart's result that is merely the figure that it is worked out from, such as
// the given flow or the nameplate speed. A chart's loose tolerance would let it pass unseen.
func (m *marker) repeated(a parsed, expected Value) string {
	if !expected.FromChart || expected.Free || isSame(a, expected) || m.baseline() == nil {
		return ""
	}
	s := cmp.Or(m.chosen.solution, m.baseline())
	result := s.Value(expected.Key)
	for _, v := range s.Values {
		if result == nil || v == result {
			break
		}
		source := expected
		source.Datum = Datum{v.Number, v.Text}
		if (v.Kind == sheet.Input || slices.Contains(result.Operands, v)) && v.Unit == result.Unit && isSame(a, source) {
			m.notes = append(m.notes, fmt.Sprintf("%s only repeats %s, and may not have been worked out", expected.Key, v.Key))
			return "only repeats " + v.Key
		}
	}
	return ""
}

// suspectAnotherVariant notes it if the answers fit another variant nearly whole.
func (g *Grader) suspectAnotherVariant(marks *Marks, answers map[string]*parsed, own *Reference) {
	const fewest, share = 3, 0.9
	first := marks.FirstError()
	if g.others == nil || first == nil || len(answers) < fewest {
		return
	}
	m := newMarker(g, own)
	fitting := func(r *Reference) (n int) {
		for i := range r.Values {
			v := &r.Values[i]
			if !v.Control {
				continue
			}
			if a := answers[v.Key]; a != nil && a.unread == nil && m.fits(*a, *v) {
				n++
			} else if v.Key == first.Key {
				return 0
			}
		}
		return n
	}
	byReference := 0
	for _, r := range marks.Results {
		if r.Verdict == Correct && r.Basis == ByReference {
			byReference++
		}
	}
	// One stray value does not make another variant.
	best, most := "", max(byReference+1, int(math.Ceil(share*float64(len(answers))))-1)
	if most >= len(answers) {
		return
	}
	for _, other := range g.others(own) {
		if n := fitting(other); n > most && other.ID != own.ID {
			best, most = other.ID, n
		}
	}
	if best != "" {
		first.Cause = "the answers fit " + best
		marks.Notes = append(marks.Notes, fmt.Sprintf("%d of the %d answers fit %s", most, len(answers), best))
	}
}
