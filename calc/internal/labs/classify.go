package labs

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"hydronote/calc/internal/sheet"
)

// classify solves lab 1. Each pump's answers are in the scope of its number.
func classify(s sheet.Sheet) {
	pumps := sheet.Load[designs](s, designsFile).Pump
	var typical []string
	contradictory := 0
	for i, d := range pumps {
		in := s.In(strconv.Itoa(i + 1))
		d.record(in)
		if d.Typical {
			typical = append(typical, in.Key("name"))
		}
		faults := d.contradictions()
		for _, c := range faults {
			in.Warn(c.key, "pump "+d.Name+": "+c.text, in.Key("name"))
		}
		if !in.Check("consistent", len(faults) == 0) {
			contradictory++
		}
	}
	if len(typical) > 0 {
		s.Assumption("typical", "the manual's pictures are lost: the descriptions are of typical designs", typical...)
	}
	count(s, "pumps", len(pumps))
	count(s, "contradictory", contradictory)
	s.Headline("pumps", "contradictory")
}

func (d design) record(s sheet.Sheet) {
	s.Label("name", d.Name)
	if purpose := strings.TrimRight(d.Purpose, ". "); purpose != "" {
		s.Label("purpose", purpose)
	}
	for _, f := range d.features() {
		s.Label(f.key, f.answer)
	}
	s.Label("friction", d.Bearings.friction())
	count(s, "stages", d.Stages)
}

// count records a number that, like the answers beside it, only the file may change.
func count(s sheet.Sheet, name string, n int) {
	s.Given(name, "", float64(n), sheet.Possible(func(float64) error { return errors.New("change " + designsFile + " instead") }))
}

// contradiction is a pair of features that no pump has together.
type contradiction struct {
	found     bool
	key, text string
}

func (d design) contradictions() []contradiction {
	needsShroud := slices.Contains([]string{"cut_shroud", "holes", "ribs", "slot_seal"}, d.Balancing)
	onlyJournals := d.Bearings == bearings{Radial: "sliding"}
	return slices.DeleteFunc([]contradiction{
		{
			d.Casing == "sectional" && d.Stages == 1,
			"one_section", "one stage in a sectional casing: give more stages, or a volute casing",
		},
		{
			d.Entry == "single" && d.Balancing == "double_entry",
			"no_second_entry", "a single-entry impeller is balanced by double entry: change the entry or the balancing",
		},
		{
			d.Entry == "double" && d.Balancing != "double_entry",
			"balanced_already", `a double-entry impeller balances itself: give balancing = "double_entry"`,
		},
		{
			d.Impeller == "open" && needsShroud,
			"no_shroud", "an open impeller has no back shroud for this balancing: change the impeller or the balancing",
		},
		{
			d.Entry == "single" && d.Balancing == "none" && onlyJournals,
			"thrust_unborne", "radial sliding bearings cannot take the axial force: balance the rotor, or add a thrust bearing",
		},
	}, func(c contradiction) bool { return !c.found })
}
