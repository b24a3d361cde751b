package multistage

import (
	"math"
	"strconv"

	"hydronote/calc/internal/sheet"
)

// layout stacks the parts along the shaft, and finds the spans that hold them. An impeller's
// place is the inner face of its back disc, and places run from bearing A, on the drive's side.
func (d design) layout() {
	// The side clearances are as wide as a disc is thick.
	side, wall := d.Get("disc"), d.Get("wall")
	boss := d.Get("L_hub") - d.Get("L_face") + side
	d.length("L_diaphragm", max(2*side+wall, boss+wall/2))
	d.length("b_return", d.Get("b1"))
	d.length("L_lip", wall)
	pitch := d.Calc("stage_pitch_least", "m", "L_diaphragm + b_return + L_lip + L_front", sheet.Positive)
	fits := d.layOut("stage_pitch", pitch) >= pitch*(1-slack)
	d.keyRoom()

	d.length("b_chamber", d.Get("b_base_inlet")+d.Get("flare_inlet")*d.Get("h_inlet")/2)
	d.length("L_screw", d.Get("L_blades")+2*side)
	bush := d.length("L_bush", max(nearest(d.Get("l_bush"), millimetre), d.Get("l_bush_least")))
	volute := (d.Get("b_base_volute") + d.Get("flare_volute")*d.Get("h_volute") - d.Get("b2_taken")) / 2
	d.length("L_pad", max(boss+bush, max(2*side, volute)+d.Get("s_cover"))+wall)
	d.length("s_disc", d.Get("R_outer")/4)
	d.length("L_nut", 0.4*d.Get("d_shaft")+wall)

	d.layOut("L_journal", 0)
	load := d.Calc("L_load_least", "m", "L_pad + s_disc + L_nut + s_cover + L_journal", sheet.Positive)
	fits = d.layOut("L_load", load) >= load*(1-slack) && fits
	d.Calc("L_suction", "m", "s_cover + b_chamber + L_screw + L_cone + L_front", sheet.Positive)
	span := d.Calc("L_span_least", "m", "L_journal + L_suction + (stages - 1)*stage_pitch + L_load", sheet.Positive)
	fits = d.layOut("L_span", span) >= span*(1-slack) && fits
	if d.Get("L_journal") >= d.Get("L_span")-d.Get("L_load") {
		d.Fail("the last impeller must lie between the seal and the far bearing: raise L_span, or lower L_load or L_journal")
	}
	d.verdict("layout", fits, "the parts do not fit on the shaft: they need a stage_pitch of %.0f mm, an L_load of %.0f mm and an L_span of %.0f mm",
		pitch/millimetre, load/millimetre, span/millimetre)
}

// stations are the places of the rotor's parts, from bearing A.
type stations struct {
	// screw is the inducer's front, pad the balance disc's face, and nut its back.
	screw, pad, nut float64
	wheels          []float64
}

func (d design) stations() stations {
	final, stages := d.Get("L_span")-d.Get("L_load"), d.Get("stages")
	at := stations{pad: final + d.Get("L_pad")}
	for before := stages - 1; before >= 0; before-- {
		at.wheels = append(at.wheels, final-before*d.Get("stage_pitch"))
	}
	at.screw = at.wheels[0] - d.Get("L_front") - d.Get("L_cone") - d.Get("L_screw")
	at.nut = at.pad + d.Get("s_disc")
	return at
}

// lump is a part on the shaft, taken as a point mass.
type lump struct {
	name        string
	place, mass float64
}

// weigh records the masses of the shaft and its parts, and returns the parts.
func (d design) weigh() []lump {
	const sleeve = "(pi/4)*(d_hub^2 - d_shaft^2)"
	d.Calc("m_shaft", "kg", "rho_steel*(pi*d_shaft^2/4)*L_span", sheet.Positive)
	screw := d.Calc("m_inducer", "kg", "rho_steel*("+sleeve+"*(L_screw + L_cone) + blades_inducer*s1*(D_inducer_taken - d_hub)*(l_tip + l_root)/4)", sheet.Positive)
	stage := d.Calc("m_stage", "kg", "m_wheel + rho_steel*"+sleeve+"*(stage_pitch - L_hub)", sheet.Positive)
	disc := d.Calc("m_disc", "kg", "rho_steel*pi*((R_outer^2 - d_shaft^2/4)*s_disc + (R_bush^2 - d_shaft^2/4)*(L_bush + wall))", sheet.Positive)
	at := d.stations()
	lumps := []lump{{"part_inducer", at.screw + d.Get("L_screw")/2, screw}}
	for i, place := range at.wheels {
		lumps = append(lumps, lump{strconv.Itoa(i + 1), place, stage})
	}
	return append(lumps, lump{"part_disc", at.pad, disc})
}

// weightMoment returns the bending moment of the rotor's weight at that distance from bearing A.
func (d design) weightMoment(lumps []lump, x float64) float64 {
	span := d.Get("L_span")
	moment := d.Get("m_shaft") * x * (span - x) / 2
	for _, l := range lumps {
		moment += l.mass * min(x, l.place) * (span - max(x, l.place))
	}
	return math.Abs(sheet.Gravity * moment / span)
}
