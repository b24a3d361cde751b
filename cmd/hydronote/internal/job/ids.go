package job

import (
	"path"
	"strconv"
	"strings"

	"hydronote/variants"
)

// CompactIDs writes ids as selectors, with runs of numbers as ranges.
func CompactIDs(ids []string) string {
	follows := func(before, id string) bool {
		n, err := strconv.Atoi(path.Base(before))
		return err == nil && id == path.Join(path.Dir(before), strconv.Itoa(n+1))
	}
	var selectors []string
	for first := 0; first < len(ids); {
		last := first
		for last+1 < len(ids) && follows(ids[last], ids[last+1]) {
			last++
		}
		selector := ids[first]
		if last > first {
			selector += "-" + path.Base(ids[last])
		}
		selectors, first = append(selectors, selector), last+1
	}
	return strings.Join(selectors, " ")
}

// dashed returns an id as file and sheet names have it.
func dashed(id string) string { return strings.ReplaceAll(id, "/", "-") }

// ByTable sorts variants into their tables, in order of first appearance.
func ByTable(all []variants.Variant) [][]variants.Variant {
	var groups [][]variants.Variant
	index := map[*variants.Table]int{}
	for _, v := range all {
		i, ok := index[v.Table]
		if !ok {
			i, index[v.Table], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], v)
	}
	return groups
}
