package impeller

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"hydronote/calc/internal/installation"
	"hydronote/calc/internal/liquid"
	"hydronote/calc/internal/pump"
	"hydronote/calc/internal/sheet"
)

// Rudnev's constant and margin. This manual has no check of cavitation: they are those of the pump-unit manual's example.
const rudnevC, rudnevPhi = 600, 1.2

// solvePump is the manual's 2.3: the choice, the operating point and the trimming.
func solvePump(s sheet.Sheet, system *installation.System, fluid *liquid.Liquid) {
	s.Given("p_atmosphere", "Pa", sheet.Atmosphere, sheet.Positive)
	s.Assume("p_vapour", "Pa", vapourPressure(s, fluid), sheet.Within(0, 1e8))
	suction := pump.Suction{Available: s.Calc("NPSH_available", "m", system.AvailableReserve(), sheet.Signed, sheet.Decimals(2))}
	suction.C, suction.Phi = s.Given("c_cavitation", "", rudnevC, sheet.Positive), s.Given("phi_cavitation", "", rudnevPhi, sheet.Positive)
	set := pump.Choose(s, pump.Needs{Viscous: system.Viscous, InField: true, Suction: suction})
	s.Assumption("suction", "the manual gives neither the suction lift nor vapour pressures: cavitation is judged on assumed ones, by Rudnev's formula")
	if needed := s.Found("NPSH_required", "m", set.NeededReserve(s.Get("Q"), s.Get("H_required"), suction), sheet.Positive); !s.Check("cavitation", needed <= suction.Available) {
		lowering := s.Calc("H_lowering", "m", "NPSH_required - NPSH_available", sheet.Decimals(2))
		s.Warn("cavitation", fmt.Sprintf("the pump needs a reserve of %.3g m against cavitation and has %.3g m: lower it by %.3g m", needed, suction.Available, lowering))
	}
	fields(s)
	set.Operate(system)
	set.Aim(system)
	trim(s, set)
}

// vapourPressure returns the liquid's to 0.1 kPa, or zero if its data give none. It records nothing.
func vapourPressure(s sheet.Sheet, fluid *liquid.Liquid) float64 {
	if p := fluid.VapourPressure; len(p.Values) == 0 && p.Formula == "" {
		return 0
	}
	return 100 * math.Round(fluid.RecordVapourPressure(s.Trial())/100)
}

// fields records the duty of one pump on water, and the table "fields": the
// outlines of the working fields of the chosen pump and its nearest kin.
func fields(s sheet.Sheet) {
	const points, most = 9, 9
	if s.Has("k_Q") {
		s.Calc("Q_field", "m3/s", "Q/(pumps_parallel*k_Q)", sheet.Positive)
		s.Calc("H_field", "m", "H_required/(pumps_series*k_H)", sheet.Positive)
	} else {
		s.Calc("Q_field", "m3/s", "Q/pumps_parallel", sheet.Positive)
		s.Calc("H_field", "m", "H_required/pumps_series", sheet.Positive)
	}
	all := pump.Fields(s, points)
	name := s.Value("pump").Text
	chosen := all[slices.IndexFunc(all, func(f pump.Field) bool { return f.Name == name })]
	s.Label("field_place", place(chosen, s.Get("Q_field"), s.Get("H_field")))
	if s.IsDraft() {
		return
	}
	// Sectional pumps one stage apart overlap too much to be told apart.
	kin := slices.DeleteFunc(all, func(f pump.Field) bool {
		return f.Family != chosen.Family || !slices.Contains([]int{chosen.Stages, chosen.Stages / 2, chosen.Stages * 2}, f.Stages)
	})
	distance := func(f pump.Field) float64 {
		return math.Hypot(math.Log(f.Flows[points/2]/chosen.Flows[points/2]), math.Log(f.Heads[points/2]/chosen.Heads[points/2]))
	}
	slices.SortStableFunc(kin, func(a, b pump.Field) int { return cmp.Compare(distance(a), distance(b)) })
	for n, f := range kin[:min(len(kin), most)] {
		if n > 2 && distance(f) > math.Log(8) {
			break
		}
		for i, flow := range f.Flows {
			s.Row("fields", sheet.Word("pump", f.Name), sheet.Num("Q", "m3/s", flow), sheet.Num("H", "m", f.Heads[i]), sheet.Num("trimmed", "", f.Trimmed))
		}
	}
}

// place says whether a duty is "inside" a field or "outside" it. Trimming moves
// along parabolas through the origin, so the duty is compared along its own.
func place(f pump.Field, flow, head float64) string {
	surplus := func(i int) float64 { return f.Heads[i] - head*f.Flows[i]*f.Flows[i]/(flow*flow) }
	for i := 1; i < len(f.Flows); i++ {
		if a, b := surplus(i-1), surplus(i); a >= 0 && b < 0 {
			const rounding = 0.005
			if share := flow / (f.Flows[i-1] + (f.Flows[i]-f.Flows[i-1])*a/(a-b)); share >= f.Trimmed-rounding && share <= 1+rounding {
				return "inside"
			}
		}
	}
	return "outside"
}

// trim is the manual's 2.3.3, with its table 18. Where trimming will not do, it finds the speed that will.
// The label "regulation" is the decision: none, trim or speed.
func trim(s sheet.Sheet, set pump.Set) {
	const steps = 6
	set.Similar()
	way := "trim"
	if !set.Trim() {
		way = "speed"
		set.Speed()
		if s.Get("trim") > 0 {
			s.Calc("D2_least", "m", "D2_pump*(1 - trim_limit)")
		}
	}
	if s.Value("regulating").Text == "unneeded" {
		way = "none"
	}
	s.Label("regulation", way)
	a := s.Calc("trim_flow", "", "D2_trimmed/D2_pump", sheet.Positive)
	b := s.Calc("trim_head", "", "trim_flow^2", sheet.Positive)
	s.Calc("N_trimmed", "W", "rho*g*Q_wanted*H_wanted/eta_similar", sheet.FromChart)
	if s.Has("eta_offered") {
		s.Calc("N_throttled", "W", "rho*g*Q_wanted*H_pumped/eta_pumped", sheet.FromChart)
	}

	c, similar := s.Get("c_parabola"), s.Get("Q_similar")
	if similar > s.Get("Q_last") {
		s.Label("similar_range", "extended")
	}
	last := max(s.Get("Q_last"), similar)
	for i := range steps + 1 {
		share := float64(i) / steps
		onParabola, flow := share*similar, share*last
		s.Row("trimming", sheet.Num("Q", "m3/s", onParabola), sheet.Num("H_parabola", "m", c*onParabola*onParabola),
			sheet.Num("Q_before", "m3/s", flow), sheet.Num("Q_after", "m3/s", a*flow),
			sheet.Num("H_before", "m", set.Head(flow)), sheet.Num("H_after", "m", b*set.Head(flow)))
	}
}
