package edition

import (
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"text/template/parse"
)

const common = "templates/common"

var (
	defineAction   = regexp.MustCompile(`\{\{-?\s*define\s`)
	templateAction = regexp.MustCompile(`\{\{template ("(?:[^"\\]|\\.)*")`)
)

// definition is a template's body in a form that ignores spacing inside actions, and where the body starts.
type definition struct {
	body string
	at   int
}

// definitions returns a template file's definitions by name, or none if it does not parse.
func (h *History) definitions(text string) map[string]definition {
	if known, ok := h.parsed.Load(text); ok {
		return known.(map[string]definition)
	}
	const file = "\x00" // no definition has this name
	parser, trees, all := parse.New(file), map[string]*parse.Tree{}, map[string]definition{}
	parser.Mode = parse.SkipFuncCheck
	if _, err := parser.Parse(text, "", "", trees); err == nil {
		delete(trees, file)
		for name, tree := range trees {
			all[name] = definition{tree.Root.String(), int(tree.Root.Pos)}
		}
	}
	h.parsed.Store(text, all)
	return all
}

// readWith returns the template files that may be read with the named one, each after those that it overrides.
func (f Files) readWith(name string) []string {
	var shared, own []string
	for _, other := range f.Names() {
		switch {
		case path.Ext(other) != ".tmpl":
		case path.Dir(other) == common && (other == name || path.Dir(name) != common):
			shared = append(shared, other)
		case path.Dir(other) == path.Dir(name) && path.Dir(name) != common:
			own = append(own, other)
		}
	}
	return append(shared, own...)
}

// bodies returns every body that each definition has in the files that are read with the named one.
func (h *History) bodies(f Files, name string) map[string][]string {
	all := map[string][]string{}
	for _, file := range f.readWith(name) {
		for defined, d := range h.definitions(f[file]) {
			all[defined] = append(all[defined], d.body)
		}
	}
	return all
}

// ownDefinitions blanks the definitions that are as the release had them.
func (h *History) ownDefinitions(name, text string, released Files, read func(string) string) string {
	edited := h.editedBodies(name, released, read)
	if edited == "" && unstamped(text) == released[name] {
		return blank(text)
	}
	old, inFile := h.bodies(released, name), h.definitions(released[name])
	needed := retiredButCalled(edited, old, h.bodies(h.Today, name))
	opening := defineAction.FindAllStringIndex(text, -1)
	// A definition's span runs up to the next one, so that it takes the comments after it along.
	keep := map[int]bool{}
	for defined, d := range h.definitions(text) {
		after, _ := slices.BinarySearchFunc(opening, d.at, func(span []int, at int) int { return span[0] - at })
		if after == 0 {
			continue // a block above every definition
		}
		// A definition that was moved from another file is compared with what a course would have used.
		bodies := old[defined]
		if original, ok := inFile[defined]; ok {
			bodies = []string{original.body}
		}
		start := opening[after-1][0]
		keep[start] = keep[start] || needed[defined] || len(bodies) == 0 || bodies[len(bodies)-1] != d.body
	}
	starts := slices.Sorted(maps.Keys(keep))
	for i, start := range slices.Backward(starts) {
		end := len(text)
		if i+1 < len(starts) {
			end = starts[i+1]
		}
		if !keep[start] {
			text = text[:start] + blank(text[start:end]) + text[end:]
		}
	}
	return text
}

// retiredButCalled returns the definitions that are no longer built in, and that the
// user's own call, directly or through one another.
func retiredButCalled(edited string, old, today map[string][]string) map[string]bool {
	needed := map[string]bool{}
	var follow func(body string)
	follow = func(body string) {
		for _, match := range templateAction.FindAllStringSubmatch(body, -1) {
			if called, err := strconv.Unquote(match[1]); err == nil && today[called] == nil && !needed[called] {
				needed[called] = true
				follow(strings.Join(old[called], ""))
			}
		}
	}
	follow(edited)
	return needed
}

// editedBodies joins the user's own definitions that may use what the named file holds.
func (h *History) editedBodies(name string, released Files, read func(string) string) string {
	var edited strings.Builder
	for _, file := range released.Names() {
		// Any course may call on the common files.
		if dir := path.Dir(file); path.Ext(file) != ".tmpl" || dir != path.Dir(name) && dir != common && path.Dir(name) != common {
			continue
		}
		own := unstamped(read(file))
		if own == "" || own == released[file] {
			continue
		}
		old := h.bodies(released, file)
		for defined, d := range h.definitions(own) {
			if !slices.Contains(old[defined], d.body) {
				edited.WriteString(d.body)
			}
		}
	}
	return edited.String()
}

// usedByEdits joins the user's own definitions and the retired ones that they call.
func (h *History) usedByEdits(name string, released Files, read func(string) string) string {
	edited := h.editedBodies(name, released, read)
	if edited == "" {
		return ""
	}
	old := h.bodies(released, name)
	parts := []string{edited}
	for called := range retiredButCalled(edited, old, h.bodies(h.Today, name)) {
		parts = append(parts, old[called]...)
	}
	return strings.Join(parts, "")
}
