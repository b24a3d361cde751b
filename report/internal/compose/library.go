// Package compose turns a solution and its course's templates into a document tree.
package compose

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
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
	unused    []string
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

// Wording returns a wording for the solution, in its course's terms.
func (l *Library) Wording(s *calc.Solution) (*terms.Wording, error) {
	c, err := l.course(s.Variant.Table)
	if err != nil {
		return nil, err
	}
	return c.terms.Of(s), nil
}

// loadCourse reads the language's common files and then the course's own. A
// user's file is laid over the built-in ones definition by definition, so that
// files made for an older release still work when a newer one has more in them.
func loadCourse(table *variants.Table) (*course, error) {
	common, _ := fs.Glob(templates.Files(), "common/"+table.Language+".*")
	own, _ := fs.Glob(templates.Files(), table.Course+"/*")
	if len(common) == 0 {
		return nil, fmt.Errorf("there are no templates in the language %q", table.Language)
	}
	var builtin, users, vocabulary []source
	for _, name := range append(common, own...) {
		text, err := fs.ReadFile(templates.Files(), name)
		if err != nil {
			return nil, err
		}
		sources := []source{{"templates/" + name, string(text)}}
		if text, where, err := table.Data().Override("templates/" + name); err == nil {
			sources = append(sources, source{where, text})
		} else if !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		if path.Ext(name) == ".tmpl" {
			builtin, users = append(builtin, sources[0]), append(users, sources[1:]...)
		} else {
			vocabulary = append(vocabulary, sources...)
		}
	}
	c := &course{}
	var err error
	if c.terms, err = parseTerms(table.Language, vocabulary); err != nil {
		return nil, err
	}
	if c.templates, err = parseTemplates(builtin...); err != nil {
		return nil, err
	}
	return c, c.overlay(users, table.Course)
}

// source is a file's text, and its name for messages.
type source struct{ name, text string }

func parseTerms(language string, sources []source) (*terms.Terms, error) {
	all := terms.New(language)
	for _, s := range sources {
		file, err := variants.Decode[terms.File](s.text)
		if err == nil {
			err = all.Add(file)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return all, nil
}

func parseTemplates(sources ...source) (*template.Template, error) {
	set := template.New("").Funcs((&composer{}).functions())
	for _, s := range sources {
		if _, err := set.New(s.name).Parse(s.text); err != nil {
			return nil, err
		}
	}
	return set, nil
}

// overlay adds the users' definitions that differ from the built-in ones, so that
// an untouched copy in one file does not undo a change in another.
func (c *course) overlay(users []source, courseName string) error {
	changed := map[string]*template.Template{}
	for _, s := range users {
		set, err := parseTemplates(s)
		if err != nil {
			return err
		}
		for _, t := range set.Templates() {
			old := c.templates.Lookup(t.Name())
			isCalled := func(other source) bool { return strings.Contains(other.text, `template "`+t.Name()+`"`) }
			switch {
			case t.Name() == s.name || old != nil && old.Root.String() == t.Root.String():
				continue
			case changed[t.Name()] != nil:
				return fmt.Errorf("%s and %s both change the template %q", changed[t.Name()].ParseName, s.name, t.Name())
			case old == nil && !slices.ContainsFunc(users, isCalled) && !strings.HasPrefix(t.Name(), courseName+"/"):
				c.unused = append(c.unused, fmt.Sprintf("%s defines %q, which nothing uses", s.name, t.Name()))
			}
			changed[t.Name()] = t
		}
	}
	slices.Sort(c.unused)
	for name, t := range changed {
		if _, err := c.templates.AddParseTree(name, t.Tree); err != nil {
			return err
		}
	}
	return nil
}
