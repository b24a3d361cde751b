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
	"sync"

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
	Weight weights

	models []model
	byName map[string]int // by folded name

	rating  sync.Once
	unrated error
}

type entry struct {
	Name, Family   string
	Aliases        []string
	Supplement     bool
	Speed          float64   `toml:"speed_rpm"`
	Flow           []float64 `toml:"flow_ls"`
	Head           []float64 `toml:"head_m"`
	Efficiency     []float64
	NominalFlow    float64 `toml:"nominal_m3h"`
	NominalHead    float64 `toml:"nominal_head_m"`
	Stages         [2]int
	D2             float64 `toml:"D2_mm"`
	B2             float64 `toml:"b2_mm"`
	PrintedSpeed   float64 `toml:"printed_speed_rpm"`
	PrintedShutOff float64 `toml:"printed_shutoff_m"`
}

type family struct {
	Eyes          int
	Volute        bool
	Prefix, Latin string
}

// mostPumps bounds a set in either direction, and mostStages a pump.
const mostPumps, mostStages = 12, 50

func load(s sheet.Sheet) *catalogue {
	c := sheet.Load[catalogue](s, "pumps.toml")
	// Rating takes a sheet, to report a pump that is too small for Lomakin's formulas.
	c.rating.Do(func() {
		c.unrated = sheet.Try(func() {
			for i := range c.models {
				c.models[i].rate(s, &c.Choice)
			}
		})
	})
	s.Must(c.unrated)
	return c
}

// Validate checks the entries and makes a model of each pump.
func (c *catalogue) Validate() error {
	faults := []error{c.Choice.validate(), c.Weight.validate()}
	if len(c.Pump) == 0 {
		faults = append(faults, errors.New("there is no pump"))
	}
	c.byName = map[string]int{}
	for i, e := range c.Pump {
		if err := c.add(e); err != nil {
			faults = append(faults, fmt.Errorf("pump %d (%s): %w", i+1, e.Name, err))
		}
	}
	faults = append(faults, c.addOtherNames())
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
		m, err := newModel(e, f, stages)
		if err != nil {
			return err
		}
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
	case e.Name == "" || !(e.Speed > 0) || !(min(e.D2, e.B2, e.PrintedSpeed, e.PrintedShutOff) >= 0):
		return errors.New("it needs a name and a speed_rpm above zero, and no figure below zero")
	case e.Stages[0] < 1 || e.Stages[1] < e.Stages[0] || e.Stages[1] > mostStages:
		return fmt.Errorf("stages are the least and the most, from 1 to %d", mostStages)
	case (last < 0) != (e.NominalFlow > 0 && e.NominalHead > 0):
		return errors.New("give either flow_ls, head_m and efficiency, or nominal_m3h and nominal_head_m")
	case last < 0 && e.PrintedShutOff > 0:
		return errors.New("printed_shutoff_m needs head_m")
	case len(e.Aliases) > 0 && e.Stages[0] != e.Stages[1]:
		return errors.New("aliases are for a pump with one number of stages")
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
