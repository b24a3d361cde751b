package impeller

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"hydronote/calc/geometry"
	"hydronote/calc/internal/sheet"
	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

type pins = map[string]string

// solved reads a solution's numbers, and holds them to expectations.
type solved struct {
	*sheet.Solution
	t testing.TB
}

func solve(t testing.TB, v variants.Variant, p pins) solved {
	t.Helper()
	solution, err := sheet.Run(v, p, Solve)
	if err != nil {
		t.Fatalf("%s with %v: %v", v.ID(), p, err)
	}
	return solved{solution, t}
}

func solveID(t testing.TB, id string, p pins) solved {
	t.Helper()
	return solve(t, datatest.Select(t, variants.Builtin(), "impeller/"+id)[0], p)
}

func (s solved) get(key string) float64 {
	s.t.Helper()
	if s.Value(key) == nil {
		s.t.Fatalf("%s has no %s", s.Variant.ID(), key)
	}
	return s.Value(key).Number
}

func (s solved) near(what string, got, want, share float64) {
	s.t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		s.t.Errorf("%s with %v: %s is %.6g, want %.6g", s.Variant.ID(), s.Pins, what, got, want)
	}
}

func (s solved) within(key string, low, high float64) {
	s.t.Helper()
	if x := s.get(key); !(x >= low && x <= high) {
		s.t.Errorf("%s with %v: %s is %.6g, outside %g to %g", s.Variant.ID(), s.Pins, key, x, low, high)
	}
}

func (s solved) warned(key string) bool {
	return slices.ContainsFunc(s.Warnings, func(r sheet.Remark) bool { return r.Key == key })
}

func (s solved) failed(key string) bool { return slices.Contains(s.Checks, sheet.Check{Key: key}) }

// trials returns how many cases to try: a tenth of them in a short test.
func trials(n int) int {
	if testing.Short() {
		return (n + 9) / 10
	}
	return n
}

func sin(degrees float64) float64 { return math.Sin(degrees * math.Pi / 180) }
func tan(degrees float64) float64 { return math.Tan(degrees * math.Pi / 180) }

// obeysPhysics works the impeller backwards from its sizes and angles.
func (s solved) obeysPhysics() {
	s.t.Helper()
	get := s.get
	flow, speed := get("Q_impeller")/get("eta_volumetric"), get("n")*math.Pi/60
	s.near("the eyes' whole flow", get("Q_impeller")*get("eyes")*get("pumps_parallel"), get("Q"), 1e-12)
	s.near("ns", get("ns"), 3.65*get("n")*math.Sqrt(get("Q_impeller"))/math.Pow(get("H_impeller"), 0.75), 1e-12)
	for _, edge := range []string{"1", "2"} {
		circle, k := math.Pi*get("D"+edge), get("K"+edge)
		s.near("the flow through edge "+edge, circle*get("b"+edge)*get("v_m"+edge)/k, flow, 1e-9)
		s.near("the blockage at edge "+edge, circle/(circle-get("blades")*0.003/sin(get("beta"+edge))), k, 0.05)
	}
	u1, u2 := speed*get("D1"), speed*get("D2")
	meridional := get("K2") * flow / (math.Pi * get("D2") * get("b2"))
	euler := (u2*(u2-meridional/tan(get("beta2"))) - u1*get("v_u1")) / 9.81
	s.near("Euler's head", 0.8*get("eta_hydraulic")*euler, get("H_impeller"), 1e-9)
	if !s.warned("own_head") {
		s.near("the stages' whole head", get("H_impeller")*get("stages")*get("pumps_series"), get("H_required"), 1e-12)
	}
	s.near("the flow's angle at the inlet", tan(get("beta1")-get("attack")), get("v_m1")/(u1-get("v_u1")), 1e-9)
	if swirls := get("v_u1") > 0; swirls != (get("eyes") == 2) {
		s.t.Errorf("%s: v_u1 is %g with %g eyes", s.Variant.ID(), get("v_u1"), get("eyes"))
	}

	// The wrap angle by the midpoint rule, with 25 times the table's steps.
	wrap, step := 0.0, (get("D2")-get("D1"))/2/200
	for i := range 200 {
		share := (float64(i) + 0.5) / 200
		wrap += step / (get("D1")/2 + 200*share*step) / tan(get("beta1")+share*(get("beta2")-get("beta1")))
	}
	s.near("the wrap angle", get("wrap_angle"), wrap*180/math.Pi, 0.015)
	widths := s.Tables["blade"].Column("point_b").Numbers
	s.near("the table's first width", widths[0], get("b1"), 1e-9)
	s.near("the table's last width", widths[len(widths)-1], get("b2"), 1e-9)
}

// outline returns the Z and R of a table's points.
func outline(s solved, table string) (points [][2]float64) {
	for i, z := range s.Tables[table].Column("Z").Numbers {
		points = append(points, [2]float64{z, s.Tables[table].Column("R").Numbers[i]})
	}
	return points
}

// isDrawnToItsSizes measures the outlines that the drawing is made from.
func (s solved) isDrawnToItsSizes() {
	s.t.Helper()
	column := func(table, key string) []float64 { return s.Tables[table].Column(key).Numbers }
	zs, rs := column("channel_shroud", "Z"), column("channel_shroud", "R")
	s.near("the rim's diameter", 2*rs[len(rs)-1], s.get("D2_drawn"), 1e-9)
	s.near("the gap at the rim", -zs[len(zs)-1], s.get("b2_drawn"), 1e-3)
	s.near("the first circle", column("channel_circles", "b")[0], s.get("b1_drawn"), 1e-9)

	// The blade in plan starts where the section's inlet edge does, and leaves point 1 at the angle β1.
	radii, angles := column("blade_drawn", "point_R"), column("blade_drawn", "point_theta")
	s.near("the blade's root", radii[0], column("channel_edge", "R")[0], 3e-3)
	s.near("the root's slope", (radii[1]-radii[0])/(radii[1]*(angles[1]-angles[0])*math.Pi/180), tan(s.get("beta1")), 1e-9)

	corner := math.Hypot(s.get("d_shaft")/2+s.get("key_depth"), s.get("key_width")/2)
	for _, p := range outline(s, "body_hub") {
		if outside := p[1] > s.get("d_shaft")/2+s.get("chamfer")+1e-9; outside && p[1] < corner+0.0025-1e-9 {
			s.t.Errorf("%s: the hub has %.2f mm of metal over the keyway", s.Variant.ID(), 1000*(p[1]-corner))
		}
	}
	shroud := outline(s, "body_shroud")
	s.near("the seal band", shroud[len(shroud)-2][0]-shroud[len(shroud)-1][0], s.get("L_seal"), 1e-9)
}

func (s solved) keepsRanges() {
	s.t.Helper()
	s.within("ns", 40, 300)
	s.within("attack", 3, 10)
	s.within("beta1", 15, 30)
	s.within("beta2", 14, 33)
	s.within("blades", 5, 10)
	s.within("d_hub", 1.2*s.get("d_shaft"), max(1.4*s.get("d_shaft"), s.get("d_hub_least")+0.001)+1e-12)
	s.near("the hub's face", s.get("d_face"), s.get("d_hub"), 1e-9)

	efficiency := s.get("eta")
	if s.Value("k_eta") != nil {
		efficiency *= s.get("k_eta")
	}
	torque := s.get("rho") * 9.81 * s.get("Q_design") * s.get("H_design") / efficiency / (s.get("n") * math.Pi / 30)
	s.within("d_shaft", math.Cbrt(16*torque/math.Pi/s.get("tau_allowed"))-1e-9, 1)
	if 4.25*math.Cbrt(s.get("Q_impeller")/s.get("n")) < 0.07 {
		s.within("K_inlet", 4.5, 5)
	} else {
		s.within("K_inlet", 4, 4.5)
	}
}

func TestEveryImpeller(t *testing.T) {
	all := datatest.Select(t, variants.Builtin(), "impeller")
	if len(all) != 140 {
		t.Errorf("there are %d variants, want 140", len(all))
	}
	for i, v := range all {
		if testing.Short() && i%7 > 0 {
			continue
		}
		s := solve(t, v, nil)
		s.obeysPhysics()
		s.keepsRanges()
		s.isDrawnToItsSizes()
		for _, check := range []string{"duty", "shaft", "euler", "channel"} {
			if s.failed(check) {
				t.Errorf("%s fails the check %s", v.ID(), check)
			}
		}
		if s.warned("cells_doubtful") != (len(v.Doubtful) > 0) {
			t.Errorf("%s has the doubtful cells %v, and the warnings %v", v.ID(), v.Doubtful, s.Warnings)
		}
		// The manual's 2.3.1 wants the duty in the pump's field. Only a head too low for every pump excuses it,
		// or a viscous liquid, on which a pump just outside its field may take far less power.
		if s.Value("field_place").Text != "inside" && !s.failed("pump_trim") && s.Value("fluidity").Text == "thin" {
			t.Errorf("%s: the duty is outside the field of %s", v.ID(), s.Value("pump").Text)
		}
		if s.Value("regulation").Text == "speed" && !s.warned("own_head") {
			s.near("the design's speed", s.get("n"), s.get("n_regulated"), 5e-4)
		}
		s.within("Q_operating", s.get("Q"), math.Inf(1))
		// The trimmed curve passes through the duty point, or through a lower one if the duty needs no trim.
		flow, head := "Q", "H_required"
		if s.Value("regulation").Text == "none" {
			flow, head = "Q_lower", "H_lower"
		}
		s.near("the trimmed flow", s.get("trim_flow")*s.get("Q_similar"), s.get(flow), 1e-9)
		s.near("the trimmed head", s.get("trim_head")*s.get("H_similar"), s.get(head), 1e-9)
		if n := s.Tables["system"].Len(); n < 7 || n > 10 {
			t.Errorf("%s: table 15 has %d points, not 7 to 10", v.ID(), n)
		}
	}
}

func TestRandomDutiesObeyPhysics(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	v := datatest.Select(t, variants.Builtin(), "impeller/6/11")[0]
	for range trials(150) {
		s := solve(t, v, pins{
			"Q":          fmt.Sprint(0.003 * math.Pow(100, random.Float64())),
			"H_required": fmt.Sprint(1.5 * math.Pow(250, random.Float64())),
		})
		s.obeysPhysics()
		s.within("ns", 40, 300)
	}
}

// The expected heads are from a separate calculation with the manual's tables.
func TestRequiredHead(t *testing.T) {
	for _, c := range []struct {
		id, why                   string
		static, suction, required float64
	}{
		{"1/6", "laminar crude", 68.563, 0.18357, 73.307},
		{"2/5", "8 km of water", 20, 0.34743, 366.15},
		{"6/10", "a loop", 0, 0.055457, 1.7899},
		{"7/8", "swapped pressures", 34.969, 0.36309, 64.078},
		{"10/3", "orifice and turn", 35, 0.20339, 58.173},
	} {
		s := solveID(t, c.id, nil)
		if nearest := s.Value("d_nearest_delivery"); nearest != nil {
			s = solveID(t, c.id, pins{"d_delivery": fmt.Sprint(nearest.Number)})
		}
		s.near(c.why+": H_static", s.get("H_static"), c.static, 1e-4)
		s.near(c.why+": h_suction", s.get("h_suction"), c.suction, 1e-3)
		s.near(c.why+": H_required", s.get("H_required"), c.required, 1e-3)
	}
}

// The expected sizes are from a separate calculation of the manual's 2.4.
func TestDesignForAGivenDuty(t *testing.T) {
	s := solveID(t, "3/1", pins{"H_required": "60", "pump": "К90/85", "attack": "6", "d_hub": "39mm"})
	for key, want := range map[string]float64{
		"ns": 77.633, "eta_hydraulic": 0.86567, "eta_volumetric": 0.96398, "torque": 67.311, "d_shaft": 0.028, "D1": 0.105,
		"b1": 0.022629, "beta1": 20.655, "blades": 8, "beta2": 30.061, "D2": 0.21442, "b2": 0.011081,
	} {
		s.near(key, s.get(key), want, 2e-4)
	}
}

func TestLayoutBringsSpecificSpeedIntoRange(t *testing.T) {
	for _, c := range []struct {
		id, pump, key string
		want          float64
	}{
		{"1/1", "Х20/53", "stages", 2}, // ns 31 in one stage
		{"3/9", "К290/30", "eyes", 2},  // ns 336 with one eye
		{"6/10", "К160/20", "n", 730},  // 55 l/s at 2 m
	} {
		s := solveID(t, c.id, pins{"pump": c.pump, "reading_pump_speed": "printed"})
		s.near(c.key, s.get(c.key), c.want, 0)
		if ns := s.get("ns_unchanged"); ns >= 40 && ns <= 300 {
			t.Errorf("%s: the layout was changed though ns was %g", c.id, ns)
		}
	}
	// 90 l/s at about 1 m gives ns over 500 even with two eyes at 730 rpm.
	if s := solveID(t, "5/6", nil); !s.warned("own_head") || s.get("H_design") <= s.get("H_required") {
		t.Errorf("5/6 is designed for %g m", s.get("H_design"))
	}
}

func TestRemediesWork(t *testing.T) {
	for _, c := range []struct {
		check  string
		wrong  pins
		remedy map[string]string
	}{
		{"euler", pins{"u2": "30"}, map[string]string{"D2": "D2_remedy"}},
		{"ns", pins{"pump": "К90/85", "stages": "1", "eyes": "1", "n": "730"}, map[string]string{"n": "n_remedy"}},
		{"blockage", pins{"K1": "1.05", "K2": "1"}, map[string]string{"K1": "K1_refined", "K2": "K2_refined"}},
	} {
		s := solveID(t, "3/1", c.wrong)
		if !s.failed(c.check) {
			t.Errorf("%v passes the check %s", c.wrong, c.check)
			continue
		}
		for key, remedy := range c.remedy {
			c.wrong[key] = fmt.Sprint(s.get(remedy) * (1 + 1e-9))
		}
		if solveID(t, "3/1", c.wrong).failed(c.check) {
			t.Errorf("%v still fails the check %s", c.wrong, c.check)
		}
	}
}

func TestWrongControlsEndInASolutionOrAdvice(t *testing.T) {
	for _, id := range []string{"1/1", "2/2", "2/5", "3/1", "5/6", "6/10", "7/10"}[:trials(7)] {
		s := solveID(t, id, nil)
		for i, control := range s.Controls {
			for _, factor := range []float64{0.5, 0.8, 1.25, 2} {
				if control.Text != "" {
					continue
				}
				p := pins{control.Key: fmt.Sprint(control.Number * factor)}
				again, err := sheet.Run(s.Variant, p, Solve)
				if err != nil {
					if strings.Contains(err.Error(), "step ") {
						t.Errorf("%s: a bare arithmetic error: %v", id, err)
					}
					continue
				}
				for _, earlier := range s.Controls[:i] {
					if !earlier.Free && again.Value(earlier.Key).Number != earlier.Number && !strings.HasPrefix(control.Key, "pumps_") {
						t.Errorf("%s: %v changes the earlier %s", id, p, earlier.Key)
					}
				}
			}
		}
	}
}

func TestAPinMovesTheOutlineOrIsRefused(t *testing.T) {
	rs := solveID(t, "2/3", pins{"D_seal": "150mm"}).Tables["body_shroud"].Column("R").Numbers
	if collar := 2 * rs[len(rs)-1]; math.Abs(collar-0.15) > 1e-9 {
		t.Errorf("the collar of 150 mm is drawn at %g m", collar)
	}
	for _, key := range []string{"R_hub", "R_shroud", "R_root", "d_last_circle", "L_seal", "L_whole"} {
		_, err := sheet.Run(datatest.Select(t, variants.Builtin(), "impeller/2/3")[0], pins{key: "5mm"}, Solve)
		if err == nil || !strings.Contains(err.Error(), key+" is measured") {
			t.Errorf("%s: got %v", key, err)
		}
	}
}

func TestAFittingAddedToTheSchemeAddsItsLoss(t *testing.T) {
	before := solveID(t, "2/3", nil)
	data := datatest.Edited(t, "schemes/impeller.toml", `["level", "gate",`, `["level", "check", "level", "gate",`, -1)
	after := solve(t, datatest.Select(t, data, "impeller/2/3")[0], nil)
	v := before.get("v_delivery")
	after.near("the added head", after.get("H_required")-before.get("H_required"), 45*v*v/(2*9.81), 1e-9)
	if !slices.ContainsFunc(after.Route.Parts, func(p *geometry.Part) bool { return p.Kind == geometry.CheckValve }) {
		t.Error("the drawing lacks the new valve")
	}
}

func TestFaultyDataAreNamed(t *testing.T) {
	for _, c := range [][4]string{
		{"parts/impeller.toml", "blades = [5, 10]", "blades = [10, 5]", "blades must be a range"},
		{"parts/impeller.toml", ", fast = 0.8", "", "edge_ratio.fast must be above zero"},
		{"parts/impeller.toml", "blade_parts = 8", "blade_parts = 0", "blade_parts must be from 4 to 12"},
		{"parts/shafts.toml", "10, 10.5,", "10.5, 10,", "diameters_mm must be above zero and rise"},
		{"schemes/impeller.toml", `"impeller/3"`, `"impeller/2"`, "a table that no other scheme has"},
	} {
		_, err := sheet.Run(datatest.Select(t, datatest.Edited(t, c[0], c[1], c[2], -1), "impeller/2/3")[0], nil, Solve)
		if err == nil || !strings.Contains(err.Error(), c[3]) {
			t.Errorf("%s with %q: got %v, want %q", c[0], c[2], err, c[3])
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	all := datatest.Select(b, variants.Builtin(), "impeller")
	for i := 0; b.Loop(); i++ {
		solve(b, all[i%len(all)], nil)
	}
}
