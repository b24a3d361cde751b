package layout

import (
	"slices"
	"sort"
	"strings"

	"hydronote/report/internal/doc"
)

// ties is what binds the figures of some blocks to their text. All numbers index the blocks.
type ties struct {
	blocks []doc.Block
	// mention is the paragraph that first refers to each label.
	mention map[string]int
	// figureOf is the last figure that a table goes with, and so follows (5.1.7).
	figureOf map[int]int
}

// tiesOf takes a table to go with a figure if one paragraph of their subsection
// introduces both, or if nothing parts them but the paragraph that introduces the table.
func tiesOf(blocks []doc.Block) ties {
	t := ties{blocks, map[string]int{}, map[int]int{}}
	var tables, figures []int
	for i, block := range blocks {
		switch b := block.(type) {
		case *doc.Paragraph:
			for _, span := range b.Text {
				if span.Target == "" {
					continue
				}
				if _, seen := t.mention[span.Target]; !seen {
					t.mention[span.Target] = i
				}
			}
		case *doc.Heading, *doc.Break:
			tables, figures = nil, nil
		case *doc.Table:
			tables = append(tables, i)
			for _, figure := range figures {
				t.pair(i, figure)
			}
		case *doc.Figure:
			if b.Sheet != doc.Drawing {
				figures = append(figures, i)
				for _, table := range tables {
					t.pair(table, i)
				}
			}
		}
	}
	return t
}

func (t ties) pair(table, figure int) {
	block := t.blocks[table].(*doc.Table)
	ofTable, tableMentioned := t.mention[block.Label]
	ofFigure, figureMentioned := t.mention[t.blocks[figure].(*doc.Figure).Label]
	if previous, _ := doc.Neighbours(t.blocks, table); !tableMentioned || !figureMentioned || block.OnePage || endsWith(previous, ":") {
		return
	}
	if ofTable == ofFigure || table == figure+1 || table == figure-1 || table == figure+2 && ofTable == figure+1 {
		t.figureOf[table] = figure
	}
}

// floats reports whether a block is a figure, or a table that goes with one.
func (t ties) floats(i int) bool {
	switch t.blocks[i].(type) {
	case *doc.Figure:
		return true
	case *doc.Table:
		_, follows := t.figureOf[i]
		return follows
	}
	return false
}

// nextText returns the block of the text that follows the one at i, or the figure that it announces.
func (t ties) nextText(i int) doc.Block {
	for j := i + 1; j < len(t.blocks); j++ {
		if !t.floats(j) || endsWith(t.blocks[i], ":") {
			return t.blocks[j]
		}
	}
	return nil
}

// parts reports whether a float may stand before the block of the text at i:
// whether a thought has ended there.
func (t ties) parts(i int) bool {
	j := i - 1
	for j >= 0 && t.floats(j) {
		j--
	}
	if j < 0 || j < i-1 && endsWith(t.blocks[j], ":") {
		return true
	}
	_, afterHeading := t.blocks[j].(*doc.Heading)
	switch b := t.blocks[i].(type) {
	case *doc.Heading:
		return b.Level == 1 || !afterHeading
	case *doc.Formula, *doc.Legend:
		return false
	case *doc.Paragraph:
		if b.Kind == doc.Continued || b.Kind == doc.Item {
			return false
		}
	}
	return !afterHeading && !endsWith(t.blocks[j], ":;,")
}

// endsWith reports whether a block is a paragraph that ends with one of the marks.
func endsWith(block doc.Block, marks string) bool {
	p, ok := block.(*doc.Paragraph)
	if !ok || len(p.Text) == 0 {
		return false
	}
	words := p.Text[len(p.Text)-1].Words
	return words != "" && strings.IndexByte(marks, words[len(words)-1]) >= 0
}

// queue returns the floats in their order on the pages.
func (t ties) queue() (queue []int) {
	next := 0 // the figures before this block are in the queue
	figuresUpTo := func(last int) {
		for ; next <= last; next++ {
			if _, ok := t.blocks[next].(*doc.Figure); ok {
				queue = append(queue, next)
			}
		}
	}
	for i := range t.blocks {
		if figure, follows := t.figureOf[i]; follows {
			figuresUpTo(figure)
			queue = append(queue, i)
		}
		figuresUpTo(i)
	}
	return queue
}

// float is a chunk of a figure or of its table. Its places index the chunks of the text.
type float struct {
	chunk
	// It stands before one of the chunks from earliest to latest.
	earliest, latest int
	// home is where the template has it.
	home int
	// mention is the chunk that first refers to this figure or to a later one. With none it is past the end.
	mention int
}

// goesOn reports whether the float is the rest of a table, which nothing may part from its start.
func (f *float) goesOn() bool { return !f.seam }

// setFloats sets the floats, and finds the stretch of text in which each may stand.
// Each block ends after that many slabs of the text.
func (p *part) setFloats(t ties, ends []int) error {
	starts := make([]int, len(p.text)+1)
	for i, c := range p.text {
		starts[i+1] = starts[i] + len(c.slabs)
	}
	after := func(block int) int { return sort.SearchInts(starts, ends[block]) }
	earliest := 0
	for _, i := range t.queue() {
		f := float{home: after(i), mention: len(p.text)}
		var slabs []slab
		from := f.home
		switch b := t.blocks[i].(type) {
		case *doc.Table:
			slabs = p.tableSlabs(b, 0)
		case *doc.Figure:
			picture, err := b.Draw()
			if err != nil {
				return err
			}
			slabs = figureSlabs(b, picture, p.roomOf(1))
			if m, ok := t.mention[b.Label]; ok && m < i {
				f.mention = p.mentionOf(b.Label, after(m))
				if !slices.ContainsFunc(t.blocks[m:i], isSection) {
					from = after(m)
				}
			}
		}
		for earliest = max(earliest, from); !p.isSeam(earliest); {
			earliest++
		}
		f.earliest, f.latest = earliest, p.latest(earliest, t.blocks[i])
		slabs[0].seam = true
		for _, f.chunk = range chunksOf(appendSlabs(nil, slabs, t.blocks[i])) {
			p.floats = append(p.floats, f)
		}
	}
	for i := len(p.floats) - 2; i >= 0; i-- {
		f, next := &p.floats[i], &p.floats[i+1]
		f.latest, f.mention = min(f.latest, next.latest), min(f.mention, next.mention)
	}
	return nil
}

func isSection(block doc.Block) bool {
	h, ok := block.(*doc.Heading)
	return ok && h.Level == 1
}

func (p *part) isSeam(i int) bool { return i == len(p.text) || p.text[i].seam }

// mentionOf returns the first chunk that refers to the label, in the paragraph that ends before that one.
func (p *part) mentionOf(label string, end int) int {
	for i := range p.text[:end] {
		for _, s := range p.text[i].slabs {
			for _, link := range s.Links {
				if link.Target == label {
					return i
				}
			}
		}
	}
	return len(p.text)
}

// latest returns the last seam that a float may wait for: it stays in its section,
// and a table stays ahead of the next table.
func (p *part) latest(earliest int, block doc.Block) int {
	_, isTable := block.(*doc.Table)
	farthest := 2 * p.roomOf(1)
	latest := earliest
	for i := earliest; i < len(p.text) && p.text[i].depth-p.text[earliest].depth <= farthest; i++ {
		if slices.ContainsFunc(p.text[i].slabs, func(s *slab) bool { return isSection(s.block) || isTable && s.table != nil }) {
			break
		}
		if p.isSeam(i + 1) {
			latest = i + 1
		}
	}
	return latest
}
