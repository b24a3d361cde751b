// Package multistage solves the course "multistage".
package multistage

import "hydronote/calc/internal/sheet"

// Solve fills the worksheet of one variant.
func Solve(s sheet.Sheet) { s.Fail("the course multistage has no solver yet") }
