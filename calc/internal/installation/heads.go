package installation

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/headline"
	"hydronote/calc/internal/sheet"
)

// HeadLines traces the total and piezometric heads at the design flow, from the
// source's surface to the target's, in gauge pressure. It records them as the route's
// sections and as the table "sections". It also records H_source, H_target, H_end,
// h_velocity of the two pipes, and the check "head_balance".
func (sys *System) HeadLines() {
	s, sc := sys.sheet, sys.scheme
	surfaceHead := func(key, height string, v Vessel) float64 {
		if v.Pressure == "" {
			// This is the height itself, which keeps the digits that it was given with.
			return s.Calc(key, "m", height, sheet.Signed)
		}
		return s.Calc(key, "m", height+" + "+v.Pressure+"/(rho*g)", sheet.Signed, sys.HeadDigits())
	}
	start := surfaceHead("H_source", "-"+sys.liftKey, sc.Source)
	var steps []headline.Step
	for i, l := range sys.lines {
		// The exit from the delivery pipe has already paid for a main's small velocity head.
		velocityHead := 0.0
		if l.name != "main" {
			velocityHead = l.Values.Calc("h_velocity", "m", "alpha*(v^2/(2*g))")
		}
		if i == 1 {
			steps = append(steps, headline.Step{Part: sys.pump, Loss: -s.Get("H_required"), VelocityHead: velocityHead})
		}
		steps = append(steps, l.steps(velocityHead)...)
	}
	s.Route().Sections = headline.Trace(sys.source, sys.source.Z, start, steps)
	sys.tabulateSections()

	end, target := "H_source - h_suction + H_required - h_delivery", sc.Target
	if sc.hasMain() {
		end += " - h_main"
	}
	if target.Kind == "source" {
		target = sc.Source
	}
	miss := s.Calc("H_end", "m", end, sheet.Signed, sys.HeadDigits()) - surfaceHead("H_target", sys.riseKey, target)
	if !s.Check("head_balance", math.Abs(miss) <= 1e-3*s.Get("H_required")) {
		s.Warn("head_balance", fmt.Sprintf("the head line misses the receiving tank's head by %.3g m: the pinned values disagree with the others", miss))
	}
}

// steps shares the line's loss "h" among its parts, so that a pinned one is followed too.
func (l *Line) steps(velocityHead float64) []headline.Step {
	s := l.Values
	resistance := func(p part) float64 {
		// At any one velocity the losses are in the same proportion.
		return s.At(frictionAt, s.Get("lambda"), p.Length, l.Bore, 1, l.g) + s.At(localAt, p.zeta, 1, l.g)
	}
	steps, total := make([]headline.Step, len(l.parts)), 0.0
	for i, p := range l.parts {
		steps[i] = headline.Step{Part: &l.parts[i].Part, Loss: resistance(p), VelocityHead: velocityHead}
		if total += steps[i].Loss; p.Kind == geometry.Exit {
			steps[i].VelocityHead = 0
		}
	}
	for i := range steps {
		steps[i].Loss *= s.Get("h") / total
	}
	return steps
}

// headDecimals gives a head no more decimals than the required head has with its four digits.
func (sys *System) headDecimals() int {
	if sys.sheet.Get("H_required") < 10 {
		return 3
	}
	return 2
}

// HeadDigits prints a head as the table "sections" does.
func (sys *System) HeadDigits() sheet.Option { return sheet.Decimals(sys.headDecimals()) }

func (sys *System) tabulateSections() {
	s, perMetre := sys.sheet, math.Pow10(sys.headDecimals())
	head := func(key string, h float64) sheet.Cell {
		return sheet.Num(key, "m", headline.WithoutNoise(math.Round(h*perMetre)/perMetre))
	}
	for i, at := range s.Route().Sections {
		loss := sheet.Blank("h_loss", "m")
		if at.After.Pipe != "" {
			loss = sheet.Num("h_loss", "m", math.Round(1000*at.Loss)/1000)
		}
		s.Row("sections", sheet.Word("section", strconv.Itoa(i+1)), sheet.Word("after", cmp.Or(at.After.Name, "run")),
			sheet.Num("distance", "m", at.Distance), sheet.Num("z_axis", "m", at.Z), loss, head("H_total", at.Total),
			head("H_piezo", at.Piezometric), head("H_pressure", headline.PressureHead(at)))
	}
}
