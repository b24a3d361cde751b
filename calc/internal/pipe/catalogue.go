// Package pipe chooses standard steel pipes from pipes.toml.
package pipe

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"hydronote/calc/formula"
	"hydronote/calc/internal/sheet"
)

const mm formula.Unit = "mm"

// sameBore is how near, in metres, a pinned bore must be to count as a standard one.
const sameBore = 0.06e-3

// size is one pipe, in metres.
type size struct {
	standard          string
	outer, wall, bore float64
}

// catalogue is pipes.toml, which explains its keys.
type catalogue struct {
	LeastWall float64   `toml:"least_wall_mm"`
	HeadCut   float64   `toml:"head_cut"`
	LeastHead float64   `toml:"least_head_m"`
	Walls     []float64 `toml:"walls_mm"`
	Sizes     []struct {
		Standard string
		Outer    []float64  `toml:"outer_mm"`
		Wall     [2]float64 `toml:"wall_mm"`
	}

	usual []size // each outer diameter with its usual wall, by rising bore
	all   []size // the usual ones, then the rest by rising wall
}

func load(s sheet.Sheet) *catalogue { return sheet.Load[catalogue](s, "pipes.toml") }

// Validate checks the sizes and lists every pipe that they stand for.
func (c *catalogue) Validate() error {
	if len(c.Sizes) == 0 || len(c.Walls) == 0 || !slices.IsSorted(c.Walls) || !(c.Walls[0] > 0) {
		return errors.New("give some sizes, and walls_mm that rise from above zero")
	}
	if !(c.HeadCut >= 0 && c.HeadCut < 1 && c.LeastHead >= 0) {
		return errors.New("head_cut is a share, from 0 to under 1, and least_head_m is not below zero")
	}
	var others []size
	for i, group := range c.Sizes {
		walls := slices.DeleteFunc(slices.Clone(c.Walls), func(w float64) bool { return w < group.Wall[0] || w > group.Wall[1] })
		if len(walls) == 0 || len(group.Outer) == 0 || group.Standard == "" {
			return fmt.Errorf("size %d needs a standard, outer_mm, and a wall_mm range that holds one of walls_mm", i+1)
		}
		usual, _ := slices.BinarySearch(walls, c.LeastWall)
		usual = min(usual, len(walls)-1)
		for _, outer := range group.Outer {
			if !(outer > 2*walls[usual]) || math.IsInf(outer, 0) {
				return fmt.Errorf("size %d: a wall of %g mm leaves no bore in a pipe of %g mm", i+1, walls[usual], outer)
			}
			for j, wall := range walls {
				p := size{group.Standard, mm.ToBase(outer), mm.ToBase(wall), mm.ToBase(outer - 2*wall)}
				if j == usual {
					c.usual = append(c.usual, p)
				} else if p.bore > 0 {
					others = append(others, p)
				}
			}
		}
	}
	slices.SortStableFunc(c.usual, func(a, b size) int { return cmp.Compare(a.bore, b.bore) })
	slices.SortStableFunc(others, func(a, b size) int { return cmp.Compare(a.wall, b.wall) })
	c.all = slices.Concat(c.usual, others)
	return nil
}

func (c *catalogue) withBore(bore float64) (size, bool) {
	i := slices.IndexFunc(c.all, func(p size) bool { return math.Abs(p.bore-bore) <= sameBore })
	if i < 0 {
		return size{}, false
	}
	return c.all[i], true
}

func nearest(sizes []size, bore float64) size {
	return slices.MinFunc(sizes, func(a, b size) int { return cmp.Compare(math.Abs(a.bore-bore), math.Abs(b.bore-bore)) })
}
