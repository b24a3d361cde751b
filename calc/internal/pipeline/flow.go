package pipeline

import (
	"math"
	"slices"
	"strconv"

	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/sheet"
)

const (
	// The passes end when no Reynolds number moves by more than this share.
	convergence = 0.001
	maxPasses   = 20

	resistance = "(lambda*(length_sum/d) + zeta_sum)*(S_outlet/S)^2"
	// The continuity equation, for the flow and for a pipe's velocity.
	flowRate, pipeVelocity = "v_outlet*S_outlet", "Q/S"
)

// flow is stages 3 to 6: λ and the flow, each found from the other.
type flow struct {
	pipes    []string
	velocity string // the formula of the outlet velocity
}

// pass is one round of the iteration, by pipe.
type pass struct {
	lambda, re   []float64
	outlet, rate float64
	change       float64
}

func findFlow(s sheet.Sheet, l *line) {
	f := flow{pipes: l.pipes, velocity: "sqrt(2*g*H_available/(alpha_outlet"}
	if l.nozzleAtOutlet {
		f.velocity += " + zeta_nozzle"
	}
	for _, pipe := range l.pipes {
		f.velocity += " + resistance_" + pipe
	}
	f.velocity += "))"

	s.Given("Re_relative_smooth", "", friction.SmoothLimit, sheet.Positive)
	s.Given("Re_relative_rough", "", friction.RoughLimit, sheet.Positive)
	s.Given("Re_change_limit", "", convergence, sheet.Positive)
	for _, pipe := range l.pipes {
		firstFriction(s, l, pipe)
	}
	f.outletCoriolis(s)
	f.firstFlow(s)

	passes := f.iterate(s)
	for i, re := range f.settle(s, passes) {
		s.In(f.pipes[i]).Found("Re", "", re, sheet.Positive)
	}
	for _, pipe := range l.pipes {
		in := s.In(pipe)
		in.Calc("Re_relative", "", "Re*(roughness/d)")
		finalFriction(in)
		in.Calc("resistance", "", resistance)
	}
	s.Calc("v_outlet", "m/s", f.velocity, sheet.Positive)
	s.Calc("Q", "m3/s", flowRate, sheet.Positive)
	for _, pipe := range l.pipes {
		s.In(pipe).Calc("v", "m/s", pipeVelocity)
	}
	f.tabulate(s, passes)
}

// first is the scope of a pipe's first approximation.
func first(s sheet.Sheet, pipe string) sheet.Sheet { return s.In(pipe).In("first_" + pipe) }

// firstFriction starts from the edge of the rough zone, or of laminar flow.
func firstFriction(s sheet.Sheet, l *line, pipe string) {
	laminar := slices.ContainsFunc(l.runs(), func(p *part) bool {
		return p.Pipe == pipe && p.values.Value("regime").Text == "laminar"
	})
	in := first(s, pipe)
	if laminar {
		in.Label("regime", "laminar")
		in.Calc("Re", "", "Re_critical", sheet.Positive)
		in.Calc("lambda", "", friction.Stokes.String())
		return
	}
	in.Label("regime", "turbulent")
	in.Calc("Re", "", "Re_relative_rough*(d/roughness)", sheet.Positive)
	in.Calc("lambda", "", friction.Altshul.String())
}

// outletCoriolis finds the regime in the jet by a trial run with the turbulent α.
func (f flow) outletCoriolis(s sheet.Sheet) {
	trial := s.Trial()
	trial.Given("alpha_outlet", "", coriolis(s, math.Inf(1)))
	passes := f.iterate(trial)
	trial.Given("v", "m/s", passes[len(passes)-1].outlet)
	trial.Alias("d", "d_nozzle")
	re, regime := trial.Eval(friction.Reynolds), "turbulent"
	if re < s.Get("Re_critical") {
		regime = "laminar"
	}
	s.In("outlet").Label("regime", regime)
	s.Given("alpha_outlet", "", coriolis(s, re), sheet.Positive)
}

// finalFriction is stage 6 for one pipe.
func finalFriction(in sheet.Sheet) {
	zone, law := frictionLaw(in)
	in.Label("zone", string(zone))
	options := []sheet.Option{sheet.Positive}
	switch law {
	case printedShifrinson:
		options = append(options, sheet.Empirical)
	case friction.Shifrinson:
		in.Assumption("shifrinson", "Shifrinson's λ is 0.11(Δ/d)^0.25, where the manual leaves out the brackets")
	}
	in.Calc("lambda", "", law.String(), options...)
}

// firstFlow records the first pass in full: stage 4 and the start of stage 5.
func (f flow) firstFlow(s sheet.Sheet) {
	whole := s.In("first")
	for _, pipe := range f.pipes {
		first(s, pipe).Calc("resistance", "", resistance)
		whole.Alias("resistance_"+pipe, first(s, pipe).Key("resistance"))
	}
	whole.Calc("v_outlet", "m/s", f.velocity)
	whole.Calc("Q", "m3/s", flowRate)
	for _, pipe := range f.pipes {
		in := first(whole, pipe)
		in.Calc("v", "m/s", pipeVelocity)
		in.Calc("Re_next", "", friction.Reynolds)
		in.Calc("Re_change", "", "abs(Re_next - Re)/Re", sheet.Decimals(4))
	}
}

func (f flow) iterate(s sheet.Sheet) []pass {
	var lambda, re []float64
	for _, pipe := range f.pipes {
		lambda, re = append(lambda, first(s, pipe).Get("lambda")), append(re, first(s, pipe).Get("Re"))
	}
	trial := s.Trial()
	var passes []pass
	for len(passes) < maxPasses {
		p := pass{lambda: lambda}
		for i, pipe := range f.pipes {
			trial.In(pipe).Given("lambda", "", lambda[i])
			trial.In(pipe).Calc("resistance", "", resistance)
		}
		p.outlet = trial.Calc("v_outlet", "m/s", f.velocity)
		p.rate = trial.Calc("Q", "m3/s", flowRate)
		lambda = nil
		for i, pipe := range f.pipes {
			in := trial.In(pipe)
			in.Calc("v", "m/s", pipeVelocity)
			p.re = append(p.re, in.Calc("Re", "", friction.Reynolds))
			p.change = max(p.change, math.Abs(p.re[i]/re[i]-1))
			_, law := frictionLaw(in)
			lambda = append(lambda, in.Eval(law.String()))
		}
		passes, re = append(passes, p), p.re
		// The first pass did not take λ by zone, so it cannot be the last.
		if p.change < s.Get("Re_change_limit") && len(passes) > 1 {
			break
		}
	}
	return passes
}

// settle returns the final Reynolds numbers. Where λ jumps at a zone's limit the
// passes swing for ever; the larger flow then lies in the zone with the larger λ,
// which is the safe one to take.
func (f flow) settle(s sheet.Sheet, passes []pass) []float64 {
	last := passes[len(passes)-1]
	if last.change < s.Get("Re_change_limit") {
		return last.re
	}
	s.Warn("zone_limit", "the flow lies at the limit between two friction zones: the larger λ is taken")
	if before := passes[len(passes)-2]; before.rate > last.rate {
		return before.re
	}
	return last.re
}

func (f flow) tabulate(s sheet.Sheet, passes []pass) {
	// A number that the note also prints as a first or a final value keeps that value's digits.
	cell := func(final, first string, x float64) sheet.Cell {
		for _, key := range []string{first, final} {
			if s.Get(key) == x {
				return s.Cell(key).In(final)
			}
		}
		return sheet.Num(final, s.Value(final).Unit, x)
	}
	for n, p := range passes {
		cells := []sheet.Cell{sheet.Word("pass", strconv.Itoa(n+1))}
		for i, pipe := range f.pipes {
			cells = append(cells, cell("lambda_"+pipe, "lambda_first_"+pipe, p.lambda[i]))
		}
		cells = append(cells, cell("v_outlet", "v_outlet_first", p.outlet), cell("Q", "Q_first", p.rate))
		for i, pipe := range f.pipes {
			cells = append(cells, cell("Re_"+pipe, "Re_next_first_"+pipe, p.re[i]))
		}
		s.Row("passes", append(cells, sheet.Num("Re_change", "", math.Round(p.change*1e4)/1e4))...)
	}
}
