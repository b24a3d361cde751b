package pump_test

import (
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"gonum.org/v1/gonum/interp"

	"hydronote/calc"
	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

// listed is an entry of pumps.toml. This file works the pumps out on its own, with none of the package's code.
type listed struct {
	Name, Family string
	Speed        float64   `toml:"speed_rpm"`
	Flow         []float64 `toml:"flow_ls"`
	Head         []float64 `toml:"head_m"`
	Efficiency   []float64
	NominalFlow  float64 `toml:"nominal_m3h"`
	NominalHead  float64 `toml:"nominal_head_m"`
	Stages       [2]int
}

// stage is one stage on water: its curves, its best point and its last flow.
type stage struct {
	listed
	head, efficiency            func(float64) float64
	flow, best, eta, last, eyes float64
}

func (p stage) ns(flow, head float64) float64 {
	return 3.65 * p.Speed * math.Sqrt(flow/p.eyes) / math.Pow(head, 0.75)
}

func readStages(t *testing.T) (stages []stage) {
	var file struct{ Pump []listed }
	if _, err := toml.DecodeFile("../../../variants/data/pumps.toml", &file); err != nil {
		t.Fatal(err)
	}
	for _, e := range file.Pump {
		p := stage{listed: e, eyes: 1}
		if e.Family == "double" {
			p.eyes = 2
		}
		if len(e.Flow) == 0 {
			p.flow, p.best, p.last = e.NominalFlow/3600, e.NominalHead, 1.3*e.NominalFlow/3600
			ns, inlet := p.ns(p.flow, p.best), 4250*math.Cbrt(p.flow/p.eyes/p.Speed)
			p.eta = (1 - 0.42/math.Pow(math.Log10(inlet)-0.172, 2)) / (1 + 0.68*math.Pow(ns, -2.0/3)) * 0.98 / (1 + 820/(ns*ns))
			p.head = func(q float64) float64 { return p.best * (1.2 - 0.2*q*q/(p.flow*p.flow)) }
			p.efficiency = func(q float64) float64 { return p.eta * q / p.flow * (2 - q/p.flow) }
		} else {
			through := func(ys []float64) func(float64) float64 {
				var curve interp.FritschButland
				if err := curve.Fit(e.Flow, ys); err != nil {
					t.Fatal(err)
				}
				return func(q float64) float64 { return curve.Predict(1000 * q) }
			}
			i := slices.Index(e.Efficiency, slices.Max(e.Efficiency))
			p.flow, p.best, p.eta, p.last = e.Flow[i]/1000, e.Head[i], e.Efficiency[i], e.Flow[len(e.Flow)-1]/1000
			p.head, p.efficiency = through(e.Head), through(e.Efficiency)
		}
		stages = append(stages, p)
	}
	return stages
}

// standing is how a set does at a duty.
type standing struct {
	name                          string
	pumps                         int
	power                         float64
	efficient, cavitates, unsuits bool
}

type solved struct{ *calc.Solution }

func (s solved) get(key string) float64 { return s.Value(key).Number }

func (s solved) isViscous() bool { return s.Value("fluidity").Text == "viscous" }

func (s solved) cavitates(speed, eyeFlow float64) bool {
	available := s.get("NPSH_available")
	if s.Value("H_boiling") != nil {
		available = s.get("H_boiling") - s.get("H_lift") - s.get("h_suction")
	}
	return 1.2*math.Pow(3.65*speed*math.Sqrt(eyeFlow)/600, 4.0/3) > available
}

// rivals returns the sets of one or two pumps that give the head inside their curves.
func (s solved) rivals(stages []stage) (all []standing) {
	for _, p := range stages {
		kFlow, kEta := 1.0, 1.0
		b := min(40, 16.5*math.Sqrt(1e6*s.get("nu"))*math.Pow(p.best, 0.0625)/(math.Pow(3600*p.flow, 0.375)*math.Pow(p.Speed, 0.25)))
		if s.isViscous() && b > 1 {
			kFlow, kEta = math.Exp(-0.165*math.Pow(math.Log10(b), 3.15)), math.Pow(b, -0.0547*math.Pow(b, 0.69))
		}
		for n := max(1, p.Stages[0]); n <= max(1, p.Stages[1]); n++ {
			for _, set := range [][2]float64{{1, 1}, {2, 1}, {1, 2}} {
				flow := s.get("Q") / set[1]
				water := flow / kFlow
				head := set[0] * float64(n) * (1 - (1-kFlow)*math.Pow(water/p.flow, 0.75)) * p.head(water)
				if water > p.last || head < s.get("H_required") {
					continue
				}
				eta := kEta * p.efficiency(water)
				all = append(all, standing{
					fmt.Sprint(p.Name, " of ", n, " stages ", set), int(set[0] * set[1]), s.get("Q") * head / eta,
					kEta*p.eta-eta <= 0.07, s.cavitates(p.Speed, flow/p.eyes),
					s.isViscous() && (p.ns(p.flow, p.best) <= 80 || p.Family == "sectional"),
				})
			}
		}
	}
	return all
}

// beatenBy returns a rival that is plainly better than the chosen set, and the way in which it is.
func (s solved) beatenBy(stages []stage) string {
	own := standing{
		pumps: int(s.get("pumps_series") * s.get("pumps_parallel")), power: s.get("Q") * s.get("H_offered") / s.get("eta_offered"),
		cavitates: s.cavitates(s.get("n_pump"), s.get("Q")/s.get("pumps_parallel")/s.get("pump_eyes")),
		unsuits:   s.isViscous() && (s.get("ns_pump") <= 80 || s.Value("pump_family").Text == "sectional"),
	}
	for _, r := range s.rivals(stages) {
		switch {
		case r.cavitates && !own.cavitates, r.unsuits && !own.unsuits:
		case own.pumps > 1 && r.pumps == 1 && r.efficient && r.power <= own.power:
			return r.name + ", which is one pump"
		case s.get("Q") > 1.05*s.get("Q_last") && r.power <= 1.3*own.power:
			return r.name + ", which is inside its curve"
		case own.cavitates && !r.cavitates && r.efficient && r.power <= 1.5*own.power:
			return r.name + ", which does not cavitate"
		}
	}
	return ""
}

func solve(t testing.TB, v variants.Variant, pins calc.Pins) solved {
	t.Helper()
	s, err := calc.Solve(v, pins)
	if err != nil {
		t.Fatalf("%s: %v", v.ID(), err)
	}
	return solved{s}
}

func solveID(t testing.TB, id string, pins calc.Pins) solved {
	t.Helper()
	return solve(t, datatest.Select(t, variants.Builtin(), id)[0], pins)
}

// forEveryDuty solves all 350 duties, or every step-th in a short test.
func forEveryDuty(t *testing.T, data *variants.Data, step int, check func(solved)) {
	all := slices.Concat(datatest.Select(t, data, "pump-unit"), datatest.Select(t, data, "impeller"))
	if len(all) != 350 {
		t.Fatalf("there are %d duties, not 350", len(all))
	}
	for i, v := range all {
		if i%step == 0 || !testing.Short() {
			check(solve(t, v, nil))
		}
	}
}

func TestNoChosenSetIsBeatenWhateverTheWeights(t *testing.T) {
	stages := readStages(t)
	text, err := fs.ReadFile(variants.Files(), "pumps.toml")
	if err != nil {
		t.Fatal(err)
	}
	catalogue, _, _ := strings.Cut(string(text), "[weight]")
	careless := datatest.With(t, "pumps.toml", catalogue+"[weight]\ncount = 0\nextended = 0\ncavitation = 0\nmodelled = 5\n")
	for name, data := range map[string]*variants.Data{"built-in": variants.Builtin(), "careless": careless} {
		forEveryDuty(t, data, 7, func(s solved) {
			if rival := s.beatenBy(stages); rival != "" {
				t.Errorf("%s with the %s weights: %s is beaten by %s", s.Variant.ID(), name, s.Value("pump").Text, rival)
			}
		})
	}
}

func TestPoorSetsAreSeenToBeBeatenAndStayAllowed(t *testing.T) {
	stages := readStages(t)
	for _, c := range []struct{ id, pump, parallel string }{
		{"pump-unit/6/24", "К20/18", "4"},
		{"pump-unit/5/2", "К45/30", "1"},
		{"impeller/4/7", "К90/85", "3"},
	} {
		s := solveID(t, c.id, calc.Pins{"pump": c.pump, "pumps_series": "1", "pumps_parallel": c.parallel})
		if rival := s.beatenBy(stages); rival == "" || s.Value("pump").Disallowed || s.Value("pumps_parallel").Disallowed {
			t.Errorf("%s: %s × %s is beaten by %q, and has the warnings %v", c.id, c.parallel, c.pump, rival, s.Warnings)
		}
	}
}

func TestEveryDutyIsRegulatedOnlyIfItNeedsIt(t *testing.T) {
	forEveryDuty(t, variants.Builtin(), 7, func(s solved) {
		near, id := s.get("Q_operating") <= 1.02*s.get("Q"), s.Variant.ID()
		if need := s.Value("regulating").Text; near != (need == "unneeded") || near != (s.Value("Q_lower") != nil) {
			t.Errorf("%s: regulating is %s at %g of the flow", id, need, s.get("Q_operating")/s.get("Q"))
		}
		if s.get("trim") < 0.001 {
			t.Errorf("%s trims by %g", id, s.get("trim"))
		}
		if costs := s.Tables["shortlist"].Column("N_weighed").Numbers; !slices.IsSorted(costs) || s.Value("choice").Text != "cheapest" {
			t.Errorf("%s: the shortlist's costs are %v", id, costs)
		}
	})
}

func TestALongLineTakesAWiderPipe(t *testing.T) {
	// 10 m³/h needs 167 m through 43 mm, and about 61 m through 57 mm.
	s := solveID(t, "pump-unit/2/23", nil)
	if d, head := s.get("d_delivery"), s.get("H_required"); math.Abs(d-0.057) > 0.001 || math.Abs(head-61) > 2 {
		t.Errorf("it takes %g m and needs %g m", d, head)
	}
	narrow := solveID(t, "pump-unit/2/23", calc.Pins{"d_delivery": "43mm"})
	if narrow.Value("d_delivery").Disallowed || math.Abs(narrow.get("H_required")-167) > 0.5 {
		t.Errorf("43 mm needs %g m: %v", narrow.get("H_required"), narrow.Warnings)
	}
	if math.Abs(s.get("H_nearest_delivery")-narrow.get("H_required")) > 1e-6 || math.Abs(s.get("H_wider_delivery")-s.get("H_required")) > 1e-6 {
		t.Errorf("the trial heads %g and %g are not the full calculation's", s.get("H_nearest_delivery"), s.get("H_wider_delivery"))
	}
}

func TestNamesAsPeopleWriteThem(t *testing.T) {
	for typed, want := range map[string]string{
		"Насос К20/18": "К20/18", "насос марки K 20-30": "К20/30", "2К-6": "К20/30", "К20/30 (2К-6)": "К20/30", "2K-6 (К 20/30)": "К20/30",
		"1,5К-6": "К8/18", "8К-12": "К290/30", "Відцентровий насос 6КМ-12": "К160/20", "К45/30 (2 шт.)": "К45/30", "NK65/35-70": "НК65/35-70",
	} {
		if got := solveID(t, "pump-unit/3/12", calc.Pins{"pump": typed}).Value("pump").Text; got != want {
			t.Errorf("%q is read as %s, want %s", typed, got, want)
		}
	}
	for typed, want := range map[string]string{"К20/18 (2К-6)": "names two pumps", "Насос": "there is no pump", "К20/31": "there is no pump"} {
		if _, err := calc.Solve(datatest.Select(t, variants.Builtin(), "pump-unit/3/12")[0], calc.Pins{"pump": typed}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", typed, err, want)
		}
	}
}

func TestThePrintedFiguresAreReadings(t *testing.T) {
	// 6КМ-12 is named after ns/10, which fits 1450 rpm.
	ours := solveID(t, "pump-unit/8/2", calc.Pins{"pump": "6КМ-12"})
	printed := solveID(t, "pump-unit/8/2", calc.Pins{"pump": "6КМ-12", "reading_pump_speed": "printed", "reading_shutoff_head": "printed"})
	if ns := ours.get("ns_pump"); math.Abs(ns-118) > 1 || math.Abs(printed.get("ns_pump")-2*ns) > 1e-9 {
		t.Errorf("ns is %g, and %g as printed", ns, printed.get("ns_pump"))
	}
	if a, b := ours.Tables["pump"].Column("H").Numbers[0], printed.Tables["pump"].Column("H").Numbers[0]; a >= 26 || b != 30 {
		t.Errorf("the shut-off head is %g m, and %g m as printed", a, b)
	}
}

func TestPowersFollowWhatIsReadOffTheChart(t *testing.T) {
	read := calc.Pins{"H_offered": "26", "eta_offered": "0.6", "H_operating": "22", "eta_operating": "0.5", "eta_similar": "0.55", "eta_bypassing": "0.4"}
	s := solveID(t, "pump-unit/7/21", read)
	weight := s.get("rho") * 9.81
	for key, want := range map[string]float64{
		"N_throttle": weight * s.get("Q") * 26 / 0.6, "N_operating": weight * s.get("Q_operating") * 22 / 0.5,
		"N_speed": weight * s.get("Q") * s.get("H_required") / 0.55, "N_bypass": weight * s.get("Q_bypassing") * s.get("H_required") / 0.4,
	} {
		if math.Abs(s.get(key)/want-1) > 1e-9 {
			t.Errorf("%s is %g, want %g", key, s.get(key), want)
		}
	}
	for key := range read {
		if !s.Value(key).FromChart {
			t.Errorf("%s is not marked as read off a chart", key)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, id := range []string{"pump-unit/7/21", "pump-unit/2/23", "impeller/4/7"} {
		v := datatest.Select(b, variants.Builtin(), id)[0]
		b.Run(id, func(b *testing.B) {
			for b.Loop() {
				solve(b, v, nil)
			}
		})
	}
}
