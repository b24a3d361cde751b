package pdf

import (
	"fmt"
	"strings"

	"hydronote/report/internal/layout"
)

// bookmark is an entry of the outline, or its root.
type bookmark struct {
	ref
	title, destination string
	children           []*bookmark
}

// writeOutline writes a bookmark for every heading, and returns the root.
func writeOutline(f *file, book *layout.Book, destinations map[string]string) ref {
	path := []*bookmark{{ref: f.reserve()}}
	for _, page := range book.Pages {
		for _, mark := range page.Marks {
			if h := mark.Heading; h != nil {
				path = path[:min(len(path), h.Level)]
				parent, b := path[len(path)-1], &bookmark{ref: f.reserve(), title: h.Title().Line(), destination: destinations[mark.Label]}
				parent.children, path = append(parent.children, b), append(path, b)
			}
		}
	}
	path[0].write(f, "/Type/Outlines", 1)
	return path[0].ref
}

// write writes the bookmark and all under it. The sign is 1 if it starts open, and −1 if closed.
func (b *bookmark) write(f *file, entries string, sign int) {
	if n := len(b.children); n > 0 {
		entries += fmt.Sprintf("/First %s/Last %s/Count %d", b.children[0].ref, b.children[n-1].ref, sign*n)
	}
	f.put(b.ref, "%s", entries)
	for i, child := range b.children {
		var own strings.Builder
		fmt.Fprintf(&own, "/Title%s/Parent %s/Dest%s", textString(child.title), b.ref, child.destination)
		if i > 0 {
			fmt.Fprintf(&own, "/Prev %s", b.children[i-1].ref)
		}
		if i+1 < len(b.children) {
			fmt.Fprintf(&own, "/Next %s", b.children[i+1].ref)
		}
		child.write(f, own.String(), -1)
	}
}
