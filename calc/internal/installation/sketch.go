package installation

import (
	"slices"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/sheet"
)

// vesselKinds are the kinds of Vessel in a scheme file.
var vesselKinds = map[string]geometry.Kind{
	"tank": geometry.Tank, "car": geometry.Car, "pond": geometry.Pond, "main": geometry.Main, "source": geometry.Loop,
}

// At returns the vessel with its surface at that height.
func (v Vessel) At(s sheet.Sheet, surface float64) *geometry.Part {
	return &geometry.Part{
		Kind: vesselKinds[v.Kind], Name: v.Name, Z: surface, Length: v.Immersion(s),
		DimensionKey: keyOf(s, v.Depth), SettingKey: keyOf(s, v.Pressure),
	}
}

// Parts returns the parts of a line that has been placed.
func (l *Line) Parts() []*geometry.Part {
	parts := make([]*geometry.Part, len(l.parts))
	for i := range l.parts {
		parts[i] = &l.parts[i].Part
	}
	return parts
}

// Sketch records the scheme as the solution's route, from the source to the target.
// A course may add to it at either end.
func (sys *System) Sketch() {
	s, sc, route := sys.sheet, sys.scheme, sys.sheet.Route()
	*route = geometry.Route{}
	route.Parts = slices.Concat([]*geometry.Part{sys.source}, sys.lines[0].Parts(), []*geometry.Part{sys.pump})
	for _, l := range sys.lines[1:] {
		route.Parts = append(route.Parts, l.Parts()...)
	}
	route.Parts = append(route.Parts, sys.target)

	show := func(key string, from, to geometry.Level) {
		route.Heights = append(route.Heights, geometry.Height{Key: shownKey(s, key), From: from, To: to})
	}
	source, target := geometry.Level{Vessel: sys.source, Z: sys.source.Z}, geometry.Level{Vessel: sys.target, Z: sys.target.Z}
	if sc.Height != "" {
		show("H_geometric", target, source)
		return
	}
	// A height that the runs and the depth already spell out is not repeated.
	moved := sys.liftKey != "H_lift"
	if moved || keyOf(s, sc.Lift) != "" || !sys.lines[0].hasUprightDimension() {
		show(sys.liftKey, source, geometry.Level{})
	}
	if moved || keyOf(s, sc.Rise) != "" || !sys.lines[1].hasUprightDimension() {
		show(sys.riseKey, target, geometry.Level{})
	}
}

func (l *Line) hasUprightDimension() bool {
	return slices.ContainsFunc(l.parts, func(p part) bool { return p.isUpright() && p.DimensionKey != "" })
}

// shownKey returns the key to label a size with: the column's, if it merely repeats one.
func shownKey(s sheet.Sheet, key string) string {
	if v := s.Value(key); !v.Pinned && len(v.Operands) == 1 && v.Formula.Root().Left == nil {
		return v.Operands[0].Key
	}
	return key
}
