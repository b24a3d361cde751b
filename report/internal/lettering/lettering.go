// Package lettering is the face of drawings: single-stroke letters with the
// proportions of ГОСТ 2.304, type Б, sloped at 75°.
package lettering

import (
	_ "embed" // for the letters
	"math"
	"strconv"
	"strings"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"
)

// A line of the file is the characters that share a letter, and then its strokes,
// parted by semicolons. A stroke is the points of its centre line before sloping,
// in stroke widths: 9 is the top of a capital and 6 that of a small letter.
// A tilde rounds a corner.
//
//go:embed letters.txt
var source string

const (
	// StrokeWidth is in ems: a tenth of the height of a capital.
	StrokeWidth = 0.07
	// Slope is in degrees from the upright.
	Slope = 15

	// In stroke widths. Words stand 6 apart, with the gap between letters.
	letterGap, wordSpace, cornerRadius = 2, 4, 1.9
)

// node is a point of a stroke, in ems, or the control point of a quadratic curve between its neighbours.
type node struct {
	r2.Vec
	control bool
}

type letter struct {
	advance float64
	// strokes have no sharp corner: one parts two strokes.
	strokes [][]node
}

var letters = sync.OnceValue(func() map[rune]letter {
	all := map[rune]letter{}
	for space, width := range map[rune]float64{' ': wordSpace, '\u00a0': wordSpace, '\u2002': 7, '\u2009': 2} {
		all[space] = letter{advance: width * StrokeWidth}
	}
	raised := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")
	for line := range strings.Lines(source) {
		characters, strokes, _ := strings.Cut(line, " ")
		l := parse(strokes, 1, 0)
		for _, r := range characters {
			all[r] = l
			if i := strings.IndexRune("0123456789-+", r); i >= 0 {
				all[raised[i]] = parse(strokes, 0.62, 4.5)
			}
		}
	}
	return all
})

func parse(strokes string, scale, rise float64) letter {
	var l letter
	slope := math.Tan(Slope * math.Pi / 180)
	for stroke := range strings.SplitSeq(strokes, ";") {
		var corners []node
		for field := range strings.FieldsSeq(stroke) {
			field, rounded := strings.CutPrefix(field, "~")
			across, up, _ := strings.Cut(field, ",")
			x, y := scale*number(across), scale*number(up)+rise
			l.advance = max(l.advance, (x+1+letterGap)*StrokeWidth)
			// Sloping about the middle of the height keeps a letter over its own place.
			at := r2.Vec{X: x + (1+letterGap)/2.0 + slope*(y-4), Y: y + 0.5}
			corners = append(corners, node{r2.Scale(StrokeWidth, at), rounded})
		}
		l.strokes = append(l.strokes, smooth(corners)...)
	}
	return l
}

func number(digits string) float64 {
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		panic(err) // the file is embedded
	}
	return x
}

// smooth puts a curve in each rounded corner, and parts the line at each sharp one.
func smooth(corners []node) (strokes [][]node) {
	stroke := []node{corners[0]}
	add := func(n node) {
		if r2.Norm(r2.Sub(n.Vec, stroke[len(stroke)-1].Vec)) > 1e-6 {
			stroke = append(stroke, n)
		}
	}
	for i := 1; i < len(corners); i++ {
		corner := corners[i]
		if !corner.control {
			add(corner)
			strokes, stroke = append(strokes, stroke), []node{corner}
			continue
		}
		add(curveEnd(corner, corners[i-1]))
		add(corner)
		add(curveEnd(corner, corners[i+1]))
	}
	return strokes
}

// curveEnd returns where a corner's curve meets the side that leads to a neighbour.
func curveEnd(corner, neighbour node) node {
	side, most := r2.Sub(neighbour.Vec, corner.Vec), 1.0
	if neighbour.control {
		most = 0.5
	}
	return node{Vec: r2.Add(corner.Vec, r2.Scale(min(most, cornerRadius*StrokeWidth/r2.Norm(side)), side))}
}

var centreLines = sync.OnceValue(func() map[rune][][]r2.Vec {
	all := map[rune][][]r2.Vec{}
	for r, l := range letters() {
		var lines [][]r2.Vec
		for _, stroke := range l.strokes {
			points := flattened(stroke)
			if last := len(lines) - 1; last >= 0 && lines[last][len(lines[last])-1] == points[0] {
				lines[last] = append(lines[last], points[1:]...)
			} else {
				lines = append(lines, points)
			}
		}
		all[r] = lines
	}
	return all
})

func flattened(stroke []node) (points []r2.Vec) {
	for i, n := range stroke {
		if !n.control {
			points = append(points, n.Vec)
			continue
		}
		from, to := r2.Sub(stroke[i-1].Vec, n.Vec), r2.Sub(stroke[i+1].Vec, n.Vec)
		for _, t := range []float64{1.0 / 3, 2.0 / 3} {
			points = append(points, r2.Add(n.Vec, r2.Add(r2.Scale((1-t)*(1-t), from), r2.Scale(t*t, to))))
		}
	}
	return points
}

// Strokes returns the centre lines of a character, in ems, for a file that can carry no font.
// They are shared: do not change them.
func Strokes(r rune) [][]r2.Vec { return centreLines()[r] }
