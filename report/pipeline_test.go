package report

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"hydronote/calc"
	"hydronote/report/internal/doc"
	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

func TestPipelineProseFollowsTheResult(t *testing.T) {
	for _, c := range []struct {
		name, id   string
		pins       calc.Pins
		has, lacks string
	}{
		{"rough", "pipeline/1", nil, "формулу Шифринсона", "ламинарный, и"},
		{"smooth", "pipeline/13", nil, "формулу Блазиуса", "формулу Шифринсона"},
		{"laminar", "pipeline/1", calc.Pins{"nu": "5000cSt"}, "справедлива формула Стокса", "формулу Альтшуля"},
		{"laminar after all", "pipeline/1", calc.Pins{"nu": "600cSt"}, "не подтвердилась", "считаем движение ламинарным"},
		{"boiling", "pipeline/1", calc.Pins{"d_nozzle": "0.2", "h": "25"}, "поток разорвётся", "остаётся сплошным"},
		{"unbalanced", "pipeline/1", calc.Pins{"Q": "50l/s"}, "баланс не сходится", "баланс напоров сходится"},
		{"reversed bores", "pipeline/86", nil, "Для внезапного расширения", "Для внезапного сужения"},
		{"lowest pressure", "pipeline/1", nil, "в конце участка 4", "сразу за сопротивлением"},
		{"valve loses most", "pipeline/1", nil, "сопротивление II – вентиль", "– сопло."},
		{"nozzle loses most", "pipeline/4", calc.Pins{"reading_nozzle_velocity": "outlet"}, "сопротивление VI – сопло", "– вентиль."},
		{"tight bend", "pipeline/1", calc.Pins{"R": "0.07"}, "изготовить нельзя", "невязка высот"},
		{"equal bores", "pipeline/63", nil, "стык местного сопротивления не создаёт", "расширени"},
		{"open slope", "pipeline/120", nil, "высота входа в трубу", "невязка"},
		{"closed slope", "pipeline/120", calc.Pins{"reading_slope": "closed"}, "распределяем её между наклонными", "высота входа в трубу"},
		{"α of 1", "pipeline/2", calc.Pins{"reading_coriolis": "unity"}, "турбулентном истечении принимаем коэффициент Кориолиса α_к = 1.", "= 1,1 "},
		{"printed laminar α", "pipeline/1", calc.Pins{"nu": "5000cSt", "reading_laminar_coriolis": "printed"}, "ламинарном истечении принимаем коэффициент Кориолиса α_к = 1.", "параболического"},
		{"printed Shifrinson", "pipeline/1", calc.Pins{"reading_shifrinson": "printed"}, "подставляя размеры в метрах", "без скобок"},
		{"outlet below the entry", "pipeline/3", nil, "и перепада высот между входом", "сечений равна высоте уровня"},
		{"outlet level with the entry", "pipeline/1", nil, "сечений равна высоте уровня", "и перепада высот"},
		{"the jet takes most", "pipeline/116", nil, "увеличить диаметр сопла", "напора теряется"},
		{"friction takes most", "pipeline/105", nil, "увеличить диаметр труб", "увеличить диаметр сопла"},
		{"fittings take most", "pipeline/17", nil, "уменьшить местные сопротивления", "увеличить диаметр"},
		{"given angle", "pipeline/17", nil, "φ_IV = α_1 = 135°", "φ_III = α"},
		{"pinned", "pipeline/2", calc.Pins{"roughness": "0.1mm"}, "(задано)", "0,06 мм"},
	} {
		t.Run(c.name, func(t *testing.T) {
			prose := proseOf(checkNote(t, c.id, c.pins))
			if !strings.Contains(prose, c.has) || strings.Contains(prose, c.lacks) {
				t.Errorf("want %q and no %q in:\n%s", c.has, c.lacks, prose)
			}
		})
	}
}

func TestEveryPipelineNoteFollowsTheManual(t *testing.T) {
	var writer Writer
	for i, v := range datatest.Select(t, variants.Builtin(), "pipeline") {
		if testing.Short() && i%11 != 7 {
			continue
		}
		note := noteOf(t, &writer, v, nil, testDetails)
		prose, s := proseOf(note), note.wording.Solution
		for stage := 1; stage <= 11; stage++ {
			if !strings.Contains(prose, fmt.Sprintf("Этап %d. ", stage)) {
				t.Errorf("%s has no stage %d", v.ID(), stage)
			}
		}
		if hasAngles := s.Value("alpha") != nil || s.Value("alpha1") != nil; strings.Contains(prose, "Заданные углы") != hasAngles {
			t.Errorf("%s: the note and the row disagree on whether there are angles", v.ID())
		}
		if changes := v.Numbers["d"] != v.Numbers["D"]; strings.Contains(prose, "внезапного") != changes {
			t.Errorf("%s: the note and the row disagree on whether the section changes", v.ID())
		}
		if verdict, figure := strings.Index(prose, "поток остаётся сплошным"), strings.Index(prose, "абсолютное давление в этом сечении"); !strings.Contains(prose[figure:verdict], "\n") {
			t.Errorf("%s: the verdict on the pressure comes before its calculation", v.ID())
		}
		if !strings.Contains(prose, "делит на равные участки") {
			t.Errorf("%s: the runs beside the valve have lengths that the note does not explain", v.ID())
		}
		for _, synonym := range []string{"ечение турбулентное", "участка трубы", "за шаг"} {
			if strings.Contains(prose, synonym) {
				t.Errorf("%s has %q beside режим, отрезок and приближение", v.ID(), synonym)
			}
		}
		checkTablesAgreeWithText(t, note)
		if strings.Count(prose, "типичным") > 1 {
			t.Errorf("%s: the assumption about the liquid is repeated", v.ID())
		}
		for _, sum := range []string{"zeta_sum_d", "zeta_sum_D"} {
			terms := map[string]bool{}
			for _, term := range s.Value(sum).Operands {
				if terms[term.Key] {
					t.Errorf("%s: %s has %s twice", v.ID(), sum, term.Key)
				}
				terms[term.Key] = true
			}
		}
	}
}

// checkTablesAgreeWithText wants a value to have one printing.
func checkTablesAgreeWithText(t *testing.T, note *Note) {
	t.Helper()
	cells := map[string]map[string]bool{}
	for _, block := range note.document.Blocks {
		if table, ok := block.(*doc.Table); ok {
			cells[table.Label] = map[string]bool{}
			for _, cell := range slices.Concat(table.Rows...) {
				text := strings.TrimSpace(cell.Plain())
				cells[table.Label][text] = true
				// A column of exact numbers is filled out with zeros to one length.
				if strings.Contains(text, ",") {
					cells[table.Label][strings.TrimRight(text, "0")] = true
				}
			}
		}
	}
	for key, table := range map[string]string{
		"lambda_D": "friction", "h_friction_5": "friction", "h_local_I": "local", "zeta_III": "resistances", "Re_D": "passes",
		"H_available": "sections", "h_velocity_outlet": "sections", "H_piezo_lowest": "sections", "H_pressure_lowest": "sections",
	} {
		if printed := note.wording.Num(key).Plain(); !cells[table][printed] {
			t.Errorf("%s: %s is %s in the text, but not in table %s", note.wording.Solution.Variant.ID(), key, printed, table)
		}
	}
}

func TestPipelineFiguresStayCleanForOtherSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 2))
	for i := range 48 {
		if testing.Short() && i >= 4 {
			break
		}
		id := fmt.Sprint("pipeline/", 1+i%12+12*random.IntN(10))
		pins := calc.Pins{
			"p": fmt.Sprint(random.IntN(12), "kgf/cm2"), "H0": fmt.Sprint(2 + random.IntN(20)),
			"d_nozzle": fmt.Sprint(30+random.IntN(70), "mm"), "zeta_valve": fmt.Sprint(3 + random.IntN(40)),
		}
		t.Run(fmt.Sprint(id, pins), func(t *testing.T) { checkNote(t, id, pins) })
	}
}

// usersLine writes a scheme's line from words: a run is PIPE:LENGTH, and a bend is +ANGLE or -ANGLE.
func usersLine(words string) string {
	line := `{ fitting = "entry" }`
	for word := range strings.FieldsSeq(words + " nozzle") {
		pipe, length, isRun := strings.Cut(word, ":")
		turn, isBend := map[byte]string{'+': "left", '-': "right"}[word[0]]
		switch {
		case isRun:
			line += fmt.Sprintf(", { run = %q, pipe = %q }", length, pipe)
		case isBend:
			line += fmt.Sprintf(`, { fitting = "bend", angle = %q, turn = %q }`, word[1:], turn)
		case word == "other":
			line += `, { fitting = "other", name = "сетчатый фильтр", zeta = 2 }`
		default:
			line += fmt.Sprintf(", { fitting = %q }", word)
		}
	}
	return line
}

func TestPipelineDrawsUsersSchemes(t *testing.T) {
	for name, c := range map[string]struct{ line, drop string }{
		"one run":     {"d:l1", ""},
		"straight":    {"D:L1 other D:L2 contraction d:l1", ""},
		"uphill":      {"d:l1 +90 d:h -90 d:l2 expansion D:L1", "-h"},
		"downspout":   {"D:L1 contraction d:l1 -90 d:h", "h"},
		"ramp":        {"d:l1 -30 d:2*h +30 d:l2 expansion D:L2", "h"},
		"roof":        {"d:l1 +45 d:l2 -90 d:l2 +45 d:3 expansion D:L1", ""},
		"stairs":      {"D:L1 -90 D:h +90 D:L2 contraction d:l1 -90 d:h +90 d:l2", "2*h"},
		"riser valve": {"d:l1 +90 d:h/2 valve d:h/2 -90 d:l2 expansion D:L1 -90 D:h +90 D:L2", ""},
		"two loops":   {"d:l1 +90 d:h -90 d:l2 -90 d:h +90 d:3 expansion D:L1 -90 D:2 +90 D:4 +90 D:2 -90 D:L2", ""},
	} {
		t.Run(name, func(t *testing.T) {
			builtin, err := fs.ReadFile(variants.Files(), "schemes/pipeline.toml")
			if err != nil {
				t.Fatal(err)
			}
			head, _, _ := strings.Cut(string(builtin), "[[scheme]]")
			text := fmt.Sprintf("%s[[scheme]]\nname = 'А'\nvalve = 'open'\noutlet_drop = %q\nline = [%s]\n", head, c.drop, usersLine(c.line))
			note := noteOf(t, &Writer{}, variantWith(t, "pipeline/1", "schemes/pipeline.toml", text), nil, testDetails)
			checkSubstitutions(t, note)
			checkPages(t, note)
			if prose := proseOf(note); strings.Contains(prose, "высота входа в трубу") || strings.Contains(prose, "приняты по расчётной схеме") {
				t.Errorf("the user's own scheme is doubted in:\n%s", prose)
			}
		})
	}
}

// variantWith returns a variant whose data folder has this one file.
func variantWith(t *testing.T, id, file, text string) variants.Variant {
	t.Helper()
	return datatest.Select(t, datatest.With(t, file, text), id)[0]
}

func TestSameDateGivesSameBytes(t *testing.T) {
	build := func() []byte { return pdfOf(t, noteOf(t, &Writer{}, variantOf(t, "pipeline/10"), nil, testDetails)) }
	if !bytes.Equal(build(), build()) {
		t.Error("two runs differ")
	}
}
