package pumpunit

import (
	"fmt"
	"math"

	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/pipe"
	"hydronote/calc/internal/sheet"
)

// layers is how many the car is cut into, each as thick as the next.
const layers = 10

// transfer is a car that empties or fills through one pipe.
type transfer struct {
	car
	pipe installation.Pipe
	// head drives the flow when the car is empty; the level adds to it if the car drains.
	head   float64
	drains bool
}

func (t transfer) headAt(level float64) float64 {
	if t.drains {
		return t.head + level
	}
	return t.head
}

func (t transfer) flowAt(level float64) float64 { return flowUnder(t.sheet, t.pipe, t.headAt(level)) }

// levelAt returns the level when that share of the car's height has been passed.
func (t transfer) levelAt(share float64) float64 {
	if t.drains {
		share = 1 - share
	}
	return t.diameter * share
}

func (t transfer) layerTime(i int) float64 {
	from, to := t.levelAt(float64(i)/layers), t.levelAt(float64(i+1)/layers)
	if !t.drains {
		return t.volume(from, to) / t.flowAt(0)
	}
	return t.time(from, to, t.flowAt)
}

func (t transfer) wholeTime() float64 {
	total := 0.0
	for i := range layers {
		total += t.layerTime(i)
	}
	return total
}

// solveGravity is questions 6 and 7. It returns the line, or nil if the scheme has none.
func (s *solver) solveGravity() *installation.Line {
	g := s.scheme.Gravity
	if g == nil {
		return nil
	}
	t := transfer{drains: s.Label("gravity_mode", g.Mode) == draining}
	diameter := s.Assume("D_car", "m", s.file.Car.Diameter, sheet.Positive)
	t.car = car{s.Sheet, diameter, s.Calc("L_car", "m", "4*V_car/(pi*D_car^2)", sheet.Positive)}
	t.head = s.drivingHead(g)
	s.Assumption("gravity", "the gravity line is the least standard pipe that meets the time, whatever table 4.1 says of its velocity")

	in, limit := s.In("gravity"), s.Get("tau")
	timeAt := func(bore float64) float64 {
		t.pipe = s.system.TrialPipe(g.Line, bore)
		return t.wholeTime()
	}
	_, below := pipe.Least(in, func(bore float64) bool { return timeAt(bore) <= limit })
	if below > 0 {
		s.Found("d_narrower", "m", below)
		s.Found("t_narrower", "s", timeAt(below))
	}
	line := s.system.Lay("gravity", g.Line)
	t.pipe = line.Pipe
	s.startTransfer(t, line)

	var taken float64
	if t.drains {
		taken = s.Found("t_gravity", "s", t.wholeTime(), sheet.Positive)
	} else {
		taken = s.Calc("t_gravity", "s", "V_car/Q_gravity", sheet.Positive)
	}
	if !s.Check("gravity_time", taken <= limit) {
		s.Warn("gravity_time", fmt.Sprintf("the car takes %.4g min through the gravity line, and %.4g min is allowed", taken/60, limit/60))
	}
	s.tabulateTransfer(t)
	if t.drains && s.asked.any(drainCar) {
		s.checkSiphon(t, line)
	}
	return line
}

// drivingHead records the head on the gravity line while the car is empty.
func (s *solver) drivingHead(g *gravityLine) float64 {
	s.Calc("z_car", "m", g.Height, sheet.Signed, sheet.BareTerms)
	if g.Mode == loading && s.isLowered() {
		s.carKey = "z_car_adopted"
		s.Calc(s.carKey, "m", "z_car + H_lowering", sheet.Signed)
	}
	source, vessel, sign := s.riseKey+" - "+s.carKey, s.scheme.Target, " + "
	if g.Mode == draining {
		source, vessel, sign = "z_car", s.scheme.Source, " - "
	}
	if vessel.Pressure != "" {
		source += sign + vessel.Pressure + "/(rho*g)"
	}
	head := s.Calc("H_driving", "m", source, sheet.Positive)
	if head <= 0 {
		s.Fail("the head on the gravity line, %s, is %.3g m, so the car cannot be emptied or filled: check the heights and the pressure", source, head)
	}
	return head
}

// startTransfer works the first moment out in full.
func (s *solver) startTransfer(t transfer, line *installation.Line) {
	in := line.Values
	if t.drains {
		s.Calc("H_start", "m", "H_driving + D_car", sheet.Positive)
	} else {
		s.Alias("H_start", "H_driving")
	}
	head := s.Get("H_start")
	start := t.pipe.At(flowUnder(s.Sheet, t.pipe, head))
	in.Found("v", "m/s", start.Velocity, sheet.Positive)
	if math.Abs(start.Loss-head) > 1e-6*head {
		in.Calc("Re", "", friction.Reynolds, sheet.Positive)
		in.Label("zone", "limit")
		in.Calc("lambda", "", balancingLambda.String(), sheet.Positive)
	} else {
		line.Friction()
	}
	in.Calc("mu", "", "1/sqrt(lambda*(l/d) + zeta_sum)", sheet.Positive)
	in.Calc("Q", "m3/s", discharge.String(), sheet.Positive)
	s.Calc("level", "m", "D_car/2", sheet.Within(0, t.diameter))
	s.Calc("S_surface", "m2", surfaceArea.String())
	in.Given("v_least", "m/s", s.file.Car.Speed[0])
	in.Given("v_most", "m/s", s.file.Car.Speed[1])
}

func (s *solver) tabulateTransfer(t transfer) {
	if s.IsDraft() {
		return
	}
	elapsed := 0.0
	for i := range layers {
		from, to := t.levelAt(float64(i)/layers), t.levelAt(float64(i+1)/layers)
		head, volume, taken := t.headAt((from+to)/2), t.volume(from, to), t.layerTime(i)
		middle := t.pipe.At(t.flowAt((from + to) / 2))
		lambda := s.At(balancingLambda, s.Get("g"), head, middle.Velocity, t.pipe.Zeta, t.pipe.Bore, t.pipe.Length)
		elapsed += taken
		s.Row("layers", sheet.Num("layer", "", float64(i+1)), sheet.Num("level", "m", to), sheet.Num("V_layer", "m3", volume),
			sheet.Num("H_layer", "m", head), sheet.Num("Re", "", math.Round(middle.Re)), sheet.Num("lambda", "", lambda),
			sheet.Num("Q_layer", "m3/s", volume/taken), sheet.Num("t_layer", "s", taken), sheet.Num("t_elapsed", "s", elapsed))
	}

	// Even steps of the angle keep the curve round where the level moves fastest.
	const steps = 24
	elapsed = 0
	previous := t.levelAt(0)
	for i := range steps + 1 {
		level := t.levelAt((1 - math.Cos(math.Pi*float64(i)/steps)) / 2)
		flow := t.flowAt(level)
		elapsed += t.volume(previous, level) / t.flowAt((level+previous)/2)
		s.Row("curve_transfer", sheet.Num("t", "s", elapsed), sheet.Num("level", "m", level), sheet.Num("Q", "m3/s", flow))
		previous = level
	}
}

// checkSiphon checks a line that climbs over the car's bottom, at its crest and the lowest level.
func (s *solver) checkSiphon(t transfer, line *installation.Line) {
	line.Place(0, -s.Get("z_car")-s.scheme.Source.Immersion(s.Sheet))
	height, length, zeta := line.Crest()
	if height < 1e-6 {
		return
	}
	s.recordAtmosphere()
	crest := s.In("crest")
	crest.Found("z", "m", height)
	crest.Found("l", "m", length)
	crest.Found("zeta_sum", "", zeta)
	last := t.pipe.At(t.flowAt(0))
	crest.Found("v", "m/s", last.Velocity, sheet.Positive)
	crest.Given("alpha", "", s.coriolis(last.Re))
	crest.Found("lambda", "", last.Lambda)
	crest.Calc("h", "m", "(alpha + lambda*(l/d_gravity) + zeta_sum)*(v^2/(2*g))")
	pressure := crest.Calc("p", "Pa", "p_atmosphere - rho*g*(z + h)", sheet.Signed)
	s.Calc("z_crest_most", "m", "(p_atmosphere - p_vapour)/(rho*g) - h_crest", sheet.Signed)
	if vapour := s.Get("p_vapour"); !s.Check("siphon", pressure > vapour) {
		s.Warn("siphon", fmt.Sprintf("the siphon breaks: %.3g kPa at its crest, and the vapour pressure is %.3g kPa", pressure/1000, vapour/1000))
	}
}
