// Package generate makes new variants in the likeness of a table's.
package generate

import (
	"context"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"hydronote/calc"
	"hydronote/cmd/hydronote/internal/audit"
	"hydronote/variants"
)

const (
	// Of this many solvable candidates, the one with the fewest findings is taken.
	candidates = 30
	// After this many draws in a row with nothing new and solvable, the ranges are used up.
	maxDraws = 3000
)

// Variants makes n solvable variants that differ from the models, which are rows
// of one table, and from one another. They are numbered from 1.
func Variants(ctx context.Context, models []variants.Variant, pins calc.Pins, n int, seed uint64) ([]variants.Variant, error) {
	table := models[0].Table
	// Tables with the same columns must not get the same numbers.
	hash := fnv.New64a()
	hash.Write([]byte(table.ID))
	g := newGenerator(soundModels(models, pins), rand.New(rand.NewPCG(seed, hash.Sum64())))

	seen := map[string]bool{}
	for _, v := range models {
		seen[cellsOf(v)] = true
	}
	var made []variants.Variant
	for len(made) < n {
		if err := ctx.Err(); err != nil {
			return nil, fmt.Errorf("interrupted: %w", err)
		}
		v, ok := g.best(pins, seen)
		if !ok {
			return nil, fmt.Errorf("the ranges of the chosen rows of %s give only %d new solvable variants, not %d: choose or add rows that differ more", table.ID, len(made), n)
		}
		v.Number, seen[cellsOf(v)] = len(made)+1, true
		made = append(made, v)
	}
	return made, nil
}

func cellsOf(v variants.Variant) string {
	texts := map[string]string{}
	for key, text := range v.Texts {
		texts[key] = variants.Fold(text)
	}
	return fmt.Sprint(v.Numbers, texts)
}

// best draws variants of one kind, and returns the first with no finding, or else
// the one with the fewest. Keeping the kind keeps the hard schemes from dying out.
func (g *generator) best(pins calc.Pins, seen map[string]bool) (best variants.Variant, ok bool) {
	fewest, solved := 0, 0
	var kind variants.Variant
	for draw := 0; draw < maxDraws && solved < candidates && (!ok || fewest > 0); draw++ {
		if draw%(2*candidates) == 0 {
			kind = g.anyModel()
		}
		v := g.draw(kind, solved > candidates/2)
		if seen[cellsOf(v)] {
			continue
		}
		solution, err := calc.Solve(v, pins)
		if err != nil {
			continue
		}
		// A warning is of doubtful input, and so worse than a check that the student is to find failing.
		findings := 10*len(solution.Warnings) + len(audit.FailedChecks(solution))
		if solved++; !ok || findings < fewest {
			best, fewest, ok = v, findings, true
		}
	}
	return best, ok
}

type generator struct {
	random *rand.Rand
	models []variants.Variant
	ranges map[string]numberRange
}

// soundModels leaves out likely misprints, so that they are not bred from, and the
// rows with warnings too, unless most rows have them.
func soundModels(models []variants.Variant, pins calc.Pins) []variants.Variant {
	outliers := audit.Outliers(models)
	if usual := slices.DeleteFunc(slices.Clone(models), func(v variants.Variant) bool { return len(outliers[v.ID()]) > 0 }); len(usual) > 0 {
		models = usual
	}
	sound := slices.DeleteFunc(slices.Clone(models), func(v variants.Variant) bool {
		solution, err := calc.Solve(v, pins)
		return err != nil || len(solution.Warnings) > 0
	})
	if 2*len(sound) < len(models) {
		return models
	}
	return sound
}

func newGenerator(models []variants.Variant, random *rand.Rand) *generator {
	g := &generator{random: random, models: models, ranges: map[string]numberRange{}}
	for _, column := range models[0].Table.Columns {
		var values []float64
		for _, v := range models {
			if x, ok := v.Numbers[column.Key]; ok {
				values = append(values, column.Unit.FromBase(x))
			}
		}
		if len(models) == 1 {
			values = append(values, column.Span...)
		}
		if len(values) > 0 {
			g.ranges[column.Key] = rangeOf(values)
		}
	}
	return g
}

func (g *generator) anyModel() variants.Variant { return g.models[g.random.IntN(len(g.models))] }

// draw returns a variant with the names and the empty cells of kind. A column of
// its own takes any round number in its range. Columns of a group stay near their
// values in kind, or on them if cautious is set.
func (g *generator) draw(kind variants.Variant, cautious bool) variants.Variant {
	v := variants.Variant{Table: kind.Table, Numbers: map[string]float64{}, Texts: kind.Texts}
	for _, column := range kind.Table.Columns {
		x, filled := kind.Numbers[column.Key]
		if !filled {
			continue
		}
		switch r := g.ranges[column.Key]; {
		case column.Group == "":
			x = column.Unit.ToBase(r.draw(g.random))
		case column.Unit != "deg" && (!cautious || g.random.IntN(4) == 0):
			x = column.Unit.ToBase(r.near(column.Unit.FromBase(x), g.random))
		}
		if v.Numbers[column.Key] = x; column.Check(x) != nil {
			v.Numbers[column.Key] = kind.Numbers[column.Key]
		}
	}
	return v
}
