package report

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"hydronote/calc"
)

func multistageDuty(flow, ns, speed float64, stages int) calc.Pins {
	head := float64(stages) * math.Pow(3.65*speed*math.Sqrt(flow/3600)/ns, 4.0/3)
	return calc.Pins{"Q": fmt.Sprintf("%.0fm3/h", flow), "H": fmt.Sprintf("%.3g", head), "n": fmt.Sprint(speed), "stages": fmt.Sprint(stages)}
}

// The figures are drawn from computed geometry, so they must hold at the corners of the range and inside it.
func TestMultistageNoteIsCleanForAnyDuty(t *testing.T) {
	var duties []calc.Pins
	for corner := range 16 {
		pick := func(bit int, low, high float64) float64 { return []float64{low, high}[corner>>bit&1] }
		duties = append(duties, multistageDuty(pick(0, 40, 700), pick(1, 50, 150), pick(2, 980, 2970), int(pick(3, 2, 10))))
	}
	r := rand.New(rand.NewPCG(5, 2019))
	for range 24 {
		speed := []float64{980, 1480, 2970, 2970}[r.IntN(4)]
		duties = append(duties, multistageDuty(40*math.Pow(700.0/40, r.Float64()), 50+100*r.Float64(), speed, 2+r.IntN(9)))
	}
	outOfVoice := regexp.MustCompile(`(?i)першоджерел|недоступн|помилк|автор|ступінчаст|розвантажувальн`)
	for i, pins := range append(duties, nil) {
		if testing.Short() && i%20 != 5 {
			continue
		}
		t.Run(fmt.Sprintf("Q=%s,H=%s,n=%s,stages=%s", strings.TrimSuffix(pins["Q"], "m3/h"), pins["H"], pins["n"], pins["stages"]), func(t *testing.T) {
			t.Parallel()
			note := checkNote(t, "multistage/1", pins)
			if word := outOfVoice.FindString(proseOf(note)); word != "" {
				t.Errorf("the note says %q", word)
			}
		})
	}
}

func TestMultistageProseFollowsTheResult(t *testing.T) {
	for i, c := range []struct {
		name       string
		pins       calc.Pins
		has, lacks string
	}{
		{"thesis", nil, "Усі перевірені умови", "Умову не виконано"},
		{"wears into resonance", nil, "проходить через робочу", "віддалена від робочої"},
		{"poorly balanced", calc.Pins{"v_balance": "16mm/s"}, "Демпфування недостатнє", "Усі перевірені умови"},
		{"held by seals", calc.Pins{"Q": "320m3/h", "H": "330", "n": "2950", "stages": "3"}, "лише в заповненому насосі", "резонанс"},
		{"whole head", calc.Pins{"reading_radial_head": "pump"}, "його треба збільшити до", "за напором ступеня"},
		{"allowed stress", calc.Pins{"reading_shaft_rule": "stress"}, "вал треба збільшити до 60 мм", "лише перше наближення"},
		{"narrow inlet", calc.Pins{"reading_inlet": "constant"}, "Підвід слід розширити", "зовнішнього кола шнека"},
		{"as printed", calc.Pins{
			"reading_inlet": "table", "reading_widths": "blocked", "reading_outlet_angle": "triangles", "reading_inducer_angle": "blade",
			"reading_side_pressure": "difference", "reading_face_area": "bush", "reading_face_entry": "ratio",
		}, "на всю подачу колеса", "за швидкістю без урахування"},
		{"thickened", calc.Pins{"n": "1480", "H": "200"}, "не задовольняє умов жорсткості або міцності", "що має ті самі параметри"},
		{"no room", calc.Pins{"Q": "680m3/h", "H": "4000", "stages": "12"}, "не вміщується в колесі", "шнек працюватиме без ерозії"},
		{"crowded", calc.Pins{"stage_pitch": "80mm", "d_end": "55mm"}, "деталі не вміщуються на валу", "ротор можна скласти"},
		{"beyond ns", calc.Pins{"Q": "650m3/h"}, "беремо її значення на цій межі", "тихохідне"},
		{"below ns", calc.Pins{"n": "1480"}, "слід вважати орієнтовними", "на цій межі"},
		{"odd speed", calc.Pins{"n": "2400"}, "перетворювач частоти", "з насосом безпосередньо"},
		{"leaky", calc.Pins{"gap": "0.25mm"}, "Витік перевищує допустимий", "Спочатку беремо"},
		{"small wheel", calc.Pins{"D2_taken": "250mm"}, "не дає заданого напору", "напір забезпечено"},
		{"weak parts", calc.Pins{"N_motor": "250kW", "key_length": "25mm", "d_journal": "40mm"}, "шпонку треба подовжити", "Двигун має покривати"},
		{"stalled", calc.Pins{"C_cavitation": "700"}, "Наявний запас менший за потрібний на", "працюватиме без зриву"},
		{"blunt blades", calc.Pins{"s1": "7mm", "s2": "7mm", "beta1": "36", "k_channel": "5", "k_area": "2", "h_volute": "60mm", "h_inlet": "80mm"},
			"висоту перерізу треба змінити", "узгоджується з прийнятим"},
	} {
		if testing.Short() && i > 0 {
			break
		}
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			prose := proseOf(checkNote(t, "multistage/1", c.pins))
			if !strings.Contains(prose, c.has) || strings.Contains(prose, c.lacks) {
				t.Errorf("want %q and no %q", c.has, c.lacks)
			}
		})
	}
}
