package pipeline

import (
	"fmt"
	"math"
	"strings"

	"hydronote/calc/internal/sheet"
)

const (
	// A smaller miss of the outlet's level, in metres, shows in no printed height.
	visibleMiss = 0.005
	// closureTolerance is the share of the climb and descent by which the line may
	// miss that level with no warning: the tables round sloping lengths to two digits.
	closureTolerance = 0.03
)

// findHeights gives each run its rise, and the entry its height above the outlet. Formula 2
// counts the tank's level from the outlet, so where the given lengths and angles do not make
// up the scheme's drop, it is the entry that moves, and the available head stands.
func (l *line) findHeights(s sheet.Sheet) {
	var falls strings.Builder
	travel := 0.0
	for _, p := range l.runs() {
		if isLevel(p.heading) {
			continue
		}
		height := p.values.Key("length")
		if !isUpright(p.heading) {
			height += fmt.Sprintf("*sin(%.10g)", math.Abs(math.Remainder(p.heading, 180)))
		}
		p.rise = s.Eval(height)
		travel += p.rise
		if math.Remainder(p.heading, 360) < 0 {
			p.rise = -p.rise
			falls.WriteString(" + " + height)
		} else {
			falls.WriteString(" - " + height)
		}
		l.entry -= p.rise
	}
	miss := l.entry - l.drop
	if math.Abs(miss) < visibleMiss {
		return
	}
	s.Found("outlet_miss", "m", math.Abs(miss))
	slopes := l.only(func(p *part) bool { return p.kind == kindRun && !isLevel(p.heading) && !isUpright(p.heading) })
	cause := "the slope does not close"
	if len(slopes) == 0 {
		cause = "the scheme's outlet_drop does not suit its line"
	}
	if math.Abs(miss) > closureTolerance*travel/2 {
		s.Warn("slope_open", fmt.Sprintf("%s: the runs miss the outlet's level by %.3g m", cause, math.Abs(miss)), "outlet_miss")
	}
	switch {
	case len(slopes) > 0 && s.Follows(openSlope, "closed"):
		l.tilt(s, slopes, miss)
	case falls.Len() > 0:
		l.entry = s.Calc("z_entry", "m", strings.TrimLeft(falls.String(), " +"), sheet.Signed, sheet.Decimals(2))
	}
	if l.entry >= l.surface(s) {
		s.Must(s.Variant().Fault("H0", fmt.Sprintf("%s: the entry comes out %.3g m above the outlet, which is over the liquid", cause, l.entry)))
	}
}

// surface returns the height of the liquid in the tank.
func (l *line) surface(s sheet.Sheet) float64 { return l.drop + s.Get("H0") }

// tilt shares the miss among the sloping runs by their lengths, which they keep.
func (l *line) tilt(s sheet.Sheet, slopes []*part, miss float64) {
	whole := s.Eval(sumOf("length", slopes))
	for _, p := range slopes {
		length := p.values.Get("length")
		p.rise += miss * length / whole
		if math.Abs(p.rise) >= length {
			s.Fail("run %s is too short to close the slope: take %s=given", p.number, openSlope.Key())
		}
		level := p.heading - math.Remainder(p.heading, 180)
		p.heading = level + math.Asin(p.rise/length)*180/math.Pi*math.Cos(level*math.Pi/180)
	}
	l.entry = l.drop
}
