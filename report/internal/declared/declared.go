// Package declared checks names against what a course declares, and suggests the nearest.
package declared

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"hydronote/calc"
	"hydronote/variants"
)

// Unknown inside a name stands for a part that is known only when the note is
// written. Such a name passes if any declared one fits the rest of it.
const Unknown = "…"

const anyText = "*"

// Keys is a course's declaration. It is safe for concurrent use.
type Keys struct {
	calc.Keys
	tables, labels, columns []string
}

// Of returns the keys of a table's course.
func Of(table *variants.Table) (*Keys, error) {
	keys, err := calc.KeysOf(table)
	if err != nil {
		return nil, err
	}
	k := &Keys{Keys: keys, tables: slices.Sorted(maps.Keys(keys.Tables)), labels: slices.Sorted(maps.Keys(keys.Labels))}
	k.columns = slices.Concat(slices.Collect(maps.Values(keys.Tables))...)
	slices.Sort(k.columns)
	return k, nil
}

// Error is a name that the course does not declare.
type Error struct {
	What, Name string
	Known      []string
	// Retired is set if an earlier release had the name.
	Retired bool
}

func (e *Error) Error() string {
	if len(e.Known) == 0 {
		return fmt.Sprintf("there is no %s %q", e.What, e.Name)
	}
	return fmt.Sprintf("there is no %s %q; nearest: %s", e.What, e.Name, strings.Join(variants.Nearest(e.Name, e.Known), ", "))
}

// Among returns an *Error unless the name is among the known ones, which are sorted.
func (k *Keys) Among(what, name string, known []string) error {
	if has(known, name) {
		return nil
	}
	return &Error{What: what, Name: name, Known: known, Retired: has(k.Retired, name)}
}

func has(sorted []string, name string) bool { return len(fitting(sorted, name)) > 0 }

// fitting returns those of the sorted names that the name may be.
func fitting(sorted []string, name string) (found []string) {
	start, rest, open := strings.Cut(name, Unknown)
	at, exact := slices.BinarySearch(sorted, start)
	if !open {
		if exact {
			return sorted[at : at+1]
		}
		return nil
	}
	pieces := strings.Split(rest, Unknown)
	for ; at < len(sorted) && strings.HasPrefix(sorted[at], start); at++ {
		tail, fits := strings.CutSuffix(sorted[at][len(start):], pieces[len(pieces)-1])
		for i := 0; fits && i < len(pieces)-1; i++ {
			_, tail, fits = strings.Cut(tail, pieces[i])
		}
		if fits {
			found = append(found, sorted[at])
		}
	}
	return found
}

// Value checks the key of a value.
func (k *Keys) Value(key string) error { return k.Among("value", key, k.Values) }

// Scoped checks the name of a value that is recorded in scopes.
func (k *Keys) Scoped(name string) error {
	if has(k.Values, name+"_"+Unknown) {
		return nil
	}
	var names []string
	for _, key := range k.Values {
		if cut := strings.LastIndex(key, "_"); cut > 0 {
			names = append(names, key[:cut])
		}
	}
	return &Error{What: "value with scopes", Name: name, Known: names, Retired: has(k.Retired, name+Unknown)}
}

// Label checks the key of a value that is a word, and the words that it is compared with.
func (k *Keys) Label(key string, words ...string) error {
	if err := k.Among("word-valued key", key, k.labels); err != nil {
		return err
	}
	for _, word := range words {
		known := union(k.Labels, fitting(k.labels, key))
		if !has(known, anyText) {
			if err := k.Among("value of "+key+" called", word, known); err != nil {
				return err
			}
		}
	}
	return nil
}

// Table checks the name of a table, and those of its columns.
func (k *Keys) Table(name string, columns ...string) error {
	if err := k.Among("table", name, k.tables); err != nil {
		return err
	}
	for _, column := range columns {
		if err := k.Among("column of "+name+" called", column, union(k.Tables, fitting(k.tables, name))); err != nil {
			return err
		}
	}
	return nil
}

func union(lists map[string][]string, keys []string) []string {
	if len(keys) == 1 {
		return lists[keys[0]]
	}
	var all []string
	for _, key := range keys {
		all = append(all, lists[key]...)
	}
	slices.Sort(all)
	return all
}

// Check checks the key of an engineering check.
func (k *Keys) Check(key string) error { return k.Among("check", key, k.Checks) }

// Warning checks the key of a warning.
func (k *Keys) Warning(key string) error { return k.Among("warning", key, k.Warnings) }

// Assumption checks the key of an assumption.
func (k *Keys) Assumption(key string) error { return k.Among("assumption", key, k.Assumptions) }

// Term checks a name that may have a symbol: a value's or a column's key, with or without its scope.
func (k *Keys) Term(name string) error {
	if has(k.Values, name) || has(k.columns, name) || has(k.Values, name+"_"+Unknown) || has(k.columns, name+"_"+Unknown) {
		return nil
	}
	return &Error{What: "value or column", Name: name, Known: slices.Concat(k.Values, k.columns), Retired: has(k.Retired, name)}
}

// Scope checks the name of a scope: the end of some key.
func (k *Keys) Scope(scope string) error {
	if has(k.Values, Unknown+"_"+scope) || has(k.columns, Unknown+"_"+scope) {
		return nil
	}
	var scopes []string
	for _, key := range k.Values {
		scopes = append(scopes, key[strings.LastIndex(key, "_")+1:])
	}
	return &Error{What: "scope", Name: scope, Known: scopes, Retired: has(k.Retired, scope)}
}

// Solution returns an error for the first name in a solution that is not declared.
// The templates could not ask for that one, and would word the note as if it were absent.
func (k *Keys) Solution(s *calc.Solution) (err error) {
	keep := func(fault error) {
		if err == nil && fault != nil {
			err = fmt.Errorf("the solver records what its course does not declare: %w", fault)
		}
	}
	for _, v := range s.Values {
		if v.Text != "" {
			keep(k.Label(v.Key, v.Text))
		} else {
			keep(k.Value(v.Key))
		}
	}
	for _, c := range s.Checks {
		keep(k.Check(c.Key))
	}
	for _, r := range s.Warnings {
		keep(k.Warning(r.Key))
	}
	for _, r := range s.Assumptions {
		keep(k.Assumption(r.Key))
	}
	for name, t := range s.Tables {
		for _, column := range t.Columns {
			keep(k.Table(name, column.Key))
		}
	}
	return err
}
