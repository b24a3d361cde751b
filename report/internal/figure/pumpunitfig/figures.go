// Package pumpunitfig draws the figures of the pump-unit course.
package pumpunitfig

import "hydronote/report/internal/figure"

// Figures returns the figures by the names that the templates use.
func Figures() map[string]figure.Func { return nil }
