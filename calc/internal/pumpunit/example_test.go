package pumpunit

import (
	"math"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

// The figures are the manual's, with its slips mended as docs/pump-unit.md lists them.
func TestWorkedExample(t *testing.T) {
	s := example(t, pins{"tank": "А"})
	for key, want := range map[string]float64{
		"rho": 999.6, "nu": 1.31e-6, "p_vapour": 1180, "v_suction": 1.052, "v_delivery": 1.901, "H_static": 20.5,
		"lambda_suction": 0.0205, "h_friction_suction": 0.564, "h_local_suction": 0.416, "h_suction": 0.980,
		"lambda_delivery": 0.01955, "h_friction_delivery": 29.51, "a_fit": 71.7, "b_fit": 0.344e6,
		"ns_duty": 61.9, "sigma": 0.0484, "c_wave": 1310, "F_x": 1765e3, "F_z": 4619e3, "wall_mean": 0.00105, "weld": 0.00105,
		"D_outer_suction": 0.089, "wall_suction": 0.0035, "D_outer_delivery": 0.068, "wall_delivery": 0.0035,
		"Q_operating": 20.4 / 3600, "p_hammer": 2487471, "pumps_series": 2, "pumps_parallel": 1,
		"H_suction_allowed": (101000-1180)/(999.6*9.81) - 0.980 - 1.2*0.0484*59.58/2,
	} {
		s.is(key, want, 0.002)
	}
	s.near("H_required", s.get("H_required"), 59.58, 0.006)
	s.near("wall_required", s.get("wall_required"), 0.00073, 0.000005)
	s.near("the fit at 8 l/s", s.get("a_fit")-s.get("b_fit")*0.008*0.008, 49.7, 0.05)
	for i, want := range []float64{20.5, 23.56, 31.42, 43.47, 59.58, 79.63} {
		s.near("table 4.3", s.column("system", "H_required")[i], want, 0.006)
	}
	if name := s.value("pump").Text; name != "К20/30" || !s.passes("cavitation") || !s.passes("wall") {
		t.Errorf("the pump is %s, and the checks are %v", name, s.Checks)
	}
}

func TestViscousCoefficients(t *testing.T) {
	s := example(t, nil)
	s.near("k_Q", s.get("k_Q"), 0.92, 0.005)
	s.near("k_H", s.get("k_H"), 0.92, 0.005)
	s.near("k_eta", s.get("k_eta"), 0.70, 0.005)

	// A variant's own liquid, not the sample: heavy crude in a К90/20.
	s = solveID(t, "pump-unit/5/6", pins{"pump": "К90/20"})
	b := 16.5 * math.Sqrt(140*math.Sqrt(1.4/1.2)) * math.Pow(22.8, 0.0625) / (math.Pow(22.2*3.6, 0.375) * math.Pow(2900, 0.25))
	s.is("B_viscous", b, 1e-9)
	s.is("k_Q", math.Exp(-0.165*math.Pow(math.Log10(b), 3.15)), 1e-9)
	s.is("k_eta", math.Pow(b, -0.0547*math.Pow(b, 0.69)), 1e-9)
}

func TestIntegratorMeetsTheClosedForms(t *testing.T) {
	c := car{diameter: 2.8, length: 60 / (math.Pi * 1.4 * 1.4)}
	for drop, want := range map[float64]float64{0: 5832.6, 3: 2767.7} {
		flow := func(level float64) float64 { return 0.3 * math.Pi * 0.1 * 0.1 / 4 * math.Sqrt(2*9.81*(drop+level)) }
		got := 0.0
		for i := range layers {
			got += c.time(2.8*float64(i)/layers, 2.8*float64(i+1)/layers, flow)
		}
		if math.Abs(got-want) > 0.06 {
			t.Errorf("with a drop of %g m the car takes %.2f s, want %.1f", drop, got, want)
		}
	}
}

// Each force is summed here over thin horizontal slices of the tank's wall.
func TestTankForces(t *testing.T) {
	const slices = 20000
	circle := func(d float64) func(float64) float64 {
		return func(y float64) float64 { return 2 * math.Sqrt(y*(d-y)) }
	}
	flat := func(width float64) func(float64) float64 { return func(float64) float64 { return width } }
	for _, name := range []string{"А", "Б", "В", "Г", "Д"} {
		s := solveID(t, "pump-unit/1/3", pins{"tank": name})
		pressure := func(depth float64) float64 { return 400*133.322 + s.get("rho")*9.81*depth }
		// pushes sums the pressure on a strip of that width, from one depth down.
		pushes := func(top, height float64, width func(float64) float64) (force float64) {
			for i := range slices {
				y := height * (float64(i) + 0.5) / slices
				force += pressure(top+y) * width(y) * height / slices
			}
			return force
		}
		// bears sums it on the plan area that each slice adds or takes away.
		bears := func(from, to float64, area func(float64) float64) (force float64) {
			for i := range slices {
				a, b := from+(to-from)*float64(i)/slices, from+(to-from)*float64(i+1)/slices
				force += pressure((a+b)/2) * math.Abs(area(a)-area(min(b, to)))
			}
			return force
		}
		disc := func(d float64) float64 { return math.Pi * d * d / 4 }
		want := map[string]float64{}
		switch name {
		case "А":
			want["F_x"], want["F_z"] = pushes(0, 6, flat(10)), pressure(6)*disc(10)
		case "Б":
			plan := func(y float64) float64 { return 10 * circle(6)(y) }
			want["F_x"], want["F_end"] = pushes(0, 6, flat(10)), pushes(0, 6, circle(6))
			want["F_upper"], want["F_z"] = bears(0, 3, plan), bears(3, 6, plan)
		case "В":
			plan := func(y float64) float64 { return disc(circle(6)(y)) }
			want["F_x"], want["F_upper"], want["F_z"] = pushes(0, 6, circle(6)), bears(0, 3, plan), bears(3, 6, plan)
		case "Г":
			width := func(y float64) float64 { return 6 - 5*y/4 }
			want["F_x"], want["F_cone"], want["F_plug"] = pushes(0, 4, flat(6)), pushes(4, 4, width), pressure(8)*disc(1)
			want["F_z"] = bears(4, 8, func(y float64) float64 { return disc(width(y - 4)) }) + want["F_plug"]
		case "Д":
			plan := func(y float64) float64 { return disc(circle(1)(y-0.5)) / 2 }
			want["F_x"], want["F_z"], want["F_lid_x"] = pushes(0, 2, flat(10)), pressure(2)*disc(10), pushes(0.5, 1, circle(1))
			want["F_lid_z"] = bears(1, 1.5, plan) - bears(0.5, 1, plan)
		}
		for key, force := range want {
			s.is(key, force, 1e-5)
		}
	}
}

func TestPressureTest(t *testing.T) {
	// 8/1: 219 mm, 13 km, 9 MPa at a top 20 m up, water at 5 °C.
	s := solveID(t, "pump-unit/8/1", nil)
	volume, column := math.Pi*0.219*0.219/4*13000, 999.9822*9.81*20
	s.is("Q", volume/(5*3600), 1e-9)
	s.is("wall_required_main", (9e6+column)*0.2191/(2*140e6*0.9), 1e-6)
	s.is("wall_main", 0.008, 1e-9)
	s.is("V_pressurise", volume*(9e6+column/2)*(1/2e9+0.219/(206e9*0.008)), 1e-6)

	// 9/1: 530 mm, 14 km, 5.5 MPa, level; the wall comes out 11.6 mm.
	s = solveID(t, "pump-unit/9/1", nil)
	s.is("V_pressurise", math.Pi*0.53*0.53/4*14000*5.5e6*(1/2e9+0.53/(206e9*0.012)), 1e-9)
}

func TestSiphon(t *testing.T) {
	s := solveID(t, "pump-unit/10/13", nil)
	d, v := s.get("d_gravity"), s.get("v_crest")
	s.near("the head at the lowest level", s.loss("gravity", d, v*math.Pi*d*d/4), 8-1800/(s.get("rho")*9.81), 1e-6)
	resistance := 1 + darcy(v*d/s.get("nu"), d)*3.8/d + 0.5 + 0.4 + 0.23
	s.is("p_crest", 101000-s.get("rho")*(9.81*3.8+resistance*v*v/2), 1e-9)
	if !s.passes("siphon") || solveID(t, "pump-unit/10/13", pins{"t": "75"}).passes("siphon") {
		t.Error("the siphon should hold petrol at 30 °C, and break at 75 °C")
	}
}

func BenchmarkSolve(b *testing.B) {
	all := datatest.Select(b, variants.Builtin(), "pump-unit")
	for i := 0; b.Loop(); i++ {
		solve(b, all[i%len(all)], nil)
	}
}
