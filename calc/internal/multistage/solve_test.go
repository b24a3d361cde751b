package multistage

import (
	"testing"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

var builtin = variants.Builtin()

func solve(t testing.TB, pins map[string]string) (*sheet.Solution, error) {
	t.Helper()
	found, err := builtin.Select("multistage/1")
	if err != nil {
		t.Fatal(err)
	}
	return sheet.Run(found[0], pins, Solve)
}

func BenchmarkSolve(b *testing.B) {
	for name, pins := range map[string]map[string]string{
		"thesis": nil,
		"rules":  {"Q": "300m3/h", "H": "600", "stages": "5"},
		"fast":   {"Q": "600m3/h", "H": "560", "stages": "6"},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := solve(b, pins); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
