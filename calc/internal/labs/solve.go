// Package labs solves the course "labs".
package labs

import "hydronote/calc/internal/sheet"

// Solve fills the worksheet of one variant.
func Solve(s sheet.Sheet) { s.Fail("the course labs has no solver yet") }
