package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/variants"
)

// source holds the flags that say which variants to solve, and how.
type source struct {
	sets    []string
	dataDir string
}

func (s *source) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&s.sets, "set", nil, "pin a value, as `KEY=VALUE`; a bare number is SI, or add a unit (repeatable)")
	flags.StringVar(&s.dataDir, "data", "", "lay this `folder` over the built-in data and templates")
}

// selection is what a command works on.
type selection struct {
	data     *variants.Data
	variants []variants.Variant
	pins     calc.Pins
	// faulty is set if some of the input was bad, and has been reported.
	faulty bool
}

func (s *source) load(_ *cobra.Command, selectors []string) (*selection, error) {
	chosen := &selection{data: variants.Builtin()}
	var err error
	if chosen.pins, err = parsePins(s.sets); err != nil {
		return nil, err
	}
	if s.dataDir != "" {
		if chosen.data, err = variants.Open(s.dataDir); err != nil {
			return nil, err
		}
	}
	if chosen.variants, err = chosen.data.Select(selectors...); err != nil {
		return nil, err
	}
	return chosen, chosen.checkPinKeys()
}

func parsePins(sets []string) (calc.Pins, error) {
	pins := calc.Pins{}
	for _, set := range sets {
		key, value, _ := strings.Cut(set, "=")
		key, value = strings.TrimSpace(key), strings.TrimSpace(value)
		if key == "" || value == "" {
			return nil, usagef("--set takes KEY=VALUE, not %q", set)
		}
		if earlier, ok := pins[key]; ok && earlier != value {
			return nil, usagef("%s is set twice: to %s and to %s", key, earlier, value)
		}
		pins[key] = value
	}
	return pins, nil
}

// checkPinKeys refuses a key that none of the chosen variants has.
func (s *selection) checkPinKeys() error {
	unknown, known := maps.Clone(s.pins), map[string]bool{}
	solved := false
	for _, v := range s.variants {
		if len(unknown) == 0 {
			return nil
		}
		// A pin may bring its own key into being, or stop the solving.
		solution, err := calc.Solve(v, s.pins)
		if err != nil {
			if solution, err = calc.Solve(v, nil); err != nil {
				continue
			}
		}
		solved = true
		for _, value := range solution.Values {
			known[value.Key] = true
			delete(unknown, value.Key)
		}
	}
	var faults []string
	for _, key := range slices.Sorted(maps.Keys(unknown)) {
		nearest := variants.Nearest(key, slices.Collect(maps.Keys(known)))
		faults = append(faults, fmt.Sprintf("the chosen variants have no value %q; nearest: %s", key, strings.Join(nearest, ", ")))
	}
	if !solved || len(faults) == 0 {
		return nil
	}
	return usagef("%s", strings.Join(faults, "\n"))
}
