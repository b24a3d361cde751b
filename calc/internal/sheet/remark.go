package sheet

import (
	"slices"
	"strings"
)

// Check records the verdict of an engineering check, and returns it.
func (s Sheet) Check(name string, ok bool) bool {
	if s.trial == nil {
		s.solution.Checks = append(s.solution.Checks, Check{s.Key(name), ok})
	}
	return ok
}

// Warn records a warning in English. The note words it with the template
// "warning KEY", whose dot is the keys in about.
func (s Sheet) Warn(key, text string, about ...string) {
	s.remark(&s.solution.Warnings, Remark{key, text, about})
}

// Assumption records, in English, something that the manual does not give or
// gives wrongly. The note words it with the template "assumption KEY".
func (s Sheet) Assumption(key, text string, about ...string) {
	s.remark(&s.solution.Assumptions, Remark{key, text, about})
}

func (s Sheet) remark(list *[]Remark, r Remark) {
	repeated := slices.ContainsFunc(*list, func(old Remark) bool { return old.Key == r.Key && old.Text == r.Text })
	if s.trial == nil && !repeated {
		*list = append(*list, r)
	}
}

// remarkOnRow warns about what the table says of the row itself.
func (s Sheet) remarkOnRow() {
	v := s.Variant()
	inUse := func(keys []string) []string {
		return slices.DeleteFunc(slices.Clone(keys), func(key string) bool { return !s.Has(key) || s.IsPinned(key) })
	}
	if keys := inUse(v.Assumed); len(keys) > 0 {
		s.Warn("cells_assumed", "the manual's table lacks "+strings.Join(keys, ", ")+": assumed values are used", keys...)
	}
	if keys := inUse(v.Doubtful); len(keys) > 0 {
		s.Warn("cells_doubtful", "doubtful cells, to be checked against the manual: "+strings.Join(keys, ", "), keys...)
	}
	if v.Repeats != "" {
		s.Warn("row_repeats", "the row is a copy of "+v.Repeats)
	}
}
