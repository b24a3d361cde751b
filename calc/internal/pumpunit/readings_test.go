package pumpunit

import (
	"math"
	"testing"
)

func TestTheAllowedHeightFromTheVacuumIsTheExamples(t *testing.T) {
	// The example's own suction loss, with its slip, gives its printed 3.63 m and 5.6 m.
	s := example(t, pins{"reading_suction_height": "vacuum", "h_suction": "0.950"})
	s.near("NPSH_vacuum", s.get("NPSH_vacuum"), 3.63, 0.005)
	s.near("H_suction_allowed", s.get("H_suction_allowed"), 5.6, 0.005)

	s = solveID(t, "pump-unit/7/21", pins{"reading_suction_height": "vacuum"})
	if s.get("H_suction_allowed") < 10 || s.passes("cavitation") {
		t.Error("the vacuum's way allows a lift of 10 m, and the verdict must not")
	}
}

func TestTheGivenLiftIsAReading(t *testing.T) {
	adopted, given := solveID(t, "pump-unit/7/21", nil), solveID(t, "pump-unit/7/21", pins{"reading_lift": "given"})
	weight := given.get("rho") * 9.81
	given.is("H_source", -10+1500/weight, 1e-9)
	given.is("H_target", 8+8000/weight, 1e-9)
	adopted.is("H_piezo_outlet", given.get("H_piezo_outlet")+adopted.get("H_lowering"), 1e-9)
	adopted.is("t_gravity", given.get("t_gravity"), 1e-9)
	if given.Route.AsGiven != nil || adopted.Route.AsGiven.Parts[0].Z != -10 || adopted.Route.Parts[0].Z != -adopted.get("H_lift_safe") {
		t.Error("the routes do not have the source at the given and the adopted depth")
	}
}

func TestTheOtherReadings(t *testing.T) {
	for way, alpha := range map[string]float64{"regime": 2, "one": 1} {
		s := solveID(t, "pump-unit/5/6", pins{"reading_alpha": way})
		s.is("h_velocity_delivery", alpha*math.Pow(s.get("v_delivery"), 2)/(2*9.81), 1e-9)
	}
	for way, eyes := range map[string]float64{"eye": 2, "pump": 1} {
		s := solveID(t, "pump-unit/9/1", pins{"reading_wheel_flow": way, "reading_suction_speed": "nominal", "pump": "Д500-65", "pumps_parallel": "1"})
		s.is("NPSH_required", 1.2*math.Pow(3.65*1450*math.Sqrt(s.get("Q")/eyes)/600, 4.0/3), 1e-9)
	}
	for way, speed := range map[string]string{"regulated": "n_regulated", "nominal": "n_pump"} {
		s := solveID(t, "pump-unit/5/1", pins{"reading_suction_speed": way, "pump": "К90/20"})
		s.is("NPSH_required", 1.2*math.Pow(3.65*s.get(speed)*math.Sqrt(s.get("Q"))/600, 4.0/3), 1e-9)
	}
	for way, tank := range map[string]string{"second": "А", "first": "Б"} {
		if got := solveID(t, "pump-unit/5/1", pins{"reading_tank_type": way, "questions": "9"}).value("tank").Text; got != tank {
			t.Errorf("the %s block gives the tank %s, want %s", way, got, tank)
		}
	}
}
