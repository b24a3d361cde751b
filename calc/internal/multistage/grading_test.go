package multistage

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"hydronote/calc/internal/sheet"
)

// A student makes every choice in their own way and hands in the control values alone.
// Solved again with the choices among those, the others must come out within the grader's 2 %.
func TestControlChoicesSettleTheControlValues(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 30))
	base, papers := mustSolve(t, nil), 0
	for range sample(60) {
		pins := map[string]string{}
		for _, v := range base.Values {
			low, high := base.Value(v.Key+"_low"), base.Value(v.Key+"_high")
			switch {
			case v.Kind != sheet.Choice || v.Key == "psi1" || v.Key == "psi2" || v.Key == "beta1": // these follow from the rest
			case v.Key == "blades" || v.Key == "blades_inducer" || v.Key == "studs":
				pins[v.Key] = fmt.Sprint(low.Number + float64(r.IntN(int(high.Number-low.Number)+1)))
			case v.Key == "r_seal" || v.Key == "key_length" || v.Key == "L_span" || v.Key == "R_outer":
				pins[v.Key] = fmt.Sprint(v.Number * (1 + 0.15*r.Float64()))
			case low != nil && r.IntN(2) == 0:
				pins[v.Key] = fmt.Sprint(low.Number + (high.Number-low.Number)*r.Float64())
			}
		}
		student, err := solve(t, pins)
		if err != nil {
			continue
		}
		reported := map[string]string{}
		for _, v := range student.Controls {
			if v.Kind == sheet.Choice {
				reported[v.Key] = fmt.Sprint(v.Number)
			}
		}
		again := mustSolve(t, reported)
		for _, v := range student.Controls {
			again.near(v.Key, again.get(v.Key), v.Number, 0.02)
		}
		papers++
	}
	if papers < sample(60)/2 {
		t.Errorf("only %d papers were compared", papers)
	}
}
