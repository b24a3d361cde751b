package report_test

import (
	"bytes"
	"fmt"
	"log"

	"hydronote/calc"
	"hydronote/report"
	"hydronote/variants"
)

func ExampleWriter_Note() {
	rows, err := variants.Builtin().Select("pipeline/1")
	if err != nil {
		log.Fatal(err)
	}
	solution, err := calc.Solve(rows[0], calc.Pins{"roughness": "0.06mm"})
	if err != nil {
		log.Fatal(err)
	}
	var writer report.Writer
	note, err := writer.Note(solution, report.Details{Group: "ГР-21"})
	if err != nil {
		log.Fatal(err)
	}
	var file bytes.Buffer
	if err := note.WritePDF(&file); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Q = %.4f m³/s in a file that starts with %s\n", solution.Value("Q").Number, file.Bytes()[:4])
	// Output: Q = 0.0792 m³/s in a file that starts with %PDF
}
