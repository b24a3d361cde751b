package edition

import "slices"

func allTables(lists ...list) bool {
	return !slices.ContainsFunc(slices.Concat(lists...), func(entry any) bool { _, ok := entry.(table); return !ok })
}

// none is the index of an entry that has no counterpart.
const none = -1

// mergeEntries merges lists of tables, such as the pumps or a scheme's line, entry by entry and in the user's order.
func mergeEntries(old, own, today list) list {
	key := namingKey(old, own, today)
	ownFrom, todayFrom := origins(old, own, key), origins(old, today, key)
	// A list that has none of the old entries is wholly the user's. Entries with no names only mean
	// something as a sequence, so the user's sequence and today's are never mixed.
	follow := slices.ContainsFunc(ownFrom, func(i int) bool { return i != none })
	if key == "" {
		follow = len(own) == len(old) && !slices.Contains(ownFrom, none)
		for j, i := range ownFrom {
			follow = follow && (slices.Contains(todayFrom, i) || equal(own[j], old[i]))
		}
	}
	var merged list
	var places []int // of merged entries in today's list
	for j, entry := range own {
		place := none
		if i := ownFrom[j]; i != none {
			if place = slices.Index(todayFrom, i); place != none {
				entry = merge(old[i], entry, today[place])
			} else if follow && equal(entry, old[i]) {
				continue
			}
		}
		merged, places = append(merged, entry), append(places, place)
	}
	at := 0
	for place, entry := range today {
		if k := slices.Index(places, place); k != none {
			at = k + 1
		} else if follow && todayFrom[place] == none && (key == "" || named(own, key, entry) == none) {
			merged, places = slices.Insert(merged, at, entry), slices.Insert(places, at, place)
			at++
		}
	}
	return merged
}

// namingKey returns the key that tells each list's entries apart, or "" if none does.
func namingKey(lists ...list) string {
	for _, key := range []string{"name", "id", "table", "type"} {
		if !slices.ContainsFunc(lists, func(entries list) bool {
			for i, entry := range entries {
				if entry.(table)[key] == nil || named(entries, key, entry) != i {
					return true
				}
			}
			return false
		}) {
			return key
		}
	}
	return ""
}

func named(entries list, key string, like any) int {
	return slices.IndexFunc(entries, func(entry any) bool { return equal(entry.(table)[key], like.(table)[key]) })
}

// origins returns for each entry of a list the index of the old entry that it stems from.
func origins(old, changed list, key string) []int {
	if key == "" {
		return align(old, changed)
	}
	from := make([]int, len(changed))
	for j, entry := range changed {
		from[j] = named(old, key, entry)
	}
	return from
}

// align pairs entries with no names in order, so that the pairs have as many values in common as can be.
func align(old, changed list) []int {
	best := make([][]float64, len(old)+1)
	for i := range best {
		best[i] = make([]float64, len(changed)+1)
	}
	for i := range slices.Backward(old) {
		for j := range slices.Backward(changed) {
			best[i][j] = max(best[i+1][j], best[i][j+1], best[i+1][j+1]+likeness(old[i], changed[j]))
		}
	}
	from := slices.Repeat([]int{none}, len(changed))
	for i, j := 0, 0; i < len(old) && j < len(changed); {
		switch like := likeness(old[i], changed[j]); {
		case like > 0 && best[i][j] == best[i+1][j+1]+like:
			from[j], i, j = i, i+1, j+1
		case best[i][j] == best[i+1][j]:
			i++
		default:
			j++
		}
	}
	return from
}

// likeness returns the share of two tables' values that are the same, or 0 if that is under half.
func likeness(a, b any) float64 {
	x, y := a.(table), b.(table)
	same := 0
	for key := range x {
		if equal(x[key], y[key]) {
			same++
		}
	}
	if size := max(len(x), len(y), 1); 2*same >= size {
		return float64(same) / float64(size)
	}
	return 0
}
