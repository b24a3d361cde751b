// Package calc solves a variant of any course.
package calc

import (
	"fmt"

	"hydronote/calc/internal/sheet"
	"hydronote/variants"
)

type (
	// Solution is a solved variant: its values in order, tables, checks and remarks.
	Solution = sheet.Solution
	// Value is one named value of a Solution.
	Value = sheet.Value
	// Table holds repeated calculations, or the points of curves.
	Table = sheet.Table
	// Column is one column of a Table.
	Column = sheet.Column
	// Check is the verdict of an engineering check.
	Check = sheet.Check
	// Remark is a warning or an assumption.
	Remark = sheet.Remark
	// Kind says where a Value came from.
	Kind = sheet.Kind
)

// The kinds of Value.
const (
	Input   = sheet.Input   // a cell of the variant
	Given   = sheet.Given   // a constant, or a figure from a table of the manual
	Assumed = sheet.Assumed // what the manual does not give
	Choice  = sheet.Choice  // what the manual leaves free
	Result  = sheet.Result  // of a formula or a numerical method
)

// Pins fix values by key. A bare number is in the base unit, and a unit may
// follow it: "68mm". Everything after a pinned value is computed from the pin.
type Pins map[string]string

// Solve solves the variant. A failed engineering check is part of the Solution;
// an error means that there is no solution, and names the cell, pin or step.
// A pin that the variant has no value for gives a warning.
func Solve(v variants.Variant, pins Pins) (*Solution, error) {
	solve := solverOf(v.Table.Course)
	if solve == nil {
		return nil, fmt.Errorf("course %q has no solver", v.Table.Course)
	}
	return sheet.Run(v, pins, solve)
}
