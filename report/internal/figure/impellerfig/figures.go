// Package impellerfig draws the figures of the impeller course.
package impellerfig

import "hydronote/report/internal/figure"

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func { return nil }
