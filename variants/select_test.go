package variants

import (
	"errors"
	"slices"
	"strings"
	"testing"
)

func idsOf(rows []Variant) []string {
	var ids []string
	for _, v := range rows {
		ids = append(ids, v.ID())
	}
	return ids
}

func TestSelect(t *testing.T) {
	data := Builtin()
	for selectors, want := range map[string]string{
		"pipeline/17":               "pipeline/17",
		"pipeline/119-500":          "pipeline/119 pipeline/120",
		"pipeline/3 pipeline/2-4":   "pipeline/3 pipeline/2 pipeline/4",
		`Pipeline\007/ pipeline/10`: "pipeline/7 pipeline/10",
	} {
		rows, err := data.Select(strings.Fields(selectors)...)
		if got := strings.Join(idsOf(rows), " "); err != nil || got != want {
			t.Errorf("%s: got %s (%v), want %s", selectors, got, err, want)
		}
	}
}

func TestUnknownSelectorsGetTheNearest(t *testing.T) {
	for selector, want := range map[string]string{"pipeline/121": "pipeline/120", "pipline": "pipeline", "pipline/5": "pipeline", "pipeline/9-3": "pipeline/9"} {
		_, err := Builtin().Select(selector)
		if e, ok := errors.AsType[*SelectorError](err); !ok || e.Nearest[0] != want {
			t.Errorf("%s: got %v, want %s first", selector, err, want)
		}
	}
}

func TestIndexReadsIdsAsTyped(t *testing.T) {
	rows, _ := Builtin().Select("pipeline")
	index := NewIndex(rows)
	for _, typed := range []string{"pipeline/17", "Pipeline-17", "pipeline 017", "17", "рiреlinе/17"} {
		if v, err := index.Find("", typed); err != nil || v.Number != 17 {
			t.Errorf("%q: got %d (%v)", typed, v.Number, err)
		}
	}
	if _, err := index.Find("", "pipeline/1700"); err == nil || !strings.Contains(err.Error(), "nearest: pipeline/100") {
		t.Errorf("got %v", err)
	}
}

func TestDecodeRefusesUnknownKeysAndNewerFormats(t *testing.T) {
	type file struct{ Pump []struct{ Name string } }
	if got, err := Decode[file]("format = 1\n[[pump]]\nname = 'К'"); err != nil || !slices.Equal([]string{got.Pump[0].Name}, []string{"К"}) {
		t.Errorf("got %v (%v)", got, err)
	}
	for text, want := range map[string]string{"[[pump]]\nnaem = 'К'": "unknown key pump.naem", "format = 2": "update hydronote", "pump = 5": "line 1"} {
		if _, err := Decode[file](text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
