// Package pumpunit solves the course "pump-unit".
package pumpunit

import "hydronote/calc/internal/sheet"

// Solve fills the worksheet of one variant.
func Solve(s sheet.Sheet) { s.Fail("the course pump-unit has no solver yet") }
