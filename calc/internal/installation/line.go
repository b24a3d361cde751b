package installation

import (
	"fmt"
	"slices"
	"strings"

	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/sheet"
)

// Line is a pipe of one bore with its fittings.
type Line struct {
	Pipe
	// Values is the sheet in the line's scope.
	Values sheet.Sheet

	name string
	// listed are the parts as the scheme gives them, and parts as they were last placed.
	listed, parts []part
}

// Lay records the length "l" of the named line, whose bore is in view, each
// fitting's "zeta" in the scope of its key, their "zeta_sum", and the table
// "fittings" (fitting, count, zeta).
func (sys *System) Lay(name string, route Route) *Line {
	s := sys.sheet.In(name)
	l := &Line{Values: s, name: name}
	for _, text := range route.Parts {
		l.parts = append(l.parts, sys.readPart(name, text))
	}
	length := s.Calc("l", "m", route.Length, sheet.Positive, sheet.BareTerms)
	if length <= 0 {
		s.Fail("the %s line, %s, has no length", name, route.Length)
	}

	var terms, done []string
	for _, p := range l.parts {
		if p.isRun() || slices.Contains(done, p.key) {
			continue
		}
		done = append(done, p.key)
		zeta, count := sys.coefficient(l, p), 0
		for i := range l.parts {
			if l.parts[i].key == p.key {
				l.parts[i].zeta, count = zeta.Number, count+1
			}
		}
		terms = append(terms, strings.TrimPrefix(fmt.Sprintf("%d*%s", count, zeta.Key), "1*"))
		s.Row(s.Key("fittings"), sheet.Word("fitting", p.fitting.Name), sheet.Num("count", "", float64(count)), sheet.Num("zeta", "", zeta.Number))
	}
	l.listed = l.parts
	if len(terms) == 0 {
		terms = []string{"0"}
	}
	l.Pipe = sys.pipe(s.Get("d"), length, s.Calc("zeta_sum", "", strings.Join(terms, " + "), sheet.Within(0, 1e7)))
	return l
}

// TrialPipe returns the resistance that a route would have at that bore, and records nothing.
func (sys *System) TrialPipe(route Route, bore float64) Pipe {
	trial := sys.sheet.Trial()
	length, zeta := trial.Eval(route.Length), 0.0
	trial.Given("d", "m", bore)
	for _, text := range route.Parts {
		word, _ := splitPart(text)
		switch f, listed := sys.method.Fitting[word]; {
		case !listed:
		case f.By != "d" && sys.sheet.Has("zeta_"+word):
			zeta += sys.sheet.Get("zeta_" + word)
		default:
			zeta += f.Record(trial, sys.Viscous)
		}
	}
	return sys.pipe(bore, length, zeta)
}

// coefficient records a fitting's ζ once, or once a line if it goes by the bore.
func (sys *System) coefficient(l *Line, p part) *sheet.Value {
	scope := p.key
	if sys.sheet.Has("zeta_" + scope) {
		if p.fitting.By != "d" {
			return sys.sheet.Value("zeta_" + scope)
		}
		scope += "_" + l.name
	}
	in := l.Values.In(scope)
	p.fitting.Record(in, sys.Viscous)
	return in.Value("zeta")
}

// Friction records "Re", the zone limits "Re_smooth" and "Re_rough" if the flow
// is turbulent, "zone" and "lambda", from the velocity "v" in the line's scope.
func (l *Line) Friction() {
	s := l.Values
	if s.Calc("Re", "", friction.Reynolds, sheet.Positive) >= friction.CriticalRe {
		s.Calc("Re_smooth", "", fmt.Sprintf("%g*(d/roughness)", friction.SmoothLimit))
		s.Calc("Re_rough", "", fmt.Sprintf("%g*(d/roughness)", friction.RoughLimit))
	}
	l.laws.Record(s)
}

// losses records the line's heads at the design flow; "h" is its whole loss.
func (l *Line) losses(coriolis func(re float64) float64) {
	s := l.Values
	l.Friction()
	s.Given("alpha", "", coriolis(s.Get("Re")), sheet.Positive)
	s.Calc("h_friction", "m", friction.Loss)
	s.Calc("h_local", "m", localLoss)
	s.Calc("h", "m", "h_friction + h_local")
}

// Coriolis returns the factor of the velocity head: 2 in laminar flow, else 1.
func Coriolis(re float64) float64 {
	if re < friction.CriticalRe {
		return 2
	}
	return 1
}
