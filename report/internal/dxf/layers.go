package dxf

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"hydronote/report/internal/doc"
)

// pen is in millimetres on paper. One of no width fills.
type pen struct {
	width float64
	dash  []float64
}

// weight returns the nearest of the line weights that a file may state, in hundredths of a millimetre.
func (p pen) weight() int {
	weights := []int{5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211}
	off := func(weight int) float64 { return math.Abs(float64(weight) - 100*p.width) }
	return slices.MinFunc(weights, func(a, b int) int { return cmp.Compare(off(a), off(b)) })
}

// stroke is a pen as the file states it.
type stroke struct {
	lineType string
	weight   int
}

type lineType struct {
	name string
	dash []float64
}

// styles are the line types of a sheet, and each layer's usual stroke.
type styles struct {
	lineTypes []lineType
	layers    map[string]stroke
}

const solidLine = "Continuous"

func stylesOf(paths []path, textLayers []string) styles {
	s := styles{lineTypes: []lineType{{name: solidLine}}, layers: map[string]stroke{}}
	for _, layer := range append([]string{"0"}, textLayers...) {
		s.layers[layer] = stroke{solidLine, 25}
	}
	uses := map[string]map[stroke]int{}
	for _, p := range paths {
		if uses[p.layer] == nil {
			uses[p.layer], s.layers[p.layer] = map[stroke]int{}, stroke{solidLine, 25}
		}
		if p.width == 0 {
			continue
		}
		if s.strokeOf(p.pen).lineType == "" {
			s.lineTypes = append(s.lineTypes, lineType{s.lineTypeName(p.layer), p.dash})
		}
		own, counts := s.strokeOf(p.pen), uses[p.layer]
		if counts[own]++; counts[own] > counts[s.layers[p.layer]] {
			s.layers[p.layer] = own
		}
	}
	return s
}

// lineTypeName gives centre and hidden lines the names that other programs know them by.
func (s *styles) lineTypeName(layer string) string {
	name := map[string]string{doc.CentreLayer: "CENTER", doc.HiddenLayer: "HIDDEN"}[layer]
	if name == "" || slices.ContainsFunc(s.lineTypes, func(t lineType) bool { return t.name == name }) {
		return layer + "_" + strconv.Itoa(len(s.lineTypes))
	}
	return name
}

func (s *styles) strokeOf(p pen) stroke {
	own := stroke{weight: p.weight()}
	if i := slices.IndexFunc(s.lineTypes, func(t lineType) bool { return slices.Equal(t.dash, p.dash) }); i >= 0 {
		own.lineType = s.lineTypes[i].name
	}
	return own
}

func (w *writer) lineTypes() {
	types := append([]lineType{{name: "ByBlock"}, {name: "ByLayer"}}, w.styles.lineTypes...)
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.name
	}
	w.table("LTYPE", "Linetype", names, func(i int) {
		total := 0.0
		for _, length := range types[i].dash {
			total += length
		}
		w.text(3, "")
		w.integers(72, 'A', 73, len(types[i].dash))
		w.number(40, total)
		for j, length := range types[i].dash {
			w.number(49, length*float64(1-j%2*2)) // a gap is negative
			w.integers(74, 0)
		}
	})
}

func (w *writer) layers() {
	const blackOrWhite = 7 // whichever shows against the window
	names := slices.Sorted(maps.Keys(w.styles.layers))
	w.table("LAYER", "Layer", names, func(i int) {
		usual := w.styles.layers[names[i]]
		w.integers(62, blackOrWhite)
		w.text(6, usual.lineType)
		w.integers(370, usual.weight)
		w.handle(390, plotStyle)
	})
}
