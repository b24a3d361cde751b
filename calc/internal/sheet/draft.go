package sheet

import (
	"sync"

	"hydronote/calc/formula"
	"hydronote/variants"
)

// Draft fills a worksheet for a caller who solves many times and compares only the values.
// They come out as Run's do, but the solution has no tables.
type Draft struct {
	// Memo, which is required, carries work over from one draft to the next.
	Memo *Memo
	// Until, if not nil, is shown each value as it is recorded, and again if it is disallowed later.
	// Once it returns true, the solution ends there, and has no Controls.
	Until func(*Value) bool
}

// Memo is what drafts share. Its zero value is ready, and it is safe for concurrent use.
type Memo struct {
	formulas sync.Pool // of *formulas, so that a draft needs no lock to use them
	results  sync.Map
}

// formulas are those that have been parsed, and the steps whose dimensions have been checked.
type formulas struct {
	parsed   map[string]*formula.Expr
	measured map[measured]bool
}

func newFormulas() *formulas {
	return &formulas{make(map[string]*formula.Expr, 128), make(map[measured]bool, 128)}
}

// finished unwinds a solver whose draft has gone far enough.
type finished struct{}

// Run fills a draft for the variant by calling solve.
func (d Draft) Run(v variants.Variant, pins map[string]string, solve func(Sheet)) (*Solution, error) {
	known, ok := d.Memo.formulas.Get().(*formulas)
	if !ok {
		known = newFormulas()
	}
	defer d.Memo.formulas.Put(known)
	return newSheet(v, pins, known, d).fill(solve)
}

// IsDraft reports whether tables are thrown away, so that a solver may skip work that only fills them.
func (s Sheet) IsDraft() bool { return s.draft.Memo != nil }

// Remember returns what find gives, which a draft may have from an earlier one. The key, of a type
// of the caller's own, must hold all that find depends on. Find records nothing, and its result is shared.
func Remember[Key comparable, T any](s Sheet, key Key, find func() T) T {
	if !s.IsDraft() {
		return find()
	}
	found, ok := s.draft.Memo.results.Load(key)
	if !ok {
		found = find()
		s.draft.Memo.results.Store(key, found)
	}
	return found.(T)
}

func (s Sheet) stopIfFinished(v *Value) {
	if s.draft.Until != nil && s.draft.Until(v) {
		panic(finished{})
	}
}
