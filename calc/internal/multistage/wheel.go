package multistage

import (
	"math"

	"hydronote/calc/internal/sheet"
	"hydronote/calc/internal/vane"
)

const (
	// mostPasses bounds the successive approximations.
	mostPasses = 8
	// blockageTolerance is how far a guessed blockage factor may be from the refined one.
	blockageTolerance = 0.02
	// The thesis's blade thickness belongs to this inlet diameter, m.
	thesisD1 = 0.105

	// velocityRatio is the best w1/w2 by specific speed. It holds to ns 150.
	velocityRatio = "3.7 - 0.054*ns_ratio + 4e-4*ns_ratio^2 - 0.98e-6*ns_ratio^3"
)

// power finds the efficiencies, the power and the least shaft.
func (d design) power() {
	d.Calc("H_stage", "m", "H/stages", sheet.Positive)
	d.requireSpecificSpeed(d.Calc("ns", "", "3.65*n*sqrt(Q)/H_stage^0.75", sheet.Positive, sheet.Empirical))
	d.take("K_inlet")
	if reduced := d.Calc("D_reduced", "m", vane.ReducedInlet, sheet.Positive); reduced < 0.025 {
		d.Fail("the reduced inlet diameter is %.0f mm, and the method needs 25: raise Q or lower n", 1000*reduced)
	}
	d.Calc("eta_volumetric", "", vane.VolumetricEfficiency, sheet.Positive)
	d.Calc("eta_hydraulic", "", vane.HydraulicEfficiency, sheet.Positive, sheet.Empirical)
	d.Calc("eta_disc", "", vane.DiscEfficiency, sheet.Positive)
	d.take("eta_bearings")
	d.Calc("eta", "", "eta_volumetric*eta_hydraulic*eta_disc*eta_bearings", sheet.Positive, sheet.Decimals(3))
	d.Calc("Q_impeller", "m3/s", "Q/eta_volumetric", sheet.Positive)
	d.Calc("H_theory", "m", "H_stage/eta_hydraulic", sheet.Positive)
	d.Calc("N", "W", "rho*g*Q*H/eta", sheet.Positive)
	d.take("k_power")
	d.Calc("N_max", "W", "k_power*N", sheet.Positive)
	d.Calc("omega", "rad/s", vane.AngularSpeed, sheet.Positive)
	d.Calc("torque", "N*m", "N_max/omega", sheet.Positive)
	d.take("tau_allowed")
	d.Calc("d_torsion", "m", vane.ShaftDiameter, sheet.Positive)
}

// wheel finds the impeller's main sizes around the chosen shaft.
func (d design) wheel() {
	shaft, hub := d.Get("d_shaft"), d.coefficient("k_hub")
	d.take("k_hub")
	exact := d.Calc("d_hub_exact", "m", "k_hub*d_shaft")
	if d.size("d_hub", nearest(exact, sizeGrain(exact/25)), hub.Min*shaft, hub.Max*shaft) <= shaft {
		d.Fail("the hub is no wider than the shaft: raise d_hub or lower d_shaft")
	}
	if d.Calc("D0", "m", "sqrt(D_reduced^2 + d_hub^2)", sheet.Positive) <= 1.05*d.Get("d_hub") {
		d.Fail("the hub of %.0f mm all but fills the impeller's eye: lower H, stages or d_shaft, or raise Q", 1000*d.Get("d_hub"))
	}
	d.Calc("v0", "m/s", "4*Q_impeller/(pi*D_reduced^2)", sheet.Positive)

	d.fit("k_edge", d.usual("k_edge"), design.edgeSuits)
	d.edge()
	d.fit("blades", d.usual("blades"), func(t design) bool {
		t.takeAt("s1", t.usualThickness())
		t.takeAt("s2", t.Get("s1"))
		t.settleInlet()
		t.settleOutlet()
		// A streamline is longer than its rise, so the true wrap is more than this estimate.
		wrap := t.Eval("(180/pi)*2*ln(D2_taken/D1)/(tan(beta1) + tan(beta2))")
		return wrap >= t.Eval(leastWrap) || t.Get("blades") >= t.coefficient("blades").Max
	}, sheet.Whole)
	d.fit("s1", d.usualThickness(), design.settleInlet)
	d.settleInlet()
	d.fit("s2", d.startAt("s2", d.Get("s1")), design.settleOutlet)
	d.settleOutlet()
}

func (d design) usualThickness() float64 { return d.startAt("s1", d.usual("s1")*d.Get("D1")/thesisD1) }

func (d design) edge() {
	d.Calc("D1", "m", "k_edge*D0", sheet.Positive)
	d.Calc("u1", "m/s", "pi*D1*n/60", sheet.Positive)
}

// edgeSuits reports whether the leading edge lies in the bend, and leaves room for an angle of attack.
func (d design) edgeSuits() bool {
	d.edge()
	d.take("psi1")
	flow := d.Eval("atan(psi1*v0/u1)")
	return d.Get("D1") >= 1.05*d.Eval("sqrt((D0^2 + d_hub^2)/2)") && flow+d.coefficient("attack").Min+1 <= d.coefficient("beta1").Max
}

// settleInlet repeats the inlet triangle until the blockage agrees with its guess.
func (d design) settleInlet() bool {
	psi, t := d.usual("psi1"), d.trial()
	for range mostPasses {
		t.inletTriangle(psi)
		if math.Abs(t.Get("psi1_refined")-psi) <= blockageTolerance/2 {
			break
		}
		psi = nearest(t.Get("psi1_refined"), 0.01)
	}
	d.inletTriangle(psi)
	d.showRange("beta1")
	d.showRange("attack")
	d.Calc("b1", "m", d.byReading("Q_impeller/(pi*D1*v0)", widthVelocity(), "blocked", "Q_impeller/(pi*D1*v_m1)"), sheet.Positive)
	d.verdict("inlet_angle", d.inRange("beta1") && d.inRange("attack"),
		"the inlet blade angle is %.4g° with an attack of %.1f°, outside the method's ranges", d.Get("beta1"), d.Get("attack"))
	return d.blockageVerdict("blockage_inlet", "psi1")
}

func (d design) inletTriangle(psi float64) {
	d.takeAt("psi1", psi)
	d.Calc("v_m1", "m/s", "psi1*v0", sheet.Positive)
	flow := d.Calc("beta1_flow", "deg", "atan(v_m1/u1)", sheet.Positive)
	attack, limits := d.coefficient("attack"), d.coefficient("beta1")
	low, high := flow+attack.Min, flow+attack.Max
	blade := min(max(math.Round(flow+attack.Value), limits.Min), limits.Max)
	blade = min(max(blade, math.Ceil(low)), math.Floor(high))
	if own, ok := d.authors("beta1", "deg"); ok && within(own, low, high) {
		blade = own
	}
	d.Choose("beta1", "deg", blade, sheet.Within(5, 85), sheet.Allowed(max(low, limits.Min), min(high, limits.Max)))
	d.Calc("attack", "deg", "beta1 - beta1_flow", sheet.Signed, sheet.Decimals(2))
	d.blockage("psi1_refined", "1/(1 - blades*s1/(pi*D1*sin(beta1)))", "s1")
}

func (d design) blockage(name, source, thickness string) {
	if psi := d.Calc(name, "", source, sheet.Positive); psi < 1 || psi > 3 {
		d.Fail("the blades all but close the impeller's passage: lower %s or blades, or raise Q", thickness)
	}
}

func (d design) blockageVerdict(check, name string) bool {
	guess, refined := d.Get(name), d.Get(name+"_refined")
	c := d.coefficient(name)
	ok := c.holds(refined) && math.Abs(refined-guess) <= blockageTolerance
	return d.verdict(check, ok, "the blockage factor %s comes to %.3f against the %g taken; its range is %g to %g", name, refined, guess, c.Min, c.Max)
}

// settleOutlet repeats the outlet until its diameter and blockage agree with their guesses.
func (d design) settleOutlet() bool {
	d.take("k_outlet")
	d.Calc("v_m2_free", "m/s", "k_outlet*v_m1", sheet.Positive)
	if d.Get("ns") > nsHigh {
		d.Alias("ns_ratio", "ns_high")
	} else {
		d.Alias("ns_ratio", "ns")
	}
	d.Calc("w_ratio", "", velocityRatio, sheet.Positive)

	m2, psi, t := d.usual("m2"), d.usual("psi2"), d.trial()
	for range mostPasses {
		t.outletTriangle(m2, psi)
		growth := t.Get("D2") / t.Get("D2_guess")
		if math.Abs(growth-1) <= 0.01 && math.Abs(t.Get("psi2_refined")-psi) <= blockageTolerance/2 {
			break
		}
		m2, psi = nearest(m2*growth, 0.1), nearest(t.Get("psi2_refined"), 0.01)
	}
	d.outletTriangle(m2, psi)
	velocity, most := "v_m2_free", 1.1
	if d.Follows(widthVelocity(), "blocked") {
		// Such a width leaves no room for the blades, so it may be rounded up further.
		velocity, most = "v_m2", most*d.Get("psi2")
	}
	d.Calc("b2", "m", "Q_impeller/(pi*D2_taken*"+velocity+")", sheet.Positive)
	d.roundUp("b2", 0.05, most)
	d.headVerdict()
	return d.blockageVerdict("blockage_outlet", "psi2")
}

func (d design) outletTriangle(m2, psi float64) {
	d.takeAt("m2", m2)
	d.Calc("D2_guess", "m", "m2*(sqrt(2*g*H_stage)/n)", sheet.Positive)
	d.takeAt("psi2", psi)
	d.Calc("v_m2", "m/s", "psi2*v_m2_free", sheet.Positive)
	outletSine := "w_ratio*(v_m2/v_m1)*sin(beta1)"
	if d.Follows(outletAngle(), "printed") {
		outletSine = "w_ratio*(psi2/psi1)*(v_m2/v_m1)*sin(beta1)"
		d.Assumption("outlet_angle", "formula 2.25 is kept as printed, though it counts blockage twice; the head is checked for the angle that it gives")
	}
	if d.Eval(outletSine) > 1 {
		d.Fail("no outlet angle gives the best ratio of relative velocities: lower k_outlet, psi2 or beta1")
	}
	d.Calc("beta2", "deg", "asin("+outletSine+")", sheet.Within(5, 85))
	d.Calc("u2_guess", "m/s", "pi*D2_guess*n/60", sheet.Positive)
	swirl := d.Calc("v_u2_infinite", "m/s", "u2_guess - v_m2/tan(beta2)", sheet.Positive)
	// Stodola and Maisel's correction for a finite number of blades.
	if d.Calc("K_z", "", "1 - (u2_guess/v_u2_infinite)*(pi/blades)*sin(beta2)", sheet.Positive) <= 0 || swirl <= 0 {
		d.Fail("blades at %.0f° give the flow no swirl: raise beta2 or blades, or lower n or stages", d.Get("beta2"))
	}
	d.Calc("H_infinite", "m", "H_theory/K_z", sheet.Positive)
	d.Calc("u2", "m/s", "v_m2/(2*tan(beta2)) + sqrt((v_m2/(2*tan(beta2)))^2 + g*H_infinite)", sheet.Positive)
	d.Calc("D2", "m", "60*u2/(pi*n)", sheet.Positive)
	d.roundUp("D2", 0.012, 1.1)
	d.blockage("psi2_refined", "1/(1 - blades*s2/(pi*D2_taken*sin(beta2)))", "s2")
}

// headVerdict runs Euler's equation forwards, on the impeller as it will be made.
func (d design) headVerdict() {
	d.Calc("u2_taken", "m/s", "pi*D2_taken*n/60")
	d.Calc("v_m2_taken", "m/s", "psi2_refined*Q_impeller/(pi*D2_taken*b2_taken)", sheet.Decimals(2))
	d.Calc("v_u2", "m/s", "u2_taken*(1 - (pi/blades)*sin(beta2)) - v_m2_taken/tan(beta2)")
	d.Calc("H_made", "m", "stages*eta_hydraulic*(u2_taken*v_u2/g)")
	ratio := d.Calc("head_ratio", "", "H_made/H")
	d.verdict("head", within(ratio, 0.99, 1.1), "the impellers make %.0f m against the duty's %.0f m", d.Get("H_made"), d.Get("H"))
}
