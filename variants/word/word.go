// Package word reads a DOCX file as lines and tables of what Word shows, with
// tracked changes accepted.
package word

import (
	"cmp"
	"errors"
	"strings"

	"hydronote/variants/internal/office"
)

// Document is a file's body, without its headers, footers, footnotes and comments.
//
// Its text leaves out what is deleted, moved away, hidden or struck out. Raised
// digits are superscript characters, as in 10⁻⁶. An equation is written on one line,
// as in v_1=(4Q)/(πd²). An unknown symbol is U+FFFD, and a picture or another
// object within a line is U+FFFC.
type Document struct {
	// Properties are the custom ones, by name.
	Properties map[string]string
	// Blocks are in the order of the file. A text box follows the paragraph
	// that it is tied to, and a table within a table follows the outer one.
	Blocks []Block
}

// Block is a line that is not blank, or else a table.
type Block struct {
	// Line is a paragraph, or its part between line breaks. It keeps its tabs.
	Line string
	// Table has rows of cells. A cell's lines are parted by line feeds.
	Table [][]string
}

// Read reads the content of a DOCX file.
func Read(content []byte) (*Document, error) {
	errForeign := errors.New("this is no DOCX, or it is damaged or has a password; save it as a Word document (.docx)")
	archive, err := office.Open(content)
	if err != nil {
		return nil, errForeign
	}
	root, err := archive.Related("")
	if err != nil {
		return nil, err
	}
	mainPart := cmp.Or(root.ByType["officeDocument"], "word/document.xml")
	related, err := archive.Related(mainPart)
	if err != nil {
		return nil, err
	}
	trees := treeReader{archive: archive}
	document, styles := trees.read(mainPart), trees.read(related.ByType["styles"])
	properties := trees.read(cmp.Or(root.ByType["custom-properties"], root.ByType["customProperties"], "docProps/custom.xml"))
	body := document.child("document").child("body")
	if trees.err != nil || body == nil {
		return nil, cmp.Or(trees.err, errForeign)
	}
	d := &Document{Properties: map[string]string{}}
	for property := range properties.child("Properties").named("property") {
		for _, value := range property.children {
			d.Properties[property.value] = strings.TrimSpace(value.text)
		}
	}
	d.Blocks = formatsOf(styles.child("styles")).blocks(body)
	return d, nil
}
