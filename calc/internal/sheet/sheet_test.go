package sheet

import (
	"strings"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

func TestAFormulaMustGiveItsUnitUnlessItIsEmpirical(t *testing.T) {
	solve := func(options ...Option) error {
		_, err := Run(variants.Variant{}, nil, func(s Sheet) {
			s.Given("d", "m", 0.1)
			s.Given("H", "m", 20)
			s.Given("nu", "m2/s", 1e-6)
			s.Calc("S", "m2", "pi*d/4 + H + nu", options...)
		})
		return err
	}
	if err := solve(); err == nil || !strings.Contains(err.Error(), "step S = pi*d/4 + H + nu: wrong dimensions") {
		t.Errorf("got %v", err)
	}
	if err := solve(Empirical); err != nil {
		t.Error(err)
	}
}

func TestAReadingIsTakenFromAPinOrElseTheData(t *testing.T) {
	reading := Reading{"side", []Way{{Name: "left"}, {Name: "right"}}}
	switched := datatest.With(t, ReadingsName("labs"), "[take]\nside = \"right\"")
	for _, c := range []struct {
		data *variants.Data
		pins map[string]string
		want bool
	}{
		{variants.Builtin(), nil, false},
		{variants.Builtin(), map[string]string{"reading_side": "right"}, true},
		{switched, nil, true},
		{switched, map[string]string{"reading_side": "left"}, false},
	} {
		s, err := Run(datatest.Select(t, c.data, "labs/2/1")[0], c.pins, func(s Sheet) {
			if s.In("scope").Trial().Follows(reading, "right") != c.want || s.Follows(reading, "left") == c.want {
				t.Errorf("with %v, right is not %v", c.pins, c.want)
			}
		})
		if err != nil || s.Value("reading_side") == nil {
			t.Errorf("with %v the reading is not recorded (%v)", c.pins, err)
		}
	}
}
