// Record stores today's built-in files as a released edition. Run it from the repository's root.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"

	"hydronote/variants"
	"hydronote/variants/internal/edition"
)

func main() {
	check := flag.Bool("check", false, "write nothing, and fail if today's files are not recorded")
	flag.Parse()
	log.SetFlags(0)
	history := edition.NewHistory(edition.Builtin(variants.Files()))
	current := history.Current()
	if current == len(history.Released) {
		fmt.Printf("Edition %d is recorded.\n", current)
		return
	}
	if *check {
		log.Fatalf("edition %d is not recorded: run go run ./variants/internal/edition/record, and commit what it writes", current)
	}
	var record bytes.Buffer
	if err := history.Today.WriteRecord(&record); err != nil {
		log.Fatal(err)
	}
	name := fmt.Sprintf("variants/internal/edition/records/%d.zip", current)
	if err := os.WriteFile(name, record.Bytes(), 0o666); err != nil {
		log.Fatal(err)
	}
	fmt.Println("Wrote", name)
}
