package impeller

import (
	"math"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

// Every pump has its reserve at the height where the sketch shows it.
func TestThePumpIsSketchedWhereItDoesNotCavitate(t *testing.T) {
	lowered := 0
	for i, v := range datatest.Select(t, variants.Builtin(), "impeller") {
		if testing.Short() && i%20 > 0 && v.ID() != "impeller/7/3" {
			continue
		}
		for _, p := range []pins{nil, {"p_vapour": "95kPa"}} {
			s := solve(t, v, p)
			flow, head := s.get("Q")/s.get("pumps_parallel")/s.get("pump_eyes"), s.get("H_required")/s.get("pumps_series")/s.get("pump_stages")
			// In Rudnev's own form the head cancels out.
			needed := 1.2 * math.Pow(3.65*s.get("n_pump")*math.Sqrt(flow)/600, 4.0/3)
			s.near("the reserve needed", s.get("NPSH_required"), needed, 1e-9)
			s.near("the stage's head", s.get("H_wheel"), head, 1e-9)

			source := s.Route.Parts[0]
			pressure := 101325 - s.get("p_vapour")
			if source.SettingKey != "" {
				pressure += s.get(source.SettingKey)
			}
			spare := pressure/(9.81*s.get("rho")) + source.Z - s.get("h_suction") - needed
			if s.failed("cavitation") {
				lowered++
			}
			if spare < -1e-9 || s.failed("cavitation") && spare > 0.1 {
				t.Errorf("%s with %v: the sketch leaves %.2f m over the reserve needed", v.ID(), p, spare)
			}
		}
	}
	if lowered == 0 {
		t.Error("no pump was lowered")
	}
}
