package impeller

import (
	"fmt"
	"math"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// layout is how a pump shares its flow and head among impellers, and how fast they turn.
type layout struct{ stages, eyes, speed float64 }

func (l layout) ns(s sheet.Sheet, flow, head float64) float64 {
	return vane.Ns(s, flow/l.eyes, head/l.stages, l.speed)
}

// departure weighs how unlike the catalogue pump a layout is. Another speed
// needs another motor, so it weighs more than a stage or an eye.
func (l layout) departure(from layout) float64 {
	weight := math.Abs(l.eyes-from.eyes) + math.Sqrt(math.Abs(l.stages-from.stages))
	if l.speed != from.speed {
		weight += 0.5 + 2*math.Abs(math.Log(l.speed/from.speed))
	}
	return weight
}

// bestLayout returns the layout nearest to the pump's own that brings ns into
// range, or else nearest to it. A field of fixed that is not zero is kept.
func (r *rules) bestLayout(s sheet.Sheet, own, fixed layout, flow, head float64) (best layout, inRange bool) {
	or := func(kept float64, all ...float64) []float64 {
		if kept > 0 {
			return []float64{kept}
		}
		return all
	}
	counts := []float64{own.stages}
	for i := range r.MostStages {
		counts = append(counts, float64(i+1))
	}
	least := math.Inf(1)
	for _, speed := range or(fixed.speed, append([]float64{own.speed}, r.Speeds...)...) {
		for _, stages := range or(fixed.stages, counts...) {
			for _, eyes := range or(fixed.eyes, 1, 2) {
				l := layout{stages, eyes, speed}
				weight := l.departure(own)
				if weight >= least || stages > 1 && eyes > 1 && fixed.eyes == 0 {
					continue
				}
				ns := l.ns(s, flow, head)
				if !r.Ns.holds(ns) {
					weight += 100 * (1 + math.Abs(math.Log(ns/r.Ns.clamp(ns))))
				}
				if weight < least {
					best, least, inRange = l, weight, r.Ns.holds(ns)
				}
			}
		}
	}
	return best, inRange
}

// duty records the flow of one eye, the head of one stage and the specific speed.
func (r *rules) duty(s sheet.Sheet) {
	r.Ns.record(s, "ns", "")
	flow := s.Calc("Q_design", "m3/s", "Q/pumps_parallel", sheet.Positive)
	// The impeller turns at the speed that the regulation has settled on.
	catalogue := layout{s.Get("pump_stages"), s.Get("pump_eyes"), s.Get("n_pump")}
	own, speedKey := catalogue, "n_pump"
	if s.Value("regulation").Text == "speed" {
		own.speed, speedKey = formula.Round(s.Get("n_regulated"), formula.Significant).Float(), "n_regulated"
	}
	requiredShare, offeredShare := share(s, "H_required", "pumps_series"), "H_offered/pumps_series"
	head, ownHead := s.Eval(requiredShare), s.Eval(offeredShare)
	if _, reachable := r.bestLayout(s, own, layout{}, flow, head); !reachable && ownHead > head && own.ns(s, flow, head) > r.Ns[1] {
		s.Label("head_basis", "pump")
		own, speedKey = catalogue, "n_pump"
		head = s.Calc("H_design", "m", offeredShare, sheet.Positive)
		s.Warn("own_head", "the required head is too low for a centrifugal impeller: it is designed for the chosen pump's own head")
	} else {
		s.Label("head_basis", "required")
		head = s.Calc("H_design", "m", requiredShare, sheet.Positive)
	}

	// Each choice is made in the light of those before it, which may be pinned.
	var l layout
	next := func() layout {
		best, _ := r.bestLayout(s, own, l, flow, head)
		return best
	}
	l.stages = s.Choose("stages", "", next().stages, sheet.Whole, sheet.Within(1, 100), sheet.Allowed(1, float64(r.MostStages)))
	l.eyes = s.Choose("eyes", "", next().eyes, sheet.Whole, sheet.Within(1, 2), sheet.Allowed(1, 2))
	l.speed = s.Choose("n", "rpm", next().speed, sheet.Positive, sheet.AllowedIf(func(n float64) bool {
		isNear := func(speed float64) bool { return math.Abs(n/speed-1) < 0.035 }
		return isNear(own.speed) || isNear(catalogue.speed) || slices.ContainsFunc(r.Speeds, isNear)
	}))
	switch ns := own.ns(s, flow, head); {
	case l == own:
		s.Label("layout", "kept")
	case r.Ns.holds(ns):
		s.Label("layout", "set")
	default:
		s.Label("layout", "changed")
		flow, head := "("+share(s, "Q_design", "pump_eyes")+")", "("+share(s, "H_design", "pump_stages")+")"
		s.Calc("ns_unchanged", "", vane.SpecificSpeedOf(flow, head, speedKey), sheet.Empirical)
	}

	s.Calc("Q_impeller", "m3/s", "Q_design/eyes", sheet.Positive)
	s.Calc("H_impeller", "m", share(s, "H_design", "stages"), sheet.Positive)
	ns := s.Calc("ns", "", vane.SpecificSpeedOf("Q_impeller", "H_impeller", "n"), sheet.Positive, sheet.Empirical)
	vane.RecordClassLimits(s)
	s.Label("class", string(vane.ClassOf(min(ns, s.Get("ns_fast_most")))))
	if !s.Check("ns", r.Ns.holds(ns)) {
		s.Found("n_remedy", "rpm", l.speed*r.Ns.clamp(ns)/ns)
		s.Warn("ns_range", fmt.Sprintf("ns is %.0f, outside %g to %g: change the stages, the eyes or the speed", ns, r.Ns[0], r.Ns[1]))
	}
}

// share returns the formula of a whole divided by those of the counts that are above one.
// With none it is the whole's bare name, and so is printed with the same digits.
func share(s sheet.Sheet, whole string, counts ...string) string {
	for _, count := range counts {
		if s.Get(count) > 1 {
			whole += "/" + count
		}
	}
	return whole
}
