package multistage

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"hydronote/calc/internal/sheet"
)

const gravity = 9.81

// randomDuty draws from 40–700 m³/h, 2–10 stages and ns 50–150; the head follows.
func randomDuty(r *rand.Rand) map[string]string {
	flow := 40 * math.Pow(700.0/40, r.Float64()) / 3600
	stages, ns := float64(2+r.IntN(9)), 50+100*r.Float64()
	speed := []float64{980, 1480, 2970, 2970, 1000 + 2600*r.Float64()}[r.IntN(5)]
	head := stages * math.Pow(3.65*speed*math.Sqrt(flow)/ns, 4.0/3)
	return map[string]string{
		"Q": fmt.Sprint(flow), "H": fmt.Sprint(head), "n": fmt.Sprint(speed), "stages": fmt.Sprint(stages), "rho": fmt.Sprint(700 + r.IntN(300)),
	}
}

// sample returns how many of that many cases a test takes.
func sample(cases int) int {
	if testing.Short() {
		return max(2, cases/20)
	}
	return cases
}

func TestAnySensibleDutyGetsADesign(t *testing.T) {
	duties := sample(400)
	r := rand.New(rand.NewPCG(5, 2019))
	designed, sound, failures, kinds := 0, 0, map[string]int{}, map[string]int{}
	for range duties {
		pins := randomDuty(r)
		solution, err := solve(t, pins)
		if err != nil {
			t.Errorf("%v: %v", pins, err)
			continue
		}
		s := solved{solution, t}
		s.checkFinite()
		s.checkImpeller()
		s.checkBlade()
		s.checkSpirals()
		s.checkRotor()
		s.checkShaft()
		s.checkDisc()
		s.checkChoices()
		s.checkVerdicts()
		if designed++; s.failed() == nil {
			sound++
		}
		for _, key := range s.failed() {
			failures[key]++
		}
		kinds[s.Value("rotor").Text+" "+s.Value("resonance").Text]++
	}
	t.Logf("of %d duties, %d get a design and %d pass every check; failed checks: %v; rotors: %v", duties, designed, sound, failures, kinds)
	if 10*sound < 8*duties {
		t.Error("too few designs pass every check")
	}
}

func (s solved) checkFinite() {
	for _, v := range s.Values {
		signed := slices.Contains([]string{"slip", "l_bush"}, v.Name)
		if math.IsNaN(v.Number) || math.IsInf(v.Number, 0) || v.Text == "" && v.Number <= 0 && !signed {
			s.t.Errorf("%v: %s is %g", s.Pins, v.Key, v.Number)
		}
	}
}

func (s solved) rising(keys ...string) {
	for i, key := range keys[1:] {
		if s.get(keys[i]) >= s.get(key) {
			s.t.Errorf("%v: %s is not under %s", s.Pins, keys[i], key)
		}
	}
}

func (s solved) checkImpeller() {
	s.rising("d_shaft", "d_hub", "D_edge_c", "D1", "D_edge_a", "D2_taken", "D3_taken")
	s.rising("d_hub", "D0", "D_inducer_taken")
	s.near("useful power", s.get("N")*s.get("eta"), s.get("rho")*gravity*s.get("Q")*s.get("H"), 1e-9)
	s.near("flow through the eye", s.get("v0")*math.Pi/4*(math.Pow(s.get("D0"), 2)-math.Pow(s.get("d_hub"), 2)), s.get("Q")/s.get("eta_volumetric"), 1e-9)

	// Euler's equation with Stodola's slip, from the sizes alone.
	diameter, beta, z := s.get("D2_taken"), s.get("beta2")*degree, s.get("blades")
	u := math.Pi * diameter * s.get("n") / 60
	open := (math.Pi*diameter - z*s.get("s2")/math.Sin(beta)) * s.get("b2_taken")
	swirl := u - s.get("Q_impeller")/open/math.Tan(beta) - u*math.Pi*math.Sin(beta)/z
	s.near("head", s.get("stages")*s.get("eta_hydraulic")*u*swirl/gravity, 1.045*s.get("H"), 0.053)

	areas := s.column("areas", "F")
	s.near("the channel's first area", areas[0], s.get("F_eye"), 1e-3)
	s.near("the channel's last area", areas[len(areas)-1], s.get("F_outlet"), 1e-3)
	middle := s.column("streamline_b", "R")
	s.near("the flow under the middle streamline", math.Pi*(math.Pow(middle[len(middle)-1], 2)-math.Pow(s.get("r_hub"), 2)), s.get("F_eye")/2, 0.01)
}

// checkBlade measures the blade's angles on its points in space, with no conformal map.
func (s solved) checkBlade() {
	for _, line := range []string{"a", "b", "c"} {
		phi, z, r := s.column("blade_"+line, "phi"), s.column("blade_"+line, "Z"), s.column("blade_"+line, "R")
		angle := func(i int) float64 {
			return math.Atan(math.Hypot(z[i+1]-z[i], r[i+1]-r[i])/((r[i]+r[i+1])/2*(phi[i+1]-phi[i])*degree)) / degree
		}
		end := len(r) - 1
		s.near("the outlet radius on "+line, 2*r[0], s.get("D2_taken"), 1e-6)
		s.near("the inlet radius on "+line, 2*r[end], s.get("D_edge_"+line), 1e-6)
		s.near("the outlet angle on "+line, angle(0), s.get("beta2"), 0.01)
		s.near("the inlet angle on "+line, angle(end-1), s.get("beta_edge_"+line), 0.04)
	}
}

// checkSpirals integrates the free vortex over each drawn section by thin strips.
func (s solved) checkSpirals() {
	for _, name := range []string{"volute", "inlet"} {
		z, r, flows := s.column(name+"_outlines", "z"), s.column(name+"_outlines", "r"), s.column(name+"_sections", "Q_section")
		count := len(z) / len(flows)
		for k := range flows {
			flow := 0.0
			for i := k*count + 1; i < (k+1)*count; i++ {
				for part := 0.025; part < 1; part += 0.05 {
					flow += s.get("moment_"+name) * 2 * (z[i-1] + part*(z[i]-z[i-1])) / (r[i-1] + part*(r[i]-r[i-1])) * (r[i] - r[i-1]) / 20
				}
			}
			s.near(fmt.Sprint(name, " section ", k+1), flow, 1.02*s.get("Q_design_"+name)*float64(k+1)/float64(len(flows)), 0.022)
		}
	}
	s.rising("R2", "R_base_volute")
	s.rising("d_throat", "D_discharge")
	// Only a wide throat excuses a nozzle much wider than its velocity asks.
	if s.get("D_discharge") > max(1.3*s.get("D_discharge_exact"), 1.6*s.get("d_throat")) {
		s.t.Errorf("%v: a nozzle of %g m is taken for %g m", s.Pins, s.get("D_discharge"), s.get("D_discharge_exact"))
	}
	s.rising("D0", "D_inducer", "D_suction")
	s.near("the inducer's whole millimetres", 1000*s.get("D_inducer_taken"), math.Round(1000*s.get("D_inducer_taken")), 1e-9)
	s.near("the inducer as made", s.get("D_inducer_taken"), 1.005*s.get("D_inducer"), 0.009)
	s.near("the inlet's circle", 2*s.get("R_base_inlet"), s.get("D_inducer_taken"), 1e-9)
}

func (s solved) checkRotor() {
	// The pressure on the unbalanced ring, by thin rings, with the liquid at half speed.
	const rings = 200
	force, width := 0.0, (s.get("r_seal")-s.get("r_hub"))/rings
	for i := range rings {
		r := s.get("r_hub") + (float64(i)+0.5)*width
		head := s.get("H_potential") - math.Pow(math.Pi*s.get("n")/60, 2)*(math.Pow(s.get("R2"), 2)-r*r)/(2*gravity)
		force += s.get("rho") * gravity * head * 2 * math.Pi * r * width
	}
	s.near("F_axial", s.get("F_axial"), s.get("stages")*(force-s.get("rho")*s.get("Q")*s.get("v0")), 1e-4)
	s.near("the reactions", s.get("R_A")+s.get("R_B"), s.get("F_radial"), 1e-9)
	s.near("the moment from the other end", s.get("M_bending_span"), s.get("R_B")*s.get("L_load"), 1e-9)
	s.rising("r_hub", "R_bush", "R_inner", "R_outer")
	if stack := s.get("stages") * s.get("stage_pitch"); s.get("L_journal")+stack+s.get("L_load") > s.get("L_span") {
		s.t.Errorf("%v: the stages do not fit between the bearings", s.Pins)
	}
}

// checkShaft follows the shaft's steps, as a fitter would.
func (s solved) checkShaft() {
	diameters, lengths := s.column("shaft_steps", "d_step"), s.column("shaft_steps", "l_step")
	collar := slices.Index(s.Tables["shaft_steps"].Column("seat").Texts, "seat_collar")
	for i := 1; i < len(diameters); i++ {
		if rises := diameters[i] >= diameters[i-1]; rises != (i <= collar) {
			s.t.Errorf("%v: the steps %v do not rise to the collar and then fall", s.Pins, diameters)
		}
	}
	between := 0.0
	for _, length := range lengths[2 : len(lengths)-1] {
		between += length
	}
	s.near("the span", between+(s.get("B_race_drive")+s.get("B_race_far"))/2, s.get("L_span"), 2e-3)
	// The nut must meet the disc before the shaft's step, and a bearing its shoulder beyond the ring's chamfer.
	seat := lengths[collar+1]
	stack := s.get("L_screw") + s.get("L_cone") + s.get("L_front") + (s.get("stages")-1)*s.get("stage_pitch") + s.get("L_pad") + s.get("s_disc")
	if step := min(s.get("d_journal")-s.get("d_bearing_drive"), s.get("d_end")-s.get("d_bearing_far")); stack-seat < 0.0009 || step < 0.0049 {
		s.t.Errorf("%v: parts %.4f m long stand on a seat of %.4f m, and a bearing's shoulder is %.4f m", s.Pins, stack, seat, step)
	}
	places, slots := s.column("keyways", "place"), s.column("keyways", "l_step")
	for i := 1; i < len(places); i++ {
		if places[i] <= places[i-1]+slots[i-1] {
			s.t.Errorf("%v: keyway %d runs into the next", s.Pins, i)
		}
	}
	if metal := s.get("d_boss")/2 - math.Hypot(s.get("d_shaft")/2+s.get("key_depth_hub"), s.get("key_width")/2); metal < 0.002 {
		s.t.Errorf("%v: %.1f mm of metal covers the hub's keyway", s.Pins, 1000*metal)
	}
}

// checkDisc adds up the two gaps' losses at the leakage found.
func (s solved) checkDisc() {
	loss := func(zeta, radius, gap float64) float64 {
		return zeta * s.get("rho") / 2 * math.Pow(s.get("q")/(2*math.Pi*radius*gap), 2)
	}
	bush := loss(1.3+0.06*s.get("l_bush")/(2*s.get("gap_bush")), s.get("R_bush"), s.get("gap_bush"))
	face := loss(s.get("zeta_face"), s.get("R_inner"), s.get("gap"))
	s.near("the drop across the balance device", bush+face, s.get("rho")*gravity*s.get("H"), 1e-9)
	s.near("the disc's force", face*(s.get("f1")-s.get("entry_share")*s.get("f2")), s.get("F_axial"), 1e-9)
}

// checkChoices holds the rules to their ranges, unless a failed check says otherwise.
func (s solved) checkChoices() {
	for _, v := range s.Values {
		if v.Kind != sheet.Choice || s.Value(v.Key+"_low") == nil || s.failed() != nil {
			continue
		}
		if !within(v.Number, s.get(v.Key+"_low"), s.get(v.Key+"_high")) {
			s.t.Errorf("%v: %s is %g, outside its range", s.Pins, v.Key, v.Number)
		}
	}
}

// checkVerdicts judges every check afresh, by the thesis's limits, and wants a warning for each failure.
func (s solved) checkVerdicts() {
	in := func(key string, low, high float64) bool { return within(s.get(key), low, high) }
	atMost := func(a, b string) bool { return s.get(a) <= s.get(b)*(1+1e-9) }
	agrees := func(key string) bool { return math.Abs(s.get(key)-s.get(key+"_refined")) <= 0.02 }
	want := map[string]bool{
		"inlet_angle":     in("beta1", 15, 30) && within(s.get("beta1")-s.get("beta1_flow"), 3, 8),
		"blockage_inlet":  in("psi1_refined", 1.15, 1.3) && agrees("psi1"),
		"blockage_outlet": in("psi2_refined", 1.05, 1.1) && agrees("psi2"),
		"head":            in("H_made", 0.99*s.get("H"), 1.1*s.get("H")),
		"wrap":            s.get("wrap_b") >= 540/s.get("blades"),
		"vane_diffuser":   in("cone_channel", 7, 9),
		"capacity_volute": within(s.get("A_volute")/s.get("A_drawn_volute"), 0.95, 1),
		"capacity_inlet":  within(s.get("A_inlet")/s.get("A_drawn_inlet"), 0.95, 1.05),
		"erosion":         math.Pi*s.get("n")/60*math.Pow(s.get("D_inducer_taken"), 1.5) < 25,
		"stall":           s.get("npsh_inducer")+0.7*s.get("H_inducer") >= s.get("k_stall")*s.get("npsh"),
		"motor":           s.get("N_motor") >= 1.1*s.get("N"),
		"inlet_fit":       atMost("v_suction", "v_m_inducer") && atMost("v_section", "v_m_inducer") && atMost("D_inducer_taken", "D_suction") && s.get("D_inducer_taken") <= 2*s.get("R_base_inlet"),
		"layout":          atMost("stage_pitch_least", "stage_pitch") && atMost("L_load_least", "L_load") && atMost("L_span_least", "L_span"),
		"critical":        s.get("n") <= 0.8*max(s.get("n_critical"), s.get("n_natural_worn")) || s.get("n") >= 1.3*s.get("n_critical") && s.get("n") <= 0.8*s.get("n_second"),
		"sag":             s.get("sag") <= 2*s.get("gap_seal"),
		"deflection":      atMost("deflection", "gap_seal") && atMost("deflection_bush", "gap_bush"),
		"assembly":        s.get("d_bearing_far") < s.get("d_end") && s.get("d_thread_nut") < s.get("d_shaft") && s.get("d_bearing_drive") < s.get("d_journal") && atMost("d_end", "d_root_nut"),
		"tension_stud":    s.get("sigma_tension_stud") <= 300e6,
		"fatigue_end":     s.get("safety_end") >= 2.5,
		"fatigue_journal": s.get("safety_journal") >= 2.5,
		"fatigue_span":    s.get("safety_span") >= 2.5,
		"key_crush":       s.get("sigma_crush") <= 257.25e6,
		"key_shear":       s.get("tau_shear") <= 154.35e6,
		"key_room":        atMost("key_length", "stage_pitch"),
		"disc_front":      atMost("S_front", "f1"),
		"disc_share":      in("drop_share", 0.2, 0.8),
		"leakage":         s.get("leakage") <= 0.08,
		"bush":            s.get("l_bush") >= 0.5*s.get("R_bush"),
	}
	if s.Value("rotor").Text == "flexible" {
		want["whirl"] = s.get("whirl") <= 0.35*min(s.get("gap_seal"), s.get("gap_bush")) && s.get("n") < 2*s.get("n_natural_worn")
	}
	if len(s.Checks) != len(want) {
		s.t.Errorf("%v: there are %d checks, not %d", s.Pins, len(s.Checks), len(want))
	}
	for _, c := range s.Checks {
		warned := slices.ContainsFunc(s.Warnings, func(w sheet.Remark) bool { return w.Key == c.Key })
		if c.OK != want[c.Key] || warned == c.OK {
			s.t.Errorf("%v: check %s says %v, want %v; warned: %v", s.Pins, c.Key, c.OK, want[c.Key], warned)
		}
	}
}
