// Package impeller solves the course "impeller".
package impeller

import "hydronote/calc/internal/sheet"

// Solve fills the worksheet of one variant.
func Solve(s sheet.Sheet) { s.Fail("the course impeller has no solver yet") }
