package impeller

import (
	"maps"
	"math"
	"testing"
)

func TestEachReadingChangesWhatItSays(t *testing.T) {
	both := func(id, reading, way string, p pins) (ours, other solved) {
		ours = solveID(t, id, p)
		pinned := pins{"reading_" + reading: way}
		maps.Copy(pinned, p)
		if other = solveID(t, id, pinned); other.warned("pin_unused") {
			t.Errorf("%s does not ask the reading %s", id, reading)
		}
		return ours, other
	}

	ours, other := both("2/3", "length", "metres", nil)
	ours.near("the length", ours.get("l_delivery"), 1960, 1e-12)
	other.near("the length", other.get("l_delivery"), 1.96, 1e-12)

	ours, other = both("6/9", "viscosity", "table_3", nil)
	ours.near("diesel's viscosity", ours.get("nu"), 38e-6, 1e-12)
	other.near("diesel's viscosity", other.get("nu"), 3.9e-6, 1e-12)

	// 0.9 atm of water is 9.313 m, and the levels differ by 3 m.
	ours, other = both("7/1", "pressure", "suction", pins{"l_dis": "900"})
	ours.near("the static head", ours.get("H_static"), 12.313, 1e-4)
	other.near("the static head", other.get("H_static"), -6.313, 1e-4)

	ours, other = both("2/7", "gate", "printed", nil)
	ours.near("the gate", ours.get("zeta_gate"), 0.44, 0)
	other.near("the gate", other.get("zeta_gate"), 0.77, 0)
	if again := solveID(t, "2/7", nil); again.get("zeta_gate") != 0.44 {
		t.Error("the printed coefficient has stayed in the shared data")
	}

	ours, other = both("1/2", "small_inlet", "usual", nil)
	ours.near("K_inlet", ours.get("K_inlet"), 4.75, 0)
	other.near("K_inlet", other.get("K_inlet"), 4.25, 0)

	ours, other = both("3/1", "mechanical", "quotient", nil)
	other.near("the efficiency", other.get("eta"), ours.get("eta")/0.98/0.98, 1e-12)

	// Two К45/55 on oil of 359 cSt keep 48 % of their efficiency.
	ours, other = both("5/13", "shaft_power", "water", pins{"pump": "К45/55", "pumps_series": "2", "K_inlet": "4.25"})
	other.near("the torque on water", other.get("torque"), other.get("N")/(2900*math.Pi/30), 1e-12)
	ours.near("the torque on oil", ours.get("torque"), other.get("torque")/0.48, 0.02)

	// The corner of a 6 × 2.8 mm keyway on a 20 mm shaft is 13.15 mm from the axis.
	ours, other = both("1/5", "hub", "ratio", pins{"d_shaft": "20mm"})
	ours.near("the hub", ours.get("d_hub"), 0.032, 1e-12)
	other.near("the hub", other.get("d_hub"), 0.028, 1e-12)
	other.isDrawnToItsSizes()

	_, other = both("3/1", "width", "meridional", nil)
	for _, edge := range []string{"1", "2"} {
		other.near("the flow", math.Pi*other.get("D"+edge)*other.get("b"+edge)*other.get("v_m"+edge), other.get("Q_wheel"), 1e-12)
	}

	ours, other = both("3/9", "swirl", "ignored", pins{"pump": "К290/30", "pumps_series": "2", "eyes": "2", "n": "2900"})
	other.near("Euler's head with no swirl", other.get("u2")*other.get("v_u2")/9.81, other.get("H_theory"), 1e-9)
	if ours.failed("euler") || !other.failed("euler") {
		t.Error("only the impeller that ignores the swirl should fall short of its head")
	}
}
