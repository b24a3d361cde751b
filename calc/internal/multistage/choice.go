package multistage

import (
	"fmt"
	"math"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// design is a worksheet together with the data that guide its free choices.
type design struct {
	sheet.Sheet
	data   *coefficientsFile
	series *seriesFile
	shafts *vane.Shafts
	// thesis is nil unless the duty is the thesis's own.
	thesis *thesisFile
	trying bool
}

func (d design) trial() design {
	d.Sheet, d.trying = d.Trial(), true
	return d
}

func (d design) in(scope string) design {
	d.Sheet = d.In(scope)
	return d
}

// row adds a row to a table, unless this is a trial.
func (d design) row(table string, cells ...sheet.Cell) {
	if !d.trying {
		d.Row(table, cells...)
	}
}

// byReading returns the formula of that way of the reading if it is taken, and else ours.
func (d design) byReading(ours string, r sheet.Reading, way, theirs string) string {
	if d.Follows(r, way) {
		return theirs
	}
	return ours
}

// works runs f on a trial, and reports whether it came through and was content.
func (d design) works(f func(trial design) bool) (ok bool) {
	return sheet.Try(func() { ok = f(d.trial()) }) == nil && ok
}

// authors returns the thesis author's choice for that value, if it applies.
func (d design) authors(name string, unit formula.Unit) (float64, bool) {
	if d.thesis == nil || d.thesis.Choice[name] == "" {
		return 0, false
	}
	x, err := unit.Parse(d.thesis.Choice[name])
	if err != nil || x <= 0 {
		d.Fail("%s: choice %s must be a number above zero in a fitting unit, not %q", thesisName, name, d.thesis.Choice[name])
	}
	return x, true
}

func (d design) coefficient(name string) coefficient {
	c, ok := d.data.Coefficient[name]
	if !ok {
		d.Fail("%s has no coefficient %s", coefficientsName, name)
	}
	return c
}

// usual returns what a coefficient starts from.
func (d design) usual(name string) float64 {
	c := d.coefficient(name)
	if x, ok := d.authors(name, c.Unit); ok {
		return x
	}
	if len(c.ByNs) > 0 {
		return nearest(c.ByNs.at(d.Get("ns")), c.ByNs[0][1]/20)
	}
	return c.Value
}

// startAt returns the author's choice, or else x on the coefficient's steps and inside its range.
func (d design) startAt(name string, x float64) float64 {
	c := d.coefficient(name)
	if own, ok := d.authors(name, c.Unit); ok {
		return own
	}
	if c.Step > 0 {
		x = tidy(math.Round(x/c.Step) * c.Step)
	}
	if c.isFree() {
		x = min(max(x, c.Min), c.Max)
	}
	return x
}

// take records coefficients at their usual values.
func (d design) take(names ...string) {
	for _, name := range names {
		d.takeAt(name, d.usual(name))
	}
}

// takeAt records a coefficient. A trial obeys its pin too, so that earlier choices fit it.
func (d design) takeAt(name string, x float64, options ...sheet.Option) {
	c := d.coefficient(name)
	switch {
	case d.trying:
		if pin, ok := d.PinnedNumber(name, c.Unit); ok {
			x = pin
		}
		d.Given(name, c.Unit, x)
	case c.isFree():
		if d.showRange(name); c.Assumed {
			d.Assumption("range", "the thesis gives no range for "+name, name)
		}
		d.Choose(name, c.Unit, x, append(options, sheet.Positive, sheet.Allowed(c.Min, c.Max))...)
	case c.Assumed:
		d.Assume(name, c.Unit, x, append(options, sheet.Positive)...)
	default:
		d.Given(name, c.Unit, x, append(options, sheet.Positive)...)
	}
}

// showRange records NAME_low and NAME_high for the note to print.
func (d design) showRange(name string) {
	if d.trying {
		return
	}
	c := d.coefficient(name)
	fixed := sheet.Possible(func(float64) error { return fmt.Errorf("a range is changed in %s", coefficientsName) })
	d.In("low").Given(name, c.Unit, c.Min, fixed)
	d.In("high").Given(name, c.Unit, c.Max, fixed)
}

// inRange reports whether the value of that name lies in the range of its coefficient.
func (d design) inRange(name string) bool { return d.coefficient(name).holds(d.Get(name)) }

// search returns the value nearest to start, in the coefficient's range, that
// passes, or else start.
func (d design) search(name string, start float64, passes func(trial design) bool) (x float64, found bool) {
	c := d.coefficient(name)
	try := func(x float64) bool {
		return d.works(func(t design) bool { t.takeAt(name, x); return passes(t) })
	}
	if try(start) {
		return start, true
	}
	for i := 1.0; c.Step > 0 && i*c.Step <= (c.Max-c.Min)*(1+slack) && !d.IsPinned(name); i++ {
		for _, x := range []float64{tidy(start + i*c.Step), tidy(start - i*c.Step)} {
			if c.holds(x) && try(x) {
				return x, true
			}
		}
	}
	return start, false
}

// fit records a coefficient, moved from start if that is what it takes to pass.
func (d design) fit(name string, start float64, passes func(trial design) bool, options ...sheet.Option) {
	x, found := d.search(name, start, passes)
	d.reportSearch(name, d.coefficient(name).Unit, start, x, found)
	d.takeAt(name, x, options...)
}

// reportSearch tells the note that a choice was "moved", or that its range is "exhausted".
func (d design) reportSearch(name string, unit formula.Unit, start, x float64, found bool) {
	switch {
	case d.trying || d.IsPinned(name):
	case !found:
		d.Label(name+"_search", "exhausted")
	case x != start:
		d.Label(name+"_search", "moved")
		d.In("usual").Given(name, unit, start)
		text := fmt.Sprintf("%s is moved from %s to %s to pass a check", name, formula.Given(start), formula.Given(x))
		d.Assumption("moved", text, name, name+"_usual")
	}
}

// size records a length that the designer picks from low to high: the author's
// if it lies there, and else the rule's.
func (d design) size(name string, rule, low, high float64) float64 {
	if own, ok := d.authors(name, "m"); ok && within(own, low, high) {
		rule = own
	}
	return d.Choose(name, "m", rule, sheet.Positive, sheet.Allowed(min(low, rule), max(high, rule)))
}

// roundUp records NAME_taken, the length NAME rounded up by at most that
// share. A designer may take up to most times it. A pinned length is taken as it is.
func (d design) roundUp(name string, share, most float64) {
	exact := d.Get(name)
	low, high := 0.98*exact, most*exact
	if d.Value(name).Pinned {
		d.Choose(name+"_taken", "m", exact, sheet.Positive, sheet.Allowed(low, high))
		return
	}
	d.size(name+"_taken", above(exact, share*exact), low, high)
}

// layOut records a size of the layout: the author's if it is at least that, and else
// that least or, if the data have a formula for it that gives more, NAME_rule, rounded.
func (d design) layOut(name string, least float64, options ...sheet.Option) float64 {
	options = append(options, sheet.Positive)
	if own, ok := d.authors(name, "m"); ok && own >= least {
		return d.Choose(name, "m", own, options...)
	}
	x := least
	if source, ok := d.data.Layout[name]; ok {
		x = max(x, d.Calc(name+"_rule", "m", source, sheet.Positive, sheet.BareTerms))
	}
	if x <= 0 {
		d.Fail("%s: layout %s must give a size above zero", coefficientsName, name)
	}
	return d.Choose(name, "m", above(x, sizeGrain(x/80)), options...)
}

// part records a size that a designer takes by eye, in whole millimetres.
func (d design) part(name string, x float64) float64 {
	return d.Assume(name, "m", above(x, millimetre), sheet.Within(millimetre, 10*x))
}

// length records a size that follows from the parts around it, in whole millimetres. A pin may only add to it.
func (d design) length(name string, least float64) float64 {
	return d.Found(name, "m", above(least, millimetre), sheet.Within(least*(1-slack), 10*least))
}

// verdict records a check, and a warning with the figures if it fails.
func (d design) verdict(name string, ok bool, format string, figures ...any) bool {
	if !d.Check(name, ok) && !d.trying {
		d.Warn(d.Key(name), fmt.Sprintf(format, figures...))
	}
	return ok
}
