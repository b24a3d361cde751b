package pipe

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"hydronote/calc/internal/sheet"
)

// Velocity is the mean velocity in a round pipe, m/s.
const Velocity = "4*Q/(pi*d^2)"

// Speed is the velocity that a line is sized for and the range that it may have, m/s.
type Speed struct {
	Aim   float64
	Range [2]float64
}

// Validate checks that the aim lies in the range.
func (v Speed) Validate() error {
	if !(v.Range[0] > 0 && v.Range[0] <= v.Aim && v.Aim <= v.Range[1]) {
		return errors.New("give an aim and a range around it, above zero")
	}
	return nil
}

func (v Speed) holds(velocity float64) bool {
	const slack = 1e-9
	return velocity >= v.Range[0]-slack && velocity <= v.Range[1]+slack
}

// Choose sizes a line for the flow "Q" in view: of the pipes that keep the
// velocity in range, it takes the one nearest to the estimate. It records
// v_least, v_most, v_aim, d_estimate, d, D_outer, wall, standard and v, and the
// check "velocity". It returns the bore.
func Choose(s sheet.Sheet, speed Speed) float64 {
	c, flow := load(s), s.Get("Q")
	speed.Range = [2]float64{s.Given("v_least", "m/s", speed.Range[0]), s.Given("v_most", "m/s", speed.Range[1])}
	s.Choose("v_aim", "m/s", speed.Aim, sheet.Positive, sheet.Allowed(speed.Range[0], speed.Range[1]))
	estimate := s.Calc("d_estimate", "m", "sqrt(4*Q/(pi*v_aim))", sheet.Positive)

	suits := func(bore float64) bool { return speed.holds(4 * flow / (math.Pi * bore * bore)) }
	suitable := slices.DeleteFunc(slices.Clone(c.usual), func(p size) bool { return !suits(p.bore) })
	if len(suitable) == 0 {
		suitable = c.usual
	}
	bore := c.record(s, nearest(suitable, estimate).bore, suits)
	if v := s.Calc("v", "m/s", Velocity, sheet.Positive); !s.Check("velocity", speed.holds(v)) {
		s.Warn("velocity", fmt.Sprintf("%s is %.3g m/s, outside the range of %g to %g m/s", s.Key("v"), v, speed.Range[0], speed.Range[1]), s.Key("v"))
	}
	return bore
}

// Least takes the narrowest pipe that suits, or the widest if none does; a
// wider pipe must suit if a narrower one does. It records d, D_outer, wall and
// standard. It returns the bore and that of the size below, or zero if there is none.
func Least(s sheet.Sheet, suits func(bore float64) bool) (bore, below float64) {
	c := load(s)
	i := sort.Search(len(c.usual)-1, func(i int) bool { return suits(c.usual[i].bore) })
	bore = c.record(s, c.usual[i].bore, suits)
	for _, p := range c.usual {
		if p.bore < bore-sameBore {
			below = p.bore
		}
	}
	return bore, below
}

// record records the choice of a bore. A pinned bore that no standard pipe has
// gets the wall of the nearest one, and the standard "custom".
func (c *catalogue) record(s sheet.Sheet, bore float64, suits func(float64) bool) float64 {
	bore = s.Choose("d", "m", bore, sheet.Within(0.001, 10), sheet.AllowedIf(func(d float64) bool {
		_, standard := c.withBore(d)
		return standard && suits(d)
	}))
	p, standard := c.withBore(bore)
	if !standard {
		p.standard, p.wall = "custom", nearest(c.usual, bore).wall
	}
	wall := s.Given("wall", "m", p.wall, sheet.Positive)
	if !standard || s.IsPinned("wall") {
		p.standard, p.outer = "custom", bore+2*wall
	}
	s.Given("D_outer", "m", p.outer, sheet.Positive)
	s.Label("standard", p.standard)
	return bore
}

// Wall returns the thinnest standard wall of at least that thickness or, past
// the thickest, the next whole millimetre.
func Wall(s sheet.Sheet, least float64) float64 {
	walls := load(s).Walls
	if i, _ := slices.BinarySearch(walls, mm.FromBase(least)); i < len(walls) {
		return mm.ToBase(walls[i])
	}
	return mm.ToBase(math.Ceil(mm.FromBase(least)))
}
