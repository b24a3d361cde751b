package installation

import (
	"fmt"
	"math"
	"strconv"

	"hydronote/calc/internal/sheet"
)

// section is a cross-section just after a part of a line.
type section struct {
	number             int
	distance, z, total float64
}

// HeadLines records the total and piezometric heads at the design flow, from the
// source's surface to the target's, in gauge pressure. The table "sections" has a
// row for the start and then one after each part. It also records H_source,
// H_target, H_end, h_velocity of the two pipes, and the check "head_balance".
func (sys *System) HeadLines() {
	s, sc := sys.sheet, sys.scheme
	surfaceHead := func(key, height string, v Vessel) float64 {
		if v.Pressure != "" {
			height += " + " + v.Pressure + "/(rho*g)"
		}
		return s.Calc(key, "m", height, sheet.Signed)
	}
	at := section{z: -s.Get("H_lift")}
	at.total = surfaceHead("H_source", "-H_lift", sc.Source)
	sys.tabulate(&at, "suction", "vessel", sc.Source.Kind, sc.Source.Name, math.NaN(), 0)

	end := "H_source - h_suction + H_required - h_delivery"
	if sc.hasMain() {
		end += " - h_main"
	}
	for i, l := range sys.lines {
		// The exit from the delivery pipe has already paid for a main's small velocity head.
		velocityHead := 0.0
		if l.name != "main" {
			velocityHead = l.Values.Calc("h_velocity", "m", "alpha*(v^2/(2*g))")
		}
		if i == 1 {
			at.total += s.Get("H_required")
			sys.tabulate(&at, l.name, "pump", "pump", "pump", math.NaN(), velocityHead)
		}
		sys.walk(&at, l, velocityHead)
	}

	target := sc.Target
	if target.Kind == "source" {
		target = sc.Source
	}
	miss := s.Calc("H_end", "m", end, sheet.Signed) - surfaceHead("H_target", "H_rise", target)
	if !s.Check("head_balance", math.Abs(miss) <= 1e-3*s.Get("H_required")) {
		s.Warn("head_balance", fmt.Sprintf("the head line misses the receiving tank's head by %.3g m: the pinned values disagree with the others", miss))
	}
}

// walk shares the line's loss "h" among its parts, so that a pinned one is followed too.
func (sys *System) walk(at *section, l *Line, velocityHead float64) {
	lambda := l.Values.Get("lambda")
	resistance := func(p part) float64 { return p.zeta + lambda*p.length/l.bore }
	total := 0.0
	for _, p := range l.parts {
		total += resistance(p)
	}
	for _, p := range l.parts {
		loss := l.Values.Get("h") * resistance(p) / total
		at.distance, at.z, at.total = at.distance+p.length, p.z, at.total-loss
		switch {
		case p.isRun():
			sys.tabulate(at, l.name, "run", p.key, "run", loss, velocityHead)
		case p.fitting.Symbol == "exit":
			sys.tabulate(at, l.name, "fitting", p.fitting.Symbol, p.fitting.Name, loss, 0)
		default:
			sys.tabulate(at, l.name, "fitting", p.fitting.Symbol, p.fitting.Name, loss, velocityHead)
		}
	}
}

func (sys *System) tabulate(at *section, line, kind, symbol, name string, loss, velocityHead float64) {
	height := func(key string, h float64) sheet.Cell {
		if math.Abs(h) < 1e-9 {
			h = 0
		}
		return sheet.Num(key, "m", h)
	}
	at.number++
	sys.sheet.Row("sections", sheet.Word("section", strconv.Itoa(at.number)), sheet.Word("line", line),
		sheet.Word("kind", kind), sheet.Word("symbol", symbol), sheet.Word("after", name),
		height("distance", at.distance), height("z_axis", at.z), height("h_loss", math.Round(1000*loss)/1000),
		height("H_total", at.total), height("H_piezo", at.total-velocityHead), height("H_pressure", at.total-velocityHead-at.z))
}
