package pipeline

import (
	"errors"
	"fmt"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
)

// The kinds of element on a line.
const (
	kindRun         = "run"
	kindEntry       = "entry"
	kindBend        = "bend"
	kindExpansion   = "expansion"
	kindContraction = "contraction"
	kindValve       = "valve"
	kindOther       = "other"
	kindNozzle      = "nozzle"
	// kindJoint is a change of section between equal bores: no resistance, and so no number.
	kindJoint = "joint"
)

// schemeFile is schemes/pipeline.toml, which explains its keys.
type schemeFile struct {
	Roughness      sheet.Ranged `toml:"roughness_mm"`
	ZetaEntry      float64      `toml:"zeta_entry"`
	ZetaNozzle     float64      `toml:"zeta_nozzle"`
	NozzleVelocity string       `toml:"nozzle_velocity"`
	ValvePipe      string       `toml:"valve_pipe"`
	Valve          map[string]sheet.Ranged
	Scheme         []scheme
}

type scheme struct {
	Name       string
	Assumed    bool
	Valve      string
	OutletDrop string `toml:"outlet_drop"`
	Line       []element

	needs []string // the columns that its formulas use
}

type element struct {
	Run, Pipe   string
	Fitting     string
	Angle, Turn string
	Name        string
	Zeta        float64
}

// Validate checks every scheme, so that solving need not.
func (f *schemeFile) Validate() error {
	var faults []error
	if f.NozzleVelocity != "" && !slices.Contains(nozzleVelocity.WayNames(), f.NozzleVelocity) {
		faults = append(faults, errors.New(`nozzle_velocity is "outlet" or "pipe"`))
	}
	if !(f.Roughness.Value > 0 && f.ZetaEntry >= 0 && f.ZetaNozzle >= 0) {
		faults = append(faults, errors.New("the roughness must be above zero, and no zeta below it"))
	}
	if f.ValvePipe != "d" && f.ValvePipe != "D" {
		faults = append(faults, errors.New(`valve_pipe is "d" or "D"`))
	}
	if !f.Roughness.HasRange() {
		faults = append(faults, errors.New("roughness_mm needs allowed = [least, most]"))
	}
	for i := range f.Scheme {
		sc := &f.Scheme[i]
		if valve := f.Valve[sc.Valve]; !(valve.Value >= 0) || !valve.HasRange() {
			faults = append(faults, fmt.Errorf("scheme %s: valve %q needs an entry under [valve], with a value of zero or more and allowed = [least, most]", sc.Name, sc.Valve))
		}
		if sc.Name == "" || slices.Index(f.names(), sc.Name) != i {
			faults = append(faults, fmt.Errorf("scheme %d needs a name of its own", i+1))
		}
		if err := sc.validate(); err != nil {
			faults = append(faults, fmt.Errorf("scheme %s: %w", sc.Name, err))
		}
	}
	return errors.Join(faults...)
}

func (f *schemeFile) names() []string {
	names := make([]string, len(f.Scheme))
	for i, sc := range f.Scheme {
		names[i] = sc.Name
	}
	return names
}

func (sc *scheme) validate() error {
	last := len(sc.Line) - 1
	if last < 2 || sc.Line[0].Fitting != kindEntry || sc.Line[last].Fitting != kindNozzle {
		return errors.New("a line starts with the entry and ends with the nozzle")
	}
	if err := sc.use(sc.OutletDrop); err != nil {
		return fmt.Errorf("outlet_drop: %w", err)
	}
	for i := 1; i < last; i++ {
		if err := sc.validateElement(sc.Line[i-1], sc.Line[i], sc.Line[i+1]); err != nil {
			return fmt.Errorf("element %d: %w", i+1, err)
		}
	}
	return nil
}

func (sc *scheme) validateElement(before, e, after element) error {
	changesPipe := e.Fitting == kindExpansion || e.Fitting == kindContraction
	switch {
	case (e.Run == "") == (e.Fitting == ""):
		return errors.New("it is either a run or a fitting")
	case e.Run != "" && e.Pipe != "d" && e.Pipe != "D":
		return errors.New(`a run's pipe is "d" or "D"`)
	case (e.Run != "") == (before.Run != ""), (e.Run != "") == (after.Run != ""):
		return errors.New("runs and fittings must alternate")
	case e.Run != "":
		return errors.Join(sc.use(e.Run), sc.use(e.Pipe))
	case changesPipe != (before.Pipe != after.Pipe):
		return errors.New("the pipe changes at an expansion or a contraction, and only there")
	case e.Fitting == kindBend && (e.Angle == "" || e.Turn != "left" && e.Turn != "right"):
		return errors.New(`a bend needs an angle, and turn = "left" or "right"`)
	case e.Fitting == kindBend:
		return errors.Join(sc.use(e.Angle), sc.use("R"))
	case e.Fitting == kindOther && (e.Name == "" || !(e.Zeta >= 0)):
		return errors.New("it needs a name, and a zeta of zero or more")
	case !changesPipe && e.Fitting != kindValve && e.Fitting != kindOther:
		return fmt.Errorf("%q cannot stand here: use bend, expansion, contraction, valve or other", e.Fitting)
	}
	return nil
}

// use notes the columns that a formula needs.
func (sc *scheme) use(source string) error {
	if source == "" {
		return nil
	}
	expr, err := formula.Parse(source)
	if err != nil {
		return err
	}
	for _, name := range expr.Names() {
		if !slices.Contains(sc.needs, name) {
			sc.needs = append(sc.needs, name)
		}
	}
	return nil
}
