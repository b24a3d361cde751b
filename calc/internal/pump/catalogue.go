// Package pump chooses a set of centrifugal pumps from pumps.toml, corrects it
// for viscosity, and finds where it works on a system and how to regulate it.
package pump

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

const (
	litres      formula.Unit = "l/s"
	cubicHours  formula.Unit = "m3/h"
	centistokes formula.Unit = "cSt"
	mm          formula.Unit = "mm"
)

// catalogue is pumps.toml, which explains its keys.
type catalogue struct {
	Pump   []entry
	Family map[string]family
	Choice rules

	models []model
	byName map[string]int // by folded name
}

type entry struct {
	Name, Family string
	Speed        float64   `toml:"speed_rpm"`
	Flow         []float64 `toml:"flow_ls"`
	Head         []float64 `toml:"head_m"`
	Efficiency   []float64
	NominalFlow  float64 `toml:"nominal_m3h"`
	NominalHead  float64 `toml:"nominal_head_m"`
	Stages       [2]int
	D2           float64 `toml:"D2_mm"`
	B2           float64 `toml:"b2_mm"`
}

type family struct {
	Eyes          int
	Volute        bool
	Prefix, Latin string
}

type rules struct {
	Sets           [][2]int
	EfficiencyDrop float64 `toml:"efficiency_drop"`
	ViscousNs      float64 `toml:"viscous_ns"`
	Overreach      float64
	TrimNs         []float64 `toml:"trim_ns"`
	TrimLimit      []float64 `toml:"trim_limit"`
}

// mostPumps bounds a set in either direction, and mostStages a pump.
const mostPumps, mostStages = 12, 50

func load(s sheet.Sheet) *catalogue { return sheet.Load[catalogue](s, "pumps.toml") }

// Validate checks the entries and makes a model of each pump.
func (c *catalogue) Validate() error {
	faults := []error{c.Choice.validate()}
	if len(c.Pump) == 0 {
		faults = append(faults, errors.New("there is no pump"))
	}
	c.byName = map[string]int{}
	for i, e := range c.Pump {
		if err := c.add(e); err != nil {
			faults = append(faults, fmt.Errorf("pump %d (%s): %w", i+1, e.Name, err))
		}
	}
	for i, m := range c.models {
		if rest, ok := strings.CutPrefix(m.name, m.family.Prefix); ok {
			if _, taken := c.byName[variants.Fold(m.family.Latin+rest)]; !taken {
				c.byName[variants.Fold(m.family.Latin+rest)] = i
			}
		}
	}
	return errors.Join(faults...)
}

func (c *catalogue) add(e entry) error {
	f, known := c.Family[e.Family]
	if !known || f.Eyes < 1 || f.Eyes > 2 {
		return fmt.Errorf("its family must be one of %s, with 1 or 2 eyes", strings.Join(slices.Sorted(maps.Keys(c.Family)), ", "))
	}
	if e.Stages == [2]int{} {
		e.Stages = [2]int{1, 1}
	}
	if err := e.validate(); err != nil {
		return err
	}
	for stages := e.Stages[0]; stages <= e.Stages[1]; stages++ {
		m := newModel(e, f, stages)
		m.name = strings.ReplaceAll(e.Name, "{H}", strconv.Itoa(int(math.Round(m.bestHead))))
		if _, taken := c.byName[variants.Fold(m.name)]; taken {
			return fmt.Errorf("the name %s is taken", m.name)
		}
		c.byName[variants.Fold(m.name)] = len(c.models)
		c.models = append(c.models, m)
	}
	return nil
}

func rises(xs []float64) bool {
	for i := 1; i < len(xs); i++ {
		if !(xs[i] > xs[i-1]) {
			return false
		}
	}
	return true
}

func (e entry) validate() error {
	last := len(e.Flow) - 1
	switch {
	case e.Name == "" || !(e.Speed > 0) || !(e.D2 >= 0 && e.B2 >= 0):
		return errors.New("it needs a name and a speed_rpm above zero, and no size below zero")
	case e.Stages[0] < 1 || e.Stages[1] < e.Stages[0] || e.Stages[1] > mostStages:
		return fmt.Errorf("stages are the least and the most, from 1 to %d", mostStages)
	case (last < 0) != (e.NominalFlow > 0 && e.NominalHead > 0):
		return errors.New("give either flow_ls, head_m and efficiency, or nominal_m3h and nominal_head_m")
	case last < 0:
		return nil
	case last < 2 || len(e.Head) != len(e.Flow) || len(e.Efficiency) != len(e.Flow):
		return errors.New("flow_ls, head_m and efficiency need the same length, three or more")
	case e.Flow[0] != 0 || !rises(e.Flow):
		return errors.New("flow_ls must rise from 0")
	case !(slices.Min(e.Head) > 0 && e.Head[last] < e.Head[1]):
		return errors.New("heads are above zero, and the last is lower than the second")
	case e.Efficiency[0] != 0 || !(slices.Min(e.Efficiency[1:]) > 0 && slices.Max(e.Efficiency) < 1):
		return errors.New("efficiency starts at 0, and then lies between 0 and 1")
	}
	return nil
}

func (r rules) validate() error {
	switch {
	case len(r.Sets) == 0 || slices.ContainsFunc(r.Sets, func(n [2]int) bool { return min(n[0], n[1]) < 1 || max(n[0], n[1]) > mostPumps }):
		return fmt.Errorf("choice: sets are pairs of numbers from 1 to %d", mostPumps)
	case !(r.EfficiencyDrop > 0 && r.EfficiencyDrop < 1):
		return errors.New("choice: efficiency_drop lies between 0 and 1")
	case !(r.Overreach >= 0):
		return errors.New("choice: overreach is not below zero")
	case len(r.TrimNs) < 2 || len(r.TrimNs) != len(r.TrimLimit) || !rises(r.TrimNs):
		return errors.New("choice: trim_ns must rise, and have a trim_limit each")
	}
	return nil
}

// allowedTrim returns the share of the diameter that may be trimmed off at that specific speed.
func (r rules) allowedTrim(ns float64) float64 {
	switch i, _ := slices.BinarySearch(r.TrimNs, ns); i {
	case 0:
		return r.TrimLimit[0]
	case len(r.TrimNs):
		return 0
	default:
		return r.TrimLimit[i-1] + (r.TrimLimit[i]-r.TrimLimit[i-1])*(ns-r.TrimNs[i-1])/(r.TrimNs[i]-r.TrimNs[i-1])
	}
}

func (c *catalogue) resolve(typed string) (string, error) {
	if i, ok := c.byName[variants.Fold(typed)]; ok {
		return c.models[i].name, nil
	}
	names := make([]string, len(c.models))
	for i, m := range c.models {
		names[i] = m.name
	}
	return "", fmt.Errorf("there is no pump %q; nearest: %s", typed, strings.Join(variants.Nearest(typed, names), ", "))
}
