package mathlayout

import (
	"math"
	"slices"

	"hydronote/report/internal/maths"
)

// piece is a node that stays whole, inside depth brackets that were opened for breaking.
type piece struct {
	node  maths.Node
	depth int
}

// Break splits a display formula into lines no wider than width. It breaks at
// operators, which the next line repeats, with × for a product. It never shrinks
// the formula: a fraction or a root that is too wide is rewritten on the line.
func Break(row maths.Row, size, width float64) []maths.Row {
	s := style{size: size, base: size}
	if s.set(row).Width <= width {
		return []maths.Row{row}
	}
	// Leave room for the operators at both ends of a line.
	pieces := s.loosen(nil, row, 0, width-2.4*size)
	ends := make([]float64, len(pieces)+1)
	for i, p := range pieces {
		ends[i+1] = ends[i] + s.set(p.node).Width
	}

	// cost[i] is that of the best lines up to and including the operator i.
	last := len(pieces) - 1
	cost, from := make([]float64, len(pieces)), make([]int, len(pieces))
	for end := 1; end <= last; end++ {
		cost[end] = math.Inf(1)
		penalty, ok := breakPenalty(pieces[end])
		if end == last {
			penalty, ok = 0, true
		}
		for start := 0; ok && start < end; start++ {
			// A cross is wider than the dot that it replaces.
			slack := (width - (ends[end+1] - ends[start]) - 1.2*size) / width
			c := cost[start] + penalty + 10 + 6*slack*slack
			if slack < 0 {
				c += 1e6 * -slack
			}
			if c < cost[end] {
				cost[end], from[end] = c, start
			}
		}
	}
	var lines []maths.Row
	for end := last; end > 0; end = from[end] {
		lines = append(lines, line(pieces[from[end]:end+1]))
	}
	slices.Reverse(lines)
	if len(lines) == 0 {
		return []maths.Row{row}
	}
	return lines
}

func breakPenalty(p piece) (penalty float64, ok bool) {
	op, ok := p.node.(maths.Operator)
	switch {
	case op.IsRelation():
		penalty = 1
	case op == maths.Times || op == maths.Beside:
		penalty = 4
	}
	return penalty + 4*float64(p.depth), ok
}

func line(pieces []piece) maths.Row {
	row := make(maths.Row, len(pieces))
	for i, p := range pieces {
		row[i] = p.node
		if op, ok := p.node.(maths.Operator); ok && (i == 0 || i == len(row)-1) && (op == maths.Times || op == maths.Beside) {
			row[i] = maths.Cross
		}
	}
	return row
}

// loosen appends n as pieces no wider than limit, as far as that can be done.
func (s style) loosen(pieces []piece, n maths.Node, depth int, limit float64) []piece {
	if row, ok := n.(maths.Row); ok {
		for _, child := range row {
			pieces = s.loosen(pieces, child, depth, limit)
		}
		return pieces
	}
	if s.set(n).Width <= limit {
		return append(pieces, piece{n, depth})
	}
	switch n := n.(type) {
	case maths.Fence:
		inner := s.loosen(nil, n.Body, depth+1, limit-s.size)
		if len(inner) < 2 {
			break
		}
		strut := line(inner)
		first, last := &inner[0], &inner[len(inner)-1]
		first.node = maths.Fence{Open: n.Open, Body: first.node, Strut: strut}
		last.node = maths.Fence{Close: n.Close, Body: last.node, Strut: strut}
		return append(pieces, inner...)
	case maths.Fraction:
		return s.loosen(pieces, maths.Row{maths.Brackets(n.Over), maths.Operator("/"), maths.Brackets(n.Under)}, depth, limit)
	case maths.Radical:
		exponent := "0,5"
		if n.Degree != "" {
			exponent = "1/" + n.Degree
		}
		return s.loosen(pieces, maths.Scripts{Base: maths.Brackets(n.Body), Sup: maths.Upright(exponent)}, depth, limit)
	case maths.Scripts:
		pieces = s.loosen(pieces, n.Base, depth, limit-2*s.size)
		last := &pieces[len(pieces)-1]
		n.Base = last.node
		last.node = n
		return pieces
	}
	return append(pieces, piece{n, depth})
}
