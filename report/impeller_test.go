package report

import (
	"fmt"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/report/internal/doc"
)

func TestImpellerProseFollowsTheResult(t *testing.T) {
	for _, c := range []struct {
		name, id   string
		pins       calc.Pins
		has, lacks string
	}{
		{"slow", "3/1", nil, "колесо тихоходное", "быстроходное"},
		{"fast", "2/2", nil, "У большинства насосов лопастей не больше 8", "тихоходное"},
		{"double suction", "6/6", nil, "Полуспиральный подвод закручивает", "без закрутки"},
		{"sectional pump", "2/5", nil, "гидравлическая пята", "консольный"},
		{"double-suction pump", "3/7", calc.Pins{"pump": "Д320-70"}, "горизонтальный разъём", "консольный"},
		{"chemical pump", "1/1", nil, "характеристики смоделированы", "взяты из каталога"},
		{"viscous", "1/6", nil, "по формуле Стокса", "считаем её маловязкой"},
		{"low head", "6/10", nil, "снизить частоту вращения", "в этот предел укладывается"},
		{"extended curve", "6/10", nil, "весь пересчёт приближённый", "насос подобран правильно"},
		{"assumed viscosity", "2/1", nil, "недостающие данные берём у близкой жидкости", "весь пересчёт приближённый"},
		{"boiling water", "7/3", nil, "может вскипать", "недостающие данные"},
		{"most parts", "2/3", calc.Pins{"parts": "12"}, "Делим расстояние между кромками", "может вскипать"},
		{"own head", "5/6", nil, "берём напор самого насоса", "Он должен дать всю подачу"},
		{"doubtful cells", "1/2", nil, "в источнике неразборчива", "замкнутому контуру"},
		{"weak pump", "3/1", calc.Pins{"pump": "К8/18", "pumps_series": "1", "pumps_parallel": "1"}, "обточка не поможет", "подобран правильно"},
		{"small impeller", "3/1", calc.Pins{"D2": "190mm"}, "размеры нужно исправить", "что допустимо"},
		{"unsettled blockage", "3/1", calc.Pins{"K1": "1.05"}, "расчёт нужно повторить", "новое приближение не требуется"},
		{"thin shaft", "3/1", calc.Pins{"d_shaft": "22mm"}, "вал следует усилить", "По стандартному ряду принимаем"},
	} {
		t.Run(c.name, func(t *testing.T) {
			prose := proseOf(checkNote(t, "impeller/"+c.id, c.pins))
			if !strings.Contains(prose, c.has) || strings.Contains(prose, c.lacks) {
				t.Errorf("want %q and no %q in:\n%s", c.has, c.lacks, prose)
			}
		})
	}
}

func TestImpellerDrawingCarriesTheComputedSizes(t *testing.T) {
	// The scales follow from the outer diameters: 214, 233, 135 and 353 mm.
	for id, scale := range map[string]string{"3/1": "1:1", "6/10": "1:2", "2/5": "1:1", "1/14": "1:2"} {
		note := noteOf(t, &Writer{}, variantOf(t, "impeller/"+id), nil, testDetails)
		last, ok := note.document.Blocks[len(note.document.Blocks)-1].(*doc.Figure)
		if !ok || last.Sheet != doc.Drawing {
			t.Fatalf("%s does not end with a drawing", id)
		}
		sheet, err := last.Draw()
		if err != nil {
			t.Fatal(err)
		}
		if sheet.Scale.Name != scale || sheet.Mass == "" || !strings.Contains(sheet.Material, "ГОСТ") {
			t.Errorf("%s: the title block has %q, %q and %q", id, sheet.Scale.Name, sheet.Mass, sheet.Material)
		}
		solution, err := calc.Solve(variantOf(t, "impeller/"+id), nil)
		if err != nil {
			t.Fatal(err)
		}
		var text strings.Builder
		for _, run := range sheet.Ink.Runs {
			text.WriteString(run.Text)
		}
		for key, format := range map[string]string{"D2": "Ø%.0fh11", "D0": "Ø%.0f", "d_shaft": "Ø%.0fH7", "b2": "%.1f"} {
			if want := strings.Replace(fmt.Sprintf(format, 1000*solution.Value(key).Number), ".", ",", 1); !strings.Contains(text.String(), want) {
				t.Errorf("%s: the drawing lacks %s for %s", id, want, key)
			}
		}
	}
}

func TestImpellerNotesForOtherDutiesAreClean(t *testing.T) {
	for _, flow := range []string{"2l/s", "9l/s", "150l/s", "700l/s"} {
		for _, head := range []string{"6", "35", "120", "500"} {
			t.Run(flow+" "+head, func(t *testing.T) {
				t.Parallel()
				checkNote(t, "impeller/2/3", calc.Pins{"Q": flow, "h": head, "l_dis": "600"})
			})
		}
	}
}

func TestImpellerNoteSurvivesAWrongControl(t *testing.T) {
	for _, id := range []string{"impeller/1/6", "impeller/2/5", "impeller/6/10"} {
		t.Run(id, func(t *testing.T) {
			t.Parallel()
			var writer Writer
			v := variantOf(t, id)
			reference, err := calc.Solve(v, nil)
			if err != nil {
				t.Fatal(err)
			}
			for i, control := range reference.Controls {
				pins := calc.Pins{control.Key: fmt.Sprint(control.Number * []float64{0.5, 2}[i%2])}
				if _, err := calc.Solve(v, pins); err != nil {
					continue // the solver's own tests cover what it refuses
				}
				note := noteOf(t, &writer, v, pins, testDetails)
				checkSubstitutions(t, note)
				if _, err := note.pages(); err != nil {
					t.Errorf("%v: %v", pins, err)
				}
			}
		})
	}
}
