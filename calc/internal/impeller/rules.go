package impeller

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

// span is a range, from and to.
type span [2]float64

func (r span) holds(x float64) bool    { return x >= r[0] && x <= r[1] }
func (r span) middle() float64         { return (r[0] + r[1]) / 2 }
func (r span) clamp(x float64) float64 { return max(r[0], min(x, r[1])) }

// allowed gives the range to a grader.
func (r span) allowed() sheet.Option { return sheet.Allowed(r[0], r[1]) }

// record gives the note the range's ends, as NAME_least and NAME_most.
func (r span) record(s sheet.Sheet, name string, unit formula.Unit) {
	s.Given(name+"_least", unit, r[0])
	s.Given(name+"_most", unit, r[1])
}

// rules is the file parts/impeller.toml.
type rules struct {
	Ns                span
	Speeds            []float64              `toml:"speeds_rpm"`
	MostStages        int                    `toml:"most_stages"`
	InletFactor       float64                `toml:"inlet_factor"`
	SmallInlet        smallInlet             `toml:"small_inlet"`
	EyeFactor         float64                `toml:"eye_factor"`
	SlipFactor        float64                `toml:"slip_factor"`
	StressSingle      float64                `toml:"stress_single_MPa"`
	StressDouble      float64                `toml:"stress_double_MPa"`
	HubRatio          span                   `toml:"hub_ratio"`
	HubLengthRatio    span                   `toml:"hub_length_ratio"`
	HubWall           float64                `toml:"hub_wall_mm"`
	EdgeRatio         map[vane.Class]float64 `toml:"edge_ratio"`
	FirstBlockage     [2]float64             `toml:"first_blockage"`
	BlockageTolerance float64                `toml:"blockage_tolerance"`
	Attack            span                   `toml:"attack_deg"`
	InletAngle        span                   `toml:"inlet_angle_deg"`
	FirstOutletAngles []outletAngles         `toml:"first_outlet_angles"`
	OutletAngle       span                   `toml:"outlet_angle_deg"`
	Blades            span
	UsualMostBlades   float64 `toml:"usual_most_blades"`
	BladeEdge         float64 `toml:"blade_edge_mm"`
	BladeParts        int     `toml:"blade_parts"`
	Walls             []walls
	RunOuts           []runOuts `toml:"run_outs"`
	BalanceGrade      float64   `toml:"balance_grade_mm_s"`
	Material          []material
}

type smallInlet struct {
	Below  float64 `toml:"below_mm"`
	Factor float64
}

type outletAngles struct {
	BelowNs float64 `toml:"below_ns"`
	Deg     span
}

type walls struct {
	UpTo  float64 `toml:"up_to_mm"`
	Disc  float64 `toml:"disc_mm"`
	Blade float64 `toml:"blade_mm"`
}

type runOuts struct {
	UpTo float64 `toml:"up_to_mm"`
	Seal float64 `toml:"seal_mm"`
	Face float64 `toml:"face_mm"`
}

type material struct {
	Name    string
	Density float64 `toml:"density_kg_m3"`
	Liquids []string
	UpTo    float64 `toml:"up_to_m_s"`
}

// Validate names every figure that is missing or impossible.
func (r *rules) Validate() error {
	spans := map[string]span{
		"ns": r.Ns, "hub_ratio": r.HubRatio, "hub_length_ratio": r.HubLengthRatio, "attack_deg": r.Attack,
		"inlet_angle_deg": r.InletAngle, "outlet_angle_deg": r.OutletAngle, "blades": r.Blades,
	}
	positive := map[string]float64{
		"most_stages": float64(r.MostStages), "inlet_factor": r.InletFactor, "eye_factor": r.EyeFactor,
		"slip_factor": r.SlipFactor, "stress_single_MPa": r.StressSingle, "stress_double_MPa": r.StressDouble,
		"first_blockage": min(r.FirstBlockage[0], r.FirstBlockage[1]), "blockage_tolerance": r.BlockageTolerance,
		"usual_most_blades": r.UsualMostBlades, "blade_edge_mm": r.BladeEdge,
		"small_inlet.factor": r.SmallInlet.Factor, "hub_wall_mm": r.HubWall, "balance_grade_mm_s": r.BalanceGrade,
	}
	for _, class := range []vane.Class{vane.Slow, vane.Normal, vane.Fast} {
		positive["edge_ratio."+string(class)] = r.EdgeRatio[class]
	}
	for i, speed := range r.Speeds {
		positive[fmt.Sprintf("speeds_rpm, entry %d,", i+1)] = speed
	}
	for i, a := range r.FirstOutletAngles {
		spans[fmt.Sprintf("first_outlet_angles, row %d,", i+1)] = a.Deg
	}
	for i, w := range r.Walls {
		positive[fmt.Sprintf("each size of walls, row %d,", i+1)] = min(w.UpTo, w.Disc, w.Blade)
	}
	for i, row := range r.RunOuts {
		positive[fmt.Sprintf("each size of run_outs, row %d,", i+1)] = min(row.UpTo, row.Seal, row.Face)
	}
	var faults []error
	for i, m := range r.Material {
		if m.Name == "" || !(m.Density > 0) {
			faults = append(faults, fmt.Errorf("material %d needs a name and a density_kg_m3", i+1))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(spans)) {
		if s := spans[name]; !(s[0] > 0 && s[1] >= s[0]) {
			faults = append(faults, fmt.Errorf("%s must be a range above zero, from the less to the greater", name))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(positive)) {
		if !(positive[name] > 0) {
			faults = append(faults, fmt.Errorf("%s must be above zero", name))
		}
	}
	if len(r.FirstOutletAngles) == 0 || len(r.Walls) == 0 || len(r.RunOuts) == 0 || len(r.Material) == 0 {
		faults = append(faults, errors.New("first_outlet_angles, walls, run_outs and material each need an entry"))
	}
	if r.BladeParts < 4 || r.BladeParts > 12 {
		faults = append(faults, errors.New("blade_parts must be from 4 to 12, for its table to fit the drawing"))
	}
	if r.MostStages > 50 || r.Attack[1] > 45 || r.HubRatio[0] <= 1 {
		faults = append(faults, errors.New("most_stages may be 50 at most, attack_deg 45 at most, and hub_ratio must exceed 1"))
	}
	return errors.Join(faults...)
}

// firstOrLast returns the first row that suits, or else the last.
func firstOrLast[T any](rows []T, suits func(T) bool) T {
	if i := slices.IndexFunc(rows, suits); i >= 0 {
		return rows[i]
	}
	return rows[len(rows)-1]
}
