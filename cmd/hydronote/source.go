package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"hydronote/calc"
	"hydronote/cmd/hydronote/internal/roster"
	"hydronote/variants"
)

// source holds the flags that say which variants to solve, and how.
type source struct {
	table, dataDir string
	sets           []string
	// options are flags that stand for pins of the same name.
	options map[string]*string
}

// registerRows adds the flags of a command that reads variants and solves none.
func (s *source) registerRows(cmd *cobra.Command) {
	cmd.Flags().StringVar(&s.table, "table", "", "take the variants from this `file`: TOML, XLSX, CSV, TSV or TXT")
	cmd.Flags().StringVar(&s.dataDir, "data", "", "lay this `folder`, made by init, over the built-in data and templates")
	if strings.Contains(cmd.Use, "SELECTOR") {
		cmd.ValidArgsFunction = s.completeIDs
	}
}

func (s *source) register(cmd *cobra.Command) {
	s.registerRows(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&s.sets, "set", nil, "pin a value, as `KEY=VALUE`; a bare number is SI, or add a unit (repeatable)")
	s.options = map[string]*string{
		"questions":      flags.String("questions", "", "pump-unit: answer only these questions, a `list` such as 1,3-5"),
		"specialisation": flags.String("specialisation", "", "pump-unit: answer the questions of this `specialisation` of table 3.1, 1 or 2"),
		"tank":           flags.String("tank", "", "pump-unit: the tank's `type`, А to Д"),
	}
	_ = cmd.RegisterFlagCompletionFunc("set", s.completeKeys) // the flag exists
	completeWith(cmd, "specialisation", "1", "2")
	completeWith(cmd, "tank", "А", "Б", "В", "Г", "Д")
}

// selection is what a command works on.
type selection struct {
	data     *variants.Data
	variants []variants.Variant
	pins     calc.Pins
	// faults are those of rows that were left out.
	faults variants.Faults
	// faulty is set if some of the input was bad, and has been reported.
	faulty bool
}

// load selects the variants, and reports the rows that could not be read.
func (s *source) load(cmd *cobra.Command, selectors []string) (*selection, error) {
	chosen, err := s.read(cmd, selectors)
	if err != nil {
		return nil, err
	}
	chosen.report(cmd, chosen.faults)
	return chosen, nil
}

func (s *selection) report(cmd *cobra.Command, faults []error) {
	for _, fault := range faults {
		fmt.Fprintln(cmd.ErrOrStderr(), "error:", fault)
		s.faulty = true
	}
}

// finish returns a command's own error, or else fails it if its input was faulty.
func (s *selection) finish(err error) error {
	if err == nil && s.faulty {
		return errReported
	}
	return err
}

func (s *source) read(cmd *cobra.Command, selectors []string) (*selection, error) {
	sets := slices.Clone(s.sets)
	for key, value := range s.options {
		if *value != "" {
			sets = append(sets, key+"="+*value)
		}
	}
	pins, err := parsePins(sets)
	if err != nil {
		return nil, err
	}
	chosen := &selection{pins: pins}
	if chosen.data, err = s.openData(cmd); err != nil {
		return nil, err
	}
	var notes []string
	if s.table == "" {
		chosen.variants, err = chosen.data.Select(selectors...)
	} else {
		chosen.variants, notes, err = chosen.data.SelectFrom(s.table, selectors...)
	}
	warn(cmd, notes)
	if faults, partial := errors.AsType[variants.Faults](err); partial {
		chosen.faults = faults
	} else if err != nil {
		return nil, err
	}
	return chosen, chosen.checkPinKeys()
}

func (s *source) openData(cmd *cobra.Command) (*variants.Data, error) {
	if s.dataDir == "" {
		return variants.Builtin(), nil
	}
	data, err := variants.Open(s.dataDir)
	if err == nil {
		warn(cmd, strayFiles(s.dataDir, data))
	}
	return data, err
}

// students reads a class list, and reports its bad lines. With no list, it
// returns a nameless student for each variant.
func (s *selection) students(cmd *cobra.Command, path string) ([]roster.Student, error) {
	if path == "" {
		students := make([]roster.Student, len(s.variants))
		for i, v := range s.variants {
			students[i].Variant = v
		}
		return students, nil
	}
	students, faults, err := roster.Read(path, s.variants)
	s.report(cmd, faults)
	return students, err
}

func warn(cmd *cobra.Command, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", note)
	}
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
