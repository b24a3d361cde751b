// Package compose turns a solution and its course's templates into a document tree.
package compose

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"sync"
	"text/template"

	"hydronote/calc"
	"hydronote/report/internal/terms"
	"hydronote/templates"
	"hydronote/variants"
)

// Library holds the parsed templates and terms of each course. It is safe for concurrent use.
type Library struct {
	courses sync.Map
}

type course struct {
	templates *template.Template
	terms     *terms.Terms
}

type courseKey struct {
	data *variants.Data
	name string
}

func (l *Library) course(table *variants.Table) (*course, error) {
	key := courseKey{table.Data(), table.Course}
	load, ok := l.courses.Load(key)
	if !ok {
		load, _ = l.courses.LoadOrStore(key, sync.OnceValues(func() (*course, error) { return loadCourse(table) }))
	}
	return load.(func() (*course, error))()
}

// Voice returns a voice for the solution, in its course's terms.
func (l *Library) Voice(s *calc.Solution) (*terms.Voice, error) {
	c, err := l.course(s.Variant.Table)
	if err != nil {
		return nil, err
	}
	return c.terms.Of(s), nil
}

// loadCourse reads the language's common files and then the course's own. A
// user's file is laid over the built-in one definition by definition, so that
// files made for an older release still work when a newer one has more in them.
func loadCourse(table *variants.Table) (*course, error) {
	common, _ := fs.Glob(templates.Files(), "common/"+table.Language+".*")
	own, _ := fs.Glob(templates.Files(), table.Course+"/*")
	if len(common) == 0 {
		return nil, fmt.Errorf("there are no templates in the language %q", table.Language)
	}
	set := template.New("").Funcs((&composer{}).functions())
	var files []*terms.File
	add := func(source, text string) error {
		if path.Ext(source) == ".tmpl" {
			_, err := set.New(source).Parse(text)
			return err
		}
		file, err := variants.Decode[terms.File](text)
		if err == nil {
			_, err = terms.Merge(table.Language, file)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", source, err)
		}
		files = append(files, file)
		return nil
	}
	for _, name := range append(common, own...) {
		builtin, err := fs.ReadFile(templates.Files(), name)
		if err == nil {
			err = add("templates/"+name, string(builtin))
		}
		if err != nil {
			return nil, err
		}
		text, source, err := table.Data().Override("templates/" + name)
		if err == nil {
			err = add(source, text)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	merged, err := terms.Merge(table.Language, files...)
	return &course{set, merged}, err
}
