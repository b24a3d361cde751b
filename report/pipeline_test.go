package report

import (
	"bytes"
	"strings"
	"testing"

	"hydronote/calc"
)

func TestPipelineProseFollowsTheResult(t *testing.T) {
	for _, c := range []struct {
		name, id   string
		pins       calc.Pins
		has, lacks string
	}{
		{"rough", "pipeline/1", nil, "формулу Шифринсона", "ламинарное, и"},
		{"smooth", "pipeline/13", nil, "формулу Блазиуса", "формулу Шифринсона"},
		{"laminar", "pipeline/1", calc.Pins{"nu": "5000cSt"}, "справедлива формула Стокса", "формулу Альтшуля"},
		{"boiling", "pipeline/1", calc.Pins{"d_nozzle": "0.2", "h": "25"}, "поток разорвётся", "остаётся сплошным"},
		{"unbalanced", "pipeline/1", calc.Pins{"Q": "50l/s"}, "баланс не сходится", "баланс напоров сходится"},
		{"reversed bores", "pipeline/86", nil, "Для внезапного расширения", "Для внезапного сужения"},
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

func TestSameDateGivesSameBytes(t *testing.T) {
	build := func() []byte { return pdfOf(t, noteOf(t, &Writer{}, variantOf(t, "pipeline/10"), nil, testDetails)) }
	if !bytes.Equal(build(), build()) {
		t.Error("two runs differ")
	}
}
