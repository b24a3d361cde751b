package installation

import (
	"hydronote/calc/internal/sheet"
)

// The installation drawing reads two tables. "route" lists vessels, runs,
// fittings and the pump in flow order; "heights" lists the vertical sizes.

// Datum stands for the pump's axis in SketchHeight.
const Datum = -1

// Sketched is where Sketch put the two vessels in the table "route".
type Sketched struct{ Source, Target int }

// Sketch records the scheme for its drawing. A course may sketch a vessel and a
// line before it, and a line and a vessel after it.
func (sys *System) Sketch() Sketched {
	s, sc := sys.sheet, sys.scheme
	lift, rise := s.Get("H_lift"), s.Get("H_rise")
	var at Sketched
	at.Source = sys.SketchVessel(sc.Source, -lift)
	sys.SketchLine(sys.lines[0])
	sys.sketch("", "pump", "pump", "", "", "", 0, 0)
	for _, l := range sys.lines[1:] {
		sys.SketchLine(l)
	}
	at.Target = sys.SketchVessel(sc.Target, rise)

	if sc.Height != "" {
		sys.SketchHeight(Shown(s, "H_geometric"), at.Target, rise, at.Source, -lift)
		return at
	}
	// A height that the runs and the depth already spell out is not repeated.
	if keyOf(s, sc.Lift) != "" || !sys.lines[0].hasUprightDimension() {
		sys.SketchHeight(Shown(s, "H_lift"), at.Source, -lift, Datum, 0)
	}
	if keyOf(s, sc.Rise) != "" || !sys.lines[1].hasUprightDimension() {
		sys.SketchHeight(Shown(s, "H_rise"), at.Target, rise, Datum, 0)
	}
	return at
}

func (l *Line) hasUprightDimension() bool {
	for _, p := range l.parts {
		if p.isUpright() && p.dimension != "" {
			return true
		}
	}
	return false
}

// Shown returns the key to label a size with: the column's, if it merely repeats one.
func Shown(s sheet.Sheet, key string) string {
	if v := s.Value(key); !v.Pinned && len(v.Operands) == 1 && v.Formula.Root().Left == nil {
		return v.Operands[0].Key
	}
	return key
}

// SketchVessel adds a vessel with its surface at that height, and returns its row.
func (sys *System) SketchVessel(v Vessel, surface float64) int {
	s := sys.sheet
	return sys.sketch("", "vessel", v.Kind, v.Name, keyOf(s, v.Depth), keyOf(s, v.Pressure), surface, v.Immersion(s))
}

// SketchLine adds a line that has been placed.
func (sys *System) SketchLine(l *Line) {
	for _, p := range l.parts {
		if p.isRun() {
			sys.sketch(l.name, "run", p.key, "", p.dimension, "", p.z, p.length)
			continue
		}
		setting := ""
		if p.fitting.By != "d" {
			setting = keyOf(sys.sheet, p.fitting.By)
		}
		sys.sketch(l.name, "fitting", p.fitting.Symbol, p.fitting.Name, "", setting, p.z, 0)
	}
}

// sketch adds a row. For a vessel, z is its surface and length the pipe's immersion;
// dimension and setting are keys of values to show.
func (sys *System) sketch(line, kind, symbol, name, dimension, setting string, z, length float64) (row int) {
	sys.sheet.Row("route", sheet.Word("line", line), sheet.Word("kind", kind), sheet.Word("symbol", symbol),
		sheet.Word("name", name), sheet.Word("dimension", dimension), sheet.Word("setting", setting),
		sheet.Num("z", "m", z), sheet.Num("length", "m", length))
	sys.sketched++
	return sys.sketched - 1
}

// SketchHeight adds the size key, drawn beside a vessel, from a height at that
// vessel to a height at another one or at the Datum.
func (sys *System) SketchHeight(key string, vessel int, z float64, other int, zOther float64) {
	sys.sheet.Row("heights", sheet.Word("key", key), sheet.Num("vessel", "", float64(vessel)), sheet.Num("z", "m", z),
		sheet.Num("other", "", float64(other)), sheet.Num("z_other", "m", zOther))
}
