package layout

import (
	"math"
	"slices"

	"hydronote/report/internal/doc"
	"hydronote/report/internal/ink"
	"hydronote/report/internal/typeset"
)

// pictureGap is the space between a picture and its key or caption.
const pictureGap = 8.0

// TurnedSpare is what a turned figure leaves of its page, for the paragraphs that a word processor needs around it.
const TurnedSpare = 5.0

// figureSlabs sets a figure for pages whose text area has that height.
func figureSlabs(f *doc.Figure, picture *doc.Picture, room float64) []slab {
	if f.Sheet == doc.Landscape {
		return []slab{turnedSlab(f, picture, room)}
	}
	first := slab{mark: Mark{Label: f.Label}, below: pictureGap}
	first.showPicture(picture)
	return together(append([]slab{first}, captionSlabs(f, TextWidth)...), FloatGap, FloatGap, false)
}

// captionSlabs sets the key and the caption.
func captionSlabs(f *doc.Figure, width float64) []slab {
	return append(lines(f.Key, typeset.Style{Size: SmallSize, Align: typeset.Centre}, width, 15),
		together(lines(f.Caption, typeset.Style{Size: BodySize, Align: typeset.Centre}, width, 17), 4, 0, false)...)
}

func (s *slab) showPicture(p *doc.Picture) {
	s.picture, s.pictureAt, s.Ascent = p, ink.Point{X: (TextWidth - p.Ink.Width) / 2}, p.Ink.Ascent
}

// reducible reports whether the slab is a picture that may be made a little smaller: one that states no scale.
func (s *slab) reducible() bool { return s.picture != nil && !s.turned && s.picture.Scale.Ratio == 0 }

// reduced returns a copy of the picture, multiplied by that factor.
func reduced(p *doc.Picture, factor float64) *doc.Picture {
	c := *p
	c.Ink.Runs, c.Ink.Shapes = slices.Clone(p.Ink.Runs), slices.Clone(p.Ink.Shapes)
	if factor != 1 {
		c.Ink.Scale(factor)
	}
	return &c
}

// turnedSlab is a whole page with the figure's top towards the binding, to be read
// with the note turned clockwise (5.1.7). Its picture is turned too.
func turnedSlab(f *doc.Figure, picture *doc.Picture, room float64) slab {
	words := captionSlabs(f, room-TurnedSpare)
	under := pictureGap + height(words)
	factor := 1.0
	if picture.Scale.Ratio == 0 {
		factor = max(leastPicture, min(1, (room-TurnedSpare)/picture.Ink.Width, (TextWidth-TurnedSpare-under)/picture.Ink.Ascent))
	}
	picture = reduced(picture, factor)
	length, depth := picture.Ink.Width, picture.Ink.Ascent
	picture.Ink.Turn(math.Pi / 2)
	upright := ink.Box{}
	upright.Take(picture.Ink, depth, 0)
	picture.Ink = ink.Box{Width: depth, Ascent: length, Runs: upright.Runs, Shapes: upright.Shapes}

	s := slab{mark: Mark{Label: f.Label}, turned: true, picture: picture}
	s.pictureAt = ink.Point{X: (TextWidth - depth - under) / 2, Y: (room - length) / 2}
	y := -(s.pictureAt.X + depth + pictureGap)
	for i, line := range words {
		if i > 0 {
			y -= line.above
		}
		s.Place(line.Box, TurnedSpare/2, y-line.Ascent)
		y -= line.Height()
	}
	s.Turn(math.Pi / 2)
	s.Width, s.Ascent, s.Descent = TextWidth, room, 0
	return s
}
