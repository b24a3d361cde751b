package pipeline

import (
	"fmt"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/fitting"
	"hydronote/calc/internal/sheet"
)

// A nozzle narrower than this share of its pipe is most likely a misprint:
// the manual's other rows have 0.22 and more.
const narrowestNozzle = 0.15

// resistances is the part of stage 3 that does not depend on the flow.
func resistances(s sheet.Sheet, l *line, file *schemeFile, sc *scheme) {
	const mm formula.Unit = "mm"
	rough, valve := file.Roughness, file.Valve[sc.Valve]
	s.Assume("roughness", "m", mm.ToBase(rough.Value), sheet.Positive, sheet.Within(0, 0.01), rough.Range(mm))
	s.Assume("zeta_entry", "", file.ZetaEntry)
	s.Label("valve", sc.Valve)
	s.Assume("zeta_valve", "", valve.Value, valve.Range(""))
	s.Given("zeta_nozzle", "", file.ZetaNozzle)
	l.nozzleAtOutlet = isNozzleAtOutlet(s, file)
	way := s.Label("nozzle_velocity", s.Value(nozzleVelocity.Key()).Text)
	s.Assumption("nozzle", "the nozzle's loss is taken at the velocity of the "+way)

	for _, pipe := range l.pipes {
		s.In(pipe).Calc("S", "m2", "pi*d^2/4", sheet.Positive)
	}
	s.In("outlet").Calc("S", "m2", "pi*d_nozzle^2/4", sheet.Positive)

	bends := map[string]*part{}
	for i, p := range l.parts {
		switch p.kind {
		case kindEntry, kindValve, kindNozzle:
			p.values.Alias("zeta", "zeta_"+p.kind)
		case kindOther:
			p.values.Assume("zeta", "", p.Zeta)
		case kindBend:
			bend(s, p, bends)
		case kindExpansion, kindContraction:
			changeOfSection(s, p, l.parts[i-1].Pipe, l.parts[i+1].Pipe)
		}
	}
	for _, p := range l.fittings() {
		bore := p.bore()
		if p.kind == kindNozzle && l.nozzleAtOutlet {
			bore = sheet.Num("bore", "m", s.Get("d_nozzle"))
		}
		s.Row("resistances", sheet.Word("place", p.number), sheet.Word("fitting", p.name()), bore, p.values.Cell("zeta"))
	}
	for _, pipe := range l.pipes {
		s.In(pipe).Calc("length_sum", "m", sumOf("length", l.only(func(p *part) bool { return p.kind == kindRun && p.Pipe == pipe })))
		s.In(pipe).Calc("zeta_sum", "", sumOf("zeta", slices.DeleteFunc(l.fittings(), func(p *part) bool {
			return p.Pipe != pipe || p.kind == kindNozzle && l.nozzleAtOutlet
		})))
	}
	checkNozzle(s, l.parts[len(l.parts)-1])
}

// bend works out a bend's ζ, or takes that of an equal one before it.
func bend(s sheet.Sheet, p *part, earlier map[string]*part) {
	if twin := earlier[p.Pipe+" "+p.Angle]; twin != nil {
		p.dimension = twin.dimension
		p.values.Label("same_as", twin.number)
		p.values.Calc("zeta", "", twin.values.Key("zeta"))
		return
	}
	earlier[p.Pipe+" "+p.Angle] = p
	if phi := p.values.Given("phi", "deg", s.Eval(p.Angle), sheet.Within(0, 180)); phi <= 0 || phi > 180 {
		s.Fail("bend %s turns by %g°: an angle must be above 0 and at most 180", p.number, phi)
	}
	// A drawing gives every angle but a plain right one.
	if s.Has(p.Angle) {
		p.dimension = p.values.Label("angle", p.Angle)
		s.Assumption("angles", "the table's angles are turning angles")
	} else if p.Angle != "90" {
		p.dimension = p.values.Key("phi")
	}
	fitting.Bend(p.values)
	if s.Get("R") < p.values.Get("d")/2 {
		s.Warn("bend_tight", "R is under half of a pipe's bore: no such bend can be made, and its ζ is extrapolated")
	}
	s.Assumption("bends", "all bends have radius R, and ζ is Idelchik's")
}

// changeOfSection goes by the bores, even where the scheme expects the opposite change.
func changeOfSection(s sheet.Sheet, p *part, from, to string) {
	expected, narrow, wide := p.kind, from, to
	p.kind = kindExpansion
	if s.Get(to) < s.Get(from) {
		p.kind, narrow, wide = kindContraction, to, from
	}
	p.values.Alias("S_narrow", "S_"+narrow)
	p.values.Alias("S_wide", "S_"+wide)
	if p.kind == kindExpansion {
		fitting.Expansion(p.values)
	} else {
		fitting.Contraction(p.values)
	}
	p.values.Label("change", p.kind)
	if p.kind != expected {
		s.Warn("reversed_bores", fmt.Sprintf("d is larger than D, so the scheme's %s is solved as the opposite change", expected))
	}
}

func checkNozzle(s sheet.Sheet, nozzle *part) {
	switch ratio := s.Get("d_nozzle") / nozzle.values.Get("d"); {
	case ratio < narrowestNozzle:
		s.Warn("nozzle_narrow", fmt.Sprintf("the nozzle is %.0f times narrower than its pipe: a likely misprint, solved as printed", 1/ratio))
	case ratio > 1:
		s.Warn("nozzle_wide", "the nozzle is wider than its pipe: a likely misprint, solved as printed")
	}
}
