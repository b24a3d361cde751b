package roster

import (
	"slices"
	"testing"

	"hydronote/variants"
	"hydronote/variants/testdata/datatest"
)

func TestNoInputsAreDealtTwiceWhileThereAreEnough(t *testing.T) {
	// Row 58 is a copy of row 46, so these 21 rows are 20 tasks.
	pack := datatest.Select(t, variants.Builtin(), "pipeline/40-60")
	deal := func(students int, seed uint64) (numbers []int, sharing int) {
		class := make([]Student, students)
		class[3].Variant = pack[0]
		sharing = Deal(class, pack, seed)
		for _, s := range class {
			numbers = append(numbers, s.Variant.Number)
		}
		return numbers, sharing
	}
	for seed := range uint64(20) {
		numbers, sharing := deal(20, seed)
		again, _ := deal(20, seed)
		other, _ := deal(20, seed+1)
		distinct := slices.Compact(slices.Sorted(slices.Values(numbers)))
		if sharing != 0 || len(distinct) != 20 || numbers[3] != 40 || slices.Contains(numbers, 46) && slices.Contains(numbers, 58) {
			t.Errorf("seed %d deals %v", seed, numbers)
		}
		if !slices.Equal(numbers, again) || slices.Equal(numbers, other) {
			t.Errorf("seed %d deals %v, then %v, and the next seed %v", seed, numbers, again, other)
		}
		if _, sharing := deal(23, seed); sharing != 6 {
			t.Errorf("with three students too many, %d share", sharing)
		}
	}
}
