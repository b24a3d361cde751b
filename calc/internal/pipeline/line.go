package pipeline

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"hydronote/calc/internal/sheet"
)

// part is an element of a variant's line, with its place and its values.
type part struct {
	element
	kind   string
	number string      // 1, 2, … for runs and I, II, … for fittings
	values sheet.Sheet // scoped to the part, inside its pipe
	// heading is the direction of flow after the part, in degrees anticlockwise from the right.
	heading float64
	rise    float64 // the height that it gains
	// dimension is the key of the size that the drawing shows; the halves of a split run share it.
	dimension string
}

// name is the scheme's own name for a fitting, or else its kind, which the terms translate.
func (p *part) name() string { return cmp.Or(p.Name, p.kind) }

// bore is the cell with the bore of the part's pipe, whichever that is.
func (p *part) bore() sheet.Cell { return sheet.Num("bore", "m", p.values.Get("d")) }

// line is a variant's pipeline, with its pipes in order of appearance.
type line struct {
	parts []*part
	pipes []string
	// The entry is that high above the outlet, where the scheme expects the height drop.
	entry, drop    float64
	nozzleAtOutlet bool
}

func (l *line) only(keep func(*part) bool) []*part {
	return slices.DeleteFunc(slices.Clone(l.parts), func(p *part) bool { return !keep(p) })
}

func (l *line) runs() []*part { return l.only(func(p *part) bool { return p.kind == kindRun }) }

func (l *line) fittings() []*part {
	return l.only(func(p *part) bool { return p.kind != kindRun && p.kind != kindJoint })
}

// layOut is stage 1: it numbers the runs and resistances and finds their sizes.
func layOut(s sheet.Sheet, file *schemeFile, sc *scheme) *line {
	l := &line{}
	heading := 0.0
	for _, e := range sc.Line {
		p := &part{element: e, kind: e.Fitting}
		switch {
		case e.Run != "":
			p.kind = kindRun
			if !slices.Contains(l.pipes, e.Pipe) {
				l.pipes = append(l.pipes, e.Pipe)
				s.In(e.Pipe).Alias("d", e.Pipe)
			}
		case e.Turn == "left":
			heading += s.Eval(e.Angle)
		case e.Turn == "right":
			heading -= s.Eval(e.Angle)
		}
		p.heading = heading
		l.parts = append(l.parts, p)
	}
	l.addValve(s, file.ValvePipe)
	l.number(s)
	l.measureRuns(s)
	return l
}

// addValve puts the valve midway along the longest horizontal run of the pipe,
// unless the scheme has placed one itself.
func (l *line) addValve(s sheet.Sheet, pipe string) {
	if slices.ContainsFunc(l.parts, func(p *part) bool { return p.kind == kindValve }) {
		return
	}
	at, longest := -1, 0.0
	for i, p := range l.parts {
		if p.kind == kindRun && p.Pipe == pipe && isLevel(p.heading) && s.Eval(p.Run) > longest {
			at, longest = i, s.Eval(p.Run)
		}
	}
	if at < 0 {
		s.Fail("the scheme has no horizontal run of pipe %s for the valve: put a valve in its line", pipe)
	}
	first := l.parts[at]
	if s.Has(first.Run) {
		first.dimension = first.Run
	}
	first.Run = "(" + first.Run + ")/2"
	second := *first
	l.parts = slices.Insert(l.parts, at+1, &part{kind: kindValve, heading: first.heading}, &second)
	s.Assumption("valve_place", "the valve is midway along the longest horizontal run of pipe "+pipe, pipe)
}

func isLevel(heading float64) bool { return math.Abs(math.Remainder(heading, 180)) < 1e-6 }

func isUpright(heading float64) bool { return isLevel(heading - 90) }

// number names each part and gives a fitting the pipe whose velocity its loss is taken at.
func (l *line) number(s sheet.Sheet) {
	runs, fittings := 0, 0
	for i, p := range l.parts {
		switch changes := p.kind == kindExpansion || p.kind == kindContraction; {
		case p.kind == kindRun:
			runs++
			p.number = strconv.Itoa(runs)
		case changes && s.Get(l.parts[i-1].Pipe) == s.Get(l.parts[i+1].Pipe):
			p.kind = kindJoint
			s.Warn("equal_bores", "d equals D, so the section does not change")
			continue
		default:
			fittings++
			p.number = roman(fittings)
			p.Pipe = l.narrowerNeighbour(s, i)
		}
		p.values = s.In(p.Pipe).In(p.number)
	}
}

func (l *line) narrowerNeighbour(s sheet.Sheet, i int) string {
	switch i {
	case 0:
		return l.parts[1].Pipe
	case len(l.parts) - 1:
		return l.parts[i-1].Pipe
	}
	before, after := l.parts[i-1].Pipe, l.parts[i+1].Pipe
	if s.Get(after) < s.Get(before) {
		return after
	}
	return before
}

func roman(n int) string {
	units := []string{"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"}
	return strings.Repeat("X", n/10) + units[n%10]
}

func (l *line) measureRuns(s sheet.Sheet) {
	var firstHalf *part
	for _, p := range l.runs() {
		// Outside the pipe's scope, where "d" still means the column.
		length := s.In(p.number).Calc("length", "m", p.Run, sheet.Positive, sheet.BareTerms)
		if length <= 0 {
			s.Must(s.Variant().Fault(p.values.Value("length").Operands[0].Key,
				fmt.Sprintf("the geometry does not close: run %s, %s, comes out %.4g m long", p.number, p.Run, length)))
		}
		p.values.Alias("l", "length")
		switch {
		case s.Has(p.Run):
			p.dimension = p.Run
		case p.dimension == "":
			p.dimension = p.values.Key("length")
			s.In(p.number).Label("derived", "yes")
		case firstHalf == nil:
			firstHalf = p
		default:
			firstHalf.values.Label("halved_with", p.number)
		}
	}
}

// sumOf returns the formula that adds up the named value of the parts.
func sumOf(name string, parts []*part) string {
	if len(parts) == 0 {
		return "0"
	}
	keys := make([]string, len(parts))
	for i, p := range parts {
		keys[i] = p.values.Key(name)
	}
	return strings.Join(keys, " + ")
}
