// Package tabular reads tables and text as people really save them.
package tabular

import "os"

// ReadText returns a text file's content.
func ReadText(path string) (string, error) {
	raw, err := os.ReadFile(path)
	return string(raw), err
}
