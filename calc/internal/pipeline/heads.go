package pipeline

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/headline"
	"hydronote/calc/internal/sheet"
)

var shapes = map[string]geometry.Kind{
	kindRun: geometry.Run, kindEntry: geometry.Entry, kindBend: geometry.Bend, kindExpansion: geometry.Expansion,
	kindContraction: geometry.Contraction, kindValve: geometry.Valve, kindOther: geometry.OtherFitting, kindNozzle: geometry.Nozzle,
}

// headLines is stage 11: the ordinates of both lines, and the lowest pressure.
// The route has a section in the tank, and then one after each of its parts but the tank.
func headLines(s sheet.Sheet, l *line) {
	tank := &geometry.Part{Kind: geometry.Tank, Z: l.surface(s), Length: l.surface(s) - l.entry, SettingKey: "p"}
	route := s.Route()
	route.Parts = []*geometry.Part{tank}
	route.Heights = []geometry.Height{{Key: "H0", From: geometry.Level{Z: l.drop}, To: geometry.Level{Vessel: tank, Z: tank.Z}}}
	if s.Has("z_entry") {
		route.Heights = append(route.Heights, geometry.Height{Key: "z_entry", To: geometry.Level{Z: l.entry}})
	}

	parts := l.only(func(p *part) bool { return p.kind != kindJoint })
	steps, z := make([]headline.Step, len(parts)), l.entry
	for i, p := range parts {
		z += p.rise
		shape := &geometry.Part{
			Kind: shapes[p.kind], Pipe: p.Pipe, Name: p.name(), Number: p.number, Z: headline.WithoutNoise(z), Heading: p.heading,
			DimensionKey: p.dimension, LossKey: p.values.Key("h_local"),
		}
		downstream := s.In("outlet")
		switch {
		case p.kind == kindRun:
			shape.Name, shape.Length, shape.LossKey, downstream = "", p.values.Get("length"), p.values.Key("h_friction"), p.values
		case p.kind != kindNozzle:
			downstream = parts[i+1].values
		}
		route.Parts = append(route.Parts, shape)
		steps[i] = headline.Step{Part: shape, Loss: s.Get(shape.LossKey), VelocityHead: downstream.Get("h_velocity")}
	}
	route.Sections = headline.Trace(tank, l.entry, s.Get("H_available"), steps)
	tabulateSections(s, route.Sections)
	lowestPressure(s, route.Sections, parts)
}

// sectionName counts from 1 on the tank's surface, as the manual does.
func sectionName(i int) string { return strconv.Itoa(i + 1) }

// tabulateSections ends all columns at one decimal place.
func tabulateSections(s sheet.Sheet, sections []geometry.Section) {
	perMetre := max(100, math.Pow(10, 3-math.Floor(math.Log10(s.Get("H_available")))))
	rounded := func(key string, metres float64) sheet.Cell {
		return sheet.Num(key, "m", headline.WithoutNoise(math.Round(metres*perMetre)/perMetre))
	}
	for i, at := range sections {
		name, after := sectionName(i), at.After.Number
		switch at.After.Kind {
		case geometry.Tank:
			at.Z, after = at.After.Z, "tank"
		case geometry.Nozzle:
			name = "outlet_section"
		}
		s.Row("ordinates", sheet.Word("section", name), sheet.Word("after", after),
			rounded("x", at.X), rounded("z", at.Z), rounded("H_total", at.Total),
			rounded("H_piezo", at.Piezometric), rounded("H_pressure", headline.PressureHead(at)))
	}
}

// lowestPressure looks at both ends of every run, since pressure is linear along each.
// It leaves out the tank, and the outlet, where the pressure is the atmosphere's.
func lowestPressure(s sheet.Sheet, sections []geometry.Section, parts []*part) {
	lowest := slices.MinFunc(sections[1:len(sections)-1], func(a, b geometry.Section) int {
		return cmp.Compare(headline.PressureHead(a), headline.PressureHead(b))
	})
	at := slices.Index(sections, lowest)
	parts[at-1].values.Label("lowest_after", parts[at-1].kind)
	s.Label("section_lowest", sectionName(at))
	s.Found("H_piezo_lowest", "m", lowest.Piezometric, sheet.Signed)
	s.Found("z_lowest", "m", lowest.Z, sheet.Signed)
	s.Given("p_atmosphere", "Pa", sheet.Atmosphere)
	pressure := s.Calc("p_lowest", "Pa", "p_atmosphere + rho*g*(H_piezo_lowest - z_lowest)", sheet.Signed)
	if s.Check("continuity", pressure > s.Get("p_vapour")) {
		return
	}
	s.Calc("p_shortfall", "Pa", "p_vapour - p_lowest")
	s.Warn("vapour", fmt.Sprintf("the pressure in section %s falls under the vapour pressure: the flow will break", sectionName(at)))
}
