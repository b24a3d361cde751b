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
	tabulateSections(s, route.Sections, lowestPressure(s, route.Sections, parts))
}

// sectionName counts from 1 on the tank's surface, as the manual does.
func sectionName(i int) string { return strconv.Itoa(i + 1) }

// tabulateSections gives a head that the text also has, as in the section lowest, the digits that it has there.
func tabulateSections(s sheet.Sheet, sections []geometry.Section, lowest int) {
	toCentimetre := func(key string, metres float64) sheet.Cell {
		return sheet.Num(key, "m", headline.WithoutNoise(math.Round(100*metres)/100))
	}
	for i, at := range sections {
		name, after := sectionName(i), at.After.Number
		if i == 0 {
			at.Z = at.After.Z // the liquid's surface
		}
		total, piezometric := sheet.Num("H_total", "m", at.Total), sheet.Num("H_piezo", "m", at.Piezometric)
		pressure := sheet.Num("H_pressure", "m", headline.PressureHead(at))
		switch {
		case i == 0:
			after = "–"
			total, piezometric = s.Cell("H_available").In("H_total"), s.Cell("H_available").In("H_piezo")
		case at.After.Kind == geometry.Nozzle:
			name = "outlet_section"
			// Pins may leave the balance open, and the line then ends at another head than the jet's.
			if at.Piezometric == 0 {
				total = s.Cell("h_velocity_outlet").In("H_total")
			}
		case i == lowest:
			piezometric, pressure = s.Cell("H_piezo_lowest").In("H_piezo"), s.Cell("H_pressure_lowest").In("H_pressure")
		}
		s.Row("ordinates", sheet.Word("section", name), sheet.Word("after", after),
			toCentimetre("x", at.X), toCentimetre("z", at.Z), total, piezometric, pressure)
	}
}

// lowestPressure looks at both ends of every run, since pressure is linear along each.
// It leaves out the tank, and the outlet, where the pressure is the atmosphere's. It returns the section's index.
func lowestPressure(s sheet.Sheet, sections []geometry.Section, parts []*part) int {
	lowest := slices.MinFunc(sections[1:len(sections)-1], func(a, b geometry.Section) int {
		return cmp.Compare(headline.PressureHead(a), headline.PressureHead(b))
	})
	at := slices.Index(sections, lowest)
	parts[at-1].values.Label("lowest_after", parts[at-1].kind)
	s.Label("section_lowest", sectionName(at))
	s.Found("H_piezo_lowest", "m", lowest.Piezometric, sheet.Signed)
	s.Found("H_pressure_lowest", "m", headline.PressureHead(lowest), sheet.Signed)
	s.Found("z_lowest", "m", lowest.Z, sheet.Signed)
	s.Given("p_atmosphere", "Pa", sheet.Atmosphere)
	pressure := s.Calc("p_lowest", "Pa", "p_atmosphere + rho*g*(H_piezo_lowest - z_lowest)", sheet.Signed)
	if s.Check("continuity", pressure > s.Get("p_vapour")) {
		return at
	}
	s.Calc("p_shortfall", "Pa", "p_vapour - p_lowest")
	s.Warn("vapour", fmt.Sprintf("the pressure in section %s falls under the vapour pressure: the flow will break", sectionName(at)))
	return at
}
