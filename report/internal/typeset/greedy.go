package typeset

import "slices"

// greedyBreaks gives each line all the words that fit. It hyphenates only to mend a loose
// line, never two lines running, and never so that the last line is a stub.
func (st Style) greedyBreaks(items []item, width float64) (ends []int) {
	const loose = 0.5 // of its spaces
	for start := 0; start < len(items); start = ends[len(ends)-1] {
		room := width - st.indent(start)
		// The last breaks that fit: after a word, and inside one.
		word, syllable, isLoose := 0, 0, true
		natural, spaces := 0.0, 0.0
		for i := start; i < len(items); i++ {
			it := &items[i]
			if natural += it.width; natural > room && word > 0 {
				break
			}
			switch {
			case i == len(items)-1 || it.after == space || it.after == joint:
				word, isLoose = i+1, room-natural > loose*spaces
			case it.after == hyphen && natural+hyphenWidth*st.Size <= room:
				syllable = i + 1
			}
			if it.after == space {
				natural, spaces = natural+spaceWidth*st.Size, spaces+spaceWidth*st.Size
			}
		}
		if syllable > word && isLoose && (start == 0 || items[start-1].after != hyphen) && !st.isStub(items[syllable:]) {
			word = syllable
		}
		ends = append(ends, word)
	}
	return ends
}

func (st Style) isStub(tail []item) bool {
	return st.naturalWidth(tail) < shortestTail*st.Size || !slices.ContainsFunc(tail[:len(tail)-1], func(it item) bool { return it.after == space })
}
