// Package audit finds what is odd about a table, beyond what solving its rows reports.
package audit

import (
	"fmt"
	"slices"

	"hydronote/calc"
	"hydronote/calc/formula"
	"hydronote/variants"
)

// FailedChecks returns the keys of the checks that a solution fails.
func FailedChecks(s *calc.Solution) []string {
	var keys []string
	for _, check := range s.Checks {
		if !check.OK {
			keys = append(keys, check.Key)
		}
	}
	return keys
}

const (
	// A lost or stray zero moves a value by a factor of ten; this much is suspect.
	outlierFactor = 4.5
	// Fewer values than this say nothing of what is usual.
	fewestValues = 8
)

// Outliers returns, by variant id, the cells that lie far from all the others of
// their column, where those others are close together. The rows are of one table.
func Outliers(rows []variants.Variant) map[string][]error {
	found := map[string][]error{}
	for _, column := range rows[0].Table.Columns {
		var values []float64
		for _, v := range rows {
			if x, ok := v.Numbers[column.Key]; ok {
				values = append(values, x)
			}
		}
		slices.Sort(values)
		// The zero of the Celsius scale means nothing, so neither do its ratios.
		if len(values) < fewestValues || values[0] <= 0 || column.Unit == "C" {
			continue
		}
		last := len(values) - 1
		for _, v := range rows {
			var low, high, gap float64
			switch x := v.Numbers[column.Key]; x {
			case values[0]:
				low, high, gap = values[1], values[last], values[1]/x
			case values[last]:
				low, high, gap = values[0], values[last-1], x/values[last-1]
			}
			if gap >= outlierFactor && gap >= high/low {
				show := func(x float64) formula.Digits { return formula.Given(column.Unit.FromBase(x)) }
				found[v.ID()] = append(found[v.ID()], v.Fault(column.Key,
					fmt.Sprintf("%s is far from the other rows' %s to %s: a misprint?", show(v.Numbers[column.Key]), show(low), show(high))))
			}
		}
	}
	return found
}
