package multistage

import (
	"math"

	"hydronote/calc/internal/sheet"
)

const (
	// slitStiffness is Lomakin's centring force of a short annular gap, per metre of offset. Where the
	// gap is narrower the flow is slower, less is lost on entry, and so the pressure is higher.
	slitStiffness = "(pi*r_slit*l_slit*dp/(2*h_slit))*(1.3*friction/(1.3 + friction)^2)"
	// slitDamping is the force, per metre of its orbit's radius, with which the gap resists a rotor that whirls
	// at its own speed. The liquid turns at half that speed, so it is squeezed at the other half.
	slitDamping = "(pi*r_slit*l_slit^2*omega*k_squeeze/(2*h_slit))*sqrt(2*rho*dp/(1.3 + friction))"
	// squeezeFactor comes from the momentum of the flow along a gap that is closing.
	squeezeFactor = "(2 + friction)*(2.6 + friction)/(4*(1.3 + friction)) - (3 + friction)/6 - 1.3*friction/(4*(1.3 + friction)^2)"
	// nearResonance is how close the natural frequency may come to the speed before the note says so.
	nearResonance = 0.15
)

// dynamics finds the rotor's deflection and critical speeds by Rayleigh's method, with a
// half sine wave for its shape, and reports whether they pass.
func (d design) dynamics(lumps []lump) bool {
	d.take("E_steel", "speed_below", "speed_above", "k_wear", "v_balance")
	// A gap's own "dp" hides the pump's.
	d.Alias("dp_pump", "dp")
	d.Calc("J_shaft", "m4", "pi*d_shaft^4/64", sheet.Positive)
	d.Calc("c_shaft", "N/m", "pi^4*E_steel*J_shaft/(2*L_span^3)", sheet.Positive)
	d.sumParts(lumps)
	d.Calc("m_reduced", "kg", "m_shaft/2 + m_parts", sheet.Positive)
	d.Calc("G_reduced", "N", "g*(2*m_shaft/pi + m_hanging)", sheet.Positive)
	d.Calc("sag", "m", "G_reduced/c_shaft", sheet.Positive)
	d.Calc("n_critical", "rpm", "(30/pi)*sqrt(c_shaft/m_reduced)", sheet.Positive)
	d.Calc("n_second", "rpm", "(30/pi)*sqrt(16*c_shaft/(m_shaft/2 + m_parts_second))", sheet.Positive)

	// The usual clearance grows with the seal. A look ahead keeps it, and so thickens the shaft instead.
	if usual := d.startAt("gap_seal", 0.003*d.Get("r_seal")+0.1*millimetre); d.trying {
		d.takeAt("gap_seal", usual)
	} else {
		d.fit("gap_seal", usual, design.clearsSeals)
	}
	clears := d.clearsSeals()
	worn := d.speedInLiquid()
	avoids := d.avoidsCriticalSpeeds()
	if d.Value("rotor").Text == "flexible" {
		avoids = d.ridesOutResonance(worn)
	}
	return avoids && clears
}

// avoidsCriticalSpeeds wants the speed well under the first critical one in air, or well under the
// natural frequency on worn seals, or else well between the first two critical speeds in air.
func (d design) avoidsCriticalSpeeds() bool {
	ratio := func(name, source string) float64 { return d.Calc(name, "", source, sheet.Positive, sheet.Decimals(2)) }
	first, second, worn := ratio("speed_ratio", "n/n_critical"), ratio("speed_ratio_second", "n/n_second"), ratio("speed_ratio_worn", "n/n_natural_worn")
	kind := "resonant"
	switch below := d.Get("speed_below"); {
	case first <= below:
		kind = "rigid"
	case worn <= below:
		kind = "supported"
	case first >= d.Get("speed_above") && second <= below:
		kind = "flexible"
	}
	d.Label("rotor", kind)
	return d.verdict("critical", kind != "resonant", "the rotor's critical speeds in air, %.0f and %.0f rpm, are not clear of its %.0f rpm",
		d.Get("n_critical"), d.Get("n_second"), d.Get("n"))
}

// ridesOutResonance checks a flexible rotor, whose natural frequency in the liquid may meet its speed
// as the seals wear. It takes the worst of both: exact resonance, and the damping of worn seals.
func (d design) ridesOutResonance(worn design) bool {
	d.take("k_whirl")
	d.damping()
	d.in("worn").Found("c_damping", "N/m", worn.damping(), sheet.Positive)
	d.Alias("gap_least", "gap_seal")
	if d.Get("gap_bush") < d.Get("gap_seal") {
		d.Alias("gap_least", "gap_bush")
	}
	whirl := d.Calc("whirl", "m", "G_reduced*v_balance*omega/(g*c_damping_worn)", sheet.Positive)
	allowed, ratio := d.Calc("whirl_allowed", "m", "k_whirl*gap_least", sheet.Positive), d.Get("speed_ratio_worn")
	// From twice the natural frequency on, the liquid outruns the whirl and drives it.
	return d.verdict("whirl", whirl <= allowed && ratio < 2,
		"on worn seals the rotor whirls by %.3f mm at resonance, where %.3f mm is allowed, and runs at %.2f times its natural frequency, where under 2 is stable",
		whirl/millimetre, allowed/millimetre, ratio)
}

// damping returns the damping of the gaps that support has recorded.
func (d design) damping() float64 {
	gaps, sum := []string{"seal"}, "damping_seal*shape_seals"
	if d.Has("stiffness_bush") {
		gaps, sum = append(gaps, "bush"), sum+" + damping_bush*shape_bush^2"
	}
	for _, gap := range gaps {
		d.in(gap).Calc("k_squeeze", "", squeezeFactor, sheet.Positive, sheet.Decimals(3))
		d.in(gap).Calc("damping", "N/m", slitDamping, sheet.Positive)
	}
	return d.Calc("c_damping", "N/m", sum, sheet.Positive)
}

// support returns what the impellers' seals and the balance disc's bush add to the shaft's stiffness.
func (d design) support() float64 {
	seal := d.in("seal")
	seal.Alias("r", "r_seal")
	seal.Calc("H_side", "m", sideHead)
	seal.Calc("dp", "Pa", "rho*g*H_side", sheet.Positive)
	seal.slit("r_seal", "l_seal", "gap_seal")
	sum := "stiffness_seal*shape_seals"
	if bush := d.in("bush"); d.Get("drop_share") < 1 {
		bush.Calc("dp", "Pa", "(1 - drop_share)*dp_pump", sheet.Positive)
		bush.slit("R_bush", "L_bush", "gap_bush")
		sum += " + stiffness_bush*shape_bush^2"
	}
	return d.Calc("c_seals", "N/m", sum, sheet.Positive)
}

// clearsSeals checks the rotor against its clearances: at rest, with the bearings raised
// by half the sag, and running, when the seals carry it.
func (d design) clearsSeals() bool {
	d.support()
	sag, allowed := d.Get("sag"), d.Calc("sag_allowed", "m", "2*gap_seal", sheet.Positive)
	middle := d.Calc("deflection", "m", "(G_reduced + F_radial*shape_load)/(c_shaft + c_seals)", sheet.Positive)
	atBush := d.Calc("deflection_bush", "m", "deflection*shape_bush", sheet.Positive)
	atRest := d.verdict("sag", sag <= allowed, "the rotor sags by %.2f mm at rest, and its seals leave room for %.2f mm", sag/millimetre, allowed/millimetre)
	running := d.verdict("deflection", middle <= d.Get("gap_seal") && atBush <= d.Get("gap_bush"),
		"the running rotor bends by %.2f mm at the impellers and %.2f mm at the bush, whose clearances are %.2f and %.2f mm",
		middle/millimetre, atBush/millimetre, d.Get("gap_seal")/millimetre, d.Get("gap_bush")/millimetre)
	return atRest && running
}

// slit records the stiffness of the annular gap with those sizes, under the "dp" of this scope.
func (d design) slit(radius, length, gap string) {
	d.Alias("r_slit", radius)
	d.Alias("l_slit", length)
	d.Alias("h_slit", gap)
	d.Calc("friction", "", "lambda_gap*l_slit/(2*h_slit)", sheet.Positive)
	d.Calc("stiffness", "N/m", slitStiffness, sheet.Positive)
}

// speedInLiquid finds what the seals do to the first critical speed. Their stiffness grows as
// the speed squared, as the rotor's unbalance does, so enough of it leaves no critical speed.
// It returns a trial with the seals worn.
func (d design) speedInLiquid() design {
	const frequency = "(30/pi)*sqrt((c_shaft + c_seals)/m_reduced)"
	natural := d.Calc("n_natural", "rpm", frequency, sheet.Positive)
	if d.Calc("support", "", "c_seals/(m_reduced*omega^2)", sheet.Positive) < 1 {
		d.Calc("n_critical_wet", "rpm", "n_critical/sqrt(1 - support)", sheet.Positive)
	}
	t := d.trial()
	t.Given("gap_seal", "m", d.Eval("k_wear*gap_seal"))
	t.Given("gap_bush", "m", d.Eval("k_wear*gap_bush"))
	d.in("worn").Found("c_seals", "N/m", t.support(), sheet.Positive)
	worn := d.in("worn").Calc("n_natural", "rpm", frequency, sheet.Positive)
	resonance := "apart"
	switch speed := d.Get("n"); {
	case within(speed, worn, natural):
		resonance = "crossed"
	case within(speed, worn/(1+nearResonance), natural/(1-nearResonance)):
		resonance = "near"
	}
	d.Label("resonance", resonance)
	return t
}

// sumParts tabulates the parts with the shape's ordinate at each, and adds up their shares.
func (d design) sumParts(lumps []lump) {
	var first, second, hanging, seals float64
	shape := func(waves, place float64) float64 { return math.Sin(waves * math.Pi * place / d.Get("L_span")) }
	for _, l := range lumps {
		one, two := shape(1, l.place), shape(2, l.place)
		first, second, hanging = first+l.mass*one*one, second+l.mass*two*two, hanging+l.mass*one
		d.row("rotor_parts", sheet.Word("part", l.name), sheet.Num("place", "m", nearest(l.place, markingGrain)), sheet.Num("mass", "kg", l.mass),
			sheet.Num("shape", "", nearest(one, 0.001)), sheet.Num("shape_second", "", nearest(two, 0.001)))
	}
	at := d.stations()
	for _, wheel := range at.wheels {
		seals += math.Pow(shape(1, wheel-d.Get("L_front")+d.Get("l_seal")/2), 2)
	}
	d.Found("m_hanging", "kg", hanging, sheet.Positive)
	d.Found("m_parts", "kg", first, sheet.Positive)
	d.Found("m_parts_second", "kg", second, sheet.Positive)
	d.Found("shape_load", "", nearest(shape(1, at.wheels[len(at.wheels)-1]), 0.001), sheet.Positive)
	d.Found("shape_seals", "", seals, sheet.Positive)
	d.Found("shape_bush", "", math.Abs(shape(1, at.pad-d.Get("wall")-d.Get("L_bush")/2)), sheet.Positive)
}
