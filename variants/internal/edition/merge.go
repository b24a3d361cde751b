package edition

import (
	"maps"
	"slices"

	"github.com/BurntSushi/toml"
)

// A decoded TOML value is a table, a list, a number, a string and so on, or nil if it is absent.
type (
	table = map[string]any
	list  = []any
)

func decode(text string) (table, error) {
	root := table{}
	_, err := toml.Decode(text, &root)
	unifyLists(root)
	return root, err
}

// unifyLists makes [[entry]] and entry = [{...}] the same type.
func unifyLists(value any) any {
	switch v := value.(type) {
	case table:
		for key := range v {
			v[key] = unifyLists(v[key])
		}
	case list:
		for i := range v {
			v[i] = unifyLists(v[i])
		}
	case []table:
		entries := make(list, len(v))
		for i := range v {
			entries[i] = unifyLists(v[i])
		}
		return entries
	}
	return value
}

// equal takes 4 and 4.0 as the same.
func equal(a, b any) bool {
	if n, ok := b.(int64); ok {
		b = float64(n)
	}
	switch a := a.(type) {
	case table:
		b, ok := b.(table)
		return ok && maps.EqualFunc(a, b, equal)
	case list:
		b, ok := b.(list)
		return ok && slices.EqualFunc(a, b, equal)
	case int64:
		return b == float64(a)
	}
	return a == b
}

// mergeTOML returns today's file with the changes that the user made to the old one.
func mergeTOML(oldText, ownText, todayText string) (string, error) {
	own, err := decode(ownText)
	if err != nil {
		return ownText, nil //nolint:nilerr // its reader reports the error, with the line
	}
	old, err := decode(oldText)
	if err != nil {
		return "", err
	}
	today, err := decode(todayText)
	if err != nil {
		return "", err
	}
	merged := mergeKeys(old, own, today)
	if equal(merged, own) {
		return ownText, nil
	}
	text, err := toml.Marshal(merged)
	return string(text), err
}

// merge returns the user's value where they changed the old one, and today's where they did not.
func merge(old, own, today any) any {
	switch {
	case equal(own, old):
		return today
	case equal(today, old):
		return own
	}
	if old, own, today, ok := allOf[table](old, own, today); ok {
		if !meansTheSame(old, own, today) {
			return own
		}
		return mergeKeys(old, own, today)
	}
	if old, own, today, ok := allOf[list](old, own, today); ok && allTables(old, own, today) {
		return mergeEntries(old, own, today)
	}
	return own
}

func allOf[T table | list](a, b, c any) (x, y, z T, ok bool) {
	x, isX := a.(T)
	y, isY := b.(T)
	z, isZ := c.(T)
	return x, y, z, isX && isY && isZ
}

// meansTheSame reports whether the user's edits of an entry would mean in today's entry what
// they meant in the old one. They would not under another unit, or in a field that the entry has lost.
func meansTheSame(old, own, today table) bool {
	for key, value := range own {
		// A table of its own, such as a fitting, can stand where today's file has none.
		if _, isTable := value.(table); !isTable && old[key] != nil && today[key] == nil && !equal(value, old[key]) {
			return false
		}
	}
	_, hasUnit := old["unit"].(string)
	return !hasUnit || equal(own["unit"], old["unit"]) && equal(today["unit"], old["unit"])
}

func mergeKeys(old, own, today table) table {
	// Lists of numbers of one length are the columns of a curve, and are taken from one side together.
	ownCurves := map[int]bool{}
	for key, value := range old {
		if n := numbersIn(value); n > 0 && !equal(value, own[key]) {
			ownCurves[n] = true
		}
	}
	merged := table{}
	for _, side := range []table{own, today} {
		for key := range side {
			value := own[key]
			if !ownCurves[numbersIn(old[key])] {
				value = merge(old[key], own[key], today[key])
			}
			if value != nil {
				merged[key] = value
			}
		}
	}
	return merged
}

// numbersIn returns the length of a list of numbers, and 0 for anything else.
func numbersIn(value any) int {
	numbers, _ := value.(list)
	for _, x := range numbers {
		switch x.(type) {
		case int64, float64:
		default:
			return 0
		}
	}
	return len(numbers)
}
