package multistage

import (
	"strings"
	"testing"

	"hydronote/calc/internal/sheet"
	"hydronote/variants/testdata/datatest"
)

// solveEdited solves the built-in variant with one phrase of a data file changed.
func solveEdited(t *testing.T, name, old, edited string) (*sheet.Solution, error) {
	t.Helper()
	return sheet.Run(datatest.Select(t, datatest.Edited(t, name, old, edited, 1), "multistage/1")[0], nil, Solve)
}

func TestEditedDataChangesTheDesign(t *testing.T) {
	for _, c := range []struct {
		name, old, edited, key string
		want                   float64
	}{
		{seriesName, "250, 280, 315", "250, 315", "N_motor", 315e3},
		{coefficientsName, "K_radial = { value = 0.36 }", "K_radial = { value = 0.18 }", "F_radial", 0.18 * 850 * 9.81 * 520 / 6 * 0.27 * 0.013},
		{coefficientsName, "[layout]", "[layout]\nstage_pitch = 'D2_taken/2'", "stage_pitch", 0.135},
		{coefficientsName, "1.2, min = 1.2, max = 1.8", "1.3, min = 1.3, max = 1.3", "mu", 1.3},
		{thesisName, `D2_taken = "270 mm"`, `D2_taken = "272 mm"`, "D2_taken", 0.272},
	} {
		s, err := solveEdited(t, c.name, c.old, c.edited)
		if err != nil {
			t.Fatal(err)
		}
		solved{s, t}.expect(1e-9, map[string]float64{c.key: c.want})
	}
}

func TestBadDataIsNamed(t *testing.T) {
	for _, c := range []struct{ name, old, edited, want string }{
		{coefficientsName, "value = 4.0, min = 3.5", "value = 3.0, min = 3.5", "coefficient K_inlet: min must be"},
		{coefficientsName, "step = 0.02", "step = 0.00001", "coefficient k_edge: step must"},
		{coefficientsName, `unit = "MPa"`, `unit = "psi"`, `unknown unit "psi"`},
		{coefficientsName, "K_radial =", "K_radiall =", "coefficient K_radiall: the method has none"},
		{coefficientsName, "K_radial =", "# K_radial =", "has no coefficient K_radial"},
		{coefficientsName, `27.5, unit = "MPa"`, "27.5", `coefficient tau_allowed: it needs a unit such as "MPa"`},
		{coefficientsName, "0.36 }", `0.36, unit = "mm" }`, "coefficient K_radial: it takes no unit"},
		{coefficientsName, "1.18, min = 1.1, max = 1.4", "1.18", "coefficient k_hub: it needs min and max"},
		{coefficientsName, `"0.57*D0"`, `"0.57*"`, "layout r_seal"},
		{seriesName, "250, 280, 315", "280, 250, 315", "motor_kW must rise"},
		{thesisName, `"270 mm"`, `"270 kW"`, "choice D2_taken must be"},
		{thesisName, `rho = "850"`, "", "[duty] must give"},
	} {
		if _, err := solveEdited(t, c.name, c.old, c.edited); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: want %q in %v", c.edited, c.want, err)
		}
	}
}
