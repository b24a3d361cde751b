// Package multistagefig draws the figures of the multistage course.
package multistagefig

import "hydronote/report/internal/figure"

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func { return nil }
