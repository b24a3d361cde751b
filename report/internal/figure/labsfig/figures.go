// Package labsfig draws the figures of the labs course.
package labsfig

import "hydronote/report/internal/figure"

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func { return nil }
