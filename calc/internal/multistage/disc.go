package multistage

import (
	"hydronote/calc/internal/numeric"
	"hydronote/calc/internal/sheet"
)

const (
	// faceLoss is the denominator of the thesis's 11.10: the face gap's loss
	// coefficient on the velocity at its entry.
	faceLoss = "0.2 + ratio_inner^2 + ratio_inner*(1 - ratio_inner)*(lambda_gap*R_outer/(2*gap))"
)

// balanceDisc sizes the disc, its face gap and the bush before it.
func (d design) balanceDisc() {
	d.Calc("dp", "Pa", "rho*g*H", sheet.Positive)
	bush := d.layOut("R_bush", 1.15*d.Get("r_hub"))
	if inner := d.layOut("R_inner", 1.1*bush); bush <= d.Get("r_hub") || inner <= bush {
		d.Fail("the balance disc's radii must grow from the hub through R_bush to R_inner: change those")
	}
	d.take("lambda_gap", "leakage_most", "k_bush_least")
	d.Calc("l_bush_least", "m", "k_bush_least*R_bush")
	d.showRange("drop_share")
	d.chooseRim()
	d.discAreas()
	d.Calc("S_front", "m2", "pi*(R_bush^2 - r_hub^2)")
	front := d.Calc("force_front", "", "S_front/f1", sheet.Decimals(3))
	d.verdict("disc_front", front <= 1, "the bush's face is %.2f of the disc's effective area, and may be 1 at most: raise R_outer", front)
	d.calibrateLoss()

	usual := d.usual("gap")
	d.fit("gap_bush", d.usual("gap_bush"), func(t design) bool {
		_, found := t.search("gap", usual, design.throttles)
		return found
	})
	d.bushArea()
	gap, found := d.search("gap", usual, design.throttles)
	if !found {
		// The narrowest gap leaks least and asks for the longest bush.
		gap = d.coefficient("gap").Min
	}
	d.reportSearch("gap", "m", usual, gap, found)
	if found && gap != usual && !d.IsPinned("gap") {
		first := d.in("first")
		first.Given("gap", "m", usual, sheet.Positive)
		first.discFlow()
	}
	d.takeAt("gap", gap)
	d.discFlow()
	d.discVerdicts()
	d.discCharacteristic()
}

// chooseRim takes the least outer radius at which the face gap needs no more than its best share of the drop.
func (d design) chooseRim() {
	inner, t := d.Get("R_inner"), d.trial()
	share := func(rim float64) float64 {
		t.Given("R_outer", "m", rim)
		t.discAreas()
		t.take("gap")
		t.dropShare()
		return t.Get("drop_share")
	}
	c := d.coefficient("drop_share")
	rim, kept := d.authors("R_outer", "m")
	if !kept || rim < 1.1*inner || !c.holds(share(rim)) {
		best := numeric.Root(func(rim float64) float64 { return c.Value - share(rim) }, 4*inner, 1.15*inner)
		rim = above(best, inner/40)
	}
	if d.Choose("R_outer", "m", rim, sheet.Positive) <= inner {
		d.Fail("the balance disc has no face: raise R_outer above R_inner")
	}
}

func (d design) discAreas() {
	d.Calc("ratio_bush", "", "R_bush/R_outer", sheet.Within(0, 1))
	d.Calc("ratio_inner", "", "R_inner/R_outer", sheet.Within(0, 1))
	d.Calc("f1", "m2", "(pi/3)*R_outer^2*(1 + ratio_inner + ratio_inner^2 - 3*ratio_bush^2)", sheet.Positive)
	d.Calc("f2", "m2", "(pi/3)*R_outer^2*(1 + ratio_inner - 2*"+d.byReading("ratio_inner", faceArea(), "bush", "ratio_bush")+"^2)", sheet.Positive)
	d.Calc("Phi", "", "1 - f2/f1", sheet.Decimals(3))
	d.Calc("force_ratio", "", "F_axial/(dp*f1)", sheet.Positive, sheet.Decimals(3))
}

// calibrateLoss scales the formula to the one reading of the thesis's lost chart,
// for that thesis's own disc.
func (d design) calibrateLoss() {
	rim, _ := d.authors("R_outer", "m")
	inner, _ := d.authors("R_inner", "m")
	gap, hasGap := d.authors("gap", "m")
	if !hasGap || d.thesis.ZetaReading == 0 || rim != d.Get("R_outer") || inner != d.Get("R_inner") {
		return
	}
	t := d.trial()
	t.Given("gap", "m", gap)
	d.Given("zeta_reading", "", d.thesis.ZetaReading, sheet.Positive)
	d.Found("zeta_at_reading", "", t.Eval(faceLoss), sheet.Positive)
	d.Calc("k_zeta", "", "zeta_reading/zeta_at_reading", sheet.Positive)
}

func (d design) dropShare() {
	d.Calc("zeta_formula", "", faceLoss, sheet.Positive, sheet.Decimals(2))
	d.Calc("entry_share", "", "(0.2 + ratio_inner^2)/zeta_formula", sheet.Decimals(3))
	d.Calc("drop_share", "", "force_ratio/(1 - entry_share*(1 - Phi))", sheet.Positive, sheet.Decimals(3))
}

// discFlow finds the leakage and the bush that holds the face gap in view.
func (d design) discFlow() {
	d.faceGap()
	d.leak()
	d.bushLength()
}

func (d design) faceGap() {
	d.dropShare()
	if d.Has("k_zeta") {
		d.Calc("zeta_face", "", "k_zeta*zeta_formula", sheet.Positive)
	} else {
		d.Calc("zeta_face", "", "zeta_formula", sheet.Positive)
	}
	d.Calc("S_face", "m2", d.byReading("2*pi*R_inner*gap", faceEntry(), "ratio", "S_bush*(R_bush/R_inner)*(gap/gap_bush)"), sheet.Positive)
}

func (d design) leak() {
	d.Calc("q", "m3/s", "S_face*sqrt(2*drop_share*dp/(rho*zeta_face))", sheet.Positive)
	d.Calc("leakage", "", "q/Q", sheet.Positive, sheet.Decimals(4))
}

func (d design) bushLength() float64 {
	d.Calc("drop_ratio", "", "(1 - drop_share)/drop_share", sheet.Decimals(2))
	return d.Calc("l_bush", "m", "(2*gap_bush/lambda_gap)*(zeta_face*drop_ratio*(S_bush/S_face)^2 - 1.3)", sheet.Signed, sheet.Decimals(3))
}

func (d design) bushArea() { d.Calc("S_bush", "m2", "2*pi*R_bush*gap_bush", sheet.Positive) }

func (d design) throttles() bool {
	d.bushArea()
	d.discFlow()
	return d.discVerdicts()
}

func (d design) discVerdicts() bool {
	share, leakage, length := d.Get("drop_share"), d.Get("leakage"), d.Get("l_bush")
	carries := d.verdict("disc_share", d.inRange("drop_share"), "the face gap takes %.2f of the drop, outside the method's range: change R_outer", share)
	tight := d.verdict("leakage", leakage <= d.Get("leakage_most"), "the balance disc leaks %.1f %% of the flow, over %g %%", 100*leakage, 100*d.Get("leakage_most"))
	long := d.verdict("bush", length >= d.Get("l_bush_least"), "the bush before the disc comes to %.1f mm, under %.1f mm", 1000*length, 1000*d.Get("l_bush_least"))
	if !tight && !d.trying {
		// The loss coefficient only grows as the gap closes, so this gap is on the safe side.
		d.Calc("gap_remedy", "m", "gap*(leakage_most/leakage)")
	}
	return carries && tight && long
}

// discCharacteristic tabulates the disc's force and leakage as the rotor shifts, with the bush as designed.
func (d design) discCharacteristic() {
	const points, reach = 30, 2.5
	if d.trying || d.Get("l_bush") <= 0 {
		return
	}
	t := d.trial()
	for i := 1; i <= points; i++ {
		t.Given("gap", "m", d.Get("gap")*reach*float64(i)/points)
		t.faceGap()
		// The face gap takes the share of the drop at which the bush comes out as long as it is.
		held := t.Get("drop_share")
		share := numeric.Root(func(share float64) float64 {
			t.Given("drop_share", "", share)
			return t.bushLength() - d.Get("l_bush")
		}, 1e-6, 1)
		t.Given("drop_share", "", share)
		t.leak()
		// At one gap, the disc's force is in proportion to that share.
		d.Row("disc_characteristic", t.Cell("gap"), sheet.Num("F_disc", "N", d.Get("F_axial")*share/held), t.Cell("leakage"))
	}
}
