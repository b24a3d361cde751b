package roster

import (
	"math/rand/v2"
	"slices"

	"hydronote/variants"
)

// Deal gives a variant to each student who has none. It shuffles the variants by the seed and
// always takes one of those that the fewest students have, so none is dealt twice while there
// are enough. Variants with the same inputs count as one. It returns how many students share a variant.
func Deal(students []Student, from []variants.Variant, seed uint64) (sharing int) {
	original := func(v variants.Variant) string {
		if v.Repeats != "" {
			return v.Repeats
		}
		return v.ID()
	}
	holders := map[string]int{}
	for _, s := range students {
		if s.Variant.Table != nil {
			holders[original(s.Variant)]++
		}
	}
	pack := slices.Clone(from)
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(pack), func(i, j int) { pack[i], pack[j] = pack[j], pack[i] })
	for i := range students {
		if s := &students[i]; s.Variant.Table == nil {
			s.Variant = slices.MinFunc(pack, func(a, b variants.Variant) int { return holders[original(a)] - holders[original(b)] })
			holders[original(s.Variant)]++
		}
	}
	for _, n := range holders {
		if n > 1 {
			sharing += n
		}
	}
	return sharing
}
