package compose

import (
	"fmt"
	"strings"
	"text/template"
	"time"

	"hydronote/calc"
	"hydronote/report/internal/doc"
	"hydronote/report/internal/terms"
)

// Details are what the title page says besides the variant. An empty one is left blank.
type Details struct {
	Student, Group, Supervisor    string
	Institution, Department, City string
	Date                          time.Time
}

// composer is the state of one note. The templates run first and write markup, in
// which each value, formula and piece of users' text is one embedded character;
// then the markup is read into numbered blocks.
type composer struct {
	voice     *terms.Voice
	templates *template.Template
	details   Details

	pieces   []doc.Text
	formulas map[int][]doc.Block // by piece

	explained map[string]bool // symbols that the reader has met
	stated    map[string]bool // formulas that were given in symbols
	cited     []string
}

// Compose writes the note of a solution.
func (l *Library) Compose(s *calc.Solution, details Details) (*doc.Document, error) {
	course, err := l.course(s.Variant.Table)
	if err != nil {
		return nil, err
	}
	for _, field := range []*string{
		&details.Student, &details.Group, &details.Supervisor, &details.Institution, &details.Department, &details.City,
	} {
		*field = terms.Clean(*field)
	}
	c := &composer{
		voice: course.terms.Of(s), details: details,
		formulas: map[int][]doc.Block{}, explained: map[string]bool{}, stated: map[string]bool{},
	}
	if c.templates, err = course.templates.Clone(); err != nil {
		return nil, err
	}
	c.templates.Funcs(c.functions())

	entry := s.Variant.Table.ID
	if c.templates.Lookup(entry) == nil {
		entry = "note"
	}
	markup, err := c.run(entry, nil)
	if err != nil {
		return nil, err
	}
	document := c.read(markup)
	if err := c.voice.Err(); err != nil {
		return nil, fmt.Errorf("templates of %s: %w", s.Variant.Table.Course, err)
	}
	return document, nil
}

func (c *composer) run(name string, keys []string) (string, error) {
	var out strings.Builder
	err := c.templates.ExecuteTemplate(&out, name, keys)
	return out.String(), err
}

// embed returns the markup for a ready-made piece of text.
func (c *composer) embed(texts ...doc.Text) string {
	c.pieces = append(c.pieces, doc.Join(texts...))
	return terms.Embed(len(c.pieces) - 1)
}

// embedBlocks returns the markup for ready-made blocks: a paragraph of their own.
func (c *composer) embedBlocks(blocks ...doc.Block) string {
	c.formulas[len(c.pieces)] = blocks
	return "\n\n" + c.embed() + "\n\n"
}
