package multistagefig

import (
	"math"

	"hydronote/calc/formula"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/figure"
	"hydronote/report/internal/figure/vanefig"
	"hydronote/report/internal/terms"
)

// wheelSheet is the impeller's working drawing. Its plan shows the blades on the middle stream surface.
func wheelSheet(v *terms.Wording, _ string) *doc.Picture {
	const runOut = 0.05e-3
	edgeAt := func(line string) doc.Text { return tenths(1000 * v.Get("D_edge_"+line)) }
	return vanefig.Wheel{
		OutletWidth: v.Get("b2_taken"), HubRadius: v.Get("R_hub_wall"), ShroudRadius: v.Get("R_shroud_wall"),
		KeyWidth: v.Get("key_width"), KeyDepth: v.Get("key_depth_hub"), RunOut: runOut, Edge: vanefig.Reversed(edge(v, 1)),
		Blade: bladeLine(v, "b"), Blades: int(v.Get("blades")), InletAngle: v.Get("beta_edge_b"), OutletAngle: v.Get("beta2"),
		Table: bladeTable(v),
		Requirements: []doc.Text{
			v.Word("wheel_accuracy"),
			v.Word("wheel_casting"),
			v.Word("wheel_blades", v.Num("blades"), v.Num("s1"), v.Num("s2")),
			v.Word("wheel_plan", v.Val("beta1")),
			v.Word("wheel_table"),
			v.Word("wheel_edge", edgeAt("a"), edgeAt("b"), edgeAt("c"), v.Num("wrap_a"), v.Num("wrap_b"), v.Num("wrap_c")),
			v.Word("wheel_discs", v.Num("disc")),
			v.Word("wheel_chamfers"),
			v.Word("wheel_faces"),
			v.Word("wheel_roughness"),
			v.Word("free_sizes"),
			v.Word("wheel_balance"),
		},
		Title: figure.TitleBlock{Designation: figure.Designation(v, "wheel_designation"), Material: v.Word("material_wheel"), Mass: massOf(v, "m_wheel")},
	}.Draw(v)
}

// bladeTable returns the blade's points under their heads, with fewer meridional planes if there are many.
func bladeTable(v *terms.Wording) [][]doc.Text {
	const mostRows = 15
	t := v.Table("blade_points")
	rows, stride := [][]doc.Text{nil}, 1+(t.Len()-1)/mostRows
	for _, c := range t.Columns {
		unit, decimals := v.UnitOr(c.Key, c.Unit), 1
		if c.Key == "phi" {
			decimals = 0
		}
		rows[0] = append(rows[0], v.Sym(c.Key))
		for i := 0; i < len(c.Numbers); i += stride {
			cell := doc.Words("–")
			if !math.IsNaN(c.Numbers[i]) {
				cell = terms.Digits(formula.Fixed(unit.FromBase(c.Numbers[i]), decimals))
			}
			if c.Key == "phi" {
				rows, cell = append(rows, nil), doc.Join(cell, doc.Words("°"))
			}
			rows[1+i/stride] = append(rows[1+i/stride], cell)
		}
	}
	return rows
}
