// Package impeller solves the course "choose a pump and design its impeller":
// the installation, the pump and its trimming, then the impeller down to the
// sizes of its working drawing.
package impeller

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/friction"
	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/liquid"
	"hydronote/calc/internal/sheet"
)

// schemeFile is schemes/impeller.toml, which explains its keys.
type schemeFile struct {
	installation.Method
	PrintedGate struct{ M, Zeta float64 } `toml:"printed_gate"`
	Table3      []singleViscosity         `toml:"table_3"`
	Scheme      []scheme
}

type singleViscosity struct {
	Liquid string
	T      float64 `toml:"t_C"`
	Stokes float64 `toml:"St"`
}

type scheme struct {
	installation.Scheme
	Table   string
	Assumed bool
}

// Validate checks the shared settings and every scheme.
func (f *schemeFile) Validate() error {
	faults := []error{f.Method.Validate()}
	if !(f.PrintedGate.Zeta >= 0) || slices.ContainsFunc(f.Table3, func(v singleViscosity) bool { return !(v.Stokes > 0) }) {
		faults = append(faults, errors.New("printed_gate cannot have a zeta below zero, and each St of table_3 must be above zero"))
	}
	for i := range f.Scheme {
		sc := &f.Scheme[i]
		err := f.ValidateScheme(&sc.Scheme)
		if sc.Table == "" || slices.ContainsFunc(f.Scheme[:i], func(other scheme) bool { return other.Table == sc.Table }) {
			err = errors.Join(err, errors.New("it needs a table that no other scheme has"))
		}
		if sc.Target.Kind == "main" {
			err = errors.Join(err, errors.New("target: this course has no main"))
		}
		if err != nil {
			faults = append(faults, fmt.Errorf("scheme %d (%s): %w", i+1, sc.Table, err))
		}
	}
	return errors.Join(faults...)
}

const schemesName = "schemes/impeller.toml"

// Solve fills the worksheet of one variant.
func Solve(s sheet.Sheet) {
	file := sheet.Load[schemeFile](s, schemesName)
	i := slices.IndexFunc(file.Scheme, func(sc scheme) bool { return sc.Table == s.Variant().Table.ID })
	if i < 0 {
		s.Fail("schemes/impeller.toml has no scheme for the table %s", s.Variant().Table.ID)
	}
	readInputs(s)
	fluid := takeLiquid(s, file.Table3)
	method, sc := file.asRead(s, file.Scheme[i])

	system := installation.Solve(s, method, &sc.Scheme, friction.Laws{Rough: friction.Nikuradse})
	system.Tabulate(tableFlows(s.Get("Q")))
	describe(s, sc)

	solvePump(s, system, fluid)
	if s.Get("pumps_parallel") > 1 {
		s.Assumption("branches", "the losses in the short branches of parallel pumps are left out")
	}
	design(s)

	s.Control("nu", "roughness", "d_suction", "d_delivery", "H_static", "h_delivery", "H_required",
		"pump", "pumps_series", "pumps_parallel", "Q_operating", "H_operating", "D2_trimmed")
	s.Headline("H_required", "pump", "ns", "D2")
}

func readInputs(s sheet.Sheet) {
	var keys []string
	for _, c := range s.Variant().Table.Columns {
		if !c.Text {
			keys = append(keys, c.Key)
		}
	}
	s.Need(keys...)
	length, _ := s.Variant().Table.Column("l_dis")
	inMetres := length.Unit == "km" && !s.IsPinned("l_dis") && s.Follows(lengthReading, "metres")
	for _, key := range keys {
		s.Input(key)
	}
	if inMetres { // the table's own figure, in the unit of its printed heading
		s.Value("l_dis").Number = length.Unit.FromBase(s.Get("l_dis"))
	}
}

func takeLiquid(s sheet.Sheet, table3 []singleViscosity) *liquid.Liquid {
	// A thin oil's viscosity, or hot water's vapour pressure, changes by about a tenth over this many degrees.
	const margin = 3
	fluid := *liquid.Take(s, "")
	i := slices.IndexFunc(table3, func(v singleViscosity) bool { return v.Liquid == fluid.Name })
	if i >= 0 && s.Follows(viscosityReading, "table_3") {
		fluid.Viscosity = liquid.Property{Unit: "St", T: []float64{table3[i].T}, Values: []float64{table3[i].Stokes}}
	}
	fluid.RecordDensity(s)
	fluid.RecordViscosity(s)
	if fluid.Density.Assumed && !s.IsPinned("rho") || fluid.Viscosity.Assumed && !s.IsPinned("nu") {
		s.Label("liquid_data", "assumed")
	}
	if limits := fluid.Range; len(limits) == 2 && s.Get("t") > limits[1]-margin {
		s.Warn("liquid_hot", fmt.Sprintf("%s at %g °C is at the top of its range, and may boil in the suction line", fluid.Name, s.Get("t")))
	}
	if at := fluid.Viscosity.T; len(at) == 1 && math.Abs(at[0]-s.Get("t")) > margin && !s.IsPinned("nu") {
		s.Given("t_viscosity", "C", at[0], sheet.Signed)
		s.Warn("viscosity_elsewhere", fmt.Sprintf("the viscosity of %s is known only at %g °C, and is used at %g °C", fluid.Name, at[0], s.Get("t")))
	}
	return &fluid
}

// tableFlows returns the flows of table 15: 7 to 10 round ones up to about 12 l/s
// past the design flow, and that flow itself. A small pump's table stops at twice its flow.
func tableFlows(design float64) []float64 {
	most := design + min(design, max(0.012, 0.1*design))
	step := formula.RoundStep(most/8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
	flows := []float64{design}
	for i := 0.0; i*step < most+step/2; i++ {
		if math.Abs(i*step-design) > step/10 {
			flows = append(flows, i*step)
		}
	}
	slices.Sort(flows)
	return flows
}

// describe records what the prose and the appendix say of the scheme.
func describe(s sheet.Sheet, sc *scheme) {
	circuit := "open"
	if sc.Target.Kind == "source" {
		circuit = "loop"
	}
	s.Label("circuit", circuit)
	if sc.Assumed {
		s.Assumption("scheme", "the manual's drawing is lost: the fittings are inferred from the table's columns")
	}
	if sc.Target.Pressure == "p1" {
		s.Label("pressures", "swapped")
		s.Assumption("pressures", "p1 is taken to be the delivery tank's pressure: read the other way, many variants need no pump")
	}
	if took(s, lengthReading, "kilometres") {
		s.Assumption("kilometres", "the delivery length is read in kilometres, though the manual heads it in metres")
	}
	if took(s, gateReading, "corrected") {
		s.Assumption("gate", "the gate's ζ at m = 0.7 is 0.44, not the printed 0.77")
	}
	if !took(s, viscosityReading, "table_3") && s.Value("rho_law").Text == "constant" {
		s.Assumption("liquid_tables", "a table by temperature comes before a single value, a range is taken at its middle, and only water's density follows the temperature")
	}
}
