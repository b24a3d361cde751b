// Package installation solves the pipework of a pump installation from a scheme
// given as data: its pipes, losses, required head, system curve and head lines.
//
// Heights are above the pump's axis.
package installation

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"hydronote/calc/formula"
	"hydronote/calc/internal/fitting"
	"hydronote/calc/internal/pipe"
	"hydronote/calc/internal/sheet"
)

// Method is the part of a course's scheme file that its schemes share. Embed it
// in the file's type; schemes/pump-unit.toml explains its keys.
type Method struct {
	Roughness   sheet.Ranged `toml:"roughness_mm"`
	ViscousFrom float64      `toml:"viscous_from_cSt"`
	Speed       struct{ Thin, Viscous speeds }
	Fitting     map[string]fitting.Listed
	// Coriolis, if a course sets it on its own copy, takes the place of the function of that name.
	Coriolis func(re float64) float64 `toml:"-"`
}

type speeds struct{ Suction, Delivery pipe.Speed }

// Scheme is one installation. Its strings are formulas over the values on the sheet.
type Scheme struct {
	// Lift is the height of the pump over the source's surface. Give either Rise,
	// that of the target's surface over the pump, or Height, between the surfaces.
	Lift, Rise, Height string
	Source, Target     Vessel
	Suction, Delivery  Route
	// Main is the pipeline that a target of the kind "main" stands for. Its bore is "d_main".
	Main Route
}

// Vessel is what a line starts or ends in.
type Vessel struct {
	// Kind is tank, car or pond; a target may also be main, or source for a loop.
	Kind string
	Name string
	// Pressure is the key of the gauge pressure over the surface, if there is any.
	Pressure string
	// Depth is how far under the surface the pipe ends.
	Depth string
}

// Route is a line: its length, and its parts in flow order. A part is a fitting's
// key, or a direction with an optional length: "up", "level 2", "down l1".
type Route struct {
	Length string
	Parts  []string
}

// The directions of a run. Back is level, towards the source.
const (
	level = "level"
	back  = "back"
	up    = "up"
	down  = "down"
	slope = "slope"
)

var (
	directions = []string{level, back, up, down, slope}
	identifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
)

// Validate checks the shared settings.
func (m *Method) Validate() error {
	var faults []error
	fault := func(where string, err error) {
		if err != nil {
			faults = append(faults, fmt.Errorf("%s: %w", where, err))
		}
	}
	if !(m.Roughness.Value > 0 && m.ViscousFrom > 0) {
		faults = append(faults, errors.New("roughness_mm and viscous_from_cSt must be above zero"))
	}
	if !m.Roughness.HasRange() {
		faults = append(faults, errors.New("roughness_mm needs allowed = [least, most]"))
	}
	fault("speed.thin.suction", m.Speed.Thin.Suction.Validate())
	fault("speed.thin.delivery", m.Speed.Thin.Delivery.Validate())
	fault("speed.viscous.suction", m.Speed.Viscous.Suction.Validate())
	fault("speed.viscous.delivery", m.Speed.Viscous.Delivery.Validate())
	for _, key := range slices.Sorted(maps.Keys(m.Fitting)) {
		if !identifier.MatchString(key) || slices.Contains(directions, key) {
			fault("fitting "+key, errors.New("a key is a Latin word, and not a direction"))
		}
		fault("fitting "+key, m.Fitting[key].Validate())
	}
	return errors.Join(faults...)
}

// ValidateScheme checks a scheme against the fittings that the method lists.
func (m *Method) ValidateScheme(sc *Scheme) error {
	if sc.Lift == "" || (sc.Rise == "") == (sc.Height == "") {
		return errors.New("give lift, and either rise or height")
	}
	faults := []error{
		Parses(sc.Lift, sc.Rise, sc.Height),
		sc.Source.Validate("source", "tank", "car", "pond"),
		sc.Target.Validate("target", "tank", "car", "pond", "main", "source"),
		m.ValidateRoute("suction", sc.Suction),
		m.ValidateRoute("delivery", sc.Delivery),
	}
	if sc.hasMain() {
		faults = append(faults, m.ValidateRoute("main", sc.Main))
	}
	return errors.Join(faults...)
}

func (sc *Scheme) hasMain() bool { return sc.Target.Kind == "main" }

// Validate checks a vessel that may be of those kinds.
func (v Vessel) Validate(role string, kinds ...string) error {
	switch {
	case !slices.Contains(kinds, v.Kind):
		return fmt.Errorf("%s: its kind is one of: %s", role, strings.Join(kinds, ", "))
	case v.Name == "" && v.Kind != "source":
		return fmt.Errorf("%s: it has no name", role)
	case v.Pressure != "" && !identifier.MatchString(v.Pressure):
		return fmt.Errorf("%s: pressure is the key of a column, not a formula", role)
	}
	return Parses(v.Depth)
}

// ValidateRoute checks the line of that name.
func (m *Method) ValidateRoute(name string, r Route) error {
	faults, runs := []error{Parses(r.Length)}, 0
	for _, text := range r.Parts {
		word, length := splitPart(text)
		if slices.Contains(directions, word) {
			faults, runs = append(faults, Parses(length)), runs+1
		} else if _, listed := m.Fitting[word]; !listed || length != "" {
			faults = append(faults, fmt.Errorf("%q is neither a run (%s) nor one of the fittings (%s)",
				text, strings.Join(directions, ", "), strings.Join(slices.Sorted(maps.Keys(m.Fitting)), ", ")))
		}
	}
	if r.Length == "" || runs == 0 {
		faults = append(faults, errors.New("it needs a length, and a run among its parts"))
	}
	if err := errors.Join(faults...); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

func splitPart(text string) (word, length string) {
	word, length, _ = strings.Cut(strings.TrimSpace(text), " ")
	return word, strings.TrimSpace(length)
}

// Parses checks those of a data file's formulas that are not empty.
func Parses(sources ...string) error {
	for _, source := range sources {
		if source == "" {
			continue
		}
		if _, err := formula.Parse(source); err != nil {
			return err
		}
	}
	return nil
}
