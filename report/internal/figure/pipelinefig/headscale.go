package pipelinefig

import (
	"cmp"
	"math"
	"slices"
)

// span is a range of heads, in metres.
type span struct{ low, high float64 }

// headScale puts heads on paper. It shows only the spans in which the lines run, all at
// one scale. The axis is broken between them, and between the lowest and the datum.
type headScale struct {
	spans    []span // from the lowest
	perMetre float64
	bottom   float64 // where the lowest head is drawn
	gap      float64 // the height of a break
}

// newHeadScale finds the spans of a stretch of the line. It leaves out only the middle of
// a local loss that would take much of the room, such as that of a half-closed valve.
func newHeadScale(parts []part, gap float64) headScale {
	// As shares of all that is kept. Under the nozzle's loss the axis is broken in any case.
	const worthBreaking, worthBreakingLast = 0.6, 0.15
	first, last := parts[0].before.Total, parts[len(parts)-1].after.Total
	spans := []span{{first, first}}
	for _, p := range parts {
		if !p.isRun() {
			continue
		}
		if spans = append(spans, span{p.after.Piezometric, p.before.Total}); p.after.Piezometric < 0 {
			spans = append(spans, span{})
		}
	}
	s := headScale{spans: joined(spans, 0), gap: gap}
	s.spans = joined(s.spans, worthBreaking*s.metres())
	s.spans = joined(append(s.spans, span{last, last}), worthBreakingLast*s.metres())
	return s
}

// joined sorts the spans, and unites those that are no further apart than that.
func joined(spans []span, apart float64) []span {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.low, b.low) })
	out := spans[:1]
	for _, next := range spans[1:] {
		if last := &out[len(out)-1]; next.low-last.high <= apart {
			last.high = max(last.high, next.high)
		} else {
			out = append(out, next)
		}
	}
	return out
}

// metres returns how much head is shown.
func (s headScale) metres() (sum float64) {
	for _, kept := range s.spans {
		sum += kept.high - kept.low
	}
	return max(sum, 1e-9)
}

// breaks returns the height that the breaks between the spans take.
func (s headScale) breaks() float64 { return s.gap * float64(len(s.spans)-1) }

func (s headScale) top() float64 { return s.bottom + s.metres()*s.perMetre + s.breaks() }

// hung returns the scale with that many millimetres to a metre, and its highest head at top.
func (s headScale) hung(top, perMetre float64) headScale {
	s.perMetre = perMetre
	s.bottom += top - s.top()
	return s
}

// reachesDatum reports whether the zero of head is among those shown.
func (s headScale) reachesDatum() bool { return s.spans[0].low <= 0 }

// y returns where a head is drawn. One that is in no span goes by the nearest.
func (s headScale) y(head float64) float64 {
	y := s.bottom
	for i, kept := range s.spans {
		if i == len(s.spans)-1 || head < (kept.high+s.spans[i+1].low)/2 {
			return y + (head-kept.low)*s.perMetre
		}
		y += (kept.high-kept.low)*s.perMetre + s.gap
	}
	return y
}

// finest returns the smallest loss and the smallest velocity head of a stretch, in metres.
func finest(parts []part) (loss, velocityHead float64) {
	loss, velocityHead = math.Inf(1), math.Inf(1)
	for _, p := range parts {
		if !p.isJoint() {
			loss = min(loss, p.after.Loss)
		}
		if p.isRun() {
			velocityHead = min(velocityHead, p.after.Total-p.after.Piezometric)
		}
	}
	return loss, velocityHead
}

// The least heights, in millimetres, at which a step and the gap between the lines are plain to see.
const plainLoss, plainGap = 0.7, 2.0

// plainScale returns the millimetres to a metre at which all of a stretch can be told apart.
func plainScale(parts []part) float64 {
	loss, velocityHead := finest(parts)
	return max(plainLoss/loss, plainGap/velocityHead)
}
