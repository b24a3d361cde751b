package pumpunit

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/sheet"
)

// schemeFile is schemes/pump-unit.toml, which explains its keys.
type schemeFile struct {
	installation.Method
	Suction struct {
		Atmosphere    float64 `toml:"atmosphere_kPa"`
		VacuumReserve float64 `toml:"vacuum_reserve"`
		C, Phi        sheet.Ranged
	}
	Steel struct {
		Stress        float64      `toml:"stress_MPa"`
		Modulus       float64      `toml:"modulus_GPa"`
		Ovality       sheet.Ranged `toml:"ovality_mm"`
		WallFactor    float64      `toml:"wall_factor"`
		LeastTankWall float64      `toml:"least_tank_wall_mm"`
	}
	Drive struct {
		Reserve      float64
		Motors       []float64 `toml:"motors_kW"`
		TrimLoss     float64   `toml:"trim_loss"`
		LeastSaving  float64   `toml:"least_saving"`
		ThrottleUpTo float64   `toml:"throttle_up_to"`
	}
	Sample struct {
		Liquid    string
		Density   float64 `toml:"density_kg_m3"`
		Viscosity float64 `toml:"viscosity_St"`
	}
	Car struct {
		Volume   float64    `toml:"volume_m3"`
		Diameter float64    `toml:"diameter_m"`
		Speed    [2]float64 `toml:"gravity_speed"`
	}
	Tank   []tank
	Scheme []scheme
}

type scheme struct {
	installation.Scheme
	Table, Title       string
	Assumed            bool
	Liquid, Flow, Tank string
	TankFirstBlock     string `toml:"tank_first_block"`
	Given, Assume      map[string]float64
	Questions          []int
	Specialisations    [2][]int
	Gravity            *gravityLine
}

type gravityLine struct {
	Mode, Height, Car string
	Line              installation.Route
}

// The modes of a gravity line.
const (
	draining = "drain"
	loading  = "load"
)

// Validate checks the whole file, so that solving need not.
func (f *schemeFile) Validate() error {
	faults := []error{f.Method.Validate()}
	positive := map[string]float64{
		"suction.atmosphere_kPa": f.Suction.Atmosphere, "suction.c": f.Suction.C.Value, "suction.phi": f.Suction.Phi.Value,
		"suction.vacuum_reserve": f.Suction.VacuumReserve,
		"steel.stress_MPa":       f.Steel.Stress, "steel.modulus_GPa": f.Steel.Modulus, "steel.wall_factor": f.Steel.WallFactor,
		"drive.reserve": f.Drive.Reserve, "sample.density_kg_m3": f.Sample.Density, "sample.viscosity_St": f.Sample.Viscosity,
		"car.volume_m3": f.Car.Volume, "car.diameter_m": f.Car.Diameter,
	}
	for _, key := range slices.Sorted(maps.Keys(positive)) {
		if !(positive[key] > 0) {
			faults = append(faults, fmt.Errorf("%s must be above zero", key))
		}
	}
	if !f.Suction.C.HasRange() || !f.Suction.Phi.HasRange() || !f.Steel.Ovality.HasRange() {
		faults = append(faults, errors.New("suction.c, suction.phi and steel.ovality_mm each need allowed = [least, most]"))
	}
	if !slices.IsSorted(f.Drive.Motors) || f.Sample.Liquid == "" {
		faults = append(faults, errors.New("drive.motors_kW must rise, and sample.liquid needs a name"))
	}
	for i, t := range f.Tank {
		if err := t.validate(); err != nil {
			faults = append(faults, fmt.Errorf("tank %d (%s): %w", i+1, t.Name, err))
		}
	}
	for i := range f.Scheme {
		sc := &f.Scheme[i]
		if sc.Table == "" || f.schemeOf(sc.Table) != sc {
			faults = append(faults, fmt.Errorf("scheme %d needs a table of its own", i+1))
		}
		if err := f.validateScheme(sc); err != nil {
			faults = append(faults, fmt.Errorf("scheme %s: %w", sc.Table, err))
		}
	}
	return errors.Join(faults...)
}

func (f *schemeFile) schemeOf(table string) *scheme {
	if i := slices.IndexFunc(f.Scheme, func(sc scheme) bool { return sc.Table == table }); i >= 0 {
		return &f.Scheme[i]
	}
	return nil
}

func (f *schemeFile) tankNames() []string {
	names := make([]string, len(f.Tank))
	for i, t := range f.Tank {
		names[i] = t.Name
	}
	return names
}

func (f *schemeFile) validateScheme(sc *scheme) error {
	faults := []error{f.ValidateScheme(&sc.Scheme), installation.Parses(sc.Flow)}
	if sc.Title == "" || len(sc.Questions) == 0 {
		faults = append(faults, errors.New("it needs a title and questions"))
	}
	mode := ""
	if g := sc.Gravity; g != nil {
		mode = g.Mode
		if mode != draining && mode != loading || g.Height == "" || g.Car == "" {
			faults = append(faults, errors.New(`gravity needs mode = "drain" or "load", a height and the car's name`))
		}
		faults = append(faults, installation.Parses(g.Height), f.ValidateRoute("gravity", g.Line))
	}
	for _, q := range sc.Questions {
		var lack string
		switch question(q) {
		case drainCar:
			if mode != draining {
				lack = "a gravity line that drains"
			}
		case loadCar:
			if mode != loading {
				lack = "a gravity line that loads"
			}
		case tankForces:
			if !slices.Contains(f.tankNames(), sc.Tank) || !slices.Contains(f.tankNames(), cmp.Or(sc.TankFirstBlock, sc.Tank)) {
				lack = "a tank, one of " + strings.Join(f.tankNames(), ", ")
			}
		case testWater:
			if sc.Target.Kind != "main" {
				lack = "a main as its target"
			}
		default:
			if q < 1 || q > int(lastQuestion) {
				lack = fmt.Sprintf("a number from 1 to %d", lastQuestion)
			}
		}
		if lack != "" {
			faults = append(faults, fmt.Errorf("question %d needs %s", q, lack))
		}
	}
	return errors.Join(faults...)
}
