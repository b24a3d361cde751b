package labs

import (
	"hydronote/calc/internal/declare"
	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
	"hydronote/variants"
)

var (
	specificSpeedReading = sheet.Reading{Name: "specific_speed", Ways: []sheet.Way{
		{Name: "whole", Says: "ns is for the pump's whole flow and head"},
		{Name: "eye", Says: "ns is for one eye of one impeller"},
	}}
	inletPressureReading = sheet.Reading{Name: "inlet_pressure", Ways: []sheet.Way{
		{Name: "absolute", Says: "p1 is an absolute pressure"},
		{Name: "gauge", Says: "p1 is a gauge pressure"},
	}}
)

// Readings lists where the manual can be read in more than one way.
func Readings() []sheet.Reading { return []sheet.Reading{specificSpeedReading, inletPressureReading} }

// Keys declares what the three labs record.
func Keys(data *variants.Data) []declare.Part {
	pumps := 0
	if file, err := variants.Load[designs](data, designsFile); err == nil {
		pumps = len(file.Pump)
	}
	classification := declare.Part{
		Values: "pumps contradictory stages_{$design}",
		Labels: map[string]string{
			"{name,purpose}_{$design}":                declare.AnyText,
			"entry_{$design}":                         "single double",
			"impeller_{$design}":                      "closed semi_open open",
			"mounting_{$design}":                      "overhung between",
			"axis_{$design}":                          "horizontal vertical",
			"casing_{$design}":                        "volute sectional",
			"seal_{$design}":                          "lip gland mechanical",
			"balancing_{$design}":                     "none cut_shroud holes ribs double_entry slot_seal disc",
			"{radial,radial_thrust,thrust}_{$design}": "rolling sliding",
			"friction_{$design}":                      "rolling sliding both",
		},
		Checks:      "consistent_{$design}",
		Warnings:    "one_section no_second_entry balanced_already no_shroud thrust_unborne",
		Assumptions: "typical",
		Lists:       map[string][]string{"design": declare.Numbers(pumps)},
	}
	return []declare.Part{classification, {
		Values: `Q_nominal H_nominal n npsh eyes stages a b{,_hourly} rho p0 p1 p2 z1 z2 p_vapour h_suction
			H H_expected H_miss H_tolerance H_suction_allowed H_boost p_atmosphere p1_required v npsh_available N_useful eta ns ns_eye
			beta m {Q,h}_{operating,reduced,sample} Q_{bypass,return,peak,run_out} H_{operating,sample,throttle,bypass} h_valve Re_reduced
			{N,energy}_{before,throttle,bypass} N_saved saving load_{operating,bypass,limit} Re_critical ` + vane.ClassLimits,
		Labels: map[string]string{
			"pump":           declare.AnyText,
			"class{,_whole}": "too_slow slow normal fast diagonal axial",
			"supply":         "lift level booster",
			"cheaper":        "bypass throttle",
		},
		Checks:      "cavitation efficiency balance regulation",
		Warnings:    "head_unlike past_curve cavitation efficiency balance regulation laminar far_flow",
		Assumptions: "formulas absolute gauge booster eye level_line",
		Tables: map[string]string{
			"heads":   "Q h H",
			"regimes": "regime Q Q_line H N energy",
			"curves":  "Q H h h_throttled Q_bypassed",
		},
		Formulas: map[string]string{
			measuredHead: "2.2, 2.3", "N_useful": "2.5", "npsh_available": "2.8", "H_suction_allowed": "2.10", "ns": "2.11",
			pumpHead: "3.1", stationHead: "3.2", lineLoss: "3.4", stationPower: "3.5",
		},
	}}
}
