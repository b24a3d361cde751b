// Package templates embeds each note's prose, section order and terms.
package templates

import (
	"embed"
	"io/fs"
)

//go:embed */*.tmpl */*.toml README.md
var files embed.FS

// Files returns the templates: a folder for each course, and "common".
func Files() fs.FS { return files }
