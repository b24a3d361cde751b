package formula

import (
	"strings"
	"testing"
)

func TestUnitsAsPeopleTypeThem(t *testing.T) {
	for want, names := range map[Unit]string{
		"m3/s": "м3/c|m3/с|M³/C|куб.м/с|м.куб./сек|м^3/с", "m3/h": "м3/г|м³/час|куб. м/год", "l/s": "л/c|л/сек", "m/s": "м/c|м/сек.", "m2": "кв. м",
		"kPa": "kПa|КПА", "MPa": "MПа", "kgf/cm2": "ата|кгc/cм2", "N*m": "H*M|Н∙м|H⋅м", "kN": "кH", "kW": "kBт", "rpm": "oб/xв|мин⁻¹",
		"C": "°C|⁰С|℃|ºC|oC|0C", "deg": "º|градусів", "": "шт.|од.", "mm": "mм", "cSt": "cCт",
	} {
		for name := range strings.SplitSeq(names, "|") {
			if got, err := want.Named(name); err != nil || got != want {
				t.Errorf("%q: got %q (%v), want %q", name, got, err, want)
			}
		}
	}
	// Gauge pressure is another quantity, and 89х4 is a pipe.
	for unit, name := range map[Unit]string{"Pa": "ати", "m": "х4", "m3/s": "м3"} {
		if got, err := unit.Named(name); err == nil {
			t.Errorf("%q is taken for %q", name, got)
		}
	}
}

func TestNoSpellingNamesTwoUnits(t *testing.T) {
	for u, info := range units {
		for _, name := range append(strings.Fields(info.also), string(u), info.ru, info.uk) {
			if got, err := u.Named(name); err != nil || got != u {
				t.Errorf("%q: got %q (%v), want %q", name, got, err, u)
			}
		}
	}
}
